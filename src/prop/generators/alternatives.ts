import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { IntegerDomain } from "../choices/integer-domain.ts";
import type { Draw } from "../choices/source.ts";
import { drawOf, Gen, type Generated, type Generator } from "./generator.ts";

function oneOf<T>(caller: string, draws: readonly Draw<T>[], weights?: readonly number[]): Gen<T> {
  if (draws.length === 0)
    throw new UsageError(`${caller} has nothing to choose from. Give it at least one alternative.`);
  let total = 0;
  const totals = weights?.map((weight) => {
    total += weight;
    return total;
  });
  const alternatives = { draws, totals, domain: new IntegerDomain({ min: 0, max: draws.length - 1 }, "option") };
  return new Gen((source, guide) => source.either(alternatives, guide));
}

function constant<T>(value: T): Draw<T> {
  return (source) => {
    source.close("tuple", undefined, []);
    return value;
  };
}

/** Always yields this value. An object is not copied, so all cases share it. */
export function specificValue<const T extends string | number | bigint | boolean>(value: T): Generator<T>;
export function specificValue<T>(value: T): Generator<T>;
export function specificValue<T>(value: T): Generator<T> {
  return new Gen(constant(value));
}

/**
 * Yields one of these values, each equally often. A check tries them in order first, and shrinks toward the first.
 * @example
 * check(specificValues("GET", "PUT"), (method) => method.length === 3);
 */
export function specificValues<const T extends readonly (string | number | bigint | boolean | null | undefined)[]>(
  ...values: T
): Generator<T[number]>;
export function specificValues<T extends readonly unknown[]>(...values: T): Generator<T[number]>;
export function specificValues<T>(...values: T[]): Generator<T> {
  return oneOf("specificValues()", values.map(constant));
}

/** `false` and `true`, equally often. They shrink toward `false`. */
export const booleans: Generator<boolean> = specificValues(false, true);

/**
 * Yields a value of one of the generators, and picks each generator equally often.
 * @example
 * check(evenly(ints, strings), (value) => JSON.parse(JSON.stringify(value)) === value);
 */
export function evenly<G extends readonly Generator<unknown>[]>(...generators: G): Generator<Generated<G[number]>> {
  const draws = generators.map((generator, index) => drawOf(`Generator ${index + 1} of evenly()`, generator));
  return oneOf("evenly()", draws as Draw<Generated<G[number]>>[]);
}

/**
 * Yields a value of one of the generators, and picks each generator in proportion to its weight.
 * @example
 * const mostlyPositive = frequency([5, posInts], [1, specificValue(0)]);
 * check(mostlyPositive, (n) => n >= 0);
 */
export function frequency<W extends readonly (readonly [weight: number, generator: Generator<unknown>])[]>(
  ...weighted: W
): Generator<Generated<W[number][1]>> {
  const draws: Draw<unknown>[] = [];
  const weights: number[] = [];
  for (const [index, pair] of weighted.entries()) {
    const [weight, generator] = (Array.isArray(pair) ? pair : [pair]) as W[number];
    if (!Number.isFinite(weight) || weight < 0) {
      throw new UsageError(
        `frequency() takes [weight, generator] pairs with weights of at least 0, but weight ${index + 1} was ${pretty(weight)}.`,
      );
    }
    const draw = drawOf(`Generator ${index + 1} of frequency()`, generator);
    if (weight === 0) continue;
    draws.push(draw);
    weights.push(weight);
  }
  if (draws.length === 0) throw new UsageError("frequency() has nothing to choose from. Give it a weight above 0.");
  return oneOf("frequency()", draws as Draw<Generated<W[number][1]>>[], weights);
}

/** Yields `undefined` one time in five, and otherwise a value of the generator. */
export function options<T>(generator: Generator<T>): Generator<T | undefined> {
  return oneOf("options()", [constant(undefined), drawOf("The argument of options()", generator)], [1, 4]);
}
