import { ANNOTATIONS, WATCHED_ANNOTATIONS, WATCHED_OPTIONS } from "../loader/scan/facts.ts";
import { ModuleGraph } from "../loader/scan/module-graph.ts";
import { wholeMatch } from "../model/suite-spec.ts";
import { type FileTies, type Names, TieReader } from "./file-ties.ts";
import { TextSearch } from "./text-search.ts";

// A shard must know which files run together before it loads any, so this is read from their syntax.
// Where that leaves a doubt, files are grouped, which costs only parallelism.

/** Files that must run together. Two ties that share a file end up in one group. */
type Tie = readonly string[];

// A file starts no tie unless it, or a module that it imports, holds a word of one of the first two lists.
const NEED_WORDS = [...ANNOTATIONS.groupHook, ...ANNOTATIONS.locks, "dependsOnGroups"];
const TESTNG_WORDS = [...ANNOTATIONS.spansRun, ...ANNOTATIONS.factory, "dependsOnMethods"];
const ALL_WORDS = [...WATCHED_ANNOTATIONS, ...WATCHED_OPTIONS];
const MEMBERSHIP_WORDS = [...ANNOTATIONS.namesGroups, "groups", "tags"];

/** Divides files into groups, each of which runs in one process and on one shard. */
export async function groupFiles(files: readonly string[], root: string): Promise<string[][]> {
  const graph = new ModuleGraph(root);
  const ties = tiesAmong(files, graph);
  graph.save();
  return join(files, ties);
}

function tiesAmong(files: readonly string[], graph: ModuleGraph): Tie[] {
  const search = new TextSearch(files, ALL_WORDS, graph);
  const mayBeTestNg = search.mayReach([TextSearch.TESTNG]);
  const [mayTieTestNg, mayWait] = [search.mayReach(TESTNG_WORDS), search.mayReach(NEED_WORDS)];
  const candidates = files.filter((file) => mayWait.has(file) || (mayBeTestNg.has(file) && mayTieTestNg.has(file)));
  if (candidates.length === 0) return [];

  const tiesOf = new TieReader(graph, search.mayReach([TextSearch.SPECULAR, ...ALL_WORDS])).of;
  const isTestNg = (file: string) => mayBeTestNg.has(file) && tiesOf(file).isTestNg;
  const mayBeMember = search.mayReach(MEMBERSHIP_WORDS);
  const groupTies = (needsOf: (ties: FileTies) => Names, canBeNeeded: (file: string) => boolean) => {
    const dependents = filesByName(candidates, (file) => needsOf(tiesOf(file)));
    if (dependents.size === 0) return [];
    const possible = files.filter((file) => mayBeMember.has(file) && canBeNeeded(file));
    const members = [...filesByName(possible, (file) => tiesOf(file).groups)];
    return [...dependents].map(([needed, files]) => {
      const isNeeded = matcherOf(needed);
      return [...files, ...members.flatMap(([group, files]) => (isNeeded(group) ? files : []))];
    });
  };
  const testFiles = new Set(files);
  const withProducts = (factory: string) =>
    [...tiesOf(factory).modules].filter((module) => testFiles.has(module) && isTestNg(module));
  // A misspelled name cancels every TestNG test of its group, so it must not bring in files that lack the method too.
  const withOwnersOf = (file: string, method: string) => [
    file,
    ...files.filter((other) => isTestNg(other) && tiesOf(other).methods.has(method)),
  ];
  const byResource = filesByName(candidates, (file) => tiesOf(file).resources);
  return [
    ...[...byResource.values()].map((holders) => [...holders, ...(byResource.get(null) ?? [])]),
    ...candidates.flatMap((file) => tiesOf(file).neededMethods.map((method) => withOwnersOf(file, method))),
    candidates.some((file) => tiesOf(file).spansRun) ? files.filter(isTestNg) : [],
    ...candidates.filter((file) => tiesOf(file).hasFactory).map(withProducts),
    ...groupTies(({ neededByTestNg }) => neededByTestNg, isTestNg),
    ...groupTies(
      ({ neededByOthers }) => neededByOthers,
      () => true,
    ),
  ];
}

function filesByName(files: readonly string[], namesOf: (file: string) => Names): Map<string | null, string[]> {
  const found = new Map<string | null, string[]>();
  for (const file of files) {
    for (const name of namesOf(file)) if (!found.get(name)?.push(file)) found.set(name, [file]);
  }
  return found;
}

/** Tells whether a group may be the needed one, which TestNG takes for a pattern. `null` may be any name. */
function matcherOf(needed: string | null): (group: string | null) => boolean {
  if (needed === null) return () => true;
  let pattern: RegExp | undefined;
  try {
    pattern = wholeMatch(needed);
  } catch {
    // Outside TestNG, a name such as "c++" is valid although it is no pattern.
  }
  return (group) => group === null || group === needed || pattern?.test(group) === true;
}

/** The connected sets of files, each in the place of its first file. */
function join(files: readonly string[], ties: readonly Tie[]): string[][] {
  const groupOf = new Map(files.map((file) => [file, [file]]));
  for (const tie of ties) {
    const parts = new Set(tie.map((file) => groupOf.get(file) ?? []));
    const group = parts.size > 1 ? [...parts].flat().sort() : [];
    for (const file of group) groupOf.set(file, group);
  }
  return [...new Set(groupOf.values())];
}
