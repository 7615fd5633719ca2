import { callerFrames, parseFrame } from "../../model/call-site.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { Site } from "../../model/tree.ts";
import { compareInline, compareWithFile } from "../../snapshots/compare.ts";
import { DECLARATION_DEPTH, declaringFrame } from "../shared/declaration-site.ts";
import { withMatchers } from "../shared/property-matchers.ts";
import type { SnapshotPrinter } from "./snapshot-printer.ts";

/** The `this` that `expect` gives a matcher. */
interface MatcherContext {
  readonly isNot?: boolean;
  readonly testFailing?: boolean;
  readonly currentTestName?: string;
  /** Made where the matcher was called, for one that runs later, as after `resolves`. */
  readonly error?: Error;
  readonly utils: Record<"iterableEquality" | "subsetEquality", unknown> & { stringify(value: unknown): string };
  currentConcurrentTestName?(): string | undefined;
  dontThrow?(): void;
  equals(a: unknown, b: unknown, testers: unknown[]): boolean;
}

interface Check {
  readonly isInline: boolean;
  readonly value: unknown;
  readonly properties?: unknown;
  /** An inline snapshot, or the hint of one in a file. */
  readonly text: unknown;
}

/** What the snapshots of one test file depend on. */
export interface SnapshotPlace {
  readonly testFile: string;
  readonly printer: SnapshotPrinter;
  readonly major: number;
  /** Set by the project's `snapshotResolver`. */
  file?: string;
}

export function snapshotMatchers(place: SnapshotPlace) {
  const ofValue = (isInline: boolean) =>
    function (this: MatcherContext, value: unknown, ...args: unknown[]) {
      const [properties, text] = typeof args[0] === "string" ? [undefined, args[0]] : args;
      if (args.length > 0 && typeof args[0] !== "string" && Object(properties) !== properties)
        throw new UsageError(
          "The properties of a snapshot must be an object. Pass an object of matchers, or only a string.",
        );
      return check(this, place, { isInline, value, properties, text });
    };
  // After `rejects`, `expect` passes the error itself and says so.
  const ofError = (isInline: boolean) =>
    function (this: MatcherContext, subject: unknown, text: unknown, isRejection?: boolean) {
      const error = isRejection ? subject : thrownBy(subject);
      if (error === undefined) return failure("Received function did not throw");
      return check(this, place, { isInline, value: messageOf(error, place.major >= 30), text });
    };
  return {
    toMatchSnapshot: ofValue(false),
    toMatchInlineSnapshot: ofValue(true),
    toThrowErrorMatchingSnapshot: ofError(false),
    toThrowErrorMatchingInlineSnapshot: ofError(true),
  };
}

const failure = (message: string) => ({ pass: false, message: () => message });

function check(context: MatcherContext, place: SnapshotPlace, { isInline, value, properties, text }: Check) {
  if (context.isNot) throw new UsageError('A snapshot matcher cannot be used with "not". Remove it.');
  if (text !== undefined && typeof text !== "string")
    throw new UsageError(`${isInline ? "An inline snapshot" : "The hint of a snapshot"} must be a string.`);
  // Before Jest 30, a mismatch fails even a test that is meant to fail.
  if (!context.testFailing || place.major < 30) context.dontThrow?.();
  const { utils } = context;
  const matches =
    !properties ||
    (Object(value) === value && context.equals(value, properties, [utils.iterableEquality, utils.subsetEquality]));
  const printed = place.printer.print(properties && matches ? withMatchers(value, properties) : value);
  // A test that is meant to fail must not store its wrong value.
  const style = { file: place.file, isReadOnly: context.testFailing || !matches };
  const test = context.currentConcurrentTestName?.() ?? context.currentTestName ?? "";
  const problem = isInline
    ? compareInline(printed, text, siteOf(context, place.testFile), style)
    : compareWithFile(test && text ? `${test}: ${text}` : test, printed, style);
  if (matches) return problem === undefined ? { pass: true, message: () => "" } : failure(problem);
  return failure(
    `The value did not match the snapshot's properties.\nExpected: ${utils.stringify(properties)}\nReceived: ${utils.stringify(value)}`,
  );
}

function siteOf({ error }: MatcherContext, testFile: string): Site {
  const readFrames = error
    ? () =>
        String(error.stack)
          .split("\n")
          .flatMap((line) => parseFrame(line) ?? [])
    : callerFrames(siteOf, DECLARATION_DEPTH);
  return () => {
    const frames = readFrames();
    // A matcher of the project's own may pass its snapshot on, and then the call of that matcher holds the snapshot.
    const outer = frames.findLastIndex(({ file }) => /[\\/]expect[\\/]build[\\/]/.test(file));
    return declaringFrame(frames.slice(outer + 1), "") ?? declaringFrame(frames, testFile);
  };
}

function thrownBy(subject: unknown): unknown {
  if (typeof subject !== "function")
    throw new UsageError("This matcher needs a function that throws. Write expect(() => ...).");
  try {
    subject();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** From Jest 30 on, a snapshot of an error holds its causes too. */
function messageOf(error: unknown, withCauses: boolean): unknown {
  const lines = [];
  const seen = new Set<unknown>();
  for (
    let cause = peek(error, "cause");
    withCauses && cause !== undefined && !seen.has(cause);
    cause = peek(cause, "cause")
  ) {
    seen.add(cause);
    if (cause instanceof Error || typeof cause === "string") lines.push(`\nCause: ${peek(cause, "message") ?? cause}`);
    if (!(cause instanceof Error)) break;
  }
  return lines.length > 0 ? peek(error, "message") + lines.join("") : peek(error, "message");
}
