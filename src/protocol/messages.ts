import type { EngineRecord, Progress } from "../engine/records.ts";
import type { Selection } from "../engine/selection.ts";
import type { Compiler } from "../loader/types.ts";
import type { CompatSettings } from "../model/compat.ts";
import type { ListedTest } from "../model/events.ts";
import type { Settings } from "../model/tree.ts";
import type { Sample } from "./coverage-sample.ts";

/**
 * A worker's file descriptors. All but `commands` are temporary files. A worker writes to them synchronously and never
 * waits for a reader, so what it wrote survives an endless loop or a crash.
 */
export const FD = {
  stdout: 1,
  stderr: 2,
  /** A socket: a `Command` comes in as a line of JSON, and a `Reply` goes out. */
  commands: 3,
  /** A `WorkerRecord` on each line. */
  journal: 4,
  /** Empty until the supervisor writes a `StopReason`. */
  stop: 5,
} as const;

export type StopReason = "bail" | "interrupt";

/** Set for a worker that runs another runner's files. Such a worker gets none of specular's own files. */
export interface CompatRole {
  readonly settings: CompatSettings;
  /**
   * With "own", the worker runs the global fixtures before and after its tests. With "shared", it keeps them set up for
   * other workers, and runs no tests.
   */
  readonly fixtures: "own" | "shared" | "none";
}

export interface WorkerConfig {
  readonly settings: Settings;
  readonly selection: Selection;
  /** Every test file of the run. Like all paths here, they are absolute. */
  readonly files: readonly string[];
  readonly require: readonly string[];
  /** The other runners that some of the files are written for. */
  readonly compat?: readonly CompatSettings[] | undefined;
  readonly role?: CompatRole | undefined;
  readonly compiler: Compiler;
  /** The DOM for specular's own files. */
  readonly dom?: "jsdom" | "happy-dom" | undefined;
  readonly randomOrder: boolean;
  readonly bail: boolean;
  readonly locations: boolean;
  /** Loads the files and lists their tests instead of running them. */
  readonly list: boolean;
  /** The host and port at which each worker waits for a debugger. */
  readonly inspect?: string | undefined;
  /** Asks for "uses" records. */
  readonly watched?: boolean;
  /** Asks for "coverage" records. */
  readonly coverage?: boolean;
  /** The environment for the tests. The worker may have started before the configuration file changed it. */
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Files that load and run together. */
export interface Assignment {
  readonly id: number;
  readonly files: readonly string[];
  readonly progress: Progress;
}

export type Command =
  /** May come before "start", for a worker that has time to spare and will have to compile. */
  | { readonly type: "warm-up" }
  | { readonly type: "start"; readonly config: WorkerConfig }
  | { readonly type: "run"; readonly assignments: readonly Assignment[] }
  | { readonly type: "finish" };

/** The answer to "run". If the first assignments took long, the worker leaves the rest, and `done` says so. */
export interface Reply {
  readonly done: number;
  /** The files have left state behind, so further files need a new process. */
  readonly mustRestart: boolean;
}

/** What the filters matched in some files. The runner uses it to find a misspelled filter. */
export interface FilterMatches {
  readonly tags: readonly string[];
  /** For each value of `--tests`: true if a test matches it, or else the nearest selector, if any is near. */
  readonly selectors: readonly (true | string | null)[];
}

export type WorkerRecord =
  | EngineRecord
  | readonly [type: "begin", assignment: number]
  | readonly [type: "end", duration: number]
  /** Time spent on one file of an assignment. The files share equally whatever time these records leave over. */
  | readonly [type: "file-time", file: string, duration: number, isLoad: boolean]
  /** The global fixtures are set up, and have left these variables. */
  | readonly [type: "fixtures-ready", env: WorkerConfig["env"]]
  /** The present sizes, in bytes, of the files behind stdout and stderr. */
  | readonly [type: "output", stdout: number, stderr: number]
  | readonly [type: "listed", test: ListedTest]
  | readonly [type: "filter-matches", matches: FilterMatches]
  /** A test file that exports something has no tests, or a class in it has none. */
  | readonly [type: "no-tests", file: string, warning: string]
  /** Files that a test file, or a `--require` module, has imported or read. */
  | readonly [type: "uses", file: string, needed: readonly string[]]
  | readonly [type: "coverage", sample: Sample]
  /** A `--require` module failed, so no test can run. */
  | readonly [type: "setup-failed"]
  /** The worker waits for a command, and no time limit applies. */
  | readonly [type: "idle"]
  /** From here on, the end of the process is no crash. It names the kinds of resource that kept the event loop alive. */
  | readonly [type: "exiting", open: readonly string[]]
  /** The last record. The exit handlers have run. */
  | readonly [type: "exited"];
