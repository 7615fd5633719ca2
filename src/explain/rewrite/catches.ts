// Tells from the source whether a `catch` may swallow a failed assertion, or catches one on purpose.
import type { BlockStatement, Node } from "oxc-parser";
import { childrenOf, isFunction, keyOf, unwrapped } from "../../syntax/nodes.ts";
import { calleeName } from "../returned.ts";

const JUMP = /^(?:Return|Break|Continue)Statement$/;
/** The calls with which a retry says that an attempt has passed. */
const SIGNALS_SUCCESS = /^(?:resolve|res|done|next|cb|callback|clearInterval|clearTimeout|push|add|set)$/;
/** The message of an error that a test throws in place of calling `fail`. */
const SHOULD_HAVE_THROWN =
  /should(?:n't| not| never)? (?:have|throw|fail|reject|reach|get|be reached)|expected.*(?:throw|reject|fail)|did(?:n't| not) (?:throw|reject|fail)/i;

const QUOTED = /(["'`]).+?\1/g;

export function isJump(node: Node): boolean {
  return JUMP.test(node.type);
}

/** Whether the code, apart from its functions, has a node that `wanted` accepts. */
function holds(node: Node, wanted: (node: Node) => boolean): boolean {
  return wanted(node) || (!isFunction(node) && childrenOf(node).some((child) => holds(child, wanted)));
}

/** The expression that a statement evaluates, or the expression itself. */
function expressionOf(node: Node): Node {
  if (node.type === "ExpressionStatement") return expressionOf(node.expression);
  const isPrefix = node.type === "ReturnStatement" || node.type === "AwaitExpression";
  return isPrefix && node.argument ? expressionOf(node.argument) : unwrapped(node);
}

/** The statements of a block, or the expression that is an arrow function's body. */
export function stepsOf(body: Node): readonly Node[] {
  return body.type === "BlockStatement" ? body.body : [body];
}

/** How a step fails for certain: as `fail()` and `assertTrue(false)` do, or by throwing "should have thrown". */
export function certainFailure(step: Node | undefined, source: string): "fail" | "throw" | undefined {
  if (step?.type === "ThrowStatement")
    return SHOULD_HAVE_THROWN.test(source.slice(step.start, step.end)) ? "throw" : undefined;
  const call = step && expressionOf(step);
  if (call?.type !== "CallExpression") return undefined;
  const name = calleeName(call.callee);
  const isFalse = (argument: Node): boolean => argument.type === "Literal" && argument.value === false;
  const fails =
    /^(?:fail|failBecauseExceptionWasNotThrown|shouldHaveThrown)$/.test(name) ||
    (/^(?:assert|assertTrue|ok)$/.test(name) && call.arguments.some(isFalse));
  return fails ? "fail" : undefined;
}

function doesNothing(step: Node): boolean {
  const node = expressionOf(step);
  if (node.type === "CallExpression") return isLogger(node.callee);
  if (node.type === "Literal") return node.value === null;
  if (node.type === "UnaryExpression") return node.operator === "void";
  return node.type === "EmptyStatement" || keyOf(node, false) === "undefined";
}

function isLogger(node: Node): boolean {
  return node.type === "MemberExpression" && keyOf(node.object, false) === "console";
}

/** Whether a `catch` block, or a promise's handler, at most logs the error. */
export function ignoresError(handler: Node): boolean {
  if (handler.type === "BlockStatement") return handler.body.every(doesNothing);
  if (isFunction(handler)) return Boolean(handler.body && stepsOf(handler.body).every(doesNothing));
  return isLogger(handler) || /^(?:noop|ignore)$/i.test(calleeName(handler));
}

/** Whether the code after a `try` can tell that its block ran to the end, as a retry must. */
export function signalsSuccess(block: BlockStatement): boolean {
  const last = block.body.at(-1);
  const end = last && expressionOf(last);
  if (end?.type === "AssignmentExpression" || end?.type === "UpdateExpression") return true;
  if (end?.type === "CallExpression" && SIGNALS_SUCCESS.test(calleeName(end.callee))) return true;
  return holds(block, isJump);
}

/**
 * Whether a handler knows that it may get `failure`: it names the failure's class or its message, or keeps the error
 * for later.
 */
export function expectsFailure(handler: string, parameter: string | undefined, failure: string): boolean {
  const [message] = failure.match(QUOTED) ?? [];
  if (/TestFailedError|AssertionError|AssertionFailedError/.test(handler)) return true;
  if (message !== undefined && handler.match(QUOTED)?.includes(message)) return true;
  const kept = handler.matchAll(/(?:[^=!<>]=\s*|\.push\(|\breturn\s+|^\(?[\w$]+\)?\s*=>\s*)([\w$]+)(?![\w$.(?])/g);
  return [...kept].some(([, name]) => name === parameter);
}
