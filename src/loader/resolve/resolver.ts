import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { CompilerSetUp } from "../../model/compat.ts";
import type { ModuleSettings } from "../../model/modules.ts";
import { runtimeConditions } from "../../platform/host.ts";
import { isInside, upFrom } from "../../platform/paths.ts";
import { deno } from "../../platform/runtime.ts";
import { memoize } from "../../util/memoize.ts";
import { realFiles } from "../files.ts";
import { type Aliases, aliasesOf } from "./aliases.ts";
import { candidates, declarationCandidates, isDeclaration, isTypeScript, SOURCE_EXTENSIONS } from "./candidates.ts";
import { exportedPaths, importedSpecifiers, splitSpecifier } from "./packages.ts";
import { Project } from "./project.ts";

/** What a specifier names. `id` is a real path for a file, and otherwise a specifier that the runtime understands. */
export interface Target {
  /** We compile a "source"; the runtime loads the rest. A "url" is one such as `data:`, `npm:` or `jsr:`. */
  readonly kind: "source" | "file" | "builtin" | "url";
  readonly id: string;
  /** A query or fragment, which makes another instance of an ES module. */
  readonly suffix?: string;
}

export type Condition = "import" | "require";

export const isPath = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);

type Found = Record<Condition, Map<string, Target>>;

/** Gives the places that remember what an importer's specifiers have named. */
function noneFound(): (from: string) => { inFile: Found; inFolder: Found } {
  const empty = (): Found => ({ import: new Map(), require: new Map() });
  const inFolder = memoize((_key: string) => empty());
  return memoize((from: string) => ({ inFile: empty(), inFolder: inFolder(`${isTypeScript(from)} ${dirname(from)}`) }));
}

/** Finds the file that a specifier names. It remembers what it found, but not what it missed: a test may write it. */
export class Resolver {
  readonly project: Project;
  readonly realFile: (path: string) => string | undefined = realFiles();
  readonly #root: string;
  readonly #modules: ModuleSettings | undefined;
  readonly #aliases: Aliases | undefined;
  readonly #runtimeConditions = runtimeConditions();
  readonly #foundUnder = memoize((_conditions: string) => noneFound());
  #conditions: readonly string[] = this.#runtimeConditions;
  #foundFrom = noneFound();

  constructor(root: string, setUp?: CompilerSetUp) {
    this.project = new Project(root, (path) => this.isInstalled(path), setUp);
    this.#root = root;
    this.#modules = setUp?.modules;
    this.#aliases = this.#modules && aliasesOf(this.#modules);
    if (this.#modules) this.useConditions(undefined);
  }

  /** Chooses the export conditions of another runner, in place of those in its settings. */
  useConditions(conditions: readonly string[] | undefined): void {
    this.#conditions = conditions ?? this.#modules?.conditions ?? ["node"];
    this.#foundFrom = this.#foundUnder(this.#conditions.join());
  }

  resolveImport(specifier: string, from: string): Target | undefined {
    const compiled = this.project.compilesToCommonJs(from);
    return (compiled ? this.resolve(specifier, from, "require") : undefined) ?? this.resolve(specifier, from, "import");
  }

  resolve(specifier: string, from: string, condition: Condition): Target | undefined {
    const { inFile, inFolder } = this.#foundFrom(from);
    // An import map's scopes and a referenced project's paths can differ between two files in one folder.
    const found = (isPath(specifier) && !deno ? inFolder : inFile)[condition];
    const known = found.get(specifier);
    if (known) return known;
    const target = this.#search(specifier, from, condition);
    if (target) found.set(specifier, target);
    return target;
  }

  /** What an import of a package means in a folder, whatever any configuration maps that name to. */
  inPackage(specifier: string, folder: string): Target | undefined {
    return this.#inPackage(specifier, folder, ["import", ...this.#conditions]);
  }

  /** Whether we compile this file. No runtime loads TypeScript from node_modules, so that is ours wherever it lies. */
  isSource(file: string): boolean {
    if (isTypeScript(file)) return true;
    return SOURCE_EXTENSIONS.includes(extname(file)) && !this.isInstalled(file);
  }

  isInstalled(file: string): boolean {
    return this.#isInstalled(file);
  }

  readonly #isInstalled = memoize(
    (file: string) => file.includes("node_modules") && relative(this.#root, file).split(sep).includes("node_modules"),
  );

  /** Vitest leaves installed packages to Node, so nothing in its configuration reaches their imports. */
  #isLeftToNode(from: string): boolean {
    return this.#modules?.rules === "vitest" && this.project.syntaxOf(from) === "node";
  }

