import { UsageError } from "../../model/errors.ts";

/** Thrown to abandon a draw that descends beyond the limit of `withDepthLimit`. */
const TOO_DEEP = Symbol("too deep");
export const MAX_DEPTH = 400;

/** Counts nested `lazy` and `flatMap` generators, and finds out which draws lead to no more of them. */
export class Recursion {
  depth = 0;
  /** How many draws `withDepthLimit` has abandoned. */
  abandonedDraws = 0;
  private depthLimit = Infinity;

  /** Whether the draw under way is being tried by `withDepthLimit`. */
  get limited(): boolean {
    return this.depthLimit !== Infinity;
  }

  /** Abandons the draw if it runs inside `withDepthLimit`. */
  abandonIfLimited(): void {
    if (this.limited) throw TOO_DEEP;
  }

  descend<T>(draw: () => T): T {
    if (this.depth >= this.depthLimit) throw TOO_DEEP;
    if (this.depth >= MAX_DEPTH) {
      throw new UsageError(
        `A recursive generator went ${MAX_DEPTH} levels deep without ending. ` +
          "Give it a way to stop, such as evenly(leaf, branch), options(next) or lists(children).",
      );
    }
    this.depth++;
    try {
      return draw();
    } finally {
      this.depth--;
    }
  }

  /** The value of `draw`, unless it descends more than `levels` or than an enclosing call allows. */
  withDepthLimit<T>(levels: number, draw: () => T): { value: T } | undefined {
    const outer = this.depthLimit;
    this.depthLimit = Math.min(outer, this.depth + levels);
    try {
      return { value: draw() };
    } catch (error) {
      if (error !== TOO_DEEP) throw error;
      this.abandonedDraws++;
      return undefined;
    } finally {
      this.depthLimit = outer;
    }
  }
}
