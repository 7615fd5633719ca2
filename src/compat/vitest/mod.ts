// Runs tests that are written for Vitest, by Vitest's rules.
import process from "node:process";
import type { Exports, FrontEndHost, RunnerFrontEnd } from "../../model/front-end.ts";
import type { Supervision, TreeNode } from "../../model/tree.ts";
import type { VitestOptions } from "../../model/vitest-options.ts";
import { environmentsOf } from "./environment.ts";
import { GlobalSetUp } from "./global-setup.ts";
import { VitestPackages } from "./packages.ts";
import { TestFile } from "./test-file.ts";

export function createFrontEnd(options: VitestOptions): RunnerFrontEnd {
  return new VitestFrontEnd(options);
}

class VitestFrontEnd implements RunnerFrontEnd {
  readonly setUpFiles = [];
  readonly sharedFiles: ReadonlySet<string>;
  readonly #packages: VitestPackages;
  readonly #globalSetUp: GlobalSetUp;
  #file: TestFile | undefined;

  constructor(private readonly options: VitestOptions) {
    this.sharedFiles = new Set([...options.setupFiles, ...options.snapshotSerializers]);
    this.#packages = new VitestPackages(options.installation);
    this.#globalSetUp = new GlobalSetUp(options);
  }

  substituteFor(specifier: string): object | undefined {
    if (specifier === "vitest") return this.#file?.api?.exports;
    if (specifier === "vitest/suite") return this.#file?.api?.suite;
    return specifier === "vitest/environments" ? environmentsOf(this.#packages) : undefined;
  }

  async takeSetUp(file: string, exports: Exports): Promise<void> {
    this.#globalSetUp.take(file, exports);
  }

  withGlobalFixtures(run: Supervision, inner: () => Promise<unknown>): Promise<boolean> {
    return this.#globalSetUp.around(run, inner);
  }

  async treeOf([file]: readonly string[], host: FrontEndHost): Promise<TreeNode[]> {
    if (file === undefined) return [];
    this.#file = new TestFile(file, this.options, this.#packages);
    return this.#file.load(host);
  }

  takeException(error: unknown): boolean {
    return this.#take(error, "uncaughtException");
  }

  takeRejection(error: unknown): boolean {
    return this.#take(error, "unhandledRejection");
  }

  /** The worker has one listener. As in Vitest, an error is the project's business if it has added another. */
  #take(error: unknown, event: string): boolean {
    return process.listenerCount(event) > 1 || (this.#file?.takeUnhandled(error) ?? false);
  }
}
