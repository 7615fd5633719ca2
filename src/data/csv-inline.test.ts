import assert from "node:assert/strict";
import { describe, it } from "specular";
import { csvInlineRows } from "./csv-inline.ts";
import { parametersOf } from "./test-support.ts";

const rows = (table, list, options = {}) => [...csvInlineRows("@CsvSource of t", table, parametersOf(list), options)];
const values = (table, list, options = {}) => rows(table, list, options).map((row) => row.values());

describe("Inline CSV", () => {
  it("trims, quotes and gives null as JUnit does", () => {
    const lines = ["  b  ,2", "'c, d', ' e '", "f,", "g, ''", ",", "#, 'it''s'"];
    assert.deepEqual(values(lines, "a: string, b: string"), [
      ["b", "2"],
      ["c, d", " e "],
      ["f", null],
      ["g", ""],
      [null, null],
      ["#", "it's"],
    ]);
  });

  it("trims no space above U+0020, as JUnit does not", () => {
    assert.deepEqual(values(["\u00a0, x\u3000 ", "\u2003y,'\u00a0'"], "a: string, b: string"), [
      ["\u00a0", "x\u3000"],
      ["\u2003y", "\u00a0"],
    ]);
    assert.deepEqual(values("\u3000\nx", "a: string"), [["\u3000"], ["x"]]);
    assert.deepEqual(values(["a\u3000b"], "a: string, b: string", { delimiter: "\u3000" }), [["a", "b"]]);
  });

  it("refuses a spreadsheet's spellings, as JUnit does", () => {
    assert.throws(() => values(["12%"], "n: number"), /"12%" is not a number/);
  });

  it("skips comments and indentation in a text block, and takes headings from it", () => {
    const block = `
      FRUIT | RANK
      # the best
      apple | 1
    `;
    const [row, other] = rows(block, "a: string, b: number", { delimiter: "|", header: true });
    assert.deepEqual(
      [row.headings, row.texts, row.values(), other],
      [["FRUIT", "RANK"], ["apple", "1"], ["apple", 1], undefined],
    );
  });

  it("follows nullValues, emptyValue and ignoreLeadingAndTrailingWhitespace", () => {
    const options = { nullValues: ["NIL"], emptyValue: "-", ignoreLeadingAndTrailingWhitespace: false };
    assert.deepEqual(values(["NIL,'', x "], "a: string, b: string, c: string", options), [[null, "-", " x "]]);
  });

  it("fails only the row that does not convert", () => {
    const [, bad, good] = rows(["1", "x", "3"], "n: number");
    assert.throws(() => bad.values(), /@CsvSource of t, line 2, column 1: "x" is not a number/);
    assert.deepEqual(good.values(), [3]);
  });

  it("rejects a string that is not one row", () => {
    assert.throws(() => rows(["a", ""], "s: string"), /line 2: the row is blank/);
    assert.throws(() => rows(["a\nb"], "s: string"), /several rows/);
  });
});
