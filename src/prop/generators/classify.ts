import { requireCount, requireFunction } from "../arguments.ts";
import { casesOf, drawOf, type Generator } from "./generator.ts";

/** The result of `classify`: how many values of a generator fell into each named bucket. */
export class Classification {
  /** How many values were drawn, including those in no bucket. */
  readonly totalGenerated: number;
  /** How many values each bucket got. The fullest bucket comes first. */
  readonly totals: ReadonlyMap<string, number>;

  constructor(totalGenerated: number, totals: ReadonlyMap<string, number>) {
    this.totalGenerated = totalGenerated;
    this.totals = new Map([...totals].sort(([, a], [, b]) => b - a));
  }

  /** Each bucket's share of all values, from 0 to 1. */
  get portions(): ReadonlyMap<string, number> {
    return new Map([...this.totals].map(([name, total]) => [name, total / this.totalGenerated]));
  }

  /** Each bucket's share of all values, rounded to a whole percentage. */
  get percentages(): ReadonlyMap<string, number> {
    return new Map([...this.portions].map(([name, portion]) => [name, Math.round(portion * 100)]));
  }

  /** One line for each bucket, as in "50% even". */
  toString(): string {
    return [...this.percentages].map(([name, percentage]) => `${percentage}% ${name}`).join("\n");
  }
}

/**
 * Draws `count` values and counts them by the name that `bucketOf` returns. If it returns `undefined`, the value goes
 * into no bucket.
 * @example
 * const { totals } = classify(1000, ints, (n) => (n < 0 ? "negative" : "other"));
 * assertEquals(["negative", "other"], [...totals.keys()].sort());
 */
export function classify<T>(
  count: number,
  generator: Generator<T>,
  bucketOf: (value: T) => string | undefined,
  seed?: number | bigint,
): Classification {
  requireCount("The count of classify()", count, 1);
  // An enumeration would hide the weights of the alternatives.
  const cases = casesOf(drawOf("The second argument of classify()", generator), seed, false);
  requireFunction("classify()", bucketOf);
  const totals = new Map<string, number>();
  for (let index = 0; index < count; index++) {
    const name = bucketOf(cases.next().value);
    if (name !== undefined) totals.set(name, (totals.get(name) ?? 0) + 1);
  }
  return new Classification(count, totals);
}
