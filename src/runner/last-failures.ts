import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { crc32 } from "node:zlib";
import type { Target } from "../engine/selection.ts";
import type { Reporter } from "../model/events.ts";
import { writeAtomically } from "../platform/atomic-file.ts";
import { cacheFolderFor } from "../platform/cache-folder.ts";

/** The selector for all tests. A failure outside any test gets it, because only the whole file can reproduce that. */
const WHOLE_FILE = "*";

/** What failed when it last ran, for `--failed`. It is a cache: losing it only makes all tests run. */
export class LastFailures {
  readonly #root: string;
  readonly #path: string | undefined;
  /** Selectors by file, relative to the root. */
  readonly #failed = new Map<string, Set<string>>();

  constructor(root: string) {
    this.#root = root;
    const folder = cacheFolderFor(root);
    // Several projects may share one cache folder.
    this.#path = folder && join(folder, `failed-v1-${crc32(root).toString(16)}.json`);
    try {
      const stored: [string, string[]][] = JSON.parse(readFileSync(this.#path ?? "", "utf8"));
      for (const [file, selectors] of stored) this.#failed.set(String(file), new Set(selectors.map(String)));
    } catch {
      this.#failed.clear();
    }
  }

  /** The tests to run again, by absolute path. */
  get targets(): Map<string, Target> {
    return new Map([...this.#failed].map(([file, tests]) => [resolve(this.#root, file), { tests: [...tests] }]));
  }

  /** Keeps the record up to date. `filtered` says that a file may finish without all its failed tests having run. */
  recorder(filtered: boolean): Reporter {
    const before = this.#text();
    const failedNow: [file: string, selector: string][] = [];
    const finished: string[] = [];
    return {
      report: (event) => {
        if (event.type === "file-finished") finished.push(event.file);
        if (event.type === "case-finished") {
          const { file, selector = WHOLE_FILE, outcome } = event.result;
          if (outcome === "failed" && file !== "") failedNow.push([file, selector]);
          else if (outcome !== "canceled") this.#failed.get(file)?.delete(selector);
        }
        if (event.type !== "run-finished") return;
        if (!filtered && !event.summary.stopped) for (const file of finished) this.#failed.delete(file);
        for (const [file, selector] of failedNow)
          this.#failed.set(file, (this.#failed.get(file) ?? new Set()).add(selector));
        for (const [file, selectors] of this.#failed) if (selectors.size === 0) this.#failed.delete(file);
        if (this.#text() !== before) this.#save();
      },
    };
  }

  #text(): string {
    return JSON.stringify([...this.#failed].map(([file, selectors]) => [file, [...selectors]]));
  }

  #save(): void {
    try {
      if (this.#path) writeAtomically(this.#path, [this.#text()]);
    } catch {
      // An unwritable cache costs only time.
    }
  }
}
