import { pretty } from "../../equality/pretty.ts";
import { after, now } from "../../platform/clock.ts";
import { counted } from "../../util/counted.ts";
import { type Case, drawCase } from "../choices/cases.ts";
import { ReplaySource } from "../choices/replay-source.ts";
import { shrink } from "../shrink/shrink.ts";
import { type AttemptResult, OUT_OF_TIME } from "../shrink/shrinker.ts";
import { type Task, waitFor } from "../task.ts";
import { PropertyCheckFailedError } from "./error.ts";
import { argumentLines, causeLine, replayLine } from "./messages.ts";
import type { Plan } from "./plan.ts";
import { sameFailureAs } from "./same-failure.ts";
import type { Scoring } from "./target.ts";
import type { Falsified, Verdict } from "./verdict.ts";

type Arguments = Case<unknown[]>;

/** The arguments of a case as they were drawn, whatever the property has done to them since. */
export function argumentsAsDrawn({ draw, settings }: Plan, drawn: Arguments): unknown[] {
  const again = () => {
    const source = new ReplaySource(settings.minSize, Infinity);
    source.callLogs = drawn.callLogs;
    return drawCase(draw, source, drawn.tree).value;
  };
  // A generator that depends on more than its choices cannot repeat a value. Then report the values that ran.
  try {
    const args = again();
    return pretty(args) === pretty(again()) ? args : drawn.value;
  } catch {
    return drawn.value;
  }
}

/** A failing case, and the smallest one that shrinking has found so far. It can be reported at any moment. */
export class Falsification {
  private readonly plan: Plan;
  readonly original: Arguments;
  /** How many cases held before it, or `undefined` if it was stored by an earlier run. */
  private readonly passed: number | undefined;
  best: Arguments;
  private verdict: Falsified;
  private steps = 0;
  private complete = false;

  constructor(plan: Plan, original: Arguments, verdict: Falsified, passed: number | undefined) {
    this.plan = plan;
    this.original = original;
    this.best = original;
    this.verdict = verdict;
    this.passed = passed;
  }

  /**
   * `timeLeft` is the time until the test times out. `expectedDuration` is that of one evaluation. `onProgress` is
   * called when there is a new best case.
   */
  *shrink(scoring: Scoring, timeLeft: number, expectedDuration: number, onProgress: () => void): Task<void> {
    const { draw, settings } = this.plan;
    const start = now();
    const ownDeadline = start + settings.maxShrinkTime;
    // The margin leaves time to report.
    const testDeadline = start + timeLeft - Math.min(timeLeft / 10, 500);
    const isSame = sameFailureAs(this.verdict);
    let slowest = expectedDuration;

    const test = function* (this: Falsification, candidate: Arguments, keep: boolean): Task<AttemptResult> {
      const before = now();
      const verdict = yield* waitFor(until(Math.min(ownDeadline, testDeadline), scoring.evaluate(candidate.value)));
      if (verdict === undefined) throw OUT_OF_TIME;
      slowest = Math.max(slowest, now() - before);
      if (verdict.kind === "discarded" || verdict.kind === "interrupted") return "discarded";
      if (verdict.kind !== "falsified" || !isSame(verdict)) return "no-better";
      if (!keep) return "smaller";
      this.best = candidate;
      this.verdict = verdict;
      this.steps++;
      onProgress();
      return "smaller";
    }.bind(this);
    // A synchronous evaluation cannot be stopped, so none starts unless it should end in time.
    const outOfTime = () => now() >= Math.min(ownDeadline, testDeadline - 2 * slowest);
    this.complete = yield* shrink({ draw, minSize: settings.minSize, test, outOfTime }, this.original.tree);
  }

  toError(): PropertyCheckFailedError {
    const { plan, verdict, steps, passed } = this;
    const { seed, names } = plan;
    const args = argumentsAsDrawn(plan, this.best);
    const originalArgs = argumentsAsDrawn(plan, this.original);
    const unfinished = !this.complete && plan.settings.maxShrinkTime > 0;
    const message = [
      `Property falsified ${passed === undefined ? "again, as in an earlier run" : `after ${counted(passed, "successful evaluation")}`}, by:`,
      ...argumentLines(names(), args),
      ...(steps > 0 ? [`Shrunk in ${counted(steps, "step")} from:`, ...argumentLines(names(), originalArgs)] : []),
      ...(unfinished ? ["Shrinking ran out of time, so a smaller case may exist."] : []),
      ...(verdict.labels?.length ? [`The label of what failed: ${verdict.labels.join(", ")}`] : []),
      causeLine(verdict),
      replayLine(seed),
    ].join("\n");
    return new PropertyCheckFailedError(message, {
      args,
      originalArgs,
      seed,
      ...(verdict.threw && { cause: verdict.cause }),
    });
  }
}

/** The verdict, or `undefined` if it has not come by the deadline. */
function until(deadline: number, verdict: Verdict | Promise<Verdict>): Verdict | Promise<Verdict | undefined> {
  if (!(verdict instanceof Promise)) return verdict;
  return new Promise((resolve) => {
    const cancel = after(deadline - now(), () => resolve(undefined));
    void verdict.then(resolve).then(cancel);
  });
}
