import type { Node } from "oxc-parser";
import { pretty } from "../equality/pretty.ts";
import { isMatcher, type Matcher } from "../matchers/matcher.ts";
import { peek, UsageError } from "../model/errors.ts";
import { childrenOf, keyOf } from "../syntax/nodes.ts";
import { parseFunction } from "../syntax/parse-function.ts";
import { isPromiseLike } from "../util/guards.ts";
import { type ArgumentRule, placeholder } from "./argument-matcher.ts";
import { ruleOfMatcher } from "./argument-rules.ts";
import type { AnyFunction } from "./members.ts";
import { refuseUncalled } from "./uncalled.ts";
import { misuse } from "./unfinished.ts";

/** Java's form of a predicate on an argument. Its `toString` names it in messages. */
export interface ArgumentMatcher<T> {
  /** Whether the argument matches. */
  matches(argument: T): boolean;
}

/** What decides whether an argument matches. */
type ArgumentTest<T> = Matcher<T> | ArgumentMatcher<T> | ((actual: T) => boolean);

const nameOf = (test: AnyFunction) => test.name || String(test).replace(/\s+/g, " ").slice(0, 80);

/** Whether the code does more than compute a result, as a predicate that also keeps its argument does. */
function acts(node: Node): boolean {
  if (/^(?:Assignment|Update|Sequence)Expression$|^ExpressionStatement$/.test(node.type)) return true;
  const method = node.type === "MemberExpression" ? keyOf(node.property, node.computed) : undefined;
  return /^(?:push|unshift|add|set|pop|shift|next)$/.test(method ?? "") || childrenOf(node).some(acts);
}

function ruleOfTest(api: string, test: unknown): ArgumentRule {
  if (isMatcher(test)) return ruleOfMatcher(test);
  refuseUncalled(test);
  const predicate = (typeof test === "function" ? test : peek(test, "matches")) as AnyFunction | undefined;
  if (typeof predicate !== "function" || typeof peek(peek(test, "prototype"), "matches") === "function")
    throw misuse(`${api}(…) takes a matcher or a predicate, but got ${pretty(test)}.`);
  const describeObject = () => (peek(test, "toString") === Object.prototype.toString ? pretty(test) : String(test));
  return {
    describe: () => `${api}(${test === predicate ? nameOf(predicate) : describeObject()})`,
    matches(actual) {
      const answer: unknown = Reflect.apply(predicate, test === predicate ? undefined : test, [actual]);
      if (typeof answer === "boolean") return answer;
      // A promise is truthy and a forgotten return is falsy, so either could make a verification pass.
      throw new UsageError(`The predicate of ${api}(…) must return true or false, but returned ${pretty(answer)}.`);
    },
    hasEffects() {
      const syntax = parseFunction(predicate);
      return !syntax || acts(syntax);
    },
  };
}

/**
 * Matches an argument that a matcher or a predicate accepts.
 * @example
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * mailer.send("Dear Ann");
 * verify(mailer).send(argThat(startWith("Dear")));
 * verify(mailer).send(argThat((text) => text.length < 80));
 */
export function argThat<T, Argument extends T = T>(matcher: Matcher<T> | ArgumentMatcher<T>): Argument;
export function argThat<T>(predicate: (actual: T) => boolean): T;
export function argThat<T>(test: ArgumentTest<T>): T {
  return placeholder(argThat, ruleOfTest("argThat", test));
}

function primitiveThat<T>(api: AnyFunction, test: unknown, standIn: unknown): T {
  const rule = ruleOfTest(api.name, test);
  const isOfType = (actual: unknown) =>
    typeof actual === typeof standIn || (api === longThat && typeof actual === "bigint");
  return placeholder(api, { ...rule, matches: (actual) => isOfType(actual) && rule.matches(actual), standIn });
}

/** Like `argThat`, for a number. */
export function intThat(test: ArgumentTest<number>): number {
  return primitiveThat(intThat, test, 0);
}

/** Like `argThat`, for a number or a bigint. */
export function longThat<T extends number | bigint = number>(test: ArgumentTest<T>): T {
  return primitiveThat(longThat, test, 0);
}

/** Like `argThat`, for a number. */
export function shortThat(test: ArgumentTest<number>): number {
  return primitiveThat(shortThat, test, 0);
}

/** Like `argThat`, for a number. */
export function byteThat(test: ArgumentTest<number>): number {
  return primitiveThat(byteThat, test, 0);
}

/** Like `argThat`, for a number. */
export function doubleThat(test: ArgumentTest<number>): number {
  return primitiveThat(doubleThat, test, 0);
}

/** Like `argThat`, for a number. */
export function floatThat(test: ArgumentTest<number>): number {
  return primitiveThat(floatThat, test, 0);
}

/** Like `argThat`, for a boolean. */
export function booleanThat(test: ArgumentTest<boolean>): boolean {
  return primitiveThat(booleanThat, test, false);
}

/** Like `argThat`, for a string. */
export function charThat(test: ArgumentTest<string>): string {
  return primitiveThat(charThat, test, "\0");
}

/** Runs assertions on the argument of every call of the method. As in Mockito, one that fails ends the verification. */
export function assertArg<T>(check: (actual: T) => unknown): T {
  if (typeof check !== "function") throw misuse(`assertArg(…) takes a function, but got ${pretty(check)}.`);
  return placeholder(assertArg, {
    describe: () => `assertArg(${nameOf(check)})`,
    matches(actual) {
      const result = check(actual as T);
      if (result === false)
        throw new UsageError("The function of assertArg(…) returned false. For a predicate, use argThat(…).");
      if (!isPromiseLike(result)) return true;
      result.then(undefined, () => {});
      throw new UsageError("assertArg(…) cannot wait for a promise. Capture the argument, and then check it.");
    },
    hasEffects: () => true,
  });
}
