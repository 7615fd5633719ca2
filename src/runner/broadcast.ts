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
    for (const reporter of this.#reporters) {
      try {
        const result = reporter.report(event);
        if (isPromiseLike(result)) this.#await(result, reporter);
      } catch (error) {
        this.#drop(reporter, error);
      }
    }
  }

  /** Reports an error of the run as a whole. It is a case, since most readers of reports judge by cases alone. */
  fail(name: string, type: string, message: string): void {
    const result = errorCase(WHOLE_RUN, "stray", name, { kind: "error", type, message, frames: [] });
    this.emit({ type: "case-finished", result });
  }

  /** Ends the run. A `status` of 0 stands only if no case and no reporter has failed. */
  async finish(facts: Pick<Summary, "duration" | "seed" | "stopped">, status: Summary["exitCode"]): Promise<Summary> {
    await Promise.all(this.#pending);
    for (const message of this.#reporterErrors.splice(0)) this.fail("(reporter)", "ReporterError", message);
    const aborted = [...this.#suites.values()].filter(Boolean).length;
    const summary: Summary = {
      suites: { completed: this.#suites.size - aborted, aborted },
      tests: this.tests,
      ...facts,
      exitCode: status || (this.tests.failed > 0 ? 1 : 0),
    };
    this.emit({ type: "run-finished", summary });
    await Promise.all(this.#pending);
    for (const message of this.#reporterErrors) process.stderr.write(`specular: ${message}\n`);
    return this.#reporterErrors.length > 0 ? { ...summary, exitCode: summary.exitCode || 1 } : summary;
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
