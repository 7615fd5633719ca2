import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  dynamicTest,
  Execution,
  type ExtensionContext,
  Isolated,
  Nested,
  ParameterizedClass,
  RepeatedTest,
  ResourceLock,
  Resources,
  Test,
  TestFactory,
  TestInstance,
  ValueSource,
} from "./mod.ts";

const PARALLEL = "junit.jupiter.execution.parallel";

/** Runs the classes that `define` makes, and returns the most tests that were waiting at one time. */
async function peakOf(define, given = {}) {
  let [running, peak] = [0, 0];
  const wait = async () => {
    peak = Math.max(peak, ++running);
    // The others start within a few turns of the event loop. Counting turns keeps the time from deciding the result.
    for (let turn = 0; turn < 50; turn++) await nextTurn();
    running--;
  };
  const parameters = Object.fromEntries(Object.entries(given).map(([key, value]) => [`${PARALLEL}.${key}`, value]));
  const { messages } = await runClasses(define(wait), { parameters });
  assert.deepEqual(messages, []);
  return peak;
}

const plain = () => {};

/** Two classes of two tests each. */
const pairs =
  (onClass, onMethod = plain) =>
  (wait) =>
    [0, 1].map(() => {
      @onClass
      class Sample {
        @Test @onMethod a() {
          return wait();
        }
        @Test @onMethod b() {
          return wait();
        }
      }
      return Sample;
    });

const concurrent = Execution("CONCURRENT");
const both = (first, second) => (type, context) => void (first(type, context) ?? second(type, context));

describe("Parallel execution", () => {
  it("follows @Execution, unless it is turned off", async () => {
    assert.equal(await peakOf(pairs(plain)), 1);
    assert.equal(await peakOf(pairs(concurrent)), 4);
    assert.equal(await peakOf(pairs(plain, concurrent)), 2);
    assert.equal(await peakOf(pairs(concurrent, Execution("SAME_THREAD"))), 2);
    assert.equal(await peakOf(pairs(concurrent), { enabled: "false" }), 1);
  });

  it("follows the default modes and the limit once it is enabled", async () => {
    const on = { enabled: "true", "mode.default": "concurrent" };
    assert.equal(await peakOf(pairs(plain), { "mode.default": "concurrent" }), 1);
    assert.equal(await peakOf(pairs(plain), on), 4);
    assert.equal(await peakOf(pairs(plain), { ...on, "mode.classes.default": "same_thread" }), 2);
    assert.equal(await peakOf(pairs(TestInstance("PER_CLASS")), on), 2);
    assert.equal(await peakOf(pairs(plain), { ...on, "config.strategy": "fixed", "config.fixed.parallelism": "3" }), 3);
    assert.equal(await peakOf(pairs(plain), { ...on, "config.dynamic.factor": "0.2" }), 2);
  });

  it("keeps apart what shares a resource", async () => {
    class Provider {
      provideForMethod(_enclosing, _type, method) {
        return [{ key: method.getName() }];
      }
    }
    assert.equal(await peakOf(pairs(concurrent, ResourceLock("db"))), 1);
    assert.equal(await peakOf(pairs(concurrent, ResourceLock("db", { mode: "READ" }))), 4);
    assert.equal(await peakOf(pairs(both(concurrent, ResourceLock("db")))), 1);
    assert.equal(await peakOf(pairs(both(concurrent, ResourceLock("db", { target: "CHILDREN" })))), 1);
    assert.equal(await peakOf(pairs(both(concurrent, ResourceLock({ providers: Provider })))), 2);
    assert.equal(await peakOf(pairs(both(concurrent, Isolated))), 1);
    assert.equal(await peakOf(pairs(concurrent, ResourceLock(Resources.GLOBAL))), 1);
  });

  it("overlaps repetitions, dynamic tests and nested classes, but not the rows of a class", async () => {
    const define = (wait) => {
      @concurrent
      @ParameterizedClass
      @ValueSource([1, 2])
      class Sample {
        @RepeatedTest(3) repeated(context: ExtensionContext) {
          assert.equal(context.getExecutionMode(), "CONCURRENT");
          return wait();
        }
        @RepeatedTest(2, { failureThreshold: 1 }) limited() {
          return wait();
        }
        @TestFactory made() {
          return [dynamicTest("a", wait), dynamicTest("b", wait)];
        }
      }
      @Nested(Sample)
      class _Inner {
        @Test inner() {
          return wait();
        }
      }
      return [Sample];
    };
    assert.equal(await peakOf(define), 7);
  });
});
