import type MagicString from "magic-string";
import type { ArrowFunctionExpression, CallExpression, Node, Program } from "oxc-parser";
import type { NOTE_MARK } from "../or/source-note.ts";
import { Scope } from "./explain/bindings.ts";
import { Recorder } from "./explain/condition.ts";
import { namesIn } from "./explain/declarations.ts";
import { childrenOf, findToken, isFunction, surround, textOf } from "./explain/syntax.ts";

// `assert(a > b)` becomes, on the same line and with less punctuation here,
//   assert((store = [], store[0] = (store[1] = a) > (store[2] = b)), "…a note on the source…", store)
// `store` is a `var` of the enclosing function, so recursive and interleaved calls each have their own.

const MARK: typeof NOTE_MARK = "\0specular:";

const TAKES_CONDITION = new Set(["assert", "assume", "requireThat", "requireState"]);
const TAKES_VALUES = new Set(["requireNonNull", "snap"]);
const MENTIONS = new RegExp(`\\b(?:${[...TAKES_CONDITION, ...TAKES_VALUES].join("|")})\\b`);

/** Where a `var` can be declared: a function, a static block, a namespace or the file. */
type Host = Node;

interface Call {
  readonly node: CallExpression;
  readonly scope: Scope;
  readonly host: Host | undefined;
}

/** Rewrites the calls of specular's self-explaining functions. It only inserts text, and never a line break. */
export function explainCalls(program: Program, source: string, edit: MagicString): void {
  if (!source.includes("specular") || !MENTIONS.test(source)) return;
  let prefix = "_specular";
  while (source.includes(prefix)) prefix += "_";

  const stores = new Map<Host, string>();
  const edits: { readonly node: Node; apply(): void }[] = [];
  for (const { node, scope, host } of callsIn(program)) {
    const name = scope.meaningOf(node.callee) ?? "";
    const [condition] = node.arguments;
    if (!condition) continue;
    if (TAKES_VALUES.has(name)) {
      const texts = node.arguments.map((argument) => textOf(argument, source));
      edits.push({ node, apply: () => addArguments(node, note(texts), source, edit) });
    } else if (TAKES_CONDITION.has(name) && host && condition.type !== "SpreadElement") {
      const store = prefix + edits.length;
      stores.set(host, stores.has(host) ? `${stores.get(host)},${store}` : store);
      edits.push({ node, apply: () => explainCondition(node, condition, scope, store, source, edit) });
    }
  }
  for (const [host, names] of stores) edits.push({ node: host, apply: () => declare(host, names, source, edit) });
  // Outermost first, so that texts inserted at one position nest properly.
  edits.sort((a, b) => b.node.end - a.node.end || a.node.start - b.node.start);
  for (const { apply } of edits) apply();
}

function callsIn(program: Program): Call[] {
  const calls: Call[] = [];
  const assigned = new Set<string>();
  // A stack of its own, because a long chain of operators or calls is as deep as it is long.
  const waiting: [Node, Scope, Host | undefined][] = [[program, new Scope(program, undefined, assigned), program]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, scope, host] = next;
    if (node.type === "CallExpression") calls.push({ node, scope, host });
    if (node.type === "AssignmentExpression" || node.type === "ForInStatement" || node.type === "ForOfStatement")
      if (node.left.type !== "VariableDeclaration") for (const name of namesIn(node.left)) assigned.add(name);
    const inner = scope.inside(node);
    for (const child of childrenOf(node)) waiting.push([child, inner, hostOf(child, node, host)]);
  }
  return calls;
}

/** A default parameter and a field's initializer have no host, so a condition there keeps its plain message. */
function hostOf(child: Node, parent: Node, outer: Host | undefined): Host | undefined {
  if (isFunction(parent)) return child === parent.body ? parent : undefined;
  if (parent.type === "StaticBlock" || parent.type === "TSModuleBlock") return parent;
  return parent.type === "ClassBody" ? undefined : outer;
}

function note(content: unknown): string {
  return JSON.stringify(MARK + JSON.stringify(content));
}

function explainCondition(
  call: CallExpression,
  condition: Node,
  scope: Scope,
  store: string,
  source: string,
  edit: MagicString,
): void {
  surround(edit, condition, `(${store}=[],`, ")");
  const expression = new Recorder(source, edit, scope, store).claim(condition);
  addArguments(call, `${note(expression)},${store}`, source, edit);
}

function addArguments(call: CallExpression, text: string, source: string, edit: MagicString): void {
  const hasComma = findToken(source, ",", (call.arguments.at(-1) as Node).end, call.end) >= 0;
  edit.appendRight(call.end - 1, hasComma ? text : `,${text}`);
}

/** Declares at the end of the host, where it disturbs no directive, column or call of `super`. */
function declare(host: Host, names: string, source: string, edit: MagicString): void {
  if (host.type === "Program") edit.append(`\n;var ${names};`);
  else if (host.type === "ArrowFunctionExpression" && host.expression)
    surround(edit, { start: afterArrow(host, source), end: host.end }, `{var ${names};return(`, ")}");
  else edit.appendRight(host.end - 1, `;var ${names};`);
}

function afterArrow(arrow: ArrowFunctionExpression, source: string): number {
  const head = arrow.returnType ?? arrow.params.at(-1) ?? arrow.typeParameters;
  return findToken(source, "=>", head?.end ?? arrow.start, arrow.body.start) + 2;
}
