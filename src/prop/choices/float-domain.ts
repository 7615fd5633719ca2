import type { Prng } from "../../util/prng.ts";
import { anyFloating, uniformInBits, uniformOnLine } from "../random/uniform.ts";
import { clamp, type Domain, membersAmong, type Numeric, type Range } from "./domain.ts";

interface FloatRange extends Range<number> {
  /** 32 bits rather than 64. */
  readonly single: boolean;
  readonly nan?: boolean | undefined;
}

/** The least and the greatest positive finite value. */
export function limitsOf(single: boolean): readonly [number, number] {
  return single ? [2 ** -149, 3.4028234663852886e38] : [Number.MIN_VALUE, Number.MAX_VALUE];
}

const DIVISORS = [1, 1, 2, 10, 100, 1000];

/** A range of floating-point numbers. It holds -0 when it reaches zero from below. */
export class FloatDomain implements Domain<number> {
  readonly family = "number";
  readonly isWhole = false;
  readonly min: number;
  readonly max: number;
  readonly simplest: number;
  private readonly range: FloatRange;
  /** The range is so wide that evenly spaced points would all be huge. */
  private readonly isUnbounded: boolean;
  private cachedEdges: readonly number[] | undefined;

  constructor(range: FloatRange) {
    const [least, greatest] = limitsOf(range.single);
    this.range = range;
    this.min = range.min;
    this.max = range.max;
    this.isUnbounded = range.min <= -greatest || range.max >= greatest;
    const nearest = this.nearest(0);
    this.simplest = Math.abs(nearest) === least ? this.nearest(Math.sign(nearest)) : nearest;
  }

  get edges(): readonly number[] {
    const [least, greatest] = limitsOf(this.range.single);
    const { simplest, min, max } = this;
    this.cachedEdges ??= membersAmong(this, [simplest, -0, 1, -1, NaN, max, min, greatest, -greatest, least, -least]);
    return this.cachedEdges;
  }

  nearest(value: Numeric): number {
    const { single, nan, nonZero } = this.range;
    const number = single ? Math.fround(Number(value)) : Number(value);
    if (Number.isNaN(number)) return nan ? number : this.simplest;
    const fitted = clamp(number, this.min, this.max);
    if (fitted !== 0) return fitted;
    if (nonZero) return Math.min(1, this.max);
    if (Object.is(this.min, 0)) return 0;
    return Object.is(this.max, -0) ? -0 : fitted;
  }

  /**
   * In a bounded range, values are spread evenly along the line. Otherwise they are spread evenly over sign, exponent
   * and mantissa.
   */
  uniform(prng: Prng): number {
    if (this.range.nan) return anyFloating(prng, this.range.single);
    return this.isUnbounded ? this.inBits(prng) : this.nearest(uniformOnLine(prng, this.min, this.max));
  }

  typical(prng: Prng): number {
    const roll = prng.chance();
    if (roll < 0.04) return prng.oneOf(this.edges);
    if (roll < (this.isUnbounded ? 0.45 : 0.14)) {
      const offset = prng.bits(1 + prng.below(20)) / prng.oneOf(DIVISORS);
      const value = prng.bits(1) ? this.simplest + offset : this.simplest - offset;
      if (value >= this.min && value <= this.max) return this.nearest(value);
    }
    return !this.isUnbounded && roll > 0.96 ? this.inBits(prng) : this.uniform(prng);
  }

  private inBits(prng: Prng): number {
    return this.nearest(uniformInBits(prng, this.min, this.max, this.range.single));
  }
}
