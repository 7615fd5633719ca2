import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { memoize } from "../../util/memoize.ts";
import { CharDomain } from "./char-domain.ts";
import type { Domain, Numeric, Range } from "./domain.ts";
import { FloatDomain, limitsOf } from "./float-domain.ts";
import { IntegerDomain, LongDomain } from "./integer-domain.ts";

const SIGNS = ["", "Pos", "PosZ", "Neg", "NegZ", "NonZero"] as const;
const BASES = ["Int", "Long", "Float", "Double", "FiniteFloat", "FiniteDouble"] as const;
const INTEGER_BITS: Readonly<Record<string, number>> = { Byte: 8, Short: 16, Int: 32, Long: 64 };

/** A type of number by its Scala name, such as "PosZFiniteDouble". Generators and `Randomizer` share this table. */
export type Kind = "Byte" | "Short" | `${(typeof SIGNS)[number]}${(typeof BASES)[number]}`;

export const KINDS: readonly Kind[] = [
  "Byte",
  "Short",
  ...SIGNS.flatMap((sign) => BASES.map((base): Kind => `${sign}${base}`)),
];

interface KindRange extends Range<Numeric> {
  readonly base: string;
  readonly nan: boolean;
}

const rangeOf = memoize((kind: Kind): KindRange => {
  const [, sign = "", finite, base = ""] = /^(PosZ?|NegZ?|NonZero)?(Finite)?(.+)$/.exec(kind) ?? [];
  const bits = INTEGER_BITS[base];
  const [least, greatest] = bits ? [1n, 2n ** BigInt(bits - 1) - 1n] : limitsOf(base === "Float");
  const top = bits || finite ? greatest : Infinity;
  const bottom = typeof top === "bigint" ? -top - 1n : -top;
  const convert = base === "Long" ? BigInt : Number;
  return {
    base,
    min: convert(sign === "Pos" ? least : sign === "PosZ" ? 0 : bottom),
    max: convert(sign === "Neg" ? -least : sign === "NegZ" ? 0 : top),
    nonZero: sign === "NonZero",
    nan: !bits && kind === base,
  };
});

function build({ base, nonZero }: KindRange, min: Numeric, max: Numeric, nan: boolean): Domain {
  if (base === "Long") return new LongDomain({ min: BigInt(min), max: BigInt(max), nonZero });
  const range = { min: Number(min), max: Number(max), nonZero: nonZero && min < 0 && max > 0 };
  return base in INTEGER_BITS ? new IntegerDomain(range) : new FloatDomain({ ...range, nan, single: base === "Float" });
}

/** Every value of a kind. */
export function fullDomain(kind: Kind): Domain {
  const kindRange = rangeOf(kind);
  return build(kindRange, kindRange.min, kindRange.max, kindRange.nan);
}

/** The values of a kind in a range. `caller` names the user's call in errors. */
export function domainBetween(kind: Kind, caller: string, from: Numeric, to: Numeric): Domain {
  const kindRange = rangeOf(kind);
  requireBound(kindRange, caller, from);
  requireBound(kindRange, caller, to);
  requireOrder(caller, from, to);
  if (kindRange.base !== "Float") return build(kindRange, from, to, false);
  const [min, max] = [floatInside(Number(from), 1), floatInside(Number(to), -1)];
  if (min <= max) return build(kindRange, min, max, false);
  throw new UsageError(`${caller} has nothing to choose from: no 32-bit float lies between ${from} and ${to}.`);
}

function requireBound({ base, min, max, nonZero }: KindRange, caller: string, bound: unknown): void {
  const whole = base in INTEGER_BITS;
  const typed =
    typeof bound === "bigint" ? base === "Long" : whole ? Number.isInteger(bound) : typeof bound === "number";
  if (typed && (bound as Numeric) >= min && (bound as Numeric) <= max && !(nonZero && Number(bound) === 0)) return;
  const wanted = `${whole ? "integers" : "numbers"} from ${min} to ${max}${nonZero ? " other than 0" : ""}`;
  const hint =
    base === "Int" && Math.abs(Number(bound)) > 2 ** 31 - 1 ? " between(from, to) takes any safe integers." : "";
  throw new UsageError(`The bounds of ${caller} must be ${wanted}, but one was ${pretty(bound)}.${hint}`);
}

export function requireOrder<T>(caller: string, from: T, to: T): void {
  if (from > to) throw wrongOrder(caller, from, to);
}

function wrongOrder(caller: string, from: unknown, to: unknown): UsageError {
  return new UsageError(`${caller} got ${pretty(from)} and then ${pretty(to)}. Give the lower bound first.`);
}

/** The nearest 32-bit float that is not outside a bound. `inward` is 1 for a lower bound and -1 for an upper one. */
function floatInside(bound: number, inward: 1 | -1): number {
  const float = Float32Array.of(bound);
  const rounded = Math.fround(bound);
  if ((rounded - bound) * inward < 0) {
    const bits = new Int32Array(float.buffer);
    bits[0] = (bits[0] as number) + (bound < 0 ? -inward : inward);
  }
  return float[0] as number;
}

export function charDomainBetween(caller: string, from: string, to: string): CharDomain {
  const [first = 0, last = 0] = [from, to].map((char) => {
    if (typeof char === "string" && /^\P{Cs}$/u.test(char)) return char.codePointAt(0);
    throw new UsageError(`The bounds of ${caller} must be single characters, but one was ${pretty(char)}.`);
  });
  if (first > last) throw wrongOrder(caller, from, to);
  return new CharDomain([first, last]);
}
