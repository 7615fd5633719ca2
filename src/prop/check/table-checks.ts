import { UsageError } from "../../model/errors.ts";
import { counted } from "../../util/counted.ts";
import { type Task, waitFor } from "../task.ts";
import { PropertyCheckFailedError } from "./error.ts";
import { argumentLines, causeLine } from "./messages.ts";
import type { Table } from "./table.ts";
import { evaluate, type Falsified, type PropertyFunction } from "./verdict.ts";

export type Quantifier = "forAll" | "forEvery" | "exists";

interface FailedRow {
  readonly args: readonly unknown[];
  readonly verdict: Falsified;
  readonly lines: readonly string[];
}

const MAX_ROWS_SHOWN = 50;

/** Runs a property on the rows in order, as far as the quantifier needs. */
export function* checkTable(
  quantifier: Quantifier,
  table: Table<readonly unknown[]>,
  property: PropertyFunction,
): Task<void> {
  const { heading, rows } = table;
  if (rows.length === 0) throw new UsageError(`${quantifier}() got a table with no rows, so it would check nothing.`);
  const failed: FailedRow[] = [];
  let held = 0;
  for (const [index, args] of rows.entries()) {
    // The property may change a cell, so objects are printed first.
    const before = args.some((cell) => typeof cell === "object") ? argumentLines(heading, args) : undefined;
    const verdict = yield* waitFor(evaluate(property, args));
    if (verdict.kind === "interrupted") {
      // A cancellation must not hide the rows that have failed.
      if (quantifier === "forEvery" && failed.length > 0) break;
      throw verdict.cause;
    }
    if (verdict.kind === "held") held++;
    if (verdict.kind === "falsified") {
      const lines = [
        `row ${index} (counted from 0):`,
        ...(before ?? argumentLines(heading, args)),
        causeLine(verdict, failed.length > 0),
      ];
      failed.push({ args, verdict, lines });
    }
    if (quantifier === "exists" && held > 0) return;
    if (quantifier === "forAll" && failed.length > 0) break;
  }
  if (failed.length > 0 || held === 0) throw failure(quantifier, failed, rows.length);
}

function failure(quantifier: Quantifier, failed: readonly FailedRow[], total: number): Error {
  const [first] = failed;
  const shown = failed.slice(0, MAX_ROWS_SHOWN).map(({ lines }) => `At ${lines.join("\n")}`);
  if (failed.length > shown.length) shown.push(`… and ${counted(failed.length - shown.length, "more row")}`);
  const leads: Record<Quantifier, string> = {
    forAll: "forAll failed on a row of the table.",
    forEvery: `forEvery failed on ${failed.length} of ${counted(total, "row")}.`,
    exists: `exists failed, because the property held for none of ${counted(total, "row")}.`,
  };
  const lead = first ? leads[quantifier] : `${quantifier} checked nothing, because whenever() discarded every row.`;
  const args = first?.args ?? [];
  const cause = first?.verdict.threw && { cause: first.verdict.cause };
  return new PropertyCheckFailedError([lead, ...shown].join("\n"), { args, originalArgs: args, seed: 0, ...cause });
}
