export type Namespace = Record<string, unknown>;

export function emptyNamespace(): Namespace {
  // `__esModule` tells compiled CommonJS that requires this module where its default export is.
  return Object.create(null, { [Symbol.toStringTag]: { value: "Module" }, __esModule: { value: true } }) as Namespace;
}

export const isNamespace = (value: unknown): value is Namespace =>
  typeof value === "object" && (value as Record<symbol, unknown> | null)?.[Symbol.toStringTag] === "Module";

/** Gives `target` a live view of each name in `source` that it lacks, except "default". */
export function forwardNames(source: Namespace, target: Namespace): void {
  for (const name of Object.keys(source)) {
    if (name === "default" || Object.hasOwn(target, name)) continue;
    Object.defineProperty(target, name, { enumerable: true, configurable: true, get: () => source[name] });
  }
}

/** Lists the names in this order. They must be configurable. */
export function reorder(namespace: Namespace, names: readonly string[]): void {
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(namespace, name);
    if (descriptor && Reflect.deleteProperty(namespace, name)) Object.defineProperty(namespace, name, descriptor);
  }
}

/** Stands for an import while hoisted code, such as the factory of a module mock, runs before it. */
export function notYetImported(specifier: string): Namespace {
  return new Proxy(emptyNamespace(), {
    get(_, name) {
      throw new ReferenceError(
        `"${String(name)}" from "${specifier}" was read too early, by a module mock that runs before this file's ` +
          "imports. Import it inside the factory, or read it only in a function that the tests call later.",
      );
    },
  });
}

const views = [new WeakMap<object, Namespace>(), new WeakMap<object, Namespace>()] as const;

/**
 * What an `import` sees of CommonJS exports. To an ES module the default export is `module.exports`, as in Node.
 * `compiled` is for a file that TypeScript would turn into CommonJS: it heeds `__esModule`, and can call `import * as f`.
 */
export function viewOf(exports: unknown, compiled: boolean): Namespace {
  if (isNamespace(exports)) return exports;
  if (Object(exports) !== exports) return Object.assign(emptyNamespace(), { default: exports });
  const source = exports as Namespace;
  const known = views[compiled ? 1 : 0];
  const view = known.get(source) ?? createView(source, compiled);
  known.set(source, view);
  return view;
}

function createView(source: Namespace, compiled: boolean): Namespace {
  if (compiled && Object.hasOwn(source, "__esModule")) return source;
  if (compiled && typeof source === "function") {
    return new Proxy(source, {
      get: (target, key) => (key === "default" ? target : Reflect.get(target, key)),
      has: (target, key) => key === "default" || key in target,
    });
  }
  // The prototype supplies names that are inherited, or added later. A `then` among them would hijack `import()`.
  const view = Object.create("then" in source ? null : source, {
    default: { value: source, enumerable: true },
  }) as Namespace;
  if (!Array.isArray(source)) forwardNames(source, view);
  return view;
}
