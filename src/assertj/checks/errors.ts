import { nameOf, reasonOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { Matcher, matchNow, not } from "../../matchers/matcher.ts";
import { endWith, fullyMatch, include, startWith } from "../../matchers/strings.ts";
import { peek, TestFailedError, UsageError } from "../../model/errors.ts";
import { atLeastOne, requireString } from "../core/arguments.ts";
import { Checks, type Nullable } from "../core/checks.ts";
import { classOf, isExactInstance, isInstance, type Type } from "../java/classes.ts";
import { type Pattern, regExpOf } from "../java/patterns.ts";
import { isNull } from "../java/properties.ts";
import { format } from "../java/text.ts";

export const isError = (value: unknown): value is Error => typeof peek(value, "message") === "string";

export const causeOf = (error: unknown): unknown => peek(error, "cause");

/** The last cause, or `undefined` if there is none. */
export function rootCauseOf(error: unknown): unknown {
  const chain = [error];
  while (!isNull(causeOf(chain.at(-1))) && !chain.includes(causeOf(chain.at(-1)))) chain.push(causeOf(chain.at(-1)));
  return chain.length > 1 ? chain.at(-1) : undefined;
}

/** What a `SuppressedError` or an `AggregateError` holds, or what a ported exception's `getSuppressed()` gives. */
export function suppressedBy(error: unknown): unknown[] {
  const read = peek(error, "getSuppressed");
  return [
    typeof read === "function" ? read.call(error) : (peek(error, "suppressed") ?? peek(error, "errors") ?? []),
  ].flat();
}

/** Java compares a cause by its class and message only. */
function isAlike(error: unknown, other: unknown): boolean {
  if (isNull(error) || isNull(other)) return isNull(error) && isNull(other);
  return (
    classOf(error) === classOf(other) && (isError(error) ? error.message === peek(other, "message") : error === other)
  );
}

/** The checks of an error. `args` fill the `%s` and `%d` in a text. */
export class ErrorChecks extends Checks<Error> {
  /** The message is exactly this one. Null stands for an empty message. */
  hasMessage(message: Nullable<string>, ...args: unknown[]): this {
    return this.ensurePart("the message", this.value.message, format(requireString(message ?? ""), args));
  }

  /** The message starts with the text. */
  hasMessageStartingWith(text: string, ...args: unknown[]): this {
    return this.#message(startWith(format(requireString(text), args)));
  }

  /** The message ends with the text. */
  hasMessageEndingWith(text: string, ...args: unknown[]): this {
    return this.#message(endWith(format(requireString(text), args)));
  }

  /** The message holds the text. */
  hasMessageContaining(text: string, ...args: unknown[]): this {
    return this.#message(include(format(requireString(text), args)));
  }

  /** The message holds each of the texts. */
  hasMessageContainingAll(...texts: string[]): this {
    for (const text of atLeastOne(texts)) this.hasMessageContaining(text);
    return this;
  }

  /** The message does not hold the text. */
  hasMessageNotContaining(text: string): this {
    return this.#message(not(include(requireString(text))));
  }

  /** The message holds none of the texts. */
  hasMessageNotContainingAny(...texts: string[]): this {
    for (const text of atLeastOne(texts)) this.hasMessageNotContaining(text);
    return this;
  }

  /** The pattern matches the whole message. */
  hasMessageMatching(pattern: Pattern): this {
    return this.#message(fullyMatch(regExpOf(pattern)));
  }

  /** The pattern matches some part of the message. In a string pattern, "." matches a line break too. */
  hasMessageFindingMatch(pattern: Pattern): this {
    const { source, flags } = regExpOf(pattern);
    return this.#message(
      include(new RegExp(source, typeof pattern === "string" ? `${flags.replace("s", "")}s` : flags)),
    );
  }

  /** The stack of the error, or of one of its causes, holds the text. */
  hasStackTraceContaining(text: string, ...args: unknown[]): this {
    const errors = new Set<unknown>([this.value]);
    for (const error of errors)
      for (const inner of [causeOf(error), ...suppressedBy(error)]) if (!isNull(inner)) errors.add(inner);
    const stacks = [...errors].map(
      (error) => `${nameOf(classOf(error))}: ${peek(error, "message")}\n${peek(error, "stack")}`,
    );
    const wanted = format(requireString(text), args);
    return this.ensure(stacks.join("\nCaused by: ").includes(wanted), "did not have a stack containing", wanted);
  }

  /** The cause has the class and the message of this one. */
  hasCause(cause: unknown): this {
    return this.#hasAlike("cause", causeOf(this.value), cause);
  }

  /** The cause is that very object. */
  hasCauseReference(cause: unknown): this {
    return this.ensure(
      (causeOf(this.value) ?? null) === (cause ?? null),
      "did not have as its cause the very object",
      cause,
    );
  }

  /** The error has no cause. */
  hasNoCause(): this {
    return this.hasCause(null);
  }

  /** The cause is an instance of the class. */
  hasCauseInstanceOf(type: Type): this {
    return this.#hasInstance("cause", causeOf(this.value), type, isInstance);
  }

  /** The cause's class is this one, and not a subclass. */
  hasCauseExactlyInstanceOf(type: Type): this {
    return this.#hasInstance("cause", causeOf(this.value), type, isExactInstance);
  }

  /** The last cause has the class and the message of this one. */
  hasRootCause(cause: unknown): this {
    return this.#hasAlike("root cause", rootCauseOf(this.value), cause);
  }

  /** The last cause is an instance of the class. */
  hasRootCauseInstanceOf(type: Type): this {
    return this.#hasInstance("root cause", rootCauseOf(this.value), type, isInstance);
  }

  /** The last cause's class is this one, and not a subclass. */
  hasRootCauseExactlyInstanceOf(type: Type): this {
    return this.#hasInstance("root cause", rootCauseOf(this.value), type, isExactInstance);
  }

  /** The last cause has exactly this message. */
  hasRootCauseMessage(message: Nullable<string>, ...args: unknown[]): this {
    const root = rootCauseOf(this.value);
    this.ensure(!isNull(root), "had no cause");
    return this.ensurePart("a root cause with the message", peek(root, "message"), format(message ?? "", args));
  }

  /** The error holds no other errors, as a `SuppressedError` or an `AggregateError` does. */
  hasNoSuppressedExceptions(): this {
    return this.ensurePart("the suppressed errors", suppressedBy(this.value), []);
  }

  /** The error holds another with the class and the message of this one. */
  hasSuppressedException(suppressed: unknown): this {
    if (isNull(suppressed)) throw new UsageError(`Expected an error to look for, but got ${suppressed}.`);
    return this.ensure(
      suppressedBy(this.value).some((error) => isAlike(error, suppressed)),
      "did not suppress",
      suppressed,
    );
  }

  #message(matcher: Matcher<string>): this {
    const { message } = this.value;
    const result = matchNow(matcher, message);
    const describe = (): string => `The ${nameOf(classOf(this.value))}'s message ${result.describe(message)}`;
    return this.should(new Matcher(() => ({ ...result, describe, cause: this.value })), message);
  }

  #hasAlike(noun: string, actual: unknown, expected: unknown): this {
    if (isAlike(actual, expected)) return this;
    const words = `had ${isNull(actual) ? `no ${noun}` : `the ${noun} ${pretty(actual)}`} instead of ${isNull(expected) ? "none" : pretty(expected)}`;
    return this.fail(words, "", { actual, expected, relation: "" });
  }

  #hasInstance(noun: string, actual: unknown, type: Type, test: typeof isInstance): this {
    if (test(actual, type)) return this;
    if (isNull(actual)) return this.fail(`had no ${noun}, instead of a ${nameOf(type)}`, "", { expected: type });
    const words = `had the ${noun} ${pretty(actual)}, which is not ${test === isInstance ? "" : "exactly "}an instance of ${nameOf(type)}`;
    return this.fail(words, "", { actual, expected: type });
  }
}

/** The checks that a block threw nothing. */
export class CodeChecks extends Checks<unknown> {
  /** The block threw nothing. */
  doesNotThrowAnyException(): this {
    return this.doesNotThrowAnyExceptionExcept();
  }

  /** The block threw nothing, or an instance of one of the classes. */
  doesNotThrowAnyExceptionExcept(...types: Type[]): this {
    const { value } = this;
    if ((isNull(value) && !this.state.wasThrown) || types.some((type) => isInstance(value, type))) return this;
    if (typeof value === "function" && !this.state.wasThrown)
      throw new UsageError("assertThat(…) does not run a function. Use assertThatCode(…).");
    throw new TestFailedError(`Expected no exception, but ${reasonOf(value)}`, { actual: value, cause: value });
  }
}
