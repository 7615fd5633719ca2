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
import type { CrashNote } from "../model/context.ts";
import { errorCase } from "../model/error-case.ts";
import type { CaseResult, Failure, RunEvent } from "../model/events.ts";
import type { Place } from "../model/tree.ts";
import { BranchOrder } from "./branch-order.ts";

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
  crashNote?: CrashNote | undefined;
}

/** Turns the records of one worker process into events, and keeps track of how far the process has got. */
export class JournalReader {
  /** The monitor replaces this when the process moves on to other files. */
  progress: Progress = noProgress();
  readonly #places: Place[] = [];
  /** The oldest comes first. */
  readonly #open: OpenActivity[] = [];
  #lastClosed: OpenActivity | undefined;
  readonly #order: BranchOrder;
  /** While branches overlap: the one whose code is running, if that is known. */
  #runningBranch: number | undefined;
  /** The case that each branch closed last, for as long as branches overlap. */
  readonly #lastCases = new Map<number, Pick<OpenActivity, "start" | "place">>();

  constructor(emit: (event: RunEvent) => void) {
    this.#order = new BranchOrder(emit);
  }

  /** While branches overlap: the id of the activity whose code is running, if that is known. */
  get runningActivity(): number | undefined {
    return this.#running()?.start.id;
  }

  /** Whether the code that is running was left behind by a case that has ended, while others go on. */
  get runsLateCode(): boolean {
    return this.#lateCase() !== undefined;
  }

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
      case "branch":
        this.#order.reserve(record[1], record[2]);
        break;
      case "joined":
        this.#order.join(record[1]);
        if (this.#order.isEmpty) this.#lastCases.clear();
        break;
      case "running":
        this.#runningBranch = record[1] ?? undefined;
        break;
      case "done":
        this.progress.finished.push(record[1]);
        break;
      case "planned":
        this.progress.size ??= record[1];
        break;
      case "on-crash": {
        const activity = this.#find(record[1]);
        if (activity) activity.crashNote = record[2];
        break;
      }
      case "warning": {
        const [, message, file, line, incomplete] = record;
        const details = { ...(line && { line }), ...(incomplete && { incomplete }) };
        this.#order.add({ type: "warning", message, file, ...details }, this.#runningBranch);
        break;
      }
    }
  }

  /**
   * Gives output to the innermost open activity of the branch that is running. If the branch is not known, it goes to
   * the activity that encloses all others. Without such an activity, it goes to `file`.
   */
  output(stdout: string, stderr: string, file: string): void {
    if (this.#runningBranch !== undefined) {
      this.#addOutput(this.#running(), stdout, stderr, this.#lateCase()?.place.file ?? file);
      return;
    }
    const innermost = this.#innermost();
    const owner = this.#open.findLast((outer) => innermost.every((activity) => isWithin(activity, outer)));
    this.#addOutput(owner, stdout, stderr, file);
  }

  /**
   * Reports the death of the process as a failure of one activity, which the next process then leaves out. That is
   * the newest activity within `suspect`, or else the newest of all. With none open, it is a late error of the one
   * that closed last. Cases of other branches are not reported, so that the next process runs them again. Returns
   * false if the process never opened an activity.
   */
  crash(failure: Failure, suspect?: number): boolean {
    const outer = this.#find(suspect);
    const isSuspect = (activity: OpenActivity) =>
      !outer || (isWithin(activity, outer) && activity.start.branch === outer.start.branch);
    const late = this.#lateCase();
    const blamed = late ? undefined : this.#open.findLast(isSuspect);
    for (const open of this.#open.toReversed()) {
      const { branch } = open.start;
      if (branch !== undefined && branch !== blamed?.start.branch) this.#close(open, undefined);
    }
    const ended = late ?? this.#lastClosed;
    const noted: Failure[] = blamed?.crashNote ? [{ kind: "failure", frames: [], ...blamed.crashNote }] : [];
    const failed = { outcome: "failed", failures: [failure, ...noted] } as const;
    if (blamed) {
      this.#close(blamed, endingNow(blamed, failed));
      const { kind, name, node } = blamed.start;
      if (kind === "hook") this.progress.broken.push(keyOf(blamed.place, name));
      else if ((kind === "test" || kind === "scope") && node !== undefined) this.progress.finished.push(node);
    } else if (ended) {
      const { start, place } = ended;
      this.#order.add({
        type: "case-finished",
        result: errorCase(place, "stray", lateErrorName(nameOf(start)), failure),
      });
    }
    this.cancel("The process that ran it ended");
    return blamed !== undefined || this.#lastClosed !== undefined;
  }

  /** Closes all open activities, and reports those that are cases as canceled. */
  cancel(reason: string): void {
    for (const open of this.#open.toReversed()) {
      this.#close(open, open.start.kind === "case" ? endingNow(open, { outcome: "canceled", reason }) : undefined);
    }
    this.#order.joinAll();
  }

  #running(): OpenActivity | undefined {
    const branch = this.#runningBranch;
    return branch === undefined ? undefined : this.#open.findLast(({ start }) => (start.branch ?? 0) === branch);
  }

  #lateCase(): Pick<OpenActivity, "start" | "place"> | undefined {
    const branch = this.#runningBranch;
    return branch === undefined || this.#order.isOpen(branch) ? undefined : this.#lastCases.get(branch);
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
      this.#order.add({ type: "output", file, stdout, stderr }, this.#runningBranch);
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
      if (stdout || stderr) this.#order.add({ type: "output", file: place.file, stdout, stderr }, start.branch);
      return;
    }
    const { progress } = this;
    if (start.kind === "load") progress.broken.push(keyOf(place, start.name));
    if (start.branch !== undefined && start.kind !== "stray") this.#lastCases.set(start.branch, { start, place });
    if (start.node !== undefined && start.key !== undefined) {
      progress.keyed ??= {};
      const outcomes = progress.keyed[start.node] ?? {};
      outcomes[start.key] = result.outcome;
      progress.keyed[start.node] = outcomes;
    } else if (start.node !== undefined && start.kind !== "scope") {
      progress.outcomes[start.node] ??= [];
      progress.outcomes[start.node]?.push(result.outcome);
      if (start.single) progress.finished.push(start.node);
    }
    this.#order.add({ type: "case-finished", result: caseOf(activity, result) }, start.branch);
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
