import type { Location } from "./location.ts";

/**
 * How a case ended. A "canceled" test could not run, for example because an assumption did not hold. An "ignored" test
 * is switched off, and a "pending" test is not written yet.
 */
export type Outcome = "succeeded" | "failed" | "canceled" | "ignored" | "pending";

/** A thrown value as plain data. */
export interface Failure {
  /** "failure" is an assertion that did not hold. "error" is anything else. */
  readonly kind: "failure" | "error";
  /** The name of the error's class, such as `TestFailedError`. */
  readonly type: string;
  /** The message may have several lines. The lines of a diff in it start with "- " and "+ ". */
  readonly message: string;
  /** The two sides of a failed comparison, each printed on one line. `expected` may read "less than 3" or "not 3". */
  readonly comparison?: {
    readonly expected: string;
    readonly actual: string;
    /** For two strings that are partly alike: both, with the parts that differ in square brackets. */
    readonly marked?: string;
  };
  /** Two values that should have been equal, laid out in lines. It is there only if a reporter sets `locations`. */
  readonly diff?: {
    /** The value that the test asked for. A string is given as it is, if the other value is one too. */
    readonly expected: string;
    /** The value that it got. */
    readonly actual: string;
  };
  /** The stack frames without specular's own. Each reads `at name (path:line:column)`. */
  readonly frames: readonly string[];
  /** The innermost position in the project's own code. */
  readonly location?: Location;
  /** The error's `cause`, and then the members of an `AggregateError`. */
  readonly causes?: readonly Failure[];
}

/** One reported result: a test, one row of a test, or a failure outside any test. */
export interface CaseResult {
  /** The test file, relative to the project root, with forward slashes. */
  readonly file: string;
  /** The name of the test class or of the outermost `describe`. */
  readonly suite: string;
  /** The names of the blocks that enclose the test inside its suite, outermost first. */
  readonly scopes: readonly string[];
  /** The headings above the case on the console, outermost first. */
  readonly headings: readonly string[];
  /** The test's name, followed by its row if it has one: `lengthOf[0]("Heart", 5)`. */
  readonly name: string;
  /** The text to show for the case. It is the display name if there is one, and otherwise `name`. */
  readonly title: string;
  /**
   * "test", or what failed outside a test: a class-level "hook", the "load" of a file, or a "stray" error such as
   * an unhandled rejection. Only a test can have another outcome than "failed".
   */
  readonly kind: "test" | "hook" | "load" | "stray";
  /** The value for `--tests` that selects this test, with all its rows. Only a test has one. */
  readonly selector?: string;
  /** What to add to `selector` to select this row alone, such as `[2]`. Only a row of a test has one. */
  readonly row?: string;
  /** The groups that the test belongs to, including those of its suite. */
  readonly tags: readonly string[];
  /** Where the test is declared. A case that did not fail has this only if a reporter sets `locations`. */
  readonly location?: Location;
  /** How the case ended. */
  readonly outcome: Outcome;
  /** When the case started, in milliseconds since the epoch. */
  readonly startedAt: number;
  /** How long the case took, in milliseconds. */
  readonly duration: number;
  /** Why the case failed. The list is empty for every other outcome. */
  readonly failures: readonly Failure[];
  /** The failures of each earlier attempt. A case that has some and still succeeded is flaky. */
  readonly retried: readonly (readonly Failure[])[];
  /** Why the case was canceled, ignored or pending. */
  readonly reason?: string;
  /** The lines that the test added with `Given`, `When`, `Then`, `info` and the like. */
  readonly notes: readonly string[];
  /** What the case printed to standard output. */
  readonly stdout: string;
  /** What the case printed to standard error. */
  readonly stderr: string;
}

/** A test as `specular list` finds it. The fields that a case has too mean the same there. */
export interface ListedTest
  extends Pick<CaseResult, "file" | "suite" | "scopes" | "headings" | "name" | "title" | "tags"> {
  readonly selector: string;
  readonly ignored: boolean;
  readonly location?: Location | undefined;
  /** Where each of the `headings` is declared, if that is known. */
  readonly headingLocations: readonly (Location | null)[];
  /** Whether it stands outside any class or block, so that its only heading is the file's name. */
  readonly topLevel: boolean;
}

