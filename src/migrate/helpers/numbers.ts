import { ArithmeticException, IllegalArgumentException, NumberFormatException } from "./exception-classes.ts";
import { todo } from "./todo.ts";

/** A divisor of whole numbers. */
export function nonZero<T extends number | bigint>(divisor: T): T {
  if (Number(divisor) === 0) throw new ArithmeticException("/ by zero");
  return divisor;
}

/** Divides numbers that may have been `int` or `double` in Java, which matters unless the result is whole. */
export function divide(a: number, b: number): number {
  const matters = Number.isInteger(a) && Number.isInteger(b) && a % b !== 0;
  return matters ? todo(`${a} / ${b} is a division of integers or of doubles`) : a / b;
}

/** A `long` as a number, which is exact only up to 2^53. */
export function safeLong(value: number | bigint): number {
  return Number.isSafeInteger(Number(value)) ? Number(value) : todo(`the long ${value} needs a bigint`);
}

/** Java's `(int)` on a double. */
export function toInt(value: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}

/** Java's `(long)` on a double. */
export function toLong(value: number): bigint {
  if (Math.abs(value) >= 2 ** 63) return value > 0 ? 2n ** 63n - 1n : -(2n ** 63n);
  return BigInt(Math.trunc(value) || 0);
}

export function exactInt(value: number): number {
  if ((value | 0) !== value) throw new ArithmeticException("integer overflow");
  return value;
}

export function exactLong(value: bigint): bigint {
  if (BigInt.asIntN(64, value) !== value) throw new ArithmeticException("long overflow");
  return value;
}

export function floorDiv(a: number, b: number): number {
  return Math.floor(a / nonZero(b));
}

export function floorMod(a: number, b: number): number {
  return ((a % nonZero(b)) + b) % b;
}

export function modulo(a: bigint, b: bigint): bigint {
  return ((a % nonZero(b)) + b) % b;
}

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function roundToEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

/** The value of a digit, or -1. */
export function digit(char: string, radix: number): number {
  const value = Number.parseInt(char, radix);
  return Number.isNaN(value) ? -1 : value;
}

/** Reads a whole number that fits in `bits` bits, or in any number of them if that is 0. */
export function parseInteger(text: string, radix = 10, bits = 64): bigint {
  const digits = (text ?? "")
    .replace(/^[+-]/, "")
    .split("")
    .map((char) => digit(char, radix));
  const size = digits.reduce((sum, each) => sum * BigInt(radix) + BigInt(each), 0n);
  const value = text?.startsWith("-") ? -size : size;
  if (digits.length > 0 && !digits.includes(-1) && (bits === 0 || BigInt.asIntN(bits, value) === value)) return value;
  throw new NumberFormatException(
    text == null
      ? "Cannot parse null string"
      : `For input string: "${text}"${radix === 10 ? "" : ` under radix ${radix}`}`,
  );
}

export function parseInt32(text: string, radix = 10): number {
  return Number(parseInteger(text, radix, 32));
}

export function parseDouble(text: string): number {
  const [, number] =
    /^\s*([+-]?(?:NaN|Infinity|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?))[fFdD]?\s*$/.exec(text.toString()) ?? [];
  if (number === undefined)
    throw new NumberFormatException(text.trim() === "" ? "empty String" : `For input string: "${text}"`);
  return Number(number);
}

/** Gives what `java.util.Random` gives for the same seed. */
export class Random {
  #state: bigint;

  constructor(seed = BigInt(Math.floor(Math.random() * 2 ** 48))) {
    this.#state = BigInt.asUintN(48, seed ^ 0x5deece66dn);
  }

  nextInt(bound?: number): number {
    if (bound === undefined) return this.#next(32);
    if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
    if ((bound & -bound) === bound) return Math.floor((bound * this.#next(31)) / 2 ** 31);
    for (;;) {
      const bits = this.#next(31);
      if (bits - (bits % bound) + bound - 1 < 2 ** 31) return bits % bound;
    }
  }

  nextLong(): bigint {
    return BigInt.asIntN(64, (BigInt(this.#next(32)) << 32n) + BigInt(this.#next(32)));
  }

  nextBoolean(): boolean {
    return this.#next(1) !== 0;
  }

  nextFloat(): number {
    return this.#next(24) / 2 ** 24;
  }

  nextDouble(): number {
    return (this.#next(26) * 2 ** 27 + this.#next(27)) / 2 ** 53;
  }

  #next(bits: number): number {
    this.#state = BigInt.asUintN(48, this.#state * 0x5deece66dn + 0xbn);
    return Number(BigInt.asIntN(32, this.#state >> BigInt(48 - bits)));
  }
}
