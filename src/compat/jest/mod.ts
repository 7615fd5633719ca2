import { availableParallelism } from "node:os";
import type { JestSettings } from "../../model/compat.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { Exports, FrontEndHost, RunnerFrontEnd } from "../../model/front-end.ts";
import { currentModules, type FileModules } from "../../model/modules.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Supervision, TreeNode } from "../../model/tree.ts";
import { openExpect } from "./expect.ts";
import { JestPackages } from "./packages.ts";
import { Rejections } from "./rejections.ts";
import { type JestWorker, TestFile } from "./test-file.ts";

export function createFrontEnd(settings: JestSettings): RunnerFrontEnd {
  return new JestFrontEnd(settings);
}

class JestFrontEnd implements RunnerFrontEnd, JestWorker {
  readonly setUpFiles = [];
  readonly sharedFiles: ReadonlySet<string>;
  readonly packages: JestPackages;
  readonly rejections = new Rejections();
  readonly #globalHooks = new Map<string, (...args: unknown[]) => unknown>();
  readonly #expect: ReturnType<typeof openExpect>;
  #file: TestFile | undefined;

  constructor(readonly options: JestSettings) {
    this.packages = new JestPackages(options.installation);
    this.sharedFiles = new Set([
      ...options.setupFiles,
      ...options.setupFilesAfterEnv,
      ...options.snapshotSerializers,
      ...options.globalSetUp,
    ]);
    this.#expect = openExpect(this.packages);
  }

  substituteFor(specifier: string): object | undefined {
    return this.#file?.substituteFor(specifier);
  }

  async takeSetUp(file: string, exports: Exports): Promise<void> {
    const hook = [exports.default, peek(exports.default, "default")].find((each) => typeof each === "function");
    if (!hook)
      throw new UsageError("Jest's globalSetup and globalTeardown must export a function. Make it the default export.");
    this.#globalHooks.set(file, hook as (...args: unknown[]) => unknown);
  }

  /** The hooks have no time limit. */
  async withGlobalFixtures(run: Supervision, inner: () => Promise<unknown>): Promise<boolean> {
    const { options } = this;
    // Set-up often makes a database for each `JEST_WORKER_ID` up to `maxWorkers`.
    const config = { ...options, maxWorkers: availableParallelism() };
    const runAll = async (kind: "globalSetup" | "globalTeardown") => {
      for (const file of options.globalHooks[kind]) {
        const call = () => run.call(kind, () => this.#globalHooks.get(file)?.(config, config), 0);
        if ((await run.hook(placeOfFile(file), kind, call)).length > 0) return false;
      }
      return true;
    };
    if (!(await runAll("globalSetup"))) return false;
    await inner();
    await runAll("globalTeardown");
    return true;
  }

  treeOf([file = ""]: readonly string[], host: FrontEndHost): Promise<TreeNode[]> {
    const { expect, reset } = this.#expect;
    reset();
    this.rejections.open();
    this.#file = new TestFile(file, this, expect, currentModules() as FileModules, host);
    return this.#file.load();
  }

  async endFile(): Promise<void> {
    await this.#file?.close();
    this.#file = undefined;
  }

  /** The engine fails the test that started the work. */
  takeException(): boolean {
    return false;
  }

  takeRejection(error: unknown): boolean {
    return this.rejections.takes(error);
  }
}
