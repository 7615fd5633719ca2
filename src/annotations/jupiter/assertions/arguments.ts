import { isMessage } from "../../../assert/argument-slips.ts";
import type { Message } from "../../../assert/checks.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";

/**
 * Checks that `args` hold one value for each of `names`, and then at most a message. It returns the message. The caller
 * may leave out a value named "delta".
 */
export function messageIn(name: string, args: readonly unknown[], ...names: string[]): Message {
  const isOptional = names.at(-1) === "delta" && typeof args[names.length - 1] !== "number";
  const count = isOptional ? names.length - 1 : names.length;
  const message = args[count];
  // Otherwise JUnit 4's order, ("message", 1, 1), would be read as having a delta, and assertNotEquals would pass.
  const hasMessageFirst = names[count - 1] === "delta" && typeof args[0] === "string";
  if (args.length >= count && args.length <= count + 1 && isMessage(message) && !hasMessageFirst) return message;
  const parameters = [...names.map((each) => (each === "delta" ? "[delta]" : each)), "[message]"].join(", ");
  const given = args.map((arg) => pretty(arg)).join(", ");
  throw new UsageError(`${name} takes (${parameters}), with any message last, but got (${given}).`);
}

export function textOf(message: Message): string | undefined {
  return (typeof message === "function" ? message() : message) ?? undefined;
}
