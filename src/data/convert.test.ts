import assert from "node:assert/strict";
import { describe, it } from "specular";
import { convertText } from "./convert.ts";
import { parametersOf } from "./test-support.ts";

const convert = (text, type, options = {}) => convertText(text, parametersOf(`x: ${type}`)[0], "Here", options);

describe("A number", () => {
  it.each([
    ["12", 12],
    ["007", 7],
    ["-0.5", -0.5],
    ["+.5", 0.5],
    ["12.0", 12],
    ["1.234", 1.234],
    ["12,5", 12.5],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1,234,567", 1234567],
    ["1.234.567", 1234567],
    ["12,34,567", 1234567],
    ["1\u00a0234,567", 1234.567],
    ["1'234.5", 1234.5],
    ["1_000", 1000],
    ["1,234E+03", 1234],
    ["6.02e23", 6.02e23],
    ["\u22127", -7],
    ["１２．５", 12.5],
    ["-0x1F", -31],
    ["NaN", Number.NaN],
    ["-infinity", Number.NEGATIVE_INFINITY],
    ["9007199254740992", 2 ** 53],
  ])("is read from %s", (text, value) => assert.equal(convert(text, "number"), value));

  it.each(["", ".", "-", "1,2,3", "1.2.3", "10.10.100", "12 5", "1,23.4", "5%", "$5", "(7)", "2²", "1e", "n/a"])(
    "is not read from %s",
    (text) => assert.throws(() => convert(text, "number"), /^UsageError: Here: ".*" is not a number\.$/),
  );

  it("needs decimalSeparator for 1,234", () => {
    assert.throws(() => convert("-1,234", "number"), /decimalSeparator: "\." to read it as -1234, .* as -1\.234/);
    assert.equal(convert("1,234", "number", { decimalSeparator: "." }), 1234);
    assert.equal(convert("1,234", "number", { decimalSeparator: "," }), 1.234);
    assert.equal(convert("1.234", "number", { decimalSeparator: "," }), 1234);
    assert.throws(() => convert("1.5", "number", { decimalSeparator: "," }), /with decimalSeparator: ","/);
  });

  it("is never rounded from an integer or out of range", () => {
    for (const text of ["9007199254740993", "-9007199254740993.0", "0x20000000000001"])
      assert.throws(() => convert(text, "number"), /cannot hold.*bigint/);
    for (const text of ["1e999", "1e-999"]) assert.throws(() => convert(text, "number"), /outside the range/);
  });
});

describe("A bigint", () => {
  it("keeps every digit", () => {
    assert.equal(convert("-9007199254740993", "bigint"), -9007199254740993n);
    assert.equal(convert("12n", "bigint"), 12n);
    assert.equal(convert("1.5e30", "bigint"), 15n * 10n ** 29n);
    assert.equal(convert("12.0", "bigint"), 12n);
  });

  it("is not taken from the few digits that a spreadsheet kept", () => {
    assert.throws(() => convert("1.23457E+18", "bigint"), /rounds a long integer.*as text/);
    assert.equal(convert("1.23457E+18", "number"), 1.23457e18);
  });

  it("has no fraction", () => assert.throws(() => convert("1.5", "bigint"), /is not an integer/));
});

describe("A date", () => {
  it.each([
    ["2026-03-04", "2026-03-04T00:00:00.000Z"],
    ["2026/3/4 9:05", "2026-03-04T09:05:00.000Z"],
    ["2026-03-04T10:00:00.25+02:00", "2026-03-04T08:00:00.250Z"],
    ["0050-01-01", "0050-01-01T00:00:00.000Z"],
    ["31.01.2024", "2024-01-31T00:00:00.000Z"],
    ["1/31/2024 12:30 AM", "2024-01-31T00:30:00.000Z"],
    ["05/05/2024", "2024-05-05T00:00:00.000Z"],
    ["4-Mar-2026", "2026-03-04T00:00:00.000Z"],
    ["September 4, 2026", "2026-09-04T00:00:00.000Z"],
  ])("is read from %s", (text, iso) => assert.equal(convert(text, "Date").toISOString(), iso));

  it("needs dateOrder for 03/04/2026", () => {
    assert.throws(() => convert("03/04/2026", "Date"), /dateOrder: "dmy" to read it as 3 April.*March 4/);
    assert.deepEqual(convert("03/04/2026", "Date", { dateOrder: "dmy" }), new Date("2026-04-03"));
    assert.deepEqual(convert("03/04/2026", "Date", { dateOrder: "mdy" }), new Date("2026-03-04"));
    assert.throws(() => convert("31/01/2026", "Date", { dateOrder: "mdy" }), /does not exist with dateOrder/);
  });

  it.each([
    ["2026-02-30", /does not exist/],
    ["2026-01-01 25:00", /does not exist/],
    ["3/4/26", /two digits/],
    ["46085", /serial number/],
    ["soon", /is not a date/],
  ])("is not read from %s", (text, message) => assert.throws(() => convert(text, "Date"), message));
});

describe("Other text", () => {
  it("is a boolean in any letter case, but only as true or false", () => {
    assert.deepEqual([convert("TRUE", "boolean"), convert("False", "boolean")], [true, false]);
    assert.throws(() => convert("yes", "boolean"), /neither true nor false/);
  });

  it("stays as it is for a string or an alias", () => {
    assert.deepEqual([convert("01234", "string"), convert("01234", "ZipCode")], ["01234", "01234"]);
    assert.throws(() => convert("1", "number[]"), /does not convert to number\[\]/);
  });

  it("converts to the given type in place of the declared one", () => {
    enum Size {
      S,
      M,
    }
    assert.equal(convert("7", "string", { type: BigInt }), 7n);
    assert.equal(convert("M", "Size", { type: Size }), Size.M);
    assert.throws(() => convert("0", "Size", { type: Size }), /"0" is not one of S, M/);
    assert.throws(() => convert("{", "Json", { type: JSON.parse }), /the function in the option types rejected "\{"/);
    assert.throws(() => convert("1", "number", { type: "int" }), /The option types holds "int"/);
  });

  it("is null only where the parameter admits it", () => {
    assert.equal(convert(null, "number | null"), null);
    assert.throws(() => convert(null, "number"), /x needs a value.*number \| null/);
  });
});
