import { currentTest } from "../../model/context.ts";
import { peek } from "../../model/errors.ts";
import { now } from "../../platform/clock.ts";
import { counted } from "../../util/counted.ts";
import { type Case, Cases, drawCase } from "../choices/cases.ts";
import { Climber } from "../choices/climber.ts";
import { ReplaySource } from "../choices/replay-source.ts";
import { type Node, weightOf } from "../choices/tree.ts";
import { constantsUnderTest } from "../constants/under-test.ts";
import { prngFor } from "../random/seeds.ts";
import { type Task, waitFor } from "../task.ts";
import { type Counterexample, PropertyCheckFailedError } from "./error.ts";
import { tryExamples } from "./examples.ts";
import { argumentsAsDrawn, Falsification } from "./falsification.ts";
import { argumentLines, causeLine, replayLine } from "./messages.ts";
import type { Plan } from "./plan.ts";
import { Store } from "./store.ts";
import { type Score, Scoring } from "./target.ts";
import type { Verdict } from "./verdict.ts";

const ERROR_TYPE = "PropertyCheckFailedError";
/** Printing a large case is slow. So notes may take this many milliseconds, and then only a share of the shrinking. */
const NOTE_TIME = 50;
const NOTE_SHARE = 0.1;
const WHENEVER = {
  cause: "whenever() discarded",
  advice: "Generate values that meet the condition, or raise the option maxDiscardedFactor.",
};

interface Evaluation {
  readonly drawn: Case<unknown[]>;
  readonly score: Score;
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
  private scoring!: Scoring;
  private climber: Climber<unknown[]> | undefined;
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
    this.scoring = new Scoring(this.plan.judge);
    try {
      // A check with a seed of its own depends on no earlier run.
      const store = this.plan.settings.seed === undefined ? Store.next(this.test) : undefined;
      yield* tryExamples(this.plan, this.scoring);
      if (store) yield* this.tryStored(store);
      yield* this.search(store);
    } finally {
      this.scoring.close();
      release?.();
      dropNote?.();
    }
  }

  /** Shrinks the case, and keeps the supervisor told of the best one so far, since a candidate may never return. */
  private *fail(falsification: Falsification, expectedDuration: number): Task<never> {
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
    const timeLeft = this.timedOut ? 0 : (test?.remainingTime() ?? Infinity);
    yield* falsification.shrink(this.scoring, timeLeft, expectedDuration, noteBest);
    throw falsification.toError();
  }

  /** Tries the cases that falsified the property in an earlier run, and forgets them once they hold. */
  private *tryStored(store: Store): Task<void> {
    const stored = store.read();
    if (!stored) return;
    const { plan, inFlight } = this;
    const { seed, trees } = stored;
    for (const tree of trees) {
      const drawn = redrawn(plan, tree);
      if (!drawn) continue;
      const start = now();
      const evaluation = this.start(drawn);
      inFlight.push(evaluation);
      const verdict = yield* waitFor(evaluation.verdict);
      inFlight.shift();
      if (verdict.kind === "interrupted") throw verdict.cause;
      if (verdict.kind !== "falsified") continue;
      const duration = now() - start;
      // The seed that found the case is a request to replay that search, with the same report. The search may miss
      // the case if the constants in the code have changed.
      if (seed === plan.seed) yield* this.search(store);
      const falsification = new Falsification({ ...plan, seed }, drawn, verdict, undefined);
      this.falsification = falsification;
      store.keepIfTestFails(() => ({ seed, trees: [falsification.best.tree, ...trees.slice(-1)] }));
      yield* this.fail(falsification, duration);
    }
    store.forget();
  }

  private start(drawn: Case<unknown[]>): Evaluation {
    const score = { value: undefined };
    return { drawn, score, verdict: this.scoring.evaluate(drawn.value, score) };
  }

  private *search(store: Store | undefined): Task<void> {
    const { plan, inFlight, test } = this;
    const { draw, seed, settings } = plan;
    const { minSuccessful, maxDiscardedFactor, workers } = settings;
    const constants = constantsUnderTest(settings.useConstants);
    const cases = new Cases(draw, prngFor(seed), settings, { constants, enumerates: true });
    const start = now();
    while (this.passed < minSuccessful) {
      if (this.timedOut || test?.remainingTime() === 0) throw this.unfinished();
      // Notable values may meet the condition of `whenever` less often, and must not make a check give up.
      cases.isPlain = this.discarded > ((this.passed + 4) * maxDiscardedFactor) / 2;
      let latest: Evaluation | undefined;
      while (
        inFlight.length < Math.min(workers, minSuccessful - this.passed) &&
        (!latest || latest.verdict instanceof Promise)
      ) {
        latest = this.start(this.nextOf(cases));
        // The queue costs as much as a simple case, so a synchronous property does without it.
        if (inFlight.length > 0 || latest.verdict instanceof Promise) inFlight.push(latest);
      }
      const { drawn, score, verdict: awaited } = (inFlight.length > 0 ? inFlight[0] : latest) as Evaluation;
      const verdict = awaited instanceof Promise ? yield* waitFor(awaited) : awaited;
      if (inFlight.length > 0) inFlight.shift();
      if (score.value !== undefined) this.climber ??= new Climber(draw, prngFor(BigInt(seed) + 1n), settings);
      this.climber?.note(drawn, verdict.kind === "held" ? score.value : undefined);
      if (verdict.kind === "held") {
        this.passed++;
        continue;
      }
      if (verdict.kind === "discarded" && ++this.discarded <= minSuccessful * maxDiscardedFactor) continue;

      if (verdict.kind === "falsified") {
        const found = new Falsification(plan, drawn, verdict, this.passed);
        this.falsification = found;
        store?.keepIfTestFails(() => ({ seed: Number(seed), trees: [found.best.tree, drawn.tree] }));
      }
      for (const other of inFlight) yield* waitFor(other.verdict);
      if (verdict.kind === "interrupted") throw verdict.cause;
      if (!this.falsification) throw this.gaveUp();
      yield* this.fail(this.falsification, (now() - start) / (this.passed + this.discarded + 1));
    }
  }

  private nextOf(cases: Cases<unknown[]>): Case<unknown[]> {
    try {
      return (cases.isEnumerating ? undefined : this.climber?.next()) ?? cases.next();
    } catch (cause) {
      if (peek(cause, "name") === "UsageError") throw cause;
      throw this.failure([`A generator threw after ${this.progress()}.`, causeLine({ threw: true, cause })], { cause });
    }
  }

  private gaveUp(): Error {
    const { cause, advice } = this.plan.discards ?? WHENEVER;
    return this.failure([
      `Gave up after ${this.progress()}, because ${cause} ${counted(this.discarded, "case")}.`,
      advice,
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

/** The case that the generators make of stored choices. They may have changed since, and then may make none. */
function redrawn({ draw, settings }: Plan, tree: Node): Case<unknown[]> | undefined {
  try {
    const source = new ReplaySource(settings.minSize, weightOf(tree));
    source.guidedRange = settings.sizeRange;
    return drawCase(draw, source, tree);
  } catch {
    return undefined;
  }
}
