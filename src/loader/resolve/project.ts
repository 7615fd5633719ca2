import { dirname, join, sep } from "node:path";
import type { CompilerSetUp } from "../../model/compat.ts";
import type { ModuleSettings } from "../../model/modules.ts";
import { isFile, isInside, upFrom } from "../../platform/paths.ts";
import { deno } from "../../platform/runtime.ts";
import { memoize } from "../../util/memoize.ts";
import { nearest } from "../files.ts";
import { isDeclaration, isTypeScript } from "./candidates.ts";
import { DenoWorkspace } from "./deno-workspace.ts";
import { type CommonJsEmit, commonJsEmit, emitsCommonJs, optionsOfBuild, TS_NODE_DEFAULTS } from "./emit.ts";
import type { CompilerOptions } from "./options.ts";
import { Packages } from "./packages.ts";
import { readTsconfig, type Tsconfig } from "./tsconfig.ts";

/** The configuration that governs a file. */
export interface Settings {
  readonly options: CompilerOptions;
  /** Absent when there is no configuration, or deno.json is the one that counts. */
  readonly tsconfig?: Tsconfig | undefined;
}

/** Whether a file is an ES module or CommonJS by its extension and its package. Outside a package it may be either. */
export type Format = "module" | "commonjs" | "either";

export type Syntax = NonNullable<ModuleSettings["syntax"]> | "vite";

const UNCONFIGURED: Settings = { options: {} };

/** Answers what package.json, tsconfig.json and deno.json say about a file. Each is read once. */
export class Project {
  readonly packages: Packages = new Packages();
  readonly #isInstalled: (path: string) => boolean;
  readonly #root: string;
  readonly #setUp: CompilerSetUp | undefined;
  readonly #unconfigured: Settings;
  /** The configuration files read so far, by the folder whose files they govern. */
  readonly #read = new Map<string, Set<string>>();
  readonly deno: DenoWorkspace = new DenoWorkspace(this.packages, (folder) => this.#recorder(folder));

  readonly #settingsAround = nearest((folder): ((file: string) => Settings) | undefined => {
    // A package's own tsconfig.json tends to extend one of its development dependencies, which are not installed.
    if (this.#isInstalled(folder)) return undefined;
    const file = join(folder, "tsconfig.json");
    const hasTsconfig = isFile(file);
    const options = deno || !hasTsconfig ? this.deno.optionsAt(folder) : undefined;
    if (options) return always({ options });
    return hasTsconfig ? this.#tsconfigSettings(file) : undefined;
  });

