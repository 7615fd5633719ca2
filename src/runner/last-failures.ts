import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Target } from "../engine/selection.ts";
import type { Reporter } from "../model/events.ts";
import type { Settings } from "../model/tree.ts";
import { writeAtomically } from "../platform/atomic-file.ts";
import { cacheFolderFor } from "../platform/cache-folder.ts";
import { crc32 } from "../platform/checksum.ts";
import { isFile } from "../platform/paths.ts";

/** The selector for all tests. A failure outside any test gets it, because only the whole file can reproduce that. */
const WHOLE_FILE = "*";

/** What failed when it last ran, for `--failed`. It is a cache: losing it only makes all tests run. */
export class LastFailures {
  readonly #root: string;
  readonly #path: string | undefined;
  /** By file, relative to the root: the selector of each failure, and the seed that it failed with. */
  readonly #failed = new Map<string, Map<string, number>>();

  constructor(root: string) {
    this.#root = root;
    const folder = cacheFolderFor(root);
    // Several projects may share one cache folder.
    this.#path = folder && join(folder, `failed-v2-${crc32(root).toString(16)}.json`);
    try {
      const stored: [string, [string, number][]][] = JSON.parse(readFileSync(this.#path ?? "", "utf8"));
      for (const [file, tests] of stored)
        this.#failed.set(
          String(file),
          new Map(tests.map(([selector, seed]) => [String(selector), Math.trunc(seed) || 0])),
        );
    } catch {
      this.#failed.clear();
    }
  }

  /** The tests to run again, by absolute path. */
  get targets(): Map<string, Target> {
    return new Map([...this.#failed].map(([file, tests]) => [resolve(this.#root, file), { tests: [...tests.keys()] }]));
  }

  /** The settings under which each failed test gets its seed again. Usually they all have the same one. */
  get seeds(): Partial<Pick<Settings, "seed" | "seeds">> {
    const files = [...this.#failed].filter(([file]) => isFile(resolve(this.#root, file)));
    const [seed, ...others] = new Set(files.flatMap(([, tests]) => [...tests.values()]));
    if (seed === undefined) return {};
    if (others.length === 0) return { seed };
    return { seed, seeds: Object.fromEntries(files.map(([file, tests]) => [file, Object.fromEntries(tests)])) };
  }

  /** Keeps the record up to date. `filtered` says that a file may finish without all its failed tests having run. */
  recorder(filtered: boolean, { seed, seeds }: Pick<Settings, "seed" | "seeds">): Reporter {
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
          this.#failed.set(
            file,
            (this.#failed.get(file) ?? new Map()).set(selector, seeds?.[file]?.[selector] ?? seed),
          );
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
