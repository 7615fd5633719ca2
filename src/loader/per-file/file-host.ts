import type { EsModule, ExternalModule, Steps, Waiter } from "../modules/es-module.ts";
import type { FinderHost } from "../modules/finder.ts";
import type { Namespace } from "../modules/namespace.ts";

export type Found = EsModule | ExternalModule;

/** What runs the modules of one test file. */
export interface FileHost extends FinderHost {
  /** Evaluates a module, and gives what `require` would. Without a `waiter`, nothing can be waited for. */
  exportsOf(target: Found, waiter?: Waiter, parent?: NodeJS.Module): Steps<unknown>;
  /** The same, but gives what an `import` would. */
  namespaceOf(target: Found, waiter?: Waiter): Steps<Namespace>;
  importLater(find: () => Found): Promise<Namespace>;
  createRequire(from: string | URL): NodeJS.Require;
}

/** The result of steps that were given no waiter. */
export const now = <T>(steps: Steps<T>): T => steps.next().value as T;
