import type { Location } from "./location.ts";

export type Outcome = "succeeded" | "failed" | "canceled" | "ignored" | "pending";

/** A thrown value as plain data. */
export interface Failure {
  /** "failure" is an assertion that did not hold; "error" is anything else. */
  readonly kind: "failure" | "error";
  /** The error's class, such as `TestFailedError`. */
  readonly type: string;
  /** May span lines. A diff is part of it, in lines that start with "- " and "+ ". */
  readonly message: string;
  /** Stack frames without the framework's own, each reading `at name (path:line:column)`. */
  readonly frames: readonly string[];
  /** The innermost position in the project's own code. */
  readonly location?: Location;
  /** The error's `cause`, then the members of an `AggregateError`. */
  readonly causes?: readonly Failure[];
}

/** One reported result: a test, one of its rows, or a failure outside any test. */
export interface CaseResult {
  /** The test file, relative to the project root, with forward slashes. */
  readonly file: string;
  readonly suite: string;
  /** The scopes inside the suite, outermost first. */
  readonly scopes: readonly string[];
  /** The headings above the case on the console, outermost first. */
  readonly headings: readonly string[];
  /** The test's name with any row: `lengthOf[0]("Heart", 5)`. */
  readonly name: string;
  /** The text to show for it: a display name, or else `name`. */
  readonly title: string;
  /**
   * "test", or what failed outside a test: a class-level "hook", the "load" of a file, or a "stray" error such as
   * an unhandled rejection. Only a test can have another outcome than "failed".
   */
  readonly kind: "test" | "hook" | "load" | "stray";
  /** The value for `--tests` that selects this test, with all its rows. Only a test has one. */
  readonly selector?: string;
  readonly tags: readonly string[];
  /** Where it is declared. Given for failures, and for every case when a reporter asks for locations. */
  readonly location?: Location;
  readonly outcome: Outcome;
  /** Milliseconds since the epoch. */
  readonly startedAt: number;
  readonly duration: number;
  /** Not empty exactly when the outcome is "failed". */
  readonly failures: readonly Failure[];
  /** The failures of each earlier attempt. With the outcome "succeeded", the case is flaky. */
  readonly retried: readonly (readonly Failure[])[];
  /** Why it was canceled, ignored or pending. */
  readonly reason?: string;
  /** Lines from `Given`, `When`, `Then`, `info` and the like. */
  readonly notes: readonly string[];
  readonly stdout: string;
  readonly stderr: string;
}

export interface Summary {
  /** A suite is aborted when its file did not load or one of its class-level hooks failed. */
  readonly suites: { readonly completed: number; readonly aborted: number };
  /** Counts every case, so that it agrees with the reports. */
  readonly tests: Readonly<Record<Outcome, number>>;
  readonly duration: number;
  readonly seed: number;
  /** Why the run ended before its last test, if it did. */
  readonly stopped?: "bail" | "interrupt";
  readonly exitCode: 0 | 1 | 2 | 130;
}

/**
 * What reporters see. "run-started" is first and "run-finished" last. Between them, files come in the same order
 * however many workers run. Cases of one suite are usually adjacent, but TestNG may interleave suites, and a
 * "stray" case may name any earlier file. Only "progress" comes as things happen.
 */
export type RunEvent =
  | {
      readonly type: "run-started";
      /** The project's folder, as an absolute path. */
      readonly root: string;
      readonly files: readonly string[];
      readonly seed: number;
      readonly randomOrder: boolean;
      readonly startedAt: number;
      /** The words that start specular with this run's set-up, to which a file and `--tests` can be added. */
      readonly command: readonly string[];
    }
  | { readonly type: "case-finished"; readonly result: CaseResult }
  /** Output written outside any case: while a file loaded, or by a class-level hook that did not fail. */
  | { readonly type: "output"; readonly file: string; readonly stdout: string; readonly stderr: string }
  | { readonly type: "warning"; readonly message: string; readonly file?: string }
  /** `duration` includes loading and class-level hooks. */
  | { readonly type: "file-finished"; readonly file: string; readonly duration: number }
  | {
      readonly type: "progress";
      readonly filesDone: number;
      readonly cases: number;
      readonly failed: number;
      /** What each busy worker is running. */
      readonly running: readonly string[];
    }
  | { readonly type: "run-finished"; readonly summary: Summary };

/** Turns events into output. If it throws or rejects, the error is shown, the run goes on and ends as failed. */
export interface Reporter {
  /** Asks for `location` on every case, which costs a source-map lookup each. */
  readonly locations?: boolean;
  /** A returned promise is awaited before the run ends; later events do not wait for it. */
  report(event: RunEvent): void | Promise<void>;
}
