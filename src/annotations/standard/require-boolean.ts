import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";

/**
 * Checks the condition that the assumption `name` was given. `undefined` counts as false.
 * Any other value is refused, because a string or a promise could cancel the test in every run without anyone noticing.
 */
export function requireBoolean(name: string, condition: unknown = false): boolean {
  if (typeof condition === "boolean") return condition;
  throw new UsageError(`${name} needs true or false, but got ${pretty(condition)}.`);
}
