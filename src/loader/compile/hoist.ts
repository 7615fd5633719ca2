import type MagicString from "magic-string";
import type { Node, Program, VariableDeclaration } from "oxc-parser";
import { UsageError } from "../../model/errors.ts";
import { declarationsIn, isScope, namesIn } from "../../syntax/declarations.ts";
import { replaceText, surround, unusedName } from "../../syntax/edits.ts";
import { isFunction, unwrapped } from "../../syntax/nodes.ts";
import { positionsIn } from "../../syntax/positions.ts";
import { type Path, referencesTo, startOf } from "../../syntax/references.ts";
import { suspends } from "../../syntax/visit.ts";
import { errorAt } from "../errors.ts";
import { GUARD_ENDING, type Hoisted, type Source } from "./compiled-file.ts";
import { isConstant, type MockCall, memberRead, mockCallsIn, requiredBy } from "./hoisted-calls.ts";

const HOISTED_BY_JEST = /^(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)$/;
const HOISTED_BY_VITEST = /^(?:mock|unmock|hoisted)$/;
const AROUND_A_VALUE = /^(?:Await|Parenthesized|TSAs|TSSatisfies|TSNonNull|Assignment)Expression$|^VariableDeclarator$/;
const ALWAYS_FIRST = /^(?:specular(?:\/|$)|vitest$|@jest\/globals$)/;

/**
 * Makes the calls that mock modules run before the file's imports. Each becomes the body of a function declaration,
 * which JavaScript itself hoists, so one at the top level keeps its place. A script calls those functions itself.
 */
export function hoistMocks(
  source: Source,
  program: Program,
  edit: MagicString,
  isScript: boolean,
): Hoisted | undefined {
  const calls = mockCallsIn(source, program);
  if (calls.length === 0) return undefined;
  const hoisting = new Hoisting(source, program, edit);
  if (calls.some(({ api }) => api === "specular")) hoisting.addRequires();
  for (const call of calls) hoisting.add(call);
  for (const [block, names] of hoisting.functions) {
    const first = (block as Program).body.find((each) => !("directive" in each && each.directive)) as Node;
    if (block !== program || isScript)
      edit.prependLeft(startOf(first), `;${names.map((name) => `${name}();`).join("")}`);
  }
  const functions = hoisting.functions.get(program);
  const imported = program.body.flatMap((each) => (each.type === "ImportDeclaration" ? each.source.value : []));
  const after = imported.filter((each) => ALWAYS_FIRST.test(each) || calls.some(({ needs }) => needs === each));
  return functions && { functions, after };
}

class Hoisting {
  /** For each block, the functions to call at its start. */
  readonly functions = new Map<Node, string[]>();
  readonly #taken: Node[] = [];

  constructor(
    private readonly source: Source,
    private readonly program: Program,
    private readonly edit: MagicString,
  ) {}

  /** What CommonJS requires of specular comes first, as its imports do. */
  addRequires(): void {
    for (const node of this.program.body) {
      if (node.type !== "VariableDeclaration") continue;
      if (node.declarations.every(({ init }) => ALWAYS_FIRST.test(requiredBy(init) ?? "")))
        this.#enclose(node, this.program);
    }
  }

  add(call: MockCall): void {
    const { api, method, node } = call;
    if (api !== "jest" && /^(?:|mock|unmock|doMock|doUnmock)$/.test(method)) this.#unwrapImport(node.arguments[0]);
    if (this.#taken.some(({ start, end }) => start <= node.start && node.end <= end)) return;
    if (api === "jest") this.#addOfJest(call);
    else if (api === "specular" || HOISTED_BY_VITEST.test(method)) this.#addToFile(call);
  }

  /** Jest hoists a statement only to the start of its own block, and only if each call in its chain is one to hoist. */
  #addOfJest(call: MockCall): void {
    let path: Path | undefined = call;
    let method: string | undefined = call.method;
    while (path && method && HOISTED_BY_JEST.test(method)) {
      method = memberRead(path);
      if (method) path = path.parent?.parent;
    }
    const [statement, block] = [path?.parent?.node, path?.parent?.parent?.node];
    if (method || statement?.type !== "ExpressionStatement" || suspends(statement, this.source.text)) return;
    if (block?.type !== "Program" && block?.type !== "BlockStatement") return;
    if (block === this.program && this.source.syntax === "babel") this.#addConstants(statement);
    this.#enclose(statement, block);
  }

  /** Babel also hoists the constants that a factory uses, except those named "mock…", which it may read only later. */
  #addConstants(statement: Node): void {
    for (const node of this.program.body) {
      if (node.type !== "VariableDeclaration" || node.kind !== "const" || this.#taken.includes(node)) continue;
      const names = new Set(node.declarations.flatMap(({ id }) => namesIn(id)).filter((name) => !/^mock/i.test(name)));
      const isUsed = () => referencesTo(names, statement, this.source.text).length > 0;
      if (node.declarations.every(({ init }) => isConstant(init)) && isUsed()) this.#enclose(node, this.program);
    }
  }

