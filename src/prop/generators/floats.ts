import type * as Or from "../../or/mod.ts";
import type { Generator } from "./generator.ts";
import { type Between, numbersBetween, numbersOf } from "./numbers.ts";

/**
 * 32-bit floats of every value. The edge cases are ±0, ±1, ±1.4e-45, ±3.4e38, ±Infinity and NaN.
 * @example
 * check(floats, (x) => Object.is(Math.fround(x), x));
 */
export const floats: Generator<number> = numbersOf("Float");
/** The `floats` in a range, with both bounds. The bounds may be infinite, and NaN never occurs. */
export const floatsBetween: Between<number> = numbersBetween("Float");

/** 32-bit floats above 0, typed as `PosFloat`. The edge cases are 1, 1.4e-45, 3.4e38 and Infinity. */
export const posFloats: Generator<Or.PosFloat> = numbersOf("PosFloat");
/** The `posFloats` in a range, with both bounds. The bounds must be numbers above 0. */
export const posFloatsBetween: Between<Or.PosFloat> = numbersBetween("PosFloat");
/** 32-bit floats above 0. They are the same as `posFloats`, but typed as `number`. */
export const posFloatValues: Generator<number> = posFloats;

/** 32-bit floats of 0 or more, typed as `PosZFloat`. The edge cases are 0, 1, 1.4e-45, 3.4e38 and Infinity. */
export const posZFloats: Generator<Or.PosZFloat> = numbersOf("PosZFloat");
/** The `posZFloats` in a range, with both bounds. The bounds must be numbers of 0 or more. */
export const posZFloatsBetween: Between<Or.PosZFloat> = numbersBetween("PosZFloat");
/** 32-bit floats of 0 or more. They are the same as `posZFloats`, but typed as `number`. */
export const posZFloatValues: Generator<number> = posZFloats;

/** 32-bit floats below 0, typed as `NegFloat`. The edge cases are -1, -1.4e-45, -3.4e38 and -Infinity. */
export const negFloats: Generator<Or.NegFloat> = numbersOf("NegFloat");
/** The `negFloats` in a range, with both bounds. The bounds must be numbers below 0. */
export const negFloatsBetween: Between<Or.NegFloat> = numbersBetween("NegFloat");
/** 32-bit floats below 0. They are the same as `negFloats`, but typed as `number`. */
export const negFloatValues: Generator<number> = negFloats;

/** 32-bit floats of 0 or less, typed as `NegZFloat`. The edge cases are ±0, -1, -1.4e-45, -3.4e38 and -Infinity. */
export const negZFloats: Generator<Or.NegZFloat> = numbersOf("NegZFloat");
/** The `negZFloats` in a range, with both bounds. The bounds must be numbers of 0 or less. */
export const negZFloatsBetween: Between<Or.NegZFloat> = numbersBetween("NegZFloat");
/** 32-bit floats of 0 or less. They are the same as `negZFloats`, but typed as `number`. */
export const negZFloatValues: Generator<number> = negZFloats;

/** 32-bit floats other than 0, typed as `NonZeroFloat`. The edge cases are ±1, ±1.4e-45, ±3.4e38 and ±Infinity. */
export const nonZeroFloats: Generator<Or.NonZeroFloat> = numbersOf("NonZeroFloat");
/** The `nonZeroFloats` in a range, with both bounds. The bounds must be numbers other than 0. */
export const nonZeroFloatsBetween: Between<Or.NonZeroFloat> = numbersBetween("NonZeroFloat");
/** 32-bit floats other than 0. They are the same as `nonZeroFloats`, but typed as `number`. */
export const nonZeroFloatValues: Generator<number> = nonZeroFloats;

/**
 * 64-bit floats of every value. The edge cases are ±0, ±1, ±MIN_VALUE, ±MAX_VALUE, ±Infinity and NaN.
 * @example
 * check(doubles, (x) => Number.isNaN(x) || Math.abs(x) >= 0);
 */
