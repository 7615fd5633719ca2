import type { ImportedName } from "../compile/compiled-file.ts";
import type { CommonJsEmit } from "../resolve/emit.ts";
import { isNamespace, type Namespace } from "./namespace.ts";

// How the CommonJS that tsc emits sees the modules that it imports, and passes their exports on.

/** Whether `default` already is the module's default export. Not every runtime flags an ES module that is required. */
const hasOwnDefault = (exports: unknown): boolean =>
  Boolean((exports as Namespace | null | undefined)?.__esModule) || (isNamespace(exports) && "default" in exports);

/** What an import statement that uses these names reads them from. */
export function bindingOf(
  exports: unknown,
  names: readonly Pick<ImportedName, "name">[],
  interop: CommonJsEmit["interop"],
): unknown {
  const wantsDefault = names.some(({ name }) => name === "default");
  // Without the option tsc refuses a default import of a module that has none, so allowing one contradicts no build.
  const applies = interop ?? (wantsDefault && !("default" in Object(exports)));
  if (!applies || hasOwnDefault(exports)) return exports;
  if (wantsDefault && names.every(({ name }) => name === "default")) return { default: exports };
  if (!wantsDefault && !names.some(({ name }) => name === "*")) return exports;
  if (interop === "babel") return copyOf(exports);
  const view: Namespace = {};
  for (const name of Object.getOwnPropertyNames(exports ?? {}))
    if (name !== "default") forward(exports as Namespace, view, name);
  return Object.defineProperty(view, "default", { enumerable: true, value: exports });
}

/** Babel copies the exports, so a test can spy on the copy. */
function copyOf(exports: unknown): Namespace {
  const copy: Namespace = { default: exports };
  for (const name of Object(exports) === exports ? Object.keys(exports as object) : []) {
    const own = Object.getOwnPropertyDescriptor(exports, name);
    if (name === "default") continue;
    if (own?.get || own?.set) Object.defineProperty(copy, name, own);
    else copy[name] = own?.value;
  }
  return copy;
}

/** Carries out `export * from`. Only the names that the module has by now are passed on. */
export function exportAll(source: unknown, target: Namespace): void {
  for (const name in source as Namespace)
    if (name !== "default" && !Object.hasOwn(target, name)) forward(source as Namespace, target, name);
}

/** Carries out `export { name as exportedAs } from`, and `export * as exportedAs from`. */
export function exportAgain(
  source: unknown,
  target: Namespace,
  { name, exportedAs = name }: ImportedName,
  interop: CommonJsEmit["interop"],
): void {
  const binding = bindingOf(source, [{ name }], interop) as Namespace;
  if (name === "*") target[exportedAs] = binding;
  else Object.defineProperty(target, exportedAs, { enumerable: true, get: () => binding[name] });
}

function forward(source: Namespace, target: Namespace, name: string): void {
  const own = Object.getOwnPropertyDescriptor(source, name);
  const isFixed = own && ("get" in own ? source.__esModule : !own.writable && !own.configurable);
  Object.defineProperty(target, name, isFixed ? own : { enumerable: true, get: () => source[name] });
}
