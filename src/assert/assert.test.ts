import { deepStrictEqual, equal, match, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { thrownBy } from "../explain/rewrite/test-support.ts";
import { assert, assume } from "./assert.ts";

const VALUES = `const a = 1, b = 2, s = "hello", xs = [1, 2], none = undefined, user = { name: "Ann", active: false };
  const isEven = (n) => n % 2 === 0;`;

const messageOf = async (code) => (await thrownBy(`${VALUES} ${code}`))?.message;

describe("assert", () => {
  it.each([
    ["b === 3", "2 did not equal 3"],
    ['a == "2"', '1 did not equal "2"'],
    ["a !== 1", "1 equaled 1"],
    ["a != 1", "1 equaled 1"],
    ["a > b", "1 was not greater than 2"],
    ["a >= b", "1 was not greater than or equal to 2"],
    ["b < a", "2 was not less than 1"],
    ["b <= a", "2 was not less than or equal to 1"],
    ["!(a < b)", "1 was less than 2"],
    ["!(a === 1)", "1 equaled 1"],
    ["!(a !== b)", "1 did not equal 2"],
    ["!!(a > b)", "1 was not greater than 2"],
    ["a > b && none.x", "1 was not greater than 2"],
    ["a >= 0 && b <= 1", "1 was greater than or equal to 0, but 2 was not less than or equal to 1"],
    ["a === b || a > b", "1 did not equal 2, and 1 was not greater than 2"],
    ["!(a < b && b > a)", "1 was less than 2, and 2 was greater than 1"],
    ["!(a < b || none.x)", "1 was less than 2"],
    ["(a > b || b > a) && !s", '1 was not greater than 2, and 2 was greater than 1, but s was "hello"'],
    ["s instanceof Date", '"hello" was not instance of Date'],
    ["!(xs instanceof Array)", "[1, 2] was instance of Array"],
    ["xs.includes(3)", "[1, 2] did not contain 3"],
    ['!s.includes("ell")', '"hello" contained "ell"'],
    ['s.startsWith("x")', '"hello" did not start with "x"'],
    ['!s.startsWith("h")', '"hello" started with "h"'],
    ['s.endsWith("x")', '"hello" did not end with "x"'],
    ['!s?.endsWith("o")', '"hello" ended with "o"'],
    ["xs.length === 3", "[1, 2] had length 2 instead of expected length 3"],
    ["s.length !== 5", '"hello" had length 5'],
    ["xs.length > 2", "2 was not greater than 2"],
    ["none?.length === 3", "undefined did not equal 3"],
    ['typeof a === "string"', '"number" did not equal "string"'],
    ["none", "none was undefined"],
    ["false", "The condition was false"],
    ["isEven(a)", "isEven(a) was false (a was 1)"],
    ["await isEven(a + b)", "await isEven(a + b) was false (a + b was 3, a was 1, b was 2)"],
    ["a & b", "a & b was 0 (a was 1, b was 2)"],
    ["a - a", "a - a was 0 (a was 1)"],
    ["user.active", 'user.active was false (user was { name: "Ann", active: false })'],
    ["xs[b]", "xs[b] was undefined (xs was [1, 2], b was 2)"],
    ["xs\n  .every(isEven)", "xs.every(isEven) was false (xs was [1, 2])"],
    ["xs.includes(a, b)", "xs.includes(a, b) was false (xs was [1, 2], a was 1, b was 2)"],
    ["none?.includes(a)", "none?.includes(a) was undefined (none was undefined)"],
    ["Number.isNaN(...xs)", "Number.isNaN(...xs) was false (xs was [1, 2])"],
    ["a ? none : b", "a ? none : b was undefined (a was 1, none was undefined)"],
    ["process.env.NO_SUCH_NAME", "process.env.NO_SUCH_NAME was undefined"],
    ['"NO_SUCH_NAME" in process.env', '"NO_SUCH_NAME" in process.env was false'],
  ])("explains %s", async (condition, message) => equal(await messageOf(`assert(${condition})`), message));

  it.each([
    ['"in the stack"', " in the stack"],
    ['", sadly"', ", sadly"],
    ["{ a }", " { a: 1 }"],
    ['() => "lazily"', " lazily"],
    ["() => { throw 1; }", " (the clue threw 1)"],
    ["undefined", ""],
  ])("appends the clue %s", async (clue, end) => {
    equal(await messageOf(`assert(a > b, ${clue})`), `1 was not greater than 2${end}`);
  });

  it("gives the two sides of a failed ===", async () => {
    const { name, actual, expected } = await thrownBy("assert(true && 2 === 3)");
    deepStrictEqual([name, actual, expected], ["TestFailedError", 2, 3]);
    equal("actual" in (await thrownBy("assert(2 > 3)")), false);
  });

  it("explains values that print alike", async () => {
    match(await messageOf("assert(xs === [1, 2])"), /^\[1, 2\] did not equal \[1, 2\]\n\n.*are different objects/);
    match(await messageOf("assert(NaN === NaN)"), /Number\.isNaN/);
    match(await messageOf('assert(Symbol("a") === Symbol("a"))'), /different symbols/);
  });

  it("finds the difference between long strings", async () => {
    match(await messageOf('assert("one\\ntwo" === "one\\ntoo")'), /First difference at line 2/);
  });

  it("prints nothing and calls no clue when it passes", async () => {
    const code = `let reads = 0;
      const loud = new Proxy({}, { get: () => reads++, ownKeys: () => (reads++, []), getPrototypeOf: () => (reads++, null) });
      assert(loud === loud && loud, () => reads++); requireNonNull(loud); throw new Error(String(reads));`;
    equal(await messageOf(code), "0");
  });

  it("does not run a getter again to show its object", async () => {
    const code = `let reads = 0; const stack = { get length() { return reads++; } };
      try { assert(stack.length || stack.length === 5); } catch (error) { throw new Error(reads + " " + error.message); }`;
    equal(await messageOf(code), "2 stack.length was 0, and 1 did not equal 5");
  });

  it("works with a plainer message where it was not rewritten", () => {
    const asValues = { assert, assume };
    asValues.assert("truthy");
    throws(() => asValues.assert(0), { name: "TestFailedError", message: "Assertion failed" });
    throws(() => asValues.assert(0, "a clue"), { message: "Assertion failed a clue" });
    throws(() => asValues.assume(null), { name: "TestCanceledError", message: "Assumption failed" });
  });
});

describe("The other self-explaining functions", () => {
  it.each([
    ['assume(a > b, "today")', "TestCanceledError", "1 was not greater than 2 today"],
    ["requireThat(-a >= 0)", "IllegalArgumentError", "-1 was not greater than or equal to 0"],
    ["const open = false; requireState(open)", "IllegalStateError", "open was false"],
    ["const e = null; requireNonNull(a, e)", "NullArgumentError", "e was null"],
    ["const e = null, f = null; requireNonNull(e, a, f,)", "NullArgumentError", "e and f were null"],
    ["requireNonNull(none, xs[2], user.age)", "NullArgumentError", "none, xs[2], and user.age were undefined"],
    ["const e = null; requireNonNull(none, e)", "NullArgumentError", "e was null, and none was undefined"],
    ["throw Error(snap(a, s, a + b))", "Error", 'a was 1, s was "hello", a + b was 3'],
    ["throw Error(snap(a, b).lines)", "Error", "a was 1\nb was 2"],
    ["throw Error(snap(a, ...xs, b))", "Error", "a was 1, xs[0] was 1, xs[1] was 2, b was 2"],
    ["throw Error(snap(a, ...[], b))", "Error", "a was 1, b was 2"],
    ["throw Error(snap(...[5], ...[6], b))", "Error", "argument 1 was 5, argument 2 was 6, b was 2"],
    ["throw Error(snap(a).length + snap().length)", "Error", "1"],
  ])("%s", async (code, name, message) => {
    const error = await thrownBy(`${VALUES} ${code}`);
    deepStrictEqual([error?.name, error?.message], [name, message]);
  });
});
