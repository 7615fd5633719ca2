import { isBuiltin } from "node:module";
import type { Node } from "oxc-parser";
import { childrenOf } from "../../syntax/nodes.ts";
import type { Consulted, DeclarationIndex, Lookup } from "./declaration-index.ts";
import { type Alias, nameOf, SymbolTable, statementsOf } from "./symbol-table.ts";

/** One declaration of a name. A name may have several, such as an interface and a constant. */
export interface Declared {
  /** Absent for a whole module. */
  readonly node?: Node | undefined;
  /** Where it stands; for a whole module, that module. */
  readonly namespace: SymbolTable;
  /** For a member of an enum. */
  readonly owner?: Declared | undefined;
  /** It was reached through `import type` or `export type`. */
  readonly typeOnly?: boolean | undefined;
}

/** `undefined` when the declarations cannot be found, as for a package without types. Empty when there are none. */
export type Found = readonly Declared[] | undefined;

export type Meaning = "type" | "value";

/** Aliases that go on for longer than this are circular. */
const MAX_ALIASES = 100;

/** Specular's own modules are served by the running copy, which an installed copy may not describe. */
const OWN_MODULE = /^(?:npm:)?specular(?:[@/]|$)/;

/** Looks up the names in one file as TypeScript does, and remembers which other files that took. */
export class Symbols {
  readonly top: SymbolTable;
  readonly #index: DeclarationIndex;
  readonly #lookups: Lookup[] = [];
  #depth = 0;

  constructor(index: DeclarationIndex, file: string, statements: readonly Node[] = []) {
    this.#index = index;
    this.top = new SymbolTable(file, statements, false);
  }

  get consulted(): Consulted[] {
    const distinct = new Map(this.#lookups.map((lookup) => [lookup.join("\0"), lookup]));
    return Array.from(distinct.values(), (lookup) => [...lookup, this.#index.checksumOf(lookup)]);
  }

  /** The names in scope at an offset of the file. */
  namespaceAt(offset: number): SymbolTable {
    let namespace = this.top;
    const holds = (node: Node) => node.start <= offset && offset < node.end;
    for (let node = this.top.statements.find(holds); node; node = childrenOf(node).find(holds)) {
      if ("typeParameters" in node && node.typeParameters) namespace = namespace.inner(node.typeParameters.params);
      if (/^(?:BlockStatement|TSModuleBlock|StaticBlock)$/.test(node.type))
        namespace = namespace.inner(childrenOf(node));
    }
    return namespace;
  }

  /** What a dotted name means. Without a `meaning`, the innermost declarations of its first name count. */
  resolve([first = "", ...rest]: readonly string[], from: SymbolTable, meaning?: Meaning): Found {
    for (let namespace: SymbolTable | undefined = from; namespace; namespace = namespace.outer) {
      const entries = namespace.table.locals.get(first);
      if (!entries) continue;
      const owners = this.#follow(entries, namespace);
      // `Express.Multer` is in a namespace, although a nearer name may be an interface `Express`.
      if (rest.length > 0 && owners?.length && owners.every(({ node }) => node && isOnlyType(node))) continue;
      const found = this.#members(owners, rest);
      const isAlias = entries.some((entry) => "path" in entry);
      if (isAlias || !meaning || !found || found.some((each) => hasMeaning(each, meaning))) return found;
    }
    if (first in globalThis || LIBRARY_TYPES.has(first)) return undefined;
    const found = this.#ambient(first).flatMap((each) => this.#follow(each.table.locals.get(first) ?? [], each) ?? []);
    return found.length > 0 ? this.#members(found, rest) : undefined;
  }

  /** What a module exports under a dotted name. */
  imported(specifier: string, path: readonly string[], from: SymbolTable = this.top): Found {
    return this.#follow([{ specifier, path, typeOnly: false }], from);
  }

  /** False if no name that the file imports from this module can lead to a `const enum`. */
  mayImportConstEnum(specifier: string): boolean {
    if (isBuiltin(specifier) || OWN_MODULE.test(specifier)) return false;
    const [file] = this.#consult(["module", specifier, this.top.file]);
    return file === undefined || this.#index.mayExportConstEnum(file);
  }

  #follow(entries: readonly (Node | Alias)[], namespace: SymbolTable): Found {
    const found: Declared[] = [];
    for (const entry of entries) {
      const targets = "path" in entry ? this.#target(entry, namespace) : [{ node: entry, namespace }];
      if (!targets) return undefined;
      found.push(...targets);
    }
    return found;
  }

  #target({ specifier, path, typeOnly }: Alias, namespace: SymbolTable): Found {
    if (this.#depth > MAX_ALIASES) return undefined;
    this.#depth++;
    const found =
      specifier === undefined
        ? this.resolve(path, namespace)
        : this.#members(this.#module(specifier, namespace.file), path);
    this.#depth--;
    return typeOnly ? found?.map((each) => ({ ...each, typeOnly })) : found;
  }

  /** A module, or what its `export =` names. */
  #module(specifier: string, from: string): Found {
    const modules = this.#namespacesOf(specifier, from);
    const owner = modules.find(({ table }) => table.assigned);
    if (!owner?.table.assigned) return modules.length > 0 ? modules.map((namespace) => ({ namespace })) : undefined;
    const found = owner.table.assigned.path.length > 0 ? this.#target(owner.table.assigned, owner) : undefined;
    return found && [...found, { namespace: owner }];
  }

  #namespacesOf(specifier: string, from: string): SymbolTable[] {
    if (OWN_MODULE.test(specifier)) return [];
    const [file] = this.#consult(["module", specifier, from]);
    const declared = file === undefined ? this.#ambient(specifier, specifier) : this.#index.ambientIn(file, specifier);
    return file === undefined || declared.length > 0 ? declared : [this.#index.moduleAt(file)];
  }

  #ambient(word: string, specifier?: string): SymbolTable[] {
    return this.#consult(["ambient", word, this.top.file]).flatMap((file) => this.#index.ambientIn(file, specifier));
  }

