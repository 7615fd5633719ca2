import { pretty } from "../../../equality/pretty.ts";
import { TestTimedOutError, UsageError } from "../../../model/errors.ts";
import { now } from "../../../platform/clock.ts";
import { millisecondsIn, type TimeUnit } from "../../reader/time-unit.ts";
import { RuleDescription } from "./description.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";

/** Sets the options of a `Timeout`. */
export interface TimeoutBuilder {
  /** Sets the limit. 0 means no limit. */
  withTimeout(limit: number, unit: TimeUnit): TimeoutBuilder;
  /** Has no effect, because tests have no threads. */
  withLookingForStuckThread(enable: boolean): TimeoutBuilder;
  /** Makes the rule. */
  build(): Timeout;
}

/**
 * A rule that limits the time of each test together with its hooks. It stops any single hook or test that reaches the
 * limit, and checks their total time afterwards. As a class rule, it only checks the total time of the class
 * afterwards.
 * @example
 * export class SearchTest {
 *   \@Rule timeout = Timeout.seconds(30);
 *   \@Test finds() { assertTrue(["fig"].includes("fig")); }
 * }
 */
export class Timeout implements TestRule {
  readonly #limit: number;

  /** `limit` is in milliseconds, unless you give a unit. 0 is no limit. */
  constructor(limit: number, unit: TimeUnit = "ms") {
    if (typeof limit !== "number" || !(limit >= 0)) {
      throw new UsageError(`A Timeout must be a number, 0 or more, but is ${pretty(limit)}.`);
    }
    this.#limit = limit * millisecondsIn(unit);
  }

  /** Returns a builder. Without a call of `withTimeout`, its rule sets no limit. */
  static builder(): TimeoutBuilder {
    let rule = new Timeout(0);
    const builder: TimeoutBuilder = {
      withTimeout(limit, unit) {
        rule = new Timeout(limit, unit);
        return builder;
      },
      withLookingForStuckThread: () => builder,
      build: () => rule,
    };
    return builder;
  }

  /** Makes a rule whose limit is in milliseconds. 0 means no limit. */
  static millis(limit: number): Timeout {
    return new Timeout(limit);
  }

  /** Makes a rule whose limit is in seconds. 0 means no limit. */
  static seconds(limit: number): Timeout {
    return new Timeout(limit, "s");
  }

  /** Wraps a test or class in the time limit. specular calls this for a `@Rule` or `@ClassRule` field. */
  apply(base: Statement, description: Description): Statement {
    const limit = this.#limit;
    // Only the engine can stop a call, so it gets the limit for each call. The total time is checked afterwards.
    if (description instanceof RuleDescription) description.timeout = shorterLimit(description.timeout, limit);
    const evaluate = async () => {
      const start = now();
      await base.evaluate();
      if (limit === 0 || now() - start <= limit) return;
      const subject = description.isTest() ? "The test with its hooks" : "The class";
      throw new TestTimedOutError(`${subject} timed out after ${limit} ms`);
    };
    return { evaluate };
  }
}

/** The shorter of two time limits. 0 and `undefined` mean no limit. */
export function shorterLimit(first: number | undefined, second: number): number {
  return first && second ? Math.min(first, second) : first || second;
}
