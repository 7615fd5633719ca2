import { type Eventual, observe } from "../assert/block.ts";
import { warnIfCaughtMistake } from "../assert/broad-catch.ts";
import { failure, type Message } from "../assert/checks.ts";
import { isFailure } from "../assert/failure-log.ts";
import { takeMessage } from "../assert/junit.ts";
import { wrongKindFailure } from "../assert/kinds.ts";
import { reasonOf } from "../assert/wording.ts";
import { pretty } from "../equality/pretty.ts";
import { TestFailedError, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { isPromiseLike } from "../util/guards.ts";
import { explain, type Matcher, type MatchResult, opposite, requireMatcher, warnOfMismatch } from "./matcher.ts";
import { Subject, type Verbs } from "./verbs.ts";

/** What an assertion on a `T` returns: a promise for an async function, which `throwA` has to wait for. */
export type AssertionResult<T> = 0 extends 1 & T ? Done : T extends () => infer Result ? Eventual<Result, Done> : Done;
// biome-ignore lint/suspicious/noConfusingVoidType: this is the return type of assertions
type Done = void;

/** What `expect` returns. */
export interface Expectation<T> extends Verbs<T, AssertionResult<T>> {
  /** Asserts on the value that the promise resolves to, and fails if it rejects. You must await the assertion. */
  readonly resolved: 0 extends 1 & T ? Verbs<T, Promise<void>> : IfPromise<T, Verbs<Awaited<T>, Promise<void>>>;
  /** Asserts on the error that the promise rejects with, and fails if it resolves. You must await the assertion. */
  readonly rejected: IfPromise<T, Verbs<never, Promise<void>>>;
}

type IfPromise<T, Then> = [Extract<T, PromiseLike<unknown>>] extends [never] ? undefined : Then;

function requireResult(actual: unknown, result: MatchResult, wanted: boolean, message?: Message): void {
  if (result.matches === wanted) {
    if (wanted) result.warnOfSlip?.();
    else warnOfMismatch(result, actual);
    return;
  }
  const { expected, cause } = result;
  const relation = (wanted ? result.relation : opposite(result.relation)) ?? null;
  throw failure(message, explain(result, actual), {
    actual,
    expected,
    relation,
    ...(cause === undefined ? {} : { cause }),
  });
}

/** Fails unless `matcher` matches `actual`. If `wanted` is false, it fails unless the matcher does not match. */
export function checkThat<T>(actual: T, matcher: Matcher<T>, message?: Message, wanted = true): AssertionResult<T> {
  const result = matcher.match(actual);
  if (!isPromiseLike(result)) return requireResult(actual, result, wanted, message) as AssertionResult<T>;
  const checked = result.then((settled) => requireResult(actual, settled, wanted, message));
  return mustAwait("An assertion on an async function", checked) as unknown as AssertionResult<T>;
}

class ValueSubject<T> extends Subject<T, AssertionResult<T>> {
  readonly #actual: T;

  constructor(actual: T) {
    super();
    this.#actual = actual;
  }

  protected describeCall(): string {
    return `expect(${pretty(this.#actual)})`;
  }

  protected verify(matcher: Matcher<T>, wanted: boolean): AssertionResult<T> {
    return checkThat(this.#actual, matcher, undefined, wanted);
  }

  get resolved(): PromiseSubject {
    this.markUsed();
    return new PromiseSubject(this.#actual, "resolved");
  }

  get rejected(): PromiseSubject {
    this.markUsed();
    return new PromiseSubject(this.#actual, "rejected");
  }
}

class PromiseSubject extends Subject<unknown, Promise<void>> {
  readonly #promise: unknown;
  readonly #state: "resolved" | "rejected";

  constructor(promise: unknown, state: "resolved" | "rejected") {
    super();
    this.#promise = promise;
    this.#state = state;
  }

  protected describeCall(): string {
    return `expect(…).${this.#state}`;
  }

  protected verify(matcher: Matcher<unknown>, wanted: boolean): Promise<void> {
    return mustAwait(this.describeCall(), this.#verifySettled(matcher, wanted));
  }

  async #verifySettled(matcher: Matcher<unknown>, wanted: boolean): Promise<void> {
    if (!isPromiseLike(this.#promise)) throw wrongKindFailure(this.#promise, "was not a promise");
    const actual = await observe(
      () => this.#promise,
      (value) => {
        if (this.#state === "resolved") return value;
        const sentence = `Expected the promise to be rejected, but it resolved to ${pretty(value)}`;
        throw new TestFailedError(sentence, { actual: value });
      },
      (error) => {
        if (!isFailure(error)) throw error;
        if (this.#state === "rejected") return error;
        const sentence = `Expected the promise to resolve, but it was rejected: ${reasonOf(error)}`;
        throw new TestFailedError(sentence, { actual: error, cause: error });
      },
    );
    const result = await matcher.match(actual);
    requireResult(actual, result, wanted);
    if (this.#state === "rejected" && wanted && result.expected === Error) warnIfCaughtMistake(actual);
  }
}

/**
 * Starts an assertion on a value. Finish it with `should`, `shouldNot`, `shouldBe` or `shouldEqual`.
 * @example
 * expect([1, 2]).should(contain(2));
 * await expect(Promise.resolve(2)).resolved.shouldEqual(2);
 */
export function expect<T>(actual: T): Expectation<T> {
  return new ValueSubject(actual) as unknown as Expectation<T>;
}

/** Fails unless `matcher` matches `actual`. */
export function assertThat<T>(actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
export function assertThat<T>(message: string, actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
export function assertThat(...args: unknown[]): unknown {
  if (args.length === 1)
    throw new UsageError(
      'This assertThat takes (actual, matcher). For a chain such as assertThat(x).isEqualTo(y), import it from "specular/assertj".',
    );
  const message = takeMessage("assertThat", args, "actual", "matcher");
  return checkThat(args[0], requireMatcher("assertThat(…)", args[1] as Matcher<unknown>), message);
}
