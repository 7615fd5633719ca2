import type { Class, Node, Program } from "oxc-parser";
import { isScope } from "../../syntax/declarations.ts";
import { childrenOf, isFunction, keyOf, unwrapped } from "../../syntax/nodes.ts";
import {
  ALL,
  type ClassFact,
  type FileFacts,
  type ImportedValue,
  type ImportFact,
  type Value,
  WATCHED_ANNOTATIONS,
  WATCHED_GLOBALS,
  WATCHED_OPTIONS,
  type WatchedOption,
} from "./facts.ts";
import { exportsOf } from "./read-exports.ts";
import { isRequire, type Scope, ValueReader } from "./read-values.ts";

export function factsOf(program: Program): FileFacts {
  return new FactReader(program).read();
}

/** One import. `variable` is the name that holds the whole module, and `locals` are the names of single exports. */
interface Import extends ImportFact {
  readonly variable?: string | undefined;
  readonly locals?: ReadonlyMap<string, string>;
}

/** The members that are taken from each name, in case it holds a module. Its scope does not count. */
type MembersByName = Map<string, Set<string>>;

/** Walks a file once. It reads values only afterwards, when it knows which constants the file changes. */
class FactReader {
  readonly #values = new ValueReader();
  readonly #imports: Import[] = [];
  readonly #members: MembersByName = new Map();
  /** The same, without the places that only name a decorator or an export. */
  readonly #usedMembers: MembersByName = new Map();
  /** The names at such places. */
  readonly #onlyNamed = new Set<Node>();
  readonly #globals = new Set<string>();
  readonly #annotationNames = new Set<string>();
  readonly #classes: [node: Class, scope: Scope][] = [];
  readonly #topLevelCallees: [callee: Node, scope: Scope][] = [];
  readonly #options: [name: WatchedOption, value: Node, scope: Scope][] = [];
  #hasCommonJsExports = false;

  constructor(private readonly program: Program) {}

