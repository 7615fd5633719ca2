import assert from "node:assert/strict";
import { describe, it } from "specular";
import { areEqual } from "./are-equal.ts";
import { afterBeing, areEqualStrict, decidedBy, Equality, equality, tolerantEquality } from "./decider.ts";
import { lowerCased, Normalization, norm, trimmed, Uniformity, upperCased } from "./normalization.ts";
import { spread } from "./spread.ts";

describe("an explicit equality", () => {
  it("may be an equality, an equivalence or a function", () => {
    const sameSign = (a, b) => Math.sign(a) === Math.sign(b);
    for (const form of [equality(sameSign), { areEqual: sameSign }, { areEquivalent: sameSign }, sameSign])
      assert.deepEqual([areEqual(1, 2, form), areEqualStrict(1, -1, form)], [true, false]);
    assert.ok(Equality.default.areEquivalent([1], [1]));
  });

  it("is asked even about one and the same value", () => {
    assert.ok(!areEqual(1, 1, () => false));
  });

  it("must answer with a boolean", () => {
    assert.throws(() => areEqual(1, 2, async () => false), /must return true or false, but returned a promise/);
  });
});

describe("tolerance", () => {
  it("includes both bounds", () => {
    const within = (value) => spread(1, 0.1).isWithin(value);
    assert.deepEqual([0.9, 1.1, 0.89, 1.11, Number.NaN, 1n].map(within), [true, true, false, false, false, false]);
    assert.ok(spread(Infinity, Infinity).isWithin(Infinity));
    assert.equal(String(spread(0.3, 0.001)), "0.3 +- 0.001");
  });

  it("is reflexive and symmetric as an equality", () => {
    const { areEqual: near } = tolerantEquality(0.1);
    assert.ok(near(1.1, 1) && near(1, 1.1) && near(Number.NaN, Number.NaN) && near(Infinity, Infinity));
    assert.ok(!near(1, 1.2) && !near(1, "1") && !near(Infinity, -Infinity));
    assert.ok(areEqual(10n, 12n, tolerantEquality(2n)));
  });

  it("refuses a range that holds nothing", () => {
    assert.throws(() => spread(1, -1), /zero or more, but was -1/);
    assert.throws(() => tolerantEquality(Number.NaN), /zero or more/);
    assert.throws(() => spread(Number.NaN, 1), /must not be NaN/);
    assert.throws(() => spread(1, 1n), /two numbers or two bigints/);
  });
});

describe("normalization", () => {
  it("applies from left to right", () => {
    assert.equal(norm(" There ", lowerCased.and(trimmed)), "there");
    assert.equal(norm("a", lowerCased.and(upperCased)), "A");
    assert.ok(
      areEqual(
        "a",
        "A",
        afterBeing(upperCased).and((text) => text.replace("a", "b")),
      ),
    );
  });

  it("comes before the equality that decides", () => {
    assert.ok(areEqual(" Hello", "hello", afterBeing(lowerCased).and(trimmed)));
    assert.ok(!areEqual(" Hello", "hello", afterBeing(lowerCased)));
    assert.ok(areEqual(-2.05, 2, decidedBy(tolerantEquality(0.1)).afterBeing(Normalization(Math.abs))));
  });

  it("leaves alone a value that it cannot handle", () => {
    const rounded = Uniformity((value) => typeof value === "number", Math.round);
    assert.deepEqual([rounded.normalizedOrSame(1.2), rounded.normalizedOrSame("1.2")], [1, "1.2"]);
    assert.ok(!areEqual("a", null, afterBeing(lowerCased.and(trimmed))));
    assert.ok(
      !areEqual(
        "a",
        1,
        afterBeing((text) => text.trim()),
      ),
    );
  });
});

describe("A normalizing equality", () => {
  it("gives its normalization and its final equality apart", () => {
    const tidy = afterBeing(trimmed, lowerCased);
    assert.deepEqual([tidy.normalized(" A"), tidy.normalizedOrSame(" A"), tidy.normalizedOrSame(1)], ["a", "a", 1]);
    assert.deepEqual([" A", 1].map(tidy.normalizedCanHandle), [true, false]);
    assert.deepEqual([tidy.areEqual(" A", "a"), tidy.afterNormalizationEquality.areEqual(" A", "a")], [true, false]);
  });
});
