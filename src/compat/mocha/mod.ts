import process from "node:process";
import { pretty } from "../../equality/pretty.ts";
import { type MochaSettings, testFilesOf } from "../../model/compat.ts";
import { currentTest } from "../../model/context.ts";
import { isAssertionFailure, peek } from "../../model/errors.ts";
import type { Exports, FrontEndHost, RunnerFrontEnd } from "../../model/front-end.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Supervision, TreeNode } from "../../model/tree.ts";
import { Declarations } from "./interfaces.ts";
import { Lifecycle } from "./lifecycle.ts";
import { keepOnly } from "./only.ts";
import { MochaPackage } from "./package.ts";
import { Plugins } from "./plugins.ts";
import { Skipped } from "./runnable.ts";
import { TreeBuilder } from "./tree-builder.ts";

export function createFrontEnd(settings: MochaSettings, root: string): RunnerFrontEnd {
  return new MochaFrontEnd(settings, root);
}

class MochaFrontEnd implements RunnerFrontEnd {
  readonly sharedFiles = new Set<string>();
  readonly #plugins = new Plugins();
  readonly #package: MochaPackage;
  #run: Supervision | undefined;
  #lifecycle: Lifecycle | undefined;

  constructor(
    private readonly settings: MochaSettings,
    root: string,
  ) {
    this.#package = new MochaPackage(root);
  }

  get setUpFiles(): readonly string[] {
    return this.settings.require;
  }

  substituteFor(specifier: string): object | undefined {
    return this.#package.substituteFor(specifier);
  }

  takeSetUp(file: string, exports: Exports): Promise<void> {
    this.sharedFiles.add(file);
    return this.#plugins.take(file, exports);
  }

  withGlobalFixtures(run: Supervision, inner: () => Promise<unknown>): Promise<boolean> {
    return this.#plugins.withGlobalFixtures(run, inner);
  }

  async treeOf(files: readonly string[], host: FrontEndHost): Promise<TreeNode[]> {
    const { settings } = this;
    this.#run = host.run;
    const declarations = new Declarations(settings, host.latestClass);
    const { root } = declarations;
    root.timeout(settings.timeout);
    root.slow(settings.slow);
    root.retries(settings.retries);
    this.#plugins.addRootHooks(declarations);
    await this.#load(files, declarations, host);
    applyOnly(declarations, host);

    const lifecycle = new Lifecycle({
      ...settings,
      onStart: ({ file }) => {
        declarations.file = file ?? declarations.file;
      },
      onIgnoredError: (error) => this.#warnOfIgnoredError(error, "threw after it had called done()"),
    });
    const builder = new TreeBuilder(settings, host, lifecycle);
    this.#lifecycle = lifecycle;
    return [builder.scopeOf(root, placeOfFile(files[0] ?? ""))];
  }

  /** As in Mocha, the exception fails the running test or hook, whichever code started the work that threw. */
  takeException(error: unknown): boolean {
    const invocation = this.#lifecycle?.invocation;
    if (error instanceof Skipped) {
      if (invocation?.runnable.pending) invocation.end();
      return true;
    }
    if (!invocation?.isRunning) return false;
    invocation.fail(error);
    return true;
  }

  takeRejection(error: unknown): boolean {
    // The worker has one listener. If the project has added another, it expects unhandled rejections.
    if (error instanceof Skipped || process.listenerCount("unhandledRejection") > 1) return true;
    if (this.#run && !isAssertionFailure(error)) {
      this.#warnOfIgnoredError(error, "left a rejected promise unhandled");
      return true;
    }
    if (this.#run) currentTest()?.note('An assertion failed in a promise that nothing awaits. Put "await" before it.');
    return false;
  }

  /** Mocha passes a test in spite of such an error. So does specular, but it warns. */
  #warnOfIgnoredError(error: unknown, what: string): void {
    const invocation = this.#lifecycle?.invocation;
    const origin = currentTest();
    const text = peek(error, "message") ?? pretty(error);
    const place = placeOfFile(origin?.file ?? invocation?.runnable.file ?? "");
    this.#run?.warn(place, `${origin?.id ?? "A test"} ${what}, which Mocha ignores: ${text}`);
  }

  /** Every file is loaded before any test runs, since each may set up what the others need. */
  async #load(files: readonly string[], declarations: Declarations, host: FrontEndHost): Promise<void> {
    const { parallel, delay, ui } = this.settings;
    const runWasCalled = new Promise<void>((resolve) =>
      Object.assign(globalThis, { run: delay ? resolve : undefined }),
    );
    const globals = declarations.globals();
    for (const file of parallel ? files : testFilesOf(this.settings)) {
      // A file may overwrite a global such as `context`, and the next one gets it back.
      Object.assign(globalThis, globals);
      declarations.file = file;
      const { root } = declarations;
      const before = root.tests.length + root.suites.length;
      const undo = declarations.checkpoint();
      const use = (exports: Exports) => {
        if (ui === "exports") declarations.addExported(exports.default ?? exports);
      };
      if (!(await host.load(file, use))) undo();
      const isHelper = root.tests.length + root.suites.length === before;
      if (isHelper || declarations.filesWithRootHooks.has(file)) this.sharedFiles.add(file);
    }
    if (!delay) return;
    const wait = () => host.run.call("Waiting for run(), as Mocha's delay option asks,", () => runWasCalled, 0);
    await host.run.hook(placeOfFile(files[0] ?? ""), "(delay)", wait);
  }
}

function applyOnly({ root, firstOnly }: Declarations, host: FrontEndHost): void {
  if (!root.hasOnly()) return;
  const total = root.total();
  keepOnly(root);
  const { file = "", title = "" } = firstOnly ?? {};
  if (total > root.total() && host.owns(file)) {
    const message = `"${title}" is marked ".only", so ${total - root.total()} of ${total} Mocha tests are left out.`;
    host.run.warn(placeOfFile(file), message);
  }
}
