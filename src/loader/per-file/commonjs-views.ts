import { isNamespace, type Namespace, viewOf } from "../modules/namespace.ts";
import type { Syntax } from "../resolve/project.ts";

/** What the ES modules of one test file see when they import CommonJS or a built-in. */
export class CommonJsViews {
  readonly #known = new WeakMap<object, Namespace>();

  /** Node ignores `__esModule`. Vitest heeds it, where there is a default export. */
  of(exports: unknown, importer: Syntax | undefined): Namespace {
    const isPlain = Object(exports) === exports && !isNamespace(exports) && !Array.isArray(exports);
    if (!isPlain) return viewOf(exports, false);
    const source = exports as Namespace;
    if (importer !== "node" && Object.hasOwn(source, "__esModule")) return viewOf(source, "default" in source);
    const view = this.#known.get(source) ?? copyOf(source);
    this.#known.set(source, view);
    return view;
  }
}

/** As in Node, a name keeps the value that it had when it was imported, whatever a spy then puts in `module.exports`. */
function copyOf(source: Namespace): Namespace {
  // The prototype supplies names that are inherited, or added later. A `then` among them would hijack `import()`.
  const view = Object.create("then" in source ? null : source) as Namespace;
  for (const name of Object.keys(source)) {
    const own = Object.getOwnPropertyDescriptor(source, name);
    const read = own?.get ? { get: () => source[name] } : { value: own?.value, writable: true };
    Object.defineProperty(view, name, { ...read, enumerable: true, configurable: true });
  }
  return Object.defineProperty(view, "default", { value: source, enumerable: true, configurable: true });
}
