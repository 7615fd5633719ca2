import { basename, dirname, resolve } from "node:path";
import { reportPaths } from "../../src/coverage/folder.ts";
import { isScript } from "../../src/discovery/test-files.ts";
import { peek, UsageError } from "../../src/model/errors.ts";
import type { MergedOptions } from "../../src/options/options.ts";
import { exists, isInside, pathKey } from "../../src/platform/paths.ts";
import { projectPath } from "../../src/platform/project-path.ts";
import { targetsOf } from "../../src/reporters/targets.ts";
import { forDisplay, oneLine } from "../../src/reporters/text.ts";
import { forgetModules } from "../../src/runner/import-module.ts";
import { type Job, onlyFiles, prepareJob } from "../../src/runner/job.ts";
import { LastFailures } from "../../src/runner/last-failures.ts";
import { markBroken, runAndReport } from "../../src/runner/run.ts";
import { type RunSettings, resolveOptions } from "../../src/runner/settings.ts";
import { keepSpareWorker } from "../../src/supervisor/worker-process.ts";
import { counted } from "../../src/util/counted.ts";
import type { TestCommandLine } from "../command-line.ts";
import { withConfiguration } from "../configuration.ts";
import { print } from "../print.ts";
import { AffectedTests } from "./affected-tests.ts";
import { FileWatcher } from "./file-watcher.ts";
import { type Key, listenForKeys } from "./keys.ts";

/** The watcher keeps the event loop alive, so only a limit ends the wait for a configuration that never settles. */
const CONFIGURATION_TIME = 30_000;

/** Runs the tests, and then again those that each change affects, until it is told to quit. */
export class WatchSession {
  /** Those of the latest round. Each round resolves the options again, and so gets a new seed unless a test is failing. */
  #settings: RunSettings;
  readonly #affectedTests = new AffectedTests();
  readonly #watcher: FileWatcher;
  readonly #stop = new AbortController();
  #changed = new Set<string>();
  #requested: "all" | "failed" | undefined;
  #wake: (() => void) | undefined;
  #status = 0;
  #isInterrupted = false;
  #isFirst = true;
  /** The files that have held another runner's settings. */
  readonly #compatFiles = new Set<string>();

  constructor(
    private options: MergedOptions,
    private readonly line: TestCommandLine,
    private readonly command: readonly string[],
  ) {
    this.#settings = resolveOptions(options, "watch");
    this.#requested = options.failed ? "failed" : "all";
    this.#watcher = new FileWatcher(this.#settings.root, (files) => {
      for (const file of this.#withoutReports(files)) this.#changed.add(file);
      if (this.#changed.size > 0) this.#wake?.();
    });
  }

