import type { FileModules } from "../../model/modules.ts";
import type { RuntimeConfig } from "../../model/vitest-options.ts";
import type { VitestPackages } from "./packages.ts";
import { stubFunctions } from "./stubs.ts";
import type { UserFunction } from "./tasks.ts";
import { timerFunctions } from "./timers.ts";
import { waiter } from "./waiting.ts";

type Spy = Record<"mockClear" | "mockReset" | "mockRestore", () => void>;

/** Before Vitest 4 the package lists its spies, and has no functions for all of them. */
export interface SpyPackage
  extends Record<"fn" | "spyOn" | "isMockFunction", UserFunction>,
    Partial<Record<"clearAllMocks" | "resetAllMocks" | "restoreAllMocks" | "createMockInstance", UserFunction>> {
  readonly mocks?: ReadonlySet<Spy>;
}

type MockArgument = ((importOriginal: () => Promise<unknown>) => unknown) | { readonly spy?: boolean } | undefined;

const globalConstructors = { Object, Function, RegExp, Array, Map };

/** Before Vitest 2.1 the automocker is a part of Vitest's own module loader. */
function earlyMocker(packages: VitestPackages, spyModule: SpyPackage) {
  type Executor = new (options: object) => { mocker: { mockObject(object: unknown): Record<string, unknown> } };
  const { VitestExecutor } = packages.load<{ VitestExecutor: Executor }>("./dist/execute.js");
  return Object.assign(new VitestExecutor({}).mocker, { spyModule });
}

/** Makes the `vi` of one file. It changes `config` in place. */
export function createVi(spies: SpyPackage, packages: VitestPackages, modules: FileModules, config: RuntimeConfig) {
  const self = (): object => vi;
  const configured = { ...config };
  const timers = timerFunctions(self, config);
  const advance = (duration: number) => void (timers.isFakeTimers() && timers.advanceTimersByTime(duration));

  const forAll = (name: "clearAllMocks" | "resetAllMocks" | "restoreAllMocks", method: keyof Spy) => () => {
    if (spies[name]) spies[name]();
    else for (const spy of [...(spies.mocks ?? [])].reverse()) spy[method]();
    return self();
  };

  function mockObject(object: unknown, type: "automock" | "autospy"): Record<string, unknown> {
    if (!packages.isAtLeast(2, 1)) return earlyMocker(packages, spies).mockObject(object);
    const { createMockInstance, spyOn } = spies;
    const mocker = packages.load<{ mockObject(options: object, object: unknown): Record<string, unknown> }>(
      "@vitest/mocker",
    );
    return mocker.mockObject({ type, globalConstructors, createMockInstance, spyOn }, object);
  }
  modules.options.automock = (actual) => mockObject(actual, "automock");

  function pathIn(path: unknown): string {
    if (typeof path === "string") return path;
    throw new TypeError(`vi.mock and its kin take a module's path, but got ${typeof path}.`);
  }
  function mock(path: unknown, given?: MockArgument) {
    if (typeof given === "function") modules.mock(pathIn(path), { factory: given });
    else modules.mock(pathIn(path), given?.spy ? { automock: (actual) => mockObject(actual, "autospy") } : {});
  }
  const unmock = (path: unknown) => modules.unmock(pathIn(path));

  const vi = {
    ...timers,
    ...stubFunctions(self),
    fn: spies.fn,
    spyOn: spies.spyOn,
    isMockFunction: spies.isMockFunction,
    clearAllMocks: forAll("clearAllMocks", "mockClear"),
    resetAllMocks: forAll("resetAllMocks", "mockReset"),
    restoreAllMocks: forAll("restoreAllMocks", "mockRestore"),
    mocked: (item: unknown) => item,
    defineHelper: (helper: UserFunction) => helper,
    mockObject: (value: unknown, options?: { spy?: boolean }) =>
      mockObject({ value }, options?.spy ? "autospy" : "automock").value,
    waitFor: waiter("waitFor", advance),
    waitUntil: waiter("waitUntil", advance),
    hoisted: (factory: () => unknown) => factory(),
    mock,
    unmock,
    doMock(path: unknown, given?: MockArgument) {
      mock(path, given);
      return { [Symbol.dispose]: () => unmock(path) };
    },
    doUnmock: unmock,
    importActual: async (path: string) => modules.importActual(path),
    importMock: async (path: string) => modules.importMock(path),
    resetModules() {
      modules.reset();
      return self();
    },
    dynamicImportSettled: () => modules.importsSettled(),
    setConfig(change: Partial<RuntimeConfig>) {
      Object.assign(config, change, { sequence: { ...config.sequence, ...change.sequence } });
    },
    resetConfig() {
      for (const key of Object.keys(config)) Reflect.deleteProperty(config, key);
      Object.assign(config, configured);
    },
  };

  function beforeAttempt(): void {
    if (config.restoreMocks) vi.restoreAllMocks();
    if (config.mockReset) vi.resetAllMocks();
    if (config.clearMocks) vi.clearAllMocks();
    if (config.unstubEnvs) vi.unstubAllEnvs();
    if (config.unstubGlobals) vi.unstubAllGlobals();
  }
  return { vi, advance, beforeAttempt };
}
