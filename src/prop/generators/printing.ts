import { Outliner, oneLine } from "../../equality/outline.ts";
import { ONE_LINE } from "../../equality/pretty.ts";

const described = new WeakSet<object>();

/** Makes a generated value print as `describe` says, in a failure message and as a string. */
export function printedAs<T extends object>(value: T, describe: () => string): T {
  described.add(value);
  return Object.defineProperty(value, "toString", { value: describe });
}

/** Prints a value as `pretty` does, apart from the parts that `printedAs` was given. */
export function prettyArgument(value: unknown): string {
  const custom = (part: unknown) => (described.has(part as object) ? String(part) : undefined);
  return oneLine(new Outliner({ ...ONE_LINE, custom }).outline(value));
}
