import { type Choice, type Edit, edited, isNumericChoice, withValue } from "../choices/tree.ts";
import type { Task } from "../task.ts";
import { maximize, minimize } from "./binary-search.ts";
import { integerOf } from "./numbers.ts";
import { magnitude, signOf } from "./order.ts";
import type { AttemptResult, Shrinker } from "./shrinker.ts";

/** Each number is paired with this many later ones, so that the work stays linear. */
const MAX_PARTNERS = 8;
/** Numbers this close may fail because of their difference. */
const NEAR = 256n;

interface IntegerChoice {
  readonly choice: Choice;
  readonly value: bigint;
}

type Move = (
  first: IntegerChoice,
  second: IntegerChoice,
  set: (a: bigint, b: bigint) => Task<AttemptResult>,
) => Task<unknown>;

function integerChoicesOf(shrinker: Shrinker): IntegerChoice[] {
  return shrinker.nodes.filter(isNumericChoice).flatMap((choice) => {
    const value = integerOf(choice);
    return value === undefined ? [] : { choice, value };
  });
}

/** Makes a move on each pair whose first number could be simpler. */
function* forPairs(shrinker: Shrinker, move: Move): Task<void> {
  let integers = integerChoicesOf(shrinker);
  for (let index = 0; index < integers.length; index++) {
    for (let distance = 1; distance <= MAX_PARTNERS; distance++) {
      const [first, second] = [integers[index], integers[index + distance]];
      if (!first || !second || first.choice.value === first.choice.domain.simplest) break;
      if (first.choice.domain.family !== second.choice.domain.family) continue;
      const { tree } = shrinker;
      yield* move(first, second, (a, b) =>
        shrinker.attempt(edited(tree, [withValue(first.choice, a), withValue(second.choice, b)])),
      );
      if (shrinker.tree !== tree) integers = integerChoicesOf(shrinker);
    }
  }
}

function shiftPairs(shrinker: Shrinker, wanted: (gap: bigint) => boolean): Task<void> {
  return forPairs(shrinker, function* ({ value: a }, { value: b }, set) {
    if (!wanted(magnitude(a - b))) return;
    const sign = signOf(a);
    yield* maximize(magnitude(a), (steps) => set(a - sign * steps, b - sign * steps));
  });
}

/** Lowers two close numbers by the same amount. Lowered in turn, each could move only a few units at a time. */
export function shiftNearPairs(shrinker: Shrinker): Task<void> {
  return shiftPairs(shrinker, (gap) => gap <= NEAR);
}

export function shiftFarPairs(shrinker: Shrinker): Task<void> {
  return shiftPairs(shrinker, (gap) => gap > NEAR);
}

/** Moves every number toward zero by one amount, which keeps the differences in a run such as 7, 8, 9 or -1, 0, 1. */
export function* shiftAll(shrinker: Shrinker): Task<void> {
  const { tree } = shrinker;
  const all = integerChoicesOf(shrinker);
  const reducible = all.filter(({ choice }) => choice.value !== choice.domain.simplest);
  const [first] = reducible;
  if (!first) return;
  const sign = signOf(first.value);
  for (const integers of reducible.length < all.length ? [reducible, all] : [all]) {
    if (integers.length < 3) continue;
    const shifted = (steps: bigint): Edit[] =>
      integers.map(({ choice, value }) => withValue(choice, value - sign * steps));
    if (yield* maximize(magnitude(first.value), (steps) => shrinker.attempt(edited(tree, shifted(steps))))) return;
  }
}

/** Takes a common factor out of every number, which keeps the ratios in 15, 20, 25. */
export function* scaleAll(shrinker: Shrinker): Task<void> {
  const { tree } = shrinker;
  const integers = integerChoicesOf(shrinker).filter(({ choice }) => choice.domain.family === "number");
  const divisor = integers.reduce((common, { value }) => greatestCommonDivisor(magnitude(value), common), 0n);
  if (integers.length < 3 || divisor < 2n) return;
  const scaled = (factor: bigint): Edit[] =>
    integers.map(({ choice, value }) => withValue(choice, (value / divisor) * factor));
  yield* minimize(divisor, (factor) => shrinker.attempt(edited(tree, scaled(factor))));
}

/** Lowers a number and adds as much to a later one, which keeps their sum, even one that overflows. */
export function redistributePairs(shrinker: Shrinker): Task<void> {
  return forPairs(shrinker, function* ({ value: a }, { choice, value: b }, set) {
    const sign = signOf(a);
    if ((yield* set(0n, wrapAround(choice, a + b))) === "smaller") return;
    yield* maximize(magnitude(a), (steps) => set(a - sign * steps, b + sign * steps));
  });
}

/**
 * Lowers a number and changes a later one so as to keep their ratio or their product, or else doubles the later one.
 */
export function scalePairs(shrinker: Shrinker): Task<void> {
  return forPairs(shrinker, function* ({ value: a }, { choice, value: b }, set) {
    if (a === 0n || b === 0n || choice.domain.family !== "number") return;
    const sign = signOf(a);
    const size = magnitude(a);
    if (a < 0n && (yield* set(-a, -b)) === "smaller") return;
    if ((yield* set(sign, size * b)) === "smaller") return;
    const divisor = greatestCommonDivisor(size, magnitude(b));
    const [unitOfA, unitOfB] = [a / divisor, b / divisor];
    if (divisor > 1n && (yield* set(a - unitOfA, b - unitOfB)) === "smaller") {
      yield* minimize(divisor - 1n, (n) => set(unitOfA * n, unitOfB * n));
      return;
    }
    const halved = yield* maximize(BigInt(size.toString(2).length), (times) => set(a / 2n ** times, b / 2n ** times));
    if (!halved) yield* set(a - sign, b * 2n);
  });
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}

/** The value brought into the choice's range as fixed-width arithmetic would. */
export function wrapAround({ domain }: Choice, value: bigint): bigint {
  if (![domain.min, domain.max].every((bound) => typeof bound === "bigint" || Number.isSafeInteger(bound)))
    return value;
  const min = BigInt(domain.min);
  const count = BigInt(domain.max) - min + 1n;
  return min + ((((value - min) % count) + count) % count);
}
