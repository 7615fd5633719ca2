import { type Errors, type Step, withHooks } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import type { Member } from "../reader/member.ts";
import type { Hook, Plan } from "./plan.ts";

/** One run of a test method. */
export interface Attempt {
  readonly run: Supervision;
  readonly method: Member;
  /** The name of its case. */
  readonly name: string;
}

export type Body = (instance: object) => Promise<Errors>;

/** Gives each test an instance, and runs what surrounds the test. */
export interface Fixture {
  /** Makes an instance that is not set up, as a data provider needs. This is user code. */
  construct(): object;
  use(attempt: Attempt, body: Body): Promise<Errors>;
}

/** Runs `hooked`, which is a test inside its `@Before` and `@After` methods. JUnit's rules go here. */
export type AroundHooks = (attempt: Attempt, instance: object, hooked: Step) => Promise<Errors>;

/** A new instance for each test: construct it, prepare its fields, set it up, run the test, tear it down. */
export function freshInstances(plan: Plan, construct: () => object, around?: AroundHooks): Fixture {
  const { model } = plan;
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
      const invoke = (hook: Hook) => run.call(hook.label, () => hook.method.call(instance));
      const hooked = () => withHooks(plan.setUps, () => body(instance), plan.tearDowns, invoke);
      return around ? around(attempt, instance, hooked) : hooked();
    },
  };
}

/** Runs `children` inside static hooks. Each one that fails is an error case of its own. */
export function withClassHooks(
  run: Supervision,
  { model, classSetUps, classTearDowns }: Plan,
  children: Step,
  args?: readonly unknown[],
): Promise<Errors> {
  const invoke = ({ label, method }: Hook) =>
    run.hook(model.place, label, () => run.call(label, () => method.call(undefined, args)), method.site);
  return withHooks(classSetUps, children, classTearDowns, invoke);
}
