import type { Node } from "oxc-parser";
import { namesIn } from "../../syntax/declarations.ts";
import { keyOf } from "../../syntax/nodes.ts";

/** What a name in an import or export statement refers to. */
export interface Alias {
  /** The module that it comes from; absent for a name of this file. */
  readonly specifier?: string | undefined;
  /** The dotted name there. It is empty for the whole module. */
  readonly path: readonly string[];
  readonly typeOnly: boolean;
}

interface Table {
  readonly locals: Map<string, (Node | Alias)[]>;
  readonly exports: Map<string, (Node | Alias)[]>;
  readonly stars: Alias[];
  /** What `export =` names. Its path is empty when that is any other expression. */
  assigned?: Alias;
}

/** A file, a namespace, a block or a list of type parameters: one level of the names that TypeScript looks up. */
export class SymbolTable {
  readonly file: string;
  /** It is in a declaration file or under `declare`, so nothing in it is compiled. */
  readonly ambient: boolean;
  readonly outer: SymbolTable | undefined;
  readonly statements: readonly Node[];
  #table: Table | undefined;

  constructor(file: string, statements: readonly Node[], ambient: boolean, outer?: SymbolTable) {
    this.file = file;
    this.statements = statements;
    this.ambient = ambient;
    this.outer = outer;
  }

  inner(statements: readonly Node[], ambient = false): SymbolTable {
    return new SymbolTable(this.file, statements, this.ambient || ambient, this);
  }

  get table(): Table {
    this.#table ??= tableOf(this.statements, this.ambient);
    return this.#table;
  }
}

/** `a.b.c` as its names, in a type or an expression. It is empty for anything else. */
export function pathOf(node: Node): string[] {
  if (node.type === "Identifier") return [node.name];
  const [left, name] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right.name]
      : node.type === "MemberExpression"
        ? [node.object, keyOf(node.property, node.computed)]
        : [];
  const start = left ? pathOf(left) : [];
  return start.length > 0 && name !== undefined ? [...start, name] : [];
}

function tableOf(statements: readonly Node[], ambient: boolean): Table {
  const table: Table = { locals: new Map(), exports: new Map(), stars: [] };
  const add = (names: Table["locals"], name: string, entry: Node | Alias) =>
    names.set(name, [...(names.get(name) ?? []), entry]);
  // Declarations export all that they declare, unless they list their exports.
  const exportsAll = ambient && !statements.some(listsExports);
  for (const statement of statements) {
    const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
    const node = (isExport && statement.declaration) || statement;
    const declared = declaredBy(node);
    for (const [name, entry] of declared) {
      add(table.locals, name, entry);
      const isExported = statement.type === "ExportNamedDeclaration" || (exportsAll && "type" in entry);
      if (isExported) add(table.exports, name, entry);
    }
    if (statement.type === "ExportDefaultDeclaration") {
      const path = declared[0] ? [declared[0][0]] : pathOf(node);
      add(table.exports, "default", path.length > 0 ? { path, typeOnly: false } : node);
    } else if (statement.type === "TSExportAssignment") {
      table.assigned = { path: pathOf(statement.expression), typeOnly: false };
    } else if (statement.type === "ExportAllDeclaration") {
      const alias = { specifier: statement.source.value, path: [], typeOnly: statement.exportKind === "type" };
      if (statement.exported) add(table.exports, nameOf(statement.exported), alias);
      else table.stars.push(alias);
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const { local, exported, exportKind } of statement.specifiers) {
        const typeOnly = statement.exportKind === "type" || exportKind === "type";
        add(table.exports, nameOf(exported), { specifier: statement.source?.value, path: [nameOf(local)], typeOnly });
      }
    }
  }
  return table;
}

/** The name in an import or export specifier, which may be written as a string. */
export const nameOf = (node: Node): string => keyOf(node, false) ?? "";

function listsExports(node: Node): boolean {
  if (node.type === "ExportDefaultDeclaration") return node.declaration.type === "Identifier";
  return node.type === "TSExportAssignment" || (node.type === "ExportNamedDeclaration" && !node.declaration);
}

function declaredBy(node: Node): [name: string, entry: Node | Alias][] {
  switch (node.type) {
    case "ImportDeclaration":
      return node.specifiers.map((entry) => {
        const isNamed = entry.type === "ImportSpecifier";
        const path = isNamed ? [nameOf(entry.imported)] : entry.type === "ImportDefaultSpecifier" ? ["default"] : [];
        const typeOnly = node.importKind === "type" || (isNamed && entry.importKind === "type");
        return [entry.local.name, { specifier: node.source.value, path, typeOnly }];
      });
    case "TSImportEqualsDeclaration": {
      const target = node.moduleReference;
      const specifier = target.type === "TSExternalModuleReference" ? target.expression.value : undefined;
      return [[node.id.name, { specifier, path: pathOf(target), typeOnly: node.importKind === "type" }]];
    }
    case "VariableDeclaration":
      return node.declarations.flatMap((each) => namesIn(each.id).map((name): [string, Node] => [name, each]));
    case "TSModuleDeclaration": {
      const [name] = node.kind === "global" ? [] : pathOf(node.id);
      return name === undefined ? [] : [[name, node]];
    }
    case "TSTypeParameter":
      return [[node.name.name, node]];
    case "ClassDeclaration":
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSEnumDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return node.id ? [[node.id.name, node]] : [];
    default:
      return [];
  }
}

/** The statements of a namespace declaration. `namespace A.B {}` holds just an exported namespace B. */
export function statementsOf(node: Extract<Node, { type: "TSModuleDeclaration" }>): readonly Node[] {
  if (node.id.type !== "TSQualifiedName") return node.body?.body ?? [];
  const declaration = { ...node, id: withoutFirst(node.id) };
  return [{ type: "ExportNamedDeclaration", declaration, specifiers: [] } as unknown as Node];
}

function withoutFirst(name: Extract<Node, { type: "TSQualifiedName" }>): Node {
  return name.left.type === "TSQualifiedName" ? ({ ...name, left: withoutFirst(name.left) } as Node) : name.right;
}
