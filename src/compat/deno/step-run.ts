import { pathToFileURL } from "node:url";
import { TestFailedError, UsageError } from "../../model/errors.ts";
import type { Outcome } from "../../model/events.ts";
import { type Errors, joinErrors, NO_ERRORS, outcomeOf, type Step } from "../../model/steps.ts";
import type { TestRun } from "../../model/tree.ts";
import { deno } from "../../platform/runtime.ts";
import { checksLeaks, type Definition, definitionOf } from "./definition.ts";
import type { SnapshotOptions, Snapshots } from "./snapshots.ts";

/** The result of a step that is not reported yet. `errors` is undefined if the step was ignored. */
export interface StepResult {
  readonly suffix: string;
  readonly errors: Errors | undefined;
}

/** What one attempt at a test shares with all its steps. */
export interface Attempt {
  readonly run: TestRun;
  readonly file: string;
  readonly snapshots: Snapshots;
  /** Set when another attempt may follow. Only the steps of the last attempt are reported. */
  readonly defersSteps: boolean;
  /** The steps that are reported after the test, because they could not be cases while they ran. */
  readonly deferred: StepResult[];
  /** The time limit for a function that starts now, if the test sets one. */
  timeLeft(): number | undefined;
  warnOfLeakChecks(): void;
}

/** Runs `perform` as the case of a step. If it returns `undefined`, the step is reported as ignored. */
export function stepCase(run: TestRun, suffix: string, perform: () => Promise<Errors | undefined>): Promise<Outcome> {
  return run.case({ suffix, retries: 0 }, async () => {
    const errors = await perform();
    if (!errors) run.skip("");
    return errors ?? NO_ERRORS;
  });
}

/** One run of a test's or a step's function, and of the steps that it starts. */
export class StepRun {
  /** The `t` that the function gets. */
  readonly #context: object;
  /** What follows the test's name in the name of this step's case. */
  readonly #suffix: string;
  readonly #running = new Set<StepRun>();
  readonly #failed: string[] = [];
  /** A test's cases must nest. So a step is a case while it runs only if its parent is the innermost open case. */
  #isInnermostCase: boolean;
  #hasEnded = false;
  #isUnawaited = false;
  #stopWaiting: (() => void) | undefined;
  /** Runs a child step, and stops this function's clock meanwhile. */
  #withClockStopped: ((work: Step) => Promise<Errors>) | undefined;

  constructor(
    private readonly attempt: Attempt,
    private readonly definition: Definition,
    private readonly parent?: StepRun,
  ) {
    this.#suffix = parent ? `${parent.#suffix} > ${definition.name}` : "";
    this.#isInnermostCase = !parent && !attempt.defersSteps;
    const context = {
      name: definition.name,
      parent: parent ? parent.#context : undefined,
      origin: pathToFileURL(attempt.file).href,
      assertSnapshot: (actual: unknown, options: SnapshotOptions | string = {}) =>
        attempt.snapshots.assert(this.#fullName(), actual, typeof options === "string" ? { msg: options } : options),
      step: (...args: unknown[]) => this.#step(args),
    };
    this.#context = Object.assign(context, { [Symbol.toStringTag]: "TestContext" });
    if (checksLeaks(definition)) attempt.warnOfLeakChecks();
  }

  async execute(): Promise<Errors> {
    const { attempt } = this;
    let work: Step;
    const code = (inner: Step) => {
      this.#withClockStopped = (next) => {
        work = next;
        return inner();
      };
      return this.#call();
    };
    const errors = await attempt.run.wrap(
      this.parent ? "The step" : "The test",
      code,
      () => work(),
      attempt.timeLeft(),
    );
    this.#hasEnded = true;
    return joinErrors(errors, this.#errorsOfSteps(errors));
  }

  async #call(): Promise<unknown> {
    const { fn, sanitizeExit } = this.definition;
    try {
      const result = await new Promise((resolve, reject) => {
        this.#stopWaiting = () => resolve(undefined);
        Promise.resolve(fn(this.#context)).then(resolve, reject);
      });
      if (sanitizeExit && deno && deno.exitCode !== 0) {
        const { exitCode } = deno;
        deno.exitCode = 0;
        throw new UsageError(`Deno.exitCode was left at ${exitCode}. Set it back to 0, or give "sanitizeExit: false".`);
      }
      return result;
    } finally {
      this.#hasEnded = true;
      for (const step of this.#running) {
        step.#isUnawaited = true;
        step.#stopWaiting?.();
      }
    }
  }

  #errorsOfSteps(errors: Errors): Errors {
    if (this.#isUnawaited)
      return [new UsageError('The step had not ended when its parent did. Put "await" before t.step().')];
    const failed = this.#failed;
    if (failed.length === 0 || outcomeOf(errors) === "failed") return NO_ERRORS;
    const more = failed.length > 1 ? ` and ${failed.length - 1} more` : "";
    return [new TestFailedError(`The step "${failed[0]}"${more} failed.`)];
  }

  /** `t.step`, which tells whether the step succeeded. */
  async #step(args: unknown[]): Promise<boolean> {
    if (this.#hasEnded || !this.#withClockStopped)
      throw new UsageError(
        `t.step() was called after "${this.definition.name}" had ended. Await the code that calls it.`,
      );
    const given = definitionOf("t.step", args);
    const { sanitizeOps, sanitizeResources, sanitizeExit } = this.definition;
    const definition = {
      ...given,
      sanitizeOps: given.sanitizeOps ?? sanitizeOps,
      sanitizeResources: given.sanitizeResources ?? sanitizeResources,
      sanitizeExit: given.sanitizeExit ?? sanitizeExit,
    };
    let outcome = "canceled" as Outcome;
    await this.#withClockStopped(async () => {
      outcome = await this.#runStep(new StepRun(this.attempt, definition, this));
      if (outcome === "failed") this.#failed.push(definition.name);
      return NO_ERRORS;
    });
    return outcome === "succeeded";
  }

  async #runStep(step: StepRun): Promise<Outcome> {
    const { run, deferred } = this.attempt;
    const suffix = step.#suffix;
    const perform = async (): Promise<Errors | undefined> => {
      if (step.definition.ignore) return undefined;
      const overlap = step.#overlap();
      if (overlap) return [overlap];
      this.#running.add(step);
      const errors = await step.execute();
      this.#running.delete(step);
      return errors;
    };
    if (!this.#isInnermostCase) {
      const errors = await perform();
      deferred.push({ suffix, errors });
      return errors ? outcomeOf(errors) : "ignored";
    }
    this.#isInnermostCase = false;
    step.#isInnermostCase = true;
    const outcome = await stepCase(run, suffix, perform);
    this.#isInnermostCase = true;
    return outcome;
  }

  /** Deno lets steps run at the same time only if none of them has a sanitizer. */
  #overlap(): Error | undefined {
    const hasSanitizer = ({ definition }: StepRun) => checksLeaks(definition) || definition.sanitizeExit;
    const other = this.#concurrent().find((step) => hasSanitizer(step) || hasSanitizer(this));
    const advice = 'Await each step, or switch off their sanitizers with "sanitizeExit: false".';
    return other && new UsageError(`The step started while "${other.definition.name}" was running. ${advice}`);
  }

  /** The running steps other than this one and those that enclose it. */
  #concurrent(): StepRun[] {
    const { parent } = this;
    return parent ? [...[...parent.#running].filter((step) => step !== this), ...parent.#concurrent()] : [];
  }

  #fullName(): string {
    return this.parent ? `${this.parent.#fullName()} > ${this.definition.name}` : this.definition.name;
  }
}
