import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../model/errors.ts";
import { errorAt } from "../errors.ts";
import { isFile, isFolder } from "../files.ts";
import { type CompilerOptions, readConfiguration } from "./options.ts";

type Imports = Readonly<Record<string, string>>;

interface ImportMap {
  readonly imports?: Imports;
  readonly scopes?: Readonly<Record<string, Imports>>;
}

interface DenoJson extends ImportMap {
  readonly name?: string;
  readonly exports?: string | Imports;
  readonly importMap?: string;
  readonly compilerOptions?: CompilerOptions;
  readonly workspace?: readonly string[] | { readonly members?: readonly string[] };
}

export interface DenoConfig {
  readonly file: string;
  readonly options: CompilerOptions | undefined;
  /** The folders of its workspace's members. */
  readonly members: readonly string[];
  /** The URL that its import map gives for a specifier in the file `from`. */
  mapped(specifier: string, from: string): string | undefined;
  /** The URL of one of its own exports, when the specifier starts with its name. */
  exported(specifier: string): string | undefined;
}

/** Reads the deno.json or deno.jsonc in a folder. */
export function readDenoConfig(folder: string, onRead: (file: string) => void): DenoConfig | undefined {
  const file = [join(folder, "deno.json"), join(folder, "deno.jsonc")].find(isFile);
  if (!file) return undefined;
  onRead(file);
  const json = readConfiguration<DenoJson>(file);
  const mapFile = json.importMap && !json.imports && !json.scopes ? resolve(folder, json.importMap) : file;
  onRead(mapFile);
  if (!isFile(mapFile))
    throw errorAt(UsageError, file, undefined, `"importMap" names ${json.importMap}, which is not a file.`);
  const { name, workspace = [] } = json;
  const exports = typeof json.exports === "string" ? { ".": json.exports } : (json.exports ?? {});
  return {
    file,
    options: json.compilerOptions,
    members: (Array.isArray(workspace) ? workspace : ((workspace as { members?: string[] }).members ?? [])).flatMap(
      (pattern: string) => foldersMatching(resolve(folder, pattern)),
    ),
    mapped: importMapper(mapFile === file ? json : readConfiguration<ImportMap>(mapFile), pathToFileURL(mapFile)),
    exported(specifier) {
      const path = name && `${specifier}/`.startsWith(`${name}/`) && exports[`.${specifier.slice(name.length)}`];
      return path ? new URL(path, pathToFileURL(file)).href : undefined;
    },
  };
}

/** Each trailing `/*` stands for one level of folders. */
function foldersMatching(pattern: string): string[] {
  if (!pattern.endsWith("*")) return isFolder(pattern) ? [pattern] : [];
  return foldersMatching(dirname(pattern)).flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)));
}

const asUrl = (text: string, base: URL): string => (/^\.{0,2}\//.test(text) ? new URL(text, base).href : text);
const longestFirst = <T>(entries: [string, T][]) => entries.sort(([a], [b]) => b.length - a.length);

function importMapper(map: ImportMap, base: URL): DenoConfig["mapped"] {
  const normalize = (imports: Imports | undefined) =>
    longestFirst(Object.entries(imports ?? {}).map(([key, target]) => [asUrl(key, base), asUrl(target, base)]));
  const scopes = longestFirst(
    Object.entries(map.scopes ?? {}).map(([scope, imports]) => [new URL(scope, base).href, normalize(imports)]),
  );
  scopes.push(["file:///", normalize(map.imports)]);
  return (specifier, from) => {
    const referrer = pathToFileURL(from);
    const wanted = asUrl(specifier, referrer);
    for (const [scope, entries] of scopes) {
      if (scope !== referrer.href && !(scope.endsWith("/") && referrer.href.startsWith(scope))) continue;
      for (const [key, target] of entries) {
        if (key === wanted) return target;
        // Deno lets the name of a registry's package stand for its subpaths too.
        const isPrefix = key.endsWith("/") || (/^(?:npm|jsr):/.test(target) && wanted[key.length] === "/");
        if (isPrefix && wanted.startsWith(key)) return target + wanted.slice(key.length);
      }
    }
    return undefined;
  };
}
