import { Authorship } from "../../discovery/authorship.ts";
import type { MixedFiles } from "../../discovery/inventory.ts";
import { isConfiguredFor, type ProjectFolder, type RunnerName } from "../../discovery/runners.ts";
import { discover } from "../../discovery/test-files.ts";
import { testFilesOf } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import { isInside } from "../../platform/paths.ts";
import type { Claim, Claimant } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";

/** Reads a runner's configuration. The result is `undefined` if the project turns out not to use the runner. */
type Planner = (project: ProjectFolder, options: CompatOptions, authors: Authorship) => Promise<Claimant | undefined>;

const PLANNERS: Readonly<Partial<Record<RunnerName, () => Promise<Planner>>>> = {
  mocha: async () => (await import("./mocha-project.ts")).planMocha,
  jest: async () => (await import("./jest-project.ts")).planJest,
  vitest: async () => (await import("./vitest-project.ts")).planVitest,
};

/** Finds the files of specular and of the runners in `names`, and gives each file to one of them. */
export async function shareFiles(
  names: readonly RunnerName[],
  project: ProjectFolder,
  options: CompatOptions,
  setUp: readonly string[],
): Promise<MixedFiles | undefined> {
  const authors = new Authorship(options.root, setUp);
  try {
    const claimants = new Map<RunnerName, Claimant>();
    for (const name of names) {
      const claimant = await (await PLANNERS[name]?.())?.(project, options, authors);
      if (claimant) claimants.set(name, claimant);
    }
    return claimants.size > 0 ? await share(claimants, project, options) : undefined;
  } catch (error) {
    if (options.runner || !(error instanceof UsageError)) throw error;
    // Tests that are all specular's do not depend on another runner's configuration.
    const { files, lines, others } = await discover(options.root, options.paths, options.exclude);
    const found = new Set(files.map(authors.of));
    if (!found.has("specular") || found.has("globals") || names.some((name) => found.has(name))) throw error;
    return { files, lines, others, runners: names, compat: [], warnings: [error.message], configuration: [] };
  } finally {
    authors.save();
  }
}

async function share(
  claimants: ReadonlyMap<RunnerName, Claimant>,
  project: ProjectFolder,
  { root, paths, exclude }: CompatOptions,
): Promise<MixedFiles> {
  const rank = ([name, { isTestScript }]: [RunnerName, Claimant]) =>
    isTestScript ? 0 : isConfiguredFor(name, project) ? 1 : 2;
  const ranked = [...claimants].sort((a, b) => rank(a) - rank(b)).map(([, claimant]) => claimant);
  const ownerOf = (file: string) => ranked.find(({ matched }) => matched.has(file)) ?? ranked[0];
  const found = await discover(root, paths, exclude, (folder) =>
    ranked.some(({ matched }) => [...matched].some((file) => isInside(file, folder))),
  );

  const claims: Claim[] = [];
  const taken = new Set<string>();
  let files: readonly string[] = found.files;
  for (const claimant of ranked) {
    const ownsGlobals = (file: string) => ownerOf(file) === claimant;
    const claim = await claimant.claim({ files, named: found.named, isTaken: (file) => taken.has(file), ownsGlobals });
    for (const file of claim.compat.flatMap(testFilesOf)) taken.add(file);
    claims.push(claim);
    files = claim.files;
  }
  const known = new Set(claims.flatMap((claim) => claim.known));
  return {
    files: files.filter((file) => !taken.has(file)),
    lines: found.lines,
    others: found.others.filter((file) => !known.has(file)),
    runners: [...claimants.keys()],
    compat: claims.flatMap((claim) => claim.compat),
    warnings: [...new Set(claims.flatMap((claim) => claim.warnings))],
    configuration: claims.flatMap((claim) => claim.configuration),
  };
}
