import type { Prng } from "../../util/prng.ts";
import { type Domain, isMember, memberFor, type Numeric } from "./domain.ts";
import { MAX_DEPTH } from "./recursion.ts";
import { type Alternatives, type Draw, type LengthBounds, OMITTED, optionOf, type Scope, Source } from "./source.ts";
import { type Group, type Node, NumberList } from "./tree.ts";

/** How one case departs from uniform values. It varies between cases, so some have many collisions and others none. */
export interface Bias {
  /** The chance that a value repeats an earlier one of the case, or lies next to it. */
  readonly repeats: number;
  /** The chance that a number is an edge case. */
  readonly edges: number;
  /** Whether further cases combine the edge cases in pairs, after each has been given once. */
  readonly pairs: boolean;
}

/** How many numbers of a list the rest of the case may repeat. */
const MAX_REMEMBERED = 8;
const NEGATE = Infinity;
const OFFSETS = [0, 0, 0, 0, 0, 0, 0, 0, 1, -1, 1, -1, 2, -2, 3, -4, NEGATE];
/** Descents this shallow cost no budget, because they are more often a chain of `flatMap` calls than a recursion. */
const FREE_DEPTH = 2;
/** The share of its budget that a descent passes down. All of it makes deep, narrow trees, and half makes wide ones. */
const SHARES = [1, 0.9, 0.7, 0.5];
const WEIGHTS = [0, 1, 1, 4];

/** Draws a new random case. It follows a guide only where the case repeats a part of itself. */
export class RandomSource extends Source {
  readonly maxRetries = 1000;
  /** How many numbers were drawn as edge cases. */
  edgeDraws = 0;
  protected readonly prng: Prng;
  private bias: Bias;
  protected readonly sizeRange: number;
  /** What the case has drawn so far, if it may repeat any of it. */
  private earlier: { numbers: Numeric[]; chars: Numeric[]; groups: Group[] } | undefined;
  /** Each descent uses one unit. When none is left, alternatives and elements that descend are skipped. */
  private recursionBudget = 0;
  private share = 1;
  private ownTotals: Map<object, readonly number[] | undefined> | undefined;

  constructor(prng: Prng, scope: Scope, bias: Bias, sizeRange: number) {
    super(scope);
    this.sizeRange = sizeRange;
    this.prng = prng;
    this.bias = bias;
    this.restart(scope, bias);
  }

  /** Starts on another case. A new source would cost as much as drawing a small case does. */
  restart(scope: Scope, bias: Bias): this {
    this.reset(scope);
    this.bias = bias;
    this.earlier = bias.repeats > 0 ? { numbers: [], chars: [], groups: [] } : undefined;
    this.edgeDraws = 0;
    this.ownTotals = undefined;
    return this;
  }

  number<N extends Numeric>(domain: Domain<N>, guide: Node | undefined): N {
    const earlier = this.earlierLike(domain);
    const isGuided = guide?.kind === "choice" && isMember(domain, guide.value);
    const value = this.settle(domain, isGuided ? domain.nearest(guide.value) : this.drawNew(domain, earlier));
    earlier?.push(value);
    this.last = { kind: "choice", domain, value };
    return value;
  }

  /** A subclass has the last word on each number here. */
  protected settle<N extends Numeric>(_domain: Domain<N>, value: N): N {
    return value;
  }

  /** A subclass has the last word on each of `count` options here. */
  protected settleOption(_count: number, index: number): number {
    return index;
  }

  override numbers<N extends Numeric>(domain: Domain<N>, length: number, origin: object): N[] | undefined {
    const { prng, bias } = this;
    if (this.scope.edge >= 0) return undefined;
    const values = new Array<N>(length);
    for (let index = 0; index < length; index++) values[index] = domain.typical(prng);
    // Overwriting a share of the values costs less than deciding about each.
    for (let left = Math.floor(length * bias.edges + prng.chance()); left > 0; left--) {
      values[prng.below(length)] = prng.oneOf(domain.edges);
    }
    const earlier = this.earlierLike(domain);
    if (earlier && length > 0) {
      // Runs, palindromes and ties need a list of very few distinct values.
      if (prng.chance() < bias.repeats / 4) {
        const fewValues = values.slice(0, 1 + prng.below(3));
        for (let index = fewValues.length; index < length; index++) values[index] = prng.oneOf(fewValues);
      }
      for (let left = Math.floor((length * bias.repeats) / 2 + prng.chance()); left > 0; left--) {
        const from = prng.below(earlier.length + length) - earlier.length;
        const to = prng.below(length);
        const original = (from < 0 ? earlier[~from] : values[from]) as Numeric;
        values[to] = this.near(domain, original) ?? (values[to] as N);
      }
      for (let index = 0; index < Math.min(length, MAX_REMEMBERED); index++) earlier.push(values[index] as N);
    }
    this.record(new NumberList(origin, domain, values));
    return values;
  }

  private earlierLike({ family }: Domain): Numeric[] | undefined {
    return family === "number" ? this.earlier?.numbers : family === "char" ? this.earlier?.chars : undefined;
  }

  /** The value again, or a neighbour of it, if the domain has that. */
  private near<N extends Numeric>(whole: Domain<N>, original: Numeric): N | undefined {
    const domain = whole.randomPart ?? whole;
    return memberFor(domain, neighbourOf(original, this.prng.oneOf(OFFSETS)));
  }

