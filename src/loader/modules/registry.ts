import { pathToFileURL } from "node:url";
import { NodeModule } from "../../platform/node-module.ts";
import type { ModuleInfo, StaticImport } from "../compile/compiled-file.ts";
import type { Dependencies } from "../dependencies.ts";
import { errorAt } from "../errors.ts";
import { readJson } from "../files.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import { followsNode } from "../resolve/emit.ts";
import { isPath, type Resolver, type Target } from "../resolve/resolver.ts";
import type { Runnable, Scripts } from "../scripts.ts";
import type { LoaderOptions } from "../types.ts";
import { EntryPoints } from "./entry-points.ts";
import {
  type Body,
  EsModule,
  type ExternalModule,
  type Link,
  refuseImport,
  type Steps,
  type Waiter,
} from "./es-module.ts";
import { Evaluation, loadExternal, refuseAwait, requireExternal, runSteps, waitsFor } from "./evaluation.ts";
import { contentsOf, externalModule, foundByRuntime, isLoadable, moduleFor } from "./external.ts";
import { bindingOf } from "./interop.ts";
import { ModuleRuntime, type RuntimeHost } from "./module-runtime.ts";
import { isNamespace, type Namespace, viewOf } from "./namespace.ts";
import { notFound } from "./not-found.ts";
import { type Linker, TranspiledModules } from "./transpiled.ts";
import { Urls } from "./urls.ts";

type Request = Pick<StaticImport, "specifier" | "at" | "type">;

/** What the registry asks about the world round it. */
interface Probes {
  isIntercepted(module: NodeJS.Module): boolean;
  lacksValue(from: string, specifier: string, name: string): boolean;
}

/** The project's modules: finds what each import means, links ES modules, and has them evaluated. */
export class Registry implements RuntimeHost, Linker {
  readonly evaluation: Evaluation = new Evaluation();
  readonly entryPoints: EntryPoints;
  readonly onClass: RuntimeHost["onClass"];
  readonly #resolver: Resolver;
  readonly #scriptLoader: Scripts;
  readonly #substituteFor: LoaderOptions["substituteFor"];
  readonly #urls: Urls;
  readonly #dependencies: Dependencies;
  readonly #probes: Probes;
  readonly #transpiled = new TranspiledModules(this);
  readonly #modules = new Map<string, EsModule>();
  /** CommonJS files that were compiled to see what they are, and have yet to run. */
  readonly #scripts = new Map<string, Runnable>();
  /** What those files turned out to be, so that one which has run is not read again. */
  readonly #kinds = new Map<string, "commonjs" | "script">();
  /** Arguments of `require` in the files compiled since entry points were last preloaded. */
  readonly #required: string[] = [];

  constructor(
    options: LoaderOptions,
    resolver: Resolver,
    sources: Scripts,
    dependencies: Dependencies,
    probes: Probes,
  ) {
    this.#probes = probes;
    this.entryPoints = new EntryPoints(options.entryPoints);
    this.onClass = options.onClass;
    this.#resolver = resolver;
    this.#scriptLoader = sources;
    this.#substituteFor = options.substituteFor;
    this.#urls = new Urls(resolver, options.root, options.cacheDir);
    this.#dependencies = dependencies;
  }

