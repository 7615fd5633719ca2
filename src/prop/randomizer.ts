import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { Prng } from "../util/prng.ts";
import { requireCount } from "./arguments.ts";
import { Cases, DEFAULT_SIZES } from "./choices/cases.ts";
import type { Domain, Numeric } from "./choices/domain.ts";
import { charDomainBetween, domainBetween, fullDomain, KINDS, type Kind } from "./choices/number-kinds.ts";
import { drawOf, type Generator } from "./generators/generator.ts";
import { nextDefaultSeed, requireSeed } from "./random/seeds.ts";
import { uniformInteger } from "./random/uniform.ts";
import type { Next, NumberMethods } from "./randomizer-numbers.ts";

/** These kinds take their bits straight from the generator, as Java's `Random` does. */
const DIRECT: Partial<Record<Kind, (prng: Prng) => Numeric>> = {
  Byte: (prng) => prng.int() >> 24,
  Short: (prng) => prng.int() >> 16,
  Int: (prng) => prng.int(),
  Long: (prng) => prng.long(),
};

// The static block below adds the methods for each kind of number. This empty base class gives them their types.
const WithNumberMethods = class {} as new () => NumberMethods<Randomizer>;

/**
 * An immutable source of random values. Each method returns a value and the randomizer to use next. Every kind of
 * number has a `next…()` and a `choose…(from, to)` method.
 * @example
 * const [die, next] = new Randomizer(42).chooseInt(1, 6);
 * const [word] = next.nextString(5);
 * assert(die >= 1 && die <= 6 && word.length === 5);
 */
export class Randomizer extends WithNumberMethods {
  readonly #prng: Prng;
  readonly #seed: bigint | undefined;

  /** The seed decides every value. By default it follows from the run's seed and the running test. */
  constructor(seed?: number | bigint);
  constructor(seed: number | bigint | Prng = nextDefaultSeed()) {
    super();
    this.#seed = seed instanceof Prng ? undefined : BigInt(requireSeed(seed));
    this.#prng = seed instanceof Prng ? seed : Prng.fromJavaSeed(this.#seed as bigint);
  }

  /** A copy of the elements in a random order, and the randomizer to use next. Every order is equally likely. */
  static shuffle<T>(elements: Iterable<T>, randomizer: Randomizer): Next<T[], Randomizer> {
    if (typeof elements?.[Symbol.iterator] !== "function" || !(randomizer instanceof Randomizer)) {
      throw new UsageError(
        `Randomizer.shuffle() needs a collection and a Randomizer, but got ${pretty(elements)} and ${pretty(randomizer)}.`,
      );
    }
    return randomizer.#take((prng) => {
      const shuffled = [...elements];
      for (let last = shuffled.length - 1; last > 0; last--) {
        const other = uniformInteger(prng, 0, last);
        [shuffled[last], shuffled[other]] = [shuffled[other] as T, shuffled[last] as T];
      }
      return shuffled;
    });
  }

  /** A new randomizer with this seed gives the same values as this one. */
  get seed(): bigint {
    return this.#seed ?? this.#prng.toJavaSeed();
  }

  /** An integer made of 1 to 32 random bits. */
  next(bits: number): Next<number, Randomizer> {
    if (requireCount("The argument of next()", bits, 1) > 32) {
      throw new UsageError(`next() gives at most 32 bits, but was asked for ${bits}. Use nextLong() for more.`);
    }
    return this.#take((prng) => prng.bits(bits));
  }

  /** 0 or 1. */
  nextBit(): Next<number, Randomizer> {
    return this.next(1);
  }

  /** A number from 0 up to 1, without 1. Java's `Random.nextDouble` gives the same one. */
  nextDoubleBetween0And1(): Next<number, Randomizer> {
    return this.#take((prng) => prng.fraction());
  }

  /** A 32-bit float from 0 up to 1, without 1. Java's `Random.nextFloat` gives the same one. */
  nextFloatBetween0And1(): Next<number, Randomizer> {
    return this.#take((prng) => prng.bits(24) / 2 ** 24);
  }

  /** One UTF-16 unit that is not a surrogate. */
  nextChar(): Next<string, Randomizer> {
    return this.#take(anyChar);
  }

  /** A character between two characters, which are included and may come in either order. */
  chooseChar(from: string, to: string): Next<string, Randomizer> {
    const domain = charDomainBetween("chooseChar()", ...inOrder(from, to));
    return this.#take((prng) => domain.charAt(domain.uniform(prng)));
  }

  /** A string of `length` characters, each as `nextChar` gives it. */
  nextString(length: number): Next<string, Randomizer> {
    requireCount("The length in nextString()", length);
    return this.#take((prng) => Array.from({ length }, () => anyChar(prng)).join(""));
  }

  /** An array of `length` values from a generator. It does not start with the edge cases. */
  nextList<T>(length: number, elements: Generator<T>): Next<T[], Randomizer> {
    requireCount("The length in nextList()", length);
    const draw = drawOf("The second argument of nextList()", elements);
    return this.#take((prng) => {
      const cases = new Cases(draw, prng, DEFAULT_SIZES);
      return Array.from({ length }, () => cases.next().value);
    });
  }

  #take<T>(draw: (prng: Prng) => T): Next<T, Randomizer> {
    const prng = this.#prng.copy();
    return [draw(prng), new Randomizer(prng as never)];
  }

  static {
    const define = (name: keyof NumberMethods<Randomizer>, value: unknown) =>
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

/** A Latin-1 character replaces a surrogate. */
function anyChar(prng: Prng): string {
  const code = prng.bits(16);
  return String.fromCharCode(code >= 0xd800 && code <= 0xdfff ? code & 0xff : code);
}
