import { pretty } from "../../equality/pretty.ts";
import { currentTest, type TestContext } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import { Prng } from "../../util/prng.ts";

export type Seed = number | bigint;

// Taken now, because a test may replace it.
const { random } = Math;
const seedsTaken = new WeakMap<TestContext, number>();

export function requireSeed(seed: unknown): Seed {
  if (typeof seed === "bigint" || Number.isInteger(seed)) return seed as Seed;
  throw new UsageError(`A seed must be an integer or a bigint, but was ${pretty(seed)}.`);
}

/**
 * Derives a seed from the run's seed, the test and how many seeds the test has taken. Outside the runner it is random.
 */
export function nextDefaultSeed(): number {
  const test = currentTest();
  if (!test) return Math.floor(random() * 2 ** 32);
  const taken = seedsTaken.get(test) ?? 0;
  seedsTaken.set(test, taken + 1);
  return hashText(`${test.seed} ${taken} ${test.id}`, 0) >>> 0;
}

/** Java's generator gives similar first values for similar seeds, so the seed is hashed first. */
export function prngFor(seed: Seed): Prng {
  const text = String(BigInt(seed));
  return new Prng(hashText(text, 1), hashText(text, 2));
}

export function hashText(text: string, salt: number): number {
  let hash = salt;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/** Combines two 32-bit integers so that every bit of each affects every bit of the result. */
export function mix(first: number, second: number): number {
  let hash = Math.imul(first, 0x9e3779b1) + second + 1;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
