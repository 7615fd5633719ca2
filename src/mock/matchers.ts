import { pretty } from "../equality/pretty.ts";
import { isMatcher, type Matcher } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { placeholder } from "./argument-matcher.ts";
import { isInstance, ruleFor, ruleOfMatcher } from "./argument-rules.ts";

function ofType<T>(api: () => T, type: string): T {
  return placeholder(api, { describe: () => `${api.name}()`, matches: (actual) => typeof actual === type });
}

/**
 * Matches any argument, including `null` and `undefined`. With a class, it matches any instance of that class.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * when(store.find(any())).thenReturn("Ann");
 * assertEquals("Ann", store.find(7));
 */
export function any<T = never>(): T;
export function any(type: NumberConstructor): number;
export function any(type: StringConstructor): string;
export function any(type: BooleanConstructor): boolean;
export function any<T>(type: Class<T>): T;
export function any(...given: unknown[]): unknown {
  if (given.length === 0) return placeholder(any, { describe: () => "any()", matches: () => true });
  const [type] = given;
  if (typeof type !== "function" || !type.prototype)
    throw new UsageError(`any(…) takes a class, but got ${pretty(type)}. To match a value, pass the value itself.`);
  return placeholder(any, {
    describe: () => `any(${type.name})`,
    matches: (actual) => isInstance(actual, type as Class),
  });
}

/** Matches any number. */
export function anyNumber(): number {
  return ofType(anyNumber, "number");
}

/** Matches any bigint. */
export function anyBigInt(): bigint {
  return ofType(anyBigInt, "bigint");
}

/** Matches any string. */
export function anyString(): string {
  return ofType(anyString, "string");
}

/** Matches `true` and `false`. */
export function anyBoolean(): boolean {
  return ofType(anyBoolean, "boolean");
}

/** Matches any function. */
export function anyFunction<T = never>(): T {
  return ofType<T>(anyFunction, "function");
}

/** Matches any array. */
export function anyArray<T = never>(): T[] {
  return placeholder(anyArray, { describe: () => "anyArray()", matches: Array.isArray });
}

/** Matches `null` and `undefined`. */
export function isNull<T = never>(): T {
  return placeholder(isNull, { describe: () => "isNull()", matches: (actual) => (actual ?? null) === null });
}

/** Matches anything but `null` and `undefined`. */
export function notNull<T = never>(): T {
  return placeholder(notNull, { describe: () => "notNull()", matches: (actual) => (actual ?? null) !== null });
}

/** Matches an equal value, as passing the value itself does. */
export function eq<T>(value: T): T {
  return placeholder(eq, ruleFor(value));
}

/** Matches only this object itself, and no equal one. */
export function same<T>(value: T): T {
  return placeholder(same, {
    describe: () => `same(${pretty(value)})`,
    matches: (actual) => Object.is(actual, value),
    explain: (actual) => (pretty(actual) === pretty(value) ? "they print alike but are different objects" : undefined),
  });
}

/**
 * Matches an argument that a matcher or a predicate accepts.
 * @example
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * mailer.send("Dear Ann");
 * verify(mailer).send(argThat(startWith("Dear")));
 * verify(mailer).send(argThat((text) => text.length < 80));
 */
export function argThat<T, Argument extends T = T>(matcher: Matcher<T>): Argument;
export function argThat<T>(predicate: (actual: T) => boolean): T;
export function argThat<T>(test: Matcher<T> | ((actual: T) => boolean)): T {
  if (isMatcher(test)) return placeholder(argThat, ruleOfMatcher(test));
  if (typeof test !== "function")
    throw new UsageError(`argThat(…) takes a matcher or a predicate, but got ${pretty(test)}.`);
  return placeholder(argThat, {
    describe: () => `argThat(${test.name || String(test).replace(/\s+/g, " ").slice(0, 80)})`,
    matches(actual) {
      const answer: unknown = test(actual as T);
      if (typeof answer === "boolean") return answer;
      // A promise is truthy and a forgotten return is falsy, so either could make a verification pass.
      throw new UsageError(`The predicate of argThat(…) must return true or false, but returned ${pretty(answer)}.`);
    },
  });
}
