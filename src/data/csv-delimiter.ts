import { fitsTypes, type TableOptions } from "./csv-binding.ts";
import { dataOf, preambleOf, sampleSizeFor, type TableStart } from "./csv-header.ts";
import { type CsvRecord, type CsvText, filledWidthOf, lineOf, mostFrequent, recordsOf } from "./csv-records.ts";
import { withoutDecoration } from "./decoration.ts";
import { dataError, quoted } from "./errors.ts";
import type { Target } from "./targets.ts";

/** A delimiter, the file's first records as it splits them, and the header found among those. */
export interface Layout extends TableStart {
  readonly delimiter: string;
  /** Whether the sample ended at a misplaced quote. */
  readonly hasQuoteError: boolean;
}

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

export function layoutWith(
  delimiter: string,
  text: CsvText,
  targets: readonly Target[],
  options: TableOptions,
): Layout {
  const sample: CsvRecord[] = [];
  const size = sampleSizeFor(options);
  let hasQuoteError = false;
  try {
    for (const record of recordsOf(text, delimiter, options)) {
      if (filledWidthOf(record) > 0 && sample.push(record) === size) break;
    }
  } catch {
    // Under the wrong delimiter, quotes seem misplaced. Under the right one, reading the rows reports the fault.
    hasQuoteError = true;
  }
  return { delimiter, sample, hasQuoteError, preamble: preambleOf(sample, targets, options) };
}

/** Picks comma, semicolon or tab. Each score in turn keeps only the best candidates. A tie at the end is an error. */
export function detectLayout(text: CsvText, targets: readonly Target[], options: TableOptions): Layout {
  const all = [",", ";", "\t"].map((delimiter) => layoutWith(delimiter, text, targets, options));
  const [comma, semicolon] = all as [Layout, Layout];
  // One column shows no delimiter, so a spreadsheet that uses semicolons leaves its decimal commas unquoted.
  const isOneColumn = comma.preamble.columns !== undefined && comma.preamble.header?.length === 1;
  if (isOneColumn && targets[0]?.type === "number" && hasOnlyNumericCommas(semicolon)) return semicolon;
  const fitting = (layout: Layout) => shareOf(dataOf(layout), (record) => fitsTypes(record, targets, options) !== "no");
  // A lone parameter may take whole lines, semicolons and all.
  const hasOneParameter = targets.length === 1 && !targets[0]?.rest;
  let left = all.filter((layout) => widthOf(layout) > 1 || (layout === comma && hasOneParameter));
  for (const score of [
    (layout: Layout) => Number(layout.preamble.columns !== undefined && widthOf(layout) > 1),
    (layout: Layout) => shareOf(tableOf(layout), (record) => record.length === widthOf(layout)),
    fitting,
    (layout: Layout) => Number(!layout.hasQuoteError),
    (layout: Layout) => Number(layout.delimiter === "\t" && widthOf(layout) > 1),
    (layout: Layout) => Number(layout.delimiter === ";" && hasOnlyNumericCommas(layout)),
    (layout: Layout) => Number(!hasOneParameter && mostFrequent(tableOf(layout).map(filledWidthOf)) === targets.length),
  ]) {
    const best = Math.max(...left.map(score));
    left = left.filter((layout) => score(layout) === best);
  }
  const [chosen = comma, tied] = left;
  if (!tied) return chosen;
  const [one, two] = [quoted(chosen.delimiter), quoted(tied.delimiter)];
  throw dataError(
    text.name,
    { line: lineOf(tableOf(chosen)[0] ?? []), column: 1 },
    `the cells could be separated by ${one} or by ${two}. Set the option delimiter: ${one} or delimiter: ${two}.`,
  );
}

/** The header, or else the last line skipped, and the data. */
function tableOf({ sample, preamble }: Layout): readonly CsvRecord[] {
  return sample.slice(Math.max(preamble.skipped - 1, 0));
}

function widthOf(layout: Layout): number {
  return mostFrequent(tableOf(layout).map((record) => record.length));
}

function shareOf(records: readonly CsvRecord[], passes: (record: CsvRecord) => boolean): number {
  return records.length === 0 ? 0 : records.filter(passes).length / records.length;
}

function hasOnlyNumericCommas(layout: Layout): boolean {
  const withCommas = tableOf(layout).flatMap((record) => record.filter((cell) => cell.text.includes(",")));
  return (
    withCommas.length > 0 &&
    withCommas.every((cell) => /^[-+]?[\d.\s]+,\d+$/.test(withoutDecoration(cell.text)?.digits ?? cell.text))
  );
}
