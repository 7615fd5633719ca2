import { currentTest } from "../../model/context.ts";
import { peek } from "../../model/errors.ts";
import { now } from "../../platform/clock.ts";
import { counted } from "../../util/counted.ts";
import { type Case, Cases } from "../choices/cases.ts";
import { prngFor } from "../random/seeds.ts";
import { type Task, waitFor } from "../task.ts";
import { type Counterexample, PropertyCheckFailedError } from "./error.ts";
import { argumentsAsDrawn, Falsification } from "./falsification.ts";
import { argumentLines, causeLine, replayLine } from "./messages.ts";
import type { Plan } from "./plan.ts";
import { evaluate, type Verdict } from "./verdict.ts";

const ERROR_TYPE = "PropertyCheckFailedError";
/** Printing a large case is slow. So notes may take this many milliseconds, and then only a share of the shrinking. */
const NOTE_TIME = 50;
const NOTE_SHARE = 0.1;

interface Evaluation {
  readonly drawn: Case<unknown[]>;
  readonly verdict: Verdict | Promise<Verdict>;
}

/** Looks for a case that falsifies a property. */
export class Search {
  private readonly plan: Plan;
  private readonly test = currentTest();
  /** Oldest first. Verdicts are read in this order, so that the first failure is the same for any `workers`. */
  private readonly inFlight: Evaluation[] = [];
  private passed = 0;
  private discarded = 0;
  private falsification: Falsification | undefined;
  private timedOut = false;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Ends normally if the property held. */
  *run(): Task<void> {
    const release = this.test?.onTimeout(() => {
      this.timedOut = true;
      return this.falsification?.toError() ?? this.unfinished();
    });
    const message = `A property was being checked.\n${replayLine(this.plan.seed)}`;
    const dropNote = this.test?.onCrash({ type: ERROR_TYPE, message });
    try {
      yield* this.search();
    } finally {
      release?.();
      dropNote?.();
    }
  }

  /** Shrinks the case, and keeps the supervisor told of the best one so far, since a candidate may never return. */
  private shrink(falsification: Falsification, expectedDuration: number): Task<void> {
    const { test } = this;
    const start = now();
    let spent = 0;
    const noteBest = () => {
      const before = now();
      if (spent > NOTE_TIME + (before - start) * NOTE_SHARE) return;
      test?.onCrash({ type: ERROR_TYPE, message: falsification.toError().message });
      spent += now() - before;
    };
    if (this.plan.settings.maxShrinkTime > 0) noteBest();
    return falsification.shrink(this.timedOut ? 0 : (test?.remainingTime() ?? Infinity), expectedDuration, noteBest);
  }

  private *search(): Task<void> {
    const { plan, inFlight, test } = this;
    const { minSuccessful, maxDiscardedFactor, workers } = plan.settings;
    const cases = new Cases(plan.draw, prngFor(plan.seed), plan.settings);
    const start = now();
    while (this.passed < minSuccessful) {
      if (this.timedOut || test?.remainingTime() === 0) throw this.unfinished();
      let latest: Evaluation | undefined;
      while (
        inFlight.length < Math.min(workers, minSuccessful - this.passed) &&
        (!latest || latest.verdict instanceof Promise)
      ) {
        const drawn = this.nextOf(cases);
        latest = { drawn, verdict: evaluate(plan.property, drawn.value) };
        inFlight.push(latest);
      }
      const { drawn, verdict: awaited } = inFlight[0] as Evaluation;
      const verdict = awaited instanceof Promise ? yield* waitFor(awaited) : awaited;
      inFlight.shift();
      if (verdict.kind === "held") {
        this.passed++;
        continue;
      }
      if (verdict.kind === "discarded" && ++this.discarded <= minSuccessful * maxDiscardedFactor) continue;

      if (verdict.kind === "falsified") this.falsification = new Falsification(plan, drawn, verdict, this.passed);
      for (const other of inFlight) yield* waitFor(other.verdict);
      if (verdict.kind === "interrupted") throw verdict.cause;
      if (!this.falsification) throw this.gaveUp();
      const expectedDuration = (now() - start) / (this.passed + this.discarded + 1);
      yield* this.shrink(this.falsification, expectedDuration);
      throw this.falsification.toError();
    }
  }

  private nextOf(cases: Cases<unknown[]>): Case<unknown[]> {
    try {
      return cases.next();
    } catch (cause) {
      if (peek(cause, "name") === "UsageError") throw cause;
      throw this.failure([`A generator threw after ${this.progress()}.`, causeLine({ threw: true, cause })], { cause });
    }
  }

  private gaveUp(): Error {
    return this.failure([
      `Gave up after ${this.progress()}, because whenever() discarded ${counted(this.discarded, "case")}.`,
      "Generate values that meet the condition, or raise the option maxDiscardedFactor.",
    ]);
  }

  private unfinished(): Error {
    const lead = `The time ran out after ${this.progress()} of ${this.plan.settings.minSuccessful}`;
    const [waiting] = this.inFlight;
    if (!waiting) return this.failure([`${lead}. Raise the test's timeout, or lower minSuccessful or sizeRange.`]);
    const args = argumentsAsDrawn(this.plan, waiting.drawn);
    const lines = [`${lead}, while the property was running on:`, ...argumentLines(this.plan.names(), args)];
    return this.failure(lines, { args, originalArgs: args });
  }

  private progress(): string {
    return counted(this.passed, "successful evaluation");
  }

  private failure(lines: readonly string[], details?: Partial<Counterexample>): Error {
    const { seed } = this.plan;
    const message = [...lines, replayLine(seed)].join("\n");
    return new PropertyCheckFailedError(message, { args: [], originalArgs: [], seed, ...details });
  }
}
