import type { MochaSettings } from "../../model/compat.ts";
import { outcomeOfError, TestCanceledError, UsageError } from "../../model/errors.ts";
import { type Errors, joinErrors, NO_ERRORS } from "../../model/steps.ts";
import type { Place, Supervision, TestRun } from "../../model/tree.ts";
import { Invocation } from "./invocation.ts";
import { LeakCheck } from "./leaks.ts";
import type { Hook, Runnable, Test } from "./runnable.ts";
import type { HookKind, Suite } from "./suite.ts";

const { setImmediate } = globalThis;

/** Work that waits only where it yields. An async function would let promise callbacks run between any two hooks. */
type Work<T> = Generator<Promise<Errors>, T, Errors>;

interface HookFailure {
  readonly hook: Hook;
  readonly title: string;
  readonly errors: Errors;
}

interface LifecycleOptions extends Pick<MochaSettings, "asyncOnly" | "forbidPending" | "allowedGlobals"> {
  onStart(runnable: Runnable): void;
  onIgnoredError(error: unknown): void;
}

/** Runs tests and hooks in Mocha's order, and knows which suites a failure has ended. */
export class Lifecycle {
  /** The latest call of a test or hook. */
  invocation: Invocation | undefined;
  readonly #ended = new Map<Suite, string>();
  readonly #leaks: LeakCheck | undefined;
  #hasFailed = false;

  constructor(private readonly options: LifecycleOptions) {
    this.#leaks = options.allowedGlobals && new LeakCheck(options.allowedGlobals);
  }

  /** Runs `inner` between a suite's hooks. `inner` runs even after a failure, so that its tests report as canceled. */
  async aroundSuite(run: Supervision, suite: Suite, place: Place, inner: () => Promise<unknown>): Promise<void> {
    if (this.#hasFailed && suite._bail) this.#ended.set(suite, BAILED);
    const isEntered = this.#whyEnded(suite) === undefined;
    if (isEntered) await this.#runOnce(run, suite, place, "beforeAll");
    // The engine reports pending tests without calling `runTest`, so their state is set here.
    if (!this.#whyEnded(suite)) for (const test of suite.tests) if (test.isPending()) test.state = "pending";
    await inner();
    if (isEntered) await this.#runOnce(run, suite, place, "afterAll");
  }

  async runTest(run: TestRun, declared: Test, suite: Suite, place: Place): Promise<void> {
    const reason = this.#whyEnded(suite) ?? (this.#hasFailed && suite._bail ? BAILED : undefined);
    if (reason !== undefined) {
      await run.case({ retries: 0 }, async () => [new TestCanceledError(reason)]);
      return;
    }
    let test = declared;
    const failures: HookFailure[] = [];
    const retries = () => {
      if (failures.length > 0 || test.state !== undefined) return false;
      test = test.clone();
      test._currentRetry++;
      return true;
    };
    const outcome = await run.case({ retries }, async () =>
      test.isPending() ? this.#pending(run, test) : finish(this.#attempt(run, test, suite, failures)),
    );
    if (test !== declared && suite.tests.includes(declared)) suite.tests[suite.tests.indexOf(declared)] = test;
    this.#hasFailed ||= outcome === "failed" || failures.length > 0;
    for (const { hook, title, errors } of failures) await run.hook(place, title, async () => errors, hook.site);
  }

  /** A hook's failure is a case of its own, and ends the suite that the hook belongs to. */
  *#attempt(run: TestRun, test: Test, suite: Suite, failures: HookFailure[]): Work<Errors> {
    const entered: Suite[] = [];
    let errors = NO_ERRORS;
    let proceeds = true;
    for (const level of ancestryOf(suite).reverse()) {
      entered.unshift(level);
      proceeds = yield* this.#runEach(run, level, "beforeEach", test, failures);
      if (!proceeds) break;
    }
    if (proceeds && !test.isPending()) errors = yield* this.#invoke(run, test, "The test");

    if (test.isPending() && !errors.some(isInterruption)) errors = this.#pending(run, test);
    else if (failures[0]) errors = [new TestCanceledError(`${failures[0].title} failed`)];
    else if (errors.length === 0 || test._currentRetry >= test._retries) errors = this.#setState(test, errors);

    for (const level of entered) yield* this.#runEach(run, level, "afterEach", test, failures);
    return errors;
  }

  /** Runs one suite's hooks for a test, and says whether they all ran. */
  *#runEach(run: TestRun, suite: Suite, kind: HookKind, test: Test, failures: HookFailure[]): Work<boolean> {
    yield nextTurn();
    for (const hook of suite.getHooks(kind)) {
      prepare(hook, suite, test);
      const errors = yield* this.#invokeHook(run, hook);
      if (hook.pending) {
        test.pending = true;
        if (kind === "beforeEach") {
          hook.pending = false;
          return false;
        }
      } else if (errors.length > 0) {
        failures.push({ hook, title: hook.title, errors });
        this.#ended.set(suite, `${hook.title} failed`);
        return false;
      }
      prepare(hook, suite, undefined);
    }
    return true;
  }