  /** What a file exports as CommonJS is its default export, unless it was compiled from an ES module. */
  async importFile(file: string): Promise<Namespace> {
    const target: Target = { kind: this.#resolver.isSource(file) ? "source" : "file", id: file };
    const namespace = await runSteps(this.#import(() => this.#moduleOf(target, file)));
    const exports = isNamespace(namespace) ? undefined : NodeModule._cache[file]?.exports;
    return exports === undefined ? namespace : viewOf(exports, Object.hasOwn(Object(exports), "__esModule"));
  }

  async importFrom(
    from: string,
    specifier: string,
    type: string | undefined,
    module: () => NodeJS.Module,
  ): Promise<unknown> {
    const { project } = this.#resolver;
    const emit = project.commonJsOf(from);
    const request = { specifier, type, names: [] };
    if (!emit || emit.keepsImport) return runSteps(this.#import(() => this.#find(request, from, emit !== undefined)));
    return runSteps(this.#requireLater(request, module(), emit.interop));
  }

  open(file: string, module: NodeJS.Module): ReturnType<Linker["open"]> {
    const runnable = this.#load(file, "") as Runnable;
    this.#scripts.delete(file);
    const runtime = new ModuleRuntime(this, file, runnable.info, module);
    return { runnable, runtime, interop: this.#resolver.project.commonJsOf(file)?.interop };
  }

  *exportsOf(request: StaticImport, module: NodeJS.Module, waiter: Waiter | undefined): Steps<unknown> {
    const { specifier, names } = request;
    const from = module.filename;
    const isIntercepted = this.#probes.isIntercepted(module) && this.#isRequirable(request, from);
    const target = isIntercepted ? undefined : this.#find(request, from);
    if (target instanceof EsModule) this.#link(target);
    if (!target) this.#required.push("*");
    if (waiter) yield* this.#preload();
    if (!target) return module.require(specifier);

    const exports =
      target instanceof EsModule
        ? yield* this.#evaluate(target, waiter)
        : yield* requireExternal(target, module, waiter);
    const exportersOf = target instanceof EsModule ? undefined : target.exportersOf;
    const isOwn = target instanceof EsModule || target.evaluate !== undefined;
    for (const { name, at, exportedAs, optional } of exportersOf || isOwn ? names : []) {
      if (name === "*" || optional || exportedAs !== undefined || name in Object(exports)) continue;
      if (!exportersOf && !this.#probes.lacksValue(from, specifier, name)) continue;
      // tsc would have refused the file. Carrying on with `undefined` could let a test pass wrongly.
      const link = { request, target, namespace: exports as Namespace };
      yield* refuseImport(from, { link, name, at }, waiter && exportersOf);
    }
    return exports;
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
    } else if (loaded.info.kind === "commonjs") this.#transpiled.run(file, module).next();
    else {
      const { runtime } = this.open(file, module);
      const leave = this.evaluation.enter(file);
      try {
        if (!runtime.compileIfRewired(loaded)) runtime.callAsCommonJs(loaded.wrapper);
      } finally {
        leave();
      }
    }
  }

  traceImports(file: string, info: ModuleInfo): void {
    const reached = new Map([[file, info]]);
    for (const [from, { imports }] of reached) {
      for (const request of imports.filter(({ specifier, always }) => specifier !== "" && always !== false)) {
        try {
          const id = this.#resolver.resolveImport(request.specifier, from)?.id ?? "";
          const isNew = !this.#dependencies.has(id);
          const target = this.#find(request, from);
          const next = target instanceof EsModule ? target : this.#scripts.get(id);
          if (isNew && next) reached.set(id, next.info);
        } catch {
          // The error is reported if that import is ever reached.
        }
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

  *#import(find: () => EsModule | ExternalModule): Steps<Namespace> {
    const target = find();
    if (target instanceof EsModule) this.#link(target);
    yield* this.#preload();
    if (!(target instanceof EsModule)) return yield* loadExternal(target, {});
    yield* this.evaluation.evaluate(target, false);
    return viewOf(target.exports, true);
  }

  /** What `import()` becomes in CommonJS. */
  *#requireLater(request: StaticImport, module: NodeJS.Module, interop: boolean | undefined): Steps<unknown> {
    return bindingOf(yield* this.exportsOf(request, module, {}), [{ name: "*" }], interop);
  }

  *#preload(): Steps<void> {
    const preloading = this.#required.length > 0 && this.entryPoints.preload(this.#required.splice(0));
    if (preloading) yield preloading;
  }

  /** Evaluates an ES module for CommonJS, which in a cycle gets what is there so far. */
  *#evaluate(module: EsModule, waiter: Waiter | undefined): Steps<unknown> {
    if (waiter && waitsFor(module, waiter)) return module.exports;
    if (waiter) waiter.waitingFor = module;
    else refuseAwait(module);
    yield* this.evaluation.evaluate(module, !waiter);
    if (waiter) waiter.waitingFor = undefined;
    return module.exports;
  }

  /** Whether `require` could load what we would find. A tool may also stand in for a module that does not exist. */
  #isRequirable({ specifier, type }: Request, from: string): boolean {
    if (this.entryPoints.has(specifier) || type === "text" || type === "bytes") return false;
    const target = this.#resolver.resolveImport(specifier, from);
    if (target?.kind === "url" || target?.suffix) return false;
    return target?.kind !== "file" || isPath(specifier) || foundByRuntime(specifier, from) !== undefined;
  }

  /** Compiles all that a module imports, directly or not, and only then instantiates any of it. */
  #link(root: EsModule): void {
    const found = new Map<EsModule, Link[]>(root.links ? [] : [[root, []]]);
    const errors: unknown[] = [];
    for (const [module, links] of found) {
      for (const request of module.info.imports) {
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

  /** `natively` asks for what Node's own `import()` gives, where the file's static imports are a `require`. */
  #find(request: Request, from: string, natively = false): EsModule | ExternalModule {
    const { specifier, at, type } = request;
    if (this.entryPoints.has(specifier)) return this.entryPoints.external(specifier);
    const substitute = this.#substituteFor?.(specifier);
    if (substitute) return { id: specifier, load: () => viewOf(substitute, false), strict: () => false };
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
    return this.#moduleOf(target, from, natively);
  }

  #moduleOf(target: Target, from: string, natively = false): EsModule | ExternalModule {
    const isCode = target.kind === "source" && !target.id.endsWith(".json");
    const known = NodeModule._cache[target.id] && this.#kinds.get(target.id);
    const loaded = isCode && !known ? this.#load(target.id, target.suffix ?? "") : undefined;
    if (loaded instanceof EsModule) return loaded;
    const { project } = this.#resolver;
    if ((known ?? loaded?.info.kind) !== "commonjs")
      return externalModule(target, from, project, natively ? false : undefined);
    // Unless Node's rules govern the importer, its build sees the default export that the source declares.
    const isNode =
      natively ||
      (!project.compilesToCommonJs(from) && isTypeScript(from) && followsNode(project.settingsOf(from).options));
    const evaluate: ExternalModule["evaluate"] = (waiter, parent) => this.#transpiled.import(target.id, parent, waiter);
    return { ...externalModule(target, from, project, !isNode), evaluate };
  }

  /** A file's ES module, or its code if it is CommonJS. */
  #load(file: string, suffix: string): EsModule | Runnable {
    const known = this.#modules.get(file + suffix);
    if (known && !known.evicted) return known;
    this.#dependencies.addFile(file);
    const runnable = this.#scripts.get(file) ?? this.#scriptLoader.load(file);
    const { info, wrapper } = runnable;
    this.#required.push(...info.requires);
    if (info.kind !== "es") {
      this.#scripts.set(file, runnable);
      this.#kinds.set(file, info.kind);
      return runnable;
    }
    const module: EsModule = new EsModule(file, suffix, info, () => {
      const runtime = new ModuleRuntime(this, file, info, module.commonJs, module);
      const body = module.commonJs ? runtime.callAsCommonJs(wrapper) : wrapper(runtime);
      return (body as () => Body)();
    });
    if (this.#resolver.project.formatOf(file) !== "module")
      module.commonJs = Object.assign(moduleFor(file), { exports: module.namespace });
    this.#modules.set(file + suffix, module);
    return module;
  }
}
