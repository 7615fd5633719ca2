import { distance } from "fastest-levenshtein";
import type { TableOptions } from "./csv-binding.ts";
import { type CsvRecord, lineOf, textsOf } from "./csv-records.ts";
import { dataError, quoted, type Source, warnOfData } from "./errors.ts";
import { indexOfName, lettersAndDigits, type Target } from "./targets.ts";

const BY_POSITION = "or set header: false to take cells by position.";

export function columnsNamedBy(header: CsvRecord, targets: readonly Target[]): number[] {
  const headings = textsOf(header);
  return targets.map((target) => indexOfName(target.name, headings));
}

/** How many slips of the hand turn a name into a heading, or `Infinity` if it is another word. */
function slipsBetween(name: string, heading: string): number {
  const [a, b] = [lettersAndDigits(name), lettersAndDigits(heading)];
  // A digit tells two columns apart, so it is no slip.
  if (
    Math.max(a.length, b.length) < 4 ||
    Math.abs(a.length - b.length) > 2 ||
    a.replace(/\D/g, "") !== b.replace(/\D/g, "")
  )
    return Infinity;
  const edits = distance(a, b);
  const isSwap = edits === 2 && [...a].sort().join() === [...b].sort().join();
  return isSwap ? 1 : edits <= (a.length > 6 ? 2 : 1) ? edits : Infinity;
}

/** For each target that no heading names, the unused column whose heading misspells it; otherwise -1. */
export function misspeltColumns(
  headings: readonly string[],
  targets: readonly Target[],
  named: readonly number[],
): number[] {
  return targets.map(({ name }, index) => {
    if (named[index] !== -1) return -1;
    const slips = headings.map((heading, column) => (named.includes(column) ? Infinity : slipsBetween(name, heading)));
    const least = slips.reduce((a, b) => Math.min(a, b), Infinity);
    // A heading with no slip is there twice.
    if (least === Infinity || least === 0) return -1;
    return slips[index] === least ? index : slips.indexOf(least);
  });
}

interface HeaderUse {
  readonly header: CsvRecord;
  /** Whether the cells go by name. */
  readonly isNamed: boolean;
  /** Whether only the misspelt names show that this is a header. */
  readonly isMisspelt: boolean;
}

/** Rejects a header that lacks one of `columns`, or that shows the parameters would get one another's cells. */
export function checkHeader(source: Source, use: HeaderUse, targets: readonly Target[], options: TableOptions): void {
  if (options.header === false) return;
  const headings = textsOf(use.header);
  const line = lineOf(use.header);
  const columns = columnsNamedBy(use.header, targets);
  const near = misspeltColumns(headings, targets, columns);
  const misplaced = columns.filter((column, index) => column >= 0 && column !== index);
  const isOutOfOrder = misplaced.length > 0 || near.some((column, index) => column >= 0 && column !== index);
  const missing = targets.filter((target, index) => columns[index] === -1 && !target.rest && !target.unconvertibleType);
  const isRefused = !use.isNamed && (options.columns !== undefined || (misplaced.length > 1 && missing.length > 0));

  const typo = near.findIndex((column) => column >= 0);
  if (typo >= 0 && (use.isNamed || use.isMisspelt || isOutOfOrder || isRefused)) {
    const position = { line, column: (near[typo] as number) + 1 };
    const problem =
      `the header has ${quoted(headings[position.column - 1] as string)}, but no column for ${quoted(targets[typo]?.name as string)}. ` +
      `Correct the spelling, list the header of each argument in the option columns, ${BY_POSITION}`;
    // JUnit takes cells by position, and an optional parameter may be meant to have no column.
    if (!isRefused && !use.isMisspelt && (use.isNamed || options.asInJUnit)) warnOfData(source, position, problem);
    else throw dataError(source, position, problem);
  } else if (isRefused) {
    const wanted = missing.map((target) => quoted(target.name)).join(", ") || "each argument";
    throw dataError(
      source,
      { line },
      `the header needs exactly one column for ${wanted}, but has ${headings.map(quoted).join(", ")}. ` +
        `List the header of each argument in the option columns, ${BY_POSITION}`,
    );
  } else if (!use.isNamed && misplaced[0] !== undefined) {
    const [column] = misplaced;
    const [wanted, given] = [columns.indexOf(column), column];
    warnOfData(
      source,
      { line, column: given + 1, heading: headings[given] },
      `the header does not name every parameter, so cells go by position, and ${targets[wanted]?.name} gets column ` +
        `${wanted + 1} instead. List the header of each argument in the option columns, ${BY_POSITION}`,
    );
  }
}