export const doubles: Generator<number> = numbersOf("Double");
/**
 * The `doubles` in a range, with both bounds. The bounds may be infinite, and NaN never occurs.
 * @example
 * check(doublesBetween(0, 1), (x) => x * x <= x);
 */
export const doublesBetween: Between<number> = numbersBetween("Double");

/** 64-bit floats above 0, typed as `PosDouble`. The edge cases are 1, MIN_VALUE, MAX_VALUE and Infinity. */
export const posDoubles: Generator<Or.PosDouble> = numbersOf("PosDouble");
/** The `posDoubles` in a range, with both bounds. The bounds must be numbers above 0. */
export const posDoublesBetween: Between<Or.PosDouble> = numbersBetween("PosDouble");
/** 64-bit floats above 0. They are the same as `posDoubles`, but typed as `number`. */
export const posDoubleValues: Generator<number> = posDoubles;

/** 64-bit floats of 0 or more, typed as `PosZDouble`. The edge cases are 0, 1, MIN_VALUE, MAX_VALUE and Infinity. */
export const posZDoubles: Generator<Or.PosZDouble> = numbersOf("PosZDouble");
/** The `posZDoubles` in a range, with both bounds. The bounds must be numbers of 0 or more. */
export const posZDoublesBetween: Between<Or.PosZDouble> = numbersBetween("PosZDouble");
/** 64-bit floats of 0 or more. They are the same as `posZDoubles`, but typed as `number`. */
export const posZDoubleValues: Generator<number> = posZDoubles;

/** 64-bit floats below 0, typed as `NegDouble`. The edge cases are -1, -MIN_VALUE, -MAX_VALUE and -Infinity. */
export const negDoubles: Generator<Or.NegDouble> = numbersOf("NegDouble");
/** The `negDoubles` in a range, with both bounds. The bounds must be numbers below 0. */
export const negDoublesBetween: Between<Or.NegDouble> = numbersBetween("NegDouble");
/** 64-bit floats below 0. They are the same as `negDoubles`, but typed as `number`. */
export const negDoubleValues: Generator<number> = negDoubles;

/** 64-bit floats of 0 or less, typed as `NegZDouble`. The edge cases are ±0, -1, -MIN_VALUE, -MAX_VALUE and -Infinity. */
export const negZDoubles: Generator<Or.NegZDouble> = numbersOf("NegZDouble");
/** The `negZDoubles` in a range, with both bounds. The bounds must be numbers of 0 or less. */
export const negZDoublesBetween: Between<Or.NegZDouble> = numbersBetween("NegZDouble");
/** 64-bit floats of 0 or less. They are the same as `negZDoubles`, but typed as `number`. */
export const negZDoubleValues: Generator<number> = negZDoubles;

/** 64-bit floats other than 0, typed as `NonZeroDouble`. The edge cases are ±1, ±MIN_VALUE, ±MAX_VALUE and ±Infinity. */
export const nonZeroDoubles: Generator<Or.NonZeroDouble> = numbersOf("NonZeroDouble");
/** The `nonZeroDoubles` in a range, with both bounds. The bounds must be numbers other than 0. */
export const nonZeroDoublesBetween: Between<Or.NonZeroDouble> = numbersBetween("NonZeroDouble");
/** 64-bit floats other than 0. They are the same as `nonZeroDoubles`, but typed as `number`. */
export const nonZeroDoubleValues: Generator<number> = nonZeroDoubles;

/** Finite 32-bit floats, typed as `FiniteFloat`. The edge cases are ±0, ±1, ±1.4e-45 and ±3.4e38. */
export const finiteFloats: Generator<Or.FiniteFloat> = numbersOf("FiniteFloat");
/** The `finiteFloats` in a range, with both bounds. The bounds must be finite numbers. */
export const finiteFloatsBetween: Between<Or.FiniteFloat> = numbersBetween("FiniteFloat");
/** Finite 32-bit floats. They are the same as `finiteFloats`, but typed as `number`. */
export const finiteFloatValues: Generator<number> = finiteFloats;

