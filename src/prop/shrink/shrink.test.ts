import assert from "node:assert/strict";
import { describe, it } from "specular";
import { challengesIn } from "../../../fixtures/properties/challenges.mjs";
import * as prop from "../mod.ts";
import { failureOf } from "../test-support.ts";

const {
  check,
  doubles,
  evenly,
  finiteDoubles,
  ints,
  intsBetween,
  lazy,
  lists,
  posInts,
  records,
  sets,
  specificValue,
  strings,
  tuples,
} = prop;
const SEEDS = [1, 2, 3];
const sum = (values) => values.reduce((total, value) => total + value, 0);

function shrunk(generators, property, seed) {
  return failureOf(() => check(...generators, property, { seed, minSuccessful: 1000 })).args;
}

describe("Shrinking solves the challenge", () => {
  for (const [name, { generators, property, isSmallest }] of Object.entries(challengesIn(prop))) {
    it(name, () => {
      for (const seed of SEEDS) {
        const args = shrunk(generators, property, seed);
        assert.ok(isSmallest(args), JSON.stringify(args));
      }
    });
  }
});

const trees = lazy(() => evenly(tuples(trees, trees), specificValue(null)));
const depthOf = (tree) => (tree ? 1 + Math.max(...tree.map(depthOf)) : 0);
const matrices = tuples(intsBetween(1, 8), intsBetween(1, 8)).flatMap(([rows, columns]) =>
  lists(lists(intsBetween(0, 100)).havingLength(columns)).havingLength(rows),
);
const indexed = lists(ints)
  .havingLengthsBetween(1, 50)
  .flatMap((xs) => tuples(specificValue(xs), intsBetween(0, xs.length - 1)));
const users = lists(records({ id: posInts, name: strings }));
const hasIdConflict = (all) => all.some((a) => all.some((b) => a.id === b.id && a.name !== b.name));

const SMALLEST = {
  "a sum": [[lists(intsBetween(0, 100))], (xs) => sum(xs) < 250, [[50, 100, 100]]],
  "a product": [[posInts, posInts], (a, b) => a * b < 1000, [1, 1000]],
  "an overflow": [[ints, ints], (a, b) => ((a + b) | 0) === a + b, [1, 2 ** 31 - 1]],
  "a rising run": [[ints, ints, ints], (a, b, c) => !(a > 5 && a < b && b < c), [6, 7, 8]],
  "a remainder": [[posInts], (n) => n % 37 !== 20 || n < 1000, [1019]],
  "some bits": [[posInts], (n) => (n & 0x5050) !== 0x5050, [0x5050]],
  "a filtered number": [[posInts.filter((n) => n % 97 === 0)], (n) => n < 1000, [1067]],
  "a mapped number": [[ints.map((n) => `#${n}`)], (text) => text.length < 4, ["#-10"]],
  "a long": [[prop.longs], (n) => BigInt(Number(n)) === n, [2n ** 53n + 1n]],
  "a rising run through zero": [
    [lists(ints)],
    (xs) => !xs.some((x, at) => xs[at + 1] > x && xs[at + 2] > xs[at + 1] && xs[at + 3] > xs[at + 2]),
    [[0, 1, 2, 3]],
  ],
  "three numbers in proportion": [
    Array(3).fill(intsBetween(1, 12)),
    (a, b, c) => 2 * b !== 3 * a || c !== 2 * a,
    [2, 3, 4],
  ],
  "a long run of one character": [[strings], (text) => !/(.)\1{9}/su.test(text), ["a".repeat(10)]],
  "a double": [[doubles], (x) => x < 100, [100]],
  "a fraction": [[prop.doublesBetween(0, 1)], (x) => x < 0.731 || x > 0.739, [0.731]],
  "a float": [[prop.finiteFloats], Number.isInteger, [0.5]],
  "lost precision": [Array(3).fill(finiteDoubles), (a, b, c) => a + b + c === a + (b + c), [1, 1, 2 ** 53]],
  "a date": [[prop.dates], (date) => date.getUTCFullYear() < 2020, [new Date("2020-01-01")]],
  "a character": [[strings], (text) => text.toUpperCase().length === text.length, ["ß"]],
  "equal strings": [[strings, strings], (a, b) => a.length < 3 || a !== b, ["aaa", "aaa"]],
  "a set of one size": [[sets(ints).havingSize(4)], (set) => Math.max(...set) < 50, [new Set([0, 1, -1, 50])]],
  "a shared key": [
    [users],
    (all) => !hasIdConflict(all),
    [
      [
        { id: 1, name: "" },
        { id: 1, name: "a" },
      ],
    ],
  ],
  "a matrix": [[matrices], (rows) => rows.flat().every((cell) => cell < 95), [[[95]]]],
  "an index": [[indexed], ([xs, index]) => xs[index] < 100, [[[100], 0]]],
  "a tree whose leaf comes last": [[trees], (tree) => depthOf(tree) < 2, [[[null, null], null]]],
};

