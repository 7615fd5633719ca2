import type { Prng } from "../../util/prng.ts";
import { uniformInteger, uniformLong } from "../random/uniform.ts";
import { clamp, type Domain, type Family, membersAmong, type Numeric, type Range } from "./domain.ts";

/** Uniform draws cover a range this narrow. In a wider range they would seldom be near zero. */
const NARROW = 256;
const WIDE = 2 ** 30;
/** Of 256 rolls, this many give an edge case or a value next to the simplest. */
const SPECIAL_ROLLS = 10;
const ALL_BITS = 64;

/** For each roll, how many bits a value's distance from the simplest may have. A table saves a branch in each draw. */
function bitLimits(smallRolls: number, longest: number): Uint8Array {
  return new Uint8Array(256).map((_, roll) => {
    const rank = roll - SPECIAL_ROLLS;
    if (rank < 0 || rank >= smallRolls) return ALL_BITS;
    return 2 + ((rank >> 1) % (rank % 2 === 0 ? 7 : longest));
  });
}

const BIT_LIMITS = { medium: bitLimits(24, 12), wide: bitLimits(112, 29), long: bitLimits(124, 62) };
/** The factor that takes some bits off a number, at the index of their count plus `ALL_BITS`. */
const SCALES = new Float64Array(2 * ALL_BITS).map((_, index) => Math.min(1, 2 ** (ALL_BITS - index)));

function special<N extends Numeric>(domain: Domain<N>, prng: Prng): N {
  const { simplest } = domain;
  const offset = prng.below(21) - 10;
  if (prng.bits(1) === 0) return prng.oneOf(domain.edges);
  return domain.nearest(typeof simplest === "bigint" ? simplest + BigInt(offset) : Number(simplest) + offset);
}

/** A range of safe integers. */
export class IntegerDomain implements Domain<number> {
  readonly family: Family;
  readonly isWhole = true;
  readonly min: number;
  readonly max: number;
  readonly simplest: number;
  private readonly nonZero: boolean;
  private readonly bitLimits: Uint8Array | undefined;
  private readonly bits: number;
  private cachedEdges: readonly number[] | undefined;

  constructor({ min, max, nonZero = false }: Range<number>, family: Family = "number") {
    this.family = family;
    // Adding zero turns -0 into 0.
    this.min = min + 0;
    this.max = max + 0;
    this.nonZero = nonZero;
    this.simplest = this.nearest(0);
    const width = max - min;
    this.bitLimits = width <= NARROW ? undefined : width < WIDE ? BIT_LIMITS.medium : BIT_LIMITS.wide;
    const reach = Math.max(max - this.simplest, this.simplest - min);
    this.bits = reach < 2 ** 32 ? 32 - Math.clz32(reach) : 64 - Math.clz32(reach / 2 ** 32);
  }

  get edges(): readonly number[] {
    this.cachedEdges ??= membersAmong(this, [this.simplest, 1, -1, this.min, this.max]);
    return this.cachedEdges;
  }

  nearest(value: Numeric): number {
    const fitted = clamp(Math.trunc(Number(value)) || 0, this.min, this.max);
    return fitted === 0 && this.nonZero ? 1 : fitted;
  }

  uniform(prng: Prng): number {
    for (;;) {
      const value = uniformInteger(prng, this.min, this.max);
      if (value !== 0 || !this.nonZero) return value;
    }
  }

  typical(prng: Prng): number {
    const { min, max, simplest, bitLimits } = this;
    let value = max - min < 2 ** 32 ? min + prng.below(max - min + 1) : this.uniform(prng);
    if (bitLimits) {
      const roll = prng.bits(8);
      if (roll < SPECIAL_ROLLS) return special(this, prng);
      const excess = this.bits - (bitLimits[roll] as number);
      value = simplest + Math.trunc((value - simplest) * (SCALES[ALL_BITS + excess] as number));
    }
    return this.nonZero && value === 0 ? 1 : value;
  }
}

/** A range of 64-bit integers. */
export class LongDomain implements Domain<bigint> {
  readonly family = "number";
  readonly isWhole = true;
  readonly min: bigint;
  readonly max: bigint;
  readonly simplest: bigint;
  private readonly nonZero: boolean;
  private readonly bits: number;
  private cachedEdges: readonly bigint[] | undefined;

  constructor({ min, max, nonZero = false }: Range<bigint>) {
    this.min = min;
    this.max = max;
    this.nonZero = nonZero;
    this.simplest = this.nearest(0n);
    this.bits = (max - min).toString(2).length;
  }

  get edges(): readonly bigint[] {
    // The last is the first integer that a `number` cannot hold.
    this.cachedEdges ??= membersAmong(this, [this.simplest, 1n, -1n, this.min, this.max, 2n ** 53n + 1n]);
    return this.cachedEdges;
  }

  nearest(value: Numeric): bigint {
    const whole = typeof value === "bigint" ? value : BigInt(clamp(Math.trunc(value) || 0, -(2 ** 64), 2 ** 64));
    const fitted = clamp(whole, this.min, this.max);
    return fitted === 0n && this.nonZero ? 1n : fitted;
  }

  uniform(prng: Prng): bigint {
    return this.nearest(uniformLong(prng, this.min, this.max));
  }

  typical(prng: Prng): bigint {
    const { simplest } = this;
    const value = this.uniform(prng);
    if (2 ** this.bits <= 2 * NARROW) return value;
    const roll = prng.bits(8);
    if (roll < SPECIAL_ROLLS) return special(this, prng);
    const limit = BIT_LIMITS[2 ** this.bits > WIDE ? "long" : "medium"][roll] as number;
    return limit >= this.bits ? value : this.nearest(simplest + ((value - simplest) >> BigInt(this.bits - limit)));
  }
}