/** Finite 32-bit floats above 0, typed as `PosFiniteFloat`. The edge cases are 1, 1.4e-45 and 3.4e38. */
export const posFiniteFloats: Generator<Or.PosFiniteFloat> = numbersOf("PosFiniteFloat");
/** The `posFiniteFloats` in a range, with both bounds. The bounds must be finite numbers above 0. */
export const posFiniteFloatsBetween: Between<Or.PosFiniteFloat> = numbersBetween("PosFiniteFloat");
/** Finite 32-bit floats above 0. They are the same as `posFiniteFloats`, but typed as `number`. */
export const posFiniteFloatValues: Generator<number> = posFiniteFloats;

/** Finite 32-bit floats of 0 or more, typed as `PosZFiniteFloat`. The edge cases are 0, 1, 1.4e-45 and 3.4e38. */
export const posZFiniteFloats: Generator<Or.PosZFiniteFloat> = numbersOf("PosZFiniteFloat");
/** The `posZFiniteFloats` in a range, with both bounds. The bounds must be finite numbers of 0 or more. */
export const posZFiniteFloatsBetween: Between<Or.PosZFiniteFloat> = numbersBetween("PosZFiniteFloat");
/** Finite 32-bit floats of 0 or more. They are the same as `posZFiniteFloats`, but typed as `number`. */
export const posZFiniteFloatValues: Generator<number> = posZFiniteFloats;

/** Finite 32-bit floats below 0, typed as `NegFiniteFloat`. The edge cases are -1, -1.4e-45 and -3.4e38. */
export const negFiniteFloats: Generator<Or.NegFiniteFloat> = numbersOf("NegFiniteFloat");
/** The `negFiniteFloats` in a range, with both bounds. The bounds must be finite numbers below 0. */
export const negFiniteFloatsBetween: Between<Or.NegFiniteFloat> = numbersBetween("NegFiniteFloat");
/** Finite 32-bit floats below 0. They are the same as `negFiniteFloats`, but typed as `number`. */
export const negFiniteFloatValues: Generator<number> = negFiniteFloats;

/** Finite 32-bit floats of 0 or less, typed as `NegZFiniteFloat`. The edge cases are ±0, -1, -1.4e-45 and -3.4e38. */
export const negZFiniteFloats: Generator<Or.NegZFiniteFloat> = numbersOf("NegZFiniteFloat");
/** The `negZFiniteFloats` in a range, with both bounds. The bounds must be finite numbers of 0 or less. */
export const negZFiniteFloatsBetween: Between<Or.NegZFiniteFloat> = numbersBetween("NegZFiniteFloat");
/** Finite 32-bit floats of 0 or less. They are the same as `negZFiniteFloats`, but typed as `number`. */
export const negZFiniteFloatValues: Generator<number> = negZFiniteFloats;

/** Finite 32-bit floats other than 0, typed as `NonZeroFiniteFloat`. The edge cases are ±1, ±1.4e-45 and ±3.4e38. */
export const nonZeroFiniteFloats: Generator<Or.NonZeroFiniteFloat> = numbersOf("NonZeroFiniteFloat");
/** The `nonZeroFiniteFloats` in a range, with both bounds. The bounds must be finite numbers other than 0. */
export const nonZeroFiniteFloatsBetween: Between<Or.NonZeroFiniteFloat> = numbersBetween("NonZeroFiniteFloat");
/** Finite 32-bit floats other than 0. They are the same as `nonZeroFiniteFloats`, but typed as `number`. */
export const nonZeroFiniteFloatValues: Generator<number> = nonZeroFiniteFloats;

/**
 * Finite 64-bit floats, typed as `FiniteDouble`. The edge cases are ±0, ±1, ±MIN_VALUE and ±MAX_VALUE.
 * @example
 * check(finiteDoubles, (x) => JSON.parse(JSON.stringify(x)) === x);
 */
