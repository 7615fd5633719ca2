import type * as Or from "../../or/mod.ts";
import type { Generator } from "./generator.ts";
import { type Between, numbersBetween, numbersOf } from "./numbers.ts";

/** Integers from -128 to 127. The edge cases are 0, 1, -1 and both bounds. */
export const bytes: Generator<number> = numbersOf("Byte");
/** The `bytes` in a range, with both bounds. The bounds must be integers from -128 to 127. */
export const bytesBetween: Between<number> = numbersBetween("Byte");

/** Integers from -32768 to 32767. The edge cases are 0, 1, -1 and both bounds. */
export const shorts: Generator<number> = numbersOf("Short");
/** The `shorts` in a range, with both bounds. The bounds must be integers from -32768 to 32767. */
export const shortsBetween: Between<number> = numbersBetween("Short");

/**
 * Integers from -2^31 to 2^31 - 1. The edge cases are 0, 1, -1 and both bounds.
 * @example
 * check(ints, (n) => n === (n | 0));
 */
export const ints: Generator<number> = numbersOf("Int");
/**
 * The `ints` in a range, with both bounds. The bounds must be integers from -2^31 to 2^31 - 1.
 * @example
 * check(intsBetween(1, 6), (die) => die >= 1 && die <= 6);
 */
export const intsBetween: Between<number> = numbersBetween("Int");

/**
 * Integers from 1 to 2^31 - 1, typed as `PosInt`. The edge cases are both bounds.
 * @example
 * import type { PosInt } from "specular/or";
 *
 * const pageCount = (rows: PosInt) => Math.ceil(rows / 20);
 * check(posInts, (rows) => pageCount(rows) >= 1);
 */
export const posInts: Generator<Or.PosInt> = numbersOf("PosInt");
/** The `posInts` in a range, with both bounds. The bounds must be integers from 1 to 2^31 - 1. */
export const posIntsBetween: Between<Or.PosInt> = numbersBetween("PosInt");
/**
 * Integers from 1 to 2^31 - 1. They are the same as `posInts`, but typed as `number`.
 * @example
 * check(lists(posIntValues), (prices) => prices.reduce((sum, price) => sum + price, 0) >= prices.length);
 */
export const posIntValues: Generator<number> = posInts;

/** Integers from 0 to 2^31 - 1, typed as `PosZInt`. The edge cases are 1 and both bounds. */
export const posZInts: Generator<Or.PosZInt> = numbersOf("PosZInt");
/** The `posZInts` in a range, with both bounds. The bounds must be integers from 0 to 2^31 - 1. */
export const posZIntsBetween: Between<Or.PosZInt> = numbersBetween("PosZInt");
/** Integers from 0 to 2^31 - 1. They are the same as `posZInts`, but typed as `number`. */
export const posZIntValues: Generator<number> = posZInts;

/** Integers from -2^31 to -1, typed as `NegInt`. The edge cases are both bounds. */
export const negInts: Generator<Or.NegInt> = numbersOf("NegInt");
/** The `negInts` in a range, with both bounds. The bounds must be integers from -2^31 to -1. */
export const negIntsBetween: Between<Or.NegInt> = numbersBetween("NegInt");
/** Integers from -2^31 to -1. They are the same as `negInts`, but typed as `number`. */
export const negIntValues: Generator<number> = negInts;

/** Integers from -2^31 to 0, typed as `NegZInt`. The edge cases are -1 and both bounds. */
export const negZInts: Generator<Or.NegZInt> = numbersOf("NegZInt");
/** The `negZInts` in a range, with both bounds. The bounds must be integers from -2^31 to 0. */
export const negZIntsBetween: Between<Or.NegZInt> = numbersBetween("NegZInt");
/** Integers from -2^31 to 0. They are the same as `negZInts`, but typed as `number`. */
export const negZIntValues: Generator<number> = negZInts;

