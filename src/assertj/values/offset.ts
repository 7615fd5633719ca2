import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";

/** A number or a bigint. */
export type Numeric = number | bigint;

const MILLISECONDS = { ns: 1e-6, us: 1e-3, ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

/** A member of `ChronoUnit`, or of Jupiter's `TimeUnit`. */
export type Unit = keyof typeof MILLISECONDS;

/** The units for `within(1, ChronoUnit.SECONDS)`. */
export const ChronoUnit: Readonly<
  Record<"NANOS" | "MICROS" | "MILLIS" | "SECONDS" | "MINUTES" | "HOURS" | "DAYS", Unit>
> = { NANOS: "ns", MICROS: "us", MILLIS: "ms", SECONDS: "s", MINUTES: "m", HOURS: "h", DAYS: "d" };

export function millisecondsIn(unit: Unit = "ms"): number {
  if (Object.hasOwn(MILLISECONDS, unit)) return MILLISECONDS[unit];
  throw new UsageError(`Expected a unit such as ChronoUnit.SECONDS or "s", but got ${pretty(unit)}.`);
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint";
}

/** How far a value may be from the expected one. */
export class Offset {
  readonly #value: Numeric;
  readonly #kind: "at most" | "less than" | "percent";
  readonly #unit: Unit | undefined;

  /** @internal */
  constructor(value: Numeric, kind: "at most" | "less than" | "percent", unit?: Unit) {
    const least = kind === "less than" && !unit ? "more than 0" : "0 or more";
    if (!isNumeric(value) || value === Infinity || !(least === "0 or more" ? value >= 0 : value > 0))
      throw new UsageError(`An offset must be a finite number that is ${least}, but got ${pretty(value)}.`);
    millisecondsIn(unit);
    [this.#value, this.#kind, this.#unit] = [value, kind, unit];
  }

  /** The same as `offset`. */
  static offset(value: Numeric): Offset {
    return new Offset(value, "at most");
  }

  /** The same as `byLessThan`. */
  static strictOffset(value: Numeric): Offset {
    return new Offset(value, "less than");
  }

  /** @internal Whether the two are close enough. With a unit, only whole units count, as in Java. */
  allows(actual: Numeric, expected: Numeric): boolean {
    if (!this.#unit && Object.is(actual, expected)) return true;
    const gap = distance(actual, expected);
    const counted = this.#unit ? Math.floor(Number(gap) / millisecondsIn(this.#unit)) : gap;
    if (this.#kind !== "percent") return this.#kind === "at most" ? counted <= this.#value : counted < this.#value;
    return Number.isFinite(Number(gap)) && gap <= Math.abs((Number(this.#value) * Number(expected)) / 100);
  }

  /** Describes the offset, as in "at most 0.5". */
  toString(): string {
    if (this.#kind === "percent") return `at most ${this.#value}%`;
    return `${this.#kind} ${this.#value}${this.#unit ? ` ${this.#unit}` : ""}`;
  }
}

/** Java subtracts the decimal forms, so that 8.1 is within 0.1 of 8, and 1.1 within 0.1 of 1. */
export function distance(a: Numeric, b: Numeric): Numeric {
  if (!Number.isFinite(Number(a)) || !Number.isFinite(Number(b))) return Math.abs(Number(a) - Number(b));
  const [left, right] = [decimalOf(a), decimalOf(b)];
  const exponent = Math.min(left.exponent, right.exponent);
  const [x, y] = [left, right].map((each) => each.digits * 10n ** BigInt(each.exponent - exponent)) as [bigint, bigint];
  const gap = x > y ? x - y : y - x;
  return exponent === 0 && gap > Number.MAX_SAFE_INTEGER ? gap : Number(`${gap}e${exponent}`);
}

function decimalOf(value: Numeric): { digits: bigint; exponent: number } {
  const [, whole, fraction = "", power = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(value)) ?? [];
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** A plain number is a margin in milliseconds, as Java's `Duration` is. */
export function offsetOf(margin: Offset | Numeric): Offset {
  return margin instanceof Offset ? margin : within(margin);
}

/**
 * Allows a difference of `value` or less. Between dates it counts milliseconds, or whole `unit`s.
 * @example
 * assertThat(0.1 + 0.2).isCloseTo(0.3, within(0.001)).isNotCloseTo(1, withinPercentage(10));
 * assertThat(new Date(1500)).isCloseTo(new Date(0), byLessThan(2, ChronoUnit.SECONDS));
 */
export function within(value: Numeric, unit?: Unit): Offset {
  return new Offset(value, "at most", unit);
}

/** Allows a difference of less than `value`. */
export function byLessThan(value: Numeric, unit?: Unit): Offset {
  return new Offset(value, "less than", unit);
}

/** Allows a difference of up to `value` percent of the expected value. */
export function withinPercentage(value: number): Offset {
  return new Offset(value, "percent");
}

/** Holds `withPercentage`, as Java's class does. */
export const Percentage: {
  /** The same as `withinPercentage`. */
  withPercentage(value: number): Offset;
} = {
  withPercentage: withinPercentage,
};
