import { UsageError } from "../model/errors.ts";
import type * as Or from "../or/mod.ts";
import { Prng } from "../util/prng.ts";
import { requireCount } from "./arguments.ts";
import { Cases, DEFAULT_SIZES } from "./choices/cases.ts";
import type { Domain, Numeric } from "./choices/domain.ts";
import { charDomainBetween, domainBetween, fullDomain, KINDS, type Kind } from "./choices/number-kinds.ts";
import { drawOf, type Generator } from "./generators/generator.ts";
import { nextDefaultSeed, requireSeed } from "./random/seeds.ts";

/** A value, and the randomizer to use next. */
type Next<T> = [value: T, next: Randomizer];

type Plain<K extends Kind> = K extends `${string}Long` ? bigint : number;
type ValueOf<K extends Kind> = K extends keyof typeof Or
  ? (typeof Or)[K] extends { ensuringValid(value: never): infer Branded }
    ? Branded
    : Plain<K>
  : Plain<K>;
type Bound<K extends Kind> = Plain<K> | number;

type NumberMethods = { [K in Kind as `next${K}`]: () => Next<ValueOf<K>> } & {
  [K in Kind as `choose${K}`]: (from: Bound<K>, to: Bound<K>) => Next<ValueOf<K>>;
};

/** The kinds that take their bits straight from the generator, as Java's do. */
const DIRECT: Partial<Record<Kind, (prng: Prng) => Numeric>> = {
  Byte: (prng) => prng.int() >> 24,
  Short: (prng) => prng.int() >> 16,
  Int: (prng) => prng.int(),
  Long: (prng) => prng.long(),
};

// The methods for each kind of number are added from the table, and their types come with this base.
const WithNumberMethods = class {} as new () => NumberMethods;

/**
 * An immutable source of random values. Each method returns a value and the randomizer to use next. There is a
 * `next…()` and a `choose…(from, to)` for every kind of number; bounds are included and may come in either order.
 * @example
 * const [die, next] = new Randomizer(42).chooseInt(1, 6);
 * const [word] = next.nextString(5);
 */
export class Randomizer extends WithNumberMethods {
  readonly #prng: Prng;
  readonly #seed: bigint | undefined;

  /** Without a seed, it takes one as a property check does. */
  constructor(seed?: number | bigint);
  constructor(seed: number | bigint | Prng = nextDefaultSeed()) {
    super();
    this.#seed = seed instanceof Prng ? undefined : BigInt(requireSeed(seed));
    this.#prng = seed instanceof Prng ? seed : Prng.fromJavaSeed(this.#seed as bigint);
  }

  /** A new randomizer with this seed gives the same values as this one. */
  get seed(): bigint {
    return this.#seed ?? this.#prng.toJavaSeed();
  }

  /** 1 to 32 random bits. */
  next(bits: number): Next<number> {
    if (requireCount("The argument of next()", bits, 1) > 32) {
      throw new UsageError(`next() gives at most 32 bits, but was asked for ${bits}. Use nextLong() for more.`);
    }
    return this.#take((prng) => prng.bits(bits));
  }

  /** 0 or 1. */
  nextBit(): Next<number> {
    return this.next(1);
  }

  /** What Java's `nextDouble` gives. */
  nextDoubleBetween0And1(): Next<number> {
    return this.#take((prng) => prng.fraction());
  }

  /** What Java's `nextFloat` gives. */
  nextFloatBetween0And1(): Next<number> {
    return this.#take((prng) => prng.bits(24) / 2 ** 24);
  }

  /** One UTF-16 unit that is not a surrogate. */
  nextChar(): Next<string> {
    return this.#take(anyChar);
  }

  chooseChar(from: string, to: string): Next<string> {
    const domain = charDomainBetween("chooseChar()", ...inOrder(from, to));
    return this.#take((prng) => domain.charAt(domain.uniform(prng)));
  }

  nextString(length: number): Next<string> {
    requireCount("The length in nextString()", length);
    return this.#take((prng) => Array.from({ length }, () => anyChar(prng)).join(""));
  }

  nextList<T>(length: number, elements: Generator<T>): Next<T[]> {
    requireCount("The length in nextList()", length);
    const draw = drawOf("The second argument of nextList()", elements);
    return this.#take((prng) => {
      const cases = new Cases(draw, prng, DEFAULT_SIZES, false);
      return Array.from({ length }, () => cases.next().value);
    });
  }

  #take<T>(draw: (prng: Prng) => T): Next<T> {
    const prng = this.#prng.copy();
    return [draw(prng), new Randomizer(prng as never)];
  }

  static {
    const define = (name: string, value: unknown) =>
      Object.defineProperty(Randomizer.prototype, name, { value, writable: true, configurable: true });
    for (const kind of KINDS) {
      let whole: Domain | undefined;
      const any = (prng: Prng) => {
        whole ??= fullDomain(kind);
        return whole.uniform(prng);
      };
      const draw = DIRECT[kind] ?? any;
      const caller = `choose${kind}()`;
      define(`next${kind}`, function (this: Randomizer) {
        return this.#take(draw);
      });
      define(`choose${kind}`, function (this: Randomizer, from: Numeric, to: Numeric) {
        const domain = domainBetween(kind, caller, ...inOrder(from, to));
        return this.#take((prng) => domain.uniform(prng));
      });
    }
  }
}

function inOrder<T>(from: T, to: T): [T, T] {
  return from > to ? [to, from] : [from, to];
}

/** A surrogate gives way to a Latin-1 character. */
function anyChar(prng: Prng): string {
  const code = prng.bits(16);
  return String.fromCharCode(code >= 0xd800 && code <= 0xdfff ? code & 0xff : code);
}
