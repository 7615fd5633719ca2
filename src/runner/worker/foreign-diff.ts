import { lineDiff } from "../../assert/line-diff.ts";
import { prettyLines } from "../../equality/pretty.ts";
import { peek } from "../../model/errors.ts";

/** Compares the values in the error of a library such as Chai, which leaves that to the runner. Empty if of no use. */
export function foreignDiff(error: unknown): string {
  const [actual, expected] = [peek(error, "actual"), peek(error, "expected")];
  if (expected === undefined || peek(error, "showDiff") === false || typeof actual !== typeof expected) return "";
  // specular's own messages have a diff, and so have those that node:assert's strict functions write.
  const isExplained = peek(error, "generatedMessage") === true && /strict/i.test(String(peek(error, "operator")));
  if (isExplained || peek(error, "name") === "TestFailedError" || /^not|^!/.test(String(peek(error, "operator"))))
    return "";
  if (peek(error, "operator") === "==" && expected === true) return "";
  const linesOf = (value: unknown) => (typeof value === "string" ? value.split("\n") : prettyLines(value));
  return lineDiff(linesOf(actual), linesOf(expected));
}
