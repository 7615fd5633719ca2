import type { Node } from "../choices/tree.ts";
import type { Task } from "../task.ts";
import { deleteAndRepair, deleteCounted, deleteElements } from "./deletion.ts";
import { lowerDuplicates, lowerEach } from "./numbers.ts";
import { redistributePairs, scaleAll, scalePairs, shiftAll, shiftFarPairs, shiftNearPairs } from "./pairs.ts";
import { tryRandomEdits } from "./random-edits.ts";
import { OUT_OF_TIME, type Pass, Shrinker, type ShrinkTarget } from "./shrinker.ts";
import { lowerSparse } from "./sparse.ts";
import { blankGroups, hoistParts, joinLists, sortLists, swapParts, switchOptions } from "./structure.ts";

/** These passes come first, because every other pass is cheaper on a light case. */
const DELETING_PASSES: readonly Pass[] = [deleteElements, deleteCounted, blankGroups, hoistParts, switchOptions];
const LOWERING_PASSES: readonly Pass[] = [lowerDuplicates, shiftNearPairs, shiftAll, lowerEach, sortLists];
const REARRANGING_PASSES: readonly Pass[] = [
  joinLists,
  deleteAndRepair,
  redistributePairs,
  shiftFarPairs,
  scalePairs,
  scaleAll,
  swapParts,
  lowerSparse,
];

/** Shrinks a failing case until no pass improves it. The result says whether it got that far in time. */
export function* shrink<T>(target: ShrinkTarget<T>, tree: Node): Task<boolean> {
  const shrinker = new Shrinker(target as ShrinkTarget<unknown>, tree);
  try {
    for (let before: Node | undefined; before !== shrinker.tree; ) {
      before = shrinker.tree;
      for (const passes of [DELETING_PASSES, LOWERING_PASSES, REARRANGING_PASSES]) {
        const { weight } = shrinker;
        for (const pass of passes) yield* pass(shrinker);
        if (shrinker.weight < weight) break;
      }
      if (shrinker.tree === before) yield* tryRandomEdits(shrinker);
    }
    return true;
  } catch (error) {
    if (error === OUT_OF_TIME) return false;
    throw error;
  }
}
