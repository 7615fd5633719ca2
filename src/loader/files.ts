import { lstatSync, readFileSync } from "node:fs";
import { dirname, sep } from "node:path";
import { library } from "../platform/host.ts";
import { isFile, realPath, statOf } from "../platform/paths.ts";
import { positionsIn } from "../syntax/positions.ts";
import { memoize } from "../util/memoize.ts";
import { errorAt } from "./errors.ts";

/** Decodes as TypeScript does: UTF-16 when a byte-order mark says so, and otherwise UTF-8. */
export function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return bytes.toString("utf8").replace(/^\uFEFF/, "");
}

/** Reads a JSON file. `relaxed` admits what configuration files may hold: comments, trailing commas, nothing at all. */
export function readJson(file: string, relaxed: boolean): unknown {
  const text = decode(readFileSync(file));
  try {
    return JSON.parse(text);
  } catch {
    const jsonc = library<typeof import("jsonc-parser")>("jsonc-parser");
    const errors: import("jsonc-parser").ParseError[] = [];
    const options = { allowTrailingComma: relaxed, allowEmptyContent: relaxed, disallowComments: !relaxed };
    // TypeScript reads a no-break space between tokens, which editors and web pages leave behind, as a space.
    const spaced = relaxed ? text.replace(/"(?:[^"\\\n]|\\.)*"|([^\S\r\n])/g, (all, gap) => (gap ? " " : all)) : text;
    const value: unknown = jsonc.parse(spaced, errors, options);
    const [first] = errors;
    if (!first) return value;
    const problem = jsonc.printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    throw errorAt(
      SyntaxError,
      file,
      positionsIn(text)(first.offset),
      `This is not valid JSON: ${problem.toLowerCase()}.`,
    );
  }
}

/** Reads a configuration file, which must hold an object. */
export function readSettings<T extends object>(file: string): T {
  const value = readJson(file, true) ?? {};
  if (typeof value === "object" && !Array.isArray(value)) return value as T;
  throw errorAt(SyntaxError, file, undefined, "This file must hold a JSON object, between { and }.");
}

/** Makes a function that gives an existing file's real path. It costs one system call a file, and one a folder. */
export function realFiles(): (path: string) => string | undefined {
  const realOf = memoize(realPath);
  return (path) => {
    const stats = statOf(path, lstatSync);
    if (stats?.isSymbolicLink()) return isFile(path) ? realPath(path) : undefined;
    if (!stats?.isFile()) return undefined;
    const folder = dirname(path);
    // On Windows, the file's own name may be in another letter case.
    return sep === "/" && realOf(folder) === folder ? path : realPath(path);
  };
}

/** Makes a function that gives what `find` sees in the nearest folder, at or above its argument, where it sees any. */
export function nearest<V>(find: (folder: string) => V | undefined): (folder: string) => V | undefined {
  const search: (folder: string) => V | undefined = memoize((folder: string) => {
    const parent = dirname(folder);
    return find(folder) ?? (parent === folder ? undefined : search(parent));
  });
  return search;
}
