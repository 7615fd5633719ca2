import { linesOf } from "./bytes.ts";
import { fitsTypes, type TableOptions } from "./csv-binding.ts";
import type { Layout } from "./csv-delimiter.ts";
import { dataOf } from "./csv-header.ts";
import { type CsvRecord, type CsvText, lineOf, mostFrequent, recordsOf } from "./csv-records.ts";
import type { Target } from "./targets.ts";

/**
 * A warning for the first comment that is probably part of the table. One example is the row `#ff0000,red`. Another is
 * the header `#,Name`, because `numLinesToSkip` then skips the first row in its place.
 */
export function commentedRowWarning(
  text: CsvText,
  layout: Layout,
  targets: readonly Target[],
  options: TableOptions,
): string | undefined {
  const { commentCharacter: mark, quoteCharacter = '"', numLinesToSkip = 0 } = options;
  const { sample, preamble } = layout;
  const width = mostFrequent(dataOf(layout).map((record) => record.length)) || sample[0]?.length || targets.length;
  const skipped = preamble.columns ? undefined : sample[preamble.skipped - 1];
  const maySkipData = skipped && lineOf(skipped) > numLinesToSkip && fitsTypes(skipped, targets, options) !== "no";
  let line = 0;
  let isQuoted = false;
  for (const content of linesOf(text.chunks)) {
    line++;
    if (isQuoted || !mark || !content.startsWith(mark)) {
      if (content.split(quoteCharacter).length % 2 === 0) isQuoted = !isQuoted;
      continue;
    }
    const record = asRecord(content, layout.delimiter, options);
    if (record?.length !== width) continue;
    const isProse = /^\s|^$/.test(content.slice(mark.length));
    const isProbablyRow =
      line <= numLinesToSkip
        ? maySkipData && (width > 1 || !isProse)
        : !isProse && fitsTypes(record, targets, options) !== "no";
    if (!isProbablyRow) continue;
    const consequence =
      skipped && line <= numLinesToSkip ? `, and numLinesToSkip takes line ${lineOf(skipped)} in its place` : "";
    return (
      `${text.name}, line ${line}: this looks like part of the table, but is skipped as a comment${consequence}. ` +
      `Set the option commentCharacter: "" to read it, or commentCharacter: "${mark}" if it is one.`
    );
  }
  return undefined;
}

function asRecord(line: string, delimiter: string, options: TableOptions): CsvRecord | undefined {
  try {
    return recordsOf({ name: "", chunks: [line] }, delimiter, { ...options, commentCharacter: "" }).next().value;
  } catch {
    // Its quotes do not pair up, so it is prose.
    return undefined;
  }
}
