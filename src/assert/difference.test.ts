import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import { explainDifference } from "./difference.ts";
import { lineDiff } from "./line-diff.ts";

const lines = (actual, expected) => explainDifference(actual, expected).split("\n");
const range = (length, from = 0) => Array.from({ length }, (_, index) => index + from);
const LEGEND = "Diff (- expected, + actual):";

describe("explainDifference", () => {
  it("adds nothing to a sentence that says it all", () => {
    for (const [actual, expected] of [
      [1, 2],
      ["a", "b"],
      [new Error("a"), new Error("b")],
      [
        [1, 2],
        [1, 3],
      ],
      [{ a: 1 }, undefined],
      [[1], [1]],
    ])
      strictEqual(explainDifference(actual, expected), "");
  });

  it("gives the path, and a diff with context", () => {
    const ids = range(20);
    deepStrictEqual(lines({ ids: ids.with(10, -1) }, { ids }), [
      "First difference at ids[10]: -1 instead of 10",
      LEGEND,
      "  … 9 equal lines",
      "      7,",
      "      8,",
      "      9,",
      "-     10,",
      "+     -1,",
      "      11,",
      "      12,",
      "      13,",
      "  … 8 equal lines",
    ]);
  });

  it("says which side has a property", () => {
    strictEqual(lines({ a: undefined }, {})[0], "First difference at a: only the actual value has it (undefined)");
    strictEqual(lines({}, { a: 1 })[0], "First difference at a: only the expected value has it (1)");
  });

  it("diffs a text by line, with invisible characters shown", () => {
    deepStrictEqual(lines({ text: "a\nb\r\nc" }, { text: "a\nb \nc" }).slice(1), [
      LEGEND,
      "  a",
      "- b·",
      "+ b\\r",
      "  c",
    ]);
    ok(lines("a\nb", "a\nc")[0].startsWith("First difference at line 2, column 1:"));
  });

  it("finds the place in a string too long to print", () => {
    const [first] = lines(`${"x".repeat(5000)}a`, `${"x".repeat(5000)}b`);
    strictEqual(first, `First difference at index 5000: …"${"x".repeat(20)}a" instead of …"${"x".repeat(20)}b"`);
  });

  it("tells apart characters with one glyph", () => {
    deepStrictEqual(lines("\u0430", "a"), ["The first characters that differ are U+0430 and U+0061."]);
  });

  it("explains values that print alike", () => {
    const instance = () =>
      new (class Point {
        x = 1;
      })();
    ok(/print alike.*different prototypes/.test(explainDifference([instance()], [instance()])));
    ok(/print alike but are different objects/.test(explainDifference(Promise.resolve(), Promise.resolve())));
  });

  it("stays short for huge values, and still finds a late difference", () => {
    ok(lines(range(50_000), range(50_000, 50_000)).length < 250);
    strictEqual(
      lines(range(50_000).with(49_000, 0), range(50_000))[0],
      "First difference at [49000]: 0 instead of 49000",
    );
  });

  it("does not throw when comparing does", () => {
    class Touchy {
      equals() {
        throw new Error("no");
      }
    }
    strictEqual(explainDifference(new Touchy(), new Touchy()), "");
  });
});

describe("lineDiff", () => {
  it("aligns lines after an insertion", () => {
    strictEqual(lineDiff([..."xabc"], [..."abcy"]), [LEGEND, "+ x", "  a", "  b", "  c", "- y"].join("\n"));
  });

  it("says when it leaves changes out", () => {
    const expected = range(5000).map(String);
    const diff = lineDiff(
      expected.map((line, index) => (index % 2 ? line : "changed")),
      expected,
    ).split("\n");
    deepStrictEqual(
      [...diff.slice(1, 4), diff.at(-1)],
      ["- 0", "+ changed", "  1", "  … the rest of the diff is left out"],
    );
  });
});
