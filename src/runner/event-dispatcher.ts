import process from "node:process";
import { errorCase, errorCaseOfRun } from "../model/error-case.ts";
import { peek } from "../model/errors.ts";
import type { Outcome, Reporter, RunEvent, Summary } from "../model/events.ts";
import { placeOfFile } from "../model/names.ts";
import { after } from "../platform/clock.ts";
import { warningLine } from "../reporters/run.ts";
import { isPromiseLike } from "../util/guards.ts";

/** How long a reporter may still take once the run has been interrupted. */
const GRACE = 2000;

/** Sends events to the reporters and counts the cases, so that the summary agrees with every report. */
export class EventDispatcher {
  readonly tests: Record<Outcome, number> = { succeeded: 0, failed: 0, canceled: 0, ignored: 0, pending: 0 };
  /** Whether some file's tests are unknown. */
  hasLoadFailure = false;
  /** The warnings so far, each with its place. */
  readonly warnings = new Set<string>();
  /** Whether each suite was aborted, by file and name. */
  readonly #suites = new Map<string, boolean>();
  readonly #reporters: Set<Reporter>;
  readonly #pending = new Map<Promise<void>, Reporter>();
  readonly #reporterErrors: string[] = [];
  #incomplete: true | undefined;

  constructor(
    reporters: readonly Reporter[],
    private readonly signal?: AbortSignal,
  ) {
    this.#reporters = new Set(reporters);
  }

  emit(event: RunEvent): void {
    if (event.type === "case-finished") {
      const { outcome, file, suite, kind } = event.result;
      this.tests[outcome]++;
      this.hasLoadFailure ||= kind === "load";
      const key = `${file}\n${suite}`;
      if (kind === "hook" || kind === "load") this.#suites.set(key, true);
      else if (kind === "test" && !this.#suites.has(key)) this.#suites.set(key, false);
    } else if (event.type === "warning") {
      this.warnings.add(warningLine(event));
      this.#incomplete ??= event.incomplete;
    }
    for (const reporter of this.#reporters) this.#send(event, reporter);
  }

  /** Reports an error of the run as a whole. It is a case, since most readers of reports judge by cases alone. */
  fail(name: string, type: string, message: string): void {
    this.emit({ type: "case-finished", result: errorCaseOfRun(name, type, message) });
  }

  /** Warns that some tests did not run, or reports that as an error if `isStrict`. `file` is relative to the root. */
  warnOfNotRun(message: string, file: string | undefined, isStrict: boolean): void {
    if (!isStrict) this.emit({ type: "warning", message, file, incomplete: true });
    else if (file === undefined) this.fail("(strict)", "NotRunError", message);
    else {
      const failure = { kind: "error", type: "NotRunError", message, frames: [] } as const;
      this.emit({ type: "case-finished", result: errorCase(placeOfFile(file), "stray", "(strict)", failure) });
    }
  }

  /**
   * Ends the run. A `status` of 0 becomes 1 if a case or a reporter has failed. The reporters finish one by one,
   * the user's first and the console last, so that those still open can report the failure of another.
   */
  async finish(facts: Pick<Summary, "duration" | "seed" | "stopped">, status: Summary["exitCode"]): Promise<Summary> {
    const summarize = (): Summary => {
      const aborted = [...this.#suites.values()].filter(Boolean).length;
      const suites = { completed: this.#suites.size - aborted, aborted };
      const failure = this.tests.failed === 0 ? 0 : this.signal?.aborted ? 130 : 1;
      const incomplete = this.#incomplete;
      return {
        suites,
        tests: { ...this.tests },
        ...facts,
        ...(incomplete && { incomplete }),
        exitCode: status || failure,
      };
    };
    await this.#waitAndReportErrors();
    for (const reporter of [...this.#reporters].reverse()) {
      if (!this.#reporters.has(reporter)) continue;
      this.#send({ type: "run-finished", summary: summarize() }, reporter);
      await this.#wait();
      this.#reporters.delete(reporter);
      await this.#waitAndReportErrors();
    }
    return summarize();
  }

  /** Waits for the reporters, and tells those that are left of any that failed. */
  async #waitAndReportErrors(): Promise<void> {
    await this.#wait();
    for (const message of this.#reporterErrors.splice(0)) {
      if (this.#reporters.size === 0) process.stderr.write(`specular: ${message}\n`);
      this.fail("(reporter)", "ReporterError", message);
    }
  }

  /** Waits for the reporters' promises. It drops a reporter whose promise can never settle, or is late after an interrupt. */
  async #wait(): Promise<void> {
    if (this.#pending.size === 0) return;
    let cancel: (() => void) | undefined;
    let giveUp = () => {};
    const startGrace = () => {
      cancel = after(GRACE, giveUp);
    };
    await new Promise<void>((resolve) => {
      giveUp = () => {
        for (const reporter of this.#pending.values()) this.#drop(reporter, "its promise never settled");
        this.#pending.clear();
        resolve();
      };
      Promise.all(this.#pending.keys()).then(() => resolve());
      process.once("beforeExit", giveUp);
      if (this.signal?.aborted) startGrace();
      else this.signal?.addEventListener("abort", startGrace);
    });
    process.off("beforeExit", giveUp);
    this.signal?.removeEventListener("abort", startGrace);
    cancel?.();
  }

  #send(event: RunEvent, reporter: Reporter): void {
    try {
      const result = reporter.report(event);
      if (isPromiseLike(result)) this.#await(result, reporter);
    } catch (error) {
      this.#drop(reporter, error);
    }
  }

  #await(result: PromiseLike<unknown>, reporter: Reporter): void {
    const settled: Promise<void> = Promise.resolve(result)
      .catch((error) => this.#drop(reporter, error))
      .then(() => void this.#pending.delete(settled));
    this.#pending.set(settled, reporter);
  }

  #drop(reporter: Reporter, error: unknown): void {
    if (!this.#reporters.delete(reporter)) return;
    // The stack of a failed write says nothing that its message does not.
    const stack = peek(error, "syscall") ? undefined : peek(error, "stack");
    const text = stack ?? peek(error, "message") ?? (typeof error === "string" ? error : typeof error);
    this.#reporterErrors.push(`A reporter failed and got no further events: ${text}`);
  }
}
