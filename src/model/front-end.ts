import type { Class } from "./source-facts.ts";
import type { Supervision, TreeNode } from "./tree.ts";

// Between a worker and the front end for another runner's files. A front end is built into a file of its own, so
// whatever has state comes to it through here.

export type Exports = Record<string, unknown>;

/** What a worker lends a front end for some files that run together. */
export interface FrontEndHost {
  readonly run: Supervision;
  /** Whether the tests in a file are this worker's to run. It may have to load other files too. */
  owns(file: string): boolean;
  /** Evaluates a test file, and gives its exports to `use`. Resolves to false if either failed, which is reported. */
  load(file: string, use: (exports: Exports) => void): Promise<boolean>;
  /** The last class with a decorator or a base class that the project's code has begun to define. */
  latestClass(): Class | undefined;
  /** Time from now on counts toward this file's duration. */
  timeFile(file: string): void;
}

/** Runs the files that were written for another runner. A worker has at most one. */
export interface FrontEnd {
  /** What `require` and `import` give in place of the runner's own package. */
  substituteFor(specifier: string): object | undefined;
  /** The modules to load before any test file. */
  readonly setUpFiles: readonly string[];
  /** Takes the exports of each of them in turn. If it throws, that module failed to load. */
  takeSetUp(file: string, exports: Exports): Promise<void>;
  /** The files that affect the tests of all the others, as far as is known. */
  readonly sharedFiles: ReadonlySet<string>;
  /** Loads what the runner would load for these files, and builds the tree of those that the host owns. */
  treeOf(files: readonly string[], host: FrontEndHost): Promise<TreeNode[]>;
  /** Runs `inner` between the run's global set-up and tear-down. Resolves to false if the set-up failed. */
  withGlobalFixtures(run: Supervision, inner: () => Promise<unknown>): Promise<boolean>;
  /** These take an error that reached no caller, and return false to leave it to the engine. */
  takeException(error: unknown): boolean;
  takeRejection(error: unknown): boolean;
}
