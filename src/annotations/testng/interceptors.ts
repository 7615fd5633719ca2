import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { untilError } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import type { IMethodInstance } from "./listener-interfaces.ts";
import type { ListenerSet } from "./listeners.ts";
import { inRunningOrder } from "./order.ts";
import { type BoundTest, nameOf, type TestBlock } from "./plan.ts";
import { methodOf } from "./testng-method.ts";

/**
 * Lets each `IMethodInterceptor` choose and sort the tests of a block, and returns them in running order. If one fails,
 * that is an error case, and the result is `undefined`.
 */
export async function intercept(
  run: Supervision,
  block: TestBlock,
  listeners: ListenerSet,
  given: readonly BoundTest[],
): Promise<readonly BoundTest[] | undefined> {
  const { context, definition } = block;
  const byMethod = new Map<unknown, BoundTest>(given.map((test) => [methodOf(test, context), test]));
  let tests = given;
  const errors = await untilError(
    listeners.all.filter((listener) => listener.intercept),
    (listener) => {
      const label = `The listener ${listener.constructor.name}.intercept`;
      const code = async () => {
        const methods = tests.map((test) => ({
          getMethod: () => methodOf(test, context),
          getInstance: () => test.instance.object,
        }));
        tests = testsIn(await listener.intercept?.(methods, context), byMethod, label);
        refuseMissingDependency(tests, given, label);
      };
      return run.hook(listeners.place, label, () => run.call(label, code));
    },
  );
  if (errors.length > 0) return undefined;
  if (tests.length === 0 && given.length > 0)
    run.warn(listeners.place, `An IMethodInterceptor left no test of <test name="${definition.name}"> to run.`);
  return inRunningOrder(tests, definition, true);
}

function testsIn(returned: unknown, byMethod: ReadonlyMap<unknown, BoundTest>, label: string): BoundTest[] {
  const refuse = (value: unknown) =>
    new UsageError(`${label} returned ${pretty(value)}. Return an array of the methods that it was given.`);
  if (typeof returned !== "object" || returned === null || !(Symbol.iterator in returned)) throw refuse(returned);
  const tests = Array.from(returned as Iterable<Partial<IMethodInstance> | undefined>, (each) => {
    const test = byMethod.get(each?.getMethod?.());
    if (!test) throw refuse([each]);
    return test;
  });
  const distinct = new Set(tests);
  const repeated = tests.find((test) => !distinct.delete(test));
  if (repeated)
    throw new UsageError(
      `${label} returned ${nameOf(repeated)} twice. To repeat a test, call setInvocationCount on its method.`,
    );
  return tests;
}

function refuseMissingDependency(tests: readonly BoundTest[], given: readonly BoundTest[], label: string): void {
  const dropped = new Set(given);
  for (const test of tests) dropped.delete(test);
  for (const test of tests) {
    const missing = test.options.ignoreMissingDependencies
      ? undefined
      : test.mustSucceed.find((needed) => dropped.has(needed));
    if (missing)
      throw new UsageError(
        `${label} left out ${nameOf(missing)}, on which ${nameOf(test)} depends. Keep both or neither.`,
      );
  }
}
