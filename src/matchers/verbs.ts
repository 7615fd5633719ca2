import type { EqualityLike } from "../equality/equality.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { be } from "./be.ts";
import { equal } from "./equal.ts";
import { isMatcher, type Matcher, requireMatcher } from "./matcher.ts";

/** The ways to apply a matcher to a `T`. The `must` forms mean the same as the `should` forms. */
export interface Verbs<T, Result> {
  readonly should: (matcher: Matcher<T>) => Result;
  readonly shouldNot: (matcher: Matcher<T>) => Result;
  /** Short for `should(be(expected))`. */
  readonly shouldBe: (expected: unknown) => Result;
  /** Short for `should(equal(expected))`. */
  readonly shouldEqual: (expected: unknown, equality?: EqualityLike<T>) => Result;
  readonly must: (matcher: Matcher<T>) => Result;
  readonly mustNot: (matcher: Matcher<T>) => Result;
  readonly mustBe: (expected: unknown) => Result;
  readonly mustEqual: (expected: unknown, equality?: EqualityLike<T>) => Result;
}

/**
 * The first half of an assertion. Its test fails unless a verb follows.
 *
 * The verbs are getters because a method is looked up before its arguments are evaluated: an argument that throws,
 * say inside `eventually`, must not leave the subject looking forgotten.
 */
export abstract class Subject<T, Result> implements Verbs<T, Result> {
  readonly #markDone = currentTest()?.failUnlessDone(
    () =>
      new UsageError(`${this.describeCall()} has no matcher, so it checks nothing. Add .should(…) or .shouldEqual(…).`),
  );

  /** The call that made this subject, for messages. */
  protected abstract describeCall(): string;

  /** Fails unless the matcher's verdict is `wanted`. */
  protected abstract verify(matcher: Matcher<T>, wanted: boolean): Result;

  protected markUsed(): void {
    this.#markDone?.();
  }

  /** The first argument of a verb. With none, or with a second matcher, something would go unchecked. */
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