/** Integers from -2^31 to 2^31 - 1 except 0, typed as `NonZeroInt`. The edge cases are 1, -1 and both bounds. */
export const nonZeroInts: Generator<Or.NonZeroInt> = numbersOf("NonZeroInt");
/** The `nonZeroInts` in a range, with both bounds. The bounds must be integers from -2^31 to 2^31 - 1 except 0. */
export const nonZeroIntsBetween: Between<Or.NonZeroInt> = numbersBetween("NonZeroInt");
/** Integers from -2^31 to 2^31 - 1 except 0. They are the same as `nonZeroInts`, but typed as `number`. */
export const nonZeroIntValues: Generator<number> = nonZeroInts;

/**
 * Bigints from -2^63 to 2^63 - 1. The edge cases are 0, 1, -1, 2^53 + 1 and both bounds.
 * @example
 * check(longs, (n) => BigInt.asIntN(64, n) === n);
 */
export const longs: Generator<bigint> = numbersOf("Long");
/**
 * The `longs` in a range, with both bounds. The bounds must be bigints from -2^63 to 2^63 - 1.
 * @example
 * check(longsBetween(0n, 10n ** 12n), (cents) => cents / 100n <= cents);
 */
export const longsBetween: Between<bigint> = numbersBetween("Long");

/** Bigints from 1 to 2^63 - 1, typed as `PosLong`. The edge cases are 2^53 + 1 and both bounds. */
export const posLongs: Generator<Or.PosLong> = numbersOf("PosLong");
/** The `posLongs` in a range, with both bounds. The bounds must be bigints from 1 to 2^63 - 1. */
export const posLongsBetween: Between<Or.PosLong> = numbersBetween("PosLong");
/** Bigints from 1 to 2^63 - 1. They are the same as `posLongs`, but typed as `bigint`. */
export const posLongValues: Generator<bigint> = posLongs;

/** Bigints from 0 to 2^63 - 1, typed as `PosZLong`. The edge cases are 1, 2^53 + 1 and both bounds. */
export const posZLongs: Generator<Or.PosZLong> = numbersOf("PosZLong");
/** The `posZLongs` in a range, with both bounds. The bounds must be bigints from 0 to 2^63 - 1. */
export const posZLongsBetween: Between<Or.PosZLong> = numbersBetween("PosZLong");
/** Bigints from 0 to 2^63 - 1. They are the same as `posZLongs`, but typed as `bigint`. */
export const posZLongValues: Generator<bigint> = posZLongs;

/** Bigints from -2^63 to -1, typed as `NegLong`. The edge cases are both bounds. */
export const negLongs: Generator<Or.NegLong> = numbersOf("NegLong");
/** The `negLongs` in a range, with both bounds. The bounds must be bigints from -2^63 to -1. */
export const negLongsBetween: Between<Or.NegLong> = numbersBetween("NegLong");
/** Bigints from -2^63 to -1. They are the same as `negLongs`, but typed as `bigint`. */
export const negLongValues: Generator<bigint> = negLongs;

/** Bigints from -2^63 to 0, typed as `NegZLong`. The edge cases are -1 and both bounds. */
export const negZLongs: Generator<Or.NegZLong> = numbersOf("NegZLong");
/** The `negZLongs` in a range, with both bounds. The bounds must be bigints from -2^63 to 0. */
export const negZLongsBetween: Between<Or.NegZLong> = numbersBetween("NegZLong");
/** Bigints from -2^63 to 0. They are the same as `negZLongs`, but typed as `bigint`. */
export const negZLongValues: Generator<bigint> = negZLongs;

/**
 * Bigints from -2^63 to 2^63 - 1 except 0, typed as `NonZeroLong`. The edge cases are 1, -1, 2^53 + 1 and both bounds.
 */
export const nonZeroLongs: Generator<Or.NonZeroLong> = numbersOf("NonZeroLong");
/** The `nonZeroLongs` in a range, with both bounds. The bounds must be bigints from -2^63 to 2^63 - 1 except 0. */
export const nonZeroLongsBetween: Between<Or.NonZeroLong> = numbersBetween("NonZeroLong");
/** Bigints from -2^63 to 2^63 - 1 except 0. They are the same as `nonZeroLongs`, but typed as `bigint`. */
export const nonZeroLongValues: Generator<bigint> = nonZeroLongs;
