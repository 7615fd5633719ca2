import { readFileSync } from "node:fs";
import type { ImportResolver } from "../loader/resolve/import-resolver.ts";
import { memoize } from "../util/memoize.ts";

// Which files must run together is read from their text, since a shard must know before it loads anything.
// Where the text leaves a doubt, files are linked: that costs only parallelism.

const TESTNG = /specular\/testng/;
/** What acts on every TestNG class of the run. */
const RUN_WIDE = /\b(?:(?:Before|After)(?:Suite|Test)|Listeners)\b/;
const FACTORY = /@(?:\w+\.)?Factory\b/;

// Each of these ends where a list of names starts.
const GROUP_USE = /\bdependsOnGroups\b["']?|@(?:\w+\.)?(?:Before|After)Groups\b/g;
const GROUP_MEMBERSHIP = /\b(?:groups|tags)["']?(?=\s*[:,}])|@(?:\w+\.)?(?:Groups|Tag|Category)\b/g;
const METHOD_USE = /\bdependsOnMethods\b["']?/g;
/** Plain names in quotes, and nothing else, up to the end of the value. */
const LITERALS = /^\s*[:(]\s*(?:\[\s*((?:(["'])[\w -]+\2\s*,?\s*)*)\]|((?:(["'])[\w -]+\4\s*,?\s*)+))\s*[,)}]/;

const IMPORT = /\b(?:from|require\s*\()\s*["']([^"']+)["']/g;
/** A base class, a re-export, a factory's products or shared options: annotations may come from another module. */
const BORROWS =
  /\bextends\b|\bexport\s*(?:\*|\{[^}]*\})\s*from\b|@(?:\w+\.)?(?:Factory\b|(?:Test|Suite)\(\s*(?:[\w$]|\{[^)]*\.\.\.))/;
const DECORATOR = /^\s*@\w/m;
const ANNOTATES = /@|[gG]roups|dependsOnMethods|specular\/testng/;

interface Source {
  readonly file: string;
  /** The modules that it may take annotations from, and itself. */
  readonly modules: ReadonlySet<string>;
  /** The text of those. */
  readonly text: string;
}

/** Groups files into units, each of which runs in one process and on one shard. */
export async function groupFiles(
  files: readonly string[],
  resolver: () => Promise<ImportResolver>,
): Promise<string[][]> {
  if (files.length < 2) return files.map((file) => [file]);
  const sources = await sourcesOf(files, resolver);
  const links = [...testNgLinks(sources), ...groupLinks(sources)];
  return join(
    files,
    links.map((link) => link.map(({ file }) => file)),
  );
}

function testNgLinks(sources: readonly Source[]): Source[][] {
  const testNg = sources.filter(({ text }) => TESTNG.test(text));
  // A method's name that is not plain may be that of another class, as "LoginTest.opens" is.
  if (testNg.some(({ text }) => RUN_WIDE.test(text) || !namesAfter(METHOD_USE, text))) return [testNg];
  const factories = testNg.filter(({ text }) => FACTORY.test(text));
  return factories.map(({ modules }) => testNg.filter(({ file }) => modules.has(file)));
}

/** Ties each file that waits for a group, or has a hook for one, to the files of its members. */
function groupLinks(sources: readonly Source[]): Source[][] {
  const users = sources
    .filter(({ text }) => text.includes("Groups"))
    .map((source) => ({ source, wanted: namesAfter(GROUP_USE, source.text) }))
    .filter(({ wanted }) => wanted?.length !== 0);
  if (users.length === 0) return [];
  const members = sources
    .map((source) => ({ source, groups: namesAfter(GROUP_MEMBERSHIP, source.text) }))
    .filter(({ groups }) => groups?.length !== 0);
  return users.map(({ source, wanted }) => {
    const linked = members.filter(({ groups }) => !groups || !wanted || groups.some((group) => wanted.includes(group)));
    return [source, ...linked.map((member) => member.source)];
  });
}

/** The names listed after each match, or `undefined` if any of them is computed or is a pattern. */
function namesAfter(pattern: RegExp, text: string): string[] | undefined {
  const names: string[] = [];
  for (const match of text.matchAll(pattern)) {
    const start = match.index + match[0].length;
    const list = LITERALS.exec(text.slice(start, start + 2000));
    if (!list) return undefined;
    for (const [, , name = ""] of (list[1] ?? list[3] ?? "").matchAll(/(["'])(.+?)\1/g)) names.push(name);
  }
  return names;
}

async function sourcesOf(files: readonly string[], resolver: () => Promise<ImportResolver>): Promise<Source[]> {
  const textOf = memoize(readText);
  const borrows = (file: string) => {
    const text = textOf(file);
    // Decorators that do not come from specular itself come through a module of the project.
    return (
      BORROWS.test(text) || (DECORATOR.test(text) && !/["']specular(?:\/(?:junit|jupiter|testng))?["']/.test(text))
    );
  };
  const resolve = files.some(borrows) ? await resolver() : undefined;
  const importsOf = memoize((file: string) =>
    borrows(file) ? [...textOf(file).matchAll(IMPORT)].flatMap(([, name = ""]) => resolve?.(name, file) ?? []) : [],
  );
  return files.map((file) => {
    const modules = new Set([file]);
    for (const module of modules) for (const imported of importsOf(module)) modules.add(imported);
    const relevant = [...modules].filter((module) => module === file || ANNOTATES.test(textOf(module)));
    return { file, modules, text: relevant.map(textOf).join("\n") };
  });
}

/** The text of a file, as far as a search for ASCII words needs it. */
export function readText(file: string): string {
  try {
    // Without its zero bytes, UTF-16 reads as ASCII does.
    return readFileSync(file, "utf8").replaceAll("\0", "");
  } catch {
    return ""; // Loading it will report the problem.
  }
}

/** The connected sets of files, each in the place of its first file. */
function join(files: readonly string[], links: readonly string[][]): string[][] {
  const unitOf = new Map(files.map((file) => [file, [file]]));
  for (const link of links) {
    const parts = new Set(link.map((file) => unitOf.get(file) ?? []));
    const unit = parts.size > 1 ? [...parts].flat().sort() : [];
    for (const file of unit) unitOf.set(file, unit);
  }
  return [...new Set(unitOf.values())];
}
