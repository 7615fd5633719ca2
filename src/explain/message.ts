import { pretty } from "../equality/pretty.ts";
import { shapeOf } from "../equality/shape.ts";
import { isObject } from "../util/guards.ts";
import { type Expression, isNote, type Recorded, readNote } from "./format.ts";

/** Why a condition was false. */
interface Explanation {
  /** The sentence, with any clue. */
  readonly message: string;
  /** The two sides of the `===` or `==` that was last found false, if that ended the condition. */
  readonly unequal?: { readonly actual: unknown; readonly expected: unknown } | undefined;
}

/**
 * Explains a false condition. `rest` holds the arguments after it. `plain` is the sentence for a call that specular did
 * not compile.
 */
export function explain(rest: readonly unknown[], plain: string): Explanation {
  const note = rest.at(-2);
  if (!isNote(note)) return { message: withClue(plain, rest[0]) };
  const condition = readNote<Expression>(note);
  const values = rest.at(-1) as Recorded;
  const clue = rest.length > 2 ? rest[0] : undefined;
  return { message: withClue(describeResult(condition, values), clue), unequal: unequalSides(condition, values) };
}

/** A clue follows after a space, unless it starts with white space or punctuation. */
function withClue(message: string, clue: unknown): string {
  const value = typeof clue === "function" ? callClue(clue as () => unknown) : clue;
  if (value === undefined || value === "") return message;
  const text = typeof value === "string" ? value : pretty(value);
  return /^[\s.,;:]/.test(text) ? message + text : `${message} ${text}`;
}

function callClue(clue: () => unknown): unknown {
  try {
    return clue();
  } catch (error) {
    return `(the clue threw ${pretty(error)})`;
  }
}

const EQUALS = ["did not equal", "equaled"] as const;
const DIFFERS = ["equaled", "did not equal"] as const;

/** The verbs for a false result and a true one. */
const VERBS: Readonly<Record<string, readonly [string, string]>> = {
  "===": EQUALS,
  "==": EQUALS,
  "!==": DIFFERS,
  "!=": DIFFERS,
  ">": ["was not greater than", "was greater than"],
  ">=": ["was not greater than or equal to", "was greater than or equal to"],
  "<": ["was not less than", "was less than"],
  "<=": ["was not less than or equal to", "was less than or equal to"],
  instanceof: ["was not instance of", "was instance of"],
  includes: ["did not contain", "contained"],
  startsWith: ["did not start with", "started with"],
  endsWith: ["did not end with", "ended with"],
};

/** States the result of an expression as a fact, such as "1 did not equal 2". The same fact serves for its negation. */
function describeResult(expression: Expression, values: Recorded): string {
  const [slot, , form, left, right] = expression;
  if (left && form === "!") return describeResult(left, values);
  if (left && right && (form === "&&" || form === "||")) {
    if (!(right[0] in values)) return describeResult(left, values);
    return `${describeResult(left, values)}, ${form === "&&" && !values[slot] ? "but" : "and"} ${describeResult(right, values)}`;
  }
  const verbs = VERBS[form];
  // An optional chain may have skipped an operand.
  if (!verbs || !left || !right || !(left[0] in values && right[0] in values))
    return describeBySource(expression, values);
  const verb = verbs[values[slot] ? 1 : 0];
  const [actual, expected] = [values[left[0]], values[right[0]]];
  const owner = verbs === EQUALS || verbs === DIFFERS ? ownerOfLength(left, values) : undefined;
  if (owner !== undefined) {
    const instead = verb === "equaled" ? "" : ` instead of expected ${left[2]} ${pretty(expected)}`;
    return `${pretty(owner)} had ${left[2]} ${pretty(actual)}${instead}`;
  }
  return `${pretty(actual)} ${verb} ${form === "instanceof" ? typeName(expected, right[1]) : pretty(expected)}`;
}

/** The `xs` of `xs.length` or `xs.size`. */
function ownerOfLength([slot, , form, owner]: Expression, values: Recorded): unknown {
  if ((form !== "length" && form !== "size") || !owner || typeof values[slot] !== "number") return undefined;
  return isReadByGetter(owner, values) ? undefined : values[owner[0]];
}

/** Whether this is an object that can only be printed by running its getters, which the condition has just read. */
function isReadByGetter([slot, , form]: Expression, values: Recorded): boolean {
  const owner = values[slot];
  if (form !== "owner" || !isObject(owner) || ArrayBuffer.isView(owner)) return false;
  try {
    const keys = Object.keys(owner);
    if (keys.length === 0) return shapeOf(owner).getters.length > 0;
    return keys.some((key) => Object.getOwnPropertyDescriptor(owner, key)?.get);
  } catch {
    return true;
  }
}

function typeName(type: unknown, text: string): string {
  // Reading the descriptor avoids running a static getter, which is the user's code.
  const name: unknown = Object.getOwnPropertyDescriptor(type, "name")?.value;
  return typeof name === "string" && name !== "" ? name : text || pretty(type);
}

/** Quotes the source, as in `isEven(n) was false (n was 3)`. */
function describeBySource([slot, text, , ...operands]: Expression, values: Recorded): string {
  const facts = [...new Set(operands.flatMap((operand) => describeOperand(operand, values)))];
  const result = `${text || "The condition"} was ${pretty(values[slot])}`;
  return facts.length === 0 ? result : `${result} (${facts.join(", ")})`;
}

function describeOperand(expression: Expression, values: Recorded): string[] {
  const [slot, text, , ...operands] = expression;
  if (!(slot in values) || isReadByGetter(expression, values)) return [];
  const inner = operands.flatMap((operand) => describeOperand(operand, values));
  if (text === "" || typeof values[slot] === "function") return inner;
  const shown = pretty(values[slot]);
  return shown === text ? inner : [`${text} was ${shown}`, ...inner];
}

function unequalSides(expression: Expression, values: Recorded): Explanation["unequal"] {
  const [slot, , form, left, right] = expression;
  if (left && form === "!") return unequalSides(left, values);
  if (!left || !right) return undefined;
  if (form === "&&" || form === "||") return unequalSides(right[0] in values ? right : left, values);
  if (VERBS[form]?.[values[slot] ? 1 : 0] !== "did not equal") return undefined;
  return { actual: values[left[0]], expected: values[right[0]] };
}
