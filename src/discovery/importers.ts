import { basename } from "node:path";
import type { ModuleGraph } from "../loader/scan/module-graph.ts";
import { memoize } from "../util/memoize.ts";
import { scriptsUnder } from "./test-files.ts";
import { readText } from "./text-search.ts";

/** Makes a function that tells whether another script of the project imports a file. It tries the `likely` ones first. */
export function importCheck(root: string, likely: readonly string[], graph: ModuleGraph): (file: string) => boolean {
  const textOf = memoize(readText);
  let all: string[] | undefined;
  return (file) => {
    const stem = basename(file).replace(/(?:^index)?\.\w+$/, "");
    const isImporter = (script: string) => {
      if (script === file || !textOf(script).includes(stem)) return false;
      const { imports, reExports } = graph.factsOf(script);
      return [...imports, ...reExports].some(({ specifier }) => graph.projectFile(specifier, script) === file);
    };
    if (likely.some(isImporter)) return true;
    all ??= scriptsUnder(root, root, () => false, true);
    return all.some(isImporter);
  };
}
