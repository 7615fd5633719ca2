import type { Draw } from "../choices/source.ts";
import type { Seed } from "../random/seeds.ts";
import type { Settings } from "./options.ts";
import type { Verdict } from "./verdict.ts";

/** What a check checks. */
export interface Subject {
  /** Runs the property on one case. A returned promise never rejects. */
  judge(args: readonly unknown[]): Verdict | Promise<Verdict>;
  /** The names of the property's parameters. Only a failure needs them. */
  names(): readonly string[];
  /** Explains a check that gives up, where `whenever` is not what discards. A count of cases follows `cause`. */
  readonly discards?: { readonly cause: string; readonly advice: string };
}

/** One check, with its arguments validated. */
export interface Plan extends Subject {
  readonly draw: Draw<unknown[]>;
  readonly settings: Settings;
  readonly seed: Seed;
}
