// The ways in which a condition of `assert` or `assume` can be true whatever the code under test does.
import { pretty } from "../equality/pretty.ts";
import { type Expression, isNote, type Recorded, readNote } from "../explain/format.ts";
import { isPromise, isUncalled, warn, warnIfNotValue } from "./slips.ts";

function isSuspect(value: unknown): boolean {
  return typeof value === "function" || isPromise(value);
}

function warnOfOperands([, , form, ...operands]: Expression, values: Recorded): void {
  const isInequality = form === "!==" || form === "!=";
  if (!isInequality && form !== "&&" && form !== "||" && form !== "!") return;
  for (const [index, operand] of operands.entries()) {
    const [slot, text] = operand;
    const [value, other] = [values[slot], values[operands[1 - index]?.[0] ?? slot]];
    // `pending !== undefined` and `f && f()` check that something is there before they use it.
    const lacksAwait = text.endsWith(")") && isPromise(value) && !(isInequality && isPromise(other));
    const lacksCall = isInequality && isUncalled(value) && /^(?:number|string|boolean|bigint)$/.test(typeof other);
    if (lacksAwait || lacksCall) warnIfNotValue(value);
    else warnOfOperands(operand, values);
  }
}

/** Call it for a truthy `condition`. `rest` holds the arguments after it. */
export function warnOfTruth(condition: unknown, rest: readonly unknown[]): void {
  const note = rest.at(-2);
  const values = rest.at(-1) as unknown[];
  if (isNote(note) && values.some(isSuspect)) warnOfOperands(readNote<Expression>(note), values as unknown as Recorded);
  if (condition === true) return;
  warnIfNotValue(condition, true);
  const clue = isNote(rest[0]) ? undefined : rest[0];
  if (typeof condition === "string" && typeof clue === "boolean")
    warn(`The condition of this check is the text ${pretty(condition)}. If that is the clue, put it last.`);
  else if (typeof condition === "number" && typeof clue === "number")
    warn("This check takes its second number for a clue, and does not compare the two. Use assertEquals.");
}
