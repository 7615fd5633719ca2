import { atSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { counted } from "../util/counted.ts";
import { type Call, describeCall, type Stub } from "./calls.ts";
import { mocksInFields } from "./fields.ts";
import { creationListeners, type MockState } from "./mock-state.ts";
import type { Strictness } from "./strictness.ts";

const WAY_OUT = "If that is meant, stub it with lenient().";

/** Whether strict stubs object to it: no call has used it, and neither it nor its mock is lenient. */
export function isNeedless(stub: Stub, { settings }: MockState): boolean {
  return !stub.wasUsed && (stub.strictness ?? settings.strictness) !== "LENIENT";
}

const listed = (stubs: readonly Stub[]) =>
  stubs.map(({ pattern, call }) => `\n  ${pattern}${atSite(call.site)}`).join("");

export function unnecessaryStubbings(stubs: readonly Stub[], by: string): UsageError {
  const them = stubs.length === 1 ? "it" : "them";
  const sentence = `Unnecessary stubbings: ${by} ${counted(stubs.length, "stubbing")}. Remove ${them}, or use lenient().`;
  return new UsageError(sentence + listed(stubs));
}

/** Collects the mocks that are made from now on by code that `isOwn` accepts. Call the result to stop. */
export function watchNewMocks(isOwn: () => boolean, adopt: (state: MockState) => void): () => void {
  const listener = (state: MockState) => {
    if (isOwn()) adopt(state);
  };
  creationListeners.add(listener);
  return () => void creationListeners.delete(listener);
}

/** Holds the mocks of one test to a strictness, from now until `stop`. */
export class StubWatch {
  strictness: Strictness;
  readonly #states = new Set<MockState>();
  readonly #stops: (() => void)[] = [];
  #mismatch: UsageError | undefined;

  constructor(strictness: Strictness) {
    this.strictness = strictness;
    const owner = currentTest()?.runningCase;
    const isOwn = () => !owner || currentTest()?.runningCase === owner;
    this.#stops.push(watchNewMocks(isOwn, (state) => this.#adopt(state)));
    for (const state of mocksInFields()) this.#adopt(state);
    owner?.onEnd(() => this.stop());
  }

  stop(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  /** Stops, and objects to unused stubbings. After a failure they are only a hint, since the test ended early. */
  finish(hasFailed: boolean): void {
    this.stop();
    const test = currentTest();
    const unused = [...this.#states].flatMap((state) => state.stubs.filter((stub) => isNeedless(stub, state)));
    if (hasFailed) this.hint();
    else if (this.#mismatch) test?.warn(`The code under test caught this error. ${this.#mismatch.message}`);
    else if (this.strictness === "STRICT_STUBS" && unused.length > 0)
      throw unnecessaryStubbings(unused, "the test did not use");
    else if (this.strictness === "WARN") {
      for (const { pattern, call } of unused)
        test?.warn(`The stubbing of ${pattern} was not used. Remove it, or use lenient().`, call.site);
    }
  }

  /** Notes the calls that narrowly missed an unused stubbing, which often explain a failure. */
  hint(): void {
    if (this.strictness === "LENIENT" || this.#mismatch) return;
    for (const state of this.#states) {
      for (const stub of state.stubs.filter((each) => isNeedless(each, state))) {
        const call = state.calls.find((each) => !each.stub && stub.pattern.hasSameMember(each));
        const stubbed = `${stub.pattern}${atSite(stub.call.site)}`;
        if (call) currentTest()?.note(`${describeCall(call)}${atSite(call.site)} missed the stubbing of ${stubbed}`);
      }
    }
  }

  #adopt(state: MockState): void {
    if (this.#states.has(state)) return;
    this.#states.add(state);
    const observer = (call: Call) => this.#check(call, state);
    state.tracksUse = true;
    state.observers.add(observer);
    this.#stops.push(() => state.observers.delete(observer));
  }

  #check(call: Call, state: MockState): void {
    if ((call.stub?.strictness ?? state.settings.strictness ?? this.strictness) !== "STRICT_STUBS") return;
    if (call.stub) {
      call.verified = true;
      return;
    }
    // As in Mockito, a call from the stubbing's own file is taken for test code, which may be naming another stubbing.
    const isElsewhere = (stub: Stub) => {
      const file = call.site()?.file;
      return file !== undefined && file !== stub.call.site()?.file;
    };
    const missed = state.stubs.filter(
      (stub) => isNeedless(stub, state) && stub.pattern.hasSameMember(call) && isElsewhere(stub),
    );
    if (missed.length === 0) return;
    this.#mismatch = new UsageError(
      `Strict stubbing argument mismatch: ${describeCall(call)}${atSite(call.site)} has other arguments than ` +
        `${missed.length === 1 ? "this unused stubbing" : "these unused stubbings"}. ${WAY_OUT}${listed(missed)}`,
    );
    throw this.#mismatch;
  }
}