export const finiteDoubles: Generator<Or.FiniteDouble> = numbersOf("FiniteDouble");
/** The `finiteDoubles` in a range, with both bounds. The bounds must be finite numbers. */
export const finiteDoublesBetween: Between<Or.FiniteDouble> = numbersBetween("FiniteDouble");
/** Finite 64-bit floats. They are the same as `finiteDoubles`, but typed as `number`. */
export const finiteDoubleValues: Generator<number> = finiteDoubles;

/** Finite 64-bit floats above 0, typed as `PosFiniteDouble`. The edge cases are 1, MIN_VALUE and MAX_VALUE. */
export const posFiniteDoubles: Generator<Or.PosFiniteDouble> = numbersOf("PosFiniteDouble");
/** The `posFiniteDoubles` in a range, with both bounds. The bounds must be finite numbers above 0. */
export const posFiniteDoublesBetween: Between<Or.PosFiniteDouble> = numbersBetween("PosFiniteDouble");
/** Finite 64-bit floats above 0. They are the same as `posFiniteDoubles`, but typed as `number`. */
export const posFiniteDoubleValues: Generator<number> = posFiniteDoubles;

/** Finite 64-bit floats of 0 or more, typed as `PosZFiniteDouble`. The edge cases are 0, 1, MIN_VALUE and MAX_VALUE. */
export const posZFiniteDoubles: Generator<Or.PosZFiniteDouble> = numbersOf("PosZFiniteDouble");
/** The `posZFiniteDoubles` in a range, with both bounds. The bounds must be finite numbers of 0 or more. */
export const posZFiniteDoublesBetween: Between<Or.PosZFiniteDouble> = numbersBetween("PosZFiniteDouble");
/** Finite 64-bit floats of 0 or more. They are the same as `posZFiniteDoubles`, but typed as `number`. */
export const posZFiniteDoubleValues: Generator<number> = posZFiniteDoubles;

/** Finite 64-bit floats below 0, typed as `NegFiniteDouble`. The edge cases are -1, -MIN_VALUE and -MAX_VALUE. */
export const negFiniteDoubles: Generator<Or.NegFiniteDouble> = numbersOf("NegFiniteDouble");
/** The `negFiniteDoubles` in a range, with both bounds. The bounds must be finite numbers below 0. */
export const negFiniteDoublesBetween: Between<Or.NegFiniteDouble> = numbersBetween("NegFiniteDouble");
/** Finite 64-bit floats below 0. They are the same as `negFiniteDoubles`, but typed as `number`. */
export const negFiniteDoubleValues: Generator<number> = negFiniteDoubles;

/** Finite 64-bit floats of 0 or less, typed as `NegZFiniteDouble`. The edge cases are ±0, -1, -MIN_VALUE and -MAX_VALUE. */
export const negZFiniteDoubles: Generator<Or.NegZFiniteDouble> = numbersOf("NegZFiniteDouble");
/** The `negZFiniteDoubles` in a range, with both bounds. The bounds must be finite numbers of 0 or less. */
export const negZFiniteDoublesBetween: Between<Or.NegZFiniteDouble> = numbersBetween("NegZFiniteDouble");
/** Finite 64-bit floats of 0 or less. They are the same as `negZFiniteDoubles`, but typed as `number`. */
export const negZFiniteDoubleValues: Generator<number> = negZFiniteDoubles;

/** Finite 64-bit floats other than 0, typed as `NonZeroFiniteDouble`. The edge cases are ±1, ±MIN_VALUE and ±MAX_VALUE. */
export const nonZeroFiniteDoubles: Generator<Or.NonZeroFiniteDouble> = numbersOf("NonZeroFiniteDouble");
/** The `nonZeroFiniteDoubles` in a range, with both bounds. The bounds must be finite numbers other than 0. */
export const nonZeroFiniteDoublesBetween: Between<Or.NonZeroFiniteDouble> = numbersBetween("NonZeroFiniteDouble");
/** Finite 64-bit floats other than 0. They are the same as `nonZeroFiniteDoubles`, but typed as `number`. */
export const nonZeroFiniteDoubleValues: Generator<number> = nonZeroFiniteDoubles;
