import { UsageError } from "../model/errors.ts";
import type { XmlElement } from "../platform/xml.ts";
import type { Cell, CsvRecord } from "./csv-records.ts";
import { quoted } from "./errors.ts";
import { localName } from "./xlsx-archive.ts";
import { contentOf } from "./xlsx-cell.ts";
import type { Workbook } from "./xlsx-workbook.ts";

const MAX_CELLS = 5_000_000;

/** Both are counted from 1. */
type Address = readonly [line: number, column: number];

/** The cells of a sheet, as records. Empty columns to the left of the table are no part of them. */
export class Sheet {
  readonly name: string;
  readonly #rows = new Map<number, Map<number, Cell>>();
  readonly #merged: (readonly [from: Address, to: Address])[] = [];
  #firstColumn = Infinity;
  #lastColumn = 0;
  #lastLine = 0;

  constructor(workbook: Workbook) {
    const { archive, sheetName, sheetPath } = workbook;
    this.name = `${archive.name}, sheet ${quoted(sheetName)}`;
    // A row or a cell that gives no address follows the one before it.
    let [line, column] = [1, 0];
    const root = archive.xml(sheetPath, (element, parent) => {
      const name = localName(element.name);
      if (name === "c") {
        const { r: address } = element.attributes;
        [line, column] = address ? parseAddress(address) : [lineOfRow(parent, line), column + 1];
        const content = contentOf(element, workbook);
        if (content)
          this.#set(line, column, { ...content, line, blank: !content.stored && content.text.trim() === "" });
      } else if (name === "row") [line, column] = [lineOfRow(element, line) + 1, 0];
      else if (name === "mergeCell") {
        const [from = "", to = from] = element.attributes.ref?.split(":") ?? [];
        this.#merged.push([parseAddress(from), parseAddress(to)]);
      } else return false;
      return true;
    });
    if (!root) throw archive.damaged(`the sheet ${quoted(sheetName)} is missing`);
  }

  /** The address, such as "B3", of a record's cell. */
  addressOf(line: number, column: number): string {
    let letters = "";
    for (let rest = column + this.#firstColumn - 1; rest > 0; rest = Math.floor((rest - 1) / 26))
      letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
    return letters + line;
  }

  *records(): Generator<CsvRecord> {
    const length = this.#lastColumn - this.#firstColumn + 1;
    for (let line = 1; line <= this.#lastLine; line++) {
      const row = this.#rows.get(line);
      const empty = { text: "", blank: true, line };
      yield Array.from({ length }, (_, index) => row?.get(this.#firstColumn + index) ?? empty);
    }
  }

  /** Gives each cell of a merged range the value that it shows, if the range starts below the given line. */
  fillMergedCells(below: number): void {
    let filled = 0;
    for (const [[top, left], [bottom, right]] of this.#merged) {
      const cell = top > below ? this.#rows.get(top)?.get(left) : undefined;
      if (!cell) continue;
      const [lastLine, lastColumn] = [Math.min(bottom, this.#lastLine), Math.min(right, this.#lastColumn)];
      for (let line = top; line <= lastLine; line++)
        for (let column = left; column <= lastColumn; column++) {
          if (++filled > MAX_CELLS) throw this.#tooLarge();
          this.#set(line, column, { ...cell, line });
        }
    }
  }

  #set(line: number, column: number, cell: Cell): void {
    this.#rows.set(line, (this.#rows.get(line) ?? new Map()).set(column, cell));
    if (cell.blank) return;
    this.#firstColumn = Math.min(this.#firstColumn, column);
    this.#lastColumn = Math.max(this.#lastColumn, column);
    this.#lastLine = Math.max(this.#lastLine, line);
    if (this.#lastLine * (this.#lastColumn - this.#firstColumn + 1) > MAX_CELLS) throw this.#tooLarge();
  }

  #tooLarge(): Error {
    const corner = this.addressOf(this.#lastLine, this.#lastColumn - this.#firstColumn + 1);
    return new UsageError(
      `${this.name} reaches to ${corner}, and so has more than ${MAX_CELLS.toLocaleString("en")} cells, which is the ` +
        "limit. Delete any stray cell, or save the sheet as CSV.",
    );
  }
}

function lineOfRow(row: XmlElement | undefined, otherwise: number): number {
  return row?.attributes.r ? parseAddress(`A${row.attributes.r}`)[0] : otherwise;
}

function parseAddress(address: string): Address {
  const [, letters, line] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/.exec(address) ?? [];
  if (!letters) throw new Error(`${quoted(address)} is not the address of a cell`);
  return [Number(line), [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0)];
}