  /** ts-node compiles all files with one configuration: the one that it is told of, or that of the folder it starts in. */
  readonly #settingsOfSetUp = memoize(({ project }: CompilerSetUp): Settings => {
    const found = Array.from(upFrom(this.#root), (folder) => join(folder, "tsconfig.json")).find(isFile);
    const file = project ?? found;
    if (file) return this.#readSettings(file, this.#root);
    return { options: optionsOfBuild(TS_NODE_DEFAULTS, undefined, undefined, this.#setUp) };
  });

  constructor(root: string, isInstalled: (path: string) => boolean, setUp?: CompilerSetUp) {
    this.#root = root;
    this.#isInstalled = isInstalled;
    this.#setUp = setUp;
    this.#unconfigured = setUp?.modules && setUp.compilerOptions ? { options: setUp.compilerOptions } : UNCONFIGURED;
  }

  settingsOf(file: string): Settings {
    const setUp = this.#setUp;
    if (setUp?.modules && !isTypeScript(file) && this.#isInstalled(file)) return UNCONFIGURED;
    if ((setUp?.project || setUp?.tsNode) && !this.#isInstalled(file)) return this.#settingsOfSetUp(setUp);
    return this.#settingsAround(dirname(file))?.(file) ?? this.#unconfigured;
  }

  /** Under Jest's or Vitest's rules, what turns the imports and exports of a file into code that runs. */
  syntaxOf(file: string): Syntax | undefined {
    const modules = this.#setUp?.modules;
    if (modules?.rules === "vitest") return this.#isExternal(file) ? "node" : "vite";
    if (modules?.syntax !== "tsc") return modules && (modules.syntax ?? "babel");
    return isTypeScript(file) || this.settingsOf(file).options.allowJs ? "tsc" : "babel";
  }

  readonly #isExternal = memoize((file: string) => {
    const isInlined = (source: string) => new RegExp(source).test(file.replaceAll(sep, "/"));
    return this.#isInstalled(file) && !isTypeScript(file) && !this.#setUp?.modules?.inlined?.some(isInlined);
  });

  readonly formatOf: (file: string) => Format = memoize((file: string): Format => {
    const syntax = this.syntaxOf(file);
    if (syntax === "vite") return "either";
    if (syntax === "babel" || syntax === "tsc") return "commonjs";
    if (/\.m[jt]s$/.test(file)) return "module";
    if (/\.c[jt]s$/.test(file)) return "commonjs";
    const owner = this.packages.around(dirname(file));
    if (!owner) return "either";
    return owner.type === "module" ? "module" : "commonjs";
  });

  /** Such a file imports as `require` does, in which copy of a package it gets and in what a default export is. */
  compilesToCommonJs(file: string): boolean {
    return (isTypeScript(file) && this.formatOf(file) === "commonjs") || this.commonJsOf(file) !== undefined;
  }

  /** How the project's own build turns a file into CommonJS, if it does. */
  readonly commonJsOf: (file: string) => CommonJsEmit | undefined = memoize((file: string) => {
    const format = this.formatOf(file);
    const syntax = this.syntaxOf(file);
    if (format === "module" || syntax === "vite" || isDeclaration(file)) return undefined;
    if (syntax === "babel") return { interop: "babel", keepsImport: false };
    const { options, tsconfig } = this.settingsOf(file);
    if (syntax === "tsc") return { ...commonJsEmit(options), keepsImport: false };
    if (!isTypeScript(file) && !options.allowJs) return undefined;
    // Deno runs a file outside any package as an ES module, so there only an explicit `module` says otherwise.
    const isBuilt = tsconfig && (format === "commonjs" || !deno || options.module) && emitsCommonJs(options);
    return isBuilt || this.#setUp?.tsNode || file.endsWith(".cts") ? commonJsEmit(options) : undefined;
  });

  /** The configuration files that were read, or found broken, on behalf of a file's folder or one above it. */
  configurationOf(file: string): string[] {
    return [...this.#read].flatMap(([folder, files]) => (isInside(file, folder) ? [...files] : []));
  }

  #recorder(folder: string): (file: string) => void {
    return (file) => this.#read.set(folder, (this.#read.get(folder) ?? new Set<string>()).add(file));
  }

  #readSettings(file: string, governed: string): Settings & { tsconfig: Tsconfig } {
    const tsconfig = readTsconfig(file, this.#recorder(governed));
    const release = this.packages.named("typescript", dirname(file))?.version;
    return { options: optionsOfBuild(tsconfig.options, tsconfig.tsNodeOptions, release, this.#setUp), tsconfig };
  }

  /** As in an editor, a file belongs to a referenced project when that includes it and the nearest one does not. */
  #tsconfigSettings(file: string): (file: string) => Settings {
    const read = memoize((path: string) => this.#readSettings(path, dirname(file)));
    const own = read(file);
    if (own.tsconfig.references.length === 0) return always(own);
    return memoize((source: string) => {
      // A referenced project may refer to others in turn. The set ends a cycle.
      const projects = new Set([file]);
      for (const path of projects) {
        const settings = read(path);
        if (settings.tsconfig.includes(source)) return settings;
        for (const next of settings.tsconfig.references) if (isFile(next)) projects.add(next);
      }
      return own;
    });
  }
}

const always = (settings: Settings) => () => settings;
