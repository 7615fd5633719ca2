import { pathToFileURL } from "node:url";
import { NodeModule } from "../../platform/node-module.ts";
import type { ModuleInfo, StaticImport } from "../compile/compiled-file.ts";
import type { Dependencies } from "../dependencies.ts";
import { errorAt } from "../errors.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import { followsNode } from "../resolve/emit.ts";
import { isPath, type Resolver, type Target } from "../resolve/resolver.ts";
import type { Runnable, Scripts } from "../scripts.ts";
import type { LoaderOptions } from "../types.ts";
import type { EntryPoints } from "./entry-points.ts";
import {
  type Body,
  EsModule,
  type ExternalModule,
  type Link,
  type ModuleCache,
  type Steps,
  type Waiter,
} from "./es-module.ts";
import { contentsOf, externalModule, foundByRuntime, isLoadable } from "./external.ts";
import { ModuleRuntime, type RuntimeHost } from "./module-runtime.ts";
import { viewOf } from "./namespace.ts";
import { notFound } from "./not-found.ts";
import type { Urls } from "./urls.ts";

export type Request = Pick<StaticImport, "specifier" | "at" | "type">;

/** What all the finders of a loader work with. */
export interface FinderParts {
  readonly options: LoaderOptions;
  readonly resolver: Resolver;
  readonly scripts: Scripts;
  readonly dependencies: Dependencies;
  readonly entryPoints: EntryPoints;
  readonly urls: Urls;
}

/** A set of modules, in which each file is evaluated once. */
export interface Instances {
  readonly commonJs: ModuleCache;
  readonly es: Map<string, EsModule>;
}

/** What runs the modules that a finder hands out. */
export interface FinderHost extends RuntimeHost {
  importCommonJs(file: string, parent: NodeJS.Module | undefined, waiter: Waiter | undefined): Steps<unknown>;
}

/** Finds the module that each import means, has it compiled, and links ES modules. It runs none of them. */
export class ModuleFinder {
  readonly entryPoints: EntryPoints;
  readonly host: FinderHost;
  instances: Instances = { commonJs: NodeModule._cache, es: new Map() };
  readonly #resolver: Resolver;
  readonly #scripts: Scripts;
  readonly #substituteFor: LoaderOptions["substituteFor"];
  readonly #urls: Urls;
  readonly #dependencies: Dependencies;
  /** CommonJS files that were compiled to see what they are, and have yet to run. */
  readonly #waiting = new Map<string, Runnable>();
  /** What those files turned out to be, so that one which has run is not read again. */
  readonly #kinds = new Map<string, "commonjs" | "script">();
  /** Arguments of `require` in the files compiled since entry points were last preloaded. */
  readonly #required: string[] = [];

  constructor(host: FinderHost, { options, resolver, scripts, dependencies, entryPoints, urls }: FinderParts) {
    this.entryPoints = entryPoints;
    this.host = host;
    this.#resolver = resolver;
    this.#scripts = scripts;
    this.#substituteFor = options.substituteFor;
    this.#urls = urls;
    this.#dependencies = dependencies;
  }

