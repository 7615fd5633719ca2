import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isFile, upFrom } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";
import { decode } from "../files.ts";
import { isDeclaration, isTypeScript } from "../resolve/candidates.ts";
import { exportedPaths, type Package, splitSpecifier } from "../resolve/packages.ts";
import { isPath, type Resolver } from "../resolve/resolver.ts";
import type { Tsconfig } from "../resolve/tsconfig.ts";

const REFERENCE = /^\/\/\/\s*<reference\s+path=["']([^"']+)["']/gm;

/** Finds the files that TypeScript takes declarations from, which need not be the files that run. */
export class TypeFiles {
  readonly #resolver: Resolver;

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** A file's text, which is empty if it cannot be read. */
  readonly textOf: (file: string) => string = memoize((file: string) => {
    try {
      return decode(readFileSync(file));
    } catch {
      return "";
    }
  });

  /** The TypeScript source or declaration file for a specifier in the file `from`. */
  resolve(specifier: string, from: string): string | undefined {
    if (isPath(specifier)) return this.#at(resolve(dirname(from), specifier));
    const { project } = this.#resolver;
    const [name, subpath] = splitSpecifier(specifier);
    const condition = project.compilesToCommonJs(from) ? "require" : "import";
    const inPackage = (name: string) => {
      const owner = project.packages.named(name, dirname(from));
      return owner && this.#first(exportedPaths(owner, subpath, ["types", condition, "node"]));
    };
    const byLoader = () => {
      const target = this.#resolver.resolveImport(specifier, from);
      return target?.kind === "source" ? this.#at(target.id) : undefined;
    };
    return (
      this.#first(project.settingsOf(from).tsconfig?.alias(specifier) ?? []) ??
      byLoader() ??
      inPackage(name) ??
      inPackage(`@types/${name.replace(/^@(.+)\//, "$1__")}`)
    );
  }

  /** The declaration files that need no import: those that tsconfig.json includes, and those of `@types` packages. */
  ambientFor(file: string): readonly string[] {
    const { tsconfig } = this.#resolver.project.settingsOf(file);
    return tsconfig ? this.#ambient(tsconfig) : [];
  }

  readonly #ambient = memoize((tsconfig: Tsconfig): string[] => {
    const home = dirname(tsconfig.file);
    const files = new Set(declarationsUnder(home).filter((file) => tsconfig.includes(file)));
    for (const folder of upFrom(home)) {
      const types = join(folder, "node_modules", "@types");
      for (const { name } of entriesOf(types)) {
        const entry = this.#at(join(types, name));
        if (entry) files.add(entry);
      }
    }
    for (const file of files) {
      for (const [, path = ""] of this.textOf(file).matchAll(REFERENCE)) files.add(resolve(dirname(file), path));
    }
    return [...files];
  });

  #first(paths: readonly string[]): string | undefined {
    for (const path of paths) {
      const file = this.#at(path);
      if (file) return file;
    }
    return undefined;
  }

  readonly #at = memoize((path: string): string | undefined => {
    const existing = (base: string) => spellingsOf(base).find(isFile);
    const entryOf = ({ types, typings, main }: Package) => join(path, String(types || typings || main || "index"));
    const inFolder = () => {
      const owner = this.#resolver.project.packages.at(path);
      const entry = owner && entryOf(owner);
      return (entry && (existing(entry) ?? existing(join(entry, "index")))) ?? existing(join(path, "index"));
    };
    const file = existing(path) ?? inFolder();
    return file && this.#resolver.realFile(file);
  });
}

function spellingsOf(path: string): string[] {
  if (isTypeScript(path)) return [path];
  const [, stem = path, format = ""] = /^(.*)\.([cm]?)jsx?$/s.exec(path) ?? [];
  return [`${stem}.${format}ts`, `${stem}.tsx`, `${stem}.d.${format}ts`];
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function declarationsUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? declarationsUnder(path) : isDeclaration(path) ? [path] : [];
  });
}
