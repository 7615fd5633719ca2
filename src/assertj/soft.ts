import { type Eventual, requireBlock, rethrow, runBlock } from "../assert/block.ts";
import { ErrorCollector } from "./collector.ts";
import { type Respelled, respelled } from "./spellings.ts";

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
