import type { CrashNote } from "../model/context.ts";
import type { CaseResult, Failure, Outcome } from "../model/events.ts";
import type { Location } from "../model/location.ts";
import type { SnapshotUse } from "../model/snapshots.ts";
import type { Place } from "../model/tree.ts";

/** What is known of an activity before it runs. It is enough to report the activity if the process dies. */
export interface ActivityStart {
  /** Unique in its process. */
  readonly id: number;
  /** The nearest activity that encloses this one and has an "open" record. */
  readonly parent?: number | undefined;
  /** The branch that it runs in, unless that is the main one. */
  readonly branch?: number | undefined;
  /**
   * "case" is one result of a test. "test" and "scope" are the work of a node outside its cases and hooks, such
   * as a data provider. "stray" is an error that came from an activity after it had ended.
   */
  readonly kind: "case" | "test" | "scope" | "hook" | "load" | "stray";
  /** The number of an earlier "place" record. */
  readonly place: number;
  readonly name: string;
  /** The node's position in the tree, for the first three kinds. */
  readonly node?: number | undefined;
  readonly suffix?: string | undefined;
  readonly title?: string | undefined;
  readonly tags?: readonly string[] | undefined;
  readonly location?: Location | undefined;
  /** Set on a case when it is the only one of its test. */
  readonly single?: boolean | undefined;
  /** Tells apart the cases of one test that may overlap, since they end in no fixed order. */
  readonly key?: string | undefined;
}

export interface ActivityResult {
  readonly outcome: Outcome;
  /** Milliseconds since the epoch. */
  readonly at: number;
  readonly duration: number;
  readonly failures?: readonly Failure[] | undefined;
  readonly retried?: CaseResult["retried"] | undefined;
  readonly reason?: string | undefined;
  readonly notes?: readonly string[] | undefined;
  readonly location?: Location | undefined;
}

/** Code that runs under a time limit: a call of user code, or work of specular's own that may run some. */
export type CallRecord = readonly [
  type: "call",
  /** Unique in its process. A second record with the same id restarts that call's clock. */
  id: number,
  /** The activity that made the call, or 0. */
  activity: number,
  label: string,
  /** In milliseconds. 0 is no limit. */
  timeout: number,
  /** Whether other calls are still running. If not, this record also ends all earlier calls. */
  overlaps: boolean,
];

/**
 * What the engine writes as it works. A reader can tell at any record what is running and what has finished, so no
 * result is lost when the process dies. An activity closes before its parent does, but siblings may overlap.
 */
export type EngineRecord =
  /** The file is relative to the project root. */
  | readonly [type: "place", id: number, place: Place]
  | readonly [type: "open", start: ActivityStart]
  /** Without a result, the activity leaves no case. */
  | readonly [type: "close", activity: number, result?: ActivityResult]
  /** The notes of an activity that is about to close without a case. */
  | readonly [type: "notes", activity: number, notes: readonly string[]]
  | CallRecord
  /** A call's clock has stopped while other calls go on. A call that runs alone needs no such record. */
  | readonly [type: "returned", call: number]
  /**
   * Reserves a place in the reports for work that may overlap with other work. Branches are reported in the order of
   * these records, whenever they run. The main branch is 0.
   */
  | readonly [type: "branch", id: number, parent: number]
  | readonly [type: "joined", branch: number]
  /** While branches overlap: whose code runs from here on, or `null` if that is not known. */
  | readonly [type: "running", branch: number | null]
  | readonly [type: "snapshot", use: SnapshotUse]
  /** A test that is not `single` has reported all its cases. */
  | readonly [type: "done", node: number]
  /** The tree has `size` nodes, and `selected` tests are going to be reported. */
  | readonly [type: "planned", size: number, selected: number]
  /** What else to report if the process dies during the activity. Each such record replaces the one before. */
  | readonly [type: "on-crash", activity: number, note?: CrashNote | undefined]
  | readonly [type: "warning", message: string, file: string, line?: number | undefined, incomplete?: boolean];

export interface Journal {
  /** If `userCodeFollows`, this record and all before it must survive a crash once `write` has returned. */
  write(record: EngineRecord, userCodeFollows?: boolean): void;
}

/** What earlier processes have finished in the same files, before they crashed. */
export interface Progress {
  /** The size of the tree that the node numbers refer to, once it is known. */
  size?: number;
  /** The outcomes of each test's cases so far, by node. */
  readonly outcomes: Record<number, Outcome[]>;
  /** The outcomes of the cases that have a `key`, by node and key. They are not in `outcomes`. */
  keyed?: Record<number, Record<string, Outcome>>;
  /** Tests with nothing left to run, and scopes whose own work killed a process. */
  readonly finished: number[];
  /** The key (see `keyOf`) of each hook that killed a process, and of each load that failed. */
  readonly broken: string[];
}

export function noProgress(): Progress {
  return { outcomes: {}, finished: [], broken: [] };
}

/** Identifies a hook or a load from one process to the next. `place.file` is relative. */
export function keyOf(place: Place, name: string): string {
  return [place.file, place.suite, ...place.scopes, name].join("\n");
}
