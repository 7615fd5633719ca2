import { UsageError } from "../model/errors.ts";
import { fullName } from "../model/names.ts";
import type { Place } from "../model/tree.ts";

/** `place.file` is relative to the project root. */
type Matches = (place: Place, name: string) => boolean;

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;

/**
 * Reads a value of Surefire's `-Dtest`. Commas separate its patterns, and "!" excludes. A pattern is a class with
 * optional methods, as in `shop/Cart*Test#adds+removes?`, or else `%regex[class#method]`. Folders stand for packages.
 */
export function parseSurefirePattern(text: string): Matches {
  const parts = text.split(",").flatMap((part) => part.trim() || []);
  const included = parts.filter((part) => !part.startsWith("!")).map(parsePart);
  const excluded = parts.filter((part) => part.startsWith("!")).map((part) => parsePart(part.slice(1).trim()));
  return (place, name) =>
    (included.length === 0 || included.some((matches) => matches(place, name))) &&
    !excluded.some((matches) => matches(place, name));
}

function parsePart(part: string): Matches {
  const regex = /^%regex\[(.*)\]$/s.exec(part)?.[1];
  const [type = "", methods = ""] = (regex ?? part).split(/#(.*)/s);
  const hasClass = regex === undefined ? classGlob(type.trim()) : classRegex(type);
  // A row's index selects the whole test.
  const globs = () => methods.split("+").map((method) => globSource(method.trim().replace(/\[.*\]$/, ""), "."));
  const method = wholly(regex === undefined ? globs().join("|") : methods);
  return (place, name) =>
    (type === "" || hasClass(place)) &&
    (methods === "" || method.test(name) || method.test(fullName(place.scopes, name)));
}

function classGlob(glob: string): (place: Place) => boolean {
  const ending = (globs: string[]) => wholly(`(?:.*/)?(?:${globs.map((each) => globSource(each, "[^/]")).join("|")})`);
  if (SCRIPT_EXTENSION.test(glob)) {
    const file = ending([glob]);
    return (place) => file.test(place.file);
  }
  const name = glob.replace(/\.(?:java|class)$/, "");
  // A dot may separate packages, start the extension ".*", or belong to the name of a `describe` block.
  const pattern = ending([name, name.replace(/\.\*$/, "")].flatMap((each) => [each, each.replaceAll(".", "/")]));
  return (place) => pathsOf(place).some((path) => pattern.test(path));
}

function classRegex(source: string): (place: Place) => boolean {
  const pattern = wholly(source);
  return (place) => pathsOf(place).some((path) => pattern.test(`${path}.class`) || pattern.test(path));
}

/** A class's path as Java has it, and as the `classname` of a report has it. A nested class goes with its outer one. */
function pathsOf({ file, suite }: Place): string[] {
  const folder = file.slice(0, file.lastIndexOf("/") + 1);
  const module = `${file.replace(SCRIPT_EXTENSION, "").replaceAll(".", "/")}/`;
  return [suite, suite.split("$")[0]].flatMap((name) => [folder + name, module + name]);
}

/** `any` is the expression for one character that a wildcard may stand for. */
function globSource(glob: string, any: string): string {
  const wildcards: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": `${any}*`, "?": any };
  return glob.replace(/\*\*\/?|[*?.+^${}()|[\]\\]/g, (token) => wildcards[token] ?? `\\${token}`);
}

function wholly(source: string): RegExp {
  try {
    return new RegExp(`^(?:${source})$`, "s");
  } catch {
    throw new UsageError(`-Dtest has "${source}" in %regex[…], which is not a regular expression. Correct it.`);
  }
}
