import { UsageError } from "../../model/errors.ts";
import { Prng } from "../../util/prng.ts";
import { mix } from "../random/seeds.ts";
import type { Constants } from "./constants.ts";
import { Dealer } from "./dealer.ts";
import { DEAD_END, Enumeration } from "./enumeration.ts";
import { Notables, type Theme } from "./notable.ts";
import { type Bias, RandomSource } from "./random-source.ts";
import { SearchingSource } from "./searching-source.ts";
import { type Draw, Rejection, type Source } from "./source.ts";
import type { Node } from "./tree.ts";

/** A drawn value and how to draw it again. */
export interface Case<T> {
  readonly value: T;
  readonly tree: Node;
  readonly callLogs: Source["callLogs"];
}

export interface Sizes {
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
/** The cases take these themes in turn. One without a theme is only random. */
const THEMES: readonly (Theme | undefined)[] = [
  ...(["constants", "known", "derived", undefined, "known", "derived", "constants"] as const),
  ...(["derived", undefined, "known", "constants", "derived", undefined] as const),
];
/** A case with a theme takes its share of notable values from these. */
const SHARES = [1, 1, 1, 1, 1, 0.6, 0.4];
/** By this case most notable values have had their turn, so only one case in `SPARSE_STRIDE` may then have a theme. */
const DENSE_CASES = 100;
const SPARSE_STRIDE = 16;

export function drawCase<T>(draw: Draw<T>, source: Source, guide?: Node): Case<T> {
  const value = draw(source, guide);
  return { value, tree: source.last, callLogs: source.callLogs };
}

/** How a check searches. Without it, the cases are only random. */
export interface SearchOptions {
  readonly constants: Constants;
  /** Whether a generator with few values gives each before it repeats any. */
  readonly enumerates: boolean;
}

/** The endless series of cases for one seed. A search gets edge cases first, then random and notable ones. */
export class Cases<T> {
  private readonly draw: Draw<T>;
  private readonly prng: Prng;
  private readonly sizes: Sizes;
  private readonly constants: Constants | undefined;
  private readonly enumeration: Enumeration | undefined;
  /** A theme has its own decks, so that it uses up none of the values that another needs. */
  private readonly dealers = { constants: new Dealer(), known: new Dealer(), derived: new Dealer() };
  /** While this is set, the cases have no notable values. */
  isPlain = false;
  private index: number;
  private given = 0;
  private rejected = 0;
  private rejections: WeakMap<object, number> | undefined;
  private plainSource: RandomSource | undefined;
  private pairs = false;

  constructor(draw: Draw<T>, prng: Prng, sizes: Sizes, search?: SearchOptions) {
    this.draw = draw;
    this.prng = prng;
    this.sizes = { minSize: sizes.minSize, sizeRange: sizes.sizeRange };
    this.constants = search?.constants;
    this.enumeration = search?.enumerates ? new Enumeration() : undefined;
    this.index = search ? 0 : FULL_SIZE_AT;
  }

  /** Whether the cases so far are the start of an enumeration. */
  get isEnumerating(): boolean {
    return this.enumeration?.isActive === true;
  }

  next(): Case<T> {
    for (;;) {
      const source = this.nextSource();
      if (this.constants) source.guidedRange = this.sizes.sizeRange;
      try {
        const drawn = drawCase(this.draw, source);
        this.pairs ||= source.edgeDraws > 1;
        this.given++;
        return drawn;
      } catch (error) {
        if (error === DEAD_END) continue;
        if (!(error instanceof Rejection)) throw error;
        if (this.shouldGiveUp(error)) throw new UsageError(error.reason);
      } finally {
        if (this.isEnumerating) this.enumeration?.endCase();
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
    const { prng, sizes, pairs, constants, enumeration } = this;
    const index = this.index++;
    const edge = index < EDGE_CASES ? index : -1;
    const size = Math.ceil(sizes.sizeRange * Math.min(1, (index + 1) / FULL_SIZE_AT));
    const bias: Bias = { repeats: edge < 0 ? prng.oneOf(REPEATS) : 0, edges: prng.oneOf(EDGES), pairs };
    const scope = { minSize: sizes.minSize, size, edge, retries: 0 };
    const hasTheme = !this.isPlain && (index < DENSE_CASES || index % SPARSE_STRIDE === 0);
    const theme = hasTheme ? THEMES[index % THEMES.length] : undefined;
    if (!constants || !theme) {
      if (this.isEnumerating)
        return new SearchingSource(prng, scope, bias, sizes.sizeRange, { notables: undefined, share: 0, enumeration });
      this.plainSource ??= new RandomSource(prng, scope, bias, sizes.sizeRange);
      return this.plainSource.restart(scope, bias);
    }
    // With random numbers of its own, a new constant in the code changes this case but not the plain ones after it.
    const own = new Prng(mix(prng.int(), index), prng.bits(16));
    const notables = new Notables(theme, own, constants, this.dealers[theme]);
    return new SearchingSource(own, scope, bias, sizes.sizeRange, { notables, share: own.oneOf(SHARES), enumeration });
  }
}
