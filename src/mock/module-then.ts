import type { AnyFunction } from "./members.ts";

/** The object that `import()` gives for each module, which is also its own. */
const views = new WeakMap<object, object>();
let isResolving = false;

/**
 * A promise that is resolved with a module calls the module's `then`, and would call it for ever if that resolved it
 * with the module again. So this resolves it with a view whose `then` is hidden for just that moment.
 */
export function resolveModule(module: object, resolve: AnyFunction): void {
  const view = views.get(module) ?? viewOf(module);
  isResolving = true;
  try {
    Reflect.apply(resolve, undefined, [view]);
  } finally {
    isResolving = false;
  }
}

function viewOf(module: object): object {
  const then: unknown = Reflect.get(module, "then");
  // biome-ignore lint/suspicious/noThenProperty: the module has one
  const view = Object.defineProperty(Object.assign(Object.create(null), module), "then", {
    get: () => (isResolving ? undefined : then),
  });
  views.set(module, view).set(view, view);
  return view;
}
