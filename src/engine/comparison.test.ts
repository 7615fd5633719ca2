import assert from "node:assert/strict";
import * as s from "specular";
import { be, contain, describe, equal, expect, have, it, not, startWith } from "specular";
import { assertInstanceOf } from "specular/jupiter";
import { assertEquals as testNgEquals } from "specular/testng";
import { comparisonOf, diffOf } from "./comparison.ts";

function labelsOf(action) {
  try {
    action();
  } catch (error) {
    const comparison = comparisonOf(error);
    return comparison && [comparison.expected, comparison.actual];
  }
  assert.fail("The assertion held");
}

describe("The labelled values of a failure", () => {
  it.each([
    [() => s.assertEquals(7, 6), "7", "6"],
    [() => testNgEquals(7, 6), "6", "7"],
    [() => s.assertNotEquals("a", "a"), 'not "a"', '"a"'],
    [() => s.assertEquals(1, 2, 0.5), "within 0.5 of 1", "2"],
    [() => s.assertSame([], []), "the same instance as []", "[]"],
    [() => s.assertNull(0), "null", "0"],
    [() => assertInstanceOf(Date, 1), "an instance of Date", "1"],
    [() => expect(1).shouldBe(2), "2", "1"],
    [() => expect(1).shouldNot(equal(1)), "not 1", "1"],
    [() => expect(1).shouldNot(not(equal(2))), "2", "1"],
    [() => expect(3).should(be.lessThan(2)), "less than 2", "3"],
    [() => expect(1).should(not(be.lessThan(2))), "not less than 2", "1"],
    [() => expect("tea").should(startWith("c")), 'to start with substring "c"', '"tea"'],
    [() => expect([1]).should(have.size(2)), "to have size 2", "[1]"],
    [() => expect([1]).should(contain.noneOf(1, 2)), "not to contain at least one of [1, 2]", "[1]"],
    [() => expect([1]).should(contain.inOrder(1, 2)), "to contain in order all of [1, 2]", "[1]"],
    [() => assert.equal(1, 2, "the total"), "2", "1"],
    [() => assert.notDeepEqual([1], [1]), "not [1]", "[1]"],
  ])("say what was wanted and what came", (action, expected, actual) => {
    assert.deepEqual(labelsOf(action), [expected, actual]);
  });

  it.each([
    ["hello", "help!", '"hel[lo]" instead of "hel[p!]"'],
    ["aa", "aaa", '"aa[]" instead of "aa[a]"'],
    ["a😀z", "a😁z", '"a[😀]z" instead of "a[😁]z"'],
    [`${"a".repeat(21)}1`, `${"a".repeat(21)}2`, `"…${"a".repeat(20)}[1]" instead of "…${"a".repeat(20)}[2]"`],
    ["tea", "gin", undefined],
  ])("mark where two strings differ", (actual, expected, marked) => {
    assert.equal(comparisonOf(new s.TestFailedError("", { actual, expected })).marked, marked);
  });

  it.each([
    [() => s.fail("no")],
    [() => s.assertThrows(RangeError, () => {})],
    [() => expect(5).should(equal(1).or(equal(2)))],
    [() => s.forAll([1], (n) => s.assertEquals(2, n))],
    [() => assert.ok(0)],
    [() => assert.match("a", /b/)],
  ])("are left out where they would mislead or repeat a cause", (action) => {
    assert.equal(labelsOf(action), undefined);
  });
});

describe("The diff of a failure", () => {
  function diffFor(action) {
    try {
      action();
    } catch (error) {
      return diffOf(error);
    }
    assert.fail("The assertion held");
  }
  const throwing = (fields) => () => {
    throw Object.assign(new Error("no"), fields);
  };
  const ofJest = (name, pass) => throwing({ matcherResult: { name, pass, expected: 1, actual: 2 } });
  const ofChai = (showDiff) => throwing({ name: "AssertionError", showDiff, expected: 1, actual: 2 });

  it.each([
    [() => s.assertEquals("a\nb", "a\nc"), "a\nb", "a\nc"],
    [() => s.assertEquals("1", 1), '"1"', "1"],
    [() => assert.deepEqual([2], [1]), "[\n  1,\n]", "[\n  2,\n]"],
    [ofJest("toEqual", false), "1", "2"],
    [ofChai(true), "1", "2"],
  ])("has both sides of a check for equality", (action, expected, actual) => {
    assert.deepEqual(diffFor(action), { expected, actual });
  });

  it.each([
    () => assert.notEqual(1, 1),
    () => assert.equal({}, {}),
    () => expect("ab").should(startWith("b")),
    () => s.assertEquals("a".repeat(100_001), "b"),
    ofJest("toEqual", true),
    ofJest("toContain", false),
    ofChai(false),
    throwing({ expected: 1, actual: 2 }),
  ])("is left out where it would mislead", (action) => assert.equal(diffFor(action), undefined));
});
