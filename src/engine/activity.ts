import type { CrashNote, RunningCase } from "../model/context.ts";
import { isAssertionFailure, peek } from "../model/errors.ts";
import type { Errors } from "../model/steps.ts";
import type { Place, Site } from "../model/tree.ts";
import { now } from "../platform/clock.ts";
import type { ActivityStart } from "./records.ts";

/** What reports say about an activity. */
export interface Description extends Omit<ActivityStart, "id" | "parent" | "branch" | "place" | "location"> {
  readonly place: Place;
  readonly site?: Site | undefined;
}

/** Work that fails its test unless it is done in time, such as a promise that the test must await. */
interface Unfinished {
  readonly problem: () => unknown;
}

/** Activities that run one inside the other. Each branch, or piece of concurrent work, has a stack of its own. */
export interface ActivityStack {
  /** The number of its branch in the journal. The main stack has 0. */
  readonly branch: number;
  /** The engine that made it. */
  readonly owner: object;
  /** See `TestContext.thread`. */
  thread: object;
  /** The others are its ancestors. */
  top: Activity | undefined;
  /** For how many milliseconds its code has kept the event loop from other branches. */
  busyTime: number;
  ended: boolean;
}

/** A piece of work that has its own errors, notes and output: a case, a hook, a provider or the load of a file. */
export class Activity {
  readonly parent: Activity | undefined;
  readonly startedAt: number = now();
  /** Whether its "open" record is written. An activity that calls no user code and reports nothing needs none. */
  isInJournal = false;
  ended = false;
  notes: string[] | undefined;
  crashNote: CrashNote | undefined;
  /** Errors that did not come back from a call. No `catch` or expected exception type may hide them. */
  reportedErrors: unknown[] | undefined;
  unfinished: Set<Unfinished> | undefined;
  /** The activity's calls share this. A timeout replaces it, so that tear-down gets a signal that has not fired. */
  cancellation: { controller?: AbortController } = {};
  #attempt: (RunningCase & { readonly cleanUps: (() => void)[] }) | undefined;

  constructor(
    readonly id: number,
    readonly description: Description,
    readonly stack: ActivityStack,
  ) {
    this.parent = stack.top;
  }

  /** The current attempt of the case that this activity is, or lies in. */
  get runningCase(): RunningCase | undefined {
    if (this.description.kind !== "case") return this.parent?.runningCase;
    if (this.ended) return undefined;
    const cleanUps: (() => void)[] = [];
    this.#attempt ??= { cleanUps, onEnd: (cleanUp) => void cleanUps.unshift(cleanUp) };
    return this.#attempt;
  }

  /** Runs what `onEnd` was given during the attempt. */
  endAttempt(): void {
    if (!this.#attempt) return;
    for (const cleanUp of this.#attempt.cleanUps.splice(0)) {
      try {
        cleanUp();
      } catch (error) {
        this.reportedErrors = [...(this.reportedErrors ?? []), error];
      }
    }
    this.#attempt = undefined;
  }

  /** Adds the reported errors and the unfinished work to `errors`. It forgets both, since a retry may follow. */
  collectErrors(errors: Errors): Errors {
    const { reportedErrors, unfinished } = this;
    if (!reportedErrors && !unfinished?.size) return errors;
    this.reportedErrors = this.unfinished = undefined;
    const all = new Set([...errors, ...(reportedErrors ?? [])]);
    // An error ends the body early, which explains unfinished work. A failed assertion is reported all the same.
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
