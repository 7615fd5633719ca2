import { pathToFileURL } from "node:url";
import { NodeModule } from "../../platform/node-module.ts";
import type { StaticImport } from "../compile/unit.ts";
import type { Dependencies } from "../dependencies.ts";
import { errorAt } from "../errors.ts";
import { readJson } from "../files.ts";
import { isPath, type Resolver, type Target } from "../resolve/resolver.ts";
import type { Runnable, Sources } from "../sources.ts";
import type { LoaderOptions } from "../types.ts";
import { EntryPoints } from "./entry-points.ts";
import { type Body, EsModule, type Foreign, type Link } from "./es-module.ts";
import { drive, Evaluation, loadForeign, refuseAwait, type Steps } from "./evaluation.ts";
import { contentsOf, foreign, foundByRuntime, isLoadable, moduleFor } from "./foreign.ts";
import { Hooks, type Host } from "./hooks.ts";
import { isNamespace, type Namespace, viewOf } from "./namespace.ts";
import { notFound } from "./not-found.ts";
import { Urls } from "./urls.ts";

type Request = Pick<StaticImport, "specifier" | "at" | "type">;

/** The project's modules: finds what each import means, links ES modules, and has them evaluated. */
export class Registry implements Host {
  readonly evaluation: Evaluation = new Evaluation();
  readonly entryPoints: EntryPoints;
  readonly onClass: Host["onClass"];
  readonly #resolver: Resolver;
  readonly #sources: Sources;
  readonly #substituteFor: LoaderOptions["substituteFor"];
  readonly #urls: Urls;
  readonly #dependencies: Dependencies;
  readonly #modules = new Map<string, EsModule>();
  /** CommonJS files that were compiled to see what they are, and have yet to run. */
  readonly #scripts = new Map<string, Runnable>();
  /** Arguments of `require` in the files compiled since entry points were last preloaded. */
  readonly #required: string[] = [];

  constructor(options: LoaderOptions, resolver: Resolver, sources: Sources, dependencies: Dependencies) {
    this.entryPoints = new EntryPoints(options.entryPoints);
    this.onClass = options.onClass;
    this.#resolver = resolver;
    this.#sources = sources;
    this.#substituteFor = options.substituteFor;
    this.#urls = new Urls(resolver, options.root, options.cacheDir);
    this.#dependencies = dependencies;
  }

  /** What a file exports as CommonJS is its default export, unless it was compiled from an ES module. */
  async importFile(file: string): Promise<Namespace> {
    const target: Target = { kind: this.#resolver.isSource(file) ? "source" : "file", id: file };
    const namespace = await drive(this.#import(() => this.#open(target, file)));
    const exports = isNamespace(namespace) ? undefined : NodeModule._cache[file]?.exports;
    return exports === undefined ? namespace : viewOf(exports, Object.hasOwn(Object(exports), "__esModule"));
  }

  importFrom(from: string, specifier: string, type: string | undefined): Promise<Namespace> {
    return drive(this.#import(() => this.#find({ specifier, type }, from)));
  }

  /** Runs a source file for `require`. */
  require(module: NodeJS.Module, file: string): void {
    const loaded = file.endsWith(".json") ? undefined : this.#load(file, "");
    if (!loaded) module.exports = readJson(file, false);
    else if (loaded instanceof EsModule) {
      this.#link(loaded);
      refuseAwait(loaded);
      module.exports = loaded.exports;
      this.evaluation.evaluate(loaded, true).next();
      module.exports = loaded.exports;
    } else {
      this.#scripts.delete(file);
      const leave = this.evaluation.enter(file);
      try {
        new Hooks(this, file, loaded.outline, module).callAsCommonJs(loaded.wrapper);
      } finally {
        leave();
      }
    }
  }

  urlOf(specifier: string, from: string): string {
    const target = this.#resolver.resolveImport(specifier, from);
    if (target?.kind === "builtin") return target.id.replace(/^(?:node:)?/, "node:");
    if (target?.kind === "url") return target.id;
    if (target) return pathToFileURL(target.id).href + (target.suffix ?? "");
    if (isPath(specifier) || specifier.startsWith("file:")) return new URL(specifier, pathToFileURL(from)).href;
    if (URL.canParse(specifier)) return specifier;
    throw Object.assign(new Error(`Cannot find package "${specifier}".`), { code: "ERR_MODULE_NOT_FOUND" });
  }

  *#import(find: () => EsModule | Foreign): Steps<Namespace> {
    const target = find();
    if (target instanceof EsModule) this.#link(target);
    const preloading = this.entryPoints.preload(this.#required.splice(0));
    if (preloading) yield preloading;
    if (!(target instanceof EsModule)) return yield* loadForeign(target, false);
    yield* this.evaluation.evaluate(target, false);
    return viewOf(target.exports, true);
  }

  /** Compiles all that a module imports, directly or not, and only then instantiates any of it. */
  #link(root: EsModule): void {
    const found = new Map<EsModule, Link[]>(root.links ? [] : [[root, []]]);
    const errors: unknown[] = [];
    for (const [module, links] of found) {
      for (const request of module.outline.imports) {
        // Going on after a failure finds every file that a watcher must follow.
        try {
          const target = this.#find(request, module.file);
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

  #find(request: Request, from: string): EsModule | Foreign {
    const { specifier, at, type } = request;
    if (this.entryPoints.has(specifier)) return this.entryPoints.foreign(specifier);
    const substitute = this.#substituteFor?.(specifier);
    if (substitute) return { load: () => viewOf(substitute, false), strict: () => false };
    const target = this.#resolver.resolveImport(specifier, from) ?? foundByRuntime(specifier, from);
    if (!target) throw notFound(request, from, this.#resolver.project, this.entryPoints.names);
    if (target.kind === "url") return this.#urls.foreign(target.id, from, at, type);
    if (target.kind === "source" || target.kind === "file") {
      this.#dependencies.add(from, target.id);
      if (type === "text" || type === "bytes") return contentsOf(target.id, type);
      const advice = 'Read it with node:fs, or import it with { type: "text" }.';
      if (!isLoadable(target.id))
        throw errorAt(TypeError, from, at, `"${specifier}" is neither code nor JSON. ${advice}`);
    }
    return this.#open(target, from);
  }

  #open(target: Target, from: string): EsModule | Foreign {
    const isCode = target.kind === "source" && !target.id.endsWith(".json");
    const loaded = isCode ? this.#load(target.id, target.suffix ?? "") : undefined;
    return loaded instanceof EsModule ? loaded : foreign(target, from, this.#resolver.project);
  }

  /** A file's ES module, or its code if it is CommonJS. */
  #load(file: string, suffix: string): EsModule | Runnable {
    const known = this.#modules.get(file + suffix);
    if (known && !known.evicted) return known;
    this.#dependencies.know(file);
    const runnable = this.#scripts.get(file) ?? this.#sources.load(file);
    const { outline, wrapper } = runnable;
    this.#required.push(...outline.requires);
    if (outline.kind === "commonjs") {
      this.#scripts.set(file, runnable);
      return runnable;
    }
    const module: EsModule = new EsModule(file, suffix, outline, () => {
      const hooks = new Hooks(this, file, outline, module.commonJs, module);
      const body = module.commonJs ? hooks.callAsCommonJs(wrapper) : wrapper(hooks);
      return (body as () => Body)();
    });
    if (this.#resolver.project.formatOf(file) !== "module")
      module.commonJs = Object.assign(moduleFor(file), { exports: module.namespace });
    this.#modules.set(file + suffix, module);
    return module;
  }
}
