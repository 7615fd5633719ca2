import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import type { FrontEndHost } from "../../model/front-end.ts";
import type { JestOptions } from "../../model/jest-options.ts";
import type { FileModules } from "../../model/modules.ts";
import { placeOfFile } from "../../model/names.ts";
import { brokenTest, type Scope } from "../../model/tree.ts";
import { treeOfBlocks, warnOfOnly } from "../shared/block-tree.ts";
import { testsIn } from "../shared/blocks.ts";
import { Declarations } from "./declarations.ts";
import { FileEnvironment } from "./environment.ts";
import { FileExpect } from "./expect.ts";
import { JestObject } from "./jest-object.ts";
import { Lifecycle } from "./lifecycle.ts";
import type { Expect, JestPackages } from "./packages.ts";
import type { Rejections } from "./rejections.ts";
import { type SnapshotPlace, snapshotMatchers } from "./snapshot-matchers.ts";
import { SnapshotPrinter } from "./snapshot-printer.ts";

/** What the files of a worker share. */
export interface JestWorker {
  readonly options: JestOptions;
  readonly packages: JestPackages;
  readonly rejections: Rejections;
}

/** One test file, from its environment to its tree. */
export class TestFile {
  readonly #declarations: Declarations;
  readonly #environment: FileEnvironment;
  readonly #jest: JestObject;
  readonly #lifecycle: Lifecycle;
  readonly #snapshots: SnapshotPlace;
  readonly #globals: Record<string, unknown>;
  readonly #substitutes: Record<string, object | undefined>;

  constructor(
    private readonly file: string,
    private readonly worker: JestWorker,
    expect: Expect,
    private readonly modules: FileModules,
    private readonly host: FrontEndHost,
  ) {
    const { options, packages, rejections } = worker;
    const declarations = new Declarations(file, packages);
    const lifecycle = new Lifecycle(options, declarations.root, new FileExpect(expect, file), rejections);
    this.#declarations = declarations;
    this.#lifecycle = lifecycle;
    this.#environment = new FileEnvironment(options, packages);
    this.#jest = new JestObject(options, packages, modules);

    const printer = new SnapshotPrinter(packages, options.snapshotFormat);
    this.#snapshots = { testFile: file, printer, major: options.installation.major };
    const matchers = snapshotMatchers(this.#snapshots);
    expect.extend(matchers);
    Object.assign(expect, { addSnapshotSerializer: printer.addSerializer });

    const jest = this.#jest.create({
      seed: host.run.settings.seed,
      // Jest reads the limit once, when the tests start.
      setTimeout: (timeout) => declarations.refuse || Object.assign(lifecycle, { timeout }),
      setRetry: (retry, isForBlock) => {
        Object.assign(isForBlock ? declarations.current : lifecycle, { retry });
        if (isForBlock)
          currentTest()?.warn(
            "specular retries each test alone, and not the entire describe block. Reset shared state in beforeEach.",
          );
      },
    });
    this.#globals = { ...declarations.globals(), expect, jest };
    modules.options.meta = () => ({ jest });
    this.#substitutes = Object.assign(Object.create(null), {
      "@jest/globals": this.#globals,
      "jest-snapshot": { ...matchers, addSerializer: printer.addSerializer, getSerializers: printer.serializers },
    });
  }

  substituteFor(specifier: string): object | undefined {
    return this.#substitutes[specifier] ?? this.#environment.substituteFor(specifier);
  }

  /** The tree has no tests if the file fails to load. */
  async load(): Promise<Scope[]> {
    const { file, host } = this;
    const { root, mistakes } = this.#declarations;
    const requireTests = () => {
      if (testsIn(root).length === 0)
        throw new UsageError(
          'The file has no tests, which Jest counts as a failure. Add one, or name the file in "testPathIgnorePatterns".',
        );
    };
    if (!(await host.load(file, requireTests, () => this.#prepare()))) return [];
    this.#declarations.refuse = (error) => {
      const { call } = this.worker.rejections;
      if (call) call.fail(error);
      else throw error;
    };
    const place = placeOfFile(file);
    warnOfOnly(host.run, file, this.#lifecycle.countLeftOutByOnly());
    const tree = treeOfBlocks(file, root, this.#lifecycle);
    return [
      {
        ...tree,
        children: [...tree.children, ...mistakes.map((error) => brokenTest(place, "(hook without tests)", error))],
      },
    ];
  }

  /** Ends what the file has started, whether or not its tests ran. */
  async close(): Promise<void> {
    const { run } = this.host;
    const step = async () => {
      const rejections = this.worker.rejections.close();
      const errors = await run.call(
        "The tear-down of the environment",
        async () => {
          this.#jest.close();
          try {
            await this.#environment.tearDown();
          } finally {
            this.#environment.close();
          }
        },
        0,
      );
      return [...rejections, ...errors];
    };
    await run.hook(placeOfFile(this.file), "(outside any test)", step);
  }

  async #prepare(): Promise<void> {
    const { options } = this.worker;
    const { mocksAll } = this.modules.options;
    this.modules.options.mocksAll = false;
    await this.#environment.open(this.file, this.modules);
    const { printer } = this.#snapshots;
    for (const path of options.snapshotSerializers.toReversed())
      printer.addSerializer(await this.#mainExportOf(path, "test"));
    if (options.snapshotResolver) {
      const resolver = await this.#mainExportOf(options.snapshotResolver, "resolveSnapshotPath");
      this.#snapshots.file = (resolver as { resolveSnapshotPath(...args: string[]): string }).resolveSnapshotPath(
        this.file,
        ".snap",
      );
    }
    this.modules.options.mocksAll = mocksAll;

    // `setupFiles` come before the test framework, and have only the `jest` object.
    if (options.injectGlobals) Object.assign(globalThis, { jest: this.#globals.jest });
    await this.#runSetUp(options.setupFiles, 28);
    if (options.injectGlobals) Object.assign(globalThis, this.#globals);
    if (options.fakeTimers.enableGlobally) this.#jest.timers.useFake();
    const reset = this.#jest.resetter();
    if (reset)
      this.#declarations.root.hooks.push({ kind: "beforeEach", fn: reset, timeout: undefined, site: undefined });
    await this.#runSetUp(options.setupFilesAfterEnv, 30);
  }

  /** From version `since` on, Jest calls a `module.exports` that is a function. */
  async #runSetUp(files: readonly string[], since: number): Promise<void> {
    for (const path of files) {
      const exports = await this.modules.import(path);
      const isFunction = typeof exports.default === "function" && !exports.__esModule;
      if (isFunction && this.worker.options.installation.major >= since) await (exports.default as () => unknown)();
    }
  }

  /** The exports of a module, or its default export if that has the member. */
  async #mainExportOf(path: string, member: string): Promise<unknown> {
    const exports = await this.modules.import(path);
    return member in Object(exports.default) ? exports.default : exports;
  }
}
