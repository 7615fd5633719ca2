import { dirname, resolve } from "node:path";
import { isScript } from "../../src/discovery/test-files.ts";
import type { Reporter } from "../../src/model/events.ts";
import type { Job } from "../../src/runner/job.ts";

/** Knows which test files a change may affect. All paths are absolute. */
export class Impact {
  /** Everything that each test file has needed in any run. Forgetting could miss a file that a crash hid. */
  readonly #needs = new Map<string, Set<string>>();
  /** Test files that did not load, perhaps for want of a file that they never got to name. */
  readonly #unloaded = new Set<string>();
  /** Test files that a run got to the end of. */
  readonly #seen = new Set<string>();

  add(testFile: string, files: readonly string[]): void {
    this.#needs.set(testFile, new Set([...(this.#needs.get(testFile) ?? []), ...files]));
  }

  recorder({ groups, settings: { root } }: Job): Reporter {
    for (const file of groups.flat()) this.#unloaded.delete(file);
    return {
      report: (event) => {
        if (event.type === "file-finished") this.#seen.add(resolve(root, event.file));
        if (event.type === "case-finished" && event.result.kind === "load")
          this.#unloaded.add(resolve(root, event.result.file));
      },
    };
  }

  /** Whether a change to these files calls for running a test file of the job. */
  affected(job: Job, changed: ReadonlySet<string>): (testFile: string) => boolean {
    const hasNewCode = [...changed].some((file) => isScript(file) || file.endsWith(".json"));
    // A test that listed a folder depends on what is in it.
    const touched = [...changed].flatMap((file) => [file, dirname(file)]);
    const isHit = (file: string) =>
      changed.has(file) ||
      (hasNewCode && this.#unloaded.has(file)) ||
      touched.some((other) => this.#needs.get(file)?.has(other));
    const { root, suiteXml } = job.settings.discovery;
    const shared = [...job.require, ...suiteXml.map((file) => resolve(root, file))];
    if (shared.some(isHit)) return () => true;
    return (testFile) => isHit(testFile) || (hasNewCode && !this.#seen.has(testFile));
  }
}
