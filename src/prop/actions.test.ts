import assert from "node:assert/strict";
import { describe, it } from "specular";
import { warningsOf } from "../model/test-support.ts";
import { action, checkActions, ints, intsBetween, lists, strings } from "./mod.ts";
import { assertMisuse, eventualFailureOf, failureOf } from "./test-support.ts";

const stepsOf = (error) => error.args[0].map(String);
const push = action("push", ints, (stack, n) => void stack.push(n));
const pop = action("pop", (stack) => stack.pop() !== undefined).when((stack) => stack.length > 0);

describe("checkActions", () => {
  it("reports the shortest series, with the simplest arguments", () => {
    const sum = action("sum", (stack) => assert.ok(stack.length < 2 || stack[0] < 10));
    for (let seed = 1; seed <= 5; seed++) {
      const error = failureOf(() => checkActions(() => [], [push, pop, sum], { seed }));
      assert.deepEqual(stepsOf(error), ["push(10)", "push(0)", "sum()"]);
      assert.deepEqual({ ...error.args[0][0] }, { name: "push", args: [10] });
      assert.match(error.message, /by:\n {2}steps = \[push\(10\), push\(0\), sum\(\)\]\n/);
    }
  });

  it("gives each series a new state, and skips what a condition refuses", () => {
    let states = 0;
    const get = action("get", intsBetween(0, 3), (stack, at) => stack[at] !== undefined);
    const setUp = () => (++states > 0 ? [] : undefined);
    checkActions(setUp, [push, pop, get.when((stack, at) => at < stack.length)], { seed: 1 });
    assert.ok(states >= 100);
  });

  it("reaches a state that another action keeps undoing", () => {
    const clear = action("clear", (stack) => void stack.splice(0));
    const fill = action("fill", (stack) => stack.push(0) <= 30);
    assert.equal(failureOf(() => checkActions(() => [], [fill, clear, pop], { seed: 1 })).args[0].length, 31);
  });

  it("waits for an async set-up and async actions, in turn", async () => {
    const add = action("add", strings, async (set, text) => {
      assert.ok(!(await set.has(text)));
      set.add(text);
    });
    const error = await eventualFailureOf(checkActions(async () => new Set(), [add], { seed: 1 }));
    assert.deepEqual(stepsOf(error), ['add("")', 'add("")']);
  });

  it("shows arguments as they were drawn", () => {
    const drain = action("drain", lists(ints), (_, numbers) => numbers.splice(0).length === 0);
    assert.deepEqual(stepsOf(failureOf(() => checkActions(Object, [drain]))), ["drain([0])"]);
  });

  it("fails if no action can run, and warns of one that never does", () => {
    assert.match(failureOf(() => checkActions(() => [], [pop])).message, /no action was allowed in 501 cases/);
    const warnings = warningsOf(() => checkActions(() => [], [push, pop.when(() => false)], { seed: 1 }));
    assert.match(warnings.join(), /^The action "pop" never ran/);
  });

  it("refuses impossible arguments", () => {
    assertMisuse(() => checkActions(Object, []), /one or more action/);
    assertMisuse(() => checkActions({}, [pop]), /needs a function/);
    assertMisuse(() => checkActions(Object, [pop], { examples: [] }), /takes no examples/);
    assertMisuse(() => checkActions(() => [1], [pop.when(async () => true)]), /cannot wait/);
    assertMisuse(() => action(ints, () => {}), /starts with a name/);
    assertMisuse(() => action("push", (stack, n) => stack.push(n)), /1 argument, but the action has 0 generators/);
  });
});
