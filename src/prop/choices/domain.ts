import type { Prng } from "../../util/prng.ts";

export type Numeric = number | bigint;

/**
 * What a choice stands for. A case repeats a value, and the shrinker moves one, only within a family. An "option" is
 * the index of an alternative. A "salt" is random bits whose order means nothing.
 */
export type Family = "number" | "char" | "option" | "salt";

/** The values that one choice may take. Those nearer to zero, with fewer decimals, count as simpler. */
export interface Domain<N extends Numeric = Numeric> {
  /** The part that random draws keep to, where only a search tries the rest. */
  readonly randomPart?: Domain<N>;
  readonly family: Family;
  readonly min: N;
  readonly max: N;
  readonly simplest: N;
  /** Whether it holds only integers. */
  readonly isWhole: boolean;
  /** The edge cases. A check tries them first, in this order. */
  readonly edges: readonly N[];
  /** The member nearest to `value`. */
  nearest(value: Numeric): N;
  /** A random member, with no bias. */
  uniform(prng: Prng): N;
  /** A random member, with a bias toward the values that programs often meet or get wrong. */
  typical(prng: Prng): N;
  /** Replaces the notable numbers, where a choice does not stand for a quantity. */
  notable?(prng: Prng): N;
  /** For characters: the choice that stands for a code point, or -1 if none does. */
  positionOf?(code: number): number;
}

/** Both ends belong to the range. */
export interface Range<N extends Numeric> {
  readonly min: N;
  readonly max: N;
  readonly nonZero?: boolean | undefined;
}

export function clamp<N extends Numeric>(value: N, min: N, max: N): N {
  return value < min ? min : value > max ? max : value;
}

/** Whether `value` is a member, in either numeric type. */
export function isMember(domain: Domain, value: Numeric): boolean {
  return memberFor(domain, value) !== undefined;
}

/** The member that equals `value`, in the domain's numeric type. */
export function memberFor<N extends Numeric>(domain: Domain<N>, value: Numeric): N | undefined {
  const fitted = domain.nearest(value);
  const isEqual = typeof fitted === typeof value ? Object.is(fitted, value) : fitted >= value && fitted <= value;
  return isEqual ? fitted : undefined;
}

/** The candidates that are members, each once. */
export function membersAmong<N extends Numeric>(domain: Domain<N>, candidates: readonly N[]): N[] {
  const members: N[] = [];
  for (const value of candidates) {
    if (isMember(domain, value) && !members.some((member) => Object.is(member, value))) members.push(value);
  }
  return members;
}
