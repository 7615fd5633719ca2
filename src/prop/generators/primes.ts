import { IntegerDomain } from "../choices/integer-domain.ts";
import { fromDomain, type Generator } from "./generator.ts";

const primes: number[] = [];

function primeAt(index: number): number {
  for (let candidate = (primes.at(-1) ?? 1) + 1; primes.length <= index; candidate++) {
    if (primes.every((prime) => candidate % prime !== 0)) primes.push(candidate);
  }
  return primes[index] as number;
}

/**
 * The primes from 2 to 7919. The edge cases are 2, 3 and 7919.
 * @example
 * check(first1000Primes, (prime) => prime === 2 || prime % 2 === 1);
 */
export const first1000Primes: Generator<number> = fromDomain(new IntegerDomain({ min: 0, max: 999 })).map(primeAt);
