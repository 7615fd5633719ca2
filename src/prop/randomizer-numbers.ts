import type * as Or from "../or/mod.ts";

/** A value, and the randomizer to use next. */
export type Next<T, R> = [value: T, next: R];

/**
 * The methods that a randomizer `R` has for each kind of number. They are written out, because editors show no comment
 * for a member of a mapped type.
 */
export interface NumberMethods<R> {
  /** An integer from -128 to 127. */
  nextByte(): Next<number, R>;
  /** An 8-bit integer between two bounds, which are included and may come in either order. */
  chooseByte(from: number, to: number): Next<number, R>;
  /** An integer from -32768 to 32767. */
  nextShort(): Next<number, R>;
  /** A 16-bit integer between two bounds, which are included and may come in either order. */
  chooseShort(from: number, to: number): Next<number, R>;
  /** An integer from -2^31 to 2^31 - 1. Java's `Random` gives the same one. */
  nextInt(): Next<number, R>;
  /** A 32-bit integer between two bounds, which are included and may come in either order. */
  chooseInt(from: number, to: number): Next<number, R>;
  /** An integer from 1 to 2^31 - 1. */
  nextPosInt(): Next<Or.PosInt, R>;
  /** A `PosInt` between two bounds, which are included and may come in either order. */
  choosePosInt(from: number, to: number): Next<Or.PosInt, R>;
  /** An integer from 0 to 2^31 - 1. */
  nextPosZInt(): Next<Or.PosZInt, R>;
  /** A `PosZInt` between two bounds, which are included and may come in either order. */
  choosePosZInt(from: number, to: number): Next<Or.PosZInt, R>;
  /** An integer from -2^31 to -1. */
  nextNegInt(): Next<Or.NegInt, R>;
  /** A `NegInt` between two bounds, which are included and may come in either order. */
  chooseNegInt(from: number, to: number): Next<Or.NegInt, R>;
  /** An integer from -2^31 to 0. */
  nextNegZInt(): Next<Or.NegZInt, R>;
  /** A `NegZInt` between two bounds, which are included and may come in either order. */
  chooseNegZInt(from: number, to: number): Next<Or.NegZInt, R>;
  /** An integer from -2^31 to 2^31 - 1 except 0. */
  nextNonZeroInt(): Next<Or.NonZeroInt, R>;
  /** A `NonZeroInt` between two bounds, which are included and may come in either order. */
  chooseNonZeroInt(from: number, to: number): Next<Or.NonZeroInt, R>;
  /** A bigint from -2^63 to 2^63 - 1. Java's `Random` gives the same one. */
  nextLong(): Next<bigint, R>;
  /** A 64-bit bigint between two bounds, which are included and may come in either order. */
  chooseLong(from: bigint | number, to: bigint | number): Next<bigint, R>;
  /** A bigint from 1 to 2^63 - 1. */
  nextPosLong(): Next<Or.PosLong, R>;
  /** A `PosLong` between two bounds, which are included and may come in either order. */
  choosePosLong(from: bigint | number, to: bigint | number): Next<Or.PosLong, R>;
  /** A bigint from 0 to 2^63 - 1. */
  nextPosZLong(): Next<Or.PosZLong, R>;
  /** A `PosZLong` between two bounds, which are included and may come in either order. */
  choosePosZLong(from: bigint | number, to: bigint | number): Next<Or.PosZLong, R>;
  /** A bigint from -2^63 to -1. */
  nextNegLong(): Next<Or.NegLong, R>;
  /** A `NegLong` between two bounds, which are included and may come in either order. */
  chooseNegLong(from: bigint | number, to: bigint | number): Next<Or.NegLong, R>;
  /** A bigint from -2^63 to 0. */
  nextNegZLong(): Next<Or.NegZLong, R>;
  /** A `NegZLong` between two bounds, which are included and may come in either order. */
  chooseNegZLong(from: bigint | number, to: bigint | number): Next<Or.NegZLong, R>;
  /** A bigint from -2^63 to 2^63 - 1 except 0. */
  nextNonZeroLong(): Next<Or.NonZeroLong, R>;
  /** A `NonZeroLong` between two bounds, which are included and may come in either order. */
  chooseNonZeroLong(from: bigint | number, to: bigint | number): Next<Or.NonZeroLong, R>;
  /** A 32-bit float, which may be infinite or NaN. */
  nextFloat(): Next<number, R>;
  /** A 32-bit float between two bounds, which are included and may come in either order. */
  chooseFloat(from: number, to: number): Next<number, R>;
  /** A 32-bit float above 0. It may be infinite. */
  nextPosFloat(): Next<Or.PosFloat, R>;
  /** A `PosFloat` between two bounds, which are included and may come in either order. */
  choosePosFloat(from: number, to: number): Next<Or.PosFloat, R>;
  /** A 32-bit float of 0 or more. It may be infinite. */
  nextPosZFloat(): Next<Or.PosZFloat, R>;
  /** A `PosZFloat` between two bounds, which are included and may come in either order. */
  choosePosZFloat(from: number, to: number): Next<Or.PosZFloat, R>;
  /** A 32-bit float below 0. It may be infinite. */
  nextNegFloat(): Next<Or.NegFloat, R>;
  /** A `NegFloat` between two bounds, which are included and may come in either order. */
  chooseNegFloat(from: number, to: number): Next<Or.NegFloat, R>;
  /** A 32-bit float of 0 or less. It may be infinite. */
  nextNegZFloat(): Next<Or.NegZFloat, R>;
  /** A `NegZFloat` between two bounds, which are included and may come in either order. */
  chooseNegZFloat(from: number, to: number): Next<Or.NegZFloat, R>;
  /** A 32-bit float other than 0. It may be infinite. */
  nextNonZeroFloat(): Next<Or.NonZeroFloat, R>;
  /** A `NonZeroFloat` between two bounds, which are included and may come in either order. */
  chooseNonZeroFloat(from: number, to: number): Next<Or.NonZeroFloat, R>;
  /** A 64-bit float, which may be infinite or NaN. */
  nextDouble(): Next<number, R>;
  /** A 64-bit float between two bounds, which are included and may come in either order. */
  chooseDouble(from: number, to: number): Next<number, R>;
  /** A 64-bit float above 0. It may be infinite. */
  nextPosDouble(): Next<Or.PosDouble, R>;
  /** A `PosDouble` between two bounds, which are included and may come in either order. */
  choosePosDouble(from: number, to: number): Next<Or.PosDouble, R>;
  /** A 64-bit float of 0 or more. It may be infinite. */
  nextPosZDouble(): Next<Or.PosZDouble, R>;
  /** A `PosZDouble` between two bounds, which are included and may come in either order. */
  choosePosZDouble(from: number, to: number): Next<Or.PosZDouble, R>;
  /** A 64-bit float below 0. It may be infinite. */
  nextNegDouble(): Next<Or.NegDouble, R>;
  /** A `NegDouble` between two bounds, which are included and may come in either order. */
  chooseNegDouble(from: number, to: number): Next<Or.NegDouble, R>;
  /** A 64-bit float of 0 or less. It may be infinite. */
  nextNegZDouble(): Next<Or.NegZDouble, R>;
  /** A `NegZDouble` between two bounds, which are included and may come in either order. */
  chooseNegZDouble(from: number, to: number): Next<Or.NegZDouble, R>;
  /** A 64-bit float other than 0. It may be infinite. */
  nextNonZeroDouble(): Next<Or.NonZeroDouble, R>;
  /** A `NonZeroDouble` between two bounds, which are included and may come in either order. */
  chooseNonZeroDouble(from: number, to: number): Next<Or.NonZeroDouble, R>;
  /** A finite 32-bit float. */
  nextFiniteFloat(): Next<Or.FiniteFloat, R>;
  /** A `FiniteFloat` between two bounds, which are included and may come in either order. */
  chooseFiniteFloat(from: number, to: number): Next<Or.FiniteFloat, R>;
  /** A finite 32-bit float above 0. */
  nextPosFiniteFloat(): Next<Or.PosFiniteFloat, R>;
  /** A `PosFiniteFloat` between two bounds, which are included and may come in either order. */
  choosePosFiniteFloat(from: number, to: number): Next<Or.PosFiniteFloat, R>;
  /** A finite 32-bit float of 0 or more. */
  nextPosZFiniteFloat(): Next<Or.PosZFiniteFloat, R>;
  /** A `PosZFiniteFloat` between two bounds, which are included and may come in either order. */
  choosePosZFiniteFloat(from: number, to: number): Next<Or.PosZFiniteFloat, R>;
  /** A finite 32-bit float below 0. */
  nextNegFiniteFloat(): Next<Or.NegFiniteFloat, R>;
  /** A `NegFiniteFloat` between two bounds, which are included and may come in either order. */
  chooseNegFiniteFloat(from: number, to: number): Next<Or.NegFiniteFloat, R>;
  /** A finite 32-bit float of 0 or less. */
  nextNegZFiniteFloat(): Next<Or.NegZFiniteFloat, R>;
  /** A `NegZFiniteFloat` between two bounds, which are included and may come in either order. */
  chooseNegZFiniteFloat(from: number, to: number): Next<Or.NegZFiniteFloat, R>;
  /** A finite 32-bit float other than 0. */
  nextNonZeroFiniteFloat(): Next<Or.NonZeroFiniteFloat, R>;
  /** A `NonZeroFiniteFloat` between two bounds, which are included and may come in either order. */
  chooseNonZeroFiniteFloat(from: number, to: number): Next<Or.NonZeroFiniteFloat, R>;
  /** A finite 64-bit float. */
  nextFiniteDouble(): Next<Or.FiniteDouble, R>;
  /** A `FiniteDouble` between two bounds, which are included and may come in either order. */
  chooseFiniteDouble(from: number, to: number): Next<Or.FiniteDouble, R>;
  /** A finite 64-bit float above 0. */
  nextPosFiniteDouble(): Next<Or.PosFiniteDouble, R>;
  /** A `PosFiniteDouble` between two bounds, which are included and may come in either order. */
  choosePosFiniteDouble(from: number, to: number): Next<Or.PosFiniteDouble, R>;
  /** A finite 64-bit float of 0 or more. */
  nextPosZFiniteDouble(): Next<Or.PosZFiniteDouble, R>;
  /** A `PosZFiniteDouble` between two bounds, which are included and may come in either order. */
  choosePosZFiniteDouble(from: number, to: number): Next<Or.PosZFiniteDouble, R>;
  /** A finite 64-bit float below 0. */
  nextNegFiniteDouble(): Next<Or.NegFiniteDouble, R>;
  /** A `NegFiniteDouble` between two bounds, which are included and may come in either order. */
  chooseNegFiniteDouble(from: number, to: number): Next<Or.NegFiniteDouble, R>;
  /** A finite 64-bit float of 0 or less. */
  nextNegZFiniteDouble(): Next<Or.NegZFiniteDouble, R>;
  /** A `NegZFiniteDouble` between two bounds, which are included and may come in either order. */
  chooseNegZFiniteDouble(from: number, to: number): Next<Or.NegZFiniteDouble, R>;
  /** A finite 64-bit float other than 0. */
  nextNonZeroFiniteDouble(): Next<Or.NonZeroFiniteDouble, R>;
  /** A `NonZeroFiniteDouble` between two bounds, which are included and may come in either order. */
  chooseNonZeroFiniteDouble(from: number, to: number): Next<Or.NonZeroFiniteDouble, R>;
}
