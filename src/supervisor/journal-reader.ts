import {
  type ActivityResult,
  type ActivityStart,
  type EngineRecord,
  keyOf,
  noProgress,
  type Progress,
} from "../engine/records.ts";
import { rowOf, selectorOf } from "../engine/selector.ts";
import { lateErrorName } from "../engine/wording.ts";
import { errorCase } from "../model/error-case.ts";
import type { CaseResult, Failure, RunEvent } from "../model/events.ts";
import type { Place } from "../model/tree.ts";

const NONE: readonly never[] = [];

/** What one case may keep of each stream, in characters. */
const MAX_OUTPUT = 2_000_000;

interface OpenActivity {
  readonly start: ActivityStart;
  readonly place: Place;
  readonly parent: OpenActivity | undefined;
  /** When its record was read. If the process dies, nothing else says when the activity started. */
  readonly seenAt: number;
  stdout: string;
  stderr: string;
}

/** Turns the records of one worker process into events, and keeps track of how far the process has got. */
export class JournalReader {
  /** The monitor replaces this when the process moves on to other files. */
  progress: Progress = noProgress();
  readonly #places: Place[] = [];
  /** The oldest comes first. */
  readonly #open: OpenActivity[] = [];
  #lastClosed: OpenActivity | undefined;

  constructor(private readonly emit: (event: RunEvent) => void) {}

  /** The names of the innermost open activities, for a progress line. */
  get running(): string[] {
    return this.#innermost().map(({ place, start }) => `${place.suite} ${nameOf(start)}`);
  }

  read(record: EngineRecord): void {
    switch (record[0]) {
      case "place":
        this.#places[record[1]] = record[2];
        break;
      case "open": {
        const start = record[1];
        this.#open.push(activityOf(start, this.#places[start.place] as Place, this.#find(start.parent)));
        break;
      }
      case "close":
        this.#close(this.#find(record[1]) as OpenActivity, record[2]);
        break;
      case "notes":
        this.#addOutput(this.#find(record[1]), record[2].map((note) => `+ ${note}\n`).join(""), "", "");
        break;
      case "done":
        this.progress.finished.push(record[1]);
        break;
      case "planned":
        this.progress.size ??= record[1];
        break;
      case "warning":
        this.emit({ type: "warning", message: record[1], file: record[2], ...(record[3] && { line: record[3] }) });
        break;
    }
  }

  /**
   * Gives output to the innermost open activity. Nothing says which of several overlapping activities printed it, so
   * it then goes to the one that encloses them all. Without such an activity, it goes to `file`.
   */
  output(stdout: string, stderr: string, file: string): void {
    const innermost = this.#innermost();
    const owner = this.#open.findLast((outer) => innermost.every((activity) => isWithin(activity, outer)));
    this.#addOutput(owner, stdout, stderr, file);
  }

  /**
   * Reports the death of the process as a failure of one activity, which the next process then leaves out. That is
   * the newest activity within `suspect`, or else the newest of all. With none open, it is a late error of the one
   * that closed last. Returns false if the process never opened one.
   */
  crash(failure: Failure, suspect?: number): boolean {
    const outer = this.#find(suspect);
    const blamed = this.#open.findLast((activity) => !outer || isWithin(activity, outer));
    const failed = { outcome: "failed", failures: [failure] } as const;
    if (blamed) {
      this.#close(blamed, endingNow(blamed, failed));
      const { kind, name, node } = blamed.start;
      if (kind === "hook") this.progress.broken.push(keyOf(blamed.place, name));
      else if ((kind === "test" || kind === "scope") && node !== undefined) this.progress.finished.push(node);
    } else if (this.#lastClosed) {
      const { start, place } = this.#lastClosed;
      this.emit({ type: "case-finished", result: errorCase(place, "stray", lateErrorName(nameOf(start)), failure) });
    }
    this.cancel("The process that ran it ended");
    return blamed !== undefined || this.#lastClosed !== undefined;
  }

  /** Closes all open activities, and reports those that are cases as canceled. */
  cancel(reason: string): void {
    for (const open of this.#open.toReversed()) {
      this.#close(open, open.start.kind === "case" ? endingNow(open, { outcome: "canceled", reason }) : undefined);
    }
  }

  #find(id: number | undefined): OpenActivity | undefined {
    // The search starts at the end, where it nearly always stops.
    let index = this.#open.length - 1;
    while (index >= 0 && this.#open[index]?.start.id !== id) index--;
    return index < 0 ? undefined : this.#open[index];
  }

  #innermost(): OpenActivity[] {
    const parents = new Set(this.#open.map(({ parent }) => parent));
    return this.#open.filter((activity) => !parents.has(activity));
  }

  #addOutput(owner: OpenActivity | undefined, stdout: string, stderr: string, file: string): void {
    if (!owner) {
      this.emit({ type: "output", file, stdout, stderr });
      return;
    }
    if (owner.stdout.length < MAX_OUTPUT) owner.stdout += stdout;
    if (owner.stderr.length < MAX_OUTPUT) owner.stderr += stderr;
  }

  #close(activity: OpenActivity, result: ActivityResult | undefined): void {
    if (this.#open.at(-1) === activity) this.#open.pop();
    else this.#open.splice(this.#open.indexOf(activity), 1);
    const { start, place, stdout, stderr } = activity;
    if (start.kind !== "stray") this.#lastClosed = activity;
    if (!result) {
      if (stdout || stderr) this.emit({ type: "output", file: place.file, stdout, stderr });
      return;
    }
    const { progress } = this;
    if (start.kind === "load") progress.broken.push(keyOf(place, start.name));
    if (start.node !== undefined && start.kind !== "scope") {
      progress.outcomes[start.node] ??= [];
      progress.outcomes[start.node]?.push(result.outcome);
      if (start.single) progress.finished.push(start.node);
    }
    this.emit({ type: "case-finished", result: caseOf(activity, result) });
  }
}

function activityOf(start: ActivityStart, place: Place, parent: OpenActivity | undefined): OpenActivity {
  return { start, place, parent, seenAt: Date.now(), stdout: "", stderr: "" };
}

function isWithin(activity: OpenActivity, outer: OpenActivity): boolean {
  return activity === outer || (activity.parent !== undefined && isWithin(activity.parent, outer));
}

function nameOf({ name, suffix = "" }: ActivityStart): string {
  return name + suffix;
}

function endingNow({ seenAt }: OpenActivity, result: Omit<ActivityResult, "at" | "duration">): ActivityResult {
  return { ...result, at: seenAt, duration: Math.max(0, Date.now() - seenAt) };
}

function caseOf({ start, place, stdout, stderr }: OpenActivity, result: ActivityResult): CaseResult {
  const name = nameOf(start);
  const isTest = start.kind === "case" || start.kind === "test";
  return {
    file: place.file,
    suite: place.suite,
    scopes: place.scopes,
    headings: place.headings ?? [place.suite, ...place.scopes],
    name,
    title: start.title ?? name,
    kind: isTest || result.outcome !== "failed" ? "test" : start.kind === "scope" ? "hook" : start.kind,
    selector: isTest ? selectorOf(place, start.name) : undefined,
    row: start.kind === "case" ? rowOf(start.suffix) : undefined,
    tags: start.tags ?? NONE,
    location: result.location ?? start.location,
    outcome: result.outcome,
    startedAt: result.at,
    duration: result.duration,
    failures: result.failures ?? NONE,
    retried: result.retried ?? NONE,
    reason: result.reason,
    notes: result.notes ?? NONE,
    stdout,
    stderr,
  };
}
