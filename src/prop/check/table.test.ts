import assert from "node:assert/strict";
import { assume, describe, it, TestCanceledError } from "specular";
import { exists, forAll, forEvery, ints, table, whenever } from "../mod.ts";
import { assertMisuse, eventualFailureOf, failureOf } from "../test-support.ts";

const squares = table(["n", "square"], [2, 4], [3, 10], [4, 16], [5, 26]);
const isSquare = (n, square) => n * n === square;

describe("A table", () => {
  it("stops forAll at the first row that fails", () => {
    const seen = [];
    const error = failureOf(() => forAll(squares, (n, square) => seen.push(n) && isSquare(n, square)));
    assert.deepEqual(
      [seen, error.args],
      [
        [2, 3],
        [3, 10],
      ],
    );
    assert.equal(
      error.message,
      "forAll failed on a row of the table.\nAt row 1 (counted from 0):\n  n = 3\n  square = 10\nThe property returned false.",
    );
  });

  it("lists every failing row under forEvery", async () => {
    const error = await eventualFailureOf(
      forEvery(squares, async (n, square) => assert.ok(isSquare(n, square), `no ${n}`)),
    );
    assert.match(error.message, /^forEvery failed on 2 of 4 rows.*row 1 .*table\.test\.ts:\d+: no 3.*row 3 .*no 5$/s);
    assert.equal(error.cause.message, "no 3");
  });

  it("needs one row to hold under exists", () => {
    exists(squares, (n) => n === 4);
    assert.match(failureOf(() => exists(squares, (n) => n === 9)).message, /held for none of 4 rows/);
  });

  it("skips rows with whenever, but not all of them", () => {
    forAll(squares, (n, square) => whenever(n % 2 === 0, () => isSquare(n, square)));
    for (const quantifier of [forAll, forEvery, exists]) {
      assert.match(failureOf(() => quantifier(squares, () => whenever(false))).message, /discarded every row/);
    }
  });

  it("is canceled only if no row has failed", () => {
    assert.throws(() => forEvery(squares, () => assume(false)), TestCanceledError);
    assert.deepEqual(failureOf(() => forEvery(squares, (n) => (n === 2 ? false : assume(false)))).args, [2, 4]);
  });

  it("prints a row as it was before the property ran", () => {
    assert.match(failureOf(() => forAll(table("xs", [1, 2]), (xs) => xs.pop() === 0)).message, /xs = \[1, 2\]/);
  });

  it("iterates over its rows", () => {
    assert.deepEqual([...table("word", "a", "b")], [["a"], ["b"]]);
  });

  it("must be well formed", () => {
    assertMisuse(() => table(["a", "b"], [1, 2], [3]), /Row 1 of the table must be an array of 2 values \(a, b\)/);
    assertMisuse(() => table([1, 2], [3, 4]), /names of its columns/);
    assertMisuse(() => forAll(table(["a"]), () => true), /no rows/);
    assertMisuse(() => forAll(table("a", 1), (a, b) => a !== b), /got only 1 column/);
    assertMisuse(() => exists(ints, () => true), /needs a table/);
  });
});
