import type { Numeric } from "../choices/domain.ts";
import { type Choice, edited, isNumericChoice, withValue } from "../choices/tree.ts";
import type { Task } from "../task.ts";
import { minimize } from "./binary-search.ts";
import { decimalOf, isNegative, magnitude, signOf } from "./order.ts";
import type { AttemptResult, Shrinker } from "./shrinker.ts";

/** Tries the case in which the first of some choices has this value, and the others have it or its negation. */
type Setter = (value: Numeric) => Task<AttemptResult>;

/** The setter keeps editing the tree that the choices are in, however often the best case changes meanwhile. */
export function setterOf(shrinker: Shrinker, choices: readonly Choice[]): Setter {
  const { tree } = shrinker;
  const isMirrored = (choice: Choice) => isNegative(choice.value) !== isNegative(choices[0]?.value ?? 0);
  return (value) => {
    const edits = choices.map((choice) => withValue(choice, isMirrored(choice) && value ? -value : value));
    return shrinker.attempt(edited(tree, edits));
  };
}

/** Lowers each number by itself. */
export function lowerEach(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isNumericChoice, function* (choice) {
    yield* lower(choice, setterOf(shrinker, [choice]));
    return false;
  });
}

/** Lowers equal numbers together, for failures that need a duplicate. Then it lowers opposite numbers together. */
export function* lowerDuplicates(shrinker: Shrinker): Task<void> {
  for (const signed of [true, false]) {
    const keyOf = ({ domain, value }: Choice) => `${domain.family} ${signed ? value : magnitude(value)}`;
    const done = new Set<string>();
    yield* shrinker.visit(isNumericChoice, function* (choice) {
      const key = keyOf(choice);
      if (done.has(key)) return false;
      done.add(key);
      const duplicates = shrinker.nodes.filter(isNumericChoice).filter((other) => keyOf(other) === key);
      const isNew = signed ? duplicates.length > 1 : duplicates.some(({ value }) => !Object.is(value, choice.value));
      if (isNew) yield* lower(duplicates[0] as Choice, setterOf(shrinker, duplicates));
      return false;
    });
  }
}

function* lower({ domain, value: start }: Choice, set: Setter): Task<void> {
  if (Object.is(start, domain.simplest) || (yield* set(domain.simplest)) === "smaller") return;
  let value = start;
  for (const candidate of [...domain.edges, ...roundings(start)]) {
    if ((yield* set(candidate)) === "smaller") value = domain.nearest(candidate);
  }
  if (isNegative(value) && domain.max >= -value && (yield* set(-value)) === "smaller") value = -value;
  if (typeof value === "number" && !Number.isFinite(value)) return;
  const { units, places } = decimalOf(value);
  const sign = signOf(units);
  const scaled = (n: bigint) => (places === 0 ? n : Number(`${n}e-${places}`));
  yield* minimize(magnitude(units), (n) => set(scaled(sign * n)));
  if (places > 1) {
    // A tiny number gets simpler by growing.
    yield* minimize(BigInt(places), (fewer) => set(Number(`${units}e-${fewer}`)));
  }
}

/** Numbers near a fraction that take fewer decimals, the shortest first. Halves and quarters suit 32-bit floats. */
function roundings(value: Numeric): number[] {
  if (typeof value === "bigint" || Number.isInteger(value) || !Number.isFinite(value)) return [];
  const near = [1, 2, 10, 4, 100, 8, 1000].flatMap((parts) =>
    [Math.floor, Math.ceil].map((round) => round(value * parts) / parts),
  );
  return [...near, ...Array.from({ length: 16 }, (_, index) => Number(value.toPrecision(index + 1)))];
}

/** The value of a choice, unless it is a fraction or not finite. */
export function integerOf({ value }: Choice): bigint | undefined {
  return typeof value === "bigint" || Number.isInteger(value) ? BigInt(value) : undefined;
}
