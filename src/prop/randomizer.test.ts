import assert from "node:assert/strict";
import * as specular from "specular";
import { describe, it } from "specular";
import recording from "../../fixtures/conformance/java-random.json" with { type: "json" };
import { KINDS } from "./choices/number-kinds.ts";
import { ints, intsBetween, Randomizer, strings } from "./mod.ts";
import { assertMisuse } from "./test-support.ts";

function series(seed, count, draw) {
  let random = new Randomizer(seed);
  return Array.from({ length: count }, () => {
    const [value, next] = draw(random);
    random = next;
    return value;
  });
}

describe("Randomizer", () => {
  it("gives what java.util.Random gives", () => {
    assert.equal(recording.seeds.length, 8);
    for (const java of recording.seeds) {
      const first20 = (method) => series(BigInt(java.seed), 20, (random) => random[method]());
      assert.deepEqual(first20("nextInt"), java.nextInt);
      assert.deepEqual(first20("nextLong"), java.nextLong.map(BigInt));
      assert.deepEqual(first20("nextBit"), java.nextBoolean.map(Number));
      assert.deepEqual(first20("nextDoubleBetween0And1"), java.nextDouble);
      assert.deepEqual(first20("nextFloatBetween0And1"), java.nextFloat);
    }
  });

  it("never changes, and can be continued from its seed", () => {
    const random = new Randomizer(-987654321012345);
    const [first, next] = random.nextInt();
    assert.equal(random.nextInt()[0], first);
    assert.equal(random.seed, -987654321012345n);
    assert.equal(new Randomizer(next.seed).nextLong()[0], next.nextLong()[0]);
    assert.notEqual(next.nextInt()[0], first);
  });

  it("keeps every kind of number within its type", () => {
    const branded = KINDS.filter((kind) => kind in specular);
    assert.equal(branded.length, 32);
    for (const kind of branded) {
      const { isValid, MinValue, MaxValue } = Reflect.get(specular, kind);
      const next = series(1, 200, (random) => random[`next${kind}`]());
      const chosen = series(1, 50, (random) => random[`choose${kind}`](MaxValue, MinValue));
      assert.ok([...next, ...chosen].every(isValid), kind);
      assert.ok(new Set(next).size > 190 && new Set(chosen).size > 45, kind);
      if (kind.endsWith("Float")) assert.ok(next.every((value) => Math.fround(value) === value));
    }
  });

  it("covers every exponent and both signs of floats and doubles", () => {
    for (const [method, huge] of [
      ["nextDouble", 1e290],
      ["nextFloat", 1e35],
      ["nextFiniteDouble", 1e290],
    ]) {
      const values = series(2, 2000, (random) => random[method]());
      assert.ok(values.some((value) => value > huge) && values.some((value) => value < -huge));
      assert.ok(values.some((value) => value > 0 && value < 1 / huge));
    }
  });

  it("chooses evenly, with both bounds and in either order", () => {
    const rolls = series(3, 6000, (random) => random.chooseInt(6, 1));
    for (let face = 1; face <= 6; face++)
      assert.ok(Math.abs(rolls.filter((roll) => roll === face).length - 1000) < 120);
    const distinct = (draw) => [...new Set(series(3, 100, draw))].sort();
    assert.deepEqual(
      distinct((random) => random.chooseLong(2n ** 63n - 2n, 2n ** 63n - 1n)),
      [2n ** 63n - 2n, 2n ** 63n - 1n],
    );
    assert.deepEqual(
      distinct((random) => random.chooseNonZeroInt(-1, 1)),
      [-1, 1],
    );
    assert.deepEqual(
      distinct((random) => random.chooseChar("\ue000", "\ud7ff")),
      ["\ud7ff", "\ue000"],
    );
    assert.deepEqual(
      distinct((random) => random.chooseDouble(Infinity, Infinity)),
      [Infinity],
    );
    const fractions = series(3, 1000, (random) => random.chooseDouble(-1, 3));
    assert.ok(Math.abs(fractions.filter((value) => value < 0).length - 250) < 60);
  });

  it("makes strings and lists of a given length", () => {
    const [text] = new Randomizer(4).nextString(5000);
    assert.equal(text.length, 5000);
    assert.doesNotMatch(text, /[\ud800-\udfff]/);
    const [list, next] = new Randomizer(4).nextList(50, intsBetween(1, 3));
    assert.deepEqual([list.length, [...new Set(list)].sort()], [50, [1, 2, 3]]);
    assert.notDeepEqual(next.nextList(50, intsBetween(1, 3))[0], list);
  });

  it("keeps the lists that the first release gave", () => {
    assert.deepEqual(new Randomizer(4).nextList(4, ints)[0], [1334547469, -27, 1514475368, -1497946709]);
    assert.deepEqual(new Randomizer(4).nextList(3, strings.havingLength(3))[0], ["㘃*V", "뇓Y奦", "?)A"]);
  });

  it("shuffles a copy, into each order equally often", () => {
    const cards = Object.freeze(["a", "b", "c"]);
    const counts = new Map();
    for (let round = 0, randomizer = new Randomizer(1), order = []; round < 6000; round++) {
      [order, randomizer] = Randomizer.shuffle(cards, randomizer);
      counts.set(order.join(""), (counts.get(order.join("")) ?? 0) + 1);
    }
    assert.deepEqual([...counts.keys()].sort(), ["abc", "acb", "bac", "bca", "cab", "cba"]);
    assert.ok([...counts.values()].every((count) => Math.abs(count - 1000) < 100));
    assert.deepEqual(Randomizer.shuffle(new Set(), new Randomizer(1))[0], []);
    assertMisuse(() => Randomizer.shuffle(cards, 3), /needs a collection and a Randomizer/);
  });

  it("refuses impossible arguments", () => {
    assertMisuse(() => new Randomizer(0.5), /seed must be an integer/);
    assertMisuse(() => new Randomizer(1).choosePosInt(0, 5), /bounds of choosePosInt\(\) must be integers from 1/);
    assertMisuse(() => new Randomizer(1).chooseDouble(0, Number.NaN), /but one was NaN/);
    assertMisuse(() => new Randomizer(1).next(33), /at most 32 bits/);
    assertMisuse(() => new Randomizer(1).nextString(-1), /at least 0/);
  });
});
