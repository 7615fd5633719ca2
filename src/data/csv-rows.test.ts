import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, it } from "specular";
import { csvRows } from "./csv-rows.ts";
import { rowsFor, withFile } from "./test-support.ts";

const read = (content, list, options = {}) =>
  withFile("rows.csv", content, (path) => rowsFor(csvRows(path, options), list));

const PARAMETERS = "name: string, unitPrice: number, inStock: boolean";
const CLEAN = 'name,unit price,in stock\nCafé,12.5,true\n"Bolt, M4\nzinc",3,false\n';
const ROWS = [
  ["Café", 12.5, true],
  ["Bolt, M4\nzinc", 3, false],
];
const GERMAN = 'name;unit price;in stock\nCafé;12,5;true\n"Bolt, M4\nzinc";3;false\n';
const TABS = GERMAN.replaceAll(";", "\t");

const SPELLINGS = {
  clean: CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16LE": Buffer.from(`\ufeff${TABS}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
  "UTF-16 with no mark": Buffer.from(CLEAN, "utf16le"),
  "Windows-1252": Buffer.from(CLEAN, "latin1"),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "no final line end": CLEAN.trimEnd(),
  "semicolons and decimal commas": GERMAN,
  tabs: TABS,
  "a sep= line": `sep=|\r\n${GERMAN.replaceAll(";", "|")}`,
  "empty rows": `\n${CLEAN.replace("true\n", "true\n\n  \n,,\n")},,\n`,
  "trailing delimiters": CLEAN.replace(/(stock|true|false)\n/g, "$1,\n"),
  "spaces round cells": CLEAN.replace("Café,12.5,", " Café , 12.5, ").replace(",3", " , 3"),
  "capital letters": CLEAN.replace("name,unit price,in stock", "NAME,Unit_Price,In Stock").replace("true", "TRUE"),
  "a title": `Prices, March\n\n${CLEAN}`,
  "a title padded by a spreadsheet": `Prices;;\nExported;2026-03-04;\n;;\n${GERMAN}`,
  "other columns, in another order": 'id,in stock,name,unit price\n1,true,Café,12.5\n2,false,"Bolt, M4\nzinc",3',
};

describe("csvRows", () => {
  for (const [name, content] of Object.entries(SPELLINGS)) {
    it(`gives the same arguments for ${name}`, () => {
      for (const options of [{}, { header: true }, { numLinesToSkip: 1 }])
        assert.deepEqual(read(content, PARAMETERS, options), ROWS, JSON.stringify(options));
      const columns = ["name", "unitPrice", "inStock"];
      assert.deepEqual(read(content, undefined, { columns, types: ["string", "number", "boolean"] }), ROWS);
    });
  }

  it("reads across chunks, wherever one ends", () => {
    const rows = Array.from({ length: 900 }, (_, index) => [`${"é€😀\n".repeat(20)}${"x".repeat(index % 7)}`, index]);
    const text = rows
      .map(([name, index]) => `"${name}",${index}\n`)
      .join("")
      .replaceAll("\n", "\r\n");
    assert.deepEqual(read(text, "a: string, b: number"), rows);
    assert.deepEqual(read(Buffer.from(`\ufeff${text}`, "utf16le"), "a: string, b: number"), rows);
  });

  it("opens nothing until it is iterated, and reads anew each time", async () => {
    const rows = withFile("rows.csv", "", (path) => {
      const lazy = csvRows(pathToFileURL(path));
      for (const text of ["a", "b"]) {
        writeFileSync(path, text);
        assert.deepEqual([...lazy], [[text]]);
      }
      return lazy;
    });
    await assert.rejects(rows[Symbol.asyncIterator]().next(), /The data file .*rows\.csv does not exist/);
  });

  it("yields the rows above a fault", () =>
    withFile("rows.csv", 'a,1\nb,2\nc,"3\nd,4\n', (path) => {
      const rows = csvRows(path)[Symbol.iterator]();
      assert.deepEqual([rows.next().value[0], rows.next().value[0]], ["a", "b"]);
      assert.throws(() => rows.next(), /rows\.csv, line 3, column 2: the quote that opens this cell is never closed/);
    }));

  it("suggests a file whose name differs in case", () =>
    withFile("Rows.csv", "a", (path) => {
      const rows = csvRows(path.replace("Rows", "ROWS"));
      if (process.platform === "linux") assert.throws(() => [...rows], /Did you mean "Rows\.csv"\?/);
      else assert.deepEqual([...rows], [["a"]]);
    }));

  it("rejects options that it does not have or cannot use", () => {
    assert.throws(() => csvRows("a.csv", { delimeter: ";" }), /has no option "delimeter"\. Did you mean "delimiter"/);
    assert.throws(() => csvRows("a.csv", { numLinesToSkip: -1 }), /numLinesToSkip of csvRows must be a whole number/);
    assert.throws(() => csvRows(undefined), /takes the path or URL/);
  });
});

