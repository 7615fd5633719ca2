import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { IntegerDomain } from "../choices/integer-domain.ts";
import { domainBetween, requireOrder } from "../choices/number-kinds.ts";
import { datesBetween } from "./dates.ts";
import { fromDomain, type Generator } from "./generator.ts";
import { charsBetween } from "./text.ts";

/** Lays a type of your own out along the numbers, so that `between` can choose and shrink its values. */
export interface Scale<T, N extends number | bigint = number> {
  /** The number that stands for a value. A greater value has a greater number. */
  positionOf(value: T): N;
  /** The value for which a number stands. */
  valueAt(position: N): T;
}

/**
 * The values between two numbers, bigints, characters or dates, with both bounds. Two safe integers give integers. For
 * the fractions between them, use `doublesBetween`. For a type of your own, add a `Scale`.
 * @example
 * check(between(1, 12), between("a", "f"), (month, letter) => month <= 12 && letter <= "f");
 */
export function between(from: number, to: number): Generator<number>;
export function between(from: bigint, to: bigint): Generator<bigint>;
export function between(from: string, to: string): Generator<string>;
export function between(from: Date, to: Date): Generator<Date>;
export function between<T, N extends number | bigint>(from: T, to: T, scale: Scale<T, N>): Generator<T>;
export function between(from: unknown, to: unknown, scale?: Scale<unknown, number>): Generator<unknown> {
  if (scale !== undefined) {
    if (typeof scale?.positionOf !== "function" || typeof scale.valueAt !== "function")
      throw new UsageError(`between() needs { positionOf, valueAt } after its bounds, but got ${pretty(scale)}.`);
    return between(scale.positionOf(from), scale.positionOf(to)).map((position) => scale.valueAt(position));
  }
  if (typeof from === "number" && typeof to === "number") {
    requireOrder("between()", from, to);
    const whole = Number.isSafeInteger(from) && Number.isSafeInteger(to);
    return fromDomain(
      whole ? new IntegerDomain({ min: from, max: to }) : domainBetween("Double", "between()", from, to),
    );
  }
  if (typeof from === "bigint" && typeof to === "bigint")
    return fromDomain(domainBetween("Long", "between()", from, to));
  if (typeof from === "string" && typeof to === "string") return charsBetween(from, to);
  if (from instanceof Date && to instanceof Date) return datesBetween(from, to);
  throw new UsageError(
    `between() needs two numbers, bigints, characters or dates, but got ${pretty(from)} and ${pretty(to)}. For another type, add { positionOf, valueAt }.`,
  );
}
