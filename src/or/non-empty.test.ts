import assert from "node:assert/strict";
import { describe, it } from "specular";
import { areEqual } from "../equality/are-equal.ts";
import { Chain, Every, Many, One } from "./mod.ts";

describe("Every", () => {
  it("has the three forms of mkString", () => {
    const digits = Many(1, 2);
    assert.deepEqual(
      [digits.mkString(), digits.mkString("-"), digits.mkString("[", ", ", "]")],
      ["12", "1-2", "[1, 2]"],
    );
  });

  it("is a One or a Many according to its length", () => {
    assert.deepEqual(
      [Every(1), Every(1, 2), Many(1, 1).distinct(), One(1).appended(2)],
      [One(1), Many(1, 2), One(1), Many(1, 2)],
    );
    assert.ok(One(1) instanceof Every && Many(1, 2) instanceof Every && !(Chain(1) instanceof Every));
    assert.equal(One(1).loneElement, 1);
  });

  it("is never empty", () => {
    assert.deepEqual([Every.from([]), Chain.from(new Set()), Every.from("ab")], [undefined, undefined, Many("a", "b")]);
    assert.throws(() => Every(), /Every\(\) needs at least one element/);
    assert.throws(() => Many(1), /Many\(\) needs at least two elements/);
    assert.throws(() => One(1).flatMap(() => []), /returns an Every or a Chain/);
  });

  it("shares no array with its caller", () => {
    const source = [1, 2];
    const every = Every.from(source);
    source.pop();
    every.toArray().pop();
    assert.throws(() => every.elements.pop(), TypeError);
    assert.deepEqual(every, Many(1, 2));
  });

  it("is the same value however it was joined", () => {
    const numbers = Array.from({ length: 100 }, (_, index) => index);
    const joined = numbers.slice(0, -1).reduceRight((all, n) => all.prepended(n), One(99));
    assert.ok(areEqual(joined, Every.from(numbers)) && !areEqual(joined, joined.reverse()));
    assert.deepEqual(joined, Every.from(numbers));
    assert.notDeepEqual(joined.appended(1), joined.appended(2));
    assert.equal(JSON.stringify(joined), JSON.stringify(numbers));
  });
});

for (const [name, Of] of Object.entries({ Every, Chain }))
  describe(`the methods of ${name}`, () => {
    const xs = Of(10, 9, 2);
    const isEven = (n) => n % 2 === 0;

    it("keep the family when they cannot empty it", () => {
      assert.deepEqual(
        xs.map((n, index) => n + index),
        Of(10, 10, 4),
      );
      assert.deepEqual(
        Of(1, 2).flatMap((n) => Of(n, -n)),
        Of(1, -1, 2, -2),
      );
      assert.deepEqual(
        xs
          .concat(new Set([1]))
          .concat(Of(0))
          .concat([]),
        Of(10, 9, 2, 1, 0),
      );
      assert.deepEqual([xs.sorted(), xs.reverse(), xs.sortBy(String)], [Of(2, 9, 10), Of(2, 9, 10), Of(10, 2, 9)]);
      assert.deepEqual(Of([1], [2], [1]).distinct(), Of([1], [2]));
      assert.deepEqual(Of("a").zipWithIndex(), Of(["a", 0]));
      assert.deepEqual([...xs.groupBy(isEven).values()], [Of(10, 2), Of(9)]);
    });

    it("read the elements", () => {
      assert.deepEqual(
        [xs.head, xs.last, xs.tail, xs.length, xs.size, xs.at(-2), [...xs]],
        [10, 2, [9, 2], 3, 3, 9, [10, 9, 2]],
      );
      assert.deepEqual([xs.filter(isEven), xs.find(isEven), xs.count(isEven)], [[10, 2], 10, 2]);
      assert.deepEqual(
        [xs.exists(isEven), xs.forall(isEven), Of([1]).contains([1]), xs.indexOf(7)],
        [true, false, true, -1],
      );
      assert.deepEqual(
        [[9, 2], [10, 2], []].map((slice) => xs.containsSlice(slice)),
        [true, false, true],
      );
      assert.deepEqual(
        [xs.reduce((a, b) => a - b), xs.foldLeft("", (a, b) => a + b), xs.mkString("-")],
        [-1, "1092", "10-9-2"],
      );
      assert.deepEqual([Of(-1, -2, 3).minBy(Math.abs), Of(-1, -4, 3).maxBy(Math.abs)], [-1, -4]);
    });
  });

