import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, it } from "specular";
import { jsonRows } from "./json-rows.ts";
import { rowsFor, withFile } from "./test-support.ts";

const read = (content, list, options = {}, name = "rows.json") =>
  withFile(name, content, (path) => rowsFor(jsonRows(path, options), list));

describe("jsonRows", () => {
  it("gives what JSON.parse does when no type is known", () => {
    const text = '[[1, "],["], {"a": {"b": [null, 1.234]}, "__proto__": 1}, "x", -1e-3, true, []]';
    assert.deepEqual(read(text), JSON.parse(text));
  });

  it("takes arrays by position and objects by key", () => {
    const text =
      '[["2026-03-04", 9007199254740993, "7"], {"N": 7, "extra": 0, "big-id": 9007199254740993, "day": "2026-03-04"}]';
    const row = [new Date("2026-03-04"), 9007199254740993n, 7];
    assert.deepEqual(read(text, "day: Date, bigId: bigint, n: number"), [row, row]);
    assert.deepEqual(read(text, undefined, { columns: ["day", "bigId", "n"], types: [Date, BigInt, Number] }), [
      row,
      row,
    ]);
  });

  it("passes an object whole to a lone parameter of another type", () => {
    assert.deepEqual(read('[{"order": 1}]', "order: Order"), [[{ order: 1 }]]);
    assert.deepEqual(read('[{"order": 1}]', "order: number"), [[1]]);
  });

  it("reads what editors save", () => {
    const text = '// prices\r\n[\r\n["é", 1,], /* more */\r\n]';
    for (const content of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")])
      assert.deepEqual(read(content), [["é", 1]]);
  });

  it("reads a row from each line of a .jsonl file", () => {
    assert.deepEqual(read('[1]\n\n{"n": 2}\n', "n: number", {}, "rows.JSONL"), [[1], [2]]);
  });

  it.each([
    ['[\n  {"n": 9007199254740993}\n]', "n: number", /rows\.json, line 2, column 9 \("n"\): .*cannot hold/],
    ["[[[9007199254740993]]]", undefined, /line 1, column 4: .*cannot hold/],
    ['[["1,234"]]', "n: number", /ambiguous.*decimalSeparator/],
    ["[[null]]", "n: number", /the value is null, but n needs a value/],
    ["[[{}]]", "n: number", /an object does not convert to a number/],
    ["[[1]]", "a: number, b: number", /the row has 1 value, but the test takes 2/],
    ['[{"a": 1}]', "a: number, b: number", /key for "b", but has "a".*columns/],
    ['[{"a": 1, "a": 2}]', undefined, /column 11: the key "a" appears twice/],
    ["[1 2]", undefined, /column 4: this is not valid JSON/],
    ["[1,,2]", undefined, /column 4: this is not valid JSON: value expected/],
    ["[[1]", undefined, /ends before the "\]"/],
    ["[1]\n[2]", undefined, /line 2, column 1: text follows.*\.jsonl/],
    ['{"rows": []}', undefined, /expected a JSON array/],
    ["", undefined, /expected a JSON array/],
  ])("rejects %s", (content, list, message) => assert.throws(() => read(content, list), message));
});
