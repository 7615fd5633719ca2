import type { Prng } from "../random/prng.ts";
import { uniformInteger, uniformLong } from "../random/uniform.ts";
import { clamp, type Domain, type Family, membersAmong, type Numeric, type Range } from "./domain.ts";

/** The share of values that are drawn near zero. Even draws reach all of a narrow range, and never the start of a wide one. */
function smallShare(width: number): number {
  return width <= 256 ? 0 : width < 2 ** 30 ? 0.12 : 0.45;
}

/** A signed distance of up to `bits` bits, with every length as likely as the next and a bonus for the shortest. */
function smallOffset(prng: Prng, bits: number): number {
  const roll = prng.bits(16);
  const length = 1 + ((roll >> 2) % (roll & 2 ? Math.min(bits, 7) : bits));
  const distance = prng.bits(length);
  return roll & 1 ? distance : 0 - distance;
}

/** A range of safe integers. */
export class IntegerDomain implements Domain<number> {
  readonly family: Family;
  readonly min: number;
  readonly max: number;
  readonly simplest: number;
  private readonly nonZero: boolean;
  private readonly smallShare: number;
  private readonly smallBits: number;
  private knownEdges: readonly number[] | undefined;

  constructor({ min, max, nonZero = false }: Range<number>, family: Family = "number") {
    this.family = family;
    // Adding zero turns -0 into 0.
    this.min = min + 0;
    this.max = max + 0;
    this.nonZero = nonZero;
    this.simplest = this.fit(0);
    this.smallShare = family === "number" ? smallShare(max - min) : 0;
    this.smallBits = 31 - Math.clz32(Math.min(max - min, 2 ** 31));
  }

  get edges(): readonly number[] {
    this.knownEdges ??= membersAmong(this, [this.simplest, 1, -1, this.min, this.max]);
    return this.knownEdges;
  }

  fit(value: Numeric): number {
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
    if (this.smallShare === 0) return this.uniform(prng);
    const roll = prng.chance();
    if (roll > this.smallShare) return roll > 0.98 ? prng.oneOf(this.edges) : this.uniform(prng);
    const offset = smallOffset(prng, this.smallBits);
    const value = this.simplest + offset;
    return this.fit(value < this.min || value > this.max ? this.simplest - offset : value);
  }
}

/** A range of 64-bit integers. */
export class LongDomain implements Domain<bigint> {
  readonly family = "number";
  readonly min: bigint;
  readonly max: bigint;
  readonly simplest: bigint;
  private readonly nonZero: boolean;
  private readonly smallShare: number;
  private readonly bits: number;
  private knownEdges: readonly bigint[] | undefined;

  constructor({ min, max, nonZero = false }: Range<bigint>) {
    this.min = min;
    this.max = max;
    this.nonZero = nonZero;
    this.simplest = this.fit(0n);
    this.smallShare = smallShare(Number(max - min));
    this.bits = (max - min).toString(2).length - 1;
  }

  get edges(): readonly bigint[] {
    // The last is the first integer that a `number` cannot hold.
    this.knownEdges ??= membersAmong(this, [this.simplest, 1n, -1n, this.min, this.max, 2n ** 53n + 1n]);
    return this.knownEdges;
  }

  fit(value: Numeric): bigint {
    const whole = typeof value === "bigint" ? value : BigInt(clamp(Math.trunc(value) || 0, -(2 ** 64), 2 ** 64));
    const fitted = clamp(whole, this.min, this.max);
    return fitted === 0n && this.nonZero ? 1n : fitted;
  }

  uniform(prng: Prng): bigint {
    return this.fit(uniformLong(prng, this.min, this.max));
  }

  typical(prng: Prng): bigint {
    if (this.smallShare === 0) return this.uniform(prng);
    const roll = prng.chance();
    if (roll > this.smallShare) return roll > 0.98 ? prng.oneOf(this.edges) : this.uniform(prng);
    const offset =
      roll < this.smallShare / 3
        ? BigInt.asIntN(1 + prng.below(this.bits), prng.long())
        : BigInt(smallOffset(prng, Math.min(this.bits, 31)));
    const value = this.simplest + offset;
    return this.fit(value < this.min || value > this.max ? this.simplest - offset : value);
  }
}
