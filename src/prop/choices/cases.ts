import { UsageError } from "../../model/errors.ts";
import type { Prng } from "../../util/prng.ts";
import { type Bias, RandomSource } from "./random-source.ts";
import { type Draw, Rejection, type Source } from "./source.ts";
import type { Node } from "./tree.ts";

/** A drawn value and how to draw it again. */
export interface Case<T> {
  readonly value: T;
  readonly tree: Node;
  readonly callLogs: Source["callLogs"];
}

interface Sizes {
  readonly minSize: number;
  readonly sizeRange: number;
}

export const DEFAULT_SIZES: Sizes = { minSize: 0, sizeRange: 100 };

/** Enough for two integers to meet in every pair of their five edge cases. */
const EDGE_CASES = 25;
/** By this case, collections may have their full size. */
const FULL_SIZE_AT = 40;
/** Each case takes its `Bias` from these chances. */
const REPEATS = [0, 0, 0.1, 0.3, 0.6];
const EDGES = [0, 0, 0, 0, 0, 0, 0, 0, 0.05, 0.25];

export function drawCase<T>(draw: Draw<T>, source: Source, guide?: Node): Case<T> {
  const value = draw(source, guide);
  return { value, tree: source.last, callLogs: source.callLogs };
}

/** The endless series of cases for one seed: edge cases first, then random ones of growing size. */
export class Cases<T> {
  private readonly draw: Draw<T>;
  private readonly prng: Prng;
  private readonly sizes: Sizes;
  private index: number;
  private given = 0;
  private rejected = 0;
  private rejections: WeakMap<object, number> | undefined;
  private pairs = false;

  constructor(draw: Draw<T>, prng: Prng, sizes: Sizes, edgesFirst = true) {
    this.draw = draw;
    this.prng = prng;
    this.sizes = sizes;
    this.index = edgesFirst ? 0 : FULL_SIZE_AT;
  }

  next(): Case<T> {
    for (;;) {
      const source = this.nextSource();
      try {
        const drawn = drawCase(this.draw, source);
        this.pairs ||= source.edgeDraws > 1;
        this.given++;
        return drawn;
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        if (this.shouldGiveUp(error)) throw new UsageError(error.reason);
      }
    }
  }

  /** One rejection is no reason to give up. After a `flatMap`, the next case has other generators and may succeed. */
  private shouldGiveUp({ origin }: Rejection): boolean {
    this.rejections ??= new WeakMap();
    const count = (this.rejections.get(origin) ?? 0) + 1;
    this.rejections.set(origin, count);
    return count > 2 + this.given / 50 || ++this.rejected > EDGE_CASES + 5 * this.given;
  }

  private nextSource(): RandomSource {
    const { prng, sizes, pairs } = this;
    const index = this.index++;
    const edge = index < EDGE_CASES ? index : -1;
    const size = Math.ceil(sizes.sizeRange * Math.min(1, (index + 1) / FULL_SIZE_AT));
    const bias: Bias = { repeats: edge < 0 ? prng.oneOf(REPEATS) : 0, edges: prng.oneOf(EDGES), pairs };
    return new RandomSource(prng, { minSize: sizes.minSize, size, edge, retries: 0 }, bias, sizes.sizeRange);
  }
}
