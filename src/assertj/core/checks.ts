import { explainDifference } from "../../assert/difference.ts";
import { withDetails } from "../../assert/wording.ts";
import { areEqual } from "../../equality/are-equal.ts";
import { pretty } from "../../equality/pretty.ts";
import { checkThat } from "../../matchers/expect.ts";
import { Matcher } from "../../matchers/matcher.ts";
import { relationResult } from "../../matchers/results.ts";
import { type FailureDetails, TestFailedError } from "../../model/errors.ts";
import { isNull } from "../java/properties.ts";
import type { ChainState } from "./state.ts";

/** A value or Java's null. */
export type Nullable<T> = T | null | undefined;

/**
 * The base of each group of assertions. A chain makes an instance for one call, once it knows that the value is a `T`.
 * The methods throw plain failures; descriptions and soft assertions are the chain's business.
 */
export abstract class Checks<T> {
  protected readonly state: ChainState;

  /** @internal */
  constructor(state: ChainState) {
    this.state = state;
  }

  protected get value(): T {
    return this.state.actual as T;
  }

  protected should(matcher: Matcher<never>, subject: unknown = this.value): this {
    checkThat(subject, matcher as Matcher<unknown>);
    return this;
  }

  protected shouldNot(matcher: Matcher<never>, subject: unknown = this.value): this {
    checkThat(subject, matcher as Matcher<unknown>, undefined, false);
    return this;
  }

  /** Unless `holds`, fails with the value, then `words`, then the expected value if there is one. */
  protected ensure(holds: boolean, words: string, ...expected: [unknown?]): this {
    if (holds) return this;
    if (expected.length === 0) return this.fail(words);
    const result = relationResult(false, ["", words], expected[0]);
    const relation = /^(was|did) not /.test(words) ? result.relation : undefined;
    return this.should(new Matcher(() => ({ ...result, relation })));
  }

  /** Fails unless the part of the value that `noun` names is as expected. */
  protected ensurePart(noun: string, actual: unknown, expected: unknown): this {
    if (areEqual(actual ?? null, expected ?? null)) return this;
    const sentence = `${pretty(this.value)} had ${noun} ${pretty(actual)} instead of ${pretty(expected)}`;
    throw new TestFailedError(withDetails(sentence, explainDifference(actual, expected)), { actual, expected });
  }

  protected fail(words: string, details = "", more: FailureDetails = {}): never {
    const message = withDetails(`${pretty(this.value)} ${words}`, details);
    throw new TestFailedError(message, { actual: this.value, relation: null, ...more });
  }

  protected ensureNotNull(): this {
    if (!isNull(this.value)) return this;
    throw new TestFailedError(`Expected a value, but it was ${this.value}`, { actual: this.value });
  }

  /** For a check that has to wait. The chain sees the promise, and then has to be awaited. */
  protected once<V>(value: V | Promise<V>, check: (value: V) => unknown): this {
    if (value instanceof Promise) return value.then(check).then(() => this) as unknown as this;
    check(value);
    return this;
  }
}
