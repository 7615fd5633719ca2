import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, it } from "specular";
import { warningsOf } from "../model/test-support.ts";
import { csvFileRows } from "./csv-file.ts";
import { csvRows } from "./csv-rows.ts";
import { jsonRows } from "./json-rows.ts";
import { parametersOf, rowsFor, withFile } from "./test-support.ts";

const read = (content, list, options = {}) =>
  withFile("rows.csv", content, (path) => rowsFor(csvRows(path, options), list));
const readAsJUnit = (content, list, options = {}) =>
  withFile("rows.csv", content, (path) =>
    [...csvFileRows(path, parametersOf(list), { ...options, asInJUnit: true })].map((row) => row.values()),
  );
const cell = (text, type, options = {}) =>
  read(`key,value\nk,"${text}"\n`, `value: ${type}`, { header: true, ...options })[0][0];

function assertWarns(pattern, readRows, expected) {
  const warnings = warningsOf(() => assert.deepEqual(readRows(), expected));
  assert.equal(warnings.length, pattern ? 1 : 0, warnings.join("\n"));
  if (pattern) assert.match(warnings[0], pattern);
}

describe("A cell as a spreadsheet shows it", () => {
  it.each([
    ["12%", 0.12],
    ["-7.1%", -0.071],
    ["12,5\u00a0%", 0.125],
    ["%12", 0.12],
    ["$1,234.50", 1234.5],
    ["$1,234", 1234],
    ["$1.234", 1.234],
    ["-£5", -5],
    ["€-5", -5],
    ["1.234,50 €", 1234.5],
    ["R$ 1.234,50", 1234.5],
    ["CHF 1'234.50", 1234.5],
    ["1 234 kr", 1234],
    ["12 EUR", 12],
    ["(12.50)", -12.5],
    ["($1,234.50)", -1234.5],
    [" $(3.00)", -3],
    ["(5%)", -0.05],
    ["12,50-", -12.5],
    [" $-   ", 0],
    ["-   €", 0],
  ])("is a number: %s", (text, value) => assert.equal(cell(text, "number"), value));

  it.each(["$", "%", "-", "5 kg", "ABC 5", "$5%", "(5", "(-5)", "--5", "5-6", "$5 - $6", "()"])(
    "is no number: %s",
    (text) => assert.throws(() => cell(text, "number"), /is not a number/),
  );

  it("is ambiguous with a currency that does not say which separator it has", () => {
    assert.throws(() => cell("1,799 €", "number"), /"1,799 €" is ambiguous.*decimalSeparator/);
    assert.throws(() => read("tea;1.799 €", "a: string, b: number"), /is ambiguous/);
    assert.deepEqual(read("1,5 %;2,50 €\n", "a: number, b: number"), [[0.015, 2.5]]);
  });

  it.each([
    ["Thursday, December 24, 2026", "2026-12-24"],
    ["Thu 24 Dec 2026 3:30 p.m.", "2026-12-24T15:30Z"],
    ["Donnerstag, 24. Dezember 2026", "2026-12-24"],
    ["jeudi 24 décembre 2026", "2026-12-24"],
    ["jueves, 24 de diciembre de 2026", "2026-12-24"],
    ["4. Mrz 2026", "2026-03-04"],
    ["Mar 4th, 2026", "2026-03-04"],
    ["24. 12. 2026", "2026-12-24"],
    ["2026年3月4日", "2026-03-04"],
    ["3:30:15 PM", "1970-01-01T15:30:15Z"],
  ])("is a date: %s", (text, iso) => assert.deepEqual(cell(text, "Date"), new Date(iso)));

  it.each([
    ["4-Mar-26", /twoDigitYearsFrom: 1950/, { twoDigitYearsFrom: 1950 }, "2026-03-04"],
    ["12/24/50 0:00", /twoDigitYearsFrom/, { twoDigitYearsFrom: 1950 }, "1950-12-24"],
    ["46085.5", /dateSystem: 1900/, { dateSystem: 1900 }, "2026-03-04T12:00Z"],
    ["44623", /dateSystem/, { dateSystem: 1904 }, "2026-03-04"],
  ])("is a date once an option is set: %s", (text, message, options, iso) => {
    assert.throws(() => cell(text, "Date"), message);
    assert.deepEqual(cell(text, "Date", options), new Date(iso));
  });

  it.each([
    ["4-Mar", /lacks the day or the year/],
    ["Mar-26", /lacks the day or the year/],
    ["Monday, December 24, 2026", /wrong day of the week/],
  ])("is no date: %s", (text, message) => assert.throws(() => cell(text, "Date"), message));

  it("is a boolean in its language", () => {
    const words = ["WAHR", "falsch", "VRAI", "FAUX", "VERDADERO", "FALSO", "ИСТИНА", "ЛОЖЬ", "doğru", "YANLIŞ"];
    assert.deepEqual(
      words.map((word) => cell(word, "boolean")),
      words.map((_, index) => index % 2 === 0),
    );
  });

  it("is refused or doubted if it is the error of a formula", () => {
    for (const text of ["#N/A", "#DIV/0!", "#WERT!"])
      assert.throws(() => cell(text, "number"), /error of a formula.*nullValues/);
    assertWarns(/line 2, column 2 .*"#REF!" is the error/, () => cell("#REF!", "string"), "#REF!");
    assertWarns(undefined, () => cell("#REF!", "string", { types: ["string"] }), "#REF!");
    assertWarns(undefined, () => cell("#N/A", "string | null", { nullValues: "#N/A" }), null);
    assertWarns(undefined, () => cell("#ff0000", "string"), "#ff0000");
  });

  it("is doubted once for a column if it has lost digits", () => {
    assertWarns(/rounds a long integer/, () => read("4.11111E+15\n5.55556E+15\n", "a: string"), [
      ["4.11111E+15"],
      ["5.55556E+15"],
    ]);
    assertWarns(undefined, () => read("6.02214E+23,1.23457e+15,1.50E+12\n", "...all: number[]"), [
      [6.02214e23, 1.23457e15, 1.5e12],
    ]);
    assert.throws(() => cell("1.23456789012346E+018", "bigint"), /rounds a long integer/);
  });
});

