import { NodeModule } from "../../platform/node-module.ts";
import type { ModuleInfo, StaticImport } from "../compile/compiled-file.ts";
import type { Runnable } from "../scripts.ts";
import type { Steps, Waiter } from "./es-module.ts";
import { type Evaluation, waitsFor } from "./evaluation.ts";
import { moduleFor } from "./external.ts";
import { bindingOf, exportAgain, exportAll } from "./interop.ts";
import type { ModuleRuntime } from "./module-runtime.ts";
import type { Namespace } from "./namespace.ts";
import { listTypeScript } from "./require-hook.ts";

/** What running such a file needs from the loader. */
export interface Linker {
  readonly evaluation: Evaluation;
  /** Makes the code of a file ready to run as `module`. */
  open(
    file: string,
    module: NodeJS.Module,
  ): { runnable: Runnable; runtime: ModuleRuntime; interop: boolean | undefined };
  /** What `require` would give for an import. Without a `waiter`, nothing can be waited for. */
  exportsOf(request: StaticImport, module: NodeJS.Module, waiter: Waiter | undefined): Steps<unknown>;
  /** Records what a file would have imported, had it not failed, so that a watcher follows those files too. */
  traceImports(file: string, info: ModuleInfo): void;
}

interface Loading extends Waiter {
  readonly watchers: (() => void)[];
}

/**
 * Runs the files that tsc would compile to CommonJS. `require.cache` alone says which have run. They differ from tsc's
 * output in one way: a file that is imported, and not required, can wait for an import that awaits at its top level.
 */
export class TranspiledModules {
  readonly #linker: Linker;
  readonly #loading = new Map<NodeJS.Module, Loading>();

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  /** Does what `require` does, for an importer that can wait. */
  *import(file: string, parent: NodeJS.Module | undefined, waiter: Waiter): Steps<unknown> {
    const cached = NodeModule._cache[file];
    if (cached) {
      const loading = this.#loading.get(cached);
      if (loading && !waitsFor(loading, waiter)) {
        waiter.waitingFor = loading;
        yield new Promise<void>((resolve) => loading.watchers.push(resolve));
        waiter.waitingFor = undefined;
        return yield* this.import(file, parent, waiter);
      }
      if (parent && !parent.children.includes(cached)) parent.children.push(cached);
      return cached.exports;
    }
    const module = moduleFor(file, parent);
    const loading: Loading = { watchers: [] };
    this.#loading.set(module, loading);
    NodeModule._cache[file] = module;
    waiter.waitingFor = loading;
    try {
      yield* this.#linker.evaluation.nested(this.run(file, module, loading));
      module.loaded = true;
      return module.exports;
    } finally {
      if (!module.loaded) delete NodeModule._cache[file];
      waiter.waitingFor = undefined;
      this.#loading.delete(module);
      for (const notify of loading.watchers) notify();
    }
  }

  *run(file: string, module: NodeJS.Module, waiter?: Waiter): Steps<void> {
    const linker = this.#linker;
    const exports = module.exports as Namespace;
    const { runnable, runtime, interop } = linker.open(file, module);
    const { info } = runnable;
    let setters: readonly (((binding: unknown) => void) | 0)[] = [];

    /** The code first yields a setter for each import, and then the number of each import that it reaches. */
    function* reach(value: unknown, waiter?: Waiter): Steps<void> {
      if (Array.isArray(value)) setters = value;
      const [request, set] = typeof value === "number" ? [info.imports[value], setters[value]] : [];
      if (!request || (!set && !request.always)) return;
      const imported = request.specifier === "" ? exports : yield* linker.exportsOf(request, module, waiter);
      if (set) set(bindingOf(imported, request.names, interop));
      if (request.star) exportAll(imported, exports);
      for (const name of request.names)
        if (name.exportedAs !== undefined) exportAgain(imported, exports, name, interop);
    }

    listTypeScript();
    if (info.exports) Object.defineProperty(exports, "__esModule", { value: true });
    for (const name of info.exports ?? []) exports[name] = undefined;
    const leave = linker.evaluation.enter(file);
    try {
      if (runtime.compileIfRewired(runnable, (value) => reach(value).next())) return;
      const body = runtime.callAsCommonJs(runnable.wrapper) as () => Iterable<unknown>;
      for (const value of body.call(exports)) yield* reach(value, waiter);
    } catch (error) {
      linker.traceImports(file, info);
      throw error;
    } finally {
      leave();
    }
  }
}
