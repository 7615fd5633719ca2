import { TestTimedOutError, UsageError } from "../../model/errors.ts";
import { placeOfFile } from "../../model/names.ts";
import { type Errors, joinErrors, NO_ERRORS, type Step, untilError } from "../../model/steps.ts";
import type { Place, Scope, ScopeRun, Supervision, Test, TestRun } from "../../model/tree.ts";
import { now } from "../../platform/clock.ts";
import { projectPath } from "../../platform/project-path.ts";
import type { Body, DeclaredTest, Sanitizers } from "./definition.ts";
import { permissionErrorOf } from "./permissions.ts";
import { Snapshots } from "./snapshots.ts";
import { type Attempt, type StepResult, StepRun, stepCase } from "./step-run.ts";

export const HOOKS = ["beforeAll", "beforeEach", "afterEach", "afterAll"] as const;

type Hook = (typeof HOOKS)[number];

/** What one file declares through `Deno.test`, and how that runs. */
export class TestFile {
  readonly tests: DeclaredTest[] = [];
  readonly hooks: Record<Hook, Body[]> = { beforeAll: [], beforeEach: [], afterEach: [], afterAll: [] };
  readonly #place: Place;
  readonly #snapshots: Snapshots;
  #hasWarned = false;

  constructor(
    file: string,
    /** The defaults for the tests that the file declares from now on. */
    public sanitizers: Sanitizers,
  ) {
    this.#place = placeOfFile(file);
    this.#snapshots = new Snapshots(file);
  }

  build(): Scope[] {
    if (this.tests.length === 0) return [];
    const place = this.#place;
    const children = this.tests.map(
      (test): Test => ({
        kind: "test",
        place,
        name: test.name,
        site: test.site,
        ignored: test.ignore ? "" : undefined,
        only: Boolean(test.only),
        run: (run) => this.#runTest(run, test),
      }),
    );
    return [{ kind: "scope", place, children, around: (run, tests) => this.#around(run, tests) }];
  }

  async #around(run: ScopeRun, tests: Step): Promise<void> {
    const hook = (kind: Hook) => run.hook(this.#place, `Deno.test.${kind}`, () => this.#callHooks(run, kind));
    const only = run.pending.find((test) => test.only);
    if ((await hook("beforeAll")).length === 0) await tests();
    await hook("afterAll");
    const message = 'A test is marked "only", for which Deno fails the run. Remove the mark.';
    if (only) await run.hook(this.#place, "(only)", async () => [new UsageError(message)], only.site);
  }

  /** As in Deno, a hook that fails stops the others of its kind, and tear-down goes from the last to the first. */
  #callHooks(run: Supervision, kind: Hook): Promise<Errors> {
    const hooks = kind.startsWith("after") ? this.hooks[kind].toReversed() : this.hooks[kind];
    return untilError(hooks, (hook) => run.call(`Deno.test.${kind}`, hook));
  }

  async #runTest(run: TestRun, test: DeclaredTest): Promise<unknown> {
    const permissionError = permissionErrorOf(test.permissions);
    if (permissionError) return run.case({ retries: 0 }, async () => [permissionError]);
    const { retry = run.settings.retries, repeats = 0 } = test;
    const rewindSnapshots = this.#snapshots.mark();
    let deferred: StepResult[] = [];
    let [passes, failures] = [0, 0];
    // Each repetition may be retried, so a new attempt goes on from the one that failed.
    await run.case({ retries: () => failures++ < retry }, async () => {
      for (; passes <= repeats; passes++, failures = 0) {
        deferred = [];
        rewindSnapshots();
        const errors = await this.#runOnce(run, test, { deferred, defersSteps: retry + repeats > 0 });
        if (errors.length > 0) return errors;
      }
      return NO_ERRORS;
    });
    for (const { suffix, errors } of deferred) await stepCase(run, suffix, async () => errors);
    return undefined;
  }

  async #runOnce(run: TestRun, test: DeclaredTest, steps: Pick<Attempt, "deferred" | "defersSteps">): Promise<Errors> {
    let errors = await this.#callHooks(run, "beforeEach");
    if (errors.length === 0) {
      // A test's own limit covers all its steps.
      const { timeout } = test;
      const deadline = timeout ? now() + timeout : Infinity;
      const attempt: Attempt = {
        ...steps,
        run,
        file: this.#place.file,
        snapshots: this.#snapshots,
        timeLeft: () => timeout && Math.max(1, Math.ceil(deadline - now())),
        warnOfLeakChecks: () => this.#warnOfLeakChecks(run),
      };
      errors = await new StepRun(attempt, test).execute();
      if (errors.length === 0 && now() > deadline)
        errors = [new TestTimedOutError(`The test and its steps took longer than its timeout of ${timeout} ms.`)];
    }
    return joinErrors(errors, await this.#callHooks(run, "afterEach"));
  }

  #warnOfLeakChecks(run: TestRun): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const path = projectPath(run.settings.root, this.#place.file);
    run.warn(
      this.#place,
      `${path} switches on sanitizeOps or sanitizeResources, which only "deno test" can check. Its tests run without them.`,
    );
  }
}
