import type { EqualityLike } from "../equality/equality.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { be } from "./be.ts";
import { equal } from "./equal.ts";
import { answerHabits } from "./habits.ts";
import { isMatcher, type Matcher, requireMatcher } from "./matcher.ts";

/** The ways to apply a matcher to a `T`. The `must` forms mean the same as the `should` forms. */
export interface Verbs<T, Result> {
  /** Fails unless the matcher matches the value. */
  readonly should: (matcher: Matcher<T>) => Result;
  /** Fails if the matcher matches the value, or if the value is of a kind that the matcher cannot check. */
  readonly shouldNot: (matcher: Matcher<T>) => Result;
  /** Short for `should(be(expected))`. */
  readonly shouldBe: (expected: unknown) => Result;
  /** Short for `should(equal(expected))`. */
  readonly shouldEqual: (expected: unknown, equality?: EqualityLike<T>) => Result;
  /** The same as `should`. */
  readonly must: (matcher: Matcher<T>) => Result;
  /** The same as `shouldNot`. */
  readonly mustNot: (matcher: Matcher<T>) => Result;
  /** The same as `shouldBe`. */
  readonly mustBe: (expected: unknown) => Result;
  /** The same as `shouldEqual`. */
  readonly mustEqual: (expected: unknown, equality?: EqualityLike<T>) => Result;
}

/**
 * The first half of an assertion, such as `expect(x)`. The test fails unless a verb such as `should` follows. The verbs
 * are getters, so they count as used before their arguments are evaluated. Thus an argument that throws, say inside
 * `eventually`, does not also cause a report of a missing verb.
 */
export abstract class Subject<T, Result> implements Verbs<T, Result> {
  readonly #markDone = currentTest()?.failUnlessDone(
    () =>
      new UsageError(`${this.describeCall()} has no matcher, so it checks nothing. Add .should(…) or .shouldEqual(…).`),
  );

  /** Describes the call that made this subject, for messages. */
  protected abstract describeCall(): string;

  /** Fails unless the matcher matches, or with `wanted` false, unless it does not. */
  protected abstract verify(matcher: Matcher<T>, wanted: boolean): Result;

  protected markUsed(): void {
    this.#markDone?.();
  }

  /**
   * Returns the first argument of a verb. It throws if there is none or a second matcher, since something would go
   * unchecked.
   */
  #operand(verb: string, args: readonly unknown[]): unknown {
    if (args.length === 0)
      throw new UsageError(
        `${this.describeCall()}.${verb} was given nothing, so it checks nothing. Write .${verb}(…).`,
      );
    if (args.length > 1 && isMatcher(args[1]))
      throw new UsageError(`${verb}(…) takes one matcher. Join two with .and(…) or .or(…).`);
    return args[0];
  }

  get should(): Verbs<T, Result>["should"] {
    this.markUsed();
    return (...args) => this.verify(requireMatcher("should(…)", this.#operand("should", args) as Matcher<T>), true);
  }

  get shouldNot(): Verbs<T, Result>["should"] {
    this.markUsed();
    return (...args) =>
      this.verify(requireMatcher("shouldNot(…)", this.#operand("shouldNot", args) as Matcher<T>), false);
  }

  get shouldBe(): Verbs<T, Result>["shouldBe"] {
    this.markUsed();
    return (...args) => this.verify(be(this.#operand("shouldBe", args)), true);
  }

  get shouldEqual(): Verbs<T, Result>["shouldEqual"] {
    this.markUsed();
    return (...args) => this.verify(equal(this.#operand("shouldEqual", args), args[1]), true);
  }

  get must(): Verbs<T, Result>["should"] {
    return this.should;
  }

  get mustNot(): Verbs<T, Result>["should"] {
    return this.shouldNot;
  }

  get mustBe(): Verbs<T, Result>["shouldBe"] {
    return this.shouldBe;
  }

  get mustEqual(): Verbs<T, Result>["shouldEqual"] {
    return this.shouldEqual;
  }
}
answerHabits(Subject.prototype);
