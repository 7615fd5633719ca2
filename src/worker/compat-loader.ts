import process from "node:process";
import type { Engine } from "../engine/engine.ts";
import type { Progress } from "../engine/records.ts";
import { NodeRun } from "../engine/runs.ts";
import { testFilesOf } from "../model/compat.ts";
import type { RunnerFrontEnd } from "../model/front-end.ts";
import { placeOfFile } from "../model/names.ts";
import type { TreeNode } from "../model/tree.ts";
import { now, sleep } from "../platform/clock.ts";
import type { CompatRole } from "../protocol/messages.ts";
import { writeRecord } from "./channel.ts";
import { openIsolation } from "./front-ends.ts";
import type { Isolation } from "./isolation/mod.ts";
import type { Loaded, TestLoader } from "./test-loader.ts";

const RELEASE_CHECK_INTERVAL = 10;

/** Loads the files of another runner through its front end. */
export class CompatLoader {
  #isolation: Isolation | undefined;
  #timed: { readonly file: string; readonly since: number; readonly isLoad: boolean } | undefined;

  constructor(
    private readonly runner: RunnerFrontEnd,
    private readonly role: CompatRole,
    private readonly engine: Engine,
    private readonly testLoader: TestLoader,
  ) {}

  /** Loads the runner's set-up modules, and says whether they all loaded. */
  async setUp(progress: Progress): Promise<boolean> {
    const { runner, testLoader } = this;
    const { settings, fixtures } = this.role;
    const global = settings.runner !== "mocha" && fixtures === "shared" ? settings.globalSetUp : [];
    for (const file of [...runner.setUpFiles, ...global]) {
      const load = async () => runner.takeSetUp(file, await testLoader.loader.import(file));
      if (!(await testLoader.superviseLoad(file, progress, load))) return false;
    }
    if (this.role.settings.compiler.modules) this.#isolation = await openIsolation(testLoader.loader);
    return true;
  }

  get mustRestart(): boolean {
    return this.#isolation?.mustRestart ?? false;
  }

  hasEnded(file: string): boolean {
    return this.#isolation?.hasEnded(file) ?? false;
  }

  /** Undoes what the file has left behind, if its runner isolates files. */
  async endFile(): Promise<void> {
    if (!this.#isolation) return;
    await this.runner.endFile?.();
    const { host } = this.engine;
    host.enterUserCode();
    const ending = this.#isolation.end();
    host.leaveUserCode();
    await ending;
  }

  /** Builds the tree of these files. Tests that they declare through specular run first, outside the runner's hooks. */
  async treeOf(files: readonly string[], progress: Progress): Promise<TreeNode[]> {
    const { runner, testLoader, role } = this;
    const run = new NodeRun(this.engine, progress);
    const assigned = new Set(files);
    const testFiles = new Set(testFilesOf(role.settings));
    // The hooks of a set-up module may declare tests too. They run once, along with the first file.
    const isFirst = assigned.has([...testFiles][0] ?? "");
    const owns = (file: string) => assigned.has(file) || (isFirst && !testFiles.has(file));
    const loaded: Loaded[] = [];
    if (!role.settings.parallel) testLoader.loader.prefetch([...testFiles]);
    await this.#isolation?.begin(files[0] ?? "");
    const nodes = await runner.treeOf(files, {
      run,
      owns,
      load: async (file, use, prepare) => {
        this.#time(file, true);
        const result = await testLoader.load(file, progress, {
          use,
          prepare,
          isQuiet: testFiles.has(file) && !owns(file),
        });
        if (result && owns(file)) loaded.push(result);
        return result !== undefined;
      },
      keepGlobals: (action) => (this.#isolation ? this.#isolation.keepGlobals(action) : action()),
      latestClass: () => testLoader.latestClass,
      timeFile: (file) => this.#time(file, false),
    });
    const own = await testLoader.build(loaded, progress);
    if (role.fixtures !== "own") return [...own, ...nodes];
    const place = placeOfFile(files[0] ?? "");
    return [
      ...own,
      {
        kind: "scope",
        place,
        children: nodes,
        entersWhenIgnored: true,
        around: (run, children) => runner.withGlobalFixtures(run, children),
      },
    ];
  }

  /** Keeps the global fixtures up for other workers, until the supervisor stops this one. */
  async holdFixtures(progress: Progress): Promise<void> {
    const { engine } = this;
    const isSetUp = await this.runner.withGlobalFixtures(new NodeRun(engine, progress), async () => {
      writeRecord(["fixtures-ready", { ...process.env }]);
      writeRecord(["idle"]);
      while (!engine.stopping) await sleep(RELEASE_CHECK_INTERVAL);
    });
    if (!isSetUp) writeRecord(["setup-failed"]);
  }

  stopTiming(): void {
    const timed = this.#timed;
    this.#timed = undefined;
    if (timed) writeRecord(["file-time", timed.file, now() - timed.since, timed.isLoad]);
  }

  #time(file: string, isLoad: boolean): void {
    if (this.#timed?.file === file && this.#timed.isLoad === isLoad) return;
    this.stopTiming();
    this.#timed = { file, since: now(), isLoad };
  }
}
