import { hasMark } from "./marks.ts";

const SPREAD = Symbol.for("specular.spread");

/** The numbers from `pivot - tolerance` to `pivot + tolerance`, both included. */
export interface Spread<N extends number | bigint = number> {
  /** The middle of the range. */
  readonly pivot: N;
  /** How far a number may lie from the pivot. */
  readonly tolerance: N;
  /** Tells whether the value lies in the range. A value of another type than the pivot never does. */
  isWithin(value: unknown): boolean;
}

class Range<N extends number | bigint> implements Spread<N> {
  readonly pivot: N;
  readonly tolerance: N;

  constructor(pivot: N, tolerance: N) {
    this.pivot = pivot;
    this.tolerance = tolerance;
    Object.freeze(Object.defineProperty(this, SPREAD, { value: true }));
  }

  isWithin(value: unknown): boolean {
    return typeof value === typeof this.pivot && isNear(value as N, this.pivot, this.tolerance);
  }

  toString(): string {
    return `${this.pivot} +- ${this.tolerance}`;
  }
}

/** Compares with the bounds, not the distance: 1.1 is within 0.1 of 1, although `1.1 - 1` exceeds 0.1. */
export function isNear<N extends number | bigint>(value: N, pivot: N, tolerance: N): boolean {
  const [x, centre, radius] = [value, pivot, tolerance] as number[] as [number, number, number];
  return x === centre || (x >= centre - radius && x <= centre + radius);
}

export function checkTolerance(tolerance: unknown): void {
  if (typeof tolerance !== "number" && typeof tolerance !== "bigint")
    throw new TypeError(`A tolerance must be a number or a bigint, but its type was ${typeof tolerance}.`);
  if (!(tolerance >= 0)) throw new RangeError(`A tolerance must be zero or more, but was ${tolerance}.`);
}

/**
 * Stands for any number within `tolerance` of `pivot`, as Scalactic's `pivot +- tolerance` does.
 * @example
 * assert(areEqual(0.1 + 0.2, spread(0.3, 0.001)));
 */
export function spread(pivot: number, tolerance: number): Spread<number>;
export function spread(pivot: bigint, tolerance: bigint): Spread<bigint>;
export function spread(pivot: number | bigint, tolerance: number | bigint): Spread<number | bigint> {
  checkTolerance(tolerance);
  if (typeof pivot !== typeof tolerance)
    throw new TypeError(`spread() takes two numbers or two bigints, not ${typeof pivot} and ${typeof tolerance}.`);
  if (Number.isNaN(pivot)) throw new RangeError("The pivot of a spread must not be NaN: no number is near it.");
  return new Range(pivot, tolerance);
}

/** Whether `spread` made this value. */
export function isSpread(value: unknown): value is Spread<number | bigint> {
  return hasMark(value, SPREAD);
}
