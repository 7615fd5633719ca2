import { isAssertionFailure, peek } from "../model/errors.ts";
import type { Errors } from "../model/steps.ts";
import type { Place, Site } from "../model/tree.ts";
import { now } from "../platform/clock.ts";
import type { ActivityStart } from "./records.ts";

/** A `ActivityStart` before its place has a number. */
export interface Description extends Omit<ActivityStart, "place" | "location"> {
  readonly place: Place;
  readonly site?: Site | undefined;
}

export interface Unfinished {
  readonly problem: () => unknown;
}

/** Something that errors, notes and output are charged to: a case, a hook, a provider or the load of a file. */
export class Activity {
  readonly startedAt: number = now();
  /** Whether the journal knows of it. A node's own activity is only isInJournal if it calls user code. */
  isInJournal = false;
  ended = false;
  notes: string[] | undefined;
  /** Errors that did not come back from a call, and that no `catch` or expected type may swallow. */
  reportedErrors: unknown[] | undefined;
  unfinished: Set<Unfinished> | undefined;
  /** Shared by its calls up to a timeout, so that tear-down then gets a signal that has not fired. */
  cancellation: { controller?: AbortController } = {};

  constructor(
    readonly description: Description,
    readonly parent: Activity | undefined,
  ) {}

  /** Adds the reportedErrors and unpaid unfinished so far to `errors`, and forgets them, since another attempt may follow. */
  collectErrors(errors: Errors): Errors {
    const { reportedErrors, unfinished } = this;
    if (!reportedErrors && !unfinished?.size) return errors;
    this.reportedErrors = this.unfinished = undefined;
    const all = new Set([...errors, ...(reportedErrors ?? [])]);
    // An error cuts a body short, which explains an unfinished call but not a failure that was never reported.
    const cutShort = all.size > 0;
    const seen = new Set<string>();
    for (const work of unfinished ?? []) {
      const problem = work.problem();
      // A loop repeats one mistake many times.
      const text = String(peek(problem, "stack"));
      if (isAssertionFailure(problem) || (!cutShort && !seen.has(text))) all.add(problem);
      seen.add(text);
    }
    return [...all];
  }
}
