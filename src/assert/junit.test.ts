import { deepStrictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import {
  assertArrayEquals,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertNotNull,
  assertNotSame,
  assertNull,
  assertResult,
  assertSame,
  assertTrue,
  cancel,
  fail,
} from "./mod.ts";
import { failsWith, failureOf } from "./test-support.ts";

describe("JUnit's assertions", () => {
  const same = [1];
  // An assertion, arguments that pass, arguments that fail, and the message.
  const rows = [
    [assertEquals, [["a"], ["a"]], [3, 2], "2 did not equal 3"],
    [assertEquals, ["a", "a"], ["a", "b"], '"b" did not equal "a"'],
    [assertEquals, [1, 1.5, 0.5], [1, 2, 0.5], "2 did not equal 1 plus or minus 0.5"],
    [assertEquals, [Infinity, Infinity, 0], [1, Number.NaN, 9], "NaN did not equal 1 plus or minus 9"],
    [assertNotEquals, [1, "1"], [[1], [1]], "[1] equaled [1]"],
    [assertNotEquals, [1, 2, 0.5], [1, 2, 1], "2 equaled 1 plus or minus 1"],
    [assertNotEquals, [1, Number.NaN, 1], [1, undefined, 1], "undefined was not a number"],
    [assertArrayEquals, [[1], Uint8Array.of(1)], [[1], [1, 2]], "[1, 2] did not equal [1]"],
    [assertArrayEquals, [null, undefined], [[], null], "null was not an array"],
    [
      assertArrayEquals,
      [[[1]], [[1.1]], 0.2],
      [[[1]], [[2]], 0.2],
      "[[2]] did not equal [[1]] plus or minus 0.2\n\nFirst difference at [0][0]: 2 instead of 1",
    ],
    [assertSame, [same, same], [1, 2], "2 was not the same instance as 1"],
    [assertNotSame, [same, [1]], [same, same], "[1] was the same instance as [1]"],
    [assertTrue, [true], [1], "1 was not true"],
    [assertFalse, [false], [undefined], "undefined was not false"],
    [assertNull, [undefined], ["a"], '"a" was not null'],
    [assertNotNull, [0], [null], "The value was null"],
  ];
  for (const [assertion, passing, failing, message] of rows)
    it(`${assertion.name}: ${message.split("\n")[0]}`, () => {
      assertion(...passing);
      assertion("why", ...passing);
      failsWith(() => assertion(...failing), message);
      failsWith(() => assertion("why", ...failing), `why: ${message}`);
    });

  it("gives only the user's message for a false condition", () => {
    failsWith(() => assertTrue(false), "false was not true");
    failsWith(() => assertFalse("the door was open", true), "the door was open");
  });

  it("tells actual from expected", () => {
    for (const assertion of [assertEquals, assertSame, assertResult]) {
      const { actual, expected } = failureOf(() => assertion(1, 2));
      deepStrictEqual({ actual, expected }, { actual: 2, expected: 1 });
    }
    failsWith(() => assertResult(1, 2), "Expected 1, but got 2");
  });

  it("rejects a trailing message, a missing argument and a bad delta", () => {
    const message = 'assertTrue takes ([message], condition), with any message first, but got (true, "why").';
    throws(() => assertTrue(true, "why"), { name: "UsageError", message });
    for (const args of [[1, 1, "why"], [undefined], [], [1, 1, -1], [1, 1, Number.NaN]])
      throws(() => assertEquals(...args), { name: "UsageError" });
  });

  it("fails and cancels with a message, a cause or neither", () => {
    const cause = new Error("disk full");
    throws(() => fail(), { name: "TestFailedError", message: "fail() was called" });
    throws(() => fail("no", cause), { message: "no", cause });
    throws(() => cancel(cause), { name: "TestCanceledError", message: "disk full", cause });
  });
});
