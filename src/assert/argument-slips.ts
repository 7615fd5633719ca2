// The entry points take a message in different places. Where the types cannot show that it is in the wrong one, a
// negative check compares the message in place of a value, and passes.

import { pretty } from "../equality/pretty.ts";
import type { Message } from "./checks.ts";
import { areSameInJava } from "./java-null.ts";
import { warn } from "./slips.ts";

export function isMessage(value: unknown): value is Message {
  return value === undefined || value === null || typeof value === "string" || typeof value === "function";
}

/**
 * Call it when a check for "not null" (`count` 1) or "not equal" (`count` 2) has passed. It warns if the check would
 * have failed with the message at the other end of `args`.
 */
export function warnIfMessageMisplaced(name: string, args: readonly unknown[], count: 1 | 2, place: "first" | "last") {
  if (args.length !== count + 1) return;
  const [text, ...values] = place === "last" ? args : args.toReversed();
  if (typeof text !== "string") return;
  if (areSameInJava(values[0], count === 1 ? null : values[1]) || !isMessage(values.at(-1)))
    warn(`${name} checked ${pretty(text)} as a value. If that is the message, put it ${place}.`);
}

/** Warns if a check got fewer than `count` values, since it then checks `undefined`. */
export function warnIfTooFew(name: string, args: readonly unknown[], count: number): void {
  if (args.length < count)
    warn(`${name} needs ${count === 1 ? "a value" : `${count} values`}, but got ${args.length}.`);
}