  #consult(lookup: Lookup): readonly string[] {
    this.#lookups.push(lookup);
    return this.#index.filesOf(lookup);
  }

  #members(start: Found, path: readonly string[]): Found {
    let found = start;
    for (const name of path) {
      if (!found) break;
      const owners = found;
      const members = owners.map((owner) => this.#member(owner, name, owners));
      const known = members.flatMap((each, at) =>
        (each ?? []).map((member) => (owners[at]?.typeOnly ? { ...member, typeOnly: true } : member)),
      );
      found = known.length === 0 && members.includes(undefined) ? undefined : known;
    }
    return found;
  }

  #member(owner: Declared, name: string, merged: readonly Declared[]): Found {
    const { node, namespace } = owner;
    if (!node && namespace.table.assigned) return name === "default" ? merged.filter((each) => each.node) : undefined;
    if (!node) return this.#exported(namespace, name, new Set());
    if (node.type === "TSModuleDeclaration")
      return this.#exported(namespace.inner(statementsOf(node), node.declare), name, new Set());
    if (node.type !== "TSEnumDeclaration") return hasMeaning(owner, "value") ? undefined : [];
    return node.body.members.filter(({ id }) => nameOf(id) === name).map((node) => ({ node, namespace, owner }));
  }

  #exported(namespace: SymbolTable, name: string, seen: Set<SymbolTable>): Found {
    const { exports, stars, assigned } = namespace.table;
    const own = exports.get(name);
    if (own) return this.#follow(own, namespace);
    if (seen.has(namespace)) return [];
    seen.add(namespace);
    if (assigned)
      return this.#members(assigned.path.length > 0 ? this.#target(assigned, namespace) : undefined, [name]);
    // A file without exports may be CommonJS, and the default of a declaration file may be the whole module.
    let isKnown = exports.size + stars.length > 0 && !(name === "default" && namespace.ambient);
    const start = this.#lookups.length;
    for (const { specifier = "", typeOnly } of name === "default" ? [] : stars) {
      const mark = this.#lookups.length;
      const answers = this.#namespacesOf(specifier, namespace.file).map((each) => this.#exported(each, name, seen));
      const found = answers.flatMap((each) => each ?? []);
      isKnown &&= answers.length > 0 && !answers.includes(undefined);
      if (found.length === 0) continue;
      // Two modules cannot both supply the name, so those that lack it need not be watched.
      this.#lookups.splice(start, mark - start);
      return typeOnly ? found.map((each) => ({ ...each, typeOnly })) : found;
    }
    return isKnown ? [] : undefined;
  }
}

/** The everyday types of TypeScript's own library, which are not worth a search of the project. */
const LIBRARY_TYPES = new Set(
  `Awaited Capitalize Exclude Extract InstanceType Iterable AsyncIterable Lowercase NonNullable Omit Parameters Partial Pick
  PromiseLike Readonly ReadonlyArray ReadonlyMap ReadonlySet Record Required ReturnType Uncapitalize Uppercase`.split(
    /\s+/,
  ),
);

export function hasMeaning({ node }: Declared, meaning: Meaning): boolean {
  if (meaning === "value") return !node || isValue(node);
  return /^(?:ClassDeclaration|TS(?:Enum|Interface|TypeAlias)Declaration|TSEnumMember|TSTypeParameter)$/.test(
    node?.type ?? "",
  );
}

const isOnlyType = ({ type }: Node) => type === "TSInterfaceDeclaration" || type === "TSTypeAliasDeclaration";

/** A namespace is a value only if it holds one. */
export function isValue(node: Node): boolean {
  switch (node.type) {
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSTypeParameter":
      return false;
    case "TSModuleDeclaration":
      return statementsOf(node).some((each) => each.type !== "TSImportEqualsDeclaration" && isValue(each));
    case "ExportNamedDeclaration":
      return node.declaration ? isValue(node.declaration) : node.exportKind !== "type" && node.specifiers.length > 0;
    default:
      return true;
  }
}
