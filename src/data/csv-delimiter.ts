import { fits, type TableOptions } from "./csv-binding.ts";
import { type Top, topOf } from "./csv-header.ts";
import { type CsvRecord, type CsvText, commonest, extentOf, lineOf, recordsOf } from "./csv-records.ts";
import { dataError, quoted } from "./errors.ts";
import type { Target } from "./targets.ts";

/** The start of a file, as one delimiter splits it. */
export interface Reading {
  readonly delimiter: string;
  readonly sample: readonly CsvRecord[];
  readonly top: Top;
  /** The sample ended at a misplaced quote. */
  readonly isBroken: boolean;
}

const SAMPLE_SIZE = 100;

/** Excel takes the delimiter from a first line such as `sep=;`. */
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i;

/** Blanks out a `sep=` line, which keeps the line numbers, and returns its delimiter. */
export function withoutSepLine(chunks: Iterable<string>): { chunks: Iterable<string>; delimiter: string | undefined } {
  const [head = ""] = chunks;
  const delimiter = SEP_LINE.exec(head)?.[1];
  function* blanked() {
    let first = true;
    for (const chunk of chunks) {
      yield first ? chunk.replace(SEP_LINE, "\n") : chunk;
      first = false;
    }
  }
  return { chunks: delimiter ? { [Symbol.iterator]: blanked } : chunks, delimiter };
}

export function readingWith(
  delimiter: string,
  text: CsvText,
  targets: readonly Target[],
  options: TableOptions,
): Reading {
  const sample: CsvRecord[] = [];
  const size = SAMPLE_SIZE + (options.numLinesToSkip ?? 0);
  let isBroken = false;
  try {
    for (const record of recordsOf(text, delimiter, options)) {
      if (extentOf(record) > 0 && sample.push(record) === size) break;
    }
  } catch {
    // Under the wrong delimiter, quotes seem misplaced. Under the right one, reading the rows reports the fault.
    isBroken = true;
  }
  return { delimiter, sample, isBroken, top: topOf(sample, targets, options) };
}

/** Picks comma, semicolon or tab. Each test narrows the choice unless no candidate passes it. */
export function detectReading(text: CsvText, targets: readonly Target[], options: TableOptions): Reading {
  const all = [",", ";", "\t"].map((delimiter) => readingWith(delimiter, text, targets, options));
  const [comma, semicolon] = all as [Reading, Reading];
  // One column shows no delimiter, so a spreadsheet that uses semicolons leaves its decimal commas unquoted.
  const isOneColumn = comma.top.columns !== undefined && comma.top.header?.length === 1;
  if (isOneColumn && targets[0]?.type === "number" && hasOnlyNumericCommas(semicolon)) return semicolon;
  const fitting = (reading: Reading) => shareOf(dataOf(reading), (record) => fits(record, targets, options) !== "no");
  // A lone parameter may take whole lines, semicolons and all.
  const isLone = targets.length === 1 && !targets[0]?.rest;
  let left = all.filter((reading) => widthOf(reading) > 1 || (reading === comma && isLone));
  for (const score of [
    (reading: Reading) => Number(reading.top.columns !== undefined && widthOf(reading) > 1),
    (reading: Reading) => shareOf(tableOf(reading), (record) => record.length === widthOf(reading)),
    fitting,
    (reading: Reading) => Number(!reading.isBroken),
    (reading: Reading) => Number(reading.delimiter === "\t" && widthOf(reading) > 1),
    (reading: Reading) => Number(reading.delimiter === ";" && hasOnlyNumericCommas(reading)),
    (reading: Reading) => Number(!isLone && commonest(tableOf(reading).map(extentOf)) === targets.length),
  ]) {
    const best = Math.max(...left.map(score));
    left = left.filter((reading) => score(reading) === best);
  }
  const [chosen = comma, rival] = left;
  if (!rival) return chosen;
  const [one, two] = [quoted(chosen.delimiter), quoted(rival.delimiter)];
  throw dataError(
    text.name,
    { line: lineOf(tableOf(chosen)[0] ?? []), column: 1 },
    `the cells could be separated by ${one} or by ${two}. Set the option delimiter: ${one} or delimiter: ${two}.`,
  );
}

export function dataOf({ sample, top }: Reading): readonly CsvRecord[] {
  return sample.slice(top.skipped);
}

/** The header, or else the last line skipped, and the data. */
function tableOf({ sample, top }: Reading): readonly CsvRecord[] {
  return sample.slice(Math.max(top.skipped - 1, 0));
}

function widthOf(reading: Reading): number {
  return commonest(tableOf(reading).map((record) => record.length));
}

function shareOf(records: readonly CsvRecord[], passes: (record: CsvRecord) => boolean): number {
  return records.length === 0 ? 0 : records.filter(passes).length / records.length;
}

function hasOnlyNumericCommas(reading: Reading): boolean {
  const withCommas = tableOf(reading).flatMap((record) => record.filter((cell) => cell.text.includes(",")));
  return withCommas.length > 0 && withCommas.every((cell) => /^[-+]?[\d.\s]+,\d+$/.test(cell.text));
}
