import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";
import { isPlaceholder } from "./argument-matcher.ts";
import { type Call, type CallPattern, FUNCTION_KEY, type MemberAccess } from "./calls.ts";

/** Runs the class's own code for a call. */
export type RealCall = (args: readonly unknown[]) => unknown;

export type Answer = (args: readonly unknown[], real: RealCall | undefined) => unknown;

export interface Stub {
  readonly pattern: CallPattern;
  /** Given in turn; the last one repeats. */
  readonly answers: Answer[];
  used: number;
}

/** How a member behaves when no stubbing answers. */
export interface Behaviour {
  readonly fallback: Answer;
  readonly real?: RealCall | undefined;
  readonly incidental?: boolean | undefined;
}

/** The call that returned last. `when(…)` gets only its result, and finds the call here. */
interface LastCall {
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
  /** Called by `reset`, to clear the mock's fields. */
  onReset: (() => void) | undefined;
  readonly name: string;
  /** What the class declares a member to be; `undefined` for what only the types know of, such as a field. */
  readonly kindOf: (key: string | symbol) => "method" | "accessor" | undefined;

  /** Whether members that no class declares are recorded too, as on a mock but not on a spy. */
  readonly #recordsUndeclared: boolean;

  constructor(name: string, kindOf: MockState["kindOf"], recordsUndeclared = false) {
    this.name = name;
    this.kindOf = kindOf;
    this.#recordsUndeclared = recordsUndeclared;
  }

  /** Whether the mock records this access. A check that any other access never happened could not fail. */
  records({ key, kind }: MemberAccess): boolean {
    if (this.#recordsUndeclared) return key !== FUNCTION_KEY;
    return this.kindOf(key) === (kind === "call" ? "method" : "accessor");
  }

  /** Whether reading the member gives a value, and not a method. */
  isProperty(key: string | symbol): boolean {
    if (this.kindOf(key) === "accessor") return true;
    return this.stubs.some(({ pattern }) => pattern.hasSameMember({ key, kind: "get" }));
  }

  reset(): void {
    this.calls = [];
    this.stubs = [];
    this.onReset?.();
  }

  handle(
    access: MemberAccess,
    args: readonly unknown[],
    site: Site,
    { fallback, real, incidental = false }: Behaviour,
  ): unknown {
    const call: Call = { ...access, owner: this.name, args, site, incidental, sequence: sequence++, verified: false };
    this.calls.push(call);
    // Only a call inside when(…) has an argument matcher, so it must reach neither an answer nor the real code.
    const isBeingStubbed = args.some(isPlaceholder);
    const stub = isBeingStubbed ? undefined : this.stubs.findLast(({ pattern }) => pattern.matches(call));
    stub?.pattern.capture(call);
    const answer = stub?.answers[Math.min(stub.used++, stub.answers.length - 1)];
    const result = isBeingStubbed ? undefined : (answer ?? fallback)(args, real);
    const undo = () => {
      this.calls = this.calls.filter((each) => each.sequence < call.sequence);
      if (stub) stub.used--;
    };
    last = { state: this, call, result, undo, testId: currentTest()?.id };
    return result;
  }
}

const states = new WeakMap<object, MockState>();

export function register<T extends object>(mock: T, state: MockState): T {
  states.set(mock, state);
  return mock;
}

export function findState(value: unknown): MockState | undefined {
  return states.get(value as object);
}

/** @param api Names the caller in the error: "verify". */
export function stateOf(api: string, value: unknown): MockState {
  const state = findState(value);
  if (state) return state;
  const fix = /(verify|when)$/.test(api) ? ` The call comes after it, as in ${api}(m).method(…).` : "";
  throw new UsageError(`${api}(…) takes a mock or a spy, but got ${pretty(value)}.${fix}`);
}

export function statesOf(api: string, values: readonly unknown[]): MockState[] {
  if (values.length === 0) throw new UsageError(`${api}(…) takes one or more mocks, but got none.`);
  return [...new Set(values.map((value) => stateOf(api, value)))];
}

/** The state of a mock or spy that is a function. */
export function functionState(name: string): MockState {
  return new MockState(name, (key) => (key === FUNCTION_KEY ? "method" : undefined));
}
