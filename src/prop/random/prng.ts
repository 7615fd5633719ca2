const HALF = 2 ** 24;
const MASK = HALF - 1;
// The multiplier 0x5DEECE66D in two halves, so that every product stays exact in a double.
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT = 11;

/** The 48-bit linear congruential generator that `java.util.Random` specifies. It changes as it is used. */
export class Prng {
  private high: number;
  private low: number;

  /** Takes the two 24-bit halves of the state. */
  constructor(high: number, low: number) {
    this.high = high & MASK;
    this.low = low & MASK;
  }

  /** Starts where `new java.util.Random(seed)` does. */
  static fromJavaSeed(seed: bigint): Prng {
    const bits = BigInt.asUintN(48, seed);
    return new Prng(Number(bits >> 24n) ^ MULTIPLIER_HIGH, Number(bits & BigInt(MASK)) ^ MULTIPLIER_LOW);
  }

  /** A seed from which `fromJavaSeed` continues this sequence. */
  toJavaSeed(): bigint {
    return BigInt((this.high ^ MULTIPLIER_HIGH) * HALF + (this.low ^ MULTIPLIER_LOW));
  }

  copy(): Prng {
    return new Prng(this.high, this.low);
  }

  /** The next 32 bits, signed. The high ones are the most random. */
  int(): number {
    const product = this.low * MULTIPLIER_LOW + INCREMENT;
    const carry = (product / HALF) | 0;
    this.high = (Math.imul(this.high, MULTIPLIER_LOW) + Math.imul(this.low, MULTIPLIER_HIGH) + carry) & MASK;
    this.low = (Math.imul(this.low, MULTIPLIER_LOW) + INCREMENT) & MASK;
    return (this.high << 8) | (this.low >>> 16);
  }

  /** 1 to 32 bits, signed only when there are 32. */
  bits(count: number): number {
    return (this.int() >>> (32 - count)) | 0;
  }

  long(): bigint {
    return BigInt.asIntN(64, (BigInt(this.int()) << 32n) + BigInt(this.int()));
  }

  /** From 0 up to 1 in 2^32 steps, which is fine enough to decide with. */
  chance(): number {
    return (this.int() >>> 0) / 2 ** 32;
  }

  /** From 0 up to 1 in 2^53 steps. */
  fraction(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  /** From 0 up to `count`, which is small beside 2^32. */
  below(count: number): number {
    return Math.floor(this.chance() * count);
  }

  oneOf<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}
