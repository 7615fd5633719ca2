// The little that specular needs to know of chai and of @vitest/expect.
import type { UserFunction } from "./tasks.ts";

export type Assertion = Record<string, UserFunction>;

export interface Chai {
  readonly Assertion: (new (value: unknown) => Assertion) & { readonly prototype: Assertion };
  readonly expect: ((value: unknown, message?: string) => Assertion) & { extend(expect: object, all: object): void };
  readonly assert: { fail(message: string): never };
  readonly should: unknown;
  readonly config: object;
  readonly util: {
    flag(assertion: object, name: string, ...value: [unknown?]): unknown;
    addMethod(owner: object, name: string, method: (this: Assertion, ...args: never[]) => unknown): void;
  };
  use(plugin: unknown): void;
}

export interface ExpectState {
  assertionCalls: number;
  isExpectingAssertions: boolean;
  expectedAssertionsNumber: number | null;
  /** Made where the count was announced, so that a failure points there. */
  announcement?: Error | undefined;
  currentTestName?: string | undefined;
  testPath?: string;
  environment?: string;
}

export interface ExpectPackage {
  readonly chai?: Chai;
  readonly JestExtend: unknown;
  readonly JestChaiExpect: unknown;
  readonly JestAsymmetricMatchers: unknown;
  readonly ChaiStyleAssertions?: unknown;
  readonly customMatchers?: object;
  readonly iterableEquality: unknown;
  readonly subsetEquality: unknown;
  equals(a: unknown, b: unknown, testers: readonly unknown[]): boolean;
  addCustomEqualityTesters(testers: readonly unknown[]): void;
  getState(expect: object): ExpectState;
  setState(state: Partial<ExpectState>, expect: object): void;
}
