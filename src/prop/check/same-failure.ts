import { framesOf, isUserFrame } from "../../assert/failure-site.ts";
import type { Frame } from "../../model/call-site.ts";
import { peek } from "../../model/errors.ts";
import { evaluate, type Falsified } from "./verdict.ts";

/**
 * Makes a test for whether another failure is the same as this one, so that shrinking does not move on to another bug.
 * It compares the error's type, where it was thrown and, if the stack reaches that far, which line of the property led
 * there. It ignores messages, because they quote values.
 */
export function sameFailureAs(original: Falsified): (other: Falsified) => boolean {
  const [thrownAt, calledAt] = placesOf(original.cause);
  return ({ threw, cause, labels }) => {
    if (labels?.join() !== original.labels?.join()) return false;
    if (threw !== original.threw || typeOf(cause) !== typeOf(original.cause)) return false;
    const [otherThrownAt, otherCalledAt] = placesOf(cause);
    return thrownAt === otherThrownAt && (!calledAt || !otherCalledAt || calledAt === otherCalledAt);
  };
}

function typeOf(thrown: unknown): unknown {
  return peek(peek(thrown, "constructor"), "name") ?? typeof thrown;
}

function placesOf(thrown: unknown): (string | undefined)[] {
  // The place at which a stack overflows says nothing about the bug.
  if (peek(thrown, "message") === "Maximum call stack size exceeded") return [];
  const frames = framesOf(thrown);
  const entry = frames.findIndex((frame) => frame.name === evaluate.name && !isUserFrame(frame));
  const own = (entry < 0 ? frames : frames.slice(0, entry)).filter(isUserFrame);
  return [placeOf(own[0]), entry < 0 ? undefined : placeOf(own.at(-1))];
}

function placeOf(frame: Frame | undefined): string | undefined {
  return frame && `${frame.file}:${frame.line}:${frame.column}`;
}
