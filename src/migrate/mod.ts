import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { TEST_FILE } from "../discovery/test-files.ts";
import { UsageError } from "../model/errors.ts";
import { exists, isFile, statOf } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import { Conversion, type ConvertedFile, outputPath } from "./convert.ts";
import { javaFiles, originalsBeside, parseFile, readMappings } from "./inputs.ts";
import type { Node } from "./parse/node.ts";
import { JavaSyntaxError, openParser } from "./parse/parser.ts";
import { quoted } from "./print/code.ts";
import { HELPER_FILE, helperFile } from "./print/helper-file.ts";
import type { Summary } from "./summary.ts";

export { summaryText } from "./summary.ts";

export interface MigrateOptions {
  /** The folder from which the other paths start. */
  readonly root: string;
  readonly paths: readonly string[];
  readonly out: string;
  /** Each is "java.package=module". */
  readonly map: readonly string[];
  readonly force: boolean;
  onProgress?(step: string, done: number, total: number): void;
}

/** Converts Java tests, and writes them under `out`. */
export async function migrate({ root, paths, out: given, map, force, onProgress }: MigrateOptions): Promise<Summary> {
  const mappings = readMappings(map);
  const files = javaFiles(paths, root);
  const out = resolve(root, given);
  if (statOf(out)?.isDirectory() === false) throw new UsageError(`--out needs a folder, and "${given}" is a file.`);
  const parse = await openParser();
  const failures: string[] = [];
  const existing: string[] = [];

  /** Does a step for each item. One that fails is named, and the others go on. */
  const each = <T, R>(step: string, items: readonly T[], pathOf: (item: T) => string, work: (item: T) => R): R[] =>
    items.flatMap((item, index) => {
      onProgress?.(step, index, items.length);
      try {
        return [work(item)];
      } catch (error) {
        const place = projectPath(root, pathOf(item)) + (error instanceof JavaSyntaxError ? `:${error.line}` : "");
        failures.push(
          `${place}: ${error instanceof JavaSyntaxError ? "cannot be parsed" : "was not converted"}: ${error instanceof Error ? error.message : error}`,
        );
        return [];
      }
    });

  const sources = new Map<string, string>();
  const parsed = each("Reading", files, String, (file) => {
    const tree = parseFile(parse, file);
    const path = outputPath(tree, out);
    const other = sources.get(path);
    if (other)
      throw new Error(`${projectPath(root, other)} has the same package and name. Migrate each to its own --out.`);
    sources.set(path, file);
    return tree;
  });
  const conversion = new Conversion(parsed, out, { root, mappings, original: originalsBeside(files, parse) });
  const pathOf = (tree: Node) => tree.source.path;
  const translated = each("Converting", parsed, pathOf, (tree) => {
    conversion.translate(tree);
    return tree;
  });
  conversion.finish();

  const write = (path: string, text: string): void => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  const written = each("Writing", translated, pathOf, (tree) => {
    const file = conversion.print(tree);
    if (exists(file.path) && !force) return void existing.push(projectPath(root, file.path));
    write(file.path, file.text);
    const finder = file.path.replace(/\.ts$/, ".test.ts");
    if (file.testClasses.length > 0 && !TEST_FILE.test(file.path) && !exists(finder)) write(finder, finderOf(file));
    return { helpers: file.helpers, tests: file.tests };
  }).filter((file) => file !== undefined);

  const helpers = written.flatMap((file) => file.helpers);
  const helperPath = join(out, HELPER_FILE);
  if (helpers.length > 0)
    write(helperPath, helperFile(helpers, isFile(helperPath) ? readFileSync(helperPath, "utf8") : ""));
  return {
    out: given,
    written: written.length,
    tests: written.flatMap((file) => file.tests),
    existing,
    failures,
    unreadMappings: conversion.unreadMappings,
  };
}

/** Surefire also runs classes with names such as TestCart and CartIT, which specular finds only through such a file. */
function finderOf({ path }: ConvertedFile): string {
  return `// specular finds test files by their names, and would pass over this one's.\nexport * from ${quoted(`./${basename(path)}`)};\n`;
}
