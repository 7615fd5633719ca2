import assert from "node:assert/strict";
import { describe, it } from "specular";
import { withContext } from "../../model/test-support.ts";
import {
  booleans,
  classify,
  dates,
  eithers,
  evenly,
  frequency,
  functions,
  instancesOf,
  ints,
  intsBetween,
  lazy,
  lists,
  options,
  ors,
  records,
  specificValue,
  specificValues,
  strings,
  tuples,
} from "../mod.ts";
import { assertMisuse } from "../test-support.ts";

const sizeOf = (tree) => (Array.isArray(tree) ? tree.reduce((total, child) => total + sizeOf(child), 1) : 0);

describe("Generators", () => {
  it("give the same values for a seed on every runtime", () => {
    // Outside a test, no constants take part.
    withContext(undefined, () => assert.deepEqual(ints.sample(30, 42).slice(27), [32768, -131072, -112618700]));
    assert.deepEqual(strings.sample(40, 42n), strings.sample(50, 42).slice(0, 40));
    assert.notDeepEqual(strings.sample(40, 42), strings.sample(40, 43));
  });

  it("map, flatMap and filter", () => {
    const pairs = intsBetween(1, 5).flatMap((n) =>
      lists(booleans)
        .havingLength(n)
        .map((flags) => [n, flags]),
    );
    assert.ok(pairs.sample(100, 1).every(([n, flags]) => flags.length === n));
    assert.ok(
      ints
        .filter((n) => n % 50 === 7)
        .sample(100, 1)
        .every((n) => n % 50 === 7),
    );
    assert.ok(
      lists(ints)
        .filter((xs) => xs.length > 80)
        .sample(5, 1)
        .every((xs) => xs.length > 80),
    );
  });

  it("move on from a filter that only some cases can pass", () => {
    const below = intsBetween(0, 3).flatMap((n) => intsBetween(0, n).filter((m) => m < n));
    assert.deepEqual(new Set(below.sample(100, 1)), new Set([0, 1, 2]));
  });

  it("stop at a filter that rejects nearly everything", () => {
    assertMisuse(
      () => ints.filter((n) => n === 123456789).sample(1, 1),
      /^filter\(.*123456789\) rejected nearly every/,
    );
    assertMisuse(() => options(ints.filter(() => false)).sample(100, 1), /rejected nearly every/);
    assertMisuse(() => ints.flatMap(() => booleans.filter(() => false)).sample(1, 1), /rejected nearly every/);
    assertMisuse(() => ints.filter(async () => false).sample(1), /cannot wait for a promise/);
  });

  it("choose by weight", () => {
    const weighted = frequency(
      [6, specificValue("a")],
      [0, specificValue("never")],
      [3, specificValue("b")],
      [1, specificValue("c")],
    );
    const { portions } = classify(5000, weighted, String, 1);
    assert.deepEqual(
      [...portions].map(([name, portion]) => [name, Math.round(portion * 10)]),
      [
        ["a", 6],
        ["b", 3],
        ["c", 1],
      ],
    );
    assert.deepEqual(specificValues("x", null, 3).sample(3), ["x", null, 3]);
    assert.deepEqual(options(ints).sample(2), [undefined, 0]);
    assert.deepEqual(ors(ints, strings).sample(2).map(String), ["Good(0)", 'Bad("")']);
    assert.deepEqual(eithers(ints, strings).sample(2).map(String), ["Left(0)", 'Right("")']);
  });

  it("build records and instances", () => {
    const [record] = records({ id: ints, ["__proto__"]: booleans }).sample(1);
    assert.deepEqual(Object.entries(record), [
      ["id", 0],
      ["__proto__", false],
    ]);
    assert.deepEqual(instancesOf(Date, intsBetween(7, 7)).sample(1), [new Date(7)]);
    assert.ok(dates.sample(200, 1).every((date) => /^\d{4}-/.test(date.toISOString())));
  });

  it("build instances with any function that makes one", () => {
    const seven = intsBetween(7, 7);
    const made = (make) => instancesOf(make, seven).sample(1)[0];
    function label(n) {
      return `#${n}`;
    }
    function OldStyle(n) {
      this.n = n;
    }
    class Box {
      constructor(n) {
        this.n = n;
      }
    }
    const factories = [(n) => [n], label, label.bind(null), { of: label }.of, Math.abs, BigInt];
    assert.deepEqual(factories.map(made), [[7], "#7", "#7", "#7", 7, 7n]);
    assert.deepEqual([OldStyle, Box, Box.bind(null)].map(made), [new OldStyle(7), new Box(7), new Box(7)]);
  });

  it("end any recursion that can end", () => {
    const leaf = specificValue(0);
    const mostlyRecursive = lazy(() =>
      frequency([20, tuples(mostlyRecursive, mostlyRecursive, mostlyRecursive)], [1, leaf]),
    );
    const roseTrees = lazy(() => lists(roseTrees));
    const deferred = evenly(
      lazy(() => tuples(deferred, deferred, deferred)),
      lazy(() => leaf),
    );
    const bound = () =>
      evenly(
        leaf,
        ints.flatMap(() => tuples(bound(), bound(), bound(), bound())),
      );
    for (const generator of [mostlyRecursive, roseTrees, deferred, bound()]) {
      const largest = Math.max(...generator.sample(100, 1).map(sizeOf));
      assert.ok(largest > 15 && largest < 3000, String(largest));
    }
    const endless = lazy(() => tuples(ints, endless));
    assertMisuse(() => endless.sample(1), /recursive generator went \d+ levels deep/);
  });

  it("make functions that are deterministic, varied and printable", () => {
    const [f, g] = functions(ints).sample(2, 1);
    assert.equal(f({ a: 1, b: new Set([1, 2]) }), f({ b: new Set([2, 1]), a: 1 }));
    assert.ok(new Set(Array.from({ length: 100 }, (_, n) => f(n))).size > 25);
    assert.equal(functions(ints).sample(1, 1)[0]("x", 2), f("x", 2));
    const result = g("x", 2);
    assert.equal(String(g), `function { ("x", 2) => ${result} }`);
  });

  it("refuse impossible arguments", () => {
    assertMisuse(() => evenly(), /nothing to choose from/);
    assertMisuse(() => specificValues(), /nothing to choose from/);
    assertMisuse(() => frequency([0, ints]), /nothing to choose from/);
    assertMisuse(() => frequency([-1, ints], [2, ints]), /weight 1 was -1/);
    assertMisuse(() => tuples(ints, 5), /Generator 2 of tuples\(\) must be a generator, but was 5/);
    assertMisuse(() => records({ id: 5 }), /The field "id"/);
    assertMisuse(() => ints.flatMap((n) => n + 1).sample(1), /result of flatMap/);
    assertMisuse(() => instancesOf(undefined, ints), /needs a function/);
    assertMisuse(() => ints.sample(1.5), /count of sample/);
  });
});
