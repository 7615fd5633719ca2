import { dirname, sep } from "node:path";
import process from "node:process";
import { chosenConfigFile, nearestConfigFile } from "../../platform/deno/config-file.ts";
import { denoFileFlag } from "../../platform/deno/invocation.ts";
import { realPath, upFrom } from "../../platform/paths.ts";
import { deno } from "../../platform/runtime.ts";
import { memoize } from "../../util/memoize.ts";
import { nearest } from "../files.ts";
import { type DenoConfig, denoConfigIn, foldersMatching, readDenoConfig, readImportMap } from "./deno-config.ts";
import type { Mapper } from "./import-map.ts";
import type { CompilerOptions } from "./options.ts";
import { type Package, type Packages, splitSpecifier } from "./packages.ts";
import { satisfies } from "./versions.ts";

const JSR = /^jsr:\/?(@[^/]+\/[^@/]+)(?:@([^/]+))?\/?(.*)$/;

/** Answers what Deno's configuration says about a file: deno.json, its workspace and links, and Deno's own flags. */
export class DenoWorkspace {
  readonly #packages: Packages;
  readonly #recorder: (folder: string) => (file: string) => void;
  /** What `--config` or `--no-config` chose, unless Deno would have found the same by itself. */
  readonly #chosen: string | false | undefined;
  /** The configuration that Deno runs with. */
  readonly #main: string | undefined;
  readonly #flagMap = memoize((name: string): Mapper => readImportMap(name, undefined, this.#recorder(sep)));
  readonly #read = memoize((file: string) =>
    readDenoConfig(file, this.#recorder(file === this.#chosen ? sep : dirname(file))),
  );
  readonly #at = memoize((folder: string): DenoConfig | undefined => {
    const file = denoConfigIn(folder);
    return file === undefined ? undefined : this.#read(file);
  });
  readonly #around = nearest(this.#at);

  /** The configuration that governs a folder, then those that it falls back on. */
  readonly #chain = memoize((folder: string): DenoConfig[] => {
    if (this.#chosen === false) return [];
    const main = this.#main === undefined ? [] : this.#withWorkspace(this.#read(this.#main));
    const own = this.#around(folder);
    const root = main.at(-1);
    if (!own) return main;
    const chain = this.#withWorkspace(own);
    if (root && this.#localFolders(root).includes(dirname(own.file))) return [...new Set([...chain, root])];
    return this.#chosen ? main : chain;
  });

  /** The members of a workspace, which a package.json beside its deno.json may list too. */
  readonly #members = memoize(({ file, members }: DenoConfig): string[] => {
    const listed = (this.#packages.at(dirname(file)) as { workspaces?: { packages?: unknown } } | undefined)
      ?.workspaces;
    return [...members, ...foldersMatching(dirname(file), listed?.packages ?? listed)].map(realPath);
  });

  /** The packages that are imported by name. A link to a workspace brings in all its members. */
  readonly #localFolders = memoize((root: DenoConfig): string[] => [
    ...this.#members(root),
    ...root.links.map(realPath).flatMap((folder) => {
      const linked = this.#at(folder);
      return [folder, ...(linked ? this.#members(linked) : [])];
    }),
  ]);

  constructor(packages: Packages, recorder: (folder: string) => (file: string) => void) {
    this.#packages = packages;
    this.#recorder = recorder;
    const found = deno && nearestConfigFile(process.cwd());
    const chosen = chosenConfigFile();
    this.#chosen = chosen === found ? undefined : chosen;
    this.#main = (chosen ?? found) || undefined;
  }

  /** The compiler options of the configuration that starts at a folder, if it has any. */
  optionsAt(folder: string): CompilerOptions | undefined {
    // A file that --config names governs every folder but those of its members.
    const config = this.#chosen === undefined ? this.#at(folder) : this.#chain(folder)[0];
    if (!config?.options) return undefined;
    const [own, workspace] = this.#chain(folder);
    return { useDefineForClassFields: true, ...workspace?.options, ...own?.options };
  }

  /** The URL that a specifier has by an import map, or as the name of a member or a linked package. */
  url(specifier: string, from: string): string | undefined {
    const chain = this.#chain(dirname(from));
    const mappers = chain.map((config) => config.mapped);
    const flag = denoFileFlag("import-map", "importmap");
    // The flag takes the place of the root's import map. Those of members stay.
    if (flag) mappers.splice(-1, 1, this.#flagMap(flag));
    const mapped = mappers.reduce<string | undefined>((url, mapper) => url ?? mapper(specifier, from), undefined);
    const [, jsrName, range, jsrPath = ""] = JSR.exec(mapped ?? specifier) ?? [];
    if (!jsrName && (mapped || /^[./]|:/.test(specifier))) return mapped;
    const [name, subpath] = jsrName ? [jsrName, jsrPath] : splitSpecifier(specifier);
    const local = chain.flatMap((config) => [config, ...this.#localFolders(config).map(this.#at)]);
    const owner = local.find((config) => config?.name === name && satisfies(config.version, range));
    return owner?.exported(subpath) ?? mapped;
  }

  /** The member or linked package to which a package.json gives this name. */
  package(name: string, folder: string): Package | undefined {
    const folders = this.#chain(folder).flatMap(this.#localFolders);
    return folders.map(this.#packages.at).find((member) => member?.name === name);
  }

  #withWorkspace(config: DenoConfig): DenoConfig[] {
    const home = dirname(config.file);
    for (const folder of upFrom(dirname(home))) {
      const above = folder === home ? undefined : this.#at(folder);
      if (above && this.#members(above).includes(home)) return [config, above];
    }
    return [config];
  }
}
