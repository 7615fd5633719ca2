import type { Prng } from "../../util/prng.ts";
import { type Case, drawCase, type Sizes } from "./cases.ts";
import { RandomSource } from "./random-source.ts";
import { type Draw, Rejection } from "./source.ts";
import {
  BLANK,
  type Choice,
  type Edit,
  edited,
  type Group,
  isNumericChoice,
  type Node,
  nodesOf,
  withChildren,
  withValue,
} from "./tree.ts";

/** This many cases come from the ordinary search, before any is made from the best of them. */
const WARM_UP = 15;
/** One case in this many still comes from the ordinary search, which may find a higher hill. */
const EXPLORING = 4;
const UNBIASED = { repeats: 0, edges: 0, pairs: false };

/** How one number moves next. The step doubles while it helps, and shrinks when neither direction does. */
interface Stride {
  /** The number's index among the nodes of the case. */
  readonly position: number;
  step: number;
  misses: number;
}

/** Makes cases by editing the choices of the one with the highest score so far. */
export class Climber<T> {
  private readonly draw: Draw<T>;
  private readonly prng: Prng;
  private readonly sizes: Sizes;
  private readonly strides = new Map<number, Stride>();
  /** The stride that made each case which awaits its score. */
  private readonly made = new WeakMap<Case<T>, Stride>();
  private best: { tree: Node; score: number } | undefined;
  /** The stride to take again at once. */
  private promising: Stride | undefined;
  private turns = 0;

  constructor(draw: Draw<T>, prng: Prng, sizes: Sizes) {
    this.draw = draw;
    this.prng = prng;
    this.sizes = sizes;
  }

  /** `score` is `undefined` for a case that has none. */
  note(drawn: Case<T>, score: number | undefined): void {
    const { best } = this;
    const stride = this.made.get(drawn);
    const isBetter = score !== undefined && (!best || score > best.score);
    // Taking an equal case too lets the search cross a plateau.
    if (score !== undefined && (isBetter || score === best?.score)) this.best = { tree: drawn.tree, score };
    if (!stride) return;
    stride.misses = isBetter ? 0 : stride.misses + 1;
    stride.step *= isBetter ? 2 : stride.misses % 2 === 1 ? -0.5 : -0.7;
    if (isBetter) this.promising = stride;
  }

  /** The next case, unless it is the turn of the ordinary search. */
  next(): Case<T> | undefined {
    const { best, prng, sizes } = this;
    if (!best || ++this.turns < WARM_UP || this.turns % EXPLORING === 0) return undefined;
    const nodes = nodesOf(best.tree);
    const [edit, stride] = this.editOf(nodes);
    const scope = { minSize: sizes.minSize, size: sizes.sizeRange, edge: -1, retries: 0 };
    const source = new RandomSource(prng, scope, UNBIASED, sizes.sizeRange);
    source.guidedRange = sizes.sizeRange;
    try {
      const drawn = drawCase(this.draw, source, edited(best.tree, edit));
      if (stride) this.made.set(drawn, stride);
      return drawn;
    } catch (error) {
      if (error instanceof Rejection) return undefined;
      throw error;
    }
  }

  private editOf(nodes: readonly Node[]): [Edit[], Stride?] {
    const { prng, promising } = this;
    this.promising = undefined;
    const lists = nodes.filter((node): node is Group => node.kind === "list");
    if (!promising && lists.length > 0 && prng.below(3) === 0) return [[this.resized(prng.oneOf(lists))]];
    // The arguments as a whole are never drawn afresh, because the ordinary search does that.
    let position = promising?.position ?? 1 + prng.below(Math.max(1, nodes.length - 1));
    const chosen = nodes[position];
    if (chosen?.kind === "choice" && chosen.domain.family === "option") position--;
    const node = nodes[position];
    if (!node) return [[]];
    if (!isNumericChoice(node) || (!promising && prng.below(10) === 0)) return [[[node, BLANK]]];
    if (!promising && lists.length > 0 && prng.below(4) === 0) return [this.spread(node, nodes)];
    const stride = this.strideFor(position, node);
    const { domain, value } = node;
    const moved =
      typeof value === "bigint"
        ? value + BigInt(Math.round(stride.step))
        : value + (domain.isWhole ? Math.round(stride.step) : stride.step);
    return [[withValue(node, domain.nearest(moved))], stride];
  }

  private strideFor(position: number, { domain, value }: Choice): Stride {
    const { prng } = this;
    const size = Math.abs(Number(value));
    const range = Number(domain.max) - Number(domain.min);
    const width = range < 2 ** 65 ? range : Number.isFinite(size) ? Math.max(size, 1000) : 1000;
    const stride = this.strides.get(position) ?? { position, step: width / 4, misses: 0 };
    this.strides.set(position, stride);
    const length = Math.abs(stride.step);
    // A step that has dwindled or run away starts again, at a random scale.
    if (!(length >= (domain.isWhole ? 0.5 : Number.MIN_VALUE) && length <= width) || stride.misses > 40) {
      stride.step = (prng.bits(1) ? 1 : -1) * Math.max(width ** prng.chance() / 2, Math.min(1, width / 2));
      stride.misses = 0;
    }
    return stride;
  }

  /** Gives a run of like numbers one value: a bound, or that of the first. */
  private spread(first: Choice, nodes: readonly Node[]): Edit[] {
    const { prng } = this;
    const { domain } = first;
    const value = prng.oneOf([domain.min, domain.max, first.value]);
    const alike = nodes
      .slice(nodes.indexOf(first))
      .filter((node): node is Choice => node.kind === "choice" && node.domain === domain);
    return alike.slice(0, 1 + prng.below(alike.length)).map((choice) => withValue(choice, value));
  }

  /** Repeats, adds, removes or moves a run of elements. */
  private resized(list: Group): Edit {
    const { prng } = this;
    const { children } = list;
    const start = prng.below(children.length + 1);
    const count = Math.ceil((children.length + 1) ** prng.chance() - 0.5);
    const run = children.slice(start, start + count);
    const roll = prng.below(5);
    if (roll < 2) return withChildren(list, children.toSpliced(start, 0, ...run));
    if (roll === 2) return withChildren(list, children.toSpliced(start, 0, ...new Array<Node>(count).fill(BLANK)));
    const rest = children.toSpliced(start, count);
    return withChildren(list, roll === 3 ? rest : rest.toSpliced(prng.below(rest.length + 1), 0, ...run));
  }
}
