import assert from "node:assert/strict";
import { describe, it } from "specular";
import {
  booleans,
  chars,
  check,
  doubles,
  ints,
  intsBetween,
  lists,
  maps,
  records,
  sets,
  sortedMaps,
  sortedSets,
  strings,
  stringsOf,
  tuples,
  unicodeChars,
} from "../mod.ts";
import { assertMisuse } from "../test-support.ts";

const span = (lengths) => [Math.min(...lengths), Math.max(...lengths)];

describe("Generators of collections", () => {
  it("start empty and grow to the full size", () => {
    for (const generator of [lists(ints), strings]) {
      const lengths = generator.sample(300, 1).map(({ length }) => length);
      assert.deepEqual([...lengths.slice(0, 3), ...span(lengths)], [0, 1, 2, 0, 100]);
    }
  });

  it("follow minSize and sizeRange at every level", () => {
    const lengths = [];
    const record = (rows) => lengths.push(rows.length, ...rows.map((row) => row.length));
    check(lists(strings), record, { minSize: 10, sizeRange: 5, seed: 1 });
    assert.deepEqual(span(lengths), [10, 15]);
    check(sets(booleans), (set) => set.size === 2, { minSize: 10 });
  });

  it("keep to a length that is named, whatever the options", () => {
    assert.deepEqual(
      span(
        lists(ints)
          .havingLengthsBetween(150, 160)
          .sample(2)
          .map((xs) => xs.length),
      ),
      [150, 160],
    );
    check(strings.havingLength(3), (text) => text.length === 3, { minSize: 10 });
    check(sets(intsBetween(1, 100)).havingSize(100), (set) => set.size === 100, { minSuccessful: 20, seed: 1 });
    check(maps(booleans, ints).havingSizesBetween(1, 5), (map) => map.size === 1 || map.size === 2, { seed: 1 });
  });

  it("do not multiply in size when nested", () => {
    const sizes = lists(lists(lists(ints)))
      .sample(100, 1)
      .map((cube) => cube.flat(2).length);
    assert.ok(Math.max(...sizes) > 200 && Math.max(...sizes) < 5000);
  });

  it("hold no two equal members or keys", () => {
    const points = records({ x: booleans, y: booleans });
    assert.deepEqual(
      span(
        sets(points)
          .sample(100, 1)
          .map(({ size }) => size),
      ),
      [0, 4],
    );
    assert.deepEqual(
      span(
        maps(tuples(points, ints))
          .sample(100, 1)
          .map(({ size }) => size),
      ),
      [0, 4],
    );
  });

  it("repeat whole strings and records", () => {
    const pairs = tuples(strings, strings).sample(300, 1);
    assert.ok(pairs.filter(([a, b]) => a.length > 10 && a === b).length > 5);
  });

  it("can be sorted", () => {
    const isSorted = (values, inOrder) =>
      [...values].every((value, at, all) => at === 0 || inOrder(all[at - 1], value));
    check(sortedSets(doubles), (set) => isSorted(set, (a, b) => a < b || Number.isNaN(b)), { seed: 1 });
    check(sortedMaps(strings, ints), (map) => isSorted(map.keys(), (a, b) => a < b), { seed: 1 });
    check(
      sortedMaps(tuples(ints, ints), (a, b) => b - a),
      (map) => isSorted(map.keys(), (a, b) => a > b),
      { seed: 1 },
    );
    assertMisuse(() => sortedSets(records({ id: ints })).sample(), /no natural order/);
  });

  it("make well-formed strings", () => {
    assert.doesNotMatch(stringsOf(chars).sample(300, 1).join(), /[\ud800-\udfff]/);
    assert.ok(strings.sample(300, 1).every((text) => text.isWellFormed()));
    const unicode = stringsOf(unicodeChars).sample(50, 1).join();
    assert.ok(/[\u{10000}-\u{10ffff}]/u.test(unicode) && !/\p{Cs}/u.test(unicode));
    assert.deepEqual(new Set(stringsOf("a😀").sample(20, 1).join("")), new Set("a😀"));
  });

  it("refuse what cannot be", () => {
    assertMisuse(
      () => sets(booleans).havingSize(3).sample(1),
      /needs 3 distinct values, but its generator gave only 2/,
    );
    assertMisuse(() => lists(ints).havingLength(-1), /at least 0/);
    assertMisuse(() => lists(ints).havingLengthsBetween(3, 2), /lower bound first/);
    assertMisuse(() => lists(lists), /call it, as in lists\(ints\)/);
    assertMisuse(() => maps(ints).sample(), /\[key, value\] pairs/);
    assertMisuse(() => stringsOf(""), /no characters/);
    assertMisuse(() => stringsOf(ints).sample(), /joins strings/);
  });
});
