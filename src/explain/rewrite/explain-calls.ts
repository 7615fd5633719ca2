import type MagicString from "magic-string";
import type { ArrowFunctionExpression, CallExpression, Node, Program } from "oxc-parser";
import { namesIn } from "../../syntax/declarations.ts";
import { findToken, surround, unusedName } from "../../syntax/edits.ts";
import { childrenOf, isFunction, textOf, unwrapped } from "../../syntax/nodes.ts";
import { NOTE_MARK, TAKES_NOTES } from "../format.ts";
import { Scope } from "./bindings.ts";
import { Recorder } from "./condition.ts";
import { BARE_VERB, uncalledVerb } from "./verbs.ts";

// `assert(a > b)` becomes, on the same line and with less punctuation here,
//   assert((store = [], store[0] = (store[1] = a) > (store[2] = b)), "…a note on the source…", store)
// `store` is a `var` of the enclosing function, so recursive and interleaved calls each have their own.

const TAKES_CONDITION = new Set(["assert", "assume", "requireThat", "requireState"]);
const TAKES_VALUES = new Set(["requireNonNull", "snap"]);
/** These pass their block's result on, so they judge it only where nothing receives it. */
const PASSES_RESULT_ON = new Set(["inside", "withClue", "withAppendedClue"]);
const REWRITTEN = new Set([...TAKES_CONDITION, ...TAKES_VALUES, ...PASSES_RESULT_ON, "eventually"]);
const MENTIONS = new RegExp(`\\b(?:${[...REWRITTEN].join("|")})\\b`);

/** Where a `var` can be declared: a function, a static block, a namespace or the file. */
type Host = Node;

interface Call {
  readonly node: CallExpression;
  readonly scope: Scope;
  readonly host: Host | undefined;
}

/** Whether a module other than specular may pass on specular's own function under this name. */
export type MayBeOurs = (specifier: string, name: string) => boolean;

/** Rewrites the calls of specular's self-explaining functions. It only inserts text, and never a line break. */
export function explainCalls(program: Program, source: string, edit: MagicString, mayBeOurs: MayBeOurs): void {
  if (!MENTIONS.test(source) && !BARE_VERB.test(source)) return;
  const prefix = unusedName("_specular", source);

  const { calls, dropped } = sitesIn(program);
  const awaited = new Set(
    [...dropped.keys()].map((node) => node.type === "AwaitExpression" && unwrapped(node.argument)),
  );
  const isDiscarded = (call: CallExpression): boolean =>
    call.arguments.length === 2 && (dropped.has(call) || awaited.has(call));
  const stores = new Map<Host, string>();
  const edits: { readonly node: Node; apply(): void }[] = [];
  for (const { node, scope, host } of calls) {
    const certain = scope.exportOf(node.callee);
    const [specifier = "", imported = ""] = certain ? [] : (scope.importOf(node.callee) ?? []);
    const name = certain ?? (REWRITTEN.has(imported) && mayBeOurs(specifier, imported) ? imported : "");
    const [condition] = node.arguments;
    if (!condition) continue;
    const add = (text: string): void =>
      addArguments(node, certain ? text : onlyForOurs(text, node.callee, name, source), source, edit);
    if (TAKES_VALUES.has(name)) {
      edits.push({ node, apply: () => add(note(node.arguments.map((argument) => textOf(argument, source)))) });
    } else if (TAKES_CONDITION.has(name) && host && condition.type !== "SpreadElement") {
      const store = prefix + edits.length;
      stores.set(host, stores.has(host) ? `${stores.get(host)},${store}` : store);
      edits.push({ node, apply: () => add(recordCondition(condition, scope, store, source, edit)) });
    } else if (name === "eventually" ? dropped.has(node) : PASSES_RESULT_ON.has(name) && isDiscarded(node))
      edits.push({ node, apply: () => add(note("dropped")) });
  }
  for (const [expression, scope] of dropped) {
    const verb = uncalledVerb(expression, scope);
    if (verb) edits.push({ node: verb, apply: () => surround(edit, verb, "", "()") });
  }
  for (const [host, names] of stores) edits.push({ node: host, apply: () => declare(host, names, source, edit) });
  // Outermost first, so that texts inserted at one position nest properly.
  edits.sort((a, b) => b.node.end - a.node.end || a.node.start - b.node.start);
  for (const { apply } of edits) apply();
}

/** The calls in a file, and the expressions whose value nothing receives. */
function sitesIn(program: Program): { calls: Call[]; dropped: Map<Node, Scope> } {
  const calls: Call[] = [];
  const dropped = new Map<Node, Scope>();
  const assigned = new Set<string>();
  // A stack of its own, because a long chain of operators or calls is as deep as it is long.
  const waiting: [Node, Scope, Host | undefined][] = [[program, new Scope(program, undefined, assigned), program]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, scope, host] = next;
    if (node.type === "CallExpression") calls.push({ node, scope, host });
    if (node.type === "ExpressionStatement") dropped.set(unwrapped(node.expression), scope);
    if (node.type === "AssignmentExpression" || node.type === "ForInStatement" || node.type === "ForOfStatement")
      if (node.left.type !== "VariableDeclaration") for (const name of namesIn(node.left)) assigned.add(name);
    const inner = scope.inside(node);
    for (const child of childrenOf(node)) waiting.push([child, inner, hostOf(child, node, host)]);
  }
  return { calls, dropped };
}

/** A default parameter and a field's initializer have no host, so a condition there keeps its plain message. */
function hostOf(child: Node, parent: Node, outer: Host | undefined): Host | undefined {
  if (isFunction(parent)) return child === parent.body ? parent : undefined;
  if (parent.type === "StaticBlock" || parent.type === "TSModuleBlock") return parent;
  return parent.type === "ClassBody" ? undefined : outer;
}

function note(content: unknown): string {
  return JSON.stringify(NOTE_MARK + JSON.stringify(content));
}

/** Passes the extra arguments only if the callee turns out to be ours. It has no branch, which coverage would count. */
function onlyForOurs(text: string, callee: Node, name: string, source: string): string {
  const code = callee.type === "MemberExpression" ? `${textOf(callee.object, source)}.${name}` : textOf(callee, source);
  return `...[${text}].slice(2*(${code}?.["${TAKES_NOTES}"]!=="${name}"))`;
}

/** Makes a condition record its parts, and gives the arguments that explain it. */
function recordCondition(condition: Node, scope: Scope, store: string, source: string, edit: MagicString): string {
  surround(edit, condition, `(${store}=[],`, ")");
  return `${note(new Recorder(source, edit, scope, store).condition(condition))},${store}`;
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
