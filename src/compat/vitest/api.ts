// Assembles what `vitest` exports, for one test file.
import { UsageError } from "../../model/errors.ts";
import type { FileModules } from "../../model/modules.ts";
import type { RuntimeConfig, VitestOptions } from "../../model/vitest-options.ts";
import type { Collector } from "./collector.ts";
import { addTestHook } from "./context.ts";
import { declarationsFor } from "./declarations.ts";
import { createExpect, importExpect, makeGlobal } from "./expect.ts";
import { FixtureScope } from "./fixtures.ts";
import { providedValues } from "./global-setup.ts";
import type { VitestPackages } from "./packages.ts";
import { RunningTests } from "./running-tests.ts";
import { addSnapshotMatchers } from "./snapshots.ts";
import { suiteFunctions } from "./suite-functions.ts";
import type { Task, UserFunction } from "./tasks.ts";
import type { FileState } from "./test-run.ts";
import { createVi, type SpyPackage } from "./vi.ts";
import { poller } from "./waiting.ts";

interface Surroundings {
  readonly file: string;
  readonly environment: string;
  readonly options: VitestOptions;
  readonly config: RuntimeConfig;
  readonly packages: VitestPackages;
  readonly modules: FileModules;
  readonly collector: Collector;
}

/** Stands in for `expectTypeOf` where Vitest has bundled it. At run time that too checks nothing. */
const anyChain: UserFunction = new Proxy(() => anyChain, { get: (_, key) => (key === "then" ? undefined : anyChain) });

export async function createApi({ file, environment, options, config, packages, modules, collector }: Surroundings) {
  const spies = (await modules.import(packages.pathOf("@vitest/spy"))) as unknown as SpyPackage;
  const library = await importExpect(packages, modules);
  const { chai, core } = library;
  const { vi, advance, beforeAttempt } = createVi(spies, packages, modules, config);
  const running = new RunningTests();
  Object.assign(chai.config, config.chaiConfig);
  addSnapshotMatchers(library, { packages, config, testFile: file, snapshotFile: options.snapshotFiles[file] });

  const expectFor = (task?: Task) => {
    const expect = createExpect(library, () => task ?? running.current, { testPath: file, environment });
    return Object.assign(expect, {
      poll: poller(chai, expect, {
        defaults: () => config.expect?.poll,
        advance,
        mustBeAwaited: packages.isAtLeast(3),
      }),
    });
  };
  const expect = expectFor();
  makeGlobal(expect);
  if (core.customMatchers) chai.expect.extend(expect, core.customMatchers);

  const provided = providedValues(options);
  const inject = (key: string) => provided[key];
  const testHook = (name: string, list: "onFinished" | "onFailed") => (fn: UserFunction, timeout?: number) => {
    const task = running.current;
    if (!task) throw new UsageError(`${name}() can only be called inside a test.`);
    addTestHook(task, list, fn, timeout);
  };
  const print = {
    formatsWhole: !packages.isAtLeast(4),
    format: (template: string, ...values: unknown[]) => packages.display.format(template, ...values),
    display: (value: unknown) => packages.display.objDisplay(value, { truncate: config.chaiConfig?.truncateThreshold }),
  };
  const { declarations, createTaskCollector } = declarationsFor({
    collector,
    file,
    print,
    inject,
    isBefore4: !packages.isAtLeast(4),
  });
  const suite = { ...suiteFunctions(collector, running, file), createTaskCollector };
  const globals = {
    ...declarations,
    ...{ expect, chai, assert: chai.assert, vi, vitest: vi },
    onTestFinished: testHook("onTestFinished", "onFinished"),
    onTestFailed: testHook("onTestFailed", "onFailed"),
    assertType() {},
    expectTypeOf: (value: unknown) =>
      packages.isAtLeast(2, 2)
        ? packages.load<{ expectTypeOf: UserFunction }>("expect-type").expectTypeOf(value)
        : anyChain,
  };
  const bench = () => {
    throw new UsageError("bench() runs only under `vitest bench`. Move it to a file of benchmarks.");
  };
  const state: FileState = {
    packages,
    config,
    running,
    expect,
    createExpect: expectFor,
    beforeAttempt,
    fixtures: new FixtureScope(),
  };
  const TestRunner = { ...suite, getSuiteHooks: suite.getHooks };
  const exports = { ...globals, should: chai.should, createExpect: expectFor, inject, bench, TestRunner };
  return { globals, state, exports, suite };
}

export type Api = Awaited<ReturnType<typeof createApi>>;
