import { dirname, resolve } from "node:path";
import { isScript } from "../../src/discovery/test-files.ts";
import type { Reporter } from "../../src/model/events.ts";
import { pathKey, realPath } from "../../src/platform/paths.ts";
import type { Job } from "../../src/runner/job.ts";
import { memoize } from "../../src/util/memoize.ts";

/** Knows which test files a change may affect. All paths are absolute. */
export class AffectedTests {
  /** Everything that each test file has needed in any run. A run that crashed may name fewer, so nothing is forgotten. */
  readonly #needs = new Map<string, Set<string>>();
  /** Test files that did not load, perhaps because a file that they import does not exist yet. */
  readonly #unloaded = new Set<string>();
  /** Test files that have run to their end. */
  readonly #finished = new Set<string>();
  /** A test may spell a file otherwise than the watcher does: through a link, or on Windows in another letter case. */
  readonly #keyOf = memoize<string, string>(pathKey);

  add(testFile: string, files: readonly string[]): void {
    this.#needs.set(testFile, new Set([...(this.#needs.get(testFile) ?? []), ...files, ...files.map(this.#keyOf)]));
  }

  recorder({ groups, settings: { root } }: Job): Reporter {
    for (const file of groups.flat()) this.#unloaded.delete(file);
    return {
      report: (event) => {
        if (event.type === "file-finished") this.#finished.add(resolve(root, event.file));
        if (event.type === "case-finished" && event.result.kind === "load")
          this.#unloaded.add(resolve(root, event.result.file));
      },
    };
  }

  /** Makes a function that tells whether a test file of the job must run again after some files have changed. */
  after(job: Job, changed: ReadonlySet<string>): (testFile: string) => boolean {
    const hasNewCode = [...changed].some((file) => isScript(file) || file.endsWith(".json"));
    // A test that listed a folder depends on what is in it.
    const touched = [...changed].flatMap((file) => [file, dirname(file)]).flatMap((path) => [path, pathKey(path)]);
    const isAffected = (file: string) =>
      changed.has(file) ||
      (hasNewCode && this.#unloaded.has(file)) ||
      touched.some((other) => this.#needs.get(file)?.has(other));
    const { root, suiteXml } = job.settings.discovery;
    const shared = [...job.require, ...suiteXml.map((file) => resolve(root, file))];
    if ([...shared, ...shared.map(realPath)].some(isAffected)) return () => true;
    return (testFile) => isAffected(testFile) || (hasNewCode && !this.#finished.has(testFile));
  }
}
