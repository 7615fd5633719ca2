import { requireCount, requireFunction } from "../arguments.ts";
import { casesOf, drawOf, type Generator } from "./generator.ts";

/** How a generator's values fell into named buckets. It prints one line for each, as in "50% even". */
export class Classification {
  readonly totalGenerated: number;
  /** How many values each bucket got, the fullest first. */
  readonly totals: ReadonlyMap<string, number>;

  constructor(totalGenerated: number, totals: ReadonlyMap<string, number>) {
    this.totalGenerated = totalGenerated;
    this.totals = new Map([...totals].sort(([, a], [, b]) => b - a));
  }

  /** Each bucket's share of all values, from 0 to 1. */
  get portions(): ReadonlyMap<string, number> {
    return new Map([...this.totals].map(([name, total]) => [name, total / this.totalGenerated]));
  }

  /** The same in whole percent. */
  get percentages(): ReadonlyMap<string, number> {
    return new Map([...this.portions].map(([name, portion]) => [name, Math.round(portion * 100)]));
  }

  toString(): string {
    return [...this.percentages].map(([name, percentage]) => `${percentage}% ${name}`).join("\n");
  }
}

/**
 * Draws `count` values and counts them by the name that `bucketOf` gives. `undefined` puts a value in no bucket.
 * @example
 * console.log(String(classify(1000, ints, (n) => (n < 0 ? "negative" : "other"))));
 */
export function classify<T>(
  count: number,
  generator: Generator<T>,
  bucketOf: (value: T) => string | undefined,
  seed?: number | bigint,
): Classification {
  requireCount("The count of classify()", count, 1);
  const cases = casesOf(drawOf("The second argument of classify()", generator), seed);
  requireFunction("classify()", bucketOf);
  const totals = new Map<string, number>();
  for (let index = 0; index < count; index++) {
    const name = bucketOf(cases.next().value);
    if (name !== undefined) totals.set(name, (totals.get(name) ?? 0) + 1);
  }
  return new Classification(count, totals);
}
