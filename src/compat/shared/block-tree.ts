import { placeOfFile } from "../../model/names.ts";
import type { Step } from "../../model/steps.ts";
import type { Place, Scope, ScopeRun, Supervision, TestRun, TreeNode } from "../../model/tree.ts";
import { counted } from "../../util/counted.ts";
import type { DeclaredBlock, DeclaredTest } from "./blocks.ts";
import { placeOfBlock, TestNames } from "./places.ts";

export const LEFT_OUT_BY_ONLY = 'Another test in this file is marked "only"';

/** How a runner runs what a file declares. */
export interface BlockRules<B, T> {
  readonly maxConcurrency: number;
  /** Why a test does not run ("" for no reason), or `undefined` if it does. It covers `only` too. */
  whyIgnored(test: T): string | undefined;
  /** Runs `children` between the block's hooks. It is called only if some test below is going to run. */
  aroundBlock(run: ScopeRun, block: B, place: Place, children: Step): Promise<unknown>;
  /** Reports exactly one case, through `run.case`, which also does the retries. */
  runTest(run: TestRun, test: T): Promise<unknown>;
  /** The block's children in running order, where that is not the order of their declaration. */
  childrenOf?(block: B): readonly (B | T)[];
}

/** Turns the blocks of one file into specular's tree. */
export function treeOfBlocks<B extends DeclaredBlock<B, T>, T extends DeclaredTest<B>>(
  file: string,
  root: B,
  rules: BlockRules<B, T>,
): Scope {
  const names = new TestNames();
  const pool = { limit: Math.max(1, rules.maxConcurrency) };
  const common = ({ site, tags, concurrent }: B | T) => ({ site, tags, concurrent: concurrent ? pool : undefined });

  const nodeOf = (test: T, place: Place): TreeNode => ({
    ...common(test),
    kind: "test",
    place,
    name: names.take(place, test.title),
    ignored: rules.whyIgnored(test),
    single: true,
    run: (run) => rules.runTest(run, test),
  });
  const scopeOf = (block: B, place: Place): Scope => ({
    ...common(block),
    kind: "scope",
    place,
    children: (rules.childrenOf?.(block) ?? block.children).map((child) =>
      child.type === "test"
        ? nodeOf(child as T, place)
        : scopeOf(child as B, placeOfBlock(place, child.title, block === root)),
    ),
    around: (run, children) => rules.aroundBlock(run, block, place, children),
  });
  return scopeOf(root, placeOfFile(file));
}

export function warnOfOnly(run: Supervision, file: string, leftOut: number): void {
  const message = `"only" keeps ${counted(leftOut, "test")} of this file from running. Remove it when you are done.`;
  if (leftOut > 0) run.warn(placeOfFile(file), message);
}
