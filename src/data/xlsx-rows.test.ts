import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync, truncateSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, it } from "specular";
import { csvRows } from "./csv-rows.ts";
import { rowsFor, withFile } from "./test-support.ts";
import { xlsxRows } from "./xlsx-rows.ts";

// Each workbook was saved by the program in its name. LibreOffice saved the others.
const fixture = (name) => new URL(`../../fixtures/data-files/workbooks/${name}`, import.meta.url);
const read = (name, list, options = {}) => rowsFor(xlsxRows(fixture(name), options), list);
const readBytes = (bytes, list, options = {}) =>
  withFile("rows.xlsx", bytes, (path) => rowsFor(xlsxRows(path, options), list));
const kind = (list, options = {}) => read("libreoffice.xlsx", list, { sheet: "Kinds", header: true, ...options })[0];

/** A workbook whose only sheet has other XML. */
function withSheet(xml, level = 6) {
  const parts = unzipSync(readFileSync(fixture("xlsxwriter.xlsx")));
  return Buffer.from(zipSync({ ...parts, "xl/worksheets/sheet1.xml": strToU8(xml) }, { level }));
}
const withRows = (rows, more = "") => withSheet(`<worksheet><sheetData>${rows}</sheetData>${more}</worksheet>`);

const ORDER = "group: string, item: string, unitPrice: number, total: number, due: Date, paid: boolean";
const ORDERS = [
  ["Tools", "Bolt & nut", 1234.5, 2469, new Date("2026-03-04"), true],
  ["Tools", "Café\nau lait", 0.125, 1, new Date("2026-12-24T15:30Z"), false],
  ["Food", "", -3, -3, new Date("1999-12-31"), true],
];

describe("xlsxRows", () => {
  it.each(["libreoffice.xlsx", "libreoffice-1904.xlsx"])(
    "reads dates, formulas, merged and empty cells from %s",
    (name) => assert.deepEqual(read(name, ORDER), ORDERS),
  );

  it("agrees with the sheet saved as CSV, but for rounding and merged cells", () => {
    const shown = ORDERS.with(1, ORDERS[1].with(0, "").with(2, 0.13));
    assert.deepEqual(rowsFor(csvRows(fixture("libreoffice.csv")), ORDER), shown);
  });

  it("reads inline text in several fonts", () =>
    assert.deepEqual(read("xlsxwriter.xlsx", "name: string, due: Date"), [["tea", new Date("2026-03-04")]]));

  it("gives what is stored where no type is known, and skips a margin and a title", () => {
    const [first] = read("libreoffice.xlsx", undefined, { header: true, emptyRows: "skip" });
    assert.deepEqual(first, ["Tools", "Bolt & nut", 1234.5, 2, 2469, new Date("2026-03-04"), true]);
  });

  it("keeps an empty row for parameters that take null", () =>
    assert.deepEqual(read("libreoffice.xlsx", "quantity: number | null"), [[2], [8], [null], [1]]));

  it("converts by a cell's format", () => {
    assert.deepEqual(kind("zip: string, rate: number, time: string, elapsed: string, sum: string, days: number"), [
      "01234",
      0.12,
      "15:30:00",
      "36:00:00",
      "0.3",
      5,
    ]);
    assert.deepEqual(kind("time: Date, zip: bigint, empty: number | null"), [
      new Date("1970-01-01T15:30Z"),
      1234n,
      null,
    ]);
  });

  it("applies options about separators to text only", () => {
    assert.throws(() => kind("text: number"), /sheet "Kinds", cell G2 \("text"\): "1,234" is ambiguous/);
    assert.deepEqual(kind("text: number, rate: number", { decimalSeparator: "," }), [1.234, 0.12]);
  });

  it("refuses a cell that has no value, or has lost digits", () => {
    assert.throws(() => kind("lookup: string"), /cell I2 \("lookup"\): "#N\/A" is the error of a formula.*nullValues/);
    assert.deepEqual(kind("lookup: number | null", { nullValues: "#N/A" }), [null]);
    assert.throws(() => kind("id: bigint"), /more than the 15 digits/);
    assert.throws(() => read("openpyxl.xlsx", "total: number"), /cell F4 .*"=D4\*E4" was never calculated/);
    assert.throws(() => read("xlsxwriter.xlsx", "total: number"), /"=1\+1" was never calculated/);
    assert.throws(() => read("libreoffice.xlsx", "due: number"), /"2026-03-04" is not a number/);
  });

  it("finds a sheet by its name or position", () => {
    for (const sheet of ["notes", 0]) assert.deepEqual(read("openpyxl.xlsx", undefined, { sheet }), [["hidden"]]);
    assert.throws(
      () => read("openpyxl.xlsx", ORDER, { sheet: "Order" }),
      /It has "Notes", "Orders", "Kinds"\. Did you mean "Orders"/,
    );
    assert.throws(() => read("openpyxl.xlsx", ORDER, { sheet: 3 }), /has no sheet 3\..*The first is sheet 0/);
    assert.throws(() => xlsxRows("a.xlsx", { delimiter: ";" }), /xlsxRows has no option "delimiter"/);
  });

  it("reads prefixes, cells without addresses, ISO dates and escapes", () => {
    const cells = '<x:c t="d"><x:v>2026-03-04T10:00:00</x:v></x:c><x:c t="str"><x:v>a_x0009_b</x:v></x:c>';
    const xml = `<x:worksheet xmlns:x="urn:x"><x:sheetData><x:row>${cells}</x:row><x:row>${cells}</x:row></x:sheetData></x:worksheet>`;
    assert.deepEqual(readBytes(withSheet(xml)), Array(2).fill([new Date("2026-03-04T10:00Z"), "a\tb"]));
  });

  it("gives no row for an empty sheet", () => assert.deepEqual(readBytes(withRows("")), []));
});

