import { pretty, prettyLines } from "../equality/pretty.ts";
import { isAssertionFailure, peek, RELATION } from "../model/errors.ts";
import type { Failure } from "../model/events.ts";

const MAX_LENGTH = 2000;
const MAX_MARKED_LENGTH = 100_000;
/** How many equal characters are shown on each side of a marked difference. */
const CONTEXT = 20;

/** The relation that each comparing function of node:assert asks for. */
const OPERATORS: ReadonlyMap<unknown, string> = new Map([
  ...["strictEqual", "deepStrictEqual", "deepEqual", "=="].map((name) => [name, ""] as const),
  ...["notStrictEqual", "notDeepStrictEqual", "notDeepEqual", "!="].map((name) => [name, "not"] as const),
]);

const JEST_EQUALITIES: readonly unknown[] = ["toBe", "toEqual", "toStrictEqual"];

/** The expected and the actual value of a failed assertion, where it has both and its message does not tell them apart. */
export function comparisonOf(thrown: unknown): Failure["comparison"] {
  if (!isAssertionFailure(thrown) || !("actual" in Object(thrown) && "expected" in Object(thrown))) return undefined;
  const [actual, expected, cause] = ["actual", "expected", "cause"].map((key) => peek(thrown, key));
  const relation = relationOf(thrown);
  // An inspector or a property passes on the values of the failure inside it, which is reported too.
  const isPassedOn = isAssertionFailure(cause) && Object.is(peek(cause, "actual"), actual);
  if (typeof relation !== "string" || isPassedOn) return undefined;
  const wanted = typeof expected === "function" && relation.endsWith("instance of") ? expected.name : printed(expected);
  const marked =
    relation === "" && typeof actual === "string" && typeof expected === "string" && marking(actual, expected);
  return {
    expected: relation === "" ? wanted : `${relation} ${wanted}`,
    actual: printed(actual),
    ...(marked && { marked }),
  };
}

/** The two sides of a failed check for equality, for a viewer that compares them line by line. */
export function diffOf(thrown: unknown): Failure["diff"] {
  const ofJest = peek(thrown, "matcherResult");
  const isEquality = ofJest
    ? JEST_EQUALITIES.includes(peek(ofJest, "name")) && peek(ofJest, "pass") === false
    : relationOf(thrown) === ""
      ? comparisonOf(thrown) !== undefined
      : peek(thrown, "showDiff") === true;
  if (!isEquality) return undefined;
  const values = ["expected", "actual"].map((key) => peek(ofJest ?? thrown, key));
  const areTexts = values.every((value) => typeof value === "string");
  const [expected = "", actual = ""] = values.map((value) =>
    areTexts ? String(value) : prettyLines(value).join("\n"),
  );
  // Reports shorten longer texts, which could then look equal.
  const isUseful = expected !== actual && Math.max(expected.length, actual.length) <= MAX_MARKED_LENGTH;
  return isUseful ? { expected, actual } : undefined;
}

/** Marks where two texts differ, as JUnit and ScalaTest do. Texts of several lines have a diff instead. */
function marking(actual: string, expected: string): string | undefined {
  if (Math.max(actual.length, expected.length) > MAX_MARKED_LENGTH || `${actual}${expected}`.includes("\n"))
    return undefined;
  const [a, b] = [[...actual], [...expected]];
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  if (start + end === 0) return undefined;
  const mark = (text: string[]): string => {
    const part = (from: number, to: number) => text.slice(Math.max(0, from), to).join("");
    const stop = text.length - end;
    const middle =
      stop - start > 2 * CONTEXT ? `${part(start, start + CONTEXT)}…${part(stop - CONTEXT, stop)}` : part(start, stop);
    return pretty(
      `${start > CONTEXT ? "…" : ""}${part(start - CONTEXT, start)}[${middle}]${part(stop, stop + CONTEXT)}${end > CONTEXT ? "…" : ""}`,
    );
  };
  return `${mark(a)} instead of ${mark(b)}`;
}

function relationOf(thrown: unknown): unknown {
  if (peek(thrown, "name") !== "AssertionError") {
    const relation = peek(thrown, RELATION);
    return relation === undefined ? "" : relation;
  }
  // Chai names an operator of equality for other checks too, such as `above`.
  if (peek(thrown, "code") !== "ERR_ASSERTION") return undefined;
  const operator = peek(thrown, "operator");
  // node:assert reports a failed `ok` as a comparison with true.
  return operator === "==" && peek(thrown, "expected") === true ? undefined : OPERATORS.get(operator);
}

function printed(value: unknown): string {
  const text = pretty(value);
  return text.length <= MAX_LENGTH ? text : `${text.slice(0, MAX_LENGTH).replace(/[\ud800-\udbff]$/, "")}…`;
}
