import { pretty, prettyLines } from "../../equality/pretty.ts";
import { IntegerDomain } from "../choices/integer-domain.ts";
import type { Draw, LengthBounds } from "../choices/source.ts";
import { hashText, mix } from "../random/seeds.ts";
import { drawElements } from "./collection-generator.ts";
import { drawOf, fromDomain, Gen, type Generator } from "./generator.ts";
import { printedAs } from "./printing.ts";
import { tupleOf } from "./structures.ts";

type Entry<T> = readonly [salt: number, result: T];

/** A new function has this many results to choose from. Shrinking may leave it one. */
const RESULTS: LengthBounds = { min: 1, max: 64, full: true };
const MAX_LOGGED_CALLS = 20;
const salts = fromDomain(new IntegerDomain({ min: 0, max: 2 ** 31 - 1 }, "salt"));

/**
 * Functions that take any arguments and return one of the generator's values. A function returns the same value for
 * equal arguments. A failure message prints it as the calls that it received.
 * @example
 * check(lists(ints), functions(booleans), (numbers, accepts) => numbers.filter((n) => accepts(n)).every((n) => accepts(n)));
 */
export function functions<T>(results: Generator<T>): Generator<(...args: unknown[]) => T> {
  drawOf("The argument of functions()", results);
  const element = tupleOf("functions()", [salts, results]).draw as Draw<unknown> as Draw<Entry<T>>;
  return new Gen((source, guide) => {
    const entries = drawElements(source, guide, { element }, RESULTS);
    const calls = source.newCallLog();
    const call = (...args: unknown[]): T => {
      const result = resultFor(entries, args);
      if (calls.size <= MAX_LOGGED_CALLS) calls.add(`(${args.map(pretty).join(", ")}) => ${pretty(result)}`);
      return result;
    };
    return printedAs(Object.defineProperty(call, "name", { value: "generated" }), () => describe(entries, calls));
  });
}

/**
 * Picks the entry whose salt scores highest with the arguments. Deleting an entry then changes only the calls that had
 * picked it.
 */
function resultFor<T>(entries: readonly Entry<T>[], args: unknown[]): T {
  // Unlike a hash of identities, the canonical text does not depend on which tests ran before.
  const hash = hashText(prettyLines(args).join(), 0);
  return entries.reduce((best, entry) => (mix(entry[0], hash) > mix(best[0], hash) ? entry : best))[1];
}

function describe(entries: readonly Entry<unknown>[], calls: ReadonlySet<string>): string {
  if (entries.length === 1) return `() => ${pretty(entries[0]?.[1])}`;
  if (calls.size === 0) return `() => one of ${pretty(entries.map(([, result]) => result))}`;
  return `function { ${[...calls].map((call, index) => (index < MAX_LOGGED_CALLS ? call : "…")).join(", ")} }`;
}
