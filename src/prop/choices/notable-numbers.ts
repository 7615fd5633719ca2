import type { Literals } from "./constants.ts";
import { type Domain, memberFor, type Numeric } from "./domain.ts";
import type { Notables } from "./notable.ts";

const withNeighbours = (values: readonly number[]) => values.flatMap((value) => [value - 1, value, value + 1]);

/** The limits of the common integer types, and round numbers. */
const LIMITS = [
  ...withNeighbours([2 ** 7, 2 ** 8, 2 ** 15, 2 ** 16, 2 ** 31, 2 ** 32, 2 ** 53]),
  ...[-129, -128, -32_769, -32_768, 2, 10, 100, 999, 1000, 1024, 999_999, 1e6, 2 ** 24 + 1, 2 ** 30],
];
/** Halves, decimals that no float holds, and the places where `String` starts to print an exponent. */
const FRACTIONS = [0.5, -0.5, 1.5, 2.5, -2.5, 0.1, 0.3, 1.005, 0.999_999, 1e-7, -1e-7, 1e21, Number.EPSILON];
const LENGTHS = [...withNeighbours([8, 16, 32, 64]), 10, 11, 20, 50, 128, 255, 256, 257, 1000, 1024];
const POWERS_OF_TWO = Array.from({ length: 65 }, (_, exponent) => 2 ** exponent);
const POWERS_OF_TEN = Array.from({ length: 20 }, (_, exponent) => Number(`1e${exponent}`));
const OFFSETS = [0, 0, -1, 1];
const SIGNS = [-1, 1];
const NUDGES = [0.5, 0.005, 0.001, 1e-9];

const numbersOf = ({ numbers }: Literals) => numbers;

/** The lists of values next to each constant, which are kept because a deck belongs to one list. */
const neighbours = new WeakMap<Literals, readonly Numeric[]>();

function neighboursOf(literals: Literals): readonly Numeric[] {
  const list = neighbours.get(literals) ?? literals.numbers.flatMap((value) => [plus(value, -1), plus(value, 1)]);
  neighbours.set(literals, list);
  return list;
}

function plus(value: Numeric, offset: number): Numeric {
  return typeof value === "bigint" ? value + BigInt(offset) : value + offset;
}

/** A member of the domain at which a program is more likely to go wrong than at a random one, if any is found. */
export function notableNumber<N extends Numeric>(domain: Domain<N>, notables: Notables): N | undefined {
  const { prng, theme } = notables;
  if (domain.notable) return domain.notable(prng);
  notables.advance();
  const accept = (value: Numeric) => fitted(domain, value);
  if (theme === "constants") {
    const isBeside = prng.below(4) === 0;
    // Beside a constant lies the next integer, or else a value that rounds to the constant.
    const constant =
      isBeside && !domain.isWhole
        ? notables.dealConstant(numbersOf, (value) => accept(Number(value) + prng.oneOf(SIGNS) * prng.oneOf(NUDGES)))
        : notables.dealConstant(isBeside ? neighboursOf : numbersOf, accept);
    if (constant !== undefined) return constant;
  }
  if (theme === "derived" && notables.numbers.length > 1 && prng.bits(1)) {
    const related = accept(relatedNumber(notables));
    if (related !== undefined) return related;
  }
  if (theme !== "derived") {
    const known = notables.deal(!domain.isWhole && prng.below(3) > 0 ? FRACTIONS : LIMITS, accept);
    if (known !== undefined) return known;
  }
  return accept(derivedNumber(domain, notables)) ?? accept(derivedNumber(domain, notables));
}

/** A float may round the value, but an integer must equal it. */
function fitted<N extends Numeric>(domain: Domain<N>, value: Numeric): N | undefined {
  if (!(value >= domain.min && value <= domain.max)) return undefined;
  return domain.isWhole ? memberFor(domain, value) : domain.nearest(value);
}

/** The sum, difference or product of two earlier numbers, such as the end of an interval or an exact multiple. */
function relatedNumber({ numbers, prng }: Notables): number {
  const at = prng.below(numbers.length - 1);
  const a = numbers[at] as number;
  const b = numbers[at + 1] as number;
  return prng.oneOf([a + b, a + b, a + b, a - b, b - a, a * b]) + 0;
}

/** A power of two or ten, a multiple of a constant or a small number, or else a value just beside one of those. */
function derivedNumber(domain: Domain, notables: Notables): Numeric {
  const { prng } = notables;
  const reach = Math.min(Math.max(Number(domain.max), -Number(domain.min), 1), 2 ** 64);
  const bits = Math.log2(reach + 1);
  const roll = prng.below(8);
  const constant = roll < 3 ? notables.dealConstant(numbersOf, Number) : undefined;
  let size: number;
  if (constant !== undefined) size = Math.abs(constant) * (1 + prng.below(4));
  else if (roll === 3) size = prng.below(13);
  else if (roll % 2 === 0) size = POWERS_OF_TWO[prng.below(Math.floor(bits) + 1)] as number;
  else
    size =
      (POWERS_OF_TEN[prng.below(Math.floor(bits / Math.log2(10)) + 1)] as number) *
      (prng.below(3) > 0 ? 1 : 2 + prng.below(8));
  const value = domain.min < 0 && (domain.max <= 0 || prng.below(3) === 0) ? -size : size;
  if (!domain.isWhole) return value + prng.oneOf([...SIGNS, 0]) * prng.oneOf(NUDGES);
  // A `number` cannot hold the neighbours of a large power.
  const isLong = typeof domain.min === "bigint" && Number.isInteger(value);
  return plus(isLong ? BigInt(value) : value, prng.oneOf(OFFSETS));
}

/** A length in the range at which a batch or a buffer may be just full. */
export function notableLength(min: number, max: number, notables: Notables): number | undefined {
  const { prng, theme } = notables;
  const accept = (value: Numeric) =>
    value >= min && value <= max && Number.isInteger(value) ? Number(value) : undefined;
  notables.advance();
  if (theme === "known") return notables.deal(LENGTHS, accept);
  return notables.dealConstant(theme === "constants" || prng.bits(1) ? numbersOf : neighboursOf, accept);
}
