import { pretty } from "../equality/pretty.ts";
import { isAssertionFailure, peek } from "../model/errors.ts";

// A failure's message is a sentence, then optionally an empty line and details such as a diff.
const EMPTY_LINE = "\n\n";

export function withDetails(sentence: string, details: string): string {
  return details === "" ? sentence : sentence + EMPTY_LINE + details;
}

/** Puts `suffix` at the end of a message's sentence, before its details. */
export function afterSentence(message: string, suffix: string): string {
  const end = message.indexOf(EMPTY_LINE);
  return end < 0 ? message + suffix : message.slice(0, end) + suffix + message.slice(end);
}

/** The message of anything thrown. */
export function messageOf(thrown: unknown): string {
  const message = typeof thrown === "string" ? thrown : peek(thrown, "message");
  return typeof message === "string" ? message : pretty(thrown);
}

/** The first line of an error's message, as part of another sentence. */
export function gistOf(thrown: unknown): string {
  return messageOf(thrown).replace(/[.:]?(\n.*)?$/s, "");
}

/** The name of a class. */
export function nameOf(type: unknown): string {
  const name = peek(type, "name");
  return typeof name === "string" && name !== "" ? name : "(anonymous class)";
}

/** Names a thrown value in a sentence: an error by its class, anything else by its value. */
export function nameOfThrown(thrown: unknown): string {
  return typeof peek(thrown, "stack") === "string" ? nameOf(peek(thrown, "constructor")) : pretty(thrown);
}

/**
 * Says what went wrong, for quoting in another failure. It gives an assertion's message, or an error's class and
 * message.
 */
export function reasonOf(thrown: unknown): string {
  if (isAssertionFailure(thrown)) return messageOf(thrown);
  if (typeof peek(thrown, "stack") !== "string") return `${pretty(thrown)} was thrown`;
  const message = messageOf(thrown);
  return `${nameOfThrown(thrown)} was thrown${message === "" ? "" : `: ${message}`}`;
}

/** Formats a message for a list of failures. `suffix` ends its sentence, and its details are indented under that. */
export function asListItem(message: string, suffix: string): string {
  const [sentence, ...details] = afterSentence(message, suffix).split(EMPTY_LINE);
  return [sentence, ...details.map(indented)].join("\n");
}

export function indented(text: string): string {
  return `  ${text.replaceAll("\n", "\n  ")}`;
}
