import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { didYouMean } from "../../model/spelling.ts";
import { requireCount } from "../arguments.ts";
import { DEFAULT_SIZES } from "../choices/cases.ts";
import { requireSeed, type Seed } from "../random/seeds.ts";

/** The options of `check`, `forAll` and `@Property`. */
export interface CheckOptions {
  /** How many cases must hold. Default 100. */
  minSuccessful?: number | undefined;
  /** How many cases `whenever` may discard for each case that must hold. Default 5. */
  maxDiscardedFactor?: number | undefined;
  /** The least length of a collection or string. Default 0. */
  minSize?: number | undefined;
  /** How far above `minSize` a length may go. Default 100. */
  sizeRange?: number | undefined;
  /** How many evaluations of an async property may run at the same time. Default 1. */
  workers?: number | undefined;
  /** Decides every value. By default it follows from the run's seed and the test. */
  seed?: number | bigint | undefined;
  /**
   * The milliseconds that shrinking may take, or 0 for no shrinking. Shrinking also stops before the test times out.
   * Default 5000.
   */
  maxShrinkTime?: number | undefined;
}

const DEFAULTS = { minSuccessful: 100, maxDiscardedFactor: 5, ...DEFAULT_SIZES, workers: 1, maxShrinkTime: 5000 };
const NAMES = [...Object.keys(DEFAULTS), "seed"];
/** Options of ScalaCheck and fast-check, each with the option to use here. */
const COUNTERPARTS = new Map([
  ["maxSize", "sizeRange"],
  ["maxDiscarded", "maxDiscardedFactor"],
  ["minSuccessfulTests", "minSuccessful"],
  ["numRuns", "minSuccessful"],
]);

export type Settings = typeof DEFAULTS & { readonly seed: Seed | undefined };

/** Checks the options and fills in the defaults. */
export function settingsOf(caller: string, options: CheckOptions = {}): Settings {
  if (typeof options !== "object" || options === null) {
    throw new UsageError(`The options of ${caller} must be an object, but were ${pretty(options)}.`);
  }
  for (const name of Object.keys(options)) {
    if (NAMES.includes(name)) continue;
    const hint = COUNTERPARTS.has(name) ? ` Use "${COUNTERPARTS.get(name)}".` : didYouMean(name, NAMES);
    throw new UsageError(`${caller} has no option "${name}".${hint || ` It takes ${NAMES.join(", ")}.`}`);
  }
  const count = (name: keyof typeof DEFAULTS, least: number) =>
    requireCount(`The option ${name}`, options[name] ?? DEFAULTS[name], least);
  const amount = (name: keyof typeof DEFAULTS, most: number) => {
    const value = options[name] ?? DEFAULTS[name];
    if (typeof value === "number" && value >= 0 && value <= most) return value;
    const finite = most === Infinity ? "" : "finite ";
    throw new UsageError(`The option ${name} must be a ${finite}number of at least 0, but was ${pretty(value)}.`);
  };
  return {
    minSuccessful: count("minSuccessful", 1),
    maxDiscardedFactor: amount("maxDiscardedFactor", Number.MAX_VALUE),
    minSize: count("minSize", 0),
    sizeRange: count("sizeRange", 0),
    workers: count("workers", 1),
    maxShrinkTime: amount("maxShrinkTime", Infinity),
    seed: options.seed === undefined ? undefined : requireSeed(options.seed),
  };
}
