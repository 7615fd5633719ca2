// Assembles `expect` from chai and @vitest/expect. Both are evaluated for each file, since plug-ins change them.
import { TestFailedError } from "../../model/errors.ts";
import type { FileModules } from "../../model/modules.ts";
import { type Errors, NO_ERRORS } from "../../model/steps.ts";
import type { RuntimeConfig } from "../../model/vitest-options.ts";
import { counted } from "../../util/counted.ts";
import type { Assertion, Chai, ExpectPackage, ExpectState } from "./chai.ts";
import type { VitestPackages } from "./packages.ts";
import type { Task } from "./tasks.ts";

export interface Expect {
  (value: unknown, message?: string): Assertion;
  getState(): ExpectState;
  setState(state: Partial<ExpectState>): void;
}

export interface ExpectLibrary {
  readonly chai: Chai;
  readonly core: ExpectPackage;
  /** The asymmetric matchers, those of `expect.extend` among them. */
  readonly asymmetric: object;
}

const GLOBAL_EXPECT = Symbol.for("expect-global");

const setGlobal = (key: symbol, value: unknown) =>
  Object.defineProperty(globalThis, key, { value, configurable: true, writable: true });

export async function importExpect(packages: VitestPackages, modules: FileModules): Promise<ExpectLibrary> {
  // Unless these exist, the package defines them for good, and one file's matchers would reach the next.
  const [states, asymmetric] = [new WeakMap<object, ExpectState>(), Object.create(null)];
  setGlobal(Symbol.for("matchers-object"), states);
  setGlobal(Symbol.for("asymmetric-matchers-object"), asymmetric);
  setGlobal(Symbol.for("$$jest-matchers-object"), {
    matchers: Object.create(null),
    customEqualityTesters: [],
    get state() {
      return states.get(Reflect.get(globalThis, GLOBAL_EXPECT));
    },
  });
  const core = (await modules.import(packages.pathOf("@vitest/expect"))) as unknown as ExpectPackage;
  const found = core.chai ?? (await modules.import(packages.pathOf("chai")));
  const chai = ("use" in found ? found : found.default) as Chai;
  for (const plugin of [core.JestExtend, core.JestChaiExpect, core.ChaiStyleAssertions, core.JestAsymmetricMatchers])
    if (plugin) chai.use(plugin);
  return { chai, core, asymmetric };
}

export function makeGlobal(expect: Expect): void {
  setGlobal(GLOBAL_EXPECT, expect);
}

/** `taskOf` gives the test that an assertion belongs to. */
export function createExpect(
  { chai, core, asymmetric }: ExpectLibrary,
  taskOf: () => Task | undefined,
  state: Partial<ExpectState>,
): Expect {
  const expect = (value: unknown, message?: string): Assertion => {
    core.getState(expect).assertionCalls++;
    const [assertion, task] = [chai.expect(value, message), taskOf()];
    if (task) chai.util.flag(assertion, "vitest-test", task);
    return assertion;
  };
  const setState = (change: Partial<ExpectState>) => core.setState(change, expect);
  const announce = (change: Partial<ExpectState>, caller: (count: number) => void) => {
    const announcement = new TestFailedError("");
    Error.captureStackTrace(announcement, caller);
    setState({ ...change, announcement });
  };
  const assertions = (count: number) => announce({ expectedAssertionsNumber: count }, assertions);
  const hasAssertions = () => announce({ isExpectingAssertions: true }, hasAssertions);
  const whole = Object.assign(expect, chai.expect as object, asymmetric as object, {
    ...{ setState, assertions, hasAssertions, assert: chai.assert },
    getState: () => core.getState(expect),
    extend: (matchers: object) => chai.expect.extend(expect, matchers),
    addEqualityTesters: (testers: readonly unknown[]) => core.addCustomEqualityTesters(testers),
    soft: (value: unknown, message?: string) => {
      const assertion = expect(value, message);
      chai.util.flag(assertion, "soft", true);
      return assertion;
    },
    unreachable: (message?: string) => chai.assert.fail(`expected${message ? ` "${message}" ` : " "}not to be reached`),
  });
  setState(state);
  resetCount(whole, taskOf());
  return whole;
}

export function resetCount(expect: Expect, task: Task | undefined): void {
  const count = { assertionCalls: 0, isExpectingAssertions: false, expectedAssertionsNumber: null };
  expect.setState({ ...count, announcement: undefined, currentTestName: task?.fullTestName });
}

/** Judges `expect.assertions`, `expect.hasAssertions` and `requireAssertions` when a test has returned. */
export function countProblem(expect: Expect, config: RuntimeConfig): Errors {
  const {
    assertionCalls: made,
    expectedAssertionsNumber: wanted,
    isExpectingAssertions,
    announcement,
  } = expect.getState();
  const lacksAny = made === 0 && (isExpectingAssertions || config.expect?.requireAssertions);
  if (!lacksAny && (wanted === null || wanted === made)) return NO_ERRORS;
  const expected = wanted === null || wanted === made ? "at least one assertion" : counted(wanted, "assertion");
  return [
    Object.assign(announcement ?? new TestFailedError(""), { message: `Expected ${expected}, but got ${made}.` }),
  ];
}
