import { isAssertionFailure, peek } from "../model/errors.ts";
import type { Errors } from "../model/steps.ts";
import type { Place, Site } from "../model/tree.ts";
import { now } from "../platform/clock.ts";
import type { Header } from "./records.ts";

/** A `Header` before its place has a number. */
export interface Subject extends Omit<Header, "place" | "location"> {
  readonly place: Place;
  readonly site?: Site | undefined;
}

export interface Unfinished {
  readonly problem: () => unknown;
}

/** Something that errors, notes and output are charged to: a case, a hook, a provider or the load of a file. */
export class Activity {
  readonly startedAt: number = now();
  /** Whether the journal knows of it. A node's own activity is only announced if it calls user code. */
  announced = false;
  ended = false;
  notes: string[] | undefined;
  /** Errors that did not come back from a call, and that no `catch` or expected type may swallow. */
  faults: unknown[] | undefined;
  unfinished: Set<Unfinished> | undefined;
  /** Shared by its calls up to a timeout, so that tear-down then gets a signal that has not fired. */
  alarm: { controller?: AbortController } = {};

  constructor(
    readonly subject: Subject,
    readonly parent: Activity | undefined,
  ) {}

  /** Adds the faults and unpaid debts so far to `errors`, and forgets them, since another attempt may follow. */
  settle(errors: Errors): Errors {
    const { faults, unfinished } = this;
    if (!faults && !unfinished?.size) return errors;
    this.faults = this.unfinished = undefined;
    const all = new Set([...errors, ...(faults ?? [])]);
    // An error cuts a body short, which explains an unfinished call but not a failure that was never reported.
    const cutShort = all.size > 0;
    const told = new Set<string>();
    for (const debt of unfinished ?? []) {
      const problem = debt.problem();
      // A loop repeats one mistake many times.
      const text = String(peek(problem, "stack"));
      if (isAssertionFailure(problem) || (!cutShort && !told.has(text))) all.add(problem);
      told.add(text);
    }
    return [...all];
  }
}
