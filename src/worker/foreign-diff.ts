import { lineDiff } from "../assert/line-diff.ts";
import { prettyLines } from "../equality/pretty.ts";
import { peek } from "../model/errors.ts";

/** The diff for an error of a library such as Chai, which leaves diffs to the runner. It is "" if none would help. */
export function foreignDiff(error: unknown): string {
  const [actual, expected, operator] = ["actual", "expected", "operator"].map((key) => peek(error, key));
  const isComparable = expected !== undefined && typeof actual === typeof expected && peek(error, "showDiff") !== false;
  // node:assert reports a failed `ok` as a comparison with true.
  if (!isComparable || (operator === "==" && expected === true) || hasDiff(error, operator)) return "";
  const linesOf = (value: unknown) => (typeof value === "string" ? value.split("\n") : prettyLines(value));
  return lineDiff(linesOf(actual), linesOf(expected));
}

/** specular's own messages have one, and so have those that the strict functions of node:assert write. */
function hasDiff(error: unknown, operator: unknown): boolean {
  const isStrict = operator === "strictEqual" || operator === "deepStrictEqual";
  return peek(error, "name") === "TestFailedError" || (isStrict && peek(error, "generatedMessage") === true);
}
