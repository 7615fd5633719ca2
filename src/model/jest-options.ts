/** The packages of the project's Jest that a worker uses. */
export type JestPackage =
  | "expect"
  | "jest-mock"
  | "jest-each"
  | "jest-docblock"
  | "pretty-format"
  | "chalk"
  | "@jest/fake-timers"
  | "jest-environment-jsdom";

export interface JestInstallation {
  readonly major: number;
  /** The real folder of each package that is installed. */
  readonly folders: Readonly<Partial<Record<JestPackage, string>>>;
}

/** Jest's `fakeTimers` option, which `jest.useFakeTimers` takes too. */
export interface FakeTimersOptions {
  readonly enableGlobally?: boolean;
  readonly legacyFakeTimers?: boolean;
  readonly advanceTimers?: boolean | number;
  readonly doNotFake?: readonly string[];
  readonly now?: number | Date;
  readonly timerLimit?: number;
}

type Values = Readonly<Record<string, unknown>>;

/** The options of one Jest project that a worker acts on, with Jest's defaults filled in. All paths are absolute. */
export interface JestOptions {
  readonly runner: "jest";
  readonly installation: JestInstallation;
  readonly rootDir: string;
  readonly timeout: number;
  readonly retries: number;
  readonly maxConcurrency: number;
  readonly testNamePattern: string | undefined;
  /** The modules of `globalSetUp` that run before the tests, and those that run after them. */
  readonly globalHooks: Readonly<Record<"globalSetup" | "globalTeardown", readonly string[]>>;
  readonly setupFiles: readonly string[];
  readonly setupFilesAfterEnv: readonly string[];
  readonly globals: Values;
  readonly injectGlobals: boolean;
  /** As it is written, since a docblock may name another one. */
  readonly testEnvironment: string;
  readonly testEnvironmentOptions: Values;
  readonly automock: boolean;
  readonly unmockedModulePathPatterns: readonly string[];
  readonly clearMocks: boolean;
  readonly resetMocks: boolean;
  readonly restoreMocks: boolean;
  readonly resetModules: boolean;
  readonly fakeTimers: FakeTimersOptions;
  readonly snapshotFormat: Values;
  readonly snapshotSerializers: readonly string[];
  readonly snapshotResolver: string | undefined;
}
