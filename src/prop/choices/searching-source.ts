import type { Prng } from "../../util/prng.ts";
import { type Domain, isMember, type Numeric } from "./domain.ts";
import { DEAD_END, type Enumeration } from "./enumeration.ts";
import type { Notables } from "./notable.ts";
import { notableLength, notableNumber } from "./notable-numbers.ts";
import { notableChar, notableText } from "./notable-text.ts";
import { type Bias, RandomSource } from "./random-source.ts";
import type { LengthBounds, Scope } from "./source.ts";
import { NumberList } from "./tree.ts";

/** How one case of a check departs from a random one. */
export interface Steering {
  readonly notables: Notables | undefined;
  /** The chance that a value is a notable one. */
  readonly share: number;
  readonly enumeration: Enumeration | undefined;
}

/** The cases before this one start their strings with the edge cases of characters. */
const FIRST_NOTABLE_TEXT = 9;
/** A list has at most this many notable numbers. */
const MAX_IN_LIST = 4;
/** Once a case has this many notable values, further ones are rare. They cost more than random ones. */
const PLENTY = 24;

/**
 * Draws the cases of a check. To the random values of its base class, which `Randomizer` gives and which must never
 * change, it adds notable values and the enumeration of small domains.
 */
export class SearchingSource extends RandomSource {
  private readonly steering: Steering;
  private notableCount = 0;

  constructor(prng: Prng, scope: Scope, bias: Bias, sizeRange: number, steering: Steering) {
    super(prng, scope, bias, sizeRange);
    this.steering = steering;
  }

  /** The notable values, if the next value is to be one. */
  private notables(factor = 1): Notables | undefined {
    const { notables, share } = this.steering;
    if (!notables || this.scope.retries > 0) return undefined;
    if (this.prng.chance() >= (this.notableCount < PLENTY ? share * factor : 0.05)) return undefined;
    this.notableCount++;
    return notables;
  }

  private get enumeration(): Enumeration | undefined {
    const { enumeration } = this.steering;
    if (!enumeration?.isActive) return undefined;
    if (this.scope.retries > 0) throw DEAD_END;
    return enumeration;
  }

  protected override drawFresh<N extends Numeric>(domain: Domain<N>): N {
    const notables = this.notables();
    const value =
      notables && (domain.family === "char" ? (notableChar(domain, notables) as N) : notableNumber(domain, notables));
    return value ?? super.drawFresh(domain);
  }

  protected override settle<N extends Numeric>(domain: Domain<N>, value: N): N {
    const { enumeration } = this;
    if (domain.family === "number") this.steering.notables?.remember(value);
    if (!enumeration) return value;
    const min = domain.min as number;
    const count = domain.isWhole ? Number((domain.max as number) - min) + 1 : Infinity;
    const offset = enumeration.choose(count, Number((value as number) - min), this.prng);
    if (!enumeration.isActive) return value;
    const chosen = typeof domain.min === "bigint" ? (domain.min as bigint) + BigInt(offset) : min + offset;
    if (!isMember(domain, chosen)) throw DEAD_END;
    return chosen as N;
  }

  protected override settleOption(count: number, index: number): number {
    return this.enumeration?.chooseAlternative(count, index, this.prng) ?? index;
  }

  override length(bounds: LengthBounds | undefined): number {
    const { minSize, size, edge } = this.scope;
    const min = bounds ? bounds.min : minSize;
    const max = this.longest(bounds);
    // The collections inside a long one stay short.
    const mayBeNotable = edge < 0 && !bounds?.full && (this.notableCount === 0 || size >= this.sizeRange);
    const notables = mayBeNotable ? this.notables(0.5) : undefined;
    const length = (notables && notableLength(min, max, notables)) ?? super.length(bounds);
    const { enumeration } = this;
    return enumeration
      ? min + enumeration.choose(bounds?.full ? Infinity : max - min + 1, length - min, this.prng)
      : length;
  }

  private longest(bounds: LengthBounds | undefined): number {
    if (!bounds) return this.scope.minSize + this.sizeRange;
    return bounds.max === Infinity ? bounds.min + this.sizeRange : bounds.max;
  }

  override text<N extends Numeric>(
    domain: Domain<N>,
    bounds: LengthBounds | undefined,
    origin: object,
  ): N[] | undefined {
    const { edge, minSize } = this.scope;
    if (!domain.positionOf || (edge >= 0 && edge < FIRST_NOTABLE_TEXT) || this.enumeration) return undefined;
    const notables = this.notables();
    const choices = notables && notableText(domain, bounds ? bounds.min : minSize, this.longest(bounds), notables);
    if (choices) this.record(new NumberList(origin, domain, choices));
    return choices as N[] | undefined;
  }

  override numbers<N extends Numeric>(domain: Domain<N>, length: number, origin: object): N[] | undefined {
    if (this.enumeration) return undefined;
    const mayBeNotable = this.scope.edge < 0 && length > 0 && domain.family === "number";
    const notables = mayBeNotable ? this.notables() : undefined;
    if (!notables) return super.numbers(domain, length, origin);
    const { prng } = this;
    const values = new Array<N>(length);
    for (let index = 0; index < length; index++) values[index] = domain.typical(prng);
    for (let left = 1 + prng.below(Math.min(length, MAX_IN_LIST)); left > 0; left--) {
      const index = prng.below(length);
      values[index] = notableNumber(domain, notables) ?? (values[index] as N);
    }
    if (notables.theme === "derived" && prng.bits(1)) arrange(values, domain, prng);
    this.record(new NumberList(origin, domain, values));
    return values;
  }
}

/** Gives a list a shape that chance never does: ascending, descending, consecutive or all equal. */
function arrange<N extends Numeric>(values: N[], domain: Domain<N>, prng: Prng): void {
  const shape = prng.below(4);
  const first = values[0] as N;
  if (shape < 2) values.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0) * (shape === 0 ? 1 : -1));
  else if (shape === 2) values.fill(first);
  else for (let index = 0; index < values.length; index++) values[index] = domain.nearest(Number(first) + index);
}
