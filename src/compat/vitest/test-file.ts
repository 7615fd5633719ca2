import { readFileSync } from "node:fs";
import process from "node:process";
import { currentTest } from "../../model/context.ts";
import { peek, TestFailedError, UsageError } from "../../model/errors.ts";
import type { FrontEndHost } from "../../model/front-end.ts";
import { currentModules, type FileModules } from "../../model/modules.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Scope, Supervision, TreeNode } from "../../model/tree.ts";
import type { VitestOptions } from "../../model/vitest-options.ts";
import { projectPath } from "../../platform/project-path.ts";
import { unusedKeysIn } from "../../snapshots/compare.ts";
import { snapshotFileOf } from "../../snapshots/file-format.ts";
import { LEFT_OUT_BY_ONLY, treeOfBlocks, warnOfOnly } from "../shared/block-tree.ts";
import { testsIn } from "../shared/blocks.ts";
import { type Api, createApi } from "./api.ts";
import { Collector } from "./collector.ts";
import { Skipped } from "./context.ts";
import { docblockOf } from "./docblock.ts";
import { hasDom, type Opened, openEnvironment } from "./environment.ts";
import type { VitestPackages } from "./packages.ts";
import { VitestRules } from "./rules.ts";
import type { VitestBlock, VitestTest } from "./tasks.ts";

const { setImmediate } = process.getBuiltinModule("node:timers");

/** One test file, from its environment to its tree. */
export class TestFile {
  api: Api | undefined;
  #collector: Collector | undefined;
  #environment: Opened | undefined;
  /** The errors that nothing has caught, until the file has ended. */
  #unhandled: { readonly error: unknown; readonly origin: string | undefined }[] | undefined = [];

  constructor(
    private readonly file: string,
    private readonly options: VitestOptions,
    private readonly packages: VitestPackages,
  ) {}

  async load(host: FrontEndHost): Promise<TreeNode[]> {
    const { file, options } = this;
    const isLoaded = await host.load(
      file,
      () => this.#collector?.collect(),
      () => this.#setUp(currentModules() as FileModules),
    );
    if (!isLoaded || !this.api || !this.#collector) {
      await this.#end(host.run);
      return [];
    }
    const { root } = this.#collector;
    const { namePattern } = options;
    const pattern = namePattern && new RegExp(namePattern.source, namePattern.flags);
    const rules = new VitestRules(this.api.state, host.run.settings, pattern);
    const leftOut = testsIn<VitestBlock, VitestTest>(root).filter(
      (test) => rules.whyIgnored(test) === LEFT_OUT_BY_ONLY,
    );
    warnOfOnly(host.run, file, leftOut.length);
    const scope: Scope = {
      kind: "scope",
      place: placeOfFile(file),
      children: [treeOfBlocks(file, root, rules)],
      entersWhenIgnored: true,
      around: async (run, children) => {
        await children();
        await this.#refuseObsoleteSnapshots(run, root);
        await this.#end(run);
      },
    };
    return [scope];
  }

  /** In Vitest such an error fails the run, and no test. So it is kept for a case of its own. */
  takeUnhandled(error: unknown): boolean {
    if (error instanceof Skipped || this.options.config.dangerouslyIgnoreUnhandledErrors) return true;
    const test = currentTest();
    this.#unhandled?.push({
      error,
      origin: this.api?.state.running.current || test?.hasReturned ? test?.names.at(-1) : undefined,
    });
    return this.#unhandled !== undefined;
  }

  async #setUp(modules: FileModules): Promise<void> {
    const { file, options, packages } = this;
    const { root, name: projectName } = options;
    const docblock = docblockOf(readFileSync(file, "utf8"));
    const environment = docblock.environment ?? options.environments[file] ?? options.environment;
    const config = { ...options.config };
    const collector = new Collector(
      { filepath: file, name: projectPath(root, file), projectName },
      config,
      docblock.tags,
    );
    this.#collector = collector;
    const api = await createApi({ file, environment, options, config, packages, modules, collector });
    this.api = api;
    modules.options.meta = (each) => (each === file ? { vitest: api.exports } : undefined);
    if (hasDom(environment)) {
      modules.options.conditions = options.domConditions;
      process.env.SSR = "";
    }
    const key = environment === "happy-dom" ? "happyDOM" : environment;
    const given = docblock.environmentOptions && { [key]: docblock.environmentOptions };
    const environmentOptions = { ...options.environmentOptions, ...given };
    this.#environment = await openEnvironment(environment, environmentOptions, { packages, modules, root });
    // Tests catch this error, and match its words.
    process.exit = (code = process.exitCode || 0) => {
      throw new Error(`process.exit unexpectedly called with "${code}"`);
    };
    if (options.globals) Object.assign(globalThis, api.globals);

    for (const serializer of options.snapshotSerializers) {
      const plugin = (await modules.import(serializer)).default;
      if (typeof peek(plugin, "test") !== "function")
        throw new UsageError(`${projectPath(root, serializer)} must export a snapshot serializer by default.`);
      Reflect.get(api.state.expect, "addSnapshotSerializer")(plugin);
    }
    for (const each of options.setupFiles) await modules.import(each);
  }

  /** Since Vitest 4.1, they fail the run on a CI server. */
  async #refuseObsoleteSnapshots(run: Supervision, root: VitestBlock): Promise<void> {
    const { isOnCi, updateSnapshots } = run.settings;
    if (!isOnCi || updateSnapshots || !this.packages.isAtLeast(4, 1)) return;
    const unfinished = testsIn<VitestBlock, VitestTest>(root).filter(({ task }) => task.result?.state !== "pass");
    await run.hook(placeOfFile(this.file), "(snapshots)", () =>
      run.call("Reading the snapshots", () => {
        const keys = unusedKeysIn(this.options.snapshotFiles[this.file] ?? snapshotFileOf(this.file));
        const obsolete = keys.filter((key) => !unfinished.some(({ task }) => key.startsWith(`${task.fullTestName} `)));
        const advice = "Vitest refuses obsolete snapshots on a CI server. Remove them with --update-snapshots:";
        if (obsolete.length > 0) throw new TestFailedError([advice, ...obsolete].join("\n  "));
      }),
    );
  }

  async #end(run: Supervision): Promise<void> {
    const place = placeOfFile(this.file);
    const tearDown = async () => {
      // The runtime reports a rejection as unhandled only once the event loop turns.
      await new Promise((resolve) => setImmediate(resolve));
      this.api?.globals.vi.useRealTimers();
      this.api?.globals.vi.restoreAllMocks();
      await this.#environment?.teardown(globalThis);
    };
    await run.hook(place, "(environment)", () => run.call("The environment's teardown", tearDown, 0));
    const unhandled = this.#unhandled ?? [];
    this.#unhandled = undefined;
    for (const { error, origin } of unhandled)
      await run.hook(place, origin ? `(unhandled error from "${origin}")` : "(unhandled error)", async () => [error]);
  }
}
