import { Outliner, oneLine } from "./outline.ts";
import { ONE_LINE, pretty } from "./pretty.ts";

/** Turns any value into text for a message. */
export type Prettifier = (value: unknown) => string;

/**
 * Makes a function that prints values as `pretty` does, but asks `custom` first about each value at any depth. `custom`
 * returns `undefined` to keep the usual text.
 * @example
 * class Password {}
 * const masked = Prettifier((value) => (value instanceof Password ? "***" : undefined));
 * assertEquals('["ann", ***]', masked(["ann", new Password()]));
 */
export const Prettifier: {
  (custom: (value: unknown) => string | undefined): Prettifier;
  /** The same as `pretty`. */
  readonly default: Prettifier;
} = /* @__PURE__ */ Object.assign(createPrettifier, { default: pretty });

function createPrettifier(custom: (value: unknown) => string | undefined): Prettifier {
  if (typeof custom !== "function") throw new TypeError("Prettifier() takes a function from a value to its text.");
  return (value) => oneLine(new Outliner({ ...ONE_LINE, custom }).outline(value));
}
