import type { ModuleInfo, StaticImport } from "../compile/compiled-file.ts";
import type { Project } from "../resolve/project.ts";
import { EsModule, type ExternalModule, refuseImport, type Steps, type Waiter } from "./es-module.ts";
import { type Evaluation, refuseAwait, requireExternal, waitsFor } from "./evaluation.ts";
import type { ModuleFinder } from "./finder.ts";
import { bindingOf, exportAgain, exportAll } from "./interop.ts";
import { type Namespace, notYetImported } from "./namespace.ts";
import { listTypeScript } from "./require-hook.ts";

/** Two facts about an import that only other parts of the loader know. */
export interface ImportChecks {
  /** Whether a tool such as proxyquire has put itself between the module and what it requires. */
  isIntercepted(module: NodeJS.Module): boolean;
  /** Whether tsc would certainly refuse to import this name. */
  lacksValue(from: string, specifier: string, name: string): boolean;
}

interface Loading extends Waiter {
  readonly watchers: (() => void)[];
}

/**
 * Runs CommonJS files, and those that tsc would compile to CommonJS. The finder's cache alone says which have run. They differ from tsc's
 * output in one way: a file that is imported, and not required, can wait for an import that awaits at its top level.
 */
export class CommonJsModules {
  readonly #loading = new Map<NodeJS.Module, Loading>();

  constructor(
    private readonly finder: ModuleFinder,
    private readonly evaluation: Evaluation,
    private readonly project: Project,
    private readonly checks: ImportChecks,
  ) {}

  /** Does what `require` does. Without a `waiter`, nothing can be waited for. */
  *import(file: string, parent: NodeJS.Module | undefined, waiter: Waiter | undefined): Steps<unknown> {
    this.evaluation.noteImport(file);
    const cache = this.finder.instances.commonJs;
    const cached = cache[file];
    if (cached) {
      const loading = this.#loading.get(cached);
      if (loading && waiter && !waitsFor(loading, waiter)) {
        waiter.waitingFor = loading;
        yield new Promise<void>((resolve) => loading.watchers.push(resolve));
        waiter.waitingFor = undefined;
        return yield* this.import(file, parent, waiter);
      }
      if (parent && !parent.children.includes(cached)) parent.children.push(cached);
      return cached.exports;
    }
    const module = this.finder.host.moduleFor(file, parent);
    const loading: Loading = { watchers: [] };
    this.#loading.set(module, loading);
    cache[file] = module;
    if (waiter) waiter.waitingFor = loading;
    try {
      yield* waiter ? this.evaluation.nested(this.run(file, module, loading)) : this.run(file, module);
      module.loaded = true;
      return module.exports;
    } finally {
      if (!module.loaded) delete cache[file];
      if (waiter) waiter.waitingFor = undefined;
      this.#loading.delete(module);
      for (const notify of loading.watchers) notify();
    }
  }

  /** Does what `import()` becomes in tsc's output. */
  *importDynamically(request: StaticImport, module: NodeJS.Module): Steps<unknown> {
    const exports = yield* this.#exportsOf(request, module, {});
    return bindingOf(exports, [{ name: "*" }], this.project.commonJsOf(module.filename)?.interop);
  }

  /** Runs a file's code as `module`. Without a `waiter`, nothing can be waited for. */
  *run(file: string, module: NodeJS.Module, waiter?: Waiter): Steps<void> {
    const exports = module.exports as Namespace;
    const { runnable, runtime } = this.finder.open(file, module);
    const { info } = runnable;
    const onYield = this.#importer(module, info);
    if (info.kind === "commonjs" && !this.project.syntaxOf(file)) listTypeScript();
    if (info.exports) Object.defineProperty(exports, "__esModule", { value: true });
    for (const name of info.exports ?? []) exports[name] = undefined;
    const leave = this.evaluation.enter(file);
    try {
      if (runtime.compileIfRewired(runnable, (value) => onYield(value).next())) return;
      const body = runtime.callAsCommonJs(runnable) as () => Iterable<unknown>;
      if (info.kind === "commonjs") for (const value of body.call(exports)) yield* onYield(value, waiter);
    } catch (error) {
      this.finder.traceImports(file, info);
      throw error;
    } finally {
      leave();
    }
  }

  /** A file's code first yields a setter for each import, and then the number of each import that it reaches. */
  #importer(module: NodeJS.Module, { imports, hoisted }: ModuleInfo): (value: unknown, waiter?: Waiter) => Steps<void> {
    const exports = module.exports as Namespace;
    const exportsOf = (request: StaticImport, waiter?: Waiter) => this.#exportsOf(request, module, waiter);
    const interop = this.project.commonJsOf(module.filename)?.interop;
    let setters: readonly (((binding: unknown) => void) | 0)[] = [];
    const reached = new Set<unknown>();
    return function* (value, waiter) {
      if (Array.isArray(value)) {
        setters = value;
        for (const [index, set] of hoisted ? setters.entries() : [])
          if (set) set(notYetImported(imports[index]?.specifier ?? ""));
      }
      if (reached.has(value)) return;
      reached.add(value);
      const [request, set] = typeof value === "number" ? [imports[value], setters[value]] : [];
      if (!request || (!set && !request.always)) return;
      const imported = request.specifier === "" ? exports : yield* exportsOf(request, waiter);
      if (set) set(bindingOf(imported, request.names, interop));
      if (request.star) exportAll(imported, exports);
      for (const name of request.names)
        if (name.exportedAs !== undefined) exportAgain(imported, exports, name, interop);
    };
  }

  /** What `require` would give for an import. */
  *#exportsOf(request: StaticImport, module: NodeJS.Module, waiter: Waiter | undefined): Steps<unknown> {
    const { finder, checks } = this;
    const { specifier, names } = request;
    const from = module.filename;
    if (checks.isIntercepted(module) && finder.isRequirable(request, from)) {
      if (waiter) yield* finder.preload(["*"]);
      return module.require(specifier);
    }
    const target = finder.find(request, from);
    const isEs = target instanceof EsModule;
    if (isEs) finder.link(target);
    if (waiter) yield* finder.preload();
    const exports = yield* this.exportsOfTarget(target, module, waiter);

    // tsc would refuse an import of a name that is not there. Carrying on with `undefined` could let a test pass wrongly.
    const exportersOf = isEs ? undefined : target.exportersOf;
    for (const { name, at, exportedAs, optional } of isEs || target.evaluate || exportersOf ? names : []) {
      if (name === "*" || optional || exportedAs !== undefined || name in Object(exports)) continue;
      if (!exportersOf && !checks.lacksValue(from, specifier, name)) continue;
      const link = { request, target, namespace: exports as Namespace };
      yield* refuseImport(from, { link, name, at }, waiter && exportersOf);
    }
    return exports;
  }

  /** Evaluates a linked module for `parent`. */
  exportsOfTarget(
    target: EsModule | ExternalModule,
    parent: NodeJS.Module,
    waiter: Waiter | undefined,
  ): Steps<unknown> {
    return target instanceof EsModule ? this.evaluate(target, waiter) : requireExternal(target, parent, waiter);
  }

  /** Evaluates an ES module for CommonJS, which in a cycle gets what is there so far. */
  *evaluate(module: EsModule, waiter: Waiter | undefined): Steps<unknown> {
    this.evaluation.noteImport(module.file);
    if (waiter && waitsFor(module, waiter)) return module.exports;
    if (waiter) waiter.waitingFor = module;
    else refuseAwait(module);
    yield* this.evaluation.evaluate(module, !waiter);
    if (waiter) waiter.waitingFor = undefined;
    return module.exports;
  }
}
