import { UsageError } from "../../../model/errors.ts";
import { now } from "../../../platform/clock.ts";
import { millisecondsIn, type TimeUnit } from "../../reader/time-unit.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";
import { TestWatcher } from "./test-watcher.ts";

/**
 * A rule that measures the time of each test with its hooks. Override its methods to be told the time, in nanoseconds.
 * @example
 * export class SearchTest {
 *   \@Rule watch = new Stopwatch();
 *   \@Test isUnderWay() { assertEquals(0, this.watch.runtime(TimeUnit.HOURS)); }
 * }
 */
export class Stopwatch implements TestRule {
  #start: number | undefined;
  #end: number | undefined;

  /** Returns how long the test has run, in whole units. */
  runtime(unit: TimeUnit): number {
    if (this.#start === undefined) throw new UsageError("The Stopwatch has not started. Put @Rule on its field.");
    return Math.floor(((this.#end ?? now()) - this.#start) / millisecondsIn(unit));
  }

  /** Wraps a test in the measurement. specular calls this for a `@Rule` field. */
  apply(base: Statement, description: Description): Statement {
    const stop = () => {
      this.#end ??= now();
      return this.runtime("ns");
    };
    const watcher = Object.assign(new (class extends TestWatcher {})(), {
      starting: () => {
        [this.#start, this.#end] = [now(), undefined];
      },
      succeeded: () => this.succeeded(stop(), description),
      failed: (error: unknown) => this.failed(stop(), error, description),
      skipped: (error: Error) => this.skipped(stop(), error, description),
      finished: () => this.finished(stop(), description),
    }) as TestRule;
    return watcher.apply(base, description);
  }

  /** Is called when the test has passed. */
  protected succeeded(_nanos: number, _description: Description): unknown {
    return undefined;
  }

  /** Is called when the test has failed. */
  protected failed(_nanos: number, _error: unknown, _description: Description): unknown {
    return undefined;
  }

  /** Is called when an assumption has failed. */
  protected skipped(_nanos: number, _error: Error, _description: Description): unknown {
    return undefined;
  }

  /** Is called last, whatever the outcome. */
  protected finished(_nanos: number, _description: Description): unknown {
    return undefined;
  }
}
