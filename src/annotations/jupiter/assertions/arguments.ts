import type { Message } from "../../../assert/checks.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";

function isMessage(value: unknown): value is Message {
  return value === undefined || value === null || typeof value === "string" || typeof value === "function";
}

/** Checks that `args` are the `names` and then at most a message, which it returns. A "delta" may be left out. */
export function messageIn(name: string, args: readonly unknown[], ...names: string[]): Message {
  const isOptional = names.at(-1) === "delta" && typeof args[names.length - 1] !== "number";
  const count = isOptional ? names.length - 1 : names.length;
  const message = args[count];
  // JUnit 4's ("message", 1, 1) would otherwise read as a delta, and make assertNotEquals pass.
  const hasMessageFirst = names[count - 1] === "delta" && typeof args[0] === "string";
  if (args.length >= count && args.length <= count + 1 && isMessage(message) && !hasMessageFirst) return message;
  const parameters = [...names.map((each) => (each === "delta" ? "[delta]" : each)), "[message]"].join(", ");
  const given = args.map((arg) => pretty(arg)).join(", ");
  throw new UsageError(`${name} takes (${parameters}), with any message last, but got (${given}).`);
}

export function textOf(message: Message): string | undefined {
  return (typeof message === "function" ? message() : message) ?? undefined;
}
