import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import type { Site } from "../model/tree.ts";
import { isPlaceholder, standInFor } from "./argument-matcher.ts";
import { type Call, FUNCTION_KEY, type MemberAccess, type RealCall, type Stub } from "./calls.ts";
import { invocationOf } from "./invocation.ts";
import { kindOfAnswer, type Settings } from "./settings.ts";
import { snapshotOf } from "./snapshot.ts";

/** How a member behaves when no stubbing answers. */
export interface Behaviour {
  readonly fallback: RealCall;
  readonly real?: RealCall | undefined;
  readonly incidental?: boolean | undefined;
}

/** What a mock stands for. */
export interface Shape {
  readonly type?: Class | undefined;
  /** Whether it stands for the static methods of a class. */
  readonly isStatic?: boolean;
  /** What the class declares a member to be; `undefined` for what only the types know of, such as a field. */
  kindOf(key: string | symbol): "method" | "accessor" | undefined;
  /** Whether a member that no class declares is recorded too, as on a mock but not on a spy. */
  recordsUndeclared?(key: string | symbol): boolean;
}

/** Sees each call before it is answered. It may throw. */
export type CallObserver = (call: Call) => void;

/** A mock that is called in a long loop stops copying its arguments. */
const MAX_SNAPSHOTS = 1000;

/** The call that returned last. `when(…)` gets only its result, and finds the call here. */
export interface LastCall {
  readonly state: MockState;
  readonly call: Call;
  readonly result: unknown;
  /** Forgets the call and any it led to, since it was made only to name what to stub. */
  undo(): void;
}

let sequence = 0;
let last: (LastCall & { readonly testId: string | undefined }) | undefined;

/** Returns the last call and forgets it. A call that an earlier test made does not count. */
export function takeLastCall(): LastCall | undefined {
  const taken = last;
  last = undefined;
  return taken?.testId === currentTest()?.id ? taken : undefined;
}

/** The stubbings and the recorded calls of one mock or spy. */
export class MockState {
  calls: Call[] = [];
  stubs: Stub[] = [];
  /** The object that users hold. `register` sets it. */
  mock!: object;
  /** Called by `reset`, to clear the mock's fields. */
  onReset: (() => void) | undefined;
  /** Set while a call is made only to name it, so that it must not run. */
  isNaming = false;
  /** Set while unused stubbings count, since telling which are used then runs more matchers. */
  tracksUse = false;
  readonly observers = new Set<CallObserver>();

  constructor(
    readonly name: string,
    readonly shape: Shape,
    public settings: Settings,
  ) {}

  /** Whether the mock records this access. A check that any other access never happened could not fail. */
  records({ key, kind }: MemberAccess): boolean {
    if (key !== FUNCTION_KEY && this.shape.recordsUndeclared?.(key)) return true;
    return this.shape.kindOf(key) === (kind === "call" ? "method" : "accessor");
  }

  /** Whether reading the member gives a value, and not a method. */
  isProperty(key: string | symbol): boolean {
    if (this.shape.kindOf(key) === "accessor") return true;
    return this.stubs.some(({ pattern }) => pattern.hasSameMember({ key, kind: "get" }));
  }

  reset(): void {
    this.calls = [];
    this.stubs = [];
    this.onReset?.();
  }

  /** A call that is not recorded yet. */
  newCall({ key, kind }: MemberAccess, args: readonly unknown[], site: Site, behaviour: Behaviour): Call {
    const { fallback, real, incidental = false } = behaviour;
    const { mock, name: owner } = this;
    return { key, kind, mock, owner, args, site, incidental, real, fallback, sequence: sequence++, verified: false };
  }

  handle(access: MemberAccess, args: readonly unknown[], site: Site, behaviour: Behaviour): unknown {
    const call = this.newCall(access, args, site, behaviour);
    if (!this.settings.stubOnly) {
      if (!call.incidental && this.calls.length < MAX_SNAPSHOTS) call.snapshot = snapshotOf(args);
      this.calls.push(call);
    }
    // Only a call inside when(…) has an argument matcher, so it must reach neither an answer nor the real code.
    const isNamed = this.isNaming || args.some(isPlaceholder);
    const stub = isNamed ? undefined : this.#stubFor(call);
    const result = isNamed ? this.#name(call) : this.#answer(call, stub);
    const undo = () => {
      this.calls = this.calls.filter((each) => each.sequence < call.sequence);
      if (stub) stub.given--;
      if (call.stub?.call === call) this.stubs = this.stubs.filter((each) => each !== call.stub);
    };
    last = { state: this, call, result, undo, testId: currentTest()?.id };
    return result;
  }

