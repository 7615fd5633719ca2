// The base classes for a user's own matchers.
import type { Type } from "../matchers/be.ts";
import type { Matcher } from "../matchers/matcher.ts";
import { type Missing, toMatcher } from "./adapter.ts";
import { BaseMatcher } from "./base-matcher.ts";
import { type Description, StringDescription } from "./description.ts";
import { instanceOf } from "./objects.ts";

/** Types are gone at run time, so without a class the only unsafe values are `null` and `undefined`. */
function guardFor(type: Type | undefined): BaseMatcher<unknown> {
  return instanceOf(type ?? Object);
}

/**
 * A matcher that never sees `null` or `undefined`. Given a class, it sees only instances of that class.
 * @example
 * class IsEven extends TypeSafeMatcher<number> {
 *   protected matchesSafely(n: number) {
 *     return n % 2 === 0;
 *   }
 *   describeTo(description: Description) {
 *     description.appendText("an even number");
 *   }
 * }
 * assertThat(4, new IsEven());
 * assertThat(null, not(new IsEven()));
 */
export abstract class TypeSafeMatcher<in T> extends BaseMatcher<T | Missing> {
  readonly #guard: BaseMatcher<unknown>;

  constructor(expectedType?: Type) {
    super();
    this.#guard = guardFor(expectedType);
  }

  protected abstract matchesSafely(item: T): boolean;

  protected describeMismatchSafely(item: T, description: Description): void {
    super.describeMismatch(item, description);
  }

  matches(item: unknown): boolean {
    return this.#guard.matches(item) && this.matchesSafely(item as T);
  }

  override describeMismatch(item: unknown, description: Description): void {
    if (this.#guard.matches(item)) this.describeMismatchSafely(item as T, description);
    else super.describeMismatch(item, description);
  }
}

/** A `TypeSafeMatcher` whose one method both decides and says what is wrong. */
export abstract class TypeSafeDiagnosingMatcher<in T> extends BaseMatcher<T | Missing> {
  readonly #guard: BaseMatcher<unknown>;

  constructor(expectedType?: Type) {
    super();
    this.#guard = guardFor(expectedType);
  }

  protected abstract matchesSafely(item: T, mismatch: Description): boolean;

  matches(item: unknown): boolean {
    return this.#guard.matches(item) && this.matchesSafely(item as T, new StringDescription());
  }

  override describeMismatch(item: unknown, description: Description): void {
    if (this.#guard.matches(item)) this.matchesSafely(item as T, description);
    else super.describeMismatch(item, description);
  }
}

/** A matcher whose `matches` also says what is wrong. It may be given any value. */
export abstract class DiagnosingMatcher<in T> extends BaseMatcher<T> {
  constructor() {
    super();
    // Java tells the two methods apart by their parameters. Here the subclass's replaces the one that callers use.
    const diagnose = this.matches.bind(this);
    this.matches = (item, mismatch = new StringDescription()) => diagnose(item, mismatch);
  }

  abstract override matches(item: unknown, mismatch?: Description): boolean;

  override describeMismatch(item: unknown, description: Description): void {
    this.matches(item, description);
  }
}

/** Matches a value by one of its features, such as a pet by its age. */
export abstract class FeatureMatcher<in T, U> extends TypeSafeDiagnosingMatcher<T> {
  readonly #matcher: BaseMatcher<unknown>;
  readonly #description: string;
  readonly #name: string;

  /** `description` leads the matcher's words, as "a pet aged" does. `name` leads a mismatch, as "age" does. */
  constructor(matcher: Matcher<U>, description: string, name: string) {
    super();
    this.#matcher = toMatcher(matcher);
    this.#description = description;
    this.#name = name;
  }

  protected abstract featureValueOf(actual: T): U;

  protected matchesSafely(actual: T, mismatch: Description): boolean {
    const feature = this.featureValueOf(actual);
    if (this.#matcher.matches(feature)) return true;
    this.#matcher.describeMismatch(feature, mismatch.appendText(`${this.#name} `));
    return false;
  }

  describeTo(description: Description): void {
    description.appendText(`${this.#description} `).appendDescriptionOf(this.#matcher);
  }
}

/** A matcher with a fixed description, so that a subclass needs only `matches`. */
export abstract class CustomMatcher<in T> extends BaseMatcher<T> {
  readonly #description: string;

  constructor(description: string) {
    super();
    this.#description = description;
  }

  describeTo(description: Description): void {
    description.appendText(this.#description);
  }
}

/** A `TypeSafeMatcher` with a fixed description, so that a subclass needs only `matchesSafely`. */
export abstract class CustomTypeSafeMatcher<in T> extends TypeSafeMatcher<T> {
  readonly #description: string;

  constructor(description: string) {
    super();
    this.#description = description;
  }

  describeTo(description: Description): void {
    description.appendText(this.#description);
  }
}
