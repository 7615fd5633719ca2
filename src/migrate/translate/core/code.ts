import type { Node } from "../../parse/node.ts";
import type { Type } from "../../resolve/types.ts";

/** How tightly JavaScript's operators bind. */
export const Precedence = {
  loosest: 0,
  coalesce: 1,
  or: 2,
  and: 3,
  bitOr: 4,
  xor: 5,
  bitAnd: 6,
  equality: 7,
  relation: 8,
  shift: 9,
  sum: 10,
  product: 11,
  unary: 12,
  primary: 13,
} as const;

export const PRECEDENCE_OF: Readonly<Record<string, number>> = Object.fromEntries(
  [
    "=> ? =",
    "??",
    "||",
    "&&",
    "|",
    "^",
    "&",
    "== != === !==",
    "< > <= >= instanceof as",
    "<< >> >>>",
    "+ -",
    "* / % **",
  ].flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level])),
);

export type Constant = bigint | number | string | boolean;

/** A translated expression. */
export interface Code {
  readonly text: string;
  /** Its type in Java. */
  readonly type: Type;
  readonly precedence: number;
  /** Its value, where that is known. Whole numbers and characters are bigints. */
  readonly constant?: Constant;
  /** A limit on the size of a whole number. */
  readonly bound?: number;
  /** For an `Object`: the type of the box that it holds. */
  readonly holds?: Type | undefined;
  /** It may well be null in Java, and is then null or `undefined`. */
  readonly mayBeUndefined?: boolean;
  /** For a function: its body with the argument put in. */
  readonly applyTo?: (argument: Code) => Code;
}

/** An argument that is still Java, or one that is translated already. */
export type Argument = Node | Code;

/** A call, apart from what it is called on. */
export interface Call {
  readonly node: Node;
  readonly name: string;
  readonly args: readonly Argument[];
  readonly expected?: Type | undefined;
}

export const isCode = (argument: Argument): argument is Code => "precedence" in argument;

export const code = (text: string, type: Type, precedence: number = Precedence.primary): Code => ({
  text,
  type,
  precedence,
});

/** The text, in parentheses if it binds less tightly than `precedence`. */
export const operand = (value: Code, precedence: number): string =>
  value.precedence < precedence ? `(${value.text})` : value.text;

/** The text as it must be before a dot. */
export const receiver = (value: Code): string =>
  /^\d[\d_]*$|^\{/.test(value.text) ? `(${value.text})` : operand(value, Precedence.primary);

/** Without the `!` that tells TypeScript that there is a value, for a place that takes a missing one too. */
export const loose = (value: Code): Code =>
  value.text.endsWith("!") && value.precedence === Precedence.primary
    ? { ...value, text: value.text.slice(0, -1) }
    : value;

export const mayBeNull = (value: Code): boolean => Boolean(value.mayBeUndefined) || loose(value) !== value;

/** Whether evaluating it twice is the same as evaluating it once. */
export const isPure = (node: Node): boolean =>
  !node.some(({ kind }) => /invocation|creation|assignment|update|switch/.test(kind));

/** Thrown for Java that we cannot translate faithfully. The statement around it is left to do. */
export class Untranslatable {
  constructor(readonly reason: string) {}
}

export function refuse(reason: string): never {
  throw new Untranslatable(reason);
}
