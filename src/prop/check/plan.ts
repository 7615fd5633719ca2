import type { Draw } from "../choices/source.ts";
import type { Seed } from "../random/seeds.ts";
import type { Settings } from "./options.ts";
import type { PropertyFunction } from "./verdict.ts";

/** One check, with its arguments validated. */
export interface Plan {
  readonly draw: Draw<unknown[]>;
  readonly property: PropertyFunction;
  readonly settings: Settings;
  readonly seed: Seed;
  /** The names of the property's parameters. Only a failure needs them. */
  names(): readonly string[];
}
