import { pretty } from "../equality/pretty.ts";
import { isAssertionFailure, peek, RELATION } from "../model/errors.ts";
import type { Failure } from "../model/events.ts";

const MAX_LENGTH = 2000;

/** The relation that each comparing function of node:assert asks for. */
const OPERATORS: ReadonlyMap<unknown, string> = new Map([
  ...["strictEqual", "deepStrictEqual", "deepEqual", "=="].map((name) => [name, ""] as const),
  ...["notStrictEqual", "notDeepStrictEqual", "notDeepEqual", "!="].map((name) => [name, "not"] as const),
]);

/** The expected and the actual value of a failed assertion, where it has both and its message does not tell them apart. */
export function comparisonOf(thrown: unknown): Failure["comparison"] {
  if (!isAssertionFailure(thrown) || !("actual" in Object(thrown) && "expected" in Object(thrown))) return undefined;
  const [actual, expected, cause] = ["actual", "expected", "cause"].map((key) => peek(thrown, key));
  const relation = relationOf(thrown);
  // An inspector or a property passes on the values of the failure inside it, which is reported too.
  const isPassedOn = isAssertionFailure(cause) && Object.is(peek(cause, "actual"), actual);
  if (typeof relation !== "string" || isPassedOn) return undefined;
  const wanted = typeof expected === "function" && relation.endsWith("instance of") ? expected.name : printed(expected);
  return { expected: relation === "" ? wanted : `${relation} ${wanted}`, actual: printed(actual) };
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
