import type { CaseResult, Failure, Outcome } from "../model/events.ts";
import type { Location } from "../model/location.ts";
import type { Place } from "../model/tree.ts";

/** What is known of an activity before it runs: enough to report it if the process then dies. */
export interface ActivityStart {
  /**
   * "case" is one result of a test. "test" and "scope" are the work of a node outside its cases and hooks, such
   * as a data provider.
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

/**
 * What the engine writes down as it works. "open" and "close" nest. Whoever reads the records can tell at any point
 * what is running and what has finished, so nothing is lost with the process.
 */
export type EngineRecord =
  /** The file is relative to the project root. */
  | readonly [type: "place", id: number, place: Place]
  | readonly [type: "open", header: ActivityStart]
  /** Without an result, the activity leaves no case. */
  | readonly [type: "close", result?: ActivityResult]
  /** The notes of an activity that is about to close without a case. */
  | readonly [type: "notes", notes: readonly string[]]
  /** User code is about to run, and has `timeout` milliseconds (0: no limit). */
  | readonly [type: "call", label: string, timeout: number]
  /** A test that is not `single` has reported all its cases. */
  | readonly [type: "done", node: number]
  /** The tree has `size` nodes, and `selected` tests are going to be reported. */
  | readonly [type: "planned", size: number, selected: number]
  | readonly [type: "warning", message: string, file: string];

/** Takes the records. A "call" record, and all before it, must be safe from a crash when `write` returns. */
export interface Journal {
  write(record: EngineRecord): void;
}

/** What earlier processes got done with the same files. */
export interface Progress {
  /** The size of the tree that the node numbers refer to, once it is known. */
  size?: number;
  /** The outcomes of each test's cases so far, by node. */
  readonly outcomes: Record<number, Outcome[]>;
  /** Tests with nothing left to run, and scopes whose own work killed a process. */
  readonly finished: number[];
  /** The `keyOf` each hook that killed a process, and of each load that failed. */
  readonly broken: string[];
}

export function noProgress(): Progress {
  return { outcomes: {}, finished: [], broken: [] };
}

/** Identifies a hook or a load from one process to the next. `place.file` is relative. */
export function keyOf(place: Place, name: string): string {
  return [place.file, place.suite, ...place.scopes, name].join("\n");
}
