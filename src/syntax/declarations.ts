import type { Node, VariableDeclaration } from "oxc-parser";
import { childrenOf, isFunction, keyOf } from "./nodes.ts";

/** What a declaration says about a name's value. It is empty when it says nothing. */
export interface Declaration {
  /** The module that it is imported from. */
  readonly specifier?: Node;
  /** The expression that it starts as. */
  readonly value?: Node;
  /** Set when it is only this property of the module or value. */
  readonly key?: string;
  readonly isConstant?: boolean;
  readonly isEnum?: boolean;
  /** The function, class, enum or namespace that it declares. */
  readonly node?: Node;
}

type Declare = (name: string, declaration?: Declaration) => void;

const SCOPES =
  /^(?:BlockStatement|StaticBlock|TSModuleBlock|For(?:In|Of)?Statement|SwitchStatement|CatchClause|ClassExpression|WithStatement)$/;

export function isScope(node: Node): boolean {
  return isFunction(node) || SCOPES.test(node.type);
}

/** The names that a scope declares itself. */
export function declarationsIn(scope: Node): ReadonlyMap<string, Declaration> {
  const found = new Map<string, Declaration>();
  const declare: Declare = (name, declaration = {}) => found.set(name, found.has(name) ? {} : declaration);
  const declareAll = (pattern: Node | null | undefined) => {
    for (const name of pattern ? namesIn(pattern) : []) declare(name);
  };
  if (isFunction(scope)) {
    scope.params.forEach(declareAll);
    if (scope.type === "FunctionExpression") declareAll(scope.id);
  } else if (scope.type === "CatchClause") declareAll(scope.param);
  else if (scope.type === "ClassExpression") declareAll(scope.id);
  else if (scope.type === "SwitchStatement")
    for (const child of scope.cases.flatMap((branch) => branch.consequent)) declareLexical(child, declare);
  else for (const child of childrenOf(scope)) declareLexical(child, declare);

  const holdsVars = isFunction(scope) || /^(?:Program|StaticBlock|TSModuleBlock)$/.test(scope.type);
  if (holdsVars) for (const child of childrenOf(scope)) declareVars(child, declare);
  return found;
}

function declareLexical(node: Node, declare: Declare): void {
  switch (node.type) {
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      if (node.declaration) declareLexical(node.declaration, declare);
      break;
    case "ImportDeclaration":
      for (const entry of node.specifiers) {
        const key = entry.type === "ImportSpecifier" ? keyOf(entry.imported, false) : "default";
        const isWhole = entry.type === "ImportNamespaceSpecifier";
        declare(entry.local.name, { specifier: node.source, isConstant: true, ...(!isWhole && { key }) });
      }
      break;
    case "TSImportEqualsDeclaration": {
      const target = node.moduleReference;
      declare(node.id.name, target.type === "TSExternalModuleReference" ? { specifier: target.expression } : {});
      break;
    }
    case "VariableDeclaration":
      if (node.kind !== "var") declareVariables(node, declare);
      break;
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
      if (node.id?.type === "Identifier") declare(node.id.name, { node, isEnum: node.type === "TSEnumDeclaration" });
  }
}

/** `var` belongs to the whole function, however deep the statement. */
function declareVars(node: Node, declare: Declare): void {
  if (node.type === "VariableDeclaration") {
    if (node.kind === "var") declareVariables(node, declare);
  } else if (/Statement$|^(?:SwitchCase|CatchClause|ExportNamedDeclaration)$/.test(node.type))
    for (const child of childrenOf(node)) declareVars(child, declare);
}

function declareVariables({ kind, declarations }: VariableDeclaration, declare: Declare): void {
  for (const { id, init } of declarations) {
    const known = init ? { value: init, isConstant: kind === "const" } : {};
    if (id.type === "Identifier") declare(id.name, known);
    else if (id.type !== "ObjectPattern") for (const name of namesIn(id)) declare(name);
    else
      for (const entry of id.properties) {
        const isPlain = entry.type === "Property" && entry.value.type === "Identifier";
        const key = isPlain ? keyOf(entry.key, entry.computed) : undefined;
        for (const name of namesIn(entry)) declare(name, key === undefined ? {} : { ...known, key });
      }
  }
}

/** The names that a pattern binds or assigns to. */
export function namesIn(pattern: Node): string[] {
  switch (pattern.type) {
    case "Identifier":
      return [pattern.name];
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "Property":
      return namesIn(pattern.value);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    case "MemberExpression":
      return [];
    default:
      return childrenOf(pattern).flatMap(namesIn);
  }
}
