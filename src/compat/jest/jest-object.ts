import { peek, UsageError } from "../../model/errors.ts";
import type { JestOptions } from "../../model/jest-options.ts";
import type { FileModules } from "../../model/modules.ts";
import type { Retry } from "./blocks.ts";
import type { JestPackages, ModuleMocker } from "./packages.ts";
import { JestTimers } from "./timers.ts";

/** What the `jest` object changes in the run of its file. */
export interface RunControl {
  readonly seed: number;
  setTimeout(timeout: number): void;
  setRetry(retry: Retry, isForBlock: boolean): void;
}

type Factory = () => unknown;

/** The `jest` object of one test file, and the mocks and timers behind it. */
export class JestObject {
  readonly timers: JestTimers;
  #mocker: ModuleMocker | undefined;
  #isClosed = false;
  readonly #onGenerate: ((path: string, mock: unknown) => unknown)[] = [];

  constructor(
    private readonly options: JestOptions,
    private readonly packages: JestPackages,
    private readonly modules: FileModules,
  ) {
    this.timers = new JestTimers(options, packages, () => this.mocker);
    modules.options.mocksAll = options.automock;
    modules.options.unmocked = options.unmockedModulePathPatterns.map((source) => new RegExp(source));
    modules.options.automock = (actual, path = "") => {
      const mock = this.mocker.generateFromMetadata(this.mocker.getMetadata(actual) ?? {});
      return this.#onGenerate.reduce((latest, change) => change(path, latest), mock);
    };
  }

  get mocker(): ModuleMocker {
    this.#mocker ??= new (this.packages.load("jest-mock").ModuleMocker)(globalThis);
    return this.#mocker;
  }

  /** What the configuration asks for before each test, if anything. */
  resetter(): (() => void) | undefined {
    const { resetModules, clearMocks, resetMocks, restoreMocks, fakeTimers } = this.options;
    if (!resetModules && !clearMocks && !resetMocks && !restoreMocks) return undefined;
    return () => {
      if (resetModules) this.modules.reset();
      if (clearMocks) this.#mocker?.clearAllMocks();
      if (resetMocks) this.#mocker?.resetAllMocks();
      if (resetMocks && fakeTimers.enableGlobally && fakeTimers.legacyFakeTimers) this.timers.useFake();
      if (restoreMocks) this.#mocker?.restoreAllMocks();
    };
  }

  /** Spies may sit on objects that outlive the file, such as the prototypes of jsdom. */
  close(): void {
    this.#isClosed = true;
    for (const undo of [() => this.#mocker?.restoreAllMocks(), () => this.timers.useReal()]) {
      try {
        undo();
      } catch {
        // A test has frozen or replaced what was to be put back.
      }
    }
  }

  create(control: RunControl): object {
    const { modules, timers } = this;
    const chained =
      <A extends unknown[]>(action: (...args: A) => unknown) =>
      (...args: A): object => {
        action(...args);
        return jest;
      };
    const mock = chained((name: string, factory?: Factory, options?: { virtual?: boolean }) =>
      modules.mock(name, { factory: factory && (() => factory()), virtual: options?.virtual }),
    );
    const unmock = chained((name: string) => modules.unmock(name));
    const automock = (isOn: boolean) => chained(() => Object.assign(modules.options, { mocksAll: isOn }));
    const createMockFromModule = (name: string) => modules.createMock(name);
    const timerFunctions = timers.functions();
    const jest: object = {
      ...timerFunctions,
      setTimerTickMode: chained(timerFunctions.setTimerTickMode as Factory),
      useFakeTimers: chained((options) => timers.useFake(options as never)),
      useRealTimers: chained(() => timers.useReal()),

      fn: (...args: unknown[]) => this.mocker.fn(...args),
      spyOn: (...args: unknown[]) => this.mocker.spyOn(...args),
      replaceProperty: (...args: unknown[]) => this.mocker.replaceProperty(...args),
      mocked: (value: unknown) => value,
      isMockFunction: (value: unknown) => peek(value, "_isMockFunction") === true,
      clearAllMocks: chained(() => this.#mocker?.clearAllMocks()),
      resetAllMocks: chained(() => this.#mocker?.resetAllMocks()),
      restoreAllMocks: chained(() => this.#mocker?.restoreAllMocks()),

      mock,
      doMock: mock,
      setMock: (name: string, exports: unknown) => mock(name, () => exports),
      unstable_mockModule: chained((name: string, factory: Factory) => {
        if (typeof factory !== "function")
          throw new UsageError("jest.unstable_mockModule needs a factory. Pass one after the name.");
        modules.mock(name, { factory: () => factory(), isEsModule: true });
      }),
      unmock,
      dontMock: unmock,
      deepUnmock: unmock,
      unstable_unmockModule: unmock,
      enableAutomock: automock(true),
      autoMockOn: automock(true),
      disableAutomock: automock(false),
      autoMockOff: automock(false),
      createMockFromModule,
      genMockFromModule: this.options.installation.major < 30 ? createMockFromModule : undefined,
      onGenerateMock: chained((change: (path: string, mock: unknown) => unknown) => this.#onGenerate.push(change)),
      requireActual: (name: string) => modules.requireActual(name),
      requireMock: (name: string) => modules.requireMock(name),
      resetModules: chained(() => modules.reset()),
      isolateModules: chained((action: Factory) => modules.isolate(() => void action())),
      isolateModulesAsync: async (action: Factory) => void (await modules.isolate(action)),

      setTimeout: chained(control.setTimeout),
      retryTimes: chained((times: unknown, options?: { waitBeforeRetry?: number; entireDescribe?: boolean }) =>
        control.setRetry(
          { times: Number(times) || 0, wait: options?.waitBeforeRetry ?? 0 },
          options?.entireDescribe === true,
        ),
      ),
      getSeed: () => control.seed,
      isEnvironmentTornDown: () => this.#isClosed,
    };
    return jest;
  }
}
