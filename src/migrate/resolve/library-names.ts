import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Node as Syntax } from "oxc-parser";
import { childrenOf } from "../../syntax/nodes.ts";
import { LIBRARY_NAMES_FILE, SOURCE_FOLDER } from "../assets.ts";
import { LIBRARY_PACKAGES } from "../mappings/libraries.ts";
import { Modules, nameOfKey } from "./modules.ts";

/** What one entry point offers. `members` has the members of all its classes, interfaces and objects. */
export type LibraryNames = Record<"values" | "types" | "generics" | "members", string[]>;

/** Reads the names from specular's own sources, so that a test is never converted to use one that is not there. */
export function readLibraryNames(checkout: string): Record<string, LibraryNames> {
  const modules = new Modules(checkout);
  const { exports } = JSON.parse(readFileSync(join(checkout, "deno.json"), "utf8"));
  const entries = [...new Set(LIBRARY_PACKAGES.map(([, module]) => module))].filter((module) =>
    module.startsWith("specular/"),
  );
  return Object.fromEntries(
    entries.map((module) => [module, namesIn(modules, join(checkout, exports[module.replace("specular", ".")]))]),
  );
}

function namesIn(modules: Modules, entry: string): LibraryNames {
  const names = {
    values: new Set<string>(),
    types: new Set<string>(),
    generics: new Set<string>(),
    members: new Set<string>(),
  };
  const folder = dirname(entry);
  const files = new Set(
    (readdirSync(folder, { recursive: true }) as string[])
      .filter((name) => /(?<!\.test|test-support)\.ts$/.test(name))
      .map((name) => join(folder, name)),
  );
  for (const name of new Set(
    [...modules.filesBehind(entry)].flatMap((file) => [...modules.scopeOf(file).exported.keys()]),
  )) {
    const declaration = modules.exportOf(entry, name);
    if (declaration) files.add(declaration.scope.file);
    for (const node of declaration?.nodes ?? []) {
      if (!/Interface|Alias/.test(node.type)) names.values.add(name);
      if (/Interface|Alias|Class/.test(node.type))
        names["typeParameters" in node && node.typeParameters ? "generics" : "types"].add(name);
    }
  }
  const visit = (node: Syntax): void => {
    const isMember = /^(?:TS(?:Abstract)?)?(?:Method|Property)/.test(node.type) && "key" in node;
    const name = isMember ? nameOfKey(node.key as Syntax) : undefined;
    if (name) names.members.add(name);
    // The constants of Java's enums are strings.
    if (node.type === "Literal" && /^[A-Z]\w*$/.test(String(node.value))) names.members.add(String(node.value));
    childrenOf(node).forEach(visit);
  };
  for (const file of files) {
    modules.scopeOf(file).statements.forEach(visit);
    // An object of static methods may be a whole module.
    for (const name of modules.scopeOf(file).exported.keys()) names.members.add(name);
  }
  return Object.fromEntries(Object.entries(names).map(([kind, set]) => [kind, [...set].sort()])) as LibraryNames;
}

let known: Record<string, LibraryNames> | undefined;

/** The build has read the names already. */
export function libraryNames(): Record<string, LibraryNames> {
  known ??= SOURCE_FOLDER ? readLibraryNames(SOURCE_FOLDER) : JSON.parse(readFileSync(LIBRARY_NAMES_FILE, "utf8"));
  return known as Record<string, LibraryNames>;
}
