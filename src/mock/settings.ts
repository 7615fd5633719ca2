import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { type Answer, type Invocation, isAnswer } from "./invocation.ts";
import { requireStrictness, type Strictness } from "./strictness.ts";
import { refuseUncalled } from "./uncalled.ts";

/** What became of a call on a mock. */
export interface MethodInvocationReport {
  /** Returns the call. */
  getInvocation(): Invocation;
  /** Returns the call's result, if it did not throw. */
  getReturnedValue(): unknown;
  /** Returns what the call threw, if it did. */
  getThrowable(): unknown;
  /** Whether the call threw. */
  threwException(): boolean;
}

/** Watches the calls on a mock. */
export interface InvocationListener {
  /** Is called after each call on the mock. */
  reportInvocation(report: MethodInvocationReport): void;
}

/** What a mock was made with. */
export interface Settings {
  name?: string | undefined;
  defaultAnswer?: Answer | undefined;
  spiedInstance?: object;
  constructorArguments?: readonly unknown[];
  strictness?: Strictness | undefined;
  stubOnly?: boolean | undefined;
  listeners?: readonly InvocationListener[];
}

/** Options for `mock` and `mockStatic`. Each method changes these settings and returns them. */
export interface MockSettings {
  /** Names the mock in messages. */
  name(name: string): MockSettings;
  /** Chooses what answers the calls that no stubbing matches. */
  defaultAnswer(answer: Answer): MockSettings;
  /** Gives the mock the state of this object. With `CALLS_REAL_METHODS`, that makes it a spy. */
  spiedInstance(instance: object): MockSettings;
  /** Runs the class's constructor with these arguments. */
  useConstructor(...args: unknown[]): MockSettings;
  /** Exempts the mock from strict stubs. */
  lenient(): MockSettings;
  /** Gives the mock a strictness of its own, in place of the test's. */
  strictness(strictness: Strictness): MockSettings;
  /** Keeps no calls, which saves memory. The mock then cannot be verified. */
  stubOnly(): MockSettings;
  /** Tells these listeners of each call. */
  invocationListeners(...listeners: InvocationListener[]): MockSettings;
  /** Prints each call and its result. */
  verboseLogging(): MockSettings;
  /** Changes nothing, since a mock accepts any method. */
  extraInterfaces(...types: unknown[]): MockSettings;
  /** Changes nothing in JavaScript. */
  serializable(mode?: unknown): MockSettings;
  /** Changes nothing in JavaScript. */
  withoutAnnotations(): MockSettings;
  /** Changes nothing in JavaScript. */
  mockMaker(name: string): MockSettings;
}

const made = new WeakMap<object, Settings>();

const LOGGER: InvocationListener = {
  reportInvocation(report) {
    const outcome = report.threwException()
      ? `threw ${pretty(report.getThrowable())}`
      : `returned ${pretty(report.getReturnedValue())}`;
    console.log(`${report.getInvocation()} ${outcome}`);
  },
};

function checked<T>(method: string, wanted: string, value: T, isValid: boolean): T {
  if (isValid) return value;
  throw new UsageError(`${method}(…) takes ${wanted}, but got ${pretty(value)}.`);
}

/**
 * Starts the options of a mock.
 * @example
 * class Counter {
 *   constructor(private count: number) {}
 *   next() { return ++this.count; }
 * }
 * const counter = mock(Counter, withSettings().useConstructor(41).defaultAnswer(CALLS_REAL_METHODS));
 * assertEquals(42, counter.next());
 */
export function withSettings(): MockSettings {
  const own: Settings = {};
  const set = (changes: Settings) => {
    Object.assign(own, changes);
    return settings;
  };
  const settings: MockSettings = {
    name: (name) => set({ name: checked("name", "a string", name, typeof name === "string") }),
    defaultAnswer: (answer) =>
      set({ defaultAnswer: checked("defaultAnswer", "an object with answer(invocation)", answer, isAnswer(answer)) }),
    spiedInstance: (real) => set({ spiedInstance: checked("spiedInstance", "an object", real, Object(real) === real) }),
    useConstructor: (...constructorArguments) => set({ constructorArguments }),
    lenient: () => set({ strictness: "LENIENT" }),
    strictness: (strictness) => set({ strictness: requireStrictness(strictness) }),
    stubOnly: () => set({ stubOnly: true }),
    invocationListeners(...listeners) {
      const areValid = listeners.every((each) => typeof peek(each, "reportInvocation") === "function");
      checked("invocationListeners", "objects with reportInvocation(report)", listeners, areValid);
      return set({ listeners: [...(own.listeners ?? []), ...listeners] });
    },
    verboseLogging: () => (own.listeners?.includes(LOGGER) ? settings : settings.invocationListeners(LOGGER)),
    extraInterfaces: () => settings,
    serializable: () => settings,
    withoutAnnotations: () => settings,
    mockMaker: () => settings,
  };
  made.set(settings, own);
  return settings;
}

/** What may follow the class in `mock` and `mockStatic`. */
export type MockOption = string | Answer | MockSettings;

export function isMockOption(value: unknown): value is MockOption {
  return typeof value === "string" || made.has(value as object) || isAnswer(value);
}

/** @param call Shows the call in the error: "mock(Store, …)". */
export function settingsOf(call: string, option: unknown): Settings {
  if (option === undefined || typeof option === "string") return { name: option };
  if (isAnswer(option)) return { defaultAnswer: option };
  const settings = made.get(option as object);
  if (settings) return { ...settings };
  refuseUncalled(option);
  throw new UsageError(
    `${call} takes a name, an Answer or withSettings(), but got ${pretty(option)}. Stub members with when(…).`,
  );
}

/** The default answers that a mock itself must know of. */
export const ANSWER_KINDS = new WeakMap<Answer, "real" | "deep">();

export const kindOfAnswer = ({ defaultAnswer }: Settings) => defaultAnswer && ANSWER_KINDS.get(defaultAnswer);