describe("The Seq methods of Every", () => {
  const digits = Every(1, 2, 3, 2, 3);
  const isOdd = (n) => n % 2 === 1;
  const minus = (a, b) => a - b;

  it.each([
    [
      () => [digits.min(), digits.max(), Every(9, 10).max(), Every("bb", "a").max((a, b) => a.length - b.length)],
      [1, 3, 10, "bb"],
    ],
    [() => [digits.sum(), digits.product(), Every(2n, 3n).product()], [11, 36, 6n]],
    [
      () => [Every(8, 4, 2).reduceLeft(minus), Every(8, 4, 2).reduceRight(minus), Every(8, 4).foldRight(1, minus)],
      [2, 6, 5],
    ],
    [() => [Every(8, 4).scanLeft(1, minus), Every(8, 4).scanRight(1, minus)], [Every(1, -7, -11), Every(5, 3, 1)]],
    [
      () => [digits.indexOf(2, 2), digits.lastIndexOf(2), digits.lastIndexOf(2, 2), digits.lastIndexOf(9)],
      [3, 3, 1, -1],
    ],
    [() => [digits.indexWhere(isOdd, 1), digits.lastIndexWhere(isOdd, 3), digits.segmentLength(isOdd, 4)], [2, 2, 1]],
    [
      () => [digits.indexOfSlice([2, 3], 2), digits.lastIndexOfSlice([2, 3], 2), digits.lastIndexOfSlice([])],
      [3, 1, 5],
    ],
    [
      () => [
        digits.startsWith([2, 3], 1),
        digits.endsWith([]),
        One(1).startsWith([1, undefined]),
        One(1).endsWith([0, 1]),
      ],
      [true, true, false, false],
    ],
    [
      () => [digits.sameElements([1, 2, 3, 2]), One([1]).sameElements([[1]]), digits.isDefinedAt(5)],
      [false, true, false],
    ],
    [() => [One(1).padTo(3, 0), One(1).padTo(-1, 0), Chain(1, 2).updated(1, 9)], [Every(1, 0, 0), One(1), Chain(1, 9)]],
    [
      () => [digits.patch(1, One(0), 3), One(1).patch(9, One(0), 1), Every(1, 3, 2).sortWith((a, b) => a > b)],
      [Every(1, 0, 3), Every(1, 0), Every(3, 2, 1)],
    ],
    [() => digits.grouped(2), [Every(1, 2), Every(3, 2), One(3)]],
    [
      () => [digits.sliding(4), digits.sliding(2, 3), One(1).sliding(2)],
      [[Every(1, 2, 3, 2), Every(2, 3, 2, 3)], [Every(1, 2), Every(2, 3)], [One(1)]],
    ],
    [() => [...Chain(2, 1, 2).permutations()], [Chain(2, 2, 1), Chain(2, 1, 2), Chain(1, 2, 2)]],
    [() => One(1).zipAll(["a", "b"], 0, "").unzip(), [Every(1, 0), Every("a", "b")]],
    [
      () => [Every(One(1), Every(2, 3)).flatten(), digits.collectFirst((n) => (n > 1 ? -n : undefined))],
      [Every(1, 2, 3), -2],
    ],
    [
      () => [digits.toSet(), One(["a", 1]).toMap(), Every(5, 6).indices],
      [new Set([1, 2, 3]), new Map([["a", 1]]), [0, 1]],
    ],
  ])("give what Scala's do", (compute, expected) => assert.deepEqual(compute(), expected));

  it("refuse an index or a size that cannot be", () => {
    for (const call of [() => digits.apply(5), () => digits.updated(-1, 0), () => digits.grouped(0)])
      assert.throws(call, RangeError);
    assert.throws(() => digits.padTo(Number.NaN, 0), /a whole number/);
  });
});
