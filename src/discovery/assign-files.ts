import { dirname } from "node:path";
import { memoize } from "../util/memoize.ts";
import type { Author } from "./authorship.ts";
import { isConfiguredFor, type ProjectFolder, projectAround, RUNNER_NAMES, type RunnerName } from "./runners.ts";

/** What both runners' patterns have found, and what decides between them. */
export interface Candidates {
  readonly runner: RunnerName;
  readonly project: ProjectFolder;
  /** What the other runner's patterns match, in its order. */
  readonly theirs: readonly string[];
  /** What specular's patterns match, and what the user has named. */
  readonly ours: readonly string[];
  readonly named: ReadonlySet<string>;
  /** Whether `compat` names the runner. */
  readonly isSaid: boolean;
  /** Whether globals such as `describe` are this runner's, in a file that another could run too. */
  readonly ownsGlobals: boolean;
  authorOf(file: string): Author;
  declaresNothing(file: string): boolean;
  /** Whether the runner's configuration leaves a file out. */
  isIgnored(file: string): boolean;
  /** Whether a file lies in the output of a build whose sources run. */
  isOutput(file: string): boolean;
}

/**
 * "ours" and "theirs" say by whose rules a file runs. The others are not run: a file is "unasked" when only the other
 * runner's patterns match it beside specular's own tests, "nested" when it is a test of another package, and "empty"
 * when it has only the name of a test, as a check of types has.
 */
export type Division = Record<"ours" | "theirs" | "unasked" | "nested" | "empty" | "ignored", string[]>;

/** The path of a file without what compiling changes. */
const stemOf = (file: string) => file.replace(/\.[cm]?[jt]sx?$/, "");

export function divide(candidates: Candidates): Division {
  const { runner, project, named, isSaid, ownsGlobals, authorOf } = candidates;
  const ours = new Set(candidates.ours.filter((file) => named.has(file) || !candidates.isOutput(file)));
  const theirs = new Set(candidates.theirs);
  const stems = new Set(candidates.theirs.map(stemOf));
  const hasOwnTests = [...ours].some((file) => authorOf(file) === "specular");

  const isNested = memoize((folder: string) => {
    const owner = projectAround(folder);
    if (owner.folder === project.folder || Object.keys(owner.manifest).length === 0) return false;
    return owner.manifest.scripts?.test !== undefined || RUNNER_NAMES.some((name) => isConfiguredFor(name, owner));
  });

  const placeOf = (file: string): keyof Division => {
    const author = authorOf(file);
    if (!ours.has(file)) {
      if (hasOwnTests && !isSaid) return "unasked";
      return author === runner || author === "globals" || author === "unknown" ? "theirs" : "ours";
    }
    // A file that shows no sign of any runner goes with the project's other tests.
    const isSilent = author === "unknown" && (!hasOwnTests || (isSaid && theirs.has(file)));
    const isTheirs = author === runner || (ownsGlobals && (author === "globals" || isSilent));
    if (!isTheirs) return "ours";
    if (theirs.has(file) || named.has(file)) return "theirs";
    if (candidates.isIgnored(file) || stems.has(stemOf(file))) return "ignored";
    if (isNested(dirname(file))) return "nested";
    return candidates.declaresNothing(file) ? "empty" : "theirs";
  };

  const division: Division = { ours: [], theirs: [], unasked: [], nested: [], empty: [], ignored: [] };
  for (const file of new Set([...theirs, ...ours])) division[placeOf(file)].push(file);
  division.ours.sort();
  return division;
}