  #stubFor(call: Call): Stub | undefined {
    return (
      this.stubs.findLast(({ pattern }) => pattern.matches(call)) ??
      this.stubs.findLast(({ pattern }) => pattern.wantsNull && pattern.matches(call, true))
    );
  }

  #name(call: Call): unknown {
    if (this.tracksUse) {
      try {
        const stub = this.#stubFor({ ...call, args: call.args.map(standInFor) });
        if (stub) stub.wasUsed = true;
      } catch {
        // A predicate need not expect the stand-in of a matcher.
      }
    }
    // The rest of a chain of deep stubs is named on this result.
    return kindOfAnswer(this.settings) === "deep" ? this.#unstubbed(call) : undefined;
  }

  #answer(call: Call, stub: Stub | undefined): unknown {
    call.stub = stub;
    if (stub) stub.wasUsed = true;
    for (const observer of this.observers) observer(call);
    stub?.pattern.capture(call);
    const answer = stub && (stub.answers[stub.given++] ?? stub.answers.at(-1));
    let result: unknown;
    try {
      result = answer ? answer(call) : this.#unstubbed(call);
    } catch (error) {
      this.#report(call, true, error);
      throw error;
    }
    this.#report(call, false, result);
    return result;
  }

  #unstubbed(call: Call): unknown {
    const { defaultAnswer } = this.settings;
    if (call.real && kindOfAnswer(this.settings) === "real") return call.real(call.args);
    const isAnswered = defaultAnswer && !call.incidental && call.kind !== "set";
    return isAnswered ? defaultAnswer.answer(invocationOf(call)) : call.fallback(call.args);
  }

  #report(call: Call, threw: boolean, outcome: unknown): void {
    const { listeners } = this.settings;
    if (!listeners || call.incidental) return;
    for (const listener of listeners) {
      listener.reportInvocation({
        getInvocation: () => invocationOf(call),
        getReturnedValue: () => (threw ? undefined : outcome),
        getThrowable: () => (threw ? outcome : undefined),
        threwException: () => threw,
      });
    }
  }
}

/** A class with static mocks has one for each test, so it is registered with a function that chooses. */
const states = new WeakMap<object, MockState | (() => MockState | undefined)>();

/** Each is told of every new mock. */
export const creationListeners = new Set<(state: MockState) => void>();

export function register<T extends object>(mock: T, state: MockState, choose?: () => MockState | undefined): T {
  states.set(mock, choose ?? state);
  state.mock = mock;
  for (const listener of creationListeners) listener(state);
  return mock;
}

/** Lets `verify` and the rest take `alias` for the mock. */
export function registerAlias(alias: object, state: MockState): void {
  states.set(alias, state);
}

export function findState(value: unknown): MockState | undefined {
  const found = states.get(value as object);
  return typeof found === "function" ? found() : found;
}

/** @param api Names the caller in the error: "verify". */
export function stateOf(api: string, value: unknown): MockState {
  const state = findState(value);
  if (state) return state;
  const method = api === "then" ? "should().method" : "method";
  const fix = /(verify|when|given|then)$/.test(api) ? ` The call comes after it, as in ${api}(m).${method}(…).` : "";
  throw new UsageError(`${api}(…) takes a mock or a spy, but got ${pretty(value)}.${fix}`);
}

export function statesOf(api: string, values: readonly unknown[]): MockState[] {
  if (values.length === 0) throw new UsageError(`${api}(…) takes one or more mocks, but got none.`);
  // Java spreads an array over a variable number of arguments, as in `inOrder(ignoreStubs(a, b))`.
  const [first] = values;
  if (values.length === 1 && Array.isArray(first) && first.length > 0 && !findState(first)) return statesOf(api, first);
  return [...new Set(values.map((value) => stateOf(api, value)))];
}

/** The state of a mock or spy that is a function. */
export function functionState(name: string, settings: Settings): MockState {
  return new MockState(name, { kindOf: (key) => (key === FUNCTION_KEY ? "method" : undefined) }, settings);
}
