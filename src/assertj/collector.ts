import { type Eventual, observe, runBlock } from "../assert/block.ts";
import { FailureLog } from "../assert/failure-log.ts";
import { siteOf } from "../assert/failure-site.ts";
import { asListItem, reasonOf } from "../assert/wording.ts";
import { isAssertionFailure } from "../model/errors.ts";
import { counted } from "../util/counted.ts";
import { fail, failBecauseExceptionWasNotThrown } from "./catching.ts";
import { Chain } from "./chain/chain.ts";
import { MODE, type Mode, STATE } from "./core/state.ts";
import type { Type } from "./java/classes.ts";

function describeAll(errors: readonly unknown[]): string {
  const lines = errors.map((error, index) => {
    const site = siteOf(error);
    return asListItem(`${index + 1}) ${reasonOf(error)}`, site ? ` (at ${site})` : "");
  });
  return [`${counted(errors.length, "soft assertion")} failed:`, ...lines].join("\n");
}

/** Collects failures. Those that nobody reports or reads fail the test when it ends. */
export abstract class ErrorCollector {
  readonly #log = new FailureLog(describeAll);
  readonly #errors: Error[] = [];
  #wasSuccess = true;

  /** @internal */
  readonly [MODE]: Mode = {
    onFailure: (error) => this.collectAssertionError(error as Error),
    onSuccess: () => {
      this.#wasSuccess = true;
    },
  };

  /** Throws one failure that lists all those collected, if there are any. */
  assertAll(): void {
    this.#log.take();
    for (const error of this.#errors) this.#log.add(error);
    this.#log.report();
  }

  /** Takes over the failures of other soft assertions. */
  assertAlso(other: ErrorCollector): void {
    for (const error of other.errorsCollected()) this.collectAssertionError(error);
  }

  /** Runs a block of plain assertions, and collects its failure. */
  check<Result>(block: () => Result): Eventual<Result, void> {
    return runBlock(
      "check(…)",
      block,
      () => this[MODE].onSuccess?.(),
      (error) => this.#collect(error),
    );
  }

  /** Collects a failure with this message. */
  fail(message?: string | Error, ...args: unknown[]): void {
    this.check(() => fail(message, ...args));
  }

  /** Collects a failure that says that an error of this class should have been thrown. */
  failBecauseExceptionWasNotThrown(type: Type): void {
    this.check(() => failBecauseExceptionWasNotThrown(type));
  }

  /** The same as `failBecauseExceptionWasNotThrown`. */
  shouldHaveThrown(type: Type): void {
    this.failBecauseExceptionWasNotThrown(type);
  }

  /** Adds a failure. */
  collectAssertionError(error: Error): void {
    this.#wasSuccess = false;
    this.#errors.push(error);
    this.#log.add(error);
  }

  /** Returns the failures so far. It is then up to the caller to report them. */
  errorsCollected(): Error[] {
    this.#log.take();
    return [...this.#errors];
  }

  /** The same as `errorsCollected`. */
  assertionErrorsCollected(): Error[] {
    return this.errorsCollected();
  }

  /** Whether the last check passed. */
  wasSuccess(): boolean {
    return this.#wasSuccess;
  }

  /** Makes assertions of your own soft: `softly.proxy(PetAssert, Pet, rex).isNamed("Rex")`. */
  proxy<T, Assert extends object>(assertClass: new (actual: T) => Assert, _actualClass: unknown, actual: T): Assert {
    const assert = new assertClass(actual);
    // Inside the user's method a failure must end that method, so the assertion itself stays plain.
    const soft: Assert = new Proxy(assert, {
      get: (target, key) => {
        const member: unknown = Reflect.get(target, key);
        if (typeof member !== "function" || key === "constructor") return member;
        return (...args: unknown[]) => observe(() => member.apply(target, args), onResult, onError);
      },
    });
    const onResult = (result: unknown): unknown => {
      this[MODE].onSuccess?.();
      if (result === assert) return soft;
      return result instanceof Chain ? withMode(result, this[MODE]) : result;
    };
    const onError = (error: unknown): Assert => {
      this.#collect(error);
      return soft;
    };
    return soft;
  }

  #collect(error: unknown): void {
    if (!isAssertionFailure(error)) throw error;
    this.collectAssertionError(error as Error);
  }
}

function withMode(chain: Chain, mode: Mode): Chain {
  const state = chain[STATE];
  return new Chain(Object.assign(state.next(state.actual), state, { origin: { ...state.origin, mode } }));
}
