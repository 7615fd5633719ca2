// JUnit 4's `Assert`: an optional message, then the expected value, then the actual one.

import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { warnIfMessageMisplaced } from "./argument-slips.ts";
import type { Eventual } from "./block.ts";
import {
  checkArrayEqual,
  checkBoolean,
  checkClose,
  checkEqual,
  checkNotClose,
  checkNotEqual,
  checkNotNull,
  checkNotSame,
  checkNull,
  checkSame,
  type Elements,
} from "./checks.ts";
import { IN_JAVASCRIPT, type Sameness } from "./java-null.ts";
import { type Class, checkThrows } from "./throws.ts";

/**
 * Removes the leading message from `args`, if there is one, and returns it. The rest must fit `names`, where "delta" is
 * optional.
 */
export function takeMessage(name: string, args: unknown[], ...names: string[]): string | undefined {
  const least = names.at(-1) === "delta" ? names.length - 1 : names.length;
  const hasMessage = args.length > least && (typeof args[0] === "string" || args[0] === null);
  const count = hasMessage ? args.length - 1 : args.length;
  if (count < least || count > names.length || (count > least && typeof args.at(-1) !== "number")) {
    const parameters = ["[message]", ...names.map((each) => (each === "delta" ? "[delta]" : each))].join(", ");
    const given = args.map((arg) => pretty(arg)).join(", ");
    throw new UsageError(`${name} takes (${parameters}), with any message first, but got (${given}).`);
  }
  return hasMessage ? ((args.shift() as string | null) ?? undefined) : undefined;
}

/** The assertions that "specular" and "specular/junit" both have, but that differ on `null` and `undefined`. */
export const COMPARISONS = {
  assertEquals(args: unknown[], as: Sameness): void {
    const message = args.length === 2 ? undefined : takeMessage("assertEquals", args, "expected", "actual", "delta");
    if (args.length === 2) checkEqual(args[1], args[0], message, as);
    else checkClose(args[1] as number, args[0] as number, args[2] as number, message);
  },
  assertNotEquals(args: unknown[], as: Sameness): void {
    const given = [...args];
    const message = takeMessage("assertNotEquals", args, "unexpected", "actual", "delta");
    if (args.length === 2) checkNotEqual(args[1], args[0], message, as);
    else checkNotClose(args[1] as number, args[0] as number, args[2] as number, message);
    warnIfMessageMisplaced("assertNotEquals", given, 2, "first");
  },
  assertArrayEquals(args: unknown[], as: Sameness): void {
    const message = takeMessage("assertArrayEquals", args, "expected", "actual", "delta");
    checkArrayEqual(args[1] as Elements, args[0] as Elements, args[2] as number | undefined, message, as);
  },
  assertSame(args: unknown[], as: Sameness): void {
    const message = takeMessage("assertSame", args, "expected", "actual");
    checkSame(args[1], args[0], message, as);
  },
  assertNotSame(args: unknown[], as: Sameness): void {
    const given = [...args];
    const message = takeMessage("assertNotSame", args, "unexpected", "actual");
    checkNotSame(args[1], args[0], message, as);
    warnIfMessageMisplaced("assertNotSame", given, 2, "first");
  },
};

/**
 * Fails unless the two values are structurally equal, or two numbers differ by at most `delta`. As in JUnit 4, an
 * optional message comes first, and the expected value comes before the actual one.
 * @example
 * assertEquals([1, 2], "1,2".split(",").map(Number));
 * assertEquals("the sum", 0.3, 0.1 + 0.2, 1e-9);
 */
export function assertEquals(expected: unknown, actual: unknown): void;
export function assertEquals(message: string, expected: unknown, actual: unknown): void;
export function assertEquals(expected: number, actual: number, delta: number): void;
export function assertEquals(message: string, expected: number, actual: number, delta: number): void;
export function assertEquals(...args: unknown[]): void {
  COMPARISONS.assertEquals(args, IN_JAVASCRIPT);
}

/** Fails if the two values are structurally equal, or two numbers differ by at most `delta`. */
export function assertNotEquals(unexpected: unknown, actual: unknown): void;
export function assertNotEquals(message: string, unexpected: unknown, actual: unknown): void;
export function assertNotEquals(unexpected: number, actual: number, delta: number): void;
export function assertNotEquals(message: string, unexpected: number, actual: number, delta: number): void;
export function assertNotEquals(...args: unknown[]): void {
  COMPARISONS.assertNotEquals(args, IN_JAVASCRIPT);
}

/** Fails unless two arrays or typed arrays hold equal elements in the same order. */
export function assertArrayEquals(expected: Elements, actual: Elements, delta?: number): void;
export function assertArrayEquals(message: string, expected: Elements, actual: Elements, delta?: number): void;
export function assertArrayEquals(...args: unknown[]): void {
  COMPARISONS.assertArrayEquals(args, IN_JAVASCRIPT);
}

/** Fails unless the two are the same object or primitive, as `Object.is` decides. */
export function assertSame(expected: unknown, actual: unknown): void;
export function assertSame(message: string, expected: unknown, actual: unknown): void;
export function assertSame(...args: unknown[]): void {
  COMPARISONS.assertSame(args, IN_JAVASCRIPT);
}

/** Fails if the two are the same object or primitive. */
export function assertNotSame(unexpected: unknown, actual: unknown): void;
export function assertNotSame(message: string, unexpected: unknown, actual: unknown): void;
export function assertNotSame(...args: unknown[]): void {
  COMPARISONS.assertNotSame(args, IN_JAVASCRIPT);
}

/** Fails unless the condition is `true`. A value that is merely truthy fails. It narrows types. */
export function assertTrue(condition: false): void;
export function assertTrue(message: string, condition: false): void;
export function assertTrue(condition: boolean | undefined): asserts condition;
export function assertTrue(message: string, condition: boolean | undefined): asserts condition;
export function assertTrue(...args: unknown[]): void {
  const message = takeMessage("assertTrue", args, "condition");
  checkBoolean(args[0], true, message);
}

/** Fails unless the condition is `false`. A value that is merely falsy fails. */
export function assertFalse(condition: boolean | undefined): void;
export function assertFalse(message: string, condition: boolean | undefined): void;
export function assertFalse(...args: unknown[]): void {
  const message = takeMessage("assertFalse", args, "condition");
  checkBoolean(args[0], false, message);
}

/** Fails unless the value is `null` or `undefined`. */
export function assertNull(value: unknown): void;
export function assertNull(message: string, value: unknown): void;
export function assertNull(...args: unknown[]): void {
  const message = takeMessage("assertNull", args, "value");
  checkNull(args[0], message);
}

/** Fails if the value is `null` or `undefined`, and narrows its type. */
export function assertNotNull<T>(value: T): asserts value is NonNullable<T>;
export function assertNotNull<T>(message: string, value: T): asserts value is NonNullable<T>;
export function assertNotNull(...args: unknown[]): void {
  const given = [...args];
  const message = takeMessage("assertNotNull", args, "value");
  checkNotNull(args[0], message);
  warnIfMessageMisplaced("assertNotNull", given, 1, "first");
}

/** Returns the error that `block` throws, and fails if it throws nothing or something that is not a `type`. */
export function assertThrows<E, Result>(type: Class<E>, block: () => Result): Eventual<Result, E>;
export function assertThrows<E, Result>(message: string, type: Class<E>, block: () => Result): Eventual<Result, E>;
export function assertThrows(...args: unknown[]): unknown {
  const message = takeMessage("assertThrows", args, "type", "block");
  return checkThrows("assertThrows(…)", args[0] as Class, args[1] as () => unknown, message);
}
