import { isWrongKindFailure, wrongKindFailure } from "../assert/kinds.ts";
import { isPromise, warnIfNeverEqual, warnIfNotValue } from "../assert/slips.ts";
import { messageOf } from "../assert/wording.ts";
import { areEqual } from "../equality/are-equal.ts";
import { formatPath } from "../equality/difference.ts";
import { pretty } from "../equality/pretty.ts";
import type { Spread } from "../equality/spread.ts";
import { isPlainObject } from "../util/guards.ts";
import { isMatcher, Matcher, matchNow } from "./matcher.ts";
import { stateResult } from "./results.ts";

/** A `T` with any properties left out, at any depth, and with matchers in place of any parts. */
export type Pattern<T> =
  | T
  | Matcher<NonNullable<T>>
  | (T extends number | bigint ? Spread<T extends number ? number : bigint> : never)
  | (T extends object ? { readonly [K in keyof T]?: Pattern<T[K]> } : never);

interface Mismatch {
  /** The path to the mismatch, innermost step first. */
  readonly steps: (string | symbol)[];
  readonly reason: () => string;
}

const mismatchWith = (reason: () => string): Mismatch => ({ steps: [], reason });

function applyMatcher(actual: unknown, pattern: Matcher<unknown>): Mismatch | undefined {
  try {
    const result = matchNow(pattern, actual);
    return result.matches ? undefined : mismatchWith(() => result.describe(actual));
  } catch (error) {
    // A pattern is meant to tell shapes apart, so a part of the wrong kind is an ordinary mismatch.
    if (isWrongKindFailure(error)) return mismatchWith(() => messageOf(error));
    throw error;
  }
}

/** `open` holds the pairs being compared further out, so that a cyclic pattern ends. */
function mismatchOf(actual: unknown, pattern: unknown, open: [unknown, unknown][]): Mismatch | undefined {
  if (isMatcher(pattern)) return applyMatcher(actual, pattern);
  if (Array.isArray(pattern)) {
    if (!Array.isArray(actual)) return mismatchWith(() => `${pretty(actual)} was not an array`);
    if (actual.length !== pattern.length)
      return mismatchWith(
        () => `${pretty(actual)} had length ${actual.length} instead of expected length ${pattern.length}`,
      );
  } else if (!isPlainObject(pattern)) {
    return areEqual(actual, pattern)
      ? undefined
      : mismatchWith(() => `${pretty(actual)} did not equal ${pretty(pattern)}`);
  } else if (Object(actual) !== actual) return mismatchWith(() => `${pretty(actual)} was not an object`);
  if (open.some(([left, right]) => left === actual && right === pattern)) return undefined;
  open.push([actual, pattern]);
  for (const key of Reflect.ownKeys(pattern)) {
    const mismatch = mismatchOf(Reflect.get(actual as object, key), Reflect.get(pattern, key), open);
    if (!mismatch) continue;
    mismatch.steps.push(key);
    return mismatch;
  }
  open.pop();
  return undefined;
}

/**
 * Matches a value that has the pattern's properties, whatever others it has. An array in the pattern must match element
 * by element. A matcher in the pattern stands for any value that it matches.
 * @example
 * expect({ id: 7, name: "Ann" }).should(matchPattern({ name: startWith("A") }));
 */
export function matchPattern<T = unknown>(pattern: NoInfer<Pattern<T>>): Matcher<T> {
  return new Matcher((actual) => {
    const isShape = Array.isArray(pattern) || isPlainObject(pattern);
    if (isShape && Object(actual) !== actual) throw wrongKindFailure(actual, "was not an object");
    const mismatch = mismatchOf(actual, pattern, []);
    const details = (): string => {
      if (!mismatch) return "";
      const path = formatPath(mismatch.steps.toReversed());
      return path === "" ? mismatch.reason() : `At ${path}, ${mismatch.reason()}`;
    };
    return {
      ...stateResult(!mismatch, ["matched the given pattern", "did not match the given pattern"], details),
      expected: pattern,
      relation: "to match",
      warnOfSlip() {
        if (mismatch) warnIfNeverEqual(actual, pattern);
        else if (isShape && isPromise(actual)) warnIfNotValue(actual);
      },
    };
  });
}
