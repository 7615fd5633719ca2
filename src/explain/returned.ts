// Reads from a block's source what its result stands for. An arrow function returns its last value whether or not its
// author meant it to, so the value alone does not tell.
import type { Node } from "oxc-parser";
import { childrenOf, isFunction, keyOf, unwrapped } from "../syntax/nodes.ts";
import { parseFunction, sourceOf } from "../syntax/parse-function.ts";

/**
 * - "effect": what an assignment, an assertion or a call such as `push` happens to give.
 * - "lookup": a variable, a property, or what a call such as `find` found.
 * - "call": the result of any other call.
 * - "dropped": nothing, as the block ends in a comparison without `return`.
 */
export type Returned = "effect" | "lookup" | "call" | "literal" | "dropped" | "other";

const EFFECT =
  /^(?:push|pop|shift|unshift|add|set|put|delete|remove|clear|emit|dispatch|send|write|kill)(?:[A-Z]|$)|^(?:eventually|whenever)$/;
const ASSERTION =
  /^assert(?:[A-Z]|$)|^(?:should|must)(?:Not|Be|Equal)?$|^(?:expect|expectThrows|verify|fail|intercept)$/;
const ACCESSOR = /^(?:valueOf|valueAt|loneElement|forSingle|(?:good|bad|success|failure|left|right)Value)$/;
const LOOKUP = /^(?:find|findLast|get|at|match|exec)$/;
const PASSES_ON = /^(?:inside|withClue|withAppendedClue)$/;
const COMPARISON = /^(?:[=!]==?|[<>]=?|instanceof|in)$/;

/** The name of the function or method that a call calls. A compiler writes an imported one as `(0, module.name)`. */
export function calleeName(callee: Node): string {
  const node = unwrapped(callee);
  if (node.type === "SequenceExpression") return calleeName(node.expressions.at(-1) as Node);
  return (node.type === "MemberExpression" ? keyOf(node.property, node.computed) : keyOf(node, false)) ?? "";
}

/** Whether a chain of calls and properties has an assertion in it, as `verify(store).get("a")` has. */
function isAssertion(expression: Node): boolean {
  const node = unwrapped(expression);
  if (node.type === "MemberExpression") return isAssertion(node.object);
  return node.type === "CallExpression" && (ASSERTION.test(calleeName(node.callee)) || isAssertion(node.callee));
}

function kindOf(expression: Node): Returned {
  const node = unwrapped(expression);
  if (isAssertion(node)) return "effect";
  switch (node.type) {
    case "AssignmentExpression":
    case "UpdateExpression":
      return "effect";
    case "UnaryExpression":
      return node.operator === "delete" || node.operator === "void" ? "effect" : "other";
    case "AwaitExpression":
      return kindOf(node.argument);
    case "SequenceExpression":
      return kindOf(node.expressions.at(-1) as Node);
    case "LogicalExpression":
      return kindOf(node.right) === "effect" ? "effect" : "other";
    case "ConditionalExpression":
      return [node.consequent, node.alternate].some((branch) => kindOf(branch) === "effect") ? "effect" : "other";
    case "Identifier":
      return node.name === "undefined" ? "literal" : "lookup";
    case "MemberExpression":
      return "lookup";
    case "Literal":
      return "literal";
    case "CallExpression": {
      const name = calleeName(node.callee);
      if (EFFECT.test(name) || ACCESSOR.test(name)) return "effect";
      if (!PASSES_ON.test(name)) return LOOKUP.test(name) ? "lookup" : "call";
      return (node.arguments[1] && kindOfFunction(node.arguments[1])) ?? "other";
    }
    default:
      return "other";
  }
}

function returnedIn(node: Node): Node[] {
  if (node.type === "ReturnStatement") return node.argument ? [node.argument] : [];
  return isFunction(node) ? [] : childrenOf(node).flatMap(returnedIn);
}

function kindOfFunction(node: Node): Returned | undefined {
  if (!isFunction(node) || !node.body) return undefined;
  if (node.body.type !== "BlockStatement") return kindOf(node.body);
  const last = node.body.body.at(-1);
  const end = last?.type === "ExpressionStatement" ? unwrapped(last.expression) : undefined;
  if (end?.type === "BinaryExpression" && COMPARISON.test(end.operator)) return "dropped";
  const [kind = "effect", ...others] = new Set(returnedIn(node.body).map(kindOf));
  return others.length === 0 ? kind : "other";
}

// A loop makes a new function from the same source each time, so these are kept by source.
const kinds = new Map<string, Returned>();
const suspects = new Map<string, boolean>();
/** Spares an inspector from reading its block's source for each element. */
const cleared = new WeakSet<object>();

/** What a block returns. This loads the parser, so call it only for a result that looks wrong. */
export function returnedBy(block: object): Returned {
  const source = sourceOf(block);
  if (!kinds.has(source)) {
    const syntax = parseFunction(block);
    kinds.set(source, (syntax && kindOfFunction(syntax)) ?? "other");
  }
  return kinds.get(source) as Returned;
}

// These match a source in which "§" stands for each pair of round brackets.
const ENDS_IN_LOOKUP =
  /(?:=>|\breturn\b)(?:\s*(?:await )?[\w$.?[\]§]*[\w$\]]|[^;]*\.(?:find|findLast|get|at)§);?\s*\}?$/;
const ENDS_IN_COMPARISON = /[{;]\s*[\w$.?[\]§]+ (?:[=!]==?|[<>]=?|instanceof) [^;{}]+;?\s*\}$/;
/** The end of a source tells, and a long source would make the patterns slow. */
const TAIL = 400;

/** Whether a block that gave `undefined` may have meant a condition. Most blocks give that, so this needs no parser. */
export function mayMeanCondition(block: object): boolean {
  if (cleared.has(block)) return false;
  const source = sourceOf(block);
  let isSuspect = suspects.get(source);
  if (isSuspect === undefined) {
    let outline = source.slice(-TAIL);
    while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/g, "§");
    isSuspect = ENDS_IN_LOOKUP.test(outline) || ENDS_IN_COMPARISON.test(outline);
    suspects.set(source, isSuspect);
  }
  if (!isSuspect) cleared.add(block);
  return isSuspect;
}
