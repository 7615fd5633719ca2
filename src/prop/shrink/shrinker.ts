import { type Case, drawCase } from "../choices/cases.ts";
import { ReplaySource } from "../choices/replay-source.ts";
import type { Draw } from "../choices/source.ts";
import { type Edit, edited, type Node, nodesOf, weightOf } from "../choices/tree.ts";
import type { Task } from "../task.ts";
import { compareTrees, keyOf } from "./order.ts";

/**
 * What came of a candidate. It is the new best case, or is no better, or the property "discarded" it, or the generators
 * "rejected" it.
 */
export type AttemptResult = "smaller" | "no-better" | "discarded" | "rejected";

export interface ShrinkTarget<T> {
  readonly draw: Draw<T>;
  readonly minSize: number;
  /** Runs the property. "smaller" means that it failed in the same way. With `keep`, the case then becomes the best. */
  test(candidate: Case<T>, keep: boolean): Task<AttemptResult>;
  outOfTime(): boolean;
}

export const OUT_OF_TIME: unique symbol = Symbol("out of time");

/** Heavier cases are seldom met twice, and their keys would fill the memory. */
const MAX_REMEMBERED_WEIGHT = 500;

/** Holds the smallest failing case so far. Passes propose edits to it, and need not make them valid or smaller. */
export class Shrinker<T = unknown> {
  tree: Node;
  weight: number;
  /** How often the property has run. */
  evaluations = 0;
  private readonly target: ShrinkTarget<T>;
  private readonly seen = new Map<string, AttemptResult>();
  private cachedNodes: Node[] | undefined;

  constructor(target: ShrinkTarget<T>, tree: Node) {
    this.target = target;
    this.tree = tree;
    this.weight = weightOf(tree);
  }

  /** The nodes of the best case, parents first. */
  get nodes(): readonly Node[] {
    this.cachedNodes ??= nodesOf(this.tree);
    return this.cachedNodes;
  }

  /** Tries edits to the best case, and says whether they improved it. */
  *improves(...edits: Edit[]): Task<boolean> {
    return (yield* this.attempt(edited(this.tree, edits))) === "smaller";
  }

  *attempt(guide: Node): Task<AttemptResult> {
    const candidate = this.replay(guide);
    if (!candidate) return "rejected";
    if (compareTrees(candidate.tree, this.tree) >= 0) return "no-better";
    const weight = weightOf(candidate.tree);
    const key = weight <= MAX_REMEMBERED_WEIGHT ? keyOf(candidate.tree) : undefined;
    const known = key === undefined ? undefined : this.seen.get(key);
    if (known) return known;
    this.evaluations++;
    const result = yield* this.target.test(candidate, true);
    if (result === "smaller") {
      this.tree = candidate.tree;
      this.weight = weight;
      this.cachedNodes = undefined;
    } else if (key !== undefined) this.seen.set(key, result);
    return result;
  }

  /** Whether a case, which may be a larger one, fails in the same way. The best case stays as it is. */
  *fails(guide: Node): Task<boolean> {
    const candidate = this.replay(guide);
    return candidate !== undefined && (yield* this.target.test(candidate, false)) === "smaller";
  }

  /** Ends shrinking when its time is up. A loop that may run long without an attempt calls it too. */
  checkDeadline(): void {
    if (this.target.outOfTime()) throw OUT_OF_TIME;
  }

  private replay(guide: Node): Case<T> | undefined {
    this.checkDeadline();
    try {
      return drawCase(this.target.draw, new ReplaySource(this.target.minSize, this.weight), guide);
    } catch {
      // Besides a filter, this may be a user's `map` that cannot take the value. Either way there is no case.
      return undefined;
    }
  }

  /**
   * Runs a step on each node that `wanted` picks, in the tree as it stands by then. A step that returns true is
   * given the same position again.
   */
  *visit<N extends Node>(
    wanted: (node: Node) => node is N,
    step: (node: N, position: number) => Task<boolean>,
  ): Task<void> {
    for (let position = 0; position < this.nodes.length; ) {
      this.checkDeadline();
      const node = this.nodes[position] as Node;
      if (!wanted(node) || !(yield* step(node, position))) position++;
    }
  }
}

export type Pass = (shrinker: Shrinker) => Task<void>;
