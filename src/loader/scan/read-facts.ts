import type { Node, Program } from "oxc-parser";
import { Scope } from "../../explain/rewrite/bindings.ts";
import { childrenOf, keyOf, unwrapped } from "../../syntax/nodes.ts";
import { ALL, type FileFacts, type ImportFact, type ReExportFact, WATCHED_GLOBALS } from "./facts.ts";

export function factsOf(program: Program): FileFacts {
  const imports: (ImportFact & { variable: string | undefined })[] = [];
  const reExports: ReExportFact[] = [];
  const globals = new Set<string>();
  let hasExports = program.body.some(({ type }) => /^(?:Export|TSExportAssignment)/.test(type));
  /** The members that are taken from each name, in case it holds a module. Its scope does not count. */
  const members = new Map<string, Set<string>>();
  const take = (source: Node | undefined, names: string[], variable?: string) => {
    const specifier = source && keyOf(source, true);
    if (specifier !== undefined) imports.push({ specifier, names, variable });
  };

  for (const node of program.body) {
    if (node.type === "ImportDeclaration" && node.importKind !== "type") {
      const entries = node.specifiers.filter((entry) => !("importKind" in entry && entry.importKind === "type"));
      const names = entries.flatMap((entry) => {
        if (entry.type === "ImportNamespaceSpecifier") return [];
        return entry.type === "ImportSpecifier" ? (keyOf(entry.imported, false) ?? []) : "default";
      });
      const whole = entries.find(({ type }) => type === "ImportNamespaceSpecifier");
      if (entries.length > 0 || node.specifiers.length === 0) take(node.source, names, whole?.local.name);
    } else if (node.type === "TSImportEqualsDeclaration" && node.importKind !== "type") {
      const target = node.moduleReference;
      if (target.type === "TSExternalModuleReference") take(target.expression, [], node.id.name);
    } else reExports.push(...reExportsOf(node));
  }

  /** `user` is the nearest node above that does something with the value. */
  const visit = (node: Node, user: Node, outer: Scope): void => {
    if (node.type === "Identifier") {
      const member = memberTaken(user, node);
      const taken = members.get(node.name) ?? new Set();
      for (const each of namesTaken(user, node)) taken.add(each);
      members.set(node.name, taken);
      if (node.name === "exports" || (node.name === "module" && member === "exports")) hasExports = true;
      const name = node.name === "Deno" ? `Deno.${member}` : node.name;
      const isTypeTest = user.type === "UnaryExpression" && user.operator === "typeof";
      if (WATCHED_GLOBALS.has(name) && !isTypeTest && !globals.has(name) && !outer.declarationOf(node.name))
        globals.add(name);
    } else if (node.type === "ImportExpression" || isRequire(node)) {
      const source = node.type === "ImportExpression" ? node.source : node.arguments[0];
      const variable = user.type === "VariableDeclarator" && user.id.type === "Identifier" ? user.id.name : undefined;
      take(source, variable === undefined ? namesTaken(user, node) : [], variable);
    }
    const scope = outer.inside(node);
    const passesValueOn = node.type === "AwaitExpression" || unwrapped(node) !== node;
    for (const child of valuesIn(node)) visit(child, passesValueOn ? user : node, scope);
  };
  visit(program, program, new Scope(program, undefined, new Set()));

  const complete = imports.map(({ specifier, names, variable = "" }) => ({
    specifier,
    names: [...new Set([...names, ...(members.get(variable) ?? [])])],
  }));
  return { imports: complete, reExports, globals: [...globals], hasExports };
}

function reExportsOf(node: Node): ReExportFact[] {
  if (node.type !== "ExportAllDeclaration" && node.type !== "ExportNamedDeclaration") return [];
  if (!node.source || node.exportKind === "type") return [];
  const specifier = node.source.value;
  const nameOf = (name: Node | null) => (name && keyOf(name, false)) ?? ALL;
  if (node.type === "ExportAllDeclaration") return [{ specifier, imported: ALL, exported: nameOf(node.exported) }];
  return node.specifiers
    .filter(({ exportKind }) => exportKind !== "type")
    .map(({ local, exported }) => ({ specifier, imported: nameOf(local), exported: nameOf(exported) }));
}

function isRequire(node: Node): node is Node & { type: "CallExpression" } {
  return node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
}

/** The children that are evaluated, without those that only name a property, a label or a type. */
function valuesIn(node: Node): Node[] {
  if (NO_VALUES.has(node.type) || (node.type === "ExportNamedDeclaration" && node.source)) return [];
  if (node.type === "ExportSpecifier") return [node.local];
  if (node.type === "LabeledStatement") return [node.body];
  if (node.type === "TSEnumMember") return node.initializer ? [node.initializer] : [];
  if (node.type === "VariableDeclarator" && node.id.type === "Identifier") return node.init ? [node.init] : [];
  if (!("computed" in node) || node.computed) return childrenOf(node);
  const name = "property" in node ? node.property : "key" in node ? node.key : undefined;
  const children = childrenOf(node);
  return children.filter((_, index) => index !== children.indexOf(name as Node));
}

const NO_VALUES = new Set([
  "ImportDeclaration",
  "TSImportEqualsDeclaration",
  "ExportAllDeclaration",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TSDeclareFunction",
  "TSEmptyBodyFunctionExpression",
  "TSIndexSignature",
  "TSClassImplements",
  "BreakStatement",
  "ContinueStatement",
]);

function memberTaken(user: Node, value: Node): string | undefined {
  const isObject = user.type === "MemberExpression" && value.end <= user.object.end;
  return isObject ? keyOf(user.property, user.computed) : undefined;
}

/** The exports that a use of a whole module takes. */
function namesTaken(user: Node, value: Node): string[] {
  if (user.type === "ExpressionStatement") return [];
  if (user.type === "VariableDeclarator" && user.id.type === "ObjectPattern")
    return user.id.properties.map((entry) => (entry.type === "Property" && keyOf(entry.key, entry.computed)) || ALL);
  const member = memberTaken(user, value);
  return [member === undefined || (member === "then" && value.type === "ImportExpression") ? ALL : member];
}
