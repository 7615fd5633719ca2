const MULTIPLIER = 0x5deece66d;
// The state is kept as its top 32 bits and its low 16, so that a step needs only 32-bit arithmetic.
const MULTIPLIER_HIGH = Math.floor(MULTIPLIER / 2 ** 16);
const MULTIPLIER_LOW = MULTIPLIER & 0xffff;
const INCREMENT = 11;

/** The 48-bit linear congruential generator that `java.util.Random` specifies. Each call advances its state. */
export class Prng {
  private high = 0;
  private low = 0;

  constructor(high: number, low: number) {
    this.high = high | 0;
    this.low = low & 0xffff;
  }

  /** Starts where `new java.util.Random(seed)` does. */
  static fromJavaSeed(seed: bigint): Prng {
    const state = BigInt.asUintN(48, seed ^ BigInt(MULTIPLIER));
    return new Prng(Number(state >> 16n), Number(state & 0xffffn));
  }

  /** A seed from which `fromJavaSeed` continues this sequence. */
  toJavaSeed(): bigint {
    return BigInt((this.high >>> 0) * 2 ** 16 + this.low) ^ BigInt(MULTIPLIER);
  }

  copy(): Prng {
    return new Prng(this.high, this.low);
  }

  /** The next 32 bits, signed. The high ones are the most random. */
  int(): number {
    const { high, low } = this;
    const product = (Math.imul(low, MULTIPLIER_LOW) + INCREMENT) | 0;
    this.low = product & 0xffff;
    this.high = (Math.imul(high, MULTIPLIER) + Math.imul(low, MULTIPLIER_HIGH) + (product >>> 16)) | 0;
    return this.high;
  }

  /** 1 to 32 bits, signed only when there are 32. */
  bits(count: number): number {
    return (this.int() >>> (32 - count)) | 0;
  }

  long(): bigint {
    return BigInt.asIntN(64, (BigInt(this.int()) << 32n) + BigInt(this.int()));
  }

  /** Returns a number from 0 up to but excluding 1, in 2^32 steps. That is fine enough for a random choice. */
  chance(): number {
    return (this.int() >>> 0) / 2 ** 32;
  }

  /** Returns a number from 0 up to but excluding 1, in 2^53 steps. */
  fraction(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  /** Returns a whole number from 0 up to but excluding `count`, which must be much less than 2^32. */
  below(count: number): number {
    return Math.floor(this.chance() * count);
  }

  oneOf<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}