describe("Cells", () => {
  it("stay text when no type is known", () =>
    assert.deepEqual(read('007,,5" nail,#1\n'), [["007", "", '5" nail', "#1"]]));

  it("that are empty give what the parameter admits", () => {
    assert.deepEqual(read('x,,,,""', "k: string, a: string, b: number | null, c?: number, d: string | null"), [
      ["x", "", null, undefined, ""],
    ]);
    assert.deepEqual(read("x,N/A", "k: string, a: number | null", { nullValues: "N/A" }), [["x", null]]);
    assert.deepEqual(read("x,", undefined, { types: ["string", "number | null"] }), [["x", null]]);
    assert.throws(() => read("x,", undefined, { types: ["string", "number"] }), /column 2: the cell is empty/);
  });

  it("that are quoted and empty differ from empty ones in every row of a large file", () => {
    const rows = read(
      `# ${"é".repeat(200)}\n"é"||""||\n\n`.repeat(300),
      "a: string, b: string | null, c: string | null",
      {
        delimiter: "||",
        commentCharacter: "#",
      },
    );
    assert.deepEqual(rows, Array(300).fill(["é", "", null]));
  });

  it("fill a rest parameter", () => {
    assert.deepEqual(read("3,1,2\n6,1,2,3\n", "sum: number, ...terms: number[]"), [
      [3, 1, 2],
      [6, 1, 2, 3],
    ]);
  });

  it("are not given to a trailing parameter that is injected", () => {
    assert.deepEqual(read("1,\n2,\n", "n: number, info: TestInfo"), [[1], [2]]);
  });
});

describe("The header", () => {
  it("is not guessed where it could be data", () => {
    assert.deepEqual(read("a\nb\n", "a: string"), [["a"], ["b"]]);
    assert.deepEqual(read("letter\nx\na\n", "a: string", { numLinesToSkip: 1 }), [["x"], ["a"]]);
    assert.throws(() => read("1,2\na,b\n3,4", "a: number, b: number"), /line 2, column 1: "a" is not a number/);
  });

  it("is a first line that names several text parameters, as it is below a title", () => {
    const list = "country: string, city: string";
    assert.deepEqual(read("City,Country\nOslo,Norway\n", list), [["Norway", "Oslo"]]);
    assert.equal(read("City,Country\nOslo,Norway\n", list, { header: false }).length, 2);
    assert.equal(read("a,b\nc,d\n", "a: string, b: string").length, 2);
  });

  it("is not blamed for a bad row below it", () => {
    const readRows = () => read("x,y\nn/a,many\n", "a: number, b: number", { numLinesToSkip: 1 });
    assert.throws(readRows, /"n\/a" is not a number\. If it stands for no value/);
  });

  it("is found below a title when all cells are text", () => {
    for (const options of [{}, { header: true }, { numLinesToSkip: 1 }])
      assert.deepEqual(read("Capitals\nCity,Country\nOslo,Norway\n", "country: string, city: string", options), [
        ["Norway", "Oslo"],
      ]);
    assert.deepEqual(read("Capitals\n\nCity,Country\nOslo,Norway\n", undefined, { header: true }), [
      ["Oslo", "Norway"],
    ]);
  });

  it("is found below a title in a table of one column", () => {
    for (const options of [{ header: true }, { numLinesToSkip: 1 }]) {
      assert.deepEqual(read("Capitals\nCity\nOslo\n", "city: string", options), [["Oslo"]]);
      assert.deepEqual(read("letter\na\nb\n", "a: string", options), [["a"], ["b"]]);
    }
  });

  it("may be skipped by records, as in JUnit, or by lines", () => {
    for (const numLinesToSkip of [2, 3]) {
      assert.deepEqual(read("Title\n\nX,Y\n1,2\n", "a: number, b: number", { numLinesToSkip }), [[1, 2]]);
      assert.deepEqual(read("Title\n\nX,Y\np,q\n", "a: string, b: string", { numLinesToSkip }), [["p", "q"]]);
    }
    assert.deepEqual(read("# X,Y\n1,2\n", "a: number, b: number", { numLinesToSkip: 1, commentCharacter: "#" }), [
      [1, 2],
    ]);
  });

  it("may lack an optional parameter", () => {
    assert.deepEqual(read("c,a\n3,1\n", "a: number, b?: number, c?: number"), [[1, undefined, 3]]);
  });

  it("is passed over with header: false", () => {
    assert.deepEqual(read("b,a\n1,2\n", "a: number, b: number", { numLinesToSkip: 1, header: false }), [[1, 2]]);
  });
});

