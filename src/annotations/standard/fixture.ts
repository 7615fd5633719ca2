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
 * Without `construct`, it calls the constructor with no arguments.
 */
export function freshInstances(testClass: TestClass, construct?: () => object, around?: AroundHooks): Fixture {
  const { model, setUps, tearDowns } = testClass;
  const label = `The constructor of ${model.place.suite}`;
  const newInstance = construct ?? (() => model.construct());

  function useInstance(instance: object, attempt: Attempt, body: Body): Promise<Errors> {
    const runWithHooks = (caller: Caller) => {
      const invoke = (hook: Hook) => caller.call(hook.label, () => hook.method.call(instance));
      return withHooks(setUps, () => body(instance, caller), tearDowns, invoke);
    };
    return around ? around(attempt, instance, runWithHooks) : runWithHooks(attempt.run);
  }

  async function constructAndUse(attempt: Attempt, body: Body): Promise<Errors> {
    let instance!: object;
    let errors = await attempt.run.call(label, () => {
      instance = newInstance();
    });
    if (errors.length === 0 && model.needsPreparing) errors = await model.prepare(attempt.run, instance);
    return errors.length > 0 ? errors : await useInstance(instance, attempt, body);
  }

  const isInert = !construct && model.isInert;
  return {
    construct: newInstance,
    use: isInert ? (attempt, body) => useInstance(newInstance(), attempt, body) : constructAndUse,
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
