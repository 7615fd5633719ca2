import { readdirSync, readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { UsageError } from "../model/errors.ts";
import { isFile, statOf } from "../platform/paths.ts";
import { decodeJava } from "./parse/decode.ts";
import type { Node } from "./parse/node.ts";
import type { Parse } from "./parse/parser.ts";
import type { Mapping } from "./resolve/port/port.ts";

const EXAMPLE = "--map com.acme.shop=./src/shop.ts";

export function readMappings(given: readonly string[]): Mapping[] {
  const mappings = given.map((text) => {
    // "*" is the package that has no name.
    const [, from, to] =
      /^\s*(\*|[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*)(?:\.\*)?\s*=\s*(\S.*?)\s*$/u.exec(text) ?? [];
    if (from === undefined || to === undefined)
      throw new UsageError(
        `--map needs a Java package or class, "=", and where it lives now, as in "${EXAMPLE}". It got "${text}".`,
      );
    return { from, to };
  });
  const twice = mappings.find((each) => mappings.some((other) => other.from === each.from && other.to !== each.to));
  if (twice) throw new UsageError(`--map names ${twice.from} twice. Give it one place, or map its classes one by one.`);
  return mappings;
}

function javaFilesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return javaFilesUnder(path);
    return /(?<!^package-info|^module-info)\.java$/.test(entry.name) && isFile(path) ? [path] : [];
  });
}

/** The Java files at these paths. */
export function javaFiles(paths: readonly string[], root: string): string[] {
  const files = paths.flatMap((given) => {
    const path = resolve(root, given);
    const stats = statOf(path);
    if (!stats) throw new UsageError(`There is no file or folder "${given}".`);
    const found = stats.isDirectory() ? javaFilesUnder(path).sort() : /\.java$/i.test(path) ? [path] : [];
    if (found.length === 0)
      throw new UsageError(
        stats.isDirectory() ? `The folder "${given}" holds no .java file.` : `"${given}" is not a .java file.`,
      );
    return found;
  });
  return [...new Set(files)];
}

export const parseFile = (parse: Parse, path: string): Node => parse(path, decodeJava(readFileSync(path)));

/** Finds the Java declaration of a class under test in the src/main/java that lies beside the tests. */
export function originalsBeside(files: readonly string[], parse: Parse): (qualified: string) => Node | undefined {
  const marker = ["", "src", "test", "java", ""].join(sep);
  const folders = new Set(
    files
      .filter((file) => file.includes(marker))
      .map((file) => join(file.slice(0, file.lastIndexOf(marker)), "src", "main", "java")),
  );
  return (qualified) => {
    const path = [...folders].map((folder) => `${join(folder, ...qualified.split("."))}.java`).find(isFile);
    try {
      return path === undefined ? undefined : parseFile(parse, path);
    } catch {
      return undefined; // It only adds to what the port declares.
    }
  };
}
