import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";

/** How many calls a verification expects. */
export interface VerificationMode {
  /** The least number of calls that passes. */
  readonly min: number;
  /** The greatest number of calls that passes. */
  readonly max: number;
  /** Whether any other call on the mock fails the verification. */
  readonly alone?: boolean;
}

/** A mode that can take a description. */
export interface DescribableMode extends VerificationMode {
  /** Puts this text before the message if the verification fails. */
  description(text: string): this;
}

/** A mode that waits, so that the verification must be awaited. */
export interface TimedMode extends DescribableMode {
  /** How it waits. */
  readonly wait: {
    /** In milliseconds. */
    readonly time: number;
    /** Whether it goes on waiting when the verification would pass. */
    readonly inFull: boolean;
  };
}

/** The mode that `timeout` gives. It expects one call, unless a method says otherwise. */
export interface VerificationWithTimeout extends TimedMode {
  /** Expects the call exactly `count` times. */
  times(count: number): TimedMode;
  /** Expects the call `count` times or more. */
  atLeast(count: number): TimedMode;
  /** Expects the call once or more. */
  atLeastOnce(): TimedMode;
  /** Expects the call once, and no other call on the mock. */
  only(): TimedMode;
}

/** The mode that `after` gives. It expects one call, unless a method says otherwise. */
export interface VerificationAfterDelay extends VerificationWithTimeout {
  /** Expects that the call is not made. */
  never(): TimedMode;
  /** Expects the call `count` times or fewer. */
  atMost(count: number): TimedMode;
  /** Expects the call once or not at all. */
  atMostOnce(): TimedMode;
}

/** All that a mode may say. */
export interface Mode extends VerificationMode {
  readonly text?: string;
  readonly wait?: TimedMode["wait"];
  /** Set by `calls`, which takes only as many calls as it needs. */
  readonly isLazy?: boolean;
}

function modeOf<M extends Mode>(mode: M): M & DescribableMode {
  const description = (text: string) => {
    if (typeof text !== "string") throw new UsageError(`description(…) takes a string, but got ${pretty(text)}.`);
    return modeOf({ ...mode, text });
  };
  return Object.defineProperty(mode, "description", { value: description }) as M & DescribableMode;
}

function checked(api: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new UsageError(`${api}(…) takes a whole number, 0 or more, but got ${pretty(count)}.`);
}

/**
 * Expects the call exactly `count` times.
 * @example
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * mailer.send("Hello");
 * mailer.send("Hello");
 * verify(mailer, times(2)).send("Hello");
 * verify(mailer, never()).send("Goodbye");
 */
export function times(count: number): DescribableMode {
  return modeOf({ min: checked("times", count), max: count });
}

/** Expects that the call was not made. */
export function never(): DescribableMode {
  return times(0);
}

/** Expects the call `count` times or more. */
export function atLeast(count: number): DescribableMode {
  return modeOf({ min: checked("atLeast", count), max: Number.POSITIVE_INFINITY });
}

/** Expects the call once or more. */
export function atLeastOnce(): DescribableMode {
  return atLeast(1);
}

/** Expects the call `count` times or fewer. */
export function atMost(count: number): DescribableMode {
  return modeOf({ min: 0, max: checked("atMost", count) });
}

/** Expects the call once or not at all. */
export function atMostOnce(): DescribableMode {
  return atMost(1);
}

/** Expects the call once, and no other call on the mock. */
export function only(): DescribableMode {
  return modeOf({ min: 1, max: 1, alone: true });
}

/** For `inOrder`: takes the next `count` matching calls, and leaves any further ones to later verifications. */
export function calls(count: number): DescribableMode {
  if (checked("calls", count) === 0) throw new UsageError("calls(…) takes 1 or more. For none, use never().");
  return modeOf({ min: count, max: Number.POSITIVE_INFINITY, isLazy: true });
}

/** Expects the call once, and puts this text before the message if it fails. */
export function description(text: string): DescribableMode {
  return times(1).description(text);
}

export function requireDuration(api: string, time: number): number {
  if (typeof time === "number" && time >= 0) return time;
  throw new UsageError(`${api}(…) takes 0 or more milliseconds, but got ${pretty(time)}.`);
}

function waiting(wait: TimedMode["wait"]): VerificationAfterDelay {
  const timed =
    <Args extends unknown[]>(make: (...args: Args) => VerificationMode) =>
    (...args: Args): TimedMode => {
      const mode = make(...args);
      if (wait.inFull || !/^(?:never|atMost)/.test(make.name)) return modeOf({ ...mode, wait });
      throw new UsageError(
        `timeout(…).${make.name}() would pass at once. Write after(…).${make.name}(…), which waits.`,
      );
    };
  return Object.assign(timed(times)(1), {
    times: timed(times),
    atLeast: timed(atLeast),
    atLeastOnce: timed(atLeastOnce),
    only: timed(only),
    never: timed(never),
    atMost: timed(atMost),
    atMostOnce: timed(atMostOnce),
  });
}

/**
 * Waits until the verification passes, for at most this many milliseconds of real time. You must await it.
 * @example
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * setTimeout(() => mailer.send("Hello"), 10);
 * await verify(mailer, timeout(4000)).send("Hello");
 */
export function timeout(milliseconds: number): VerificationWithTimeout {
  return waiting({ time: requireDuration("timeout", milliseconds), inFull: false });
}

/** Waits for this many milliseconds of real time, and then verifies. You must await it. */
export function after(milliseconds: number): VerificationAfterDelay {
  return waiting({ time: requireDuration("after", milliseconds), inFull: true });
}

export function requireMode(given: VerificationMode): Mode {
  if (typeof given?.min === "number" && typeof given.max === "number") return given;
  const fix = typeof given === "function" ? "Call it" : `Write times(${typeof given === "number" ? given : "n"})`;
  throw new UsageError(`verify(…) takes a mode such as times(2) or never(), but got ${pretty(given)}. ${fix}.`);
}
