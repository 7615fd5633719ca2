import { list, quoted } from "./code.ts";

/** The module of the functions that are written beside the output. */
export const HELPERS = "#helpers";
/** Stands for no module: the name is one that we make up, and it must not hide one of the user's. */
const LOCAL = "#local";

/** The code of all files is held at once, so a reference has a number in place of its module's long path. */
const numbers = new Map<string, number>();
const modulesByNumber: string[] = [];

/** A name that another module exports. It gets its import, and a name that is free, when the file is printed. */
export function reference(module: string, name: string, use: "value" | "type" = "value"): string {
  if (!numbers.has(module)) numbers.set(module, modulesByNumber.push(module) - 1);
  return `\x10${numbers.get(module)}\x12${name}\x12${use.charAt(0)}\x11`;
}

export const helper = (name: string, use: "value" | "type" = "value"): string => reference(HELPERS, name, use);

export const local = (name: string): string => reference(LOCAL, name);

const REFERENCE = /\cP([^\cR]*)\cR([^\cR]*)\cR(\w+)\cQ/g;

export interface Linked {
  readonly code: string;
  readonly imports: readonly string[];
  readonly helpers: readonly string[];
}

interface Imported {
  readonly alias: string;
  isValue: boolean;
}

/** Replaces the references of the module `self`, which declares the names `taken`, and makes its imports. */
export function link(
  code: string,
  self: string,
  taken: ReadonlySet<string>,
  specifierOf: (module: string) => string,
): Linked {
  const modules = new Map<string, Map<string, Imported>>();
  const used = new Set(taken);
  const linked = code.replace(REFERENCE, (_, number: string, name: string, use: string) => {
    const module = modulesByNumber[Number(number)] as string;
    if (module === self) return name;
    const names = modules.get(module) ?? new Map<string, Imported>();
    modules.set(module, names);
    const imported = names.get(name) ?? { alias: freeName(module, name, used), isValue: false };
    names.set(name, imported);
    imported.isValue ||= use === "v";
    return imported.alias;
  });
  modules.delete(LOCAL);
  const imports = [...modules]
    .map(([module, names]) => ({ specifier: specifierOf(module), names }))
    .sort((a, b) => Number(a.specifier[0] === ".") - Number(b.specifier[0] === ".") || byName(a.specifier, b.specifier))
    .map(({ specifier, names }) => importOf(specifier, names));
  return { code: linked, imports, helpers: [...(modules.get(HELPERS)?.keys() ?? [])] };
}

const byName = (a: string, b: string): number => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);

function freeName(module: string, name: string, used: Set<string>): string {
  const library = module === HELPERS ? "java" : /^specular\/(\w+)$/.exec(module)?.[1];
  const wanted = name.replace(/^default /, "");
  let alias = wanted;
  if (used.has(alias) && library) alias = library + wanted.charAt(0).toUpperCase() + wanted.slice(1);
  for (let count = 2; used.has(alias); count++) alias = wanted + count;
  used.add(alias);
  return alias;
}

function importOf(specifier: string, names: ReadonlyMap<string, Imported>): string {
  const onlyTypes = [...names.values()].every(({ isValue }) => !isValue);
  const items = [...names]
    .sort(([a], [b]) => byName(a, b))
    .map(([name, { alias, isValue }]) => {
      // "default Cart" is a default export that we call Cart.
      const [exported] = name.split(" ");
      return `${isValue || onlyTypes ? "" : "type "}${exported}${alias === exported ? "" : ` as ${alias}`}`;
    });
  return `import ${onlyTypes ? "type " : ""}${list("{", items, "}")} from ${quoted(specifier)};`;
}
