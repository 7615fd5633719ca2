import { IndexOutOfBoundsException, NegativeArraySizeException } from "./exception-classes.ts";
import { todo } from "./todo.ts";

export class BitSet {
  #bits = 0n;

  constructor(capacity = 0) {
    if (capacity < 0) throw new NegativeArraySizeException(`nbits < 0: ${capacity}`);
  }

  get(index: number): boolean {
    return (this.#bits & bitRange(index)) !== 0n;
  }

  set(from: number, to?: number): void {
    this.#bits |= bitRange(from, to);
  }

  clear(from?: number, to?: number): void {
    this.#bits = from === undefined ? 0n : this.#bits & ~bitRange(from, to);
  }

  flip(from: number, to?: number): void {
    this.#bits ^= bitRange(from, to);
  }

  and(other: BitSet): void {
    this.#bits &= other.#bits;
  }

  or(other: BitSet): void {
    this.#bits |= other.#bits;
  }

  xor(other: BitSet): void {
    this.#bits ^= other.#bits;
  }

  /** The indexes of the bits that are set. */
  stream(): number[] {
    return [...this.#bits.toString(2)].reverse().flatMap((digit, index) => (digit === "1" ? [index] : []));
  }

  nextSetBit(from: number): number {
    return this.get(from) ? from : (this.stream().find((index) => index > from) ?? -1);
  }

  equals(other: unknown): boolean {
    return other instanceof BitSet && this.#bits === other.#bits;
  }

  toString(): string {
    return `{${this.stream().join(", ")}}`;
  }
}

function bitRange(from: number, to = from + 1): bigint {
  if (from < 0 || to < from) throw new IndexOutOfBoundsException(`fromIndex: ${from}, toIndex: ${to}`);
  if (to > 2 ** 24) todo("a BitSet of more than 16 million bits");
  return (1n << BigInt(to)) - (1n << BigInt(from));
}

export function doubleToLongBits(value: number): bigint {
  return Number.isNaN(value) ? 0x7ff8_0000_0000_0000n : new BigInt64Array(Float64Array.of(value).buffer)[0]!;
}

export function floatToIntBits(value: number): number {
  return Number.isNaN(value) ? 0x7fc0_0000 : new Int32Array(Float32Array.of(value).buffer)[0]!;
}
