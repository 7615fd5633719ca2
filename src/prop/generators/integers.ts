import type * as Or from "../../or/mod.ts";
import { domainBetween, fullDomain, type Kind } from "../choices/number-kinds.ts";
import { fromDomain, type Generator, Scalar } from "./generator.ts";

type Plain<T> = T extends bigint ? bigint : number;
type Bound<T> = T extends bigint ? bigint | number : number;

/** The generator of a whole kind, the function for a part of it, and the first again without its brand. */
type Family<T> = readonly [Generator<T>, (from: Bound<T>, to: Bound<T>) => Generator<T>, Generator<Plain<T>>];

function family<T extends number | bigint>(kind: Kind): Family<T> {
  const whole = new Scalar(() => fullDomain(kind));
  const caller = `${kind.charAt(0).toLowerCase()}${kind.slice(1)}sBetween()`;
  const part = (from: Bound<T>, to: Bound<T>) => fromDomain(domainBetween(kind, caller, from, to));
  return [whole, part, whole] as unknown as Family<T>;
}

/** 8-bit signed integers. */
export const [bytes, bytesBetween] = family<number>("Byte");
/** 16-bit signed integers. */
export const [shorts, shortsBetween] = family<number>("Short");

/** 32-bit integers. */
export const [ints, intsBetween] = family<number>("Int");
export const [posInts, posIntsBetween, posIntValues] = family<Or.PosInt>("PosInt");
export const [posZInts, posZIntsBetween, posZIntValues] = family<Or.PosZInt>("PosZInt");
export const [negInts, negIntsBetween, negIntValues] = family<Or.NegInt>("NegInt");
export const [negZInts, negZIntsBetween, negZIntValues] = family<Or.NegZInt>("NegZInt");
export const [nonZeroInts, nonZeroIntsBetween, nonZeroIntValues] = family<Or.NonZeroInt>("NonZeroInt");

/** 64-bit bigints. */
export const [longs, longsBetween] = family<bigint>("Long");
export const [posLongs, posLongsBetween, posLongValues] = family<Or.PosLong>("PosLong");
export const [posZLongs, posZLongsBetween, posZLongValues] = family<Or.PosZLong>("PosZLong");
export const [negLongs, negLongsBetween, negLongValues] = family<Or.NegLong>("NegLong");
export const [negZLongs, negZLongsBetween, negZLongValues] = family<Or.NegZLong>("NegZLong");
export const [nonZeroLongs, nonZeroLongsBetween, nonZeroLongValues] = family<Or.NonZeroLong>("NonZeroLong");

/** 32-bit floats, with NaN and the infinities. */
export const [floats, floatsBetween] = family<number>("Float");
export const [posFloats, posFloatsBetween, posFloatValues] = family<Or.PosFloat>("PosFloat");
export const [posZFloats, posZFloatsBetween, posZFloatValues] = family<Or.PosZFloat>("PosZFloat");
export const [negFloats, negFloatsBetween, negFloatValues] = family<Or.NegFloat>("NegFloat");
export const [negZFloats, negZFloatsBetween, negZFloatValues] = family<Or.NegZFloat>("NegZFloat");
export const [nonZeroFloats, nonZeroFloatsBetween, nonZeroFloatValues] = family<Or.NonZeroFloat>("NonZeroFloat");

/** Doubles, with NaN and the infinities. */
export const [doubles, doublesBetween] = family<number>("Double");
export const [posDoubles, posDoublesBetween, posDoubleValues] = family<Or.PosDouble>("PosDouble");
export const [posZDoubles, posZDoublesBetween, posZDoubleValues] = family<Or.PosZDouble>("PosZDouble");
export const [negDoubles, negDoublesBetween, negDoubleValues] = family<Or.NegDouble>("NegDouble");
export const [negZDoubles, negZDoublesBetween, negZDoubleValues] = family<Or.NegZDouble>("NegZDouble");
export const [nonZeroDoubles, nonZeroDoublesBetween, nonZeroDoubleValues] = family<Or.NonZeroDouble>("NonZeroDouble");

export const [finiteFloats, finiteFloatsBetween, finiteFloatValues] = family<Or.FiniteFloat>("FiniteFloat");
export const [posFiniteFloats, posFiniteFloatsBetween, posFiniteFloatValues] =
  family<Or.PosFiniteFloat>("PosFiniteFloat");
export const [posZFiniteFloats, posZFiniteFloatsBetween, posZFiniteFloatValues] =
  family<Or.PosZFiniteFloat>("PosZFiniteFloat");
export const [negFiniteFloats, negFiniteFloatsBetween, negFiniteFloatValues] =
  family<Or.NegFiniteFloat>("NegFiniteFloat");
export const [negZFiniteFloats, negZFiniteFloatsBetween, negZFiniteFloatValues] =
  family<Or.NegZFiniteFloat>("NegZFiniteFloat");
export const [nonZeroFiniteFloats, nonZeroFiniteFloatsBetween, nonZeroFiniteFloatValues] =
  family<Or.NonZeroFiniteFloat>("NonZeroFiniteFloat");

export const [finiteDoubles, finiteDoublesBetween, finiteDoubleValues] = family<Or.FiniteDouble>("FiniteDouble");
export const [posFiniteDoubles, posFiniteDoublesBetween, posFiniteDoubleValues] =
  family<Or.PosFiniteDouble>("PosFiniteDouble");
export const [posZFiniteDoubles, posZFiniteDoublesBetween, posZFiniteDoubleValues] =
  family<Or.PosZFiniteDouble>("PosZFiniteDouble");
export const [negFiniteDoubles, negFiniteDoublesBetween, negFiniteDoubleValues] =
  family<Or.NegFiniteDouble>("NegFiniteDouble");
export const [negZFiniteDoubles, negZFiniteDoublesBetween, negZFiniteDoubleValues] =
  family<Or.NegZFiniteDouble>("NegZFiniteDouble");
export const [nonZeroFiniteDoubles, nonZeroFiniteDoublesBetween, nonZeroFiniteDoubleValues] =
  family<Or.NonZeroFiniteDouble>("NonZeroFiniteDouble");
