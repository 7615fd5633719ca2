import { didYouMean } from "./spelling.ts";

/** The options of a property check for which a run may set a default. */
export interface PropertyDefaults {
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
  /**
   * The milliseconds that shrinking may take, or 0 for no shrinking. Shrinking also stops before the test times out.
   * Default 5000.
   */
  maxShrinkTime?: number | undefined;
  /** Whether the numbers and strings in the code under test are among the values. Default true. */
  useConstants?: boolean | undefined;
}

interface Rule {
  /** Ends the sentence "It must be …". */
  readonly wanted: string;
  accepts(value: unknown): boolean;
}

const count = (least: number): Rule => ({
  wanted: `an integer of at least ${least}`,
  accepts: (value) => Number.isSafeInteger(value) && (value as number) >= least,
});
const isAmount = (value: unknown) => typeof value === "number" && value >= 0;

export const PROPERTY_RULES: Readonly<Record<keyof PropertyDefaults, Rule>> = {
  minSuccessful: count(1),
  maxDiscardedFactor: {
    wanted: "a finite number of at least 0",
    accepts: (value) => isAmount(value) && value !== Infinity,
  },
  minSize: count(0),
  sizeRange: count(0),
  workers: count(1),
  maxShrinkTime: { wanted: "a number of at least 0", accepts: isAmount },
  useConstants: { wanted: "true or false", accepts: (value) => typeof value === "boolean" },
};

/** Options of ScalaCheck and fast-check, each with the option to use here. */
const COUNTERPARTS = new Map([
  ["maxSize", "sizeRange"],
  ["maxDiscarded", "maxDiscardedFactor"],
  ["minSuccessfulTests", "minSuccessful"],
  ["numRuns", "minSuccessful"],
]);

/** The sentence, with a space before it, that follows the news that `name` is not among `names`. */
export function adviceOnOption(name: string, names: readonly string[]): string {
  if (COUNTERPARTS.has(name)) return ` Use "${COUNTERPARTS.get(name)}".`;
  if (name === "seed") return ' Set the option "seed" of the run instead.';
  return didYouMean(name, names) || ` It takes ${names.join(", ")}.`;
}

/** What a property check needs from the run, and from the test or hook that makes it. */
export interface PropertySupport {
  readonly defaults: PropertyDefaults;
  /** The project's folder, as an absolute path. */
  readonly root: string;
  /** Tells a test from its hooks, which share its id. */
  readonly label: string;
  /** Whether the test or hook has ended with an error. */
  hasFailed(): boolean;
  /** The project's source file that an import names, if it names one. */
  locate(specifier: string, from: string): string | undefined;
  /** Runs `action` with the built-in functions that the test may have replaced. */
  outsideUserCode(action: () => void): void;
}
