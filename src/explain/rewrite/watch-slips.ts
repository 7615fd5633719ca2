// Some slips show only in the source. This adds calls of `SlipHooks` where they may happen, and never a line break:
//   try { f(); fail(); } catch { … }   becomes   {let at; try { f(); at = "fail"; fail(); } catch (e) { …; caught(e, at) }}
import type MagicString from "magic-string";
import type { CallExpression, Node, Program, TryStatement } from "oxc-parser";
import { findToken, surround, unusedName } from "../../syntax/edits.ts";
import { isFunction, keyOf, unwrapped } from "../../syntax/nodes.ts";
import { visitAround } from "../../syntax/visit.ts";
import { SLIP_HOOKS } from "../format.ts";
import { calleeName } from "../returned.ts";
import { certainFailure, expectsFailure, ignoresError, isJump, signalsSuccess, stepsOf } from "./catches.ts";

const HOOKS = `globalThis["${SLIP_HOOKS}"]`;
const USES_SPECULAR = /["'](?:npm:)?specular[@/"']/;
const ASSERTS = /\b(?:assert\w*|expect|fail|verify|should)\s*[.(]/;
const RETURNS_ERROR = /^(?:assertThrows|expectThrows|intercept|recoverToExceptionIf)$/;
const COMPARES = /^(?:assert(?:Equals|EqualsDeep|EqualsNoOrder|ArrayEquals|IterableEquals|Same|Result))$/;
const COMPARES_SUBJECT = /^(?:(?:should|must)(?:Be|Equal)|isEqualTo|isSameAs)$/;
/** Finds the places that are worth a look. The last two find a name that comes twice in a row. */
const PLACES = /\bcatch\b|\bError\s*,|\.then\b|\.each\b|[(,]\s*([\w$]+)\s*,\s*\1\s*[,)]|\(([\w$]+)\)\s*\.\w+\(\2\)/g;

class Watcher {
  readonly #source: string;
  readonly #edit: MagicString;
  /** In any other file, only code that visibly asserts is watched. The code under test then stays as it is. */
  readonly #usesSpecular: boolean;
  readonly #awaited = new Set<Node>();

  constructor(source: string, edit: MagicString) {
    this.#source = source;
    this.#edit = edit;
    this.#usesSpecular = USES_SPECULAR.test(source);
  }

  visit(node: Node): undefined {
    if (node.type === "AwaitExpression") this.#awaited.add(unwrapped(node.argument));
    if (node.type === "TryStatement") this.#watchTry(node);
    if (node.type === "VariableDeclarator" && node.init) this.#noteKeptError(node.init);
    if (node.type === "MemberExpression") this.#noteKeptError(node.object);
    if (node.type !== "CallExpression") return;
    for (const argument of node.arguments) this.#noteKeptError(argument);
    this.#watchHandler(node);
    if (this.#usesSpecular) this.#watchComparison(node);
    this.#keepOptionalParameter(node);
  }

  #text(node: Node): string {
    return this.#source.slice(node.start, node.end);
  }

  #mayAssert(node: Node): boolean {
    return this.#usesSpecular || ASSERTS.test(this.#text(node));
  }

  #watchTry(statement: TryStatement): void {
    const { block, handler } = statement;
    if (!handler || (handler.param && handler.param.type !== "Identifier") || !this.#mayAssert(block)) return;
    const [last, parameter] = [block.body.at(-1), handler.param?.name];
    const isIgnored = ignoresError(handler.body);
    const failure = certainFailure(last, this.#source);
    const error = parameter ?? unusedName("_specularError", this.#source);
    let report = `${HOOKS}?.caught(${error})`;
    if (failure && last) {
      // A `fail` with nothing before it is there to be caught, unless nothing looks at it.
      const isOnPurpose =
        block.body.length === 1 || expectsFailure(this.#text(handler.body), parameter, this.#text(last));
      if (isOnPurpose && !isIgnored) return;
      // An earlier assertion that fails is what this `try` expects, so only the last step counts.
      const flag = unusedName("_specularFailure", this.#source);
      surround(this.#edit, statement, `{let ${flag};`, "}");
      this.#edit.appendLeft(last.start, `;${flag}="${failure}";`);
      report = `${flag}&&${HOOKS}?.caught(${error},${flag})`;
    } else if (!isIgnored || signalsSuccess(block)) return;
    if (!parameter) this.#edit.appendLeft(handler.body.start, `(${error})`);
    // The report comes last, so that a handler which throws never reaches it.
    const end = handler.body.body.at(-1);
    if (end && isJump(end)) this.#edit.appendLeft(end.start, `;${report};`);
    else this.#edit.appendRight(handler.body.end - 1, `;${report};`);
  }

  /** Watches the handler in `promise.catch(handler)` and `promise.then(…, handler)`. */
  #watchHandler(call: CallExpression): void {
    const callee = unwrapped(call.callee);
    if (callee.type !== "MemberExpression") return;
    const name = calleeName(callee);
    const handler = name === "catch" ? call.arguments[0] : name === "then" ? call.arguments[1] : undefined;
    const promise = unwrapped(callee.object);
    if (!handler || !this.#mayAssert(promise)) return;
    // `pending.catch(() => {})` only keeps a promise that is awaited later from counting as unhandled.
    if (promise.type !== "CallExpression" && promise.type !== "NewExpression" && !this.#awaited.has(call)) return;
    const endsInFailure = this.#swallowsFinalFailure(promise, handler);
    if (!endsInFailure && !ignoresError(handler)) return;
    const report = `${HOOKS}?.caught(error${endsInFailure ? ',"fail"' : ""})`;
    surround(this.#edit, handler, `(handler=>error=>[handler(error),${report}][0])(`, ")");
  }

  /** Whether this is `….then(() => fail()).catch(handler)`, with a handler that does not pass the failure on. */
  #swallowsFinalFailure(promise: Node, handler: Node): boolean {
    if (promise.type !== "CallExpression" || calleeName(promise.callee) !== "then" || !isFunction(handler))
      return false;
    const [onValue] = promise.arguments;
    const last = onValue && isFunction(onValue) && onValue.body ? stepsOf(onValue.body).at(-1) : undefined;
    if (!last || certainFailure(last, this.#source) !== "fail") return false;
    const [text, parameter] = [this.#text(handler), handler.params[0] && keyOf(handler.params[0], false)];
    // These ways to pass it on take effect only after the handler has returned.
    return !handler.async && !/\b(?:reject|done)\(/.test(text) && !expectsFailure(text, parameter, this.#text(last));
  }

  /** `used` is an expression whose value the code goes on to use. */
  #noteKeptError(used: Node): void {
    const node = unwrapped(used);
    if (node.type === "AwaitExpression") this.#noteKeptError(node.argument);
    if (node.type !== "CallExpression" || !RETURNS_ERROR.test(calleeName(node.callee))) return;
    const type = node.arguments.find((argument) => keyOf(argument, false) === "Error");
    if (type) surround(this.#edit, type, `(Object(${HOOKS}).keepsError=true,`, ")");
  }

  #watchComparison({ callee, arguments: args }: CallExpression): void {
    const name = calleeName(callee);
    const subject = callee.type === "MemberExpression" && callee.object.type === "CallExpression" && callee.object;
    const compared = COMPARES.test(name)
      ? args
      : subject && COMPARES_SUBJECT.test(name) && [...subject.arguments, ...args];
    // A third variable may be the value, with the first as its message.
    const [first, second, third] = (compared || []).filter(({ type }) => type !== "Literal");
    if (first?.type !== "Identifier" || second?.type !== "Identifier" || third) return;
    if (first.name === second.name && first.name !== "undefined")
      surround(this.#edit, second, `(${HOOKS}?.comparedWithItself??(value=>value))(`, ")");
  }

  /**
   * In `it.each(rows)(name, (a, b?) => …)`, gives `b` a default. Compiling erases the "?", and the function's `length`
   * is all that tells whether a row is too short.
   */
  #keepOptionalParameter({ callee, arguments: args }: CallExpression): void {
    if (callee.type !== "CallExpression" || calleeName(callee.callee) !== "each") return;
    const isOptional = (parameter: Node): boolean =>
      parameter.type === "Identifier" &&
      (Boolean(parameter.optional) || /\|\s*undefined$|:\s*undefined\s*\|/.test(this.#text(parameter)));
    const body = args.find(isFunction);
    const parameter = body && isFunction(body) ? body.params.find(isOptional) : undefined;
    // A function with a "use strict" of its own may have no default, and a callback must stay in sight.
    if (
      !body ||
      !parameter ||
      /use strict/.test(this.#text(body)) ||
      /^(?:done|cb|callback)\b/.test(this.#text(parameter))
    )
      return;
    const mark = findToken(this.#source, "?", parameter.start, parameter.end);
    if ((parameter as { optional?: boolean }).optional) this.#edit.remove(mark, mark + 1);
    this.#edit.prependRight(parameter.end, "=void 0");
  }
}

/** Makes a file report the failures that it swallows, and the variables that it compares with themselves. */
export function watchSlips(program: Program, source: string, edit: MagicString): void {
  const watcher = new Watcher(source, edit);
  visitAround(program, source, PLACES, (node) => watcher.visit(node));
}
