import type { Prng } from "../../util/prng.ts";

const WORD = 2 ** 32;
const LOW_PART = 2 ** 26;
const INFINITY_WORD = 0x7ff00000;
const scratch = new DataView(new ArrayBuffer(8));

/** A safe integer from `min` to `max`, each as likely as the next. */
export function uniformInteger(prng: Prng, min: number, max: number): number {
  const count = max - min + 1;
  if (count <= WORD) {
    const share = Math.floor(WORD / count);
    for (;;) {
      const offset = Math.floor((prng.int() >>> 0) / share);
      if (offset < count) return min + offset;
    }
  }
  for (;;) {
    const high = uniformInteger(prng, Math.floor(min / LOW_PART), Math.floor(max / LOW_PART));
    const value = high * LOW_PART + prng.bits(26);
    if (value >= min && value <= max) return value;
  }
}

/** A bigint from `min` to `max`, each as likely as the next. The range may hold at most 2^64 values. */
export function uniformLong(prng: Prng, min: bigint, max: bigint): bigint {
  const count = max - min + 1n;
  const share = (1n << 64n) / count;
  for (;;) {
    const offset = BigInt.asUintN(64, prng.long()) / share;
    if (offset < count) return min + offset;
  }
}

/** A point on the line between two finite numbers. Weighting the ends avoids overflow in their difference. */
export function uniformOnLine(prng: Prng, min: number, max: number): number {
  const fraction = prng.fraction();
  return min * (1 - fraction) + max * fraction;
}

/** A float of any bit pattern, which may be NaN. */
export function anyFloating(prng: Prng, single: boolean): number {
  scratch.setInt32(0, prng.int());
  if (single) return scratch.getFloat32(0);
  scratch.setInt32(4, prng.int());
  return scratch.getFloat64(0);
}

/**
 * A bit pattern between those of `min` and `max`, which makes every exponent equally likely. A double may lie
 * just outside, because only its first 32 bits are bounded.
 */
export function uniformInBits(prng: Prng, min: number, max: number, single: boolean): number {
  const position = uniformInteger(prng, positionOf(min, single), positionOf(max, single));
  scratch.setInt32(0, position < 0 ? ~position | (1 << 31) : position);
  if (single) return scratch.getFloat32(0);
  // Any further bit would turn an infinity into NaN.
  scratch.setInt32(4, (scratch.getInt32(0) & INFINITY_WORD) === INFINITY_WORD ? 0 : prng.int());
  return scratch.getFloat64(0);
}

/** A number's first 32 bits, recoded so that they sort as the numbers do. */
function positionOf(value: number, single: boolean): number {
  if (single) scratch.setFloat32(0, value);
  else scratch.setFloat64(0, value);
  const word = scratch.getInt32(0);
  return word < 0 ? ~(word & 0x7fffffff) : word;
}
