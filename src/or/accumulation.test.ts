import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Bad, Chain, combined, Fail, Good, Many, One, Pass, validatedBy, when, withGood, zip } from "./mod.ts";

const parse = (text) => (/^\d+$/.test(text) ? Good(Number(text)) : Bad(One(text)));
const divisibleBy = (divisor) => (n) => (n % divisor === 0 ? Pass : Fail(divisor));

describe("accumulation", () => {
  it("calls withGood's function only when all are good", async () => {
    assert.deepEqual(withGood(parse("1"), parse("2"), Array.of), Good([1, 2]));
    assert.deepEqual(withGood(parse("a"), parse("2"), assert.fail), Bad(One("a")));
    assert.deepEqual(withGood(Bad(Many("a", "b")), parse("2"), parse("c"), assert.fail), Bad(Many("a", "b", "c")));
    assert.deepEqual(await withGood(parse("1"), async (n) => n + 1), Good(2));
  });

  it("zips, as a function and as a method", () => {
    assert.deepEqual(zip(parse("1"), parse("2"), parse("3")), Good([1, 2, 3]));
    assert.deepEqual(parse("a").zip(parse("b")), Bad(Many("a", "b")));
  });

  it("keeps the kind of collection", () => {
    for (const Of of [Array.of, Many, Chain, (...elements) => new Set(elements)]) {
      assert.deepEqual(combined(Of(parse("1"), parse("2"))), Good(Of(1, 2)));
      assert.deepEqual(validatedBy(Of("1", "2"), parse), Good(Of(1, 2)));
      assert.deepEqual(validatedBy(Of("a", "2", "b"), parse), Bad(Many("a", "b")));
    }
    assert.deepEqual(combined({ a: parse("1"), b: parse("2") }), Good({ a: 1, b: 2 }));
    assert.deepEqual(combined(new Map([["a", parse("1")]])), Good(new Map([["a", 1]])));
    assert.deepEqual([combined([]), combined([parse("1")].values())], [Good([]), Good([1])]);
  });

  it("keeps the order of async validations", async () => {
    const slowFirst = (text) => new Promise((resolve) => setTimeout(resolve, text === "a" ? 5 : 0, parse(text)));
    assert.deepEqual(await validatedBy(["a", "b"], slowFirst), Bad(Many("a", "b")));
  });

  it("runs all of when's validations, on a Good only", () => {
    const results = ["30", "33", "31", "a"].map((text) => parse(text).when(divisibleBy(10), divisibleBy(3)));
    assert.deepEqual(results, [Good(30), Bad(One(10)), Bad(Many(10, 3)), Bad(One("a"))]);
    assert.deepEqual(
      when(Good(1), () => Fail([])),
      Bad(One([])),
    );
  });

  it("names the cause of a misuse", () => {
    assert.throws(() => zip(Bad("a")), /needs errors in a One or a Many, but got Bad\("a"\). Call accumulating/);
    assert.throws(() => withGood(Good(1)), /a function as its last argument/);
    assert.throws(() => combined([1]), /needs a Good or a Bad, but got 1/);
    assert.throws(() => combined(Good(1)), /needs a collection or a record/);
    assert.throws(() => validatedBy(Good(1), parse), /needs a collection/);
    assert.throws(() => when(undefined), /import when from "specular\/mock"/);
  });

  it("takes a million errors", { timeout: 60_000 }, () => {
    const thousand = Bad(Many(...Array.from({ length: 1000 }, (_, index) => index)));
    const { error } = combined(new Array(1000).fill(thousand));
    assert.deepEqual([error.length, error.at(1001), error.last], [1_000_000, 1, 999]);
    assert.equal(combined(new Array(1_000_000).fill(parse("a"))).error.elements.length, 1_000_000);
  });

  it("takes a long fold without overflowing the stack", () => {
    const { error } = Array.from({ length: 50_000 }).reduce((all, _, index) => zip(all, Bad(One(index))), Good(0));
    assert.ok(error.length === 50_000 && error.elements.every((value, index) => value === index));
  });
});
