import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Assertions as A, Assumptions } from "../mod.ts";

const fails = (block, message) => assert.throws(block, { name: "TestFailedError", message });
const rejects = (promise, message) => assert.rejects(promise, { name: "TestFailedError", message });
const thrower = (error) => () => {
  throw error;
};

describe("Jupiter's Assertions", () => {
  it("takes the expected value first and the message last, which is supplied only on failure", () => {
    A.assertEquals([1], [1], thrower(new Error("asked")));
    fails(() => A.assertEquals(1, 2, "the sum"), "the sum: 2 did not equal 1");
    fails(() => A.assertNotEquals(1, 1, () => "late"), "late: 1 equaled 1");
    fails(() => A.assertSame({}, {}, "m"), /^m: .* not the same instance/);
    fails(() => A.assertNotSame(1, 1), /was the same instance/);
    fails(() => A.assertNull(0, "m"), "m: 0 was not null");
    fails(() => A.assertNotNull(undefined), "The value was undefined");
    fails(() => A.fail(() => "supplied"), "supplied");
  });

  it("tells a delta from a message, and rejects JUnit 4's order", () => {
    A.assertEquals(0.3, 0.1 + 0.2, 1e-9, "m");
    A.assertArrayEquals([1], Float32Array.of(1.05), 0.1);
    fails(() => A.assertEquals(1, 2, 0.5, "m"), "m: 2 did not equal 1 plus or minus 0.5");
    fails(() => A.assertArrayEquals([1], [2], "m"), /^m: /);
    assert.throws(() => A.assertTrue("message", true), { name: "UsageError", message: /with any message last/ });
    for (const check of [A.assertEquals, A.assertNotEquals])
      assert.throws(() => check("message", 1, 1), { name: "UsageError", message: /with any message last/ });
    assert.throws(() => A.assertEquals(undefined), { name: "UsageError" });
  });

  it("asks a function for a condition", async () => {
    A.assertFalse(() => false);
    fails(() => A.assertTrue(() => false), "false was not true");
    await rejects(
      A.assertTrue(async () => false, "m"),
      "m",
    );
  });

  it("compares iterables of different kinds, at any depth", () => {
    A.assertIterableEquals([1, ["ab"]], new Set([1, new Set(["ab"]).values()]));
    A.assertIterableEquals(null, undefined);
    fails(() => A.assertIterableEquals([1, 2], new Set([2, 1])), /did not equal/);
    fails(() => A.assertIterableEquals([[1]], [[1, 2]]), /did not equal/);
    fails(() => A.assertIterableEquals([], null), "null was not an iterable");
  });

  it("returns an instance, a thrown error or a result", async () => {
    const error = new RangeError("far");
    assert.equal(A.assertInstanceOf(String, "a"), "a");
    assert.equal(A.assertThrows(Error, thrower(error)), error);
    assert.equal(await A.assertDoesNotThrow(async () => 5), 5);
    fails(() => A.assertInstanceOf(Object, null), "null was not an instance of Object");
    fails(() => A.assertThrowsExactly(Error, thrower(error), "m"), /^m: .* but RangeError was thrown/);
    fails(() => A.assertDoesNotThrow(thrower(error)), "Expected no exception, but RangeError was thrown: far");
  });

  it("runs all blocks in order, and reports all that failed", async () => {
    const trace = [];
    A.assertAll([() => trace.push("listed")]);
    const late = async () => {
      trace.push(await "late");
      A.fail("first");
    };
    const all = A.assertAll("person", late, () => trace.push("next"), thrower(new TypeError("second")));
    await rejects(all, "person (2 failures)\n  first\n  TypeError was thrown: second");
    assert.deepEqual(trace, ["listed", "late", "next"]);
    fails(() => A.assertAll(() => A.fail("one")), "Multiple Failures (1 failure)\n  one");
    assert.throws(() => A.assertAll("heading", undefined), { name: "UsageError" });
  });

  it("waits out a slow block, or gives up on it", async () => {
    assert.equal(
      A.assertTimeout(60_000, () => 1),
      1,
    );
    assert.equal(await A.assertTimeoutPreemptively(60_000, async () => 2), 2);
    await rejects(
      A.assertTimeout(1, () => new Promise((resolve) => setTimeout(resolve, 20))),
      /exceeded the timeout of 1 ms by \d+ ms/,
    );
    await rejects(
      A.assertTimeoutPreemptively(5, () => new Promise(() => {}), "m"),
      "m: Execution timed out after 5 ms",
    );
  });

  it("matches lines as text, as patterns and by skipping", () => {
    const match = (expected, actual) => () => A.assertLinesMatch(expected.split("|"), actual.split("|"));
    match("(|\\d+|>> any >>|end|>>2>>", "(|42|x|y|end|a|b")();
    match("a|>> rest >>", "a|b|c")();
    A.assertLinesMatch([/A/i], ["a"]);
    fails(match("a|\\d", "a|42"), /^Line 2, "42", did not match expected line 2/);
    fails(match("a", "a|b"), /came after the last expected line/);
    fails(match(">>>>|z", "a|b"), /^No line from line 1 on matched/);
    fails(match(">>1>>", "a|b"), /^2 lines remained/);
    fails(match("a|>>>>", "a"), "Expected 2 lines, but got only 1");
  });
});

describe("Jupiter's Assumptions", () => {
  const cancels = (block, message) => assert.throws(block, { name: "TestCanceledError", message });

  it("cancels on a condition that does not hold, and rejects one that is no boolean", () => {
    Assumptions.assumeTrue(() => true);
    cancels(() => Assumptions.assumeTrue(false), "Assumption failed: assumption is not true");
    cancels(() => Assumptions.assumeFalse(true, () => "on CI"), "Assumption failed: on CI");
    cancels(() => Assumptions.abort("stop"), "stop");
    assert.throws(() => Assumptions.assumeFalse("yes"), { name: "UsageError" });
  });

  it("runs a block only if a condition holds", () => {
    Assumptions.assumingThat(false, () => A.fail());
    fails(
      () =>
        Assumptions.assumingThat(
          () => true,
          () => A.fail("ran"),
        ),
      "ran",
    );
  });
});
