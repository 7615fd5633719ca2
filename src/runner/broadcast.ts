import process from "node:process";
import { errorCase } from "../engine/ledger.ts";
import { peek } from "../model/errors.ts";
import type { Outcome, Reporter, RunEvent, Summary } from "../model/events.ts";
import { isPromiseLike } from "../model/must-await.ts";

const WHOLE_RUN = { file: "", suite: "specular", scopes: [] };

/** Sends events to the reporters and counts the cases, so that the summary agrees with every report. */
export class Broadcast {
  readonly tests: Record<Outcome, number> = { succeeded: 0, failed: 0, canceled: 0, ignored: 0, pending: 0 };
  /** Whether some file's tests are unknown. */
  hasLoadFailure = false;
  /** Whether each suite was aborted, by file and name. */
  readonly #suites = new Map<string, boolean>();
  readonly #reporters: Set<Reporter>;
  readonly #pending = new Set<Promise<void>>();
  readonly #reporterErrors: string[] = [];

  constructor(reporters: readonly Reporter[]) {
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
    }
    for (const reporter of this.#reporters) this.#send(event, reporter);
  }

  /** Reports an error of the run as a whole. It is a case, since most readers of reports judge by cases alone. */
  fail(name: string, type: string, message: string): void {
    const result = errorCase(WHOLE_RUN, "stray", name, { kind: "error", type, message, frames: [] });
    this.emit({ type: "case-finished", result });
  }

  /**
   * Ends the run. A `status` of 0 stands only if no case and no reporter has failed. The reporters finish one by one,
   * the user's first and the console last, so that those still open can report the failure of another.
   */
  async finish(facts: Pick<Summary, "duration" | "seed" | "stopped">, status: Summary["exitCode"]): Promise<Summary> {
    const summarize = (): Summary => {
      const aborted = [...this.#suites.values()].filter(Boolean).length;
      const suites = { completed: this.#suites.size - aborted, aborted };
      return { suites, tests: { ...this.tests }, ...facts, exitCode: status || (this.tests.failed > 0 ? 1 : 0) };
    };
    await this.#settle();
    for (const reporter of [...this.#reporters].reverse()) {
      if (!this.#reporters.has(reporter)) continue;
      this.#send({ type: "run-finished", summary: summarize() }, reporter);
      await Promise.all(this.#pending);
      this.#reporters.delete(reporter);
      await this.#settle();
    }
    return summarize();
  }

  /** Waits for the reporters, and tells those that are left of any that failed. */
  async #settle(): Promise<void> {
    await Promise.all(this.#pending);
    for (const message of this.#reporterErrors.splice(0)) {
      if (this.#reporters.size === 0) process.stderr.write(`specular: ${message}\n`);
      this.fail("(reporter)", "ReporterError", message);
    }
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
    this.#pending.add(settled);
  }

  #drop(reporter: Reporter, error: unknown): void {
    if (!this.#reporters.delete(reporter)) return;
    const text = peek(error, "stack") ?? peek(error, "message") ?? (typeof error === "string" ? error : typeof error);
    this.#reporterErrors.push(`A reporter failed and got no further events: ${text}`);
  }
}
