import { type Eventual, observe, requireBlock, rethrow, runBlock } from "../assert/block.ts";
import { FailureLog } from "../assert/failure-log.ts";
import { siteOf } from "../assert/failure-site.ts";
import { asListItem, reasonOf } from "../assert/wording.ts";
import { isAssertionFailure } from "../model/errors.ts";
import { counted } from "../util/counted.ts";
import { fail, failBecauseExceptionWasNotThrown } from "./catching.ts";
import { Chain } from "./chain/chain.ts";
import { MODE, type Mode, STATE } from "./core/state.ts";
import type { Type } from "./java/classes.ts";
import { type Respelled, respelled } from "./spellings.ts";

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
  return new Chain(
    Object.assign(Object.create(Object.getPrototypeOf(state)), state, { origin: { ...state.origin, mode } }),
  );
}

function collectorWith<Word extends string>(word: Word): new () => ErrorCollector & Respelled<Word> {
  class Collector extends ErrorCollector {}
  Object.assign(Collector.prototype, respelled(word));
  return Collector as never;
}

const Plain: new () => ErrorCollector & Respelled<"assertThat"> = collectorWith("assertThat");
const Behavioral: new () => ErrorCollector & Respelled<"then"> = collectorWith("then");

function runSoftly<Soft extends ErrorCollector, Result>(
  what: string,
  softly: Soft,
  block: (softly: Soft) => Result,
): Eventual<Result, void> {
  requireBlock(what, block);
  // After an error in the block the failures stay unreported, so the runner reports both.
  return runBlock(
    what,
    () => block(softly),
    () => softly.assertAll(),
    rethrow,
  );
}

/**
 * Has `assertThat` and its relatives as methods. Their failures do not end the test, and `assertAll` reports them together.
 * @example
 * assertSoftly((softly) => {
 *   softly.assertThat("Rex").startsWith("R");
 *   softly.assertThat([1, 2]).hasSize(2);
 * });
 */
export class SoftAssertions extends Plain {
  /** The same as the function `assertSoftly`. */
  static assertSoftly<Result>(block: (softly: SoftAssertions) => Result): Eventual<Result, void> {
    return assertSoftly(block);
  }
}

/** Runs the block with new soft assertions, and reports their failures when it ends. */
export function assertSoftly<Result>(block: (softly: SoftAssertions) => Result): Eventual<Result, void> {
  return runSoftly("assertSoftly(…)", new SoftAssertions(), block);
}

/** Like `SoftAssertions`, with `then` for `assertThat`. */
export class BDDSoftAssertions extends Behavioral {
  /** The same as the function `thenSoftly`. */
  static thenSoftly<Result>(block: (softly: BDDSoftAssertions) => Result): Eventual<Result, void> {
    return thenSoftly(block);
  }
}

// A promise that is resolved with an object that has `then` calls that with two functions, as happens to a test's
// parameter. Hiding the method for that moment lets the promise take the object as its value.
const { then } = Behavioral.prototype as { then: (...args: unknown[]) => unknown };
// biome-ignore lint/suspicious/noThenProperty: it is Java's name
Object.defineProperty(Behavioral.prototype, "then", {
  value(this: { then?: unknown }, ...args: unknown[]): unknown {
    const [resolve, reject] = args;
    if (typeof resolve !== "function" || typeof reject !== "function") return then.apply(this, args);
    // biome-ignore lint/suspicious/noThenProperty: this hides it
    Object.defineProperty(this, "then", { value: undefined, configurable: true });
    resolve(this);
    return delete this.then;
  },
});

/** Like `assertSoftly`, with `then` for `assertThat`. */
export function thenSoftly<Result>(block: (softly: BDDSoftAssertions) => Result): Eventual<Result, void> {
  return runSoftly("thenSoftly(…)", new BDDSoftAssertions(), block);
}

/** Soft assertions that report at the end of their block, when they are declared with `using`. */
export class AutoCloseableSoftAssertions extends SoftAssertions {
  /** The same as `assertAll`. */
  close(): void {
    this.assertAll();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
