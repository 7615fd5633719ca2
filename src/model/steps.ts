import { outcomeOfError } from "./errors.ts";
import type { Outcome } from "./events.ts";

/** Everything that a piece of work threw. It is a list so that a failing tear-down hides no earlier error. */
export type Errors = readonly unknown[];

/** One piece of a lifecycle. It resolves to the errors raised and never rejects. */
export type Step = () => Promise<Errors>;

export const NO_ERRORS: Errors = Object.freeze([]);

/**
 * What a step returns that has already succeeded. Before Node 24, each promise and each `await` calls the async hooks,
 * so the code that runs for every test compares with this where it can.
 */
export const SUCCEEDED: Promise<Errors> = Promise.resolve(NO_ERRORS);

/** Runs `action` on each item until one fails, as set-up does. */
export async function untilError<T>(items: Iterable<T>, action: (item: T) => Promise<Errors>): Promise<Errors> {
  for (const item of items) {
    const errors = await action(item);
    if (errors.length > 0) return errors;
  }
  return NO_ERRORS;
}

/** Runs `action` on every item and keeps every error, as tear-down does. */
export async function despiteErrors<T>(items: Iterable<T>, action: (item: T) => Promise<Errors>): Promise<Errors> {
  let errors = NO_ERRORS;
  for (const item of items) errors = joinErrors(errors, await action(item));
  return errors;
}

export function joinErrors(first: Errors, second: Errors): Errors {
  return second.length === 0 ? first : [...first, ...second];
}

/** The usual lifecycle: set up until something fails, run `body` if nothing did, and always tear down. */
export function withHooks<H>(
  setUps: readonly H[],
  body: Step,
  tearDowns: readonly H[],
  invoke: (hook: H) => Promise<Errors>,
): Promise<Errors> {
  return setUps.length + tearDowns.length === 0 ? body() : betweenHooks(setUps, body, tearDowns, invoke);
}

async function betweenHooks<H>(
  setUps: readonly H[],
  body: Step,
  tearDowns: readonly H[],
  invoke: (hook: H) => Promise<Errors>,
): Promise<Errors> {
  let errors = NO_ERRORS;
  // This runs for every test, so it avoids the extra promises of `untilError`.
  for (let index = 0; index < setUps.length && errors.length === 0; index++) errors = await invoke(setUps[index] as H);
  if (errors.length === 0) {
    const running = body();
    // A tear-down hook always lets the promise callbacks of the body go first.
    if (running !== SUCCEEDED || tearDowns.length > 0) errors = await running;
  }
  return tearDowns.length > 0 ? joinErrors(errors, await despiteErrors(tearDowns, invoke)) : errors;
}

/** A failure outranks a cancellation; otherwise the first error decides. */
export function outcomeOf(errors: Errors): Outcome {
  if (errors.length === 0) return "succeeded";
  const outcomes = errors.map(outcomeOfError);
  return outcomes.includes("failed") ? "failed" : (outcomes[0] ?? "failed");
}