  /** `natively` asks for what Node's own `import()` gives, where the file's static imports are a `require`. */
  find(request: Request, from: string, natively = false): EsModule | ExternalModule {
    const { specifier, at, type } = request;
    if (this.entryPoints.has(specifier)) return this.entryPoints.external(specifier);
    const substitute = this.#substituteFor?.(specifier);
    if (substitute) return { require: () => substitute, load: () => viewOf(substitute, false), strict: () => false };
    const asImport = natively ? this.#resolver.resolve(specifier, from, "import") : undefined;
    const target = asImport ?? this.#resolver.resolveImport(specifier, from) ?? foundByRuntime(specifier, from);
    if (!target) throw notFound(request, from, this.#resolver.project, this.entryPoints.names);
    if (target.kind === "url") return this.#urls.external(target.id, from, at, type);
    if (target.kind === "source" || target.kind === "file") {
      this.#dependencies.add(from, target.id);
      if (type === "text" || type === "bytes") return contentsOf(target.id, type);
      const advice = 'Read it with node:fs, or import it with { type: "text" }.';
      if (!isLoadable(target.id))
        throw errorAt(TypeError, from, at, `"${specifier}" is neither code nor JSON. ${advice}`);
    }
    return this.moduleOf(target, from, natively);
  }

  moduleOf(target: Target, from: string, natively = false): EsModule | ExternalModule {
    const isCode = target.kind === "source" && !target.id.endsWith(".json");
    const known = NodeModule._cache[target.id] && this.#kinds.get(target.id);
    const loaded = isCode && !known ? this.load(target.id, target.suffix ?? "") : undefined;
    if (loaded instanceof EsModule) return loaded;
    const { project } = this.#resolver;
    const compiled = this.seesAsCompiled(target.id, from, natively);
    const external = externalModule(target, from, project, compiled);
    if ((known ?? loaded?.info.kind) !== "commonjs") return external;
    const evaluate: ExternalModule["evaluate"] = (waiter, parent) =>
      this.host.importCommonJs(target.id, parent, waiter);
    // After `evaluate`, a `require` would only resolve the path a second time.
    const load = () => {
      const cached = NodeModule._cache[target.id];
      return cached ? viewOf(cached.exports, compiled) : external.load();
    };
    return { ...external, evaluate, load };
  }

  /** Whether an import heeds the `__esModule` of a module that has been found, as for `viewOf`. */
  protected seesAsCompiled(file: string, from: string, natively: boolean): boolean {
    const { project } = this.#resolver;
    if (natively || project.compilesToCommonJs(from)) return !natively;
    // Unless Node's rules govern the importer, its build sees the default export that the source declares.
    return (
      this.#kinds.get(file) === "commonjs" && !(isTypeScript(from) && followsNode(project.settingsOf(from).options))
    );
  }

  /** A file's ES module, or its code if it is CommonJS. */
  load(file: string, suffix: string): EsModule | Runnable {
    const { commonJs, es } = this.instances;
    const known = es.get(file + suffix);
    if (known && !known.evicted) return known;
    const runnable = this.#waiting.get(file) ?? this.runnableOf(file);
    const { info, wrapper } = runnable;
    this.#required.push(...info.requires);
    if (info.kind !== "es") {
      this.#waiting.set(file, runnable);
      this.#kinds.set(file, info.kind);
      return runnable;
    }
    const module: EsModule = new EsModule(file, suffix, info, commonJs, () => {
      const runtime = new ModuleRuntime(this.host, file, info, module.commonJs, module);
      const body = module.commonJs ? runtime.callAsCommonJs(runnable) : wrapper(runtime);
      return (body as () => Body)();
    });
    if (this.#resolver.project.formatOf(file) !== "module")
      module.commonJs = Object.assign(this.host.moduleFor(file), { exports: module.namespace });
    es.set(file + suffix, module);
    return module;
  }

  protected runnableOf(file: string): Runnable {
    this.#dependencies.addFile(file);
    return this.#scripts.load(file);
  }

  /** What an import of an ES module is linked to. */
  protected linkTo(request: Request, module: EsModule): EsModule | ExternalModule {
    return this.find(request, module.file);
  }

  /** Compiles all that a module imports, directly or not, and only then instantiates any of it. */
  link(root: EsModule): void {
    const found = new Map<EsModule, Link[]>(root.links ? [] : [[root, []]]);
    const errors: unknown[] = [];
    for (const [module, links] of found) {
      for (const request of module.info.imports) {
        // Going on after a failure finds every file that a watcher must follow.
        try {
          const target = this.linkTo(request, module);
          links.push({ request, target });
          if (target instanceof EsModule && !target.links && !found.has(target)) found.set(target, []);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    if (errors.length > 0) throw errors[0];
    for (const [module, links] of found) module.instantiate(links);
    for (const module of found.keys()) module.forwardStars();
  }

  /** Loads, while waiting is still possible, the entry points that a `require` in the files so far could ask for. */
  *preload(more: readonly string[] = []): Steps<void> {
    const required = [...this.#required.splice(0), ...more];
    const preloading = required.length > 0 && this.entryPoints.preload(required);
    if (preloading) yield preloading;
  }

  /** The code of a CommonJS file, and what it calls while it runs as `module`. */
  open(file: string, module: NodeJS.Module): { runnable: Runnable; runtime: ModuleRuntime } {
    const runnable = this.load(file, "") as Runnable;
    this.#waiting.delete(file);
    return { runnable, runtime: new ModuleRuntime(this.host, file, runnable.info, module) };
  }

  /** Whether `require` could load what we would find. A tool may also stand in for a module that does not exist. */
  isRequirable({ specifier, type }: Request, from: string): boolean {
    if (this.entryPoints.has(specifier) || type === "text" || type === "bytes") return false;
    const target = this.#resolver.resolveImport(specifier, from);
    if (target?.kind === "url" || target?.suffix) return false;
    return target?.kind !== "file" || isPath(specifier) || foundByRuntime(specifier, from) !== undefined;
  }

  /** Records what a file would have imported, had it not failed, so that a watcher follows those files too. */
  traceImports(file: string, info: ModuleInfo): void {
    const reached = new Map([[file, info]]);
    for (const [from, { imports }] of reached) {
      for (const request of imports.filter(({ specifier, always }) => specifier !== "" && always !== false)) {
        try {
          const id = this.#resolver.resolveImport(request.specifier, from)?.id ?? "";
          const isNew = !this.#dependencies.has(id);
          const target = this.find(request, from);
          const next = target instanceof EsModule ? target : this.#waiting.get(id);
          if (isNew && next) reached.set(id, next.info);
        } catch {
          // The error is reported if that import is ever reached.
        }
      }
    }
  }

  /** What `import.meta.resolve` gives. */
  urlOf(specifier: string, from: string): string {
    const target = this.#resolver.resolveImport(specifier, from);
    if (target?.kind === "builtin") return target.id.replace(/^(?:node:)?/, "node:");
    if (target?.kind === "url") return target.id;
    if (target) return pathToFileURL(target.id).href + (target.suffix ?? "");
    if (isPath(specifier) || specifier.startsWith("file:")) return new URL(specifier, pathToFileURL(from)).href;
    if (URL.canParse(specifier)) return specifier;
    throw Object.assign(new Error(`Cannot find package "${specifier}".`), { code: "ERR_MODULE_NOT_FOUND" });
  }
}
