import { pretty } from "../equality/pretty.ts";
import { isAssertionFailure, outcomeOfError, peek } from "../model/errors.ts";
import { requireBlock, runBlock } from "./block.ts";
import { afterSentence, messageOf } from "./wording.ts";

/** Changes the error itself, so that its class and fields survive. Its stack starts with the message too. */
function changeMessage(error: object, change: (message: string) => string): void {
  const stack = peek(error, "stack");
  const before = messageOf(error);
  const after = change(before);
  if (!Reflect.set(error, "message", after) || typeof stack !== "string") return;
  const start = stack.indexOf(`: ${before}`);
  if (start >= 0)
    Reflect.set(error, "stack", `${stack.slice(0, start)}: ${after}${stack.slice(start + 2 + before.length)}`);
}

/** Runs `block`, rewording its failure or cancellation. Other errors pass through as they are. */
function withChangedMessage<Result>(what: string, block: () => Result, change: (message: string) => string): Result {
  return runBlock(
    what,
    block,
    (value) => value,
    (error) => {
      if (isAssertionFailure(error) || outcomeOfError(error) === "canceled") changeMessage(error as object, change);
      throw error;
    },
  ) as Result;
}

function textOf(clue: unknown): string {
  const value = typeof clue === "function" ? clue() : clue;
  return typeof value === "string" ? value : pretty(value);
}

/**
 * Puts `clue` before the message of a failure in `block`. A function as the clue is called only on failure.
 * @example
 * withClue("top of the stack:", () => assertEquals(2, [1, 2].pop()));
 */
export function withClue<Result>(clue: unknown, block: () => Result): Result {
  return withChangedMessage("withClue(…)", block, (message) => {
    const text = textOf(clue);
    return /(^|\s)$/.test(text) ? text + message : `${text} ${message}`;
  });
}

/** Puts `clue` after the sentence of a failure in `block`, and before its diff. */
export function withAppendedClue<Result>(clue: unknown, block: () => Result): Result {
  return withChangedMessage("withAppendedClue(…)", block, (message) => {
    const text = textOf(clue);
    return afterSentence(message, /^($|[\s.,;])/.test(text) ? text : ` ${text}`);
  });
}

let insideDepth = 0;

/** Hands `value` to `block`, and shows it under the message of a failure there. */
export function inside<T, Result>(value: T, block: (value: T) => Result): Result {
  requireBlock("inside(…)", block);
  const margin = "  ".repeat(insideDepth++);
  try {
    return withChangedMessage(
      "inside(…)",
      () => block(value),
      (message) => afterSentence(message, `,\n${margin}inside ${pretty(value)}`),
    );
  } finally {
    insideDepth--;
  }
}