describe("The delimiter", () => {
  it.each([
    ["1,5;2\n3,5;4\n", "a: number, b: number", [1.5, 2]],
    ["1,5;2,5\n", "a: number, b: number", [1.5, 2.5]],
    ["a;b,1\nc;d,2\n", "a: string, b: number", ["a;b", 1]],
    ["Smith, Jo;1\nLee, Al;2\n", "a: string, b: number", ["Smith, Jo", 1]],
    ["Smith, Jo\tOslo\n", "a: string, b: string", ["Smith, Jo", "Oslo"]],
    ["a;b\nc\n", "a: string", ["a;b"]],
    ['x;y,\n"a, b",\n', "a: string", ["x;y"]],
    ["a\n12,5\n3\n", "a: number", [12.5]],
    ["1;x\n2;y\n", "a: number", [1]],
  ])("is found in %s", (content, list, first) => assert.deepEqual(read(content, list)[0], first));
});

describe("A file that cannot be read one way", () => {
  it.each([
    [
      'a,b\nx,"1,234"',
      "a: string, b: number",
      /rows\.csv, line 2, column 2 \("b"\): "1,234" is ambiguous.*decimalSeparator/,
    ],
    ["x;1.234", "a: string, b: number", /line 1, column 2: "1\.234" is ambiguous/],
    ["1,5\t1.234", "a: number, b: number", /line 1, column 2: "1\.234" is ambiguous/],
    ['"x\ny",03/04/2026', "a: string, b: Date", /line 2, column 2: "03\/04\/2026" is ambiguous.*dateOrder/],
    ["a,b\n1,2\n1,234,5", "a: number, b: number", /line 3, column 3: the row has 3 cells, but the table has 2/],
    ["1,2\n1,234,5", "a: number, b: number", /line 2, column 3: the row has 3 cells/],
    ["a\n12,5\n3,x", "a: number", /line 2, column 2: the row has 2 cells.*delimiter/],
    ["12,5\n3,5", "a: number", /line 1, column 1: "12,5" could be one number or two cells.*delimiter/],
    ["a;b,c\nd;e,f", "x: string, y: string", /line 1, column 1: the cells could be separated by "," or by ";"/],
    ["x;y,z,", "a: string, b: string", /could be separated by/],
    ["1|2", "a: number, b: number", /line 1, column \d: .*delimiter/],
    ["X,Y\n1,2", "a: number, b: number", /line 1, column 1: "X" is not a number.*numLinesToSkip: 1/],
    ['"a" b,1', "a: string, b: number", /line 1, column 1: text follows the closing quote/],
    [Buffer.from("a\n\xc4\xf3\xef\xf3", "latin1"), "s: string", /line 2, column 1: .*neither UTF-8 nor.*encoding/],
    [Buffer.from("\xc3\xa9\nx\xe9", "latin1"), "s: string", /line 2, column 2: this character is not UTF-8/],
    [Buffer.from("PK\x03\x04", "latin1"), "s: string", /is a workbook/],
  ])("is rejected: %s", (content, list, message) => assert.throws(() => read(content, list), message));

  it("is read once the option is set", () => {
    const cyrillic = Buffer.from("\xc4\xf3\xef\xf3", "latin1");
    assert.deepEqual(read(cyrillic, "s: string", { encoding: "Cp1251" }), [["Дупу"]]);
    assert.throws(() => read(cyrillic, "s: string", { encoding: "ascii" }), /line 1, column 1: .*not ascii/);
    assert.throws(() => read(cyrillic, "s: string", { encoding: "klingon" }), /"klingon" is unknown/);
    assert.deepEqual(read("12,5", "a: number", { delimiter: ";" }), [[12.5]]);
    assert.deepEqual(read("x;1.234", "a: string, b: number", { decimalSeparator: "," }), [["x", 1234]]);
  });

  it("is rejected when its header shows that cells would be swapped, or lacks one of columns", () => {
    const list = "a: number, b: number, c: number";
    assert.throws(() => read("b,a,z\n1,2,3", list, { numLinesToSkip: 1 }), /line 1: .*column for "c".*columns/);
    assert.throws(() => read("b,a\n1,2", undefined, { columns: ["a", "c"] }), /column for "c", but has "b", "a"/);
  });
});
