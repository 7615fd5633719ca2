import { pretty } from "../equality/pretty.ts";
import { isNote, takingNotes } from "../explain/format.ts";
import { isAssertionFailure, outcomeOfError, peek } from "../model/errors.ts";
import { requireBlock, runBlock } from "./block.ts";
import { warnOfIgnoredResult } from "./block-result.ts";
import { afterSentence, messageOf } from "./wording.ts";

/**
 * Changes the message in the error itself, so that its class and fields survive. It changes the copy in the stack too.
 */
export function changeMessage(error: object, change: (message: string) => string): void {
  const stack = peek(error, "stack");
  const before = messageOf(error);
  const after = change(before);
  if (!Reflect.set(error, "message", after) || typeof stack !== "string") return;
  const start = stack.indexOf(`: ${before}`);
  if (start >= 0)
    Reflect.set(error, "stack", `${stack.slice(0, start)}: ${after}${stack.slice(start + 2 + before.length)}`);
}

/**
 * Runs `block`, and changes the message of its failure or cancellation. Other errors pass through unchanged.
 * The block's result is the caller's to judge, unless the loader's `note` says that nothing receives it.
 */
function withChangedMessage<Result>(
  what: string,
  block: (...args: never[]) => Result,
  args: unknown[],
  note: unknown,
  change: (message: string) => string,
): Result {
  requireBlock(what, block);
  return runBlock(
    what,
    () => block(...(args as never[])),
    (value) => {
      if (isNote(note)) warnOfIgnoredResult(what, block, value);
      return value;
    },
    (error) => {
      if (isAssertionFailure(error) || outcomeOfError(error) === "canceled") changeMessage(error as object, change);
      throw error;
    },
  ) as Result;
}

type ClueWord = <Result>(clue: unknown, block: () => Result) => Result;

function textOf(clue: unknown): string {
  const value = typeof clue === "function" ? clue() : clue;
  return typeof value === "string" ? value : pretty(value);
}

/**
 * Runs `block`, and puts `clue` before the message if it fails. If the clue is a function, it is called only on
 * failure.
 * @example
 * const error = intercept(TestFailedError, () => withClue("top of the stack:", () => assertEquals(1, [1, 2].pop())));
 * assertEquals("top of the stack: 2 did not equal 1", error.message);
 */
export const withClue: ClueWord = takingNotes(
  "withClue",
  <Result>(clue: unknown, block: () => Result, note?: unknown) =>
    withChangedMessage("withClue(…)", block, [], note, (message) => {
      const text = textOf(clue);
      return /(^|\s)$/.test(text) ? text + message : `${text} ${message}`;
    }),
);

/** Runs `block`, and puts `clue` after the first sentence of the message if it fails. Any diff follows the clue. */
export const withAppendedClue: ClueWord = takingNotes(
  "withAppendedClue",
  <Result>(clue: unknown, block: () => Result, note?: unknown) =>
    withChangedMessage("withAppendedClue(…)", block, [], note, (message) => {
      const text = textOf(clue);
      return afterSentence(message, /^($|[\s.,;])/.test(text) ? text : ` ${text}`);
    }),
);

let insideDepth = 0;

/** Calls `block` with `value`. If the block fails, the message also shows the whole value. */
export const inside: <T, Result>(value: T, block: (value: T) => Result) => Result = takingNotes(
  "inside",
  <T, Result>(value: T, block: (value: T) => Result, note?: unknown) => {
    const margin = "  ".repeat(insideDepth++);
    try {
      return withChangedMessage("inside(…)", block, [value], note, (message) =>
        afterSentence(message, `,\n${margin}inside ${pretty(value)}`),
      );
    } finally {
      insideDepth--;
    }
  },
);
