import { readFileSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import type { TestContext } from "../../model/context.ts";
import { writeAtomically } from "../../platform/atomic-file.ts";
import { cacheFolderFor } from "../../platform/cache-folder.ts";
import { isFile } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";
import type { Node } from "../choices/tree.ts";
import { treeFromJson, treeToJson } from "../choices/tree-json.ts";
import { hashText } from "../random/seeds.ts";

/** Raise the version when a stored tree would come to mean another value. */
const FOLDER = "falsified-v1";
/** A test with more checks than this makes them in a loop or in a property, where their order identifies nothing. */
const MAX_CHECKS = 100;

/** The cases that falsified a check. */
export interface Falsifiers {
  /** The seed that found them. */
  readonly seed: number;
  /** The choices of the smallest case, and then those of the case that failed first. */
  readonly trees: readonly Node[];
}

const folderFor = memoize((root: string) => {
  const cache = cacheFolderFor(root);
  return cache ? join(cache, FOLDER) : "";
});
const checksMade = new WeakMap<TestContext, number>();

/**
 * Keeps the falsifying cases of one check from run to run. Each check has a file of its own, which is replaced in one
 * step, so workers never get in each other's way. It is a cache: a file that cannot be read or written counts as none.
 */
export class Store {
  private readonly test: TestContext;
  private readonly key: string;

  private constructor(test: TestContext, key: string) {
    this.test = test;
    this.key = key;
  }

  /** The store for the next check of a test. */
  static next(test: TestContext | undefined): Store | undefined {
    if (!test?.runningCase) return undefined;
    const count = checksMade.get(test) ?? 0;
    checksMade.set(test, count + 1);
    const { root, label } = test.properties;
    // Several projects may share one cache folder.
    return count < MAX_CHECKS ? new Store(test, [root, test.id, label, count].join("\n")) : undefined;
  }

  read(): Falsifiers | undefined {
    let found: Falsifiers | undefined;
    this.withFile((path) => {
      if (!isFile(path)) return;
      const { key, seed, trees } = JSON.parse(readFileSync(path, "utf8"));
      if (key === this.key && Number.isSafeInteger(seed)) found = { seed, trees: trees.map(treeFromJson) };
    });
    return found;
  }

  /** Waits for the test to end, because one that expects the check to fail must leave nothing behind. */
  keepIfTestFails(falsifiers: () => Falsifiers): void {
    const { test, key } = this;
    test.runningCase?.onEnd(() => {
      if (!test.properties.hasFailed()) return this.forget();
      const { seed, trees } = falsifiers();
      this.withFile((path) => writeAtomically(path, [JSON.stringify({ key, seed, trees: trees.map(treeToJson) })]));
    });
  }

  forget(): void {
    this.withFile((path) => isFile(path) && unlinkSync(path));
  }

  private withFile(action: (path: string) => void): void {
    const { root, outsideUserCode } = this.test.properties;
    const name = [1, 2].map((salt) => (hashText(this.key, salt) >>> 0).toString(16).padStart(8, "0")).join("");
    outsideUserCode(() => {
      try {
        const folder = folderFor(root);
        if (folder) action(join(folder, `${name}.json`));
      } catch {
        // The search still runs, and may find the case again.
      }
    });
  }
}
