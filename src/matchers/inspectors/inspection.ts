import { failureCausedBy } from "../../assert/failure-log.ts";
import { isIterator, isMap, requireIterable } from "../../assert/kinds.ts";
import { noteVaryingInput, warnOfEmpty } from "../../assert/slips.ts";
import { asListItem, indented } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { TestFailedError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import { counted } from "../../util/counted.ts";
import { isPromiseLike } from "../../util/guards.ts";
import type { Quantifier } from "./quantifiers.ts";

/** Why an element did not pass. Its functions are called only if the whole inspection fails. */
export interface ElementFailure {
  reason(): string;
  site?(): string | undefined;
  readonly error?: unknown;
}

/** Checks one element, and returns `undefined` if it passes. */
type ElementCheck<T> = (element: T) => ElementFailure | undefined | Promise<ElementFailure | undefined>;

const MAX_LISTED = 100;

/** One pass over a collection. It stops as soon as the result is certain, so an iterable may be endless. */
class Inspection<T> {
  readonly #quantifier: Quantifier;
  readonly #collection: Iterable<T>;
  readonly #seen: T[] = [];
  readonly #passed: number[] = [];
  readonly #failures: [index: number, failure: ElementFailure][] = [];

  constructor(quantifier: Quantifier, collection: Iterable<T>) {
    this.#quantifier = quantifier;
    this.#collection = collection;
  }

  /**
   * Yields the promise of each async check, and gets its value back. Thus one loop serves synchronous and async blocks.
   */
  *run(
    check: ElementCheck<T>,
    title: string,
  ): Generator<Promise<ElementFailure | undefined>, void, ElementFailure | undefined> {
    for (const element of this.#collection) {
      const index = this.#seen.push(element) - 1;
      if (index === 0) noteVaryingInput();
      const result = check(element);
      const failure = isPromiseLike(result) ? yield result : result;
      if (!failure) this.#passed.push(index);
      else if (this.#failures.length < MAX_LISTED) this.#failures.push([index, failure]);
      if (this.#isDecided()) break;
    }
    // "None" and "at most" are often meant to hold because there is nothing.
    if (this.#seen.length === 0 && this.#quantifier.reports !== "count") warnOfEmpty(`${title} was given no elements`);
    const why = this.#whyFailed();
    if (why === undefined) return;
    const actual = isIterator(this.#collection) ? this.#seen : this.#collection;
    const message = `${title} failed, because${why}in ${pretty(actual)}`;
    // If some elements are allowed to fail, no single failure is the cause.
    const cause = this.#quantifier.reports === "count" ? undefined : this.#failures[0]?.[1].error;
    throw cause === undefined ? new TestFailedError(message, { actual }) : failureCausedBy(message, cause);
  }

  #isDecided(): boolean {
    const quantifier = this.#quantifier;
    if (quantifier.reports !== "count") return quantifier.reports === "first failure" && this.#failures.length > 0;
    return this.#passed.length > (quantifier.max === Infinity ? quantifier.min - 1 : quantifier.max);
  }

  #whyFailed(): string | undefined {
    const quantifier = this.#quantifier;
    if (quantifier.reports !== "count") return this.#failures.length > 0 ? this.#listFailures() : undefined;
    const count = this.#passed.length;
    if (count >= quantifier.min && count <= quantifier.max) return undefined;
    if (count === 0) return ` no element satisfied the assertion block${this.#listFailures()}`;
    const satisfied = `${counted(count, "element")} satisfied the assertion block`;
    if (count > quantifier.max) return ` ${satisfied} at ${this.#places(this.#passed)} `;
    const where = quantifier.max === Infinity ? "" : ` at ${this.#places(this.#passed)}`;
    return ` only ${satisfied}${where}${this.#listFailures()}`;
  }

  #listFailures(): string {
    const failed = this.#seen.length - this.#passed.length;
    const lines = this.#failures.map(([index, failure], position) => {
      const site = failure.site?.();
      const suffix = (site ? ` (${site})` : "") + (position < failed - 1 ? "," : "");
      return `at ${this.#places([index])}, ${asListItem(failure.reason(), suffix)}`;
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

async function finish(
  steps: ReturnType<Inspection<unknown>["run"]>,
  first: Promise<ElementFailure | undefined>,
): Promise<void> {
  try {
    for (let step = steps.next(await first); !step.done; ) step = steps.next(await step.value);
  } finally {
    steps.return();
  }
}

/** Checks the elements in turn, and fails unless as many pass as `quantifier` asks. `title` starts the message. */
export function runInspection<T>(
  quantifier: Quantifier,
  title: string,
  collection: Iterable<T>,
  check: ElementCheck<T>,
): Promise<void> | undefined {
  const steps = new Inspection(quantifier, requireIterable(collection)).run(check, title);
  const first = steps.next();
  return first.done ? undefined : mustAwait(title, finish(steps, first.value));
}
