import { failureCausedBy } from "../../assert/failure-log.ts";
import { isIterator, isMap, requireIterable } from "../../assert/kinds.ts";
import { indented, nested } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { TestFailedError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import { counted } from "../../util/counted.ts";
import { isPromiseLike } from "../../util/guards.ts";
import type { Quantifier } from "./quantifiers.ts";

/** Why an element did not pass. Its words are asked for only if the whole inspection fails. */
export interface Miss {
  reason(): string;
  site?(): string | undefined;
  readonly error?: unknown;
}

/** Gives `undefined` for an element that passes. */
export type Judge<T> = (element: T) => Miss | undefined | Promise<Miss | undefined>;

const MAX_LISTED = 100;

/** One pass over a collection. It stops as soon as the verdict is certain, so an iterable may be endless. */
class Inspection<T> {
  readonly #quantifier: Quantifier;
  readonly #collection: Iterable<T>;
  readonly #seen: T[] = [];
  readonly #passed: number[] = [];
  readonly #misses: [index: number, miss: Miss][] = [];

  constructor(quantifier: Quantifier, collection: Iterable<T>) {
    this.#quantifier = quantifier;
    this.#collection = collection;
  }

  /** Yields each verdict that is late, and takes it back settled. One loop thus serves both kinds of block. */
  *run(judge: Judge<T>, title: string): Generator<Promise<Miss | undefined>, void, Miss | undefined> {
    for (const element of this.#collection) {
      const index = this.#seen.push(element) - 1;
      const verdict = judge(element);
      const miss = isPromiseLike(verdict) ? yield verdict : verdict;
      if (!miss) this.#passed.push(index);
      else if (this.#misses.length < MAX_LISTED) this.#misses.push([index, miss]);
      if (this.#isDecided()) break;
    }
    const why = this.#whyFailed();
    if (why === undefined) return;
    const actual = isIterator(this.#collection) ? this.#seen : this.#collection;
    const message = `${title} failed, because${why}in ${pretty(actual)}`;
    // Where some elements may fail, no single miss is the cause.
    const cause = this.#quantifier.reports === "count" ? undefined : this.#misses[0]?.[1].error;
    throw cause === undefined ? new TestFailedError(message, { actual }) : failureCausedBy(message, cause);
  }

  #isDecided(): boolean {
    const quantifier = this.#quantifier;
    if (quantifier.reports !== "count") return quantifier.reports === "first failure" && this.#misses.length > 0;
    return this.#passed.length > (quantifier.max === Infinity ? quantifier.min - 1 : quantifier.max);
  }

  #whyFailed(): string | undefined {
    const quantifier = this.#quantifier;
    if (quantifier.reports !== "count") return this.#misses.length > 0 ? this.#listMisses() : undefined;
    const count = this.#passed.length;
    if (count >= quantifier.min && count <= quantifier.max) return undefined;
    if (count === 0) return ` no element satisfied the assertion block${this.#listMisses()}`;
    const satisfied = `${counted(count, "element")} satisfied the assertion block`;
    if (count > quantifier.max) return ` ${satisfied} at ${this.#places(this.#passed)} `;
    const where = quantifier.max === Infinity ? "" : ` at ${this.#places(this.#passed)}`;
    return ` only ${satisfied}${where}${this.#listMisses()}`;
  }

  #listMisses(): string {
    const failed = this.#seen.length - this.#passed.length;
    const lines = this.#misses.map(([index, miss], position) => {
      const site = miss.site?.();
      const suffix = (site ? ` (${site})` : "") + (position < failed - 1 ? "," : "");
      return `at ${this.#places([index])}, ${nested(miss.reason(), suffix)}`;
    });
    const unlisted = failed - lines.length;
    if (unlisted > 0) lines.push(`and ${unlisted} more`);
    return lines.length === 0 ? " " : `:\n${indented(lines.join("\n"))}\n`;
  }

  /** "index 0, 2 and 3", or for a Map "key "a" and "b"". */
  #places(indexes: readonly number[]): string {
    const byKey = isMap(this.#collection);
    const names = indexes
      .slice(0, MAX_LISTED)
      .map((index) => (byKey ? pretty((this.#seen[index] as unknown[])[0]) : String(index)));
    const last = indexes.length > MAX_LISTED ? `${indexes.length - MAX_LISTED} more` : names.pop();
    return `${byKey ? "key" : "index"} ${names.length > 0 ? `${names.join(", ")} and ` : ""}${last}`;
  }
}

async function finish(steps: ReturnType<Inspection<unknown>["run"]>, first: Promise<Miss | undefined>): Promise<void> {
  try {
    for (let step = steps.next(await first); !step.done; ) step = steps.next(await step.value);
  } finally {
    steps.return();
  }
}

/** Judges the elements in turn, and fails unless as many pass as `quantifier` asks. `title` opens the message. */
export function runInspection<T>(
  quantifier: Quantifier,
  title: string,
  collection: Iterable<T>,
  judge: Judge<T>,
): Promise<void> | undefined {
  const steps = new Inspection(quantifier, requireIterable(collection)).run(judge, title);
  const first = steps.next();
  return first.done ? undefined : mustAwait(title, finish(steps, first.value));
}
