import { areEqual } from "../../equality/are-equal.ts";
import { type Comparison, standardized } from "../../equality/equality.ts";
import { Hasher } from "../../equality/hash.ts";
import { isSpread } from "../../equality/spread.ts";

/** Values grouped by one kind of hash. */
class Buckets {
  readonly hasher: Hasher;
  readonly #groups = new Map<number, unknown[]>();

  constructor(mode: "likely" | "sound", values: readonly unknown[]) {
    this.hasher = new Hasher(mode);
    for (const value of values) this.add(value);
  }

  add(value: unknown): void {
    const hash = this.hasher.hash(value);
    const group = this.#groups.get(hash);
    if (group) group.push(value);
    else this.#groups.set(hash, [value]);
  }

  has(value: unknown): boolean {
    return this.#groups.get(this.hasher.hash(value))?.some((member) => areEqual(member, value)) ?? false;
  }
}

/** Finds equal values in constant time, by default equality. */
class Lookup {
  readonly #values: unknown[];
  readonly #likely: Buckets;
  #sound: Buckets | undefined;

  constructor(values: readonly unknown[]) {
    this.#values = [...values];
    this.#likely = new Buckets("likely", values);
  }

  add(value: unknown): void {
    this.#values.push(value);
    this.#likely.add(value);
    this.#sound?.add(value);
  }

  has(value: unknown): boolean {
    if (this.#likely.has(value)) return true;
    if (!this.#likely.hasher.guessed) return false;
    this.#sound ??= new Buckets("sound", this.#values);
    return this.#sound.has(value);
  }
}

/** Below this many values on either side, comparing every pair is quicker than hashing. */
const WORTH_HASHING = 8;

/**
 * Returns the `values` that equal nothing in `pool`. `same` gets a value and then a member, and replaces default
 * equality.
 */
export function absentFrom(pool: readonly unknown[], values: readonly unknown[], same?: Comparison): unknown[] {
  const forms = same && standardized(same, pool, values);
  if (forms) {
    const absent = new Set(absentFrom(...forms));
    return values.filter((_, index) => absent.has(forms[1][index]));
  }
  if (same || Math.min(pool.length, values.length) < WORTH_HASHING || pool.some(isSpread) || values.some(isSpread))
    return values.filter((value) => !pool.some((member) => (same ?? areEqual)(value, member)));
  const lookup = new Lookup(pool);
  return values.filter((value) => !lookup.has(value));
}

/** Keeps the first of each group of equal values. */
export function distinct(values: readonly unknown[]): unknown[] {
  const lookup = new Lookup([]);
  return values.filter((value) => {
    if (lookup.has(value)) return false;
    lookup.add(value);
    return true;
  });
}