describe("A row of empty cells", () => {
  const NAMES = ",\nfirst,last\nAnn,Lee\n,\n\nBo,\n,\n,\n";

  it("is a row between others, for parameters that take null", () => {
    const rows = [
      ["Ann", "Lee"],
      [null, null],
      ["Bo", null],
    ];
    assertWarns(undefined, () => read(NAMES, "first: string | null, last: string | null"), rows);
    assertWarns(undefined, () => readAsJUnit(NAMES, "first: string, last: string", { header: true }), rows);
  });

  it("is a spacer where a parameter needs a value", () =>
    assertWarns(undefined, () => read("a,1\n,\nb,2\n", "a: string | null, b: number"), [
      ["a", 1],
      ["b", 2],
    ]));

  it("is skipped with a warning where it could be either, until emptyRows says", () => {
    const names = (emptyRows) => () =>
      read(NAMES, "first: string, last: string", { emptyRows }).map(([first]) => first);
    assertWarns(/rows\.csv, line 4: .*emptyRows: "keep"/, names(undefined), ["Ann", "Bo"]);
    assertWarns(undefined, names("skip"), ["Ann", "Bo"]);
    assertWarns(undefined, names("keep"), ["Ann", "", "Bo"]);
  });
});

describe("A typo in the header", () => {
  const SIZES = "width: number, height: number, area: number";

  it.each([
    ["hieght,width,area\n2,3,6", SIZES, { header: true }],
    ["hieght,width,area\n2,3,6", SIZES, {}],
    ["Sizes\n\nhieght,width,area\n2,3,6", SIZES, {}],
    ["hieght,widht,area\n2,3,6", SIZES, { numLinesToSkip: 1 }],
    ["id,width,hieght,area\n1,3,2,6", SIZES, { header: true }],
    ["hieght,width\ntall,wide", "width: string, height: string", {}],
  ])("is refused: %j", (content, list, options) =>
    assert.throws(
      () => read(content, list, options),
      /the header has "(hieght|widht)", but no column for "(height|width)"/,
    ),
  );

  it("does no harm where the columns are in order", () =>
    assertWarns(undefined, () => read("width,hieght,area\n3,2,6", SIZES, { header: true }), [[3, 2, 6]]));

  it("gets a warning in JUnit's source, which keeps JUnit's order", () =>
    assertWarns(/"hieght"/, () => readAsJUnit("hieght,width,area\n2,3,6", SIZES, { numLinesToSkip: 1 }), [[2, 3, 6]]));

  it("gets a warning for an optional parameter", () =>
    assertWarns(/"dicount"/, () => read("price,dicount\n5,1", "price: number, discount?: number"), [[5]]));

  it("gets a warning if it is another word, and a named column is out of place", () =>
    assertWarns(/"width".*width gets column 1 instead/, () => read("h,width,area\n2,3,6", SIZES, { header: true }), [
      [2, 3, 6],
    ]));

  it("is not seen in names that differ by a digit", () =>
    assertWarns(undefined, () => read("side1,side2\n1,2", "side1: number, side3?: number"), [[1]]));
});

describe("Mac Roman", () => {
  const words = (text, options = {}) => read(Buffer.from(text, "latin1"), "word: string", options).flat();

  it("is read where the line ends and the accents agree", () =>
    assert.deepEqual(words("Caf\x8e\rK\x8ase\rgar\x8don\r"), ["Café", "Käse", "garçon"]));

  it("is named where they leave a doubt", () => {
    for (const text of ["Caf\x8e\r\nK\x8ase\r\n", "Espa\x96a\rPeru\r"])
      assert.throws(() => words(text), /encoding: "macintosh"/);
    assert.deepEqual(words("Espa\x96a\r", { encoding: "macintosh" }), ["España"]);
  });

  it("is not taken for Windows-1252", () => {
    assert.deepEqual(words("Caf\xe9\rK\xe4se\r"), ["Café", "Käse"]);
    assert.deepEqual(words("\x8akoda\nit\x92s\n\x805\nc\x9cur\n"), ["Škoda", "it’s", "€5", "cœur"]);
  });
});

describe("Input past a limit", () => {
  const nested = (depth) =>
    withFile("rows.json", `[${"[".repeat(depth)}${"]".repeat(depth)}]`, (path) => [...jsonRows(path)]);

  it("is refused if JSON nests too deep", () => {
    assert.equal(nested(2000).length, 1);
    assert.throws(() => nested(2001), /rows\.json, line 1, column 2002: .*more than 2000 levels/);
  });
});
