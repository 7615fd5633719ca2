import type { Domain, Numeric } from "./domain.ts";
import { Recursion } from "./recursion.ts";
import { BLANK, type Group, type Node } from "./tree.ts";

/**
 * Makes a value from a source's choices, and leaves the record of those choices in `source.last`. A `guide` is such a
 * record from an earlier draw, perhaps edited, which this draw should follow.
 */
export type Draw<T> = (source: Source, guide: Node | undefined) => T;

export interface Alternatives<T> {
  readonly draws: readonly Draw<T>[];
  readonly domain: Domain<number>;
  /** Running totals of the weights, unless they are equal. */
  readonly totals: readonly number[] | undefined;
  /** Whether a check may give each case weights of its own. */
  readonly hasVaryingWeights?: boolean;
}

/** Bounds on a length. With `full`, only shrinking goes below `max`. If `max` is infinite, the size sets the limit. */
export interface LengthBounds {
  readonly min: number;
  readonly max: number;
  readonly full?: boolean;
}

/** The settings for one part of a case. A generator that changes them restores them afterwards. */
export interface Scope {
  /** The least length of a collection that names none. */
  readonly minSize: number;
  /** How far above `minSize` such a length may go. */
  readonly size: number;
  /** Which of its edge cases a generator should give; negative for none. */
  readonly edge: number;
  /** How many values in a row were just turned down, by a filter or as duplicates. */
  readonly retries: number;
}

/** Thrown when a generator finds no value. The case is dropped. */
export class Rejection {
  readonly reason: string;
  /** Identifies the generator, so that its rejections can be counted. */
  readonly origin: object;

  constructor(reason: string, origin: object) {
    this.reason = reason;
    this.origin = origin;
  }
}

/** What `Source.optional` gives instead of a value. */
export const OMITTED: unique symbol = Symbol("omitted");

/**
 * The search for a recursion's base case looks this many levels down. It stops sooner after this many abandoned draws.
 */
const MAX_BASE_CASE_DEPTH = 16;
const MAX_ABANDONED_DRAWS = 500;

/** Where the choices of one case come from. A subclass decides those that the guide leaves open. */
export abstract class Source {
  /** The record of the latest draw. */
  last: Node = BLANK;
  scope: Scope;
  /** The calls received by each generated function, in order of creation. */
  callLogs: Set<string>[] = [];
  /** How far above its least length a guide may take a collection that names no greatest one. */
  guidedRange: number | undefined;
  /** How often a generator may try again when its value is turned down. */
  abstract readonly maxRetries: number;
  protected readonly recursion = new Recursion();
  private lazyDepth = 0;
  private functions = 0;

  constructor(scope: Scope) {
    this.scope = scope;
  }

  /** Makes the source ready for another case. */
  protected reset(scope: Scope): void {
    this.scope = scope;
    if (this.callLogs.length > 0) this.callLogs = [];
    this.functions = 0;
  }

  abstract number<N extends Numeric>(domain: Domain<N>, guide: Node | undefined): N;

  /** A quick way to draw a whole list of numbers that has no guide, where the source has one. */
  numbers<N extends Numeric>(_domain: Domain<N>, _length: number, _origin: object): readonly N[] | undefined {
    return undefined;
  }

  /** The characters of a whole text that has no guide, where the source has one to offer. */
  text<N extends Numeric>(_domain: Domain<N>, _bounds: LengthBounds | undefined, _origin: object): N[] | undefined {
    return undefined;
  }

  /** Draws one of the alternatives. */
  abstract either<T>(alternatives: Alternatives<T>, guide: Node | undefined): T;

  /** The length of a list that has no guide. Without bounds, it follows the scope. */
  abstract length(bounds: LengthBounds | undefined): number;

  /** Whether a value that followed `guide` and was turned down may be drawn afresh. */
  abstract mayRetry(guide: Node | undefined): boolean;

  /** Draws through a generator that was made on the spot, and so may be recursive. */
  abstract descend<T>(draw: Draw<T>, guide: Node | undefined): T;

  /** Draws an element that its list could do without. */
  abstract optional<T>(draw: Draw<T>, guide: Node | undefined): T | typeof OMITTED;

  /** The guides for the members of a group. */
  abstract open(kind: Group["kind"], origin: object, guide: Node | undefined): readonly Node[] | undefined;

  close(kind: Group["kind"], origin: object | undefined, children: readonly Node[]): void {
    this.last = { kind, origin, children };
  }

  /**
   * The log for the next generated function. A case that is drawn again for its report reuses the logs of the one that
   * ran.
   */
  newCallLog(): Set<string> {
    const log = this.callLogs[this.functions] ?? new Set();
    this.callLogs[this.functions++] = log;
    return log;
  }

  /**
   * Descends into a `lazy` generator. A nested one ignores `minSize`, because a tree of lists would otherwise never
   * end.
   */
  recurse<T>(draw: Draw<T>, guide: Node | undefined): T {
    const outer = this.scope;
    if (this.lazyDepth++ > 0 && outer.minSize > 0) this.scope = { ...outer, minSize: 0 };
    try {
      return this.descend(draw, guide);
    } finally {
      this.lazyDepth--;
      this.scope = outer;
    }
  }

  /** Draws the first alternative from `start` on that ends a recursion, if there is one. */
  protected drawBaseCase<T>(
    alternatives: Alternatives<T>,
    start: number,
    guide: Node | undefined,
  ): { value: T } | undefined {
    const { scope, recursion, functions } = this;
    const count = alternatives.draws.length;
    const enough = recursion.abandonedDraws + MAX_ABANDONED_DRAWS;
    for (let levels = 0; levels <= MAX_BASE_CASE_DEPTH && recursion.abandonedDraws < enough; levels++) {
      for (let step = 0; step < count; step++) {
        const baseCase = recursion.withDepthLimit(recursion.limited ? Infinity : levels, () =>
          this.drawOption(alternatives, (start + step) % count, guide),
        );
        if (baseCase) return baseCase;
        this.scope = scope;
        this.functions = functions;
      }
      recursion.abandonIfLimited();
    }
    return undefined;
  }

  protected drawOption<T>({ draws, domain }: Alternatives<T>, index: number, guide: Node | undefined): T {
    const value = (draws[index] as Draw<T>)(this, guide);
    this.last = { kind: "either", origin: undefined, children: [{ kind: "choice", domain, value: index }, this.last] };
    return value;
  }
}

/** The option that a guide for an "either" names, and the guide for that option. */
export function optionOf(guide: Group): [index: number, guide: Node | undefined] {
  const [option, drawn] = guide.children;
  return [option?.kind === "choice" ? Number(option.value) : 0, drawn];
}
