import assert from "node:assert/strict";
import { describe, it } from "specular";
import { withContext } from "../../model/test-support.ts";
import * as prop from "../mod.ts";
import { prngFor } from "../random/seeds.ts";
import { Cases, DEFAULT_SIZES } from "./cases.ts";
import { NO_CONSTANTS } from "./constants.ts";

const { booleans, check, intsBetween, lists, options, strings, tuples } = prop;

function valuesOf(generator, count, near = {}, sizes = DEFAULT_SIZES) {
  const constants = { ...NO_CONSTANTS, near: { numbers: [], texts: [], ...near } };
  const cases = new Cases(generator.draw, prngFor(1), sizes, { constants, enumerates: true });
  return Array.from({ length: count }, () => cases.next().value);
}

const missing = (wanted, values) => wanted.filter((value) => !values.includes(value));
const distinct = (values) => new Set(values.map(String)).size;

describe("The search", () => {
  it("tries the values that programs get wrong", () => {
    assert.deepEqual(missing(["__proto__", "constructor", "null", " "], valuesOf(strings, 100)), []);
    assert.match(valuesOf(strings, 100).join(), /\u0301/);
    assert.match(valuesOf(prop.unicodeStrings, 100).join(), /😀/);
    assert.deepEqual(missing([255, 256, 257, 65535, 65536], valuesOf(intsBetween(0, 1e9), 100)), []);
    assert.deepEqual(missing([0.5, -0.5, 0.1], valuesOf(prop.doublesBetween(-9, 9), 100)), []);
  });

  it("tries the constants, their neighbours, and lists of such lengths", () => {
    const near = { numbers: [48_151, 37], texts: ["oak-"] };
    assert.deepEqual(missing([48_150, 48_151, 48_152], valuesOf(prop.ints, 100, near)), []);
    assert.ok(valuesOf(prop.longs, 100, near).includes(48_151n));
    assert.ok(valuesOf(lists(prop.ints), 100, near).some((list) => list.length === 37));
    assert.ok(valuesOf(strings, 100, near).includes("oak-"));
    assert.ok(valuesOf(strings, 100, near).some((text) => /^oak-./.test(text)));
  });

  it("never leaves a generator's range", () => {
    const near = { numbers: [0.25, -7, 5e9, 2n ** 70n, 1e300, 150], texts: ["😀", "\ud800", "abz", "é".repeat(30)] };
    const ranges = [
      [prop.posInts, (n) => Number.isInteger(n) && n > 0 && n < 2 ** 31],
      [prop.nonZeroLongs, (n) => n !== 0n && BigInt.asIntN(64, n) === n],
      [prop.nonZeroIntsBetween(-3, 3), (n) => n !== 0 && Math.abs(n) <= 3],
      [prop.ints, (n) => Object.is(n | 0, n)],
      [prop.negFiniteFloats, (x) => x < 0 && Number.isFinite(x) && Math.fround(x) === x],
      [prop.posZDoubles, (x) => x > 0 || Object.is(x, 0)],
      [prop.nonZeroDoubles, (x) => x < 0 || x > 0],
      [lists(prop.bytes), (list) => list.length <= 100 && list.every((n) => Object.is((n << 24) >> 24, n))],
      [prop.datesBetween(new Date(5e11), new Date(6e11)), (date) => date >= 5e11 && date <= 6e11],
      [prop.chars, (char) => /^[^\ud800-\udfff]$/.test(char)],
      [strings, (text) => text.length <= 100 && text.isWellFormed()],
      [prop.stringsOf("ab").havingLengthsBetween(3, 5), (text) => /^[ab]{3,5}$/.test(text)],
      [prop.unicodeStrings.havingLength(4), (text) => [...text].length === 4 && text.isWellFormed()],
    ];
    const all = valuesOf(tuples(...ranges.map(([generator]) => generator)), 300, near);
    for (const [index, [generator, isInRange]] of ranges.entries()) {
      const values = [...valuesOf(generator, 300, near), ...all.map((row) => row[index])];
      assert.deepEqual(
        values.filter((value) => !isInRange(value)),
        [],
        String(isInRange),
      );
    }
    const lengths = valuesOf(strings, 300, near, { minSize: 2, sizeRange: 3 }).map(({ length }) => length);
    assert.deepEqual([...new Set(lengths)].sort(), [2, 3, 4, 5]);
  });

  it("gives each value of a small domain before it repeats any", () => {
    const sized = [
      [tuples(intsBetween(1, 10), intsBetween(1, 5), booleans), 100],
      [tuples(options(booleans), prop.longsBetween(1n, 20n)), 60],
      [intsBetween(1, 9).flatMap((n) => intsBetween(1, n).map((m) => [n, m])), 45],
      [intsBetween(1, 90).filter((n) => n % 3 === 0), 30],
      [lists(booleans).havingLengthsBetween(1, 5), 62],
      [prop.nonZeroIntsBetween(-20, 20), 40],
      [tuples(prop.bytes, prop.numericChars), 2560],
    ];
    for (const [generator, size] of sized) {
      assert.deepEqual([distinct(valuesOf(generator, size)), distinct(valuesOf(generator, size + 50))], [size, size]);
    }
  });

  it("keeps the chance of a constant beside a wide range", () => {
    const absent = valuesOf(options(intsBetween(1, 5000)), 1000).filter((value) => value === undefined);
    assert.ok(absent.length > 150 && absent.length < 250, String(absent.length));
  });

  it("does not give up because notable values fail a condition", () => {
    withContext(undefined, () => {
      for (let seed = 1; seed <= 5; seed++) check(strings, (text) => prop.whenever(text.length > 60), { seed });
    });
  });
});
