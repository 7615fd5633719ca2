import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { describe, it } from "specular";
import { DirectParser } from "./direct-parser.ts";

function parserWith(options) {
  const records = [];
  const parser = new DirectParser({ record_delimiter: "\n", ...options }, (...record) => records.push(record));
  return { records, write: (text) => parser.write(Buffer.from(text)), end: () => parser.end() };
}

describe("The internals of csv-parse that DirectParser uses", () => {
  it("belong to the one version that package.json names", () => {
    const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
    const installed = read("../../node_modules/csv-parse/package.json").version;
    assert.equal(read("../../package.json").dependencies["csv-parse"], installed);
  });

  it("push each record before _transform or _flush returns", () => {
    const { records, write, end } = parserWith();
    const cells = () => records.map(([texts]) => texts.join("|"));
    assert.equal(write("a,b\nfirst half"), undefined);
    assert.deepEqual(cells(), ["a|b"]);
    write(" and second,c");
    assert.equal(end(), undefined);
    assert.deepEqual(cells(), ["a|b", "first half and second|c"]);
  });

  it("count the bytes and the lines up to the end of a record when they push it", () => {
    const { records, write, end } = parserWith({ comment: "#" });
    for (const chunk of ["é,b\n# note\n", '"x\ny",z\nc,d']) write(chunk);
    end();
    assert.deepEqual(records, [
      [["é", "b"], 5, 1],
      [["x\ny", "z"], 20, 4],
      [["c", "d"], 23, 5],
    ]);
  });

  it("compare no lengths once the count of records is reset", () => {
    const { records, write, end } = parserWith({ relax_column_count: false });
    assert.deepEqual([write("title\na,b\nc,d,e\n"), end()], [undefined, undefined]);
    assert.equal(records.length, 3);
  });

  it("hand an error with its line and cell to the callback at once", () => {
    const misplaced = parserWith().write('a,b\nc,"d"e,and more\n');
    assert.deepEqual([misplaced.code, misplaced.lines, misplaced.index], ["CSV_INVALID_CLOSING_QUOTE", 2, 1]);
    const { write, end } = parserWith();
    assert.equal(write('a,"b'), undefined);
    assert.equal(end().code, "CSV_QUOTE_NOT_CLOSED");
  });
});