  /** Resolves to the exit status, which is 0 only if nothing is known to be failing. */
  async run(interruption: AbortSignal): Promise<number> {
    interruption.addEventListener("abort", () => this.#onKey("interrupt"));
    const stopListening = listenForKeys((key) => this.#onKey(key));
    try {
      await this.#watcher.ready;
      // A test that writes a data file which it also reads would rerun for ever. So such a rerun never causes another.
      let wasDataRerun = false;
      while (!this.#stop.signal.aborted) {
        const isDataChange = this.#changed.size > 0 && ![...this.#changed].some(isScript);
        if (isDataChange && wasDataRerun) this.#changed.clear();
        wasDataRerun = isDataChange && !wasDataRerun;
        if (!this.#requested && this.#changed.size === 0) await this.#nextEvent();
        if (!this.#stop.signal.aborted) await this.#runRound();
      }
    } finally {
      stopListening();
      await this.#watcher.close();
    }
    return this.#isInterrupted ? 130 : this.#status;
  }

  #nextEvent(): Promise<void> {
    return new Promise((wake) => {
      this.#wake = wake;
    });
  }

  #onKey(key: Key): void {
    if (key === "all" || key === "failed") this.#requested = key;
    else this.#stop.abort();
    this.#isInterrupted ||= key === "interrupt";
    this.#wake?.();
  }

  async #runRound(): Promise<void> {
    const changed = this.#changed;
    let wanted = this.#requested;
    this.#changed = new Set();
    this.#requested = undefined;
    let stillFailing: string[] = [];
    const isFirst = this.#isFirst;
    this.#isFirst = false;
    try {
      if ([...changed].some((file) => this.#isConfiguration(file))) {
        await this.#reconfigure();
        wanted = "all";
      }
      const failed = wanted === "failed";
      this.#settings = resolveOptions({ ...this.options, failed, signal: this.#stop.signal }, "watch");
      const whole = await prepareJob(this.#settings);
      for (const file of whole.configuration) {
        this.#compatFiles.add(pathKey(file));
        this.#watcher.follow(file);
      }
      let job = wanted ? whole : onlyFiles(whole, this.#affectedTests.after(whole, changed));
      if (!wanted && job.groups.length === 0) {
        // A file that has gone may have been all that failed. Only a run can show that, and renew the reports.
        if (this.#status === 0 || ![...changed].some((file) => isScript(file) && !exists(file))) return;
        job = whole;
      }
      await print("stderr", wanted ? `\nRunning ${wanted} tests\n` : `\nChanged: ${this.#names([...changed])}\n`);
      const status = await this.#runJob(job);
      const failures = new LastFailures(this.#settings.root).targets;
      const ran = new Set(job.groups.flat());
      stillFailing = whole.groups.flat().filter((file) => failures.has(file) && !ran.has(file));
      this.#status = status || (stillFailing.length > 0 ? 1 : 0);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      await markBroken(this.#settings, error);
      await print("stderr", `specular: ${forDisplay(String(peek(error, "message")))}\n`);
      this.#status = 2;
      // A mistake in the first round ends the session. A later one may lie in a file that the user is still editing.
      if (isFirst) this.#stop.abort();
    }
    if (this.#stop.signal.aborted) return;
    keepSpareWorker().send({ type: "warm-up" });
    await this.#watcher.settled();
    const reminder = stillFailing.length > 0 ? `Still failing from an earlier run: ${this.#names(stillFailing)}\n` : "";
    await print(
      "stderr",
      `\n${reminder}Watching for changes. Press a to run all tests, f for the failed ones, q to quit.\n`,
    );
  }

  async #runJob(job: Job): Promise<number> {
    const { exitCode } = await runAndReport(job, this.command, {
      reporters: [this.#affectedTests.recorder(job)],
      onRecord: (record) => {
        if (record[0] !== "uses") return;
        this.#affectedTests.add(record[1], record[2]);
        for (const file of record[2]) this.#watcher.follow(file);
      },
    });
    return exitCode;
  }

  /** The reports that a run writes must not cause another run. */
  #withoutReports(files: readonly string[]): string[] {
    const { reports, coverage } = this.#settings;
    const { targets } = targetsOf(reports);
    const paths = [...targets.flatMap(({ path }) => path ?? []), ...(coverage ? reportPaths(coverage.folder) : [])];
    const written = paths.map((path) => pathKey(path));
    const folder = targets.find(({ format }) => format === "junit-dir")?.path;
    const isSuiteReport = (file: string) =>
      folder !== undefined && /^TEST-.*\.xml$/.test(basename(file)) && pathKey(dirname(file)) === pathKey(folder);
    const pages = coverage?.formats?.includes("html") ? pathKey(coverage.folder) : undefined;
    const isOther = (key: string) => written.includes(key) || (pages !== undefined && isInside(key, pages));
    return files.filter((file) => !isSuiteReport(file) && !isOther(pathKey(file)));
  }

  #isConfiguration(file: string): boolean {
    const { config } = this.line;
    if (this.#compatFiles.has(pathKey(file))) return true;
    return config === undefined
      ? basename(file).startsWith("specular.config.")
      : pathKey(file) === pathKey(resolve(this.#settings.root, config));
  }

  async #reconfigure(): Promise<void> {
    forgetModules();
    const { options, error } = await withConfiguration(this.line, CONFIGURATION_TIME);
    if (error) throw error;
    this.options = { ...options, debug: this.options.debug };
  }

  #names(files: readonly string[]): string {
    const shown = files.slice(0, 3).map((file) => oneLine(projectPath(this.#settings.root, file)));
    return (
      shown.join(", ") +
      (files.length > shown.length ? ` and ${counted(files.length - shown.length, "more file")}` : "")
    );
  }
}
