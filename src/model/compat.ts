import type { JestOptions } from "./jest-options.ts";
import type { ModuleSettings } from "./modules.ts";
import type { VitestOptions } from "./vitest-options.ts";

// What the configuration of another runner says, as plain data that the supervisor hands to its workers.

/** How the project's own test command compiles TypeScript, where that differs from the nearest tsconfig.json. */
export interface CompilerSetUp {
  /** The tsconfig.json that the command names, as an absolute path. */
  readonly project?: string | undefined;
  /** Options of the command that override those in that file, such as `TS_NODE_COMPILER_OPTIONS`. */
  readonly compilerOptions?: Readonly<Record<string, unknown>> | undefined;
  /** The command compiles with ts-node, so the `ts-node` section of tsconfig.json applies. */
  readonly tsNode?: boolean | undefined;
  /** The runner gives each test file its own modules and globals. */
  readonly modules?: ModuleSettings | undefined;
}

/** What the files of any other runner need. All paths are absolute. */
export interface CommonSettings {
  /** Every test file that this runner would load, in its order. This run may select only some of them. */
  readonly files: readonly string[];
  /** Mocha's `file` option: test files that load before `files`. */
  readonly first: readonly string[];
  /** The files do not depend on each other, so they may load and run in separate processes. */
  readonly parallel: boolean;
  readonly bail: boolean;
  /** Variables that the project's test script sets. */
  readonly env: Readonly<Record<string, string>>;
  readonly compiler: CompilerSetUp;
  /** The process ends with the last test, whatever timers and sockets are still open. */
  readonly exit: boolean;
  /** More flags for the runtime of its workers, as this runtime spells them. */
  readonly runtimeFlags?: readonly string[] | undefined;
}

/** Mocha's options that change results, with Mocha's defaults filled in. */
export interface MochaSettings extends CommonSettings {
  readonly runner: "mocha";
  readonly ui: "bdd" | "tdd" | "qunit" | "exports";
  /** Modules to load first. They may export root hooks and global fixtures. Compiler hooks are left out. */
  readonly require: readonly string[];
  readonly timeout: number;
  readonly slow: number;
  readonly retries: number;
  /** Selects tests by their full title. */
  readonly grep?: { readonly source: string; readonly flags: string; readonly invert: boolean } | undefined;
  readonly asyncOnly: boolean;
  readonly forbidOnly: boolean;
  readonly forbidPending: boolean;
  /** Tests wait until a file calls `run()`. */
  readonly delay: boolean;
  /** With `check-leaks`, the patterns of the globals that tests may add. */
  readonly allowedGlobals?: readonly string[] | undefined;
}

/** What a runner needs that loads each test file alone, with modules and globals of its own. */
export interface IsolatedSettings extends CommonSettings {
  readonly runner: "jest" | "vitest";
  readonly parallel: true;
  /** The files may share something outside the process, so they run one after another unless `--workers` is given. */
  readonly isSerial?: boolean | undefined;
  /**
   * The modules of the global set-up and tear-down. They load in a worker that runs no tests, and the other workers
   * start with the variables that it has set. Settings that follow one another with the same list share that worker.
   */
  readonly globalSetUp: readonly string[];
}

export type JestSettings = IsolatedSettings & JestOptions;

export type VitestSettings = IsolatedSettings & VitestOptions & { readonly runner: "vitest" };

export type CompatSettings = MochaSettings | JestSettings | VitestSettings;

/** Whether the runner has snapshots of its own. */
export function keepsSnapshots({ runner }: CompatSettings): boolean {
  return runner !== "mocha";
}

/** The files that a runner loads as tests, in its order. */
export function testFilesOf(settings: CompatSettings): string[] {
  return [...new Set([...settings.first, ...settings.files])];
}
