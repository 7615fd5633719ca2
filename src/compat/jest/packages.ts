import { createRequire } from "node:module";
import { UsageError } from "../../model/errors.ts";
import type { JestInstallation, JestPackage } from "../../model/jest-options.ts";

// The parts of Jest's packages that this front end uses. They are loaded from the project, so no types come with them.

export type AnyFunction = (...args: never[]) => unknown;

export interface ExpectState {
  currentTestName?: string | undefined;
  isExpectingAssertions?: boolean;
  suppressedErrors: unknown[];
  [more: string]: unknown;
}

export interface Expect {
  not: object;
  extend(matchers: object): void;
  getState(): ExpectState;
  setState(state: Partial<ExpectState>): void;
  extractExpectedAssertionsErrors(): { error: unknown }[];
}

export interface ModuleMocker extends Record<"fn" | "spyOn" | "replaceProperty", (...args: unknown[]) => unknown> {
  clearAllMocks(): void;
  resetAllMocks(): void;
  restoreAllMocks(): void;
  getMetadata(value: unknown): object | null;
  generateFromMetadata(metadata: object): unknown;
}

export interface PrettyFormat {
  format(value: unknown, options: object): string;
  readonly plugins: Readonly<Record<string, object>>;
}

export type LegacyTimers = Record<string, ((...args: unknown[]) => unknown) | undefined>;

interface Exports extends Record<JestPackage, unknown> {
  expect: Expect & { readonly expect?: Expect };
  chalk: { level: number };
  "jest-mock": { ModuleMocker: new (global: object) => ModuleMocker };
  "jest-each": { bind(declare: AnyFunction, takesDone: boolean): (...table: unknown[]) => unknown };
  "jest-docblock": {
    extract(source: string): string;
    parse(block: string): Record<string, string | string[] | undefined>;
  };
  "pretty-format": PrettyFormat;
  "@jest/fake-timers": { LegacyFakeTimers: new (options: object) => LegacyTimers };
}

/** Loads the packages of the project's Jest, each when it is first needed, and once in a worker. */
export class JestPackages {
  readonly #require = createRequire(import.meta.url);
  readonly #loaded = new Map<JestPackage, unknown>();

  constructor(readonly installation: JestInstallation) {}

  folderOf(name: JestPackage): string {
    const folder = this.installation.folders[name];
    if (folder) return folder;
    throw new UsageError(`This test needs Jest's package ${name}. Install it: npm install --save-dev ${name}`);
  }

  load<N extends JestPackage>(name: N): Exports[N] {
    if (!this.#loaded.has(name)) this.#loaded.set(name, this.#require(this.folderOf(name)));
    return this.#loaded.get(name) as Exports[N];
  }
}
