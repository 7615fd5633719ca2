import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import { requireCount, requireFunction } from "../arguments.ts";
import { Cases, DEFAULT_SIZES } from "../choices/cases.ts";
import type { Domain, Numeric } from "../choices/domain.ts";
import { type Draw, Rejection } from "../choices/source.ts";
import { constantsUnderTest } from "../constants/under-test.ts";
import { nextDefaultSeed, prngFor, requireSeed } from "../random/seeds.ts";

/**
 * Makes values of type `T` for property checks. The values of every generator shrink, and still meet its constraints
 * when they do.
 */
export interface Generator<T> {
  /**
   * Yields what `transform` returns for each value.
   * @example
   * const evens = intsBetween(0, 500).map((n) => 2 * n);
   * check(evens, (n) => n % 2 === 0);
   */
  map<U>(transform: (value: T) => U): Generator<U>;
  /**
   * Draws a value, passes it to `next`, and yields a value of the generator that `next` returns.
   * @example
   * const ranges = intsBetween(0, 99).flatMap((from) => tuples(specificValue(from), intsBetween(from, 99)));
   * check(ranges, ([from, to]) => from <= to);
   */
  flatMap<U>(next: (value: T) => Generator<U>): Generator<U>;
  /** Yields only the values that the predicate accepts. It is an error if the predicate rejects nearly all. */
  filter<U extends T>(predicate: (value: T) => value is U): Generator<U>;
  filter(predicate: (value: T) => unknown): Generator<T>;
  /** Returns the first `count` values that a check with this seed would see. The default count is 10. */
  sample(count?: number, seed?: number | bigint): T[];
}

/** The type of a generator's values. */
export type Generated<G> = G extends Generator<infer T> ? T : never;

/** A generator for each member of a tuple or record. */
export type Generators<T> = { readonly [K in keyof T]: Generator<T[K]> };

/** The one implementation of `Generator`. The interface hides `draw` from users. */
export class Gen<T> implements Generator<T> {
  readonly draw: Draw<T>;

  constructor(draw: Draw<T>) {
    this.draw = draw;
  }

  map<U>(transform: (value: T) => U): Gen<U> {
    requireFunction("map()", transform);
    const { draw } = this;
    return new Gen((source, guide) => transform(draw(source, guide)));
  }

  flatMap<U>(next: (value: T) => Generator<U>): Gen<U> {
    requireFunction("flatMap()", next);
    const { draw } = this;
    return new Gen((source, guide) => {
      const guides = source.open("bind", this, guide);
      const first = draw(source, guides?.[0]);
      const record = source.last;
      const value = source.descend(drawOf("The result of flatMap()'s function", next(first)), guides?.[1]);
      source.close("bind", this, [record, source.last]);
      return value;
    });
  }

  filter<U extends T>(predicate: (value: T) => unknown): Gen<U> {
    requireFunction("filter()", predicate);
    const identity = {};
    const { draw } = this;
    return new Gen((source, guide) => {
      const { scope } = source;
      let value = draw(source, guide);
      for (let retries = 1; !holds(predicate, value); retries++) {
        if (retries > source.maxRetries || !source.mayRetry(guide)) throw rejectionBy(predicate, identity);
        source.scope = { ...scope, retries: scope.retries + retries };
        value = draw(source, undefined);
      }
      source.scope = scope;
      return value as U;
    });
  }

  sample(count = 10, seed?: number | bigint): T[] {
    const length = requireCount("The count of sample()", count);
    const cases = casesOf(this.draw, seed);
    return Array.from({ length }, () => cases.next().value);
  }
}

/** The cases that a check with default options would see. */
export function casesOf<T>(draw: Draw<T>, seed: number | bigint | undefined, enumerates = true): Cases<T> {
  const { useConstants = true, ...settings } = { ...DEFAULT_SIZES, ...currentTest()?.properties.defaults };
  const search = { constants: constantsUnderTest(useConstants), enumerates };
  return new Cases(draw, prngFor(requireSeed(seed ?? nextDefaultSeed())), settings, search);
}

function holds<T>(predicate: (value: T) => unknown, value: T): unknown {
  const result = predicate(value);
  if (!(result instanceof Promise)) return result;
  throw new UsageError("filter() cannot wait for a promise. Use whenever(await …) in the property instead.");
}

function rejectionBy(predicate: (value: never) => unknown, origin: object): Rejection {
  const text = String(predicate).replace(/\s+/g, " ");
  return new Rejection(
    `filter(${text.length > 80 ? `${text.slice(0, 79)}…` : text}) rejected nearly every value. ` +
      "Build the values you need with map, flatMap or a narrower generator.",
    origin,
  );
}

/** Checks that the user gave a generator. `what` starts the sentence: "The argument of lists()". */
export function drawOf<T>(what: string, generator: Generator<T>): Draw<T> {
  if (isGenerator(generator)) return (generator as Gen<T>).draw;
  const given: unknown = generator;
  const hint =
    typeof given === "function"
      ? "If this function makes one, call it, as in lists(ints)."
      : "For a constant, use specificValue(value).";
  throw new UsageError(`${what} must be a generator, but was ${pretty(given)}. ${hint}`);
}

export function isGenerator(value: unknown): boolean {
  return value instanceof Gen;
}

/** A generator that makes a single choice. Collections draw these in bulk. */
export class Scalar<N extends Numeric, T> extends Gen<T> {
  /** Makes the domain when it is first needed, so that importing the generators costs little. */
  readonly domain: () => Domain<N>;
  /** Turns the choice into the value, unless they are the same. */
  readonly decode: ((choice: N) => T) | undefined;

  constructor(makeDomain: () => Domain<N>, decode?: (choice: N) => T) {
    let made: Domain<N> | undefined;
    const domain = () => {
      made ??= makeDomain();
      return made;
    };
    super((source, guide) => {
      const choice = source.number(made ?? domain(), guide);
      return decode ? decode(choice) : (choice as unknown as T);
    });
    this.domain = domain;
    this.decode = decode;
  }
}

export function fromDomain<N extends Numeric>(domain: Domain<N>): Gen<N> {
  return new Scalar(() => domain);
}
