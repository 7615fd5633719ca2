import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { UsageError } from "../../model/errors.ts";
import { globMatcher } from "../../platform/glob.ts";
import { isFile, isFolder } from "../../platform/paths.ts";
import { errorAt } from "../errors.ts";
import { type ImportMap, importMapper, type Mapper } from "./import-map.ts";
import { type CompilerOptions, readConfiguration } from "./options.ts";

interface DenoJson extends ImportMap {
  readonly name?: string;
  readonly version?: string;
  readonly exports?: string | Readonly<Record<string, string>>;
  readonly importMap?: string;
  readonly compilerOptions?: CompilerOptions;
  readonly workspace?: unknown;
  readonly links?: unknown;
  /** The earlier name of `links`. */
  readonly patch?: unknown;
}

export interface DenoConfig {
  readonly file: string;
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly options: CompilerOptions | undefined;
  /** The folders of its workspace's members. */
  readonly members: readonly string[];
  /** The folders of the packages that stand in for published ones. */
  readonly links: readonly string[];
  readonly mapped: Mapper;
  /** The URL of one of its exports. The main one has the subpath "". */
  exported(subpath: string): string | undefined;
}

export const denoConfigIn = (folder: string): string | undefined =>
  [join(folder, "deno.json"), join(folder, "deno.jsonc")].find(isFile);

export function readDenoConfig(file: string, onRead: (file: string) => void): DenoConfig {
  onRead(file);
  const folder = dirname(file);
  const json = readConfiguration<DenoJson>(file);
  const exports = typeof json.exports === "string" ? { ".": json.exports } : (json.exports ?? {});
  const { importMap, workspace } = json;
  const mapped =
    importMap && !json.imports && !json.scopes
      ? readImportMap(importMap, file, onRead)
      : importMapper(json, pathToFileURL(file));
  return {
    file,
    name: json.name,
    version: json.version,
    options: json.compilerOptions,
    members: foldersMatching(folder, (workspace as { members?: unknown } | undefined)?.members ?? workspace),
    links: foldersMatching(folder, json.links ?? json.patch),
    mapped,
    exported(subpath) {
      const path = exports[subpath ? `./${subpath}` : "."];
      return path ? new URL(path, pathToFileURL(file)).href : undefined;
    },
  };
}

/** Reads the import map that a configuration file names, or else Deno's `--import-map`. */
export function readImportMap(name: string, config: string | undefined, onRead: (file: string) => void): Mapper {
  const refuse = (problem: string) =>
    config
      ? errorAt(UsageError, config, undefined, `"importMap" names ${name}, ${problem}`)
      : new UsageError(`Deno's --import-map names ${name}, ${problem}`);
  if (/^(?:https?|data):/.test(name)) throw refuse("but specular reads import maps only from files. Save it as one.");
  const file = name.startsWith("file:") ? fileURLToPath(name) : resolve(dirname(config ?? "."), name);
  onRead(file);
  if (!isFile(file)) throw refuse("which is not a file.");
  return importMapper(readConfiguration<ImportMap>(file), pathToFileURL(file));
}

/** The folders that a list of paths and globs names. One that starts with "!" takes folders away. */
export function foldersMatching(base: string, patterns: unknown): string[] {
  const texts = Array.isArray(patterns) ? patterns.filter((pattern) => typeof pattern === "string") : [];
  const expand = (pattern: string) =>
    pattern.startsWith("file:") ? [resolve(fileURLToPath(pattern))] : foldersAt(base, pattern);
  const excluded = new Set(texts.filter((text) => text.startsWith("!")).flatMap((text) => expand(text.slice(1))));
  return texts.flatMap((text) => (text.startsWith("!") ? [] : expand(text))).filter((folder) => !excluded.has(folder));
}

function foldersAt(base: string, pattern: string): string[] {
  const [, start = "", part, rest = ""] = /^(.*?)([^\\/]*[*?][^\\/]*)[\\/]?(.*)$/s.exec(pattern) ?? [];
  if (part === undefined) return [resolve(base, pattern)].filter(isFolder);
  const parent = resolve(base, start);
  const matches = part === "*" || part === "**" ? () => true : globMatcher(part);
  const children = (isFolder(parent) ? readdirSync(parent) : [])
    .filter((name) => !name.startsWith(".") && name !== "node_modules" && matches(name))
    .map((name) => join(parent, name));
  if (part !== "**") return children.flatMap((child) => foldersAt(child, rest));
  return [...foldersAt(parent, rest), ...children.flatMap((child) => foldersAt(child, `**/${rest}`))];
}