  async #runOnce(run: Supervision, suite: Suite, place: Place, kind: "beforeAll" | "afterAll"): Promise<void> {
    for (const hook of suite.getHooks(kind)) {
      prepare(hook, suite, suite.tests.at(kind === "beforeAll" ? 0 : -1));
      const step = async () => {
        const errors = await finish(this.#invokeHook(run, hook));
        if (!hook.pending) return errors;
        return kind === "beforeAll" ? NO_ERRORS : [new UsageError(SKIP_TOO_LATE)];
      };
      const errors = await run.hook(place, hook.title, step, hook.site);
      if (errors.length > 0) {
        this.#hasFailed = true;
        this.#ended.set(suite, `${hook.title} failed`);
        return;
      }
      prepare(hook, suite, undefined);
      if (!hook.pending) continue;
      for (const member of [...suite.tests, ...suite.suites]) member.pending = true;
      return;
    }
  }

  *#invokeHook(run: Supervision, hook: Hook): Work<Errors> {
    const errors = yield* this.#invoke(run, hook, `The ${hook.originalTitle}`);
    // An error that the hook passed to `error()`, or a leaked global, fails the case but does not end the suite.
    const others = [hook.error(), ...(errors.length > 0 ? [] : (this.#leaks?.errors(hook._allowedGlobals) ?? []))];
    for (const error of others) if (error) hook.emit("error", error);
    return errors;
  }

  *#invoke(run: Supervision, runnable: Runnable, label: string): Work<Errors> {
    if (runnable.isPending()) return NO_ERRORS;
    const { options } = this;
    options.onStart(runnable);
    const asyncOnly = options.asyncOnly && label === "The test";
    const call = run.prepare(label, runnable._timeout);
    this.invocation = new Invocation(runnable, call, { asyncOnly, onIgnoredError: options.onIgnoredError });
    const errors = this.invocation.start();
    return "then" in errors ? yield errors : errors;
  }

  /** Gives a test the state that `afterEach` hooks see. */
  #setState(test: Test, own: Errors): Errors {
    const errors = joinErrors(own, this.#leaks?.errors(test._allowedGlobals) ?? NO_ERRORS);
    const { duration = 0, _slow } = test;
    test.state = errors.length === 0 ? "passed" : "failed";
    if (errors.length > 0) test.err = errors[0];
    else test.speed = duration > _slow ? "slow" : duration > _slow / 2 ? "medium" : "fast";
    return errors;
  }

  #pending(run: TestRun, test: Test): Errors {
    if (this.options.forbidPending) {
      test.state = "failed";
      test.err = new UsageError("Pending test forbidden: forbid-pending is set. Finish the test or remove it.");
      return [test.err];
    }
    test.state = "pending";
    run.skip("");
    return NO_ERRORS;
  }

  #whyEnded(suite: Suite): string | undefined {
    return this.#ended.get(suite) ?? (suite.parent && this.#whyEnded(suite.parent));
  }
}

const BAILED = "An earlier test failed, and this suite calls this.bail()";
const SKIP_TOO_LATE = '`this.skip` forbidden in an "after all" hook, since its tests have run. Return from it instead.';

const isInterruption = (error: unknown) => outcomeOfError(error) === "canceled";

/** Innermost first. */
function ancestryOf(suite: Suite): Suite[] {
  return suite.parent ? [suite, ...ancestryOf(suite.parent)] : [suite];
}

/** Tells a hook which test it runs for, if any. */
function prepare(hook: Hook, suite: Suite, test: Test | undefined): void {
  hook.ctx.currentTest = test;
  const subject = test ? `for "${test.title}"` : `in "${suite.root ? "{root}" : suite.title}"`;
  hook.title = `${hook.originalTitle} ${subject}`;
}

/** Mocha lets the event loop turn before each suite's hooks, and real tests rely on that. */
function nextTurn(): Promise<Errors> {
  return new Promise((resolve) => setImmediate(() => resolve(NO_ERRORS)));
}

async function finish<T>(work: Work<T>): Promise<T> {
  let step = work.next();
  while (!step.done) step = work.next(await step.value);
  return step.value;
}
