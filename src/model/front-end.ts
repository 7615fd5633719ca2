import type { Class } from "./source-facts.ts";
import type { Supervision, TreeNode } from "./tree.ts";

// What a worker and the front ends in src/compat know of each other. Each front end's mod.ts exports `createFrontEnd`,
// and only src/worker/front-ends.ts calls it.

export type Exports = Record<string, unknown>;

/**
 * Stands in for another test API in a worker. A plain front end shares its worker with specular's own files, and adds
 * its tests to the file that is loading (see `loadingFile`).
 */
export interface FrontEnd {
  /** Returns what `require` and `import` give in place of a module, or `undefined` to load the real one. */
  substituteFor?(specifier: string): object | undefined;
  /** Whether the files so far have left state behind, so that further files need a new process. */
  readonly mustRestart?: boolean;
}

/**
 * A front end that also decides how files load, as another runner does. It has workers of its own. The build gives it
 * a separate file with its own copy of each module, so it must get anything that has state from the `FrontEndHost`.
 */
export interface RunnerFrontEnd extends FrontEnd {
  /** The modules to load before any test file. */
  readonly setUpFiles: readonly string[];
  /** Takes the exports of each of those modules, and of those in `globalSetUp`. If it throws, the load has failed. */
  takeSetUp(file: string, exports: Exports): Promise<void>;
  /** The files that are known to affect the tests of all other files. */
  readonly sharedFiles: ReadonlySet<string>;
  /** Loads what the runner would load for these files, and builds the tree of those that the host owns. */
  treeOf(files: readonly string[], host: FrontEndHost): Promise<TreeNode[]>;
  /** Where each file loads alone, this is called after it, even if it failed to load or none of its tests ran. */
  endFile?(): Promise<void>;
  /** Runs `inner` between the run's global set-up and tear-down. Resolves to false if the set-up failed. */
  withGlobalFixtures(run: Supervision, inner: () => Promise<unknown>): Promise<boolean>;
  /** Takes an uncaught exception. Returns false to leave it to the engine. */
  takeException(error: unknown): boolean;
  /** Takes an unhandled rejection. Returns false to leave it to the engine. */
  takeRejection(error: unknown): boolean;
}

/** What a worker offers a `RunnerFrontEnd` for some files that run together. */
export interface FrontEndHost {
  readonly run: Supervision;
  /** Whether this worker runs the tests of a file. It may have to load other files too. */
  owns(file: string): boolean;
  /**
   * Awaits `prepare`, evaluates a test file, and awaits `use` of its exports. If any of these fails, it reports that and
   * resolves to false.
   */
  load(file: string, use: (exports: Exports) => unknown, prepare?: () => Promise<unknown>): Promise<boolean>;
  /** Where each file's changes to the globals are undone, those that `action` makes are kept. It may be async. */
  keepGlobals<T>(action: () => T): T;
  /** The last class with a decorator or a base class that the project's code has begun to define. */
  latestClass(): Class | undefined;
  /** Counts the time from now on toward this file's duration. */
  timeFile(file: string): void;
}