describe("Shrinking finds the smallest case of", () => {
  for (const [name, [generators, property, expected]] of Object.entries(SMALLEST)) {
    it(name, () => {
      for (const seed of SEEDS) assert.deepEqual(shrunk(generators, property, seed), expected);
    });
  }
});

describe("Shrinking", () => {
  it("never leaves a generator's constraints", () => {
    const ranges = intsBetween(10, 1000).flatMap((low) =>
      tuples(
        specificValue(low),
        intsBetween(low, 2000).filter((n) => n % 2 === 1),
      ),
    );
    const seen = [];
    const property = (range, xs) => seen.push([range, xs]) < 0 || range[1] + sum(xs) < 1500;
    failureOf(() => check(ranges, lists(intsBetween(5, 9)), property, { minSize: 2, seed: 1 }));
    assert.ok(seen.length > 20);
    for (const [[low, high], xs] of seen) {
      assert.ok(low >= 10 && high >= low && high % 2 === 1 && xs.length >= 2 && xs.every((x) => x >= 5 && x <= 9));
    }
  });

  it("holds to one failure", () => {
    const refuse = (message) => assert.fail(message);
    const properties = [
      (n) => {
        if (n > 10) throw n > 1000 ? new Error("big") : new Error("small");
      },
      (n) => {
        if (n > 1000) refuse("big");
        if (n > 10) refuse("small");
      },
      (n) => (n > 1000 ? false : n <= 10 || refuse("small")),
    ];
    for (const property of properties) assert.deepEqual(shrunk([ints], property, 1), [1001]);
  });

  it("survives a property that changes its arguments", () => {
    const error = failureOf(() => check(lists(ints), (xs) => xs.splice(0).length < 3, { seed: 1 }));
    assert.deepEqual(error.args, [[0, 0, 0]]);
    assert.ok(error.originalArgs[0].length >= 3);
  });

  it("reports the values that ran when a generator cannot repeat them", () => {
    let [made, failedLast] = [0, 0];
    const property = (id) => {
      if (id > 5) failedLast = id;
      return id <= 5;
    };
    const error = failureOf(() =>
      check(
        specificValue(0).map(() => ++made),
        property,
      ),
    );
    assert.deepEqual([error.args, failedLast], [[6], 6]);
  });

  it("passes over values that make a generator throw", () => {
    const oftenThrowing = intsBetween(0, 1000).map((n) => (n > 1 && n < 600 ? assert.fail("no") : n));
    assert.deepEqual(
      shrunk([oftenThrowing], (n) => n < 500, 1),
      [600],
    );
  });

  it("shrinks the argument of a generated function, although its results depend on it", () => {
    for (const seed of SEEDS)
      assert.equal(shrunk([prop.functions(ints), ints], (f, n) => f(n) === f(n + 1), seed)[1], 0);
  });

  it("shrinks functions, and prints their calls", () => {
    const error = failureOf(() =>
      check(records({ f: prop.functions(ints) }), ({ f }) => f("a") <= f("b"), { seed: 1 }),
    );
    assert.match(error.message, /arg0 = \{ f: function \{ \("a"\) => (1, \("b"\) => 0|0, \("b"\) => -1) \} \}/);
  });
});