  #addToFile(call: MockCall): void {
    let outer: Path = call;
    while (outer.parent && AROUND_A_VALUE.test(outer.parent.node.type)) outer = outer.parent;
    const statement = outer.parent as Path;
    const isDeclaration = statement.node.type === "VariableDeclaration" && call.method === "hoisted";
    const isWhole = statement.node.type === "ExpressionStatement" || (isDeclaration && statement.key === "body");
    if (!isWhole && call.method === "hoisted") return;
    const { node, parent } = isWhole ? statement : call;
    if (call.api === "specular") {
      this.#refuseLocals(call);
      this.#guardVariables(call.node.arguments[1]);
    }
    this.#enclose(node, this.program);
    if (parent?.node === this.program) return;
    const { text } = this.source;
    this.edit.appendLeft(
      node.start,
      (isWhole ? ";" : "void 0") + text.slice(node.start, node.end).replace(/[^\n]/g, ""),
    );
    this.edit.prependRight(node.start, "\n");
    if (node.end < text.length) this.edit.move(node.start, node.end, text.length);
  }

  /** Once the call has left its function, such a name would mean something else, or nothing. */
  #refuseLocals(call: MockCall): void {
    const { file, text } = this.source;
    const locals = new Set<string>();
    for (let path = call.parent; path?.parent; path = path.parent)
      if (isScope(path.node)) for (const name of declarationsIn(path.node).keys()) locals.add(name);
    const [used] = referencesTo(locals, call.node, text);
    if (!used) return;
    const problem = `mockModule runs before the file's imports, wherever it stands, which is too early to read "${used.node.name}".`;
    const advice = "Declare that inside the factory, or at the top level of the file.";
    throw errorAt(UsageError, file, positionsIn(text)(used.node.start), `${problem} ${advice}`);
  }

  /** A `var`, or an export of CommonJS, reads as `undefined` before it is set. So the factory first reads a `let`. */
  #guardVariables(factory: Node | undefined): void {
    if (!factory || !isFunction(factory)) return;
    const isRunAtOnce = ({ node, parent }: Path): boolean =>
      node === factory || (!isFunction(node) && parent !== undefined && isRunAtOnce(parent));
    for (const statement of this.program.body) {
      const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (node?.type !== "VariableDeclaration" || node.declare || (node === statement && node.kind !== "var")) continue;
      if (this.#taken.includes(node)) continue;
      const names = new Set(node.declarations.flatMap(({ id, init }) => (init ? namesIn(id) : [])));
      const read = referencesTo(names, this.program, this.source.text).find(isRunAtOnce);
      if (!read) continue;
      const guard = `${read.node.name}${GUARD_ENDING}${factory.start}`;
      this.edit.prependRight(statement.end, `;let ${guard};`);
      surround(this.edit, factory, `(...given)=>(${guard},(`, ")(...given))");
    }
  }

  #enclose(node: Node, block: Node): void {
    const { text } = this.source;
    const name = `${unusedName("__hoisted", text)}${this.#taken.push(node)}`;
    this.functions.set(block, [...(this.functions.get(block) ?? []), name]);
    const variables = node.type === "VariableDeclaration" ? this.#toAssignments(node) : "";
    // What other edits have put here ends the statement before.
    this.edit.appendRight(node.start, `${variables}${suspends(node, text) ? "async " : ""}function ${name}(){`);
    this.edit.appendLeft(node.end, "}");
  }

  /** Gives the statement that declares the variables instead. Unlike `const`, `var` can be set before it is reached. */
  #toAssignments({ start, kind, declarations }: VariableDeclaration): string {
    replaceText(start, start + kind.length, "(", this.edit);
    for (const { id } of declarations) {
      const type = id.typeAnnotation as Node | null | undefined;
      if (type) replaceText(type.start, type.end, " ", this.edit);
    }
    this.edit.appendLeft((declarations.at(-1) as Node).end, ")");
    return `var ${declarations.flatMap(({ id }) => namesIn(id))};`;
  }

  /** `import("./x")` in the place of a specifier only serves to give the factory its types. */
  #unwrapImport(argument: Node | undefined): void {
    const outer = argument && unwrapped(argument);
    const node = outer?.type === "AwaitExpression" ? unwrapped(outer.argument) : outer;
    if (!outer || node?.type !== "ImportExpression") return;
    replaceText(outer.start, node.source.start, "(", this.edit);
    replaceText(node.source.end, outer.end, ")", this.edit);
  }
}