/** The totals of a run. */
export interface Summary {
  /** The number of suites. A suite is aborted when its file did not load or one of its class-level hooks failed. */
  readonly suites: {
    /** How many suites were not aborted. */
    readonly completed: number;
    /** How many suites did not load, or had a class-level hook that failed. */
    readonly aborted: number;
  };
  /** The number of cases with each outcome. Failures outside tests count too, as they do in the reports. */
  readonly tests: Readonly<Record<Outcome, number>>;
  /** How long the run took, in milliseconds. */
  readonly duration: number;
  /** The seed that repeats the run's random order and generated values. */
  readonly seed: number;
  /** Why the run ended before its last test, if it did. */
  readonly stopped?: "bail" | "interrupt";
  /** Set if a warning has told of something that the counts leave out, such as tests that did not run. */
  readonly incomplete?: true;
  /** The exit status: 0 for success, 1 for a failure, 2 for a wrong command line, and 130 for an interrupt. */
  readonly exitCode: 0 | 1 | 2 | 130;
}

/**
 * What a reporter receives. "run-started" comes first and "run-finished" last. Between them, the files come in the
 * same order however many workers run. Only "progress" is sent as things happen.
 *
 * The cases of one suite usually follow each other, but TestNG may interleave suites. A "stray" case may name any
 * earlier file.
 */
export type RunEvent =
  | {
      /** The run begins. */
      readonly type: "run-started";
      /** The project's folder, as an absolute path. */
      readonly root: string;
      /** The test files, relative to `root`. */
      readonly files: readonly string[];
      /** The seed for the random order and for generated values. */
      readonly seed: number;
      /** Whether the tests run in random order. */
      readonly randomOrder: boolean;
      /** When the run started, in milliseconds since the epoch. */
      readonly startedAt: number;
      /** The command that starts specular with this run's set-up. Add a file and `--tests` to run one test again. */
      readonly command: readonly string[];
    }
  | {
      /** A case has ended. */
      readonly type: "case-finished";
      /** The case and its outcome. */
      readonly result: CaseResult;
    }
  | {
      /** Code printed something outside any case, for example while a file loaded. */
      readonly type: "output";
      /** The test file that was running. */
      readonly file: string;
      /** The text that went to standard output. */
      readonly stdout: string;
      /** The text that went to standard error. */
      readonly stderr: string;
    }
  | {
      /** Something needs attention. It fails the run only under `--fail-on-warnings`. */
      readonly type: "warning";
      /** The text of the warning. */
      readonly message: string;
      /** The file that the warning is about, if there is one. */
      readonly file?: string;
      /** The line in that file, if the warning is about one. */
      readonly line?: number;
      /** Set if the warning is of something that the results leave out, such as tests that did not run. */
      readonly incomplete?: true;
    }
  | {
      /** A file's tests have ended. */
      readonly type: "file-finished";
      /** The test file, relative to the project root. */
      readonly file: string;
      /** The milliseconds that the file took, including its loading and its class-level hooks. */
      readonly duration: number;
    }
  | {
      /** The run is still going. */
      readonly type: "progress";
      /** How many files have finished. */
      readonly filesDone: number;
      /** How many cases have finished. */
      readonly cases: number;
      /** How many of those cases have failed. */
      readonly failed: number;
      /** The names of the tests and hooks that are running. */
      readonly running: readonly string[];
    }
  | {
      /** The run has ended. */
      readonly type: "run-finished";
      /** The totals of the run. */
      readonly summary: Summary;
    };

/**
 * Turns the events of a run into output. If a reporter throws or rejects, specular shows the error and goes on, and
 * the run ends as failed.
 * @example
 * import type { Reporter } from "specular/runner";
 * const lines: string[] = [];
 * const reporter: Reporter = {
 *   report(event) {
 *     if (event.type === "case-finished") lines.push(`${event.result.title}: ${event.result.outcome}`);
 *     if (event.type === "warning") lines.push(`Warning: ${event.message}`);
 *   },
 * };
 * reporter.report({ type: "warning", message: "a.test.ts defines no tests" });
 * assertEquals(["Warning: a.test.ts defines no tests"], lines);
 */
export interface Reporter {
  /** Set this to get a `location` on every case and a `diff` on failures. Each location costs a look-up in a source map. */
  readonly locations?: boolean;
  /** Takes one event. If it returns a promise, the run waits for that before it ends, but later events do not. */
  report(event: RunEvent): void | Promise<void>;
}