describe("xlsxRows refuses", () => {
  const whole = readFileSync(fixture("libreoffice.xlsx"));
  const stored = withSheet("<worksheet><row><c><v>1234</v></c></row></worksheet>", 0);
  const oversized = Buffer.from(stored);
  oversized.writeUInt32LE(2 ** 30, oversized.lastIndexOf("xl/worksheets/sheet1.xml") - 22);

  it.each([
    ["an .xls file", readFileSync(fixture("old.xls")), /rows\.xlsx is in the old \.xls format/],
    ["an encrypted file", readFileSync(fixture("encrypted.xlsx")), /is encrypted.*without a password/],
    ["an .ods file", readFileSync(fixture("open-document.ods")), /not an \.xlsx workbook.*\.ods/],
    ["text", "a,b\n", /is not a workbook.*csvRows/],
    ["an empty file", "", /is empty/],
    ["half a file", whole.subarray(0, 4000), /is damaged: it cannot be unpacked/],
    [
      "a changed digit",
      Buffer.from(stored).fill("9", stored.indexOf("1234"), stored.indexOf("1234") + 1),
      /checksum .* is wrong/,
    ],
    ["broken XML", withSheet("<worksheet><row>"), /is damaged: in xl\/worksheets\/sheet1\.xml, it is not well-formed/],
    ["a missing text", withRows('<row><c r="A1" t="s"><v>7</v></c></row>'), /the cell A1 refers to a text/],
    ["deep XML", withSheet("<a>".repeat(200) + "</a>".repeat(200)), /more than 100 levels/],
    ["a part that unpacks to too much", oversized, /more than 100 MiB, which is the limit/],
    [
      "a stray cell",
      withRows('<row><c r="A1"><v>1</v></c><c r="XFD1048576"><v>1</v></c></row>'),
      /reaches to XFD1048576.*5,000,000/,
    ],
  ])("%s", (_, bytes, message) => assert.throws(() => readBytes(bytes), message));

  it("a large file, without reading it", () =>
    withFile("rows.xlsx", "", (path) => {
      truncateSync(path, 51 * 2 ** 20);
      assert.throws(() => [...xlsxRows(path)], /has 51 MiB, and the limit for such a file is 50 MiB/);
    }));
});
