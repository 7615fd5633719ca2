import { readFileSync } from "node:fs";
import type { ImportResolver } from "../loader/resolve/follow.ts";

// Which files must run together is read from their text, since a shard must know before it loads anything.
// Where the text leaves a doubt, files are linked: that costs only parallelism.

const SUITE_HOOK = /\b(?:Before|After)(?:Suite|Test)\b/;
const TESTNG = /specular\/testng/;
/** A mention of groups that ties a file to their members, with the list that follows it. */
const GROUP_USE = /\bdependsOnGroups\b|@(?:\w+\.)?(?:Before|After)Groups\b/g;
const GROUP_MEMBERSHIP = /\b(?:groups|tags)\s*[:,}]|@(?:\w+\.)?(?:Groups|Tag|Category)\b/g;
/** Plain names in quotes, and nothing else, up to the end of the value. */
const LITERALS = /^\s*[:(]?\s*(?:\[\s*((?:(["'])[\w -]+\2\s*,?\s*)*)\]|((?:(["'])[\w -]+\4\s*,?\s*)+))\s*[,)}]/;
const IMPORT = /\b(?:from|require\s*\()\s*["']([^"']+)["']/g;

/** Groups files into units: TestNG's suite hooks and dependencies on groups tie files together. */
export async function linkFiles(
  files: readonly string[],
  resolver: () => Promise<ImportResolver>,
): Promise<string[][]> {
  if (files.length < 2) return files.map((file) => [file]);
  const texts = await textsOf(files, resolver);
  const links: string[][] = [];
  const having = (test: (text: string) => boolean) => files.filter((file) => test(texts.get(file) ?? ""));

  const testNg = having((text) => TESTNG.test(text));
  if (testNg.some((file) => SUITE_HOOK.test(texts.get(file) ?? ""))) links.push(testNg);

  const users = having((text) => text.includes("Groups")).map((file) => ({
    file,
    groups: namesAfter(GROUP_USE, texts.get(file)),
  }));
  const dependents = users.filter(({ groups }) => groups?.length !== 0);
  const members =
    dependents.length === 0
      ? []
      : files.map((file) => ({ file, groups: namesAfter(GROUP_MEMBERSHIP, texts.get(file)) }));
  for (const { file, groups: wanted } of dependents) {
    const linked = members.filter(({ groups }) =>
      groups && wanted ? groups.some((group) => wanted.includes(group)) : groups?.length !== 0,
    );
    links.push([file, ...linked.map((member) => member.file)]);
  }
  return join(files, links);
}

/** The names listed after each match, or `undefined` if any of them is computed or is a pattern. */
function namesAfter(pattern: RegExp, text = ""): string[] | undefined {
  const names: string[] = [];
  for (const match of text.matchAll(pattern)) {
    const start = match.index + match[0].length;
    const list = /[,}]$/.test(match[0]) ? null : LITERALS.exec(text.slice(start, start + 2000));
    if (!list) return undefined;
    names.push(...((list[1] ?? list[3] ?? "").match(/(?<=["'])[\w -]*\w[\w -]*(?=["'])/g) ?? []));
  }
  return names;
}

/** Each file's text, joined with that of the modules from which its classes may inherit annotations. */
async function textsOf(
  files: readonly string[],
  resolver: () => Promise<ImportResolver>,
): Promise<Map<string, string>> {
  const sources = new Map<string, string>();
  const sourceOf = (file: string) => sources.get(file) ?? (sources.set(file, readText(file)).get(file) as string);
  const inherits = (file: string) => /\bextends\b|\bexport\s*(?:\*|\{[^}]*\})\s*from\b/.test(sourceOf(file));
  const resolve = files.some(inherits) ? await resolver() : undefined;
  const imports = new Map<string, string[]>();
  const importsOf = (file: string) => {
    const specifiers = imports.has(file) || !inherits(file) ? [] : [...sourceOf(file).matchAll(IMPORT)];
    const found = imports.get(file) ?? specifiers.flatMap(([, name = ""]) => resolve?.(name, file) ?? []);
    imports.set(file, found);
    return found;
  };
  return new Map(
    files.map((file) => {
      const reached = new Set([file]);
      for (const module of reached) for (const imported of importsOf(module)) reached.add(imported);
      const relevant = [...reached].filter(
        (module) => module === file || sourceOf(module).includes("@") || TESTNG.test(sourceOf(module)),
      );
      return [file, relevant.map(sourceOf).join("\n")];
    }),
  );
}

function readText(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return ""; // Loading it will report the problem.
  }
}

/** The connected sets of files, each in the place of its first file. */
function join(files: readonly string[], links: readonly string[][]): string[][] {
  const unitOf = new Map(files.map((file) => [file, [file]]));
  for (const link of links) {
    const unit = [...new Set(link.map((file) => unitOf.get(file) ?? []))].flat().sort();
    for (const file of unit) unitOf.set(file, unit);
  }
  return [...new Set(unitOf.values())];
}