  #search(written: string, from: string, condition: Condition): Target | undefined {
    const aliased = this.#isLeftToNode(from) ? undefined : this.#aliases?.(written);
    for (const specifier of aliased ?? [written]) {
      const target = this.#named(specifier, from, condition) ?? this.#inOtherFolders(specifier, from, condition);
      if (target) return target;
    }
    return undefined;
  }

  /** Jest's `modulePaths` and `moduleDirectories`. To Vite, a path that starts with a slash may be one from its root. */
  #inOtherFolders(specifier: string, from: string, condition: Condition): Target | undefined {
    const { rules, roots = [this.#root], moduleFolders = [] } = this.#modules ?? {};
    if (rules === "vitest" && specifier.startsWith("/")) return this.#named(roots[0] + specifier, from, condition);
    const folders = (isPath(specifier) ? [] : moduleFolders).flatMap((name) =>
      isAbsolute(name) ? name : Array.from(upFrom(dirname(from)), (above) => resolve(above, name)),
    );
    const paths = folders.map((folder) => resolve(folder, specifier));
    return this.#first(paths, isTypeScript(from));
  }

  #named(written: string, from: string, condition: Condition): Target | undefined {
    const specifier = (deno && this.project.deno.url(written, from)) || written;
    if (isBuiltin(specifier)) return { kind: "builtin", id: specifier };
    const typed = isTypeScript(from);
    if (specifier.startsWith("file:")) return this.#atUrl(new URL(specifier), typed);
    if (isPath(specifier)) return this.#relative(specifier, dirname(from), typed) ?? this.#fromOutput(specifier, from);

    const { options, tsconfig } = this.project.settingsOf(from);
    const aliased = this.#first(tsconfig?.alias(specifier) ?? [], typed);
    if (aliased && !isDeclaration(aliased.id)) return aliased;
    if (/^[a-z][a-z\d+.-]+:/i.test(specifier)) return { kind: "url", id: specifier };
    return this.#inPackage(specifier, dirname(from), [
      condition,
      ...(this.#isLeftToNode(from) ? this.#runtimeConditions : this.#conditions),
      ...(options.customConditions ?? []),
    ]);
  }

  #relative(specifier: string, folder: string, typed: boolean): Target | undefined {
    const path = resolve(folder, specifier) + (/(?:^|\/)\.{0,2}$/.test(specifier) ? sep : "");
    // A name is taken as written first, so that "#" and "%" need no escaping, and then as the URL that Node sees.
    const found = this.#first([path], typed) ?? this.#existing(typed ? declarationCandidates(path) : []);
    if (found || !/[%?#]/.test(specifier)) return found;
    const [, name = "", suffix = ""] = /^([^?#]*)(.*)$/s.exec(specifier) ?? [];
    const target = this.#first([resolve(folder, unescaped(name))], typed);
    return target && { ...target, suffix };
  }

  /** A path that leaves the project's sources may have been written for the place that tsc compiles the file to. */
  #fromOutput(specifier: string, from: string): Target | undefined {
    const { options, tsconfig } = this.project.settingsOf(from);
    if (!tsconfig || typeof options.outDir !== "string" || !isTypeScript(from)) return undefined;
    const [sources, output] = [options.rootDir ?? ".", options.outDir].map((path) =>
      resolve(tsconfig.file, "..", path),
    ) as [string, string];
    const path = resolve(output, relative(sources, dirname(from)), specifier);
    // What lies in the output itself may be stale, and its source would have been found.
    return isInside(path, output) ? undefined : this.#first([path], true);
  }

  #atUrl(url: URL, typed: boolean): Target | undefined {
    const target = this.#first([fileURLToPath(url)], typed);
    return target && { ...target, suffix: url.search + url.hash };
  }

  #inPackage(specifier: string, folder: string, conditions: readonly string[]): Target | undefined {
    const { packages } = this.project;
    if (specifier.startsWith("#")) {
      const owner = packages.around(folder);
      const [mapped] = owner ? importedSpecifiers(owner, specifier, conditions) : [];
      if (!owner || mapped === undefined || mapped.startsWith("#")) return undefined;
      if (isBuiltin(mapped)) return { kind: "builtin", id: mapped };
      return isPath(mapped)
        ? this.#relative(mapped, owner.folder, false)
        : this.#inPackage(mapped, owner.folder, conditions);
    }
    const [name, subpath] = splitSpecifier(specifier);
    const owner = (deno && this.project.deno.package(name, folder)) ?? packages.named(name, folder);
    return (
      owner &&
      this.#first(
        exportedPaths(owner, subpath, conditions).map((path) => (path === owner.folder ? path + sep : path)),
        false,
      )
    );
  }

  #first(paths: readonly string[], typed: boolean): Target | undefined {
    const mainOf = (folder: string) => this.project.packages.at(folder)?.main;
    for (const path of paths) {
      const extensions = this.#isLeftToNode(path) ? undefined : this.#modules?.extensions;
      const target =
        (extensions && this.#existing(candidates(path, false, mainOf, extensions))) ??
        this.#existing(candidates(path, typed, mainOf));
      if (target) return target;
    }
    return undefined;
  }

  #existing(paths: Iterable<string>): Target | undefined {
    for (const path of paths) {
      const id = this.realFile(path);
      if (id) return { kind: this.isSource(id) ? "source" : "file", id };
    }
    return undefined;
  }
}

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
