import { pretty } from "../../equality/pretty.ts";
import { fullyMatch } from "../../matchers/strings.ts";
import { UsageError } from "../../model/errors.ts";
import { regExpOf } from "../java/patterns.ts";
import { type Predicate, strictly } from "./condition.ts";
import { pathOf } from "./files.ts";
import { paths } from "./node-modules.ts";

/** A predicate on each file's URL, or "glob:…" or "regex:…" for its whole path. */
export type FileFilter = Predicate<URL> | string;

const GLOB: Readonly<Record<string, string>> = {
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
  "[!": "[^",
  "[": "[",
  "]": "]",
  "-": "-",
};

/** Java's "**" crosses folders wherever it stands, unlike that of the glob libraries. */
function globSource(glob: string): string {
  return glob.replace(/\{(.*?)\}|\*\*|\[!|\\?\W/g, (token, choices?: string) =>
    choices === undefined
      ? (GLOB[token] ?? `\\${token.at(-1)}`)
      : `(?:${choices.split(",").map(globSource).join("|")})`,
  );
}

export function filterOf(filter: FileFilter): Predicate<URL> {
  if (typeof filter !== "string") return strictly(filter);
  const [, syntax, source = ""] = /^(glob|regex):(.*)$/is.exec(filter) ?? [];
  if (!syntax) throw new UsageError(`Expected a function, "glob:…" or "regex:…", but got ${pretty(filter)}.`);
  const matcher = fullyMatch(regExpOf(syntax.toLowerCase() === "glob" ? globSource(source) : source));
  return (file) => matcher.test(pathOf(file).replaceAll(paths().sep, "/"));
}
