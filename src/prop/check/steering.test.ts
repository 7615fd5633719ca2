import assert from "node:assert/strict";
import { describe, it } from "specular";
import { currentTest } from "../../model/context.ts";
import { currentTestWith, warningsOf, withContext } from "../../model/test-support.ts";
import { check, doublesBetween, ints, intsBetween, lists, strings, target, whenever } from "../mod.ts";
import { assertMisuse, eventualFailureOf, failureOf } from "../test-support.ts";

describe("The option examples", () => {
  it("comes first, beside minSuccessful cases", () => {
    const seen = [];
    check(ints, strings, (...args) => void seen.push(args), { examples: [[5, "oak"]], minSuccessful: 1 });
    assert.deepEqual(seen, [
      [5, "oak"],
      [0, ""],
    ]);
  });

  it("can falsify, and is shown as it was given", async () => {
    const error = await eventualFailureOf(
      check(lists(ints), async (xs) => xs.pop() !== 7, { examples: [[[1]], [[7]]] }),
    );
    assert.equal(error.message, "Property falsified by example 2:\n  xs = [7]\nThe property returned false.");
  });

  it("warns of an example that is discarded", () => {
    assert.match(warningsOf(() => check(ints, (n) => whenever(n !== 5), { examples: [[5]] })).join(), /example 1/);
  });

  it("must fit the generators", () => {
    assertMisuse(() => check(ints, () => true, { examples: [5] }), /Example 1 must be an array of 1 argument/);
    assertMisuse(() => check(ints, ints, () => true, { examples: [[5]] }), /array of 2 arguments/);
    assertMisuse(() => check(ints, () => true, { examples: 5 }), /must have the form \[\[arg0\], …\]/);
  });
});

describe("The run's defaults", () => {
  it("apply where a check has no option", () => {
    const properties = { ...currentTest().properties, defaults: { minSuccessful: 7, minSize: 3, sizeRange: 0 } };
    const lengths = [];
    withContext(currentTestWith({ properties }), () => {
      check(strings, (text) => void lengths.push(text.length), { minSize: 1, minSuccessful: undefined });
      lengths.push(strings.sample(1)[0].length);
    });
    assert.deepEqual(lengths, [1, 1, 1, 1, 1, 1, 1, 3]);
  });
});

describe("target", () => {
  const side = doublesBetween(-1000, 1000);
  const options = { seed: 1, minSuccessful: 400, maxShrinkTime: 0, useConstants: false };
  const isFar = (score) => (x, y) => {
    const distance = Math.hypot(x - 731.1, y + 268.4);
    score(-distance);
    return distance > 0.5;
  };

  it("climbs to a spot that chance misses", () => {
    check(side, side, isFar(Number), options);
    assert.equal(failureOf(() => check(side, side, isFar(target), options)).args.length, 2);
  });

  it("finds its case after an await, with several in flight", async () => {
    const property = async (x, y) => isFar(target)(await x, y);
    const errors = await Promise.all(
      [1, 3].map((workers) => eventualFailureOf(check(side, side, property, { ...options, workers }))),
    );
    assert.deepEqual(
      errors.map(({ args }) => args.length),
      [2, 2],
    );
  });

  it("grows a list, but only within its bounds", () => {
    let best = 0;
    const property = (digits) => {
      const sum = digits.reduce((total, digit) => total + digit, 0);
      target(sum);
      best = Math.max(best, sum);
    };
    check(lists(intsBetween(0, 9)), property, { ...options, sizeRange: 20 });
    assert.equal(best, 180);
  });

  it("refuses what is no score, and a call outside a check", () => {
    assertMisuse(() => check(ints, () => target(Number.NaN)), /needs a number other than NaN/);
    assertMisuse(() => target(1), /outside a check/);
  });
});
