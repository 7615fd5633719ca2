import { resolve } from "node:path";
import type { Target } from "../../engine/selection.ts";
import { UsageError } from "../../model/errors.ts";
import type { SuiteSpec } from "../../model/suite-spec.ts";
import { projectPath } from "../../platform/project-path.ts";
import type { DiscoveryOptions, Inventory } from "../inventory.ts";
import { allScripts, discover } from "../test-files.ts";
import { ClassIndex } from "./class-index.ts";
import { SuiteReader } from "./suite-reader.ts";

/**
 * What the files of `--suite-xml` ask for. They form one group, since a suite's order, hooks and attributes all span
 * its classes. Paths narrow the run to the tests of some files; the others still load, for their hooks.
 */
export async function inventoryOfSuites(options: DiscoveryOptions): Promise<Inventory> {
  const { root, paths, exclude, suiteXml, parameters } = options;
  const everywhere = await discover(root, [], exclude);
  const named = paths.length > 0 ? await discover(root, paths, exclude) : undefined;
  const testFiles = [...new Set([...everywhere.files, ...(named?.files ?? [])])].sort();
  const classes = new ClassIndex(root, testFiles, await allScripts(root, exclude));
  const reader = new SuiteReader(root, classes, parameters);
  for (const path of suiteXml) reader.add(path);
  classes.save();

  const { suites, emptyPackages } = reader;
  const files = filesOf(suites);
  if (!suites.some(({ tests }) => tests.some(({ classes }) => classes.length > 0))) {
    if (emptyPackages.size > 0) throw new UsageError([...emptyPackages].join("\n"));
    const names = suiteXml.map((path) => projectPath(root, resolve(root, path))).join(", ");
    throw new UsageError(`${names} names no class to run. Give an enabled <test> some <classes> or <packages>.`);
  }
  const targets: Record<string, Target> = {};
  for (const file of named ? files : []) {
    const lines = named?.lines[file];
    if (lines || !named?.files.includes(file)) targets[file] = { lines: lines ?? [] };
  }
  const warnings = [...emptyPackages, ...reader.warnings];
  return { files, groups: [files], targets, suites, warnings, configuration: [] };
}

function filesOf(suites: readonly SuiteSpec[]): string[] {
  const references = suites.flatMap(({ tests, listeners }) => [
    ...tests.flatMap(({ classes }) => classes),
    ...listeners,
  ]);
  return [...new Set(references.map(({ file }) => file))];
}