  read(): FileFacts {
    const { program } = this;
    const scope = { node: program, outer: undefined };
    for (const node of program.body) this.#readImport(node);
    this.#visit(program, program, scope);

    const withMembers = (names: readonly string[], variable: string | undefined, members: MembersByName) => [
      ...new Set([...names, ...(members.get(variable ?? "") ?? [])]),
    ];
    const imports = this.#imports.map(({ specifier, names, variable }) => ({
      specifier,
      names: withMembers(names, variable, this.#members),
    }));
    const uses = this.#imports.map(({ specifier, names, variable, locals }) => {
      const used = locals && [...locals].flatMap(([local, name]) => (this.#usedMembers.has(local) ? name : []));
      return { specifier, names: withMembers(used ?? names, variable, this.#usedMembers) };
    });
    for (const name of imports.flatMap(({ names }) => names)) this.#noteAnnotationName(name);
    const options: Partial<Record<WatchedOption, Value[]>> = {};
    for (const [name, node, scope] of this.#options) {
      options[name] ??= [];
      options[name].push(this.#values.valueOf(node, scope));
    }
    const { exports, reExports } = exportsOf(program, (node) => this.#values.valueOf(node, scope));
    return {
      imports,
      uses: uses.filter(({ names }) => names.length > 0),
      reExports,
      globals: [...this.#globals],
      hasExports: this.#hasCommonJsExports || program.body.some(({ type }) => type.startsWith("Export")),
      exports: this.#hasCommonJsExports ? { ...exports, [ALL]: null } : exports,
      classes: this.#classes.map(([node, scope]) => this.#classFact(node, scope)),
      topLevelCalls: this.#topLevelCalls(),
      options,
      annotationNames: [...this.#annotationNames],
    };
  }

  #readImport(node: Node): void {
    if (node.type === "TSImportEqualsDeclaration" && node.importKind !== "type") {
      const target = node.moduleReference;
      if (target.type === "TSExternalModuleReference") this.#addImport(target.expression, [], node.id.name);
    }
    if (node.type !== "ImportDeclaration" || node.importKind === "type") return;
    const entries = node.specifiers.filter((entry) => !("importKind" in entry && entry.importKind === "type"));
    if (entries.length === 0 && node.specifiers.length > 0) return;
    const locals = new Map<string, string>();
    let variable: string | undefined;
    for (const entry of entries) {
      if (entry.type === "ImportNamespaceSpecifier") variable = entry.local.name;
      else
        locals.set(entry.local.name, (entry.type === "ImportSpecifier" && keyOf(entry.imported, false)) || "default");
    }
    this.#imports.push({ specifier: node.source.value, names: [...locals.values()], variable, locals });
  }

  #addImport(source: Node | undefined, names: string[], variable: string | undefined): void {
    const specifier = source && keyOf(source, true);
    if (specifier !== undefined) this.#imports.push({ specifier, names, variable });
  }

  /** `user` is the nearest node above that does something with the value. */
  #visit(node: Node, user: Node, outer: Scope): void {
    this.#note(node, user, outer);
    const scope = isScope(node) ? { node, outer } : outer;
    const passesValueOn = node.type === "AwaitExpression" || unwrapped(node) !== node;
    for (const child of valuesIn(node)) this.#visit(child, passesValueOn ? user : node, scope);
  }

  #note(node: Node, user: Node, scope: Scope): void {
    switch (node.type) {
      case "Identifier":
        this.#noteName(node, user, scope);
        break;
      case "ImportExpression":
      case "CallExpression": {
        this.#values.noteChange(node);
        if (node.type === "CallExpression" && isTopLevel(scope)) this.#topLevelCallees.push([node.callee, scope]);
        if (node.type === "CallExpression" && !isRequire(node)) break;
        const source = node.type === "ImportExpression" ? node.source : node.arguments[0];
        const variable = user.type === "VariableDeclarator" && user.id.type === "Identifier" ? user.id.name : undefined;
        this.#addImport(source, variable === undefined ? namesTaken(user, node) : [], variable);
        break;
      }
      case "ClassDeclaration":
      case "ClassExpression":
        if (!node.declare) this.#classes.push([node, scope]);
        break;
      case "Decorator": {
        const { callee } = partsOf(node.expression);
        this.#onlyNamed.add(callee.type === "MemberExpression" ? callee.object : callee);
        break;
      }
      case "ExportSpecifier":
        this.#onlyNamed.add(node.local);
        break;
      case "TSExportAssignment":
        this.#hasCommonJsExports = true;
        break;
      case "MemberExpression":
        this.#noteAnnotationName(keyOf(node.property, node.computed));
        break;
      case "Property": {
        const key = keyOf(node.key, node.computed);
        if (user.type === "ObjectPattern") this.#noteAnnotationName(key);
        else this.#noteOption(key, node.value, scope);
        break;
      }
      case "PropertyDefinition":
        if (node.value) this.#noteOption(keyOf(node.key, node.computed), node.value, scope);
        break;
      case "AssignmentExpression":
        this.#values.noteChange(node);
        if (node.left.type === "MemberExpression")
          this.#noteOption(keyOf(node.left.property, node.left.computed), node.right, scope);
    }
  }

  #noteName(node: Node & { type: "Identifier" }, user: Node, scope: Scope): void {
    const taken = namesTaken(user, node);
    for (const members of this.#onlyNamed.has(node) ? [this.#members] : [this.#members, this.#usedMembers]) {
      const known = members.get(node.name) ?? new Set();
      for (const each of taken) known.add(each);
      members.set(node.name, known);
    }
    const member = memberTaken(user, node);
    if (node.name === "exports" || (node.name === "module" && member === "exports")) this.#hasCommonJsExports = true;
    const name = node.name === "Deno" ? `Deno.${member}` : node.name;
    if (!WATCHED_GLOBALS.has(name) || this.#globals.has(name)) return;
    const isTypeTest = user.type === "UnaryExpression" && user.operator === "typeof";
    if (!isTypeTest && !this.#values.lookUp(node.name, scope)) this.#globals.add(name);
  }

  #noteAnnotationName(name: string | undefined): void {
    if (name !== undefined && WATCHED_ANNOTATIONS.has(name)) this.#annotationNames.add(name);
  }

  #noteOption(key: string | undefined, value: Node, scope: Scope): void {
    const name = WATCHED_OPTIONS.find((each) => each === key);
    if (name) this.#options.push([name, value, scope]);
  }

  #topLevelCalls(): ImportedValue[] {
    const callees = this.#topLevelCallees.map(([callee, scope]) => this.#values.valueOf(callee, scope));
    const imported = callees.filter((value) => typeof value === "object" && value !== null && "specifier" in value);
    return [...new Map(imported.map((value) => [JSON.stringify(value), value])).values()];
  }

  #classFact(node: Class, scope: Scope): ClassFact {
    const members = node.body.body;
    const decorators = [node, ...members]
      .flatMap((each) => ("decorators" in each ? each.decorators : []))
      .map(({ expression }) => {
        const { callee, args } = partsOf(expression);
        return {
          callee: this.#values.valueOf(callee, scope),
          args: args.map((each) => this.#values.valueOf(each, scope)),
        };
      });
    return {
      name: node.id?.name ?? null,
      isAbstract: node.abstract === true,
      isTopLevel: isTopLevel(scope),
      base: node.superClass && this.#values.valueOf(node.superClass, scope),
      methods: members.flatMap((each) => (each.type === "MethodDefinition" && keyOf(each.key, each.computed)) || []),
      decorators: [...new Map(decorators.map((each) => [JSON.stringify(each), each])).values()],
    };
  }
}

function isTopLevel({ node, outer }: Scope): boolean {
  return !isFunction(node) && (!outer || isTopLevel(outer));
}

function partsOf(decorator: Node): { callee: Node; args: readonly Node[] } {
  const node = unwrapped(decorator);
  const isCalled = node.type === "CallExpression";
  return { callee: isCalled ? unwrapped(node.callee) : node, args: isCalled ? node.arguments : [] };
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
