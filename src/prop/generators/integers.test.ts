import assert from "node:assert/strict";
import * as specular from "specular";
import { describe, it } from "specular";
import { KINDS } from "../choices/number-kinds.ts";
import * as prop from "../mod.ts";
import { assertMisuse } from "../test-support.ts";

const { between, classify, doubles, doublesBetween, floatsBetween, ints, intsBetween, longs, tuples } = prop;

const exported = { ...specular, ...prop };

describe("Generators of numbers", () => {
  it("exist for every kind, stay within it and start with its bounds", () => {
    for (const kind of KINDS.filter((name) => name in exported)) {
      const { isValid, MinValue, MaxValue } = exported[kind];
      const name = kind[0].toLowerCase() + kind.slice(1);
      for (const generator of [
        exported[`${name}s`],
        exported[`${name}Values`],
        exported[`${name}sBetween`](MinValue, MaxValue),
      ]) {
        const values = generator.sample(300, 1);
        assert.ok(values.every(isValid), kind);
        assert.ok(
          [MinValue, MaxValue].every((bound) => values.slice(0, 11).includes(bound)),
          kind,
        );
        assert.ok(new Set(values).size > 150, kind);
      }
    }
  });

  it("give edge cases first", () => {
    assert.deepEqual(ints.sample(5), [0, 1, -1, -(2 ** 31), 2 ** 31 - 1]);
    assert.deepEqual(prop.bytes.sample(5), [0, 1, -1, -128, 127]);
    assert.deepEqual(longs.sample(5), [0n, 1n, -1n, -(2n ** 63n), 2n ** 63n - 1n]);
    assert.deepEqual(doubles.sample(7), [0, -0, 1, -1, NaN, Infinity, -Infinity]);
    assert.deepEqual(intsBetween(5, 9).sample(2), [5, 9]);
    assert.deepEqual(doublesBetween(0, 1).sample(3), [0, 1, Number.MIN_VALUE]);
  });

  it("pair every edge case with every other", () => {
    const edges = ints.sample(5);
    const pairs = tuples(ints, ints)
      .sample(25, 1)
      .filter((pair) => pair.every((value) => edges.includes(value)));
    assert.equal(new Set(pairs.map(String)).size, 25);
  });

  it("never give -0 as an integer", () => {
    const values = prop.lists(intsBetween(-3, -0)).sample(200, 1).concat(prop.lists(ints).sample(200, 1)).flat();
    assert.ok(values.includes(0) && !values.some((value) => Object.is(value, -0)));
  });

  it("repeat values and give their neighbours", () => {
    const large = tuples(ints, ints)
      .sample(1000, 1)
      .filter(([a]) => Math.abs(a) > 1e6 && Math.abs(a) < 2e9);
    assert.ok(large.filter(([a, b]) => a === b).length > 20);
    assert.ok(large.filter(([a, b]) => Math.abs(a - b) === 1).length > 10);
  });

  it("keep floats inside bounds that are not floats", () => {
    for (const [from, to] of [
      [0.1, 0.7],
      [-0.7, -0.1],
      [1e-50, 1e50],
    ]) {
      assert.ok(
        floatsBetween(from, to)
          .sample(100, 1)
          .every((x) => x >= from && x <= to && Math.fround(x) === x),
      );
    }
  });

  it("pick their type in between()", () => {
    const wide = between(-(2 ** 53) + 1, 2 ** 53 - 1).sample(200, 1);
    assert.ok(wide.every(Number.isSafeInteger) && wide.some((n) => n > 2 ** 50 && n < 2 ** 52 && n % 2 === 1));
    assert.deepEqual(between(0.5, 0.75).sample(2), [0.5, 0.75]);
    assert.deepEqual(between(3n, 4n).sample(2), [3n, 4n]);
    assert.deepEqual(between("x", "z").sample(2), ["x", "z"]);
    assert.deepEqual(between(new Date(5), new Date(9)).sample(2), [new Date(5), new Date(9)]);
  });

  it("know the first 1000 primes", () => {
    const primes = prop.first1000Primes.sample(300, 1);
    assert.deepEqual([Math.min(...primes), Math.max(...primes)], [2, 7919]);
    assert.ok(primes.every((n) => n < 12 || [2, 3, 5, 7, 11].every((divisor) => n % divisor !== 0)));
  });

  it("are even over a narrow range, as classify shows", () => {
    const result = classify(10_000, intsBetween(0, 9), (n) => (n < 7 ? "low" : n < 9 ? "high" : undefined), 1);
    assert.equal(result.totalGenerated, 10_000);
    assert.ok(Math.abs(result.portions.get("low") - 0.7) < 0.02);
    assert.match(String(result), /^(69|70|71)% low\n(19|20|21)% high$/);
  });

  it("refuse impossible bounds", () => {
    assertMisuse(() => intsBetween(5, 1), /intsBetween\(\) got 5 and then 1/);
    assertMisuse(() => intsBetween(0.5, 1), /must be integers/);
    assertMisuse(() => intsBetween(0, 2 ** 40), /between\(from, to\) takes any safe integers/);
    assertMisuse(() => prop.nonZeroIntsBetween(0, 1), /other than 0/);
    assertMisuse(() => prop.finiteDoublesBetween(0, Infinity), /but one was Infinity/);
    assertMisuse(() => floatsBetween(0.1, 0.1), /no 32-bit float lies between/);
    assertMisuse(() => between(1, "z"), /needs two numbers/);
    assertMisuse(() => between(NaN, 1), /but one was NaN/);
    assertMisuse(() => prop.datesBetween(new Date(NaN), new Date()), /valid dates/);
    assertMisuse(() => prop.charsBetween("ab", "z"), /single characters/);
  });
});
