import { deepStrictEqual, match, strictEqual, throws } from "node:assert/strict";
import { be } from "../matchers/be.ts";
import { warningsOf } from "../model/test-support.ts";
import { test } from "../styles/mod.ts";
import { blockHolds, judgedTestResult, warnOfIgnoredResult } from "./block-result.ts";
import { assertEquals } from "./junit.ts";
import { valueOf as theValue } from "./values.ts";

const asCondition = (block) => warningsOf(() => blockHolds("forAll", block, block()));
const asCheck = (block) => warningsOf(() => warnOfIgnoredResult("assertAll", block, block()));
const asTest = (block) => warningsOf(() => judgedTestResult(block, block(), undefined));
const none: number[] = [];
const state = { count: 0, name: "", parent: null, missing: undefined, isDone: () => false };
const verify = (mock) => mock;
const parse = (_text: string) => null;

test("only false fails a condition, and a matcher is refused", () => {
  const holds = (result) => blockHolds("forAll", () => {}, result);
  deepStrictEqual([false, true, undefined, null, 0, 1].map(holds), [false, true, true, true, true, true]);
  throws(() => holds(be.empty), /The block of forAll returned a matcher/);
});

test("a result that reads as a failed condition draws a warning", () => {
  match(asCondition(() => "a".match(/b/))[0], /^The block of forAll returned null, and still passed\. Only false or/);
  match(asCheck(() => none.length > 0)[0], /^The block of assertAll returned false, and still passed\. Only an error/);
  for (const block of [
    () => none.length,
    () => state.name && none.length > 0,
    () => state.missing,
    () => none.find((n) => n > 0),
    () => new Map().get("a"),
    () => [{ id: 1 }].find(({ id }) => id > 1),
    () => state.isDone,
    () => (function* () {})(),
    () => parse(""),
    () => {
      return state.missing;
    },
    () => {
      none.length > 0;
    },
  ])
    deepStrictEqual([asCondition(block).length, asCheck(block).length], [1, 1], String(block));
});

test("what an effect or an assertion happens to give draws none", () => {
  for (const block of [
    () => (state.count = 0),
    () => state.count--,
    () => [0].pop(),
    () => new Set().delete(1),
    () => state.parent && assertEquals(1, 2),
    () => theValue(0),
    () => verify(new Map()).get("a"),
    () => assertEquals(undefined, new Map().get("a")),
    () => undefined,
    () => parse.bind(null),
    () => {
      if (none.length === 0) return;
      state.count = 1;
    },
  ])
    deepStrictEqual([...asCondition(block), ...asCheck(block), ...asTest(block)], [], String(block));
});

test("a test may be just a call, unless that returns false", async () => {
  strictEqual(asTest(() => parse("")).length, 0);
  strictEqual(asTest(() => state.isDone()).length, 1);
  strictEqual(asTest(() => none.length).length, 1);
  match((await asTest(async () => none.length === 1))[0], /^The test returned false/);
});

test("a block warns once, however often it runs", () => {
  const block = () => none.length;
  strictEqual(warningsOf(() => [1, 2, 3].map(() => blockHolds("forAll", block, 0))).length, 1);
});
