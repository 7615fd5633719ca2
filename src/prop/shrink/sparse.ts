import { type Choice, edited, isNumericChoice, withValue } from "../choices/tree.ts";
import { prngFor } from "../random/seeds.ts";
import type { Task } from "../task.ts";
import { maximize } from "./binary-search.ts";
import { integerOf, setterOf } from "./numbers.ts";
import { magnitude, signOf } from "./order.ts";
import type { Shrinker } from "./shrinker.ts";

/**
 * How many of the smallest values are tried: `FEW` always, and `MANY` once the failing values are known to be sparse.
 */
const FEW = 16n;
const MANY = 256n;
const STRIDES = [...Array.from({ length: 63 }, (_, index) => BigInt(index + 2)), 100n, 128n, 256n, 1000n, 1024n];
const GUESSES = 100;
/** One pass makes the long search for only this many numbers. */
const MAX_SPARSE = 4;

/** Lowers a number whose failing values are scattered among passing ones, which misleads a binary search. */
export function lowerSparse(shrinker: Shrinker): Task<void> {
  let searched = 0;
  return shrinker.visit(isNumericChoice, function* (choice) {
    const value = integerOf(choice);
    if (value === undefined || choice.value === choice.domain.simplest) return false;
    const set = setterOf(shrinker, [choice]);
    const [size, sign] = [magnitude(value), signOf(value)];
    const floor = BigInt(Math.trunc(Math.abs(Number(choice.domain.simplest))));
    const first = function* (candidates: Iterable<bigint>): Task<boolean> {
      for (const candidate of candidates) if ((yield* set(candidate)) === "smaller") return true;
      return false;
    };

    // The nearest simpler value may have the other sign.
    if (yield* first([...between(floor, floor + FEW, size).flatMap((n) => [n, -n]), sign - value])) return false;
    if (size <= floor + FEW || searched >= MAX_SPARSE || (yield* failsAbove(shrinker, choice, value))) return false;
    searched++;
    if (yield* first(between(floor + FEW, floor + MANY, size).map((n) => sign * n))) return false;
    for (const stride of STRIDES) {
      if (yield* maximize(size / stride, (steps) => set(value - sign * steps * stride))) return false;
    }
    if (!(yield* first(guessesBelow(size).map((n) => sign * n)))) return false;
    searched--;
    return true;
  });
}

function between(from: bigint, to: bigint, limit: bigint): bigint[] {
  const values: bigint[] = [];
  for (let n = from; n < to && n < limit; n++) values.push(n);
  return values;
}

/** Whether larger values fail as well, as they do beyond a threshold. */
function* failsAbove(shrinker: Shrinker, choice: Choice, value: bigint): Task<boolean> {
  for (const larger of [value + signOf(value), (value * 3n) / 2n, value * 2n]) {
    if (!(yield* shrinker.fails(edited(shrinker.tree, [withValue(choice, larger)])))) return false;
  }
  return true;
}

/** The number without one of its bits or digits, and random ones of every length, in ascending order. */
function guessesBelow(size: bigint): bigint[] {
  const [bits, digits] = [size.toString(2).length, String(size)];
  const prng = prngFor(size);
  const guesses = [
    ...Array.from({ length: Math.min(bits, 64) }, (_, index) => size & ~(1n << BigInt(bits - 1 - index))),
    ...Array.from(digits.slice(0, 20), (_, index) => BigInt(digits.slice(0, index) + digits.slice(index + 1))),
    size / 2n,
    size / 3n,
    ...Array.from({ length: GUESSES }, (_, index) => ((size * BigInt(prng.bits(30))) >> 30n) >> BigInt(index % 10)),
  ];
  return guesses.filter((n) => n < size).sort((a, b) => Number(a - b));
}
