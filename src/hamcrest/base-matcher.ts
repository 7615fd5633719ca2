import { pretty } from "../equality/pretty.ts";
import { Matcher, type MatchResult } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import { type Description, type SelfDescribing, StringDescription } from "./description.ts";

/** The key of the method that gives a Hamcrest matcher's result. A symbol cannot clash with a subclass's members. */
export const RESULT: unique symbol = Symbol("result");

/**
 * The base class of a Hamcrest matcher. It is a specular matcher too, so it also fits `expect(x).should(…)`.
 * @example
 * class IsEven extends BaseMatcher<number> {
 *   matches(actual: unknown) {
 *     return typeof actual === "number" && actual % 2 === 0;
 *   }
 *   describeTo(description: Description) {
 *     description.appendText("an even number");
 *   }
 * }
 * assertThat([1, 2], hasItem(new IsEven()));
 */
export abstract class BaseMatcher<in T> extends Matcher<T> implements SelfDescribing {
  constructor() {
    super((actual) => this[RESULT](actual));
  }

  /** Whether the value matches. It may be given any value. */
  abstract matches(actual: unknown): boolean;

  /** Describes what matches, in words that can follow "Expected:". */
  abstract describeTo(description: Description): void;

  /** Says why a value does not match. */
  describeMismatch(actual: unknown, description: Description): void {
    description.appendText("was ").appendValue(actual);
  }

  override toString(): string {
    return StringDescription.asString(this);
  }

  [RESULT](actual: unknown): MatchResult {
    const matches = this.matches(actual);
    if (typeof matches !== "boolean")
      throw new UsageError(`${this.constructor.name} must answer true or false, but answered ${pretty(matches)}.`);
    const details = (): string => {
      const mismatch = new StringDescription();
      if (!matches) this.describeMismatch(actual, mismatch);
      // The sentence says that much already.
      return ["", `was ${pretty(actual)}`].includes(String(mismatch)) ? "" : `But: ${mismatch}`;
    };
    const describe = (): string => `${pretty(actual)} ${matches ? "was" : "was not"} ${this}`;
    return { matches, describe, details, expected: this, relation: "" };
  }
}