  private drawNew<N extends Numeric>(domain: Domain<N>, earlier: readonly Numeric[] | undefined): N {
    const { prng, bias, scope } = this;
    if (domain.family === "salt" || scope.retries > 0) return domain.typical(prng);
    if (scope.edge >= 0) {
      // Each round shifts every draw against the one before it, so that two draws meet in every pair of edges.
      const { edges } = domain;
      const round = Math.floor(scope.edge / edges.length);
      const shift = round * this.edgeDraws++;
      if (round < (bias.pairs ? edges.length : 1)) return edges[(scope.edge + shift) % edges.length] as N;
    }
    if (earlier && earlier.length > 0 && prng.chance() < bias.repeats) {
      const value = this.near(domain, prng.oneOf(earlier));
      if (value !== undefined) return value;
    }
    return this.drawFresh(domain);
  }

  /** A value that is not in the series of edge cases, and owes nothing to the rest of the case. */
  protected drawFresh<N extends Numeric>(domain: Domain<N>): N {
    const { prng, bias } = this;
    return bias.edges > 0 && prng.chance() < bias.edges ? prng.oneOf(domain.edges) : domain.typical(prng);
  }

  either<T>(alternatives: Alternatives<T>, guide: Node | undefined): T {
    const { scope } = this;
    const count = alternatives.draws.length;
    const [guided, inner] = guide?.kind === "either" ? optionOf(guide) : [count, undefined];
    const index = this.settleOption(count, guided < count ? guided : this.pick(alternatives));
    const baseCase = this.exhausted && this.drawBaseCase(alternatives, index, inner);
    if (baseCase) return baseCase.value;
    if (scope.edge > 0) this.scope = { ...scope, edge: Math.floor(scope.edge / count) };
    const value = this.drawOption(alternatives, index, inner);
    this.scope = scope;
    return value;
  }

  /** Where one alternative may undo another, each case has weights of its own. Some then go far in one direction. */
  private totalsOf(alternatives: Alternatives<unknown>): readonly number[] | undefined {
    if (!alternatives.hasVaryingWeights) return alternatives.totals;
    this.ownTotals ??= new Map();
    if (!this.ownTotals.has(alternatives)) {
      let total = 0;
      const totals = alternatives.draws.map(() => {
        total += this.prng.oneOf(WEIGHTS);
        return total;
      });
      this.ownTotals.set(alternatives, total > 0 && this.prng.below(3) > 0 ? totals : undefined);
    }
    return this.ownTotals.get(alternatives);
  }

  private pick(alternatives: Alternatives<unknown>): number {
    const { draws } = alternatives;
    const totals = this.totalsOf(alternatives);
    const { edge, retries } = this.scope;
    if (edge >= 0 && edge < draws.length && retries === 0) return edge;
    if (!totals) return this.prng.below(draws.length);
    const roll = this.prng.chance() * (totals.at(-1) as number);
    return totals.findIndex((total) => roll < total);
  }

  length(bounds: LengthBounds | undefined): number {
    const { minSize, size, edge, retries } = this.scope;
    if (bounds?.full) return bounds.max;
    const min = bounds ? bounds.min : minSize;
    // Each retry allows a greater length. Otherwise a filter for long collections would reject every early case.
    const isBounded = bounds !== undefined && bounds.max !== Infinity;
    const max = isBounded ? bounds.max : min + Math.min(size + retries, this.sizeRange);
    if (retries === 0 && edge >= 0 && edge < 3) return isBounded && edge === 1 ? max : Math.min(min + edge, max);
    const roll = this.prng.chance();
    if (roll < 0.03) return max;
    // Short collections are cheap, and are where most mistakes show.
    const reach = roll < 0.35 && !isBounded ? Math.min(max - min, 8) : max - min;
    return min + this.prng.below(reach + 1);
  }

  mayRetry(): boolean {
    return true;
  }

  descend<T>(draw: Draw<T>, guide: Node | undefined): T {
    const { recursion } = this;
    if (recursion.depth === 0) {
      this.recursionBudget = this.scope.size;
      this.share = this.prng.oneOf(SHARES);
    }
    const reserved =
      recursion.depth < FREE_DEPTH ? 0 : Math.floor(Math.max(0, --this.recursionBudget) * (1 - this.share));
    this.recursionBudget -= reserved;
    try {
      return recursion.descend(() => draw(this, guide));
    } finally {
      this.recursionBudget += reserved;
    }
  }

  private get exhausted(): boolean {
    const { depth } = this.recursion;
    return depth > FREE_DEPTH && (this.recursionBudget <= 0 || depth > MAX_DEPTH / 2);
  }

  optional<T>(draw: Draw<T>, guide: Node | undefined): T | typeof OMITTED {
    if (!this.exhausted) return draw(this, guide);
    const drawn = this.recursion.withDepthLimit(0, () => draw(this, guide));
    return drawn ? drawn.value : OMITTED;
  }

  open(kind: Group["kind"], origin: object, guide: Node | undefined): readonly Node[] | undefined {
    if (guide?.kind === kind) return guide.children;
    const { prng } = this;
    const groups = this.earlier?.groups;
    if (!groups?.length || this.scope.retries > 0 || prng.chance() >= this.bias.repeats) return undefined;
    // A group closes after its members, so the latest one is the likeliest to be a sibling.
    for (const group of [prng.oneOf(groups), prng.oneOf(groups), groups.at(-1) as Group]) {
      if (group.kind !== kind || group.origin !== origin) continue;
      // Now and then the copy loses its end, which makes a prefix, or a record that differs in its last field.
      return prng.below(4) === 0 ? group.children.slice(0, -1) : group.children;
    }
    return undefined;
  }

  override close(kind: Group["kind"], origin: object | undefined, children: readonly Node[]): void {
    this.record({ kind, origin, children });
  }

  protected record(group: Group): void {
    if (group.origin) this.earlier?.groups.push(group);
    this.last = group;
  }
}

function neighbourOf(value: Numeric, offset: number): Numeric {
  if (offset === 0) return value;
  if (offset === NEGATE) return -value;
  return typeof value === "bigint" ? value + BigInt(offset) : value + offset;
}
