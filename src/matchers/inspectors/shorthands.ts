import { observe } from "../../assert/block.ts";
import { isPromise } from "../../assert/slips.ts";
import type { AssertionResult } from "../expect.ts";
import { explain, type Matcher, type MatchResult, warnOfMismatch } from "../matcher.ts";
import { Subject, type Verbs } from "../verbs.ts";
import { elementFailureOf } from "./inspect-block.ts";
import { type ElementFailure, runInspection } from "./inspection.ts";
import { allOf, atLeastOf, atMostOf, betweenOf, everyOf, exactlyOf, type Quantifier, rangeOf } from "./quantifiers.ts";

class ElementsSubject<T> extends Subject<T, AssertionResult<T>> {
  readonly #quantifier: Quantifier;
  readonly #collection: Iterable<T>;

  constructor(quantifier: Quantifier, collection: Iterable<T>) {
    super();
    this.#quantifier = quantifier;
    this.#collection = collection;
  }

  protected describeCall(): string {
    return `'${this.#quantifier.label}' inspection`;
  }

  protected verify(matcher: Matcher<T>, wanted: boolean): AssertionResult<T> {
    return runInspection(this.#quantifier, this.describeCall(), this.#collection, (element) =>
      observe<ElementFailure | undefined>(
        () => matcher.match(element),
        (value) => {
          const result = value as MatchResult;
          // Functions are often kept in collections, but promises mostly lack a Promise.all.
          if (isPromise(element)) warnOfMismatch(result, element);
          return result.matches === wanted ? undefined : { reason: () => explain(result, element) };
        },
        (error) => elementFailureOf(this.#quantifier, error),
      ),
    ) as AssertionResult<T>;
  }
}

/**
 * Starts an assertion that every element must meet. A failure reports the first element that does not.
 * @example
 * all([1, 2, 3]).should(be.greaterThan(0));
 * atLeast(2, ["Ann", "Amy", "Bob"]).should(startWith("A"));
 */
export function all<T>(collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(allOf("all"), collection);
}

/** Starts an assertion that every element must meet. A failure reports all the elements that do not. */
export function every<T>(collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(everyOf("every"), collection);
}

/** Starts an assertion that no element may meet. */
export function no<T>(collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(rangeOf("no", 0, 0), collection);
}

/** Starts an assertion that at least `min` elements must meet. */
export function atLeast<T>(min: number, collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(atLeastOf("atLeast", min), collection);
}

/** Starts an assertion that at most `max` elements may meet. */
export function atMost<T>(max: number, collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(atMostOf("atMost", max), collection);
}

/** Starts an assertion that exactly `count` elements must meet. */
export function exactly<T>(count: number, collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(exactlyOf("exactly", count), collection);
}

/** Starts an assertion that from `from` to `to` elements must meet, both included. */
export function between<T>(from: number, to: number, collection: Iterable<T>): Verbs<T, AssertionResult<T>> {
  return new ElementsSubject(betweenOf("between", from, to), collection);
}
