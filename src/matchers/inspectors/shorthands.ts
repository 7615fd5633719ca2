import { observe } from "../../assert/block.ts";
import type { Verdict } from "../expect.ts";
import { explain, type Matcher, type MatchResult } from "../matcher.ts";
import { Subject, type Verbs } from "../verbs.ts";
import { missOf } from "./inspect-block.ts";
import { type Miss, runInspection } from "./inspection.ts";
import { allOf, atLeastOf, atMostOf, betweenOf, everyOf, exactlyOf, type Quantifier, someOf } from "./quantifiers.ts";

class ElementsSubject<T> extends Subject<T, Verdict<T>> {
  readonly #quantifier: Quantifier;
  readonly #collection: Iterable<T>;

  constructor(quantifier: Quantifier, collection: Iterable<T>) {
    super();
    this.#quantifier = quantifier;
    this.#collection = collection;
  }

  protected spell(): string {
    return `'${this.#quantifier.label}' inspection`;
  }

  protected verify(matcher: Matcher<T>, wanted: boolean): Verdict<T> {
    return runInspection(this.#quantifier, this.spell(), this.#collection, (element) =>
      observe<Miss | undefined>(
        () => matcher.match(element),
        (value) => {
          const result = value as MatchResult;
          return result.matches === wanted ? undefined : { reason: () => explain(result, element) };
        },
        (error) => missOf(this.#quantifier, error),
      ),
    ) as Verdict<T>;
  }
}

/**
 * Applies a matcher to every element, and reports the first that fails.
 * @example
 * all([1, 2, 3]).should(be.greaterThan(0));
 */
export function all<T>(collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(allOf("all"), collection);
}

/** Applies a matcher to every element, and reports all that fail. */
export function every<T>(collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(everyOf("every"), collection);
}

/** No element may match. */
export function no<T>(collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(someOf("no", 0, 0), collection);
}

/** At least `min` elements must match. */
export function atLeast<T>(min: number, collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(atLeastOf("atLeast", min), collection);
}

/** At most `max` elements may match. */
export function atMost<T>(max: number, collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(atMostOf("atMost", max), collection);
}

/** Exactly `count` elements must match. */
export function exactly<T>(count: number, collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(exactlyOf("exactly", count), collection);
}

/** The number of elements that match must lie between `from` and `to`, both included. */
export function between<T>(from: number, to: number, collection: Iterable<T>): Verbs<T, Verdict<T>> {
  return new ElementsSubject(betweenOf("between", from, to), collection);
}
