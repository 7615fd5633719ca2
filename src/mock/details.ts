import { atSite } from "../model/call-site.ts";
import type { Class } from "../model/source-facts.ts";
import { describeCall } from "./calls.ts";
import { RETURNS_DEFAULTS } from "./default-answers.ts";
import { type Answer, type Invocation, invocationOf } from "./invocation.ts";
import { findState, stateOf } from "./mock-state.ts";
import { kindOfAnswer } from "./settings.ts";
import type { Strictness } from "./strictness.ts";

/** A stubbing that a mock has. */
export interface StubbingDetails {
  /** Returns the call that named it. */
  getInvocation(): Invocation;
  /** Whether any call has matched it. */
  wasUsed(): boolean;
  /** Returns its own strictness or else its mock's, if either has one. */
  getStrictness(): Strictness | undefined;
}

/** What a mock was made with. */
export interface MockCreationSettings {
  /** Returns the name that messages use. */
  getMockName(): string;
  /** Returns the class, unless it is a mock of an interface. */
  getTypeToMock(): Class | undefined;
  /** Returns what answers the calls that no stubbing matches. */
  getDefaultAnswer(): Answer;
  /** Returns the mock's own strictness, if it has one. */
  getStrictness(): Strictness | undefined;
  /** Whether strict stubs leave it alone. */
  isLenient(): boolean;
  /** Whether it keeps no calls. */
  isStubOnly(): boolean;
}

/** What a value is. Only `isMock`, `isSpy` and `getMock` work for a value that is no mock. */
export interface MockingDetails {
  /** Whether it is a mock or a spy. */
  isMock(): boolean;
  /** Whether it is a mock that runs the real methods. */
  isSpy(): boolean;
  /** Returns the value itself. */
  getMock(): unknown;
  /** Returns the calls so far, with the oldest first. */
  getInvocations(): Invocation[];
  /** Returns the stubbings, with the oldest first. */
  getStubbings(): StubbingDetails[];
  /** Returns what the mock was made with. */
  getMockCreationSettings(): MockCreationSettings;
  /** Returns a text that lists the calls and the unused stubbings. */
  printInvocations(): string;
}

/**
 * Tells whether a value is a mock, and what has happened to it.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * store.find(1);
 * assertTrue(mockingDetails(store).isMock());
 * assertEquals([1], mockingDetails(store).getInvocations()[0]?.getArguments());
 */
export function mockingDetails(value: unknown): MockingDetails {
  const state = () => stateOf("mockingDetails", value);
  const calls = () => state().calls.filter((call) => !call.incidental);
  return {
    isMock: () => findState(value) !== undefined,
    isSpy: () => kindOfAnswer(findState(value)?.settings ?? {}) === "real",
    getMock: () => value,
    getInvocations: () => calls().map(invocationOf),
    getStubbings: () =>
      state().stubs.map((stub) => ({
        getInvocation: () => invocationOf(stub.call),
        wasUsed: () => stub.wasUsed,
        getStrictness: () => stub.strictness ?? state().settings.strictness,
      })),
    getMockCreationSettings() {
      const { name, shape, settings } = state();
      return {
        getMockName: () => name,
        getTypeToMock: () => shape.type,
        getDefaultAnswer: () => settings.defaultAnswer ?? RETURNS_DEFAULTS,
        getStrictness: () => settings.strictness,
        isLenient: () => settings.strictness === "LENIENT",
        isStubOnly: () => settings.stubOnly ?? false,
      };
    },
    printInvocations() {
      const { name, stubs } = state();
      const made = calls().map((call) => `  ${describeCall(call)}${atSite(call.site)}`);
      const unused = stubs.filter((stub) => !stub.wasUsed).map((stub) => `  ${stub.pattern}${atSite(stub.call.site)}`);
      const heading = made.length > 0 ? `The calls on ${name} were:` : `There were no calls on ${name}.`;
      return [heading, ...made, ...(unused.length > 0 ? ["These stubbings are unused:", ...unused] : [])].join("\n");
    },
  };
}
