import { type Errors, type Step, withHooks } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import type { Member } from "../reader/member.ts";
import type { Hook, TestClass } from "./test-class.ts";

/** One run of a test method. */
export interface Attempt {
  readonly run: Supervision;
  readonly method: Member;
  /** The name of its case. */
  readonly name: string;
}

/** Calls user code. This is the run itself, unless a rule changes the time limit. */
export type Caller = Pick<Supervision, "call">;

export type Body = (instance: object, caller: Caller) => Promise<Errors>;

/** Gives each test an instance, and runs the test's set-up and tear-down. */
export interface Fixture {
  /** Makes an instance without setting it up, as a data provider needs. This runs user code. */
  construct(): object;
  use(attempt: Attempt, body: Body): Promise<Errors>;
}

/** Wraps `runWithHooks`, which runs a test between its `@Before` and `@After` methods. JUnit's rules use this. */
export type AroundHooks = (
  attempt: Attempt,
  instance: object,
  runWithHooks: (caller: Caller) => Promise<Errors>,
) => Promise<Errors>;

/**
 * A fixture that makes a new instance for each test. It prepares the fields, and then runs the test between its hooks.
 */
export function freshInstances(testClass: TestClass, construct: () => object, around?: AroundHooks): Fixture {
  const { model } = testClass;
  const label = `The constructor of ${model.place.suite}`;
  return {
    construct,
    async use(attempt, body) {
      const { run } = attempt;
      let instance!: object;
      let errors = await run.call(label, () => {
        instance = construct();
      });
      if (errors.length === 0 && model.needsPreparing) errors = await model.prepare(run, instance);
      if (errors.length > 0) return errors;
      const runWithHooks = (caller: Caller) => {
        const invoke = (hook: Hook) => caller.call(hook.label, () => hook.method.call(instance));
        return withHooks(testClass.setUps, () => body(instance, caller), testClass.tearDowns, invoke);
      };
      return around ? around(attempt, instance, runWithHooks) : runWithHooks(run);
    },
  };
}

/** Runs `children` inside the class hooks. */
export function withClassHooks(run: Supervision, testClass: TestClass, children: Step): Promise<Errors> {
  return withHooks(testClass.classSetUps, children, testClass.classTearDowns, (hook) =>
    runStatic(run, testClass, hook),
  );
}

/** Runs a static hook. If it fails, it is an error case of its own. */
export function runStatic(
  run: Supervision,
  { model }: TestClass,
  hook: Hook,
  args?: readonly unknown[],
): Promise<Errors> {
  const { label, method } = hook;
  return run.hook(model.place, label, () => run.call(label, () => method.call(undefined, args)), method.site);
}
