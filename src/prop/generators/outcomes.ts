import { Bad, type Either, Good, Left, type Or, Right } from "../../or/or.ts";
import { evenly } from "./alternatives.ts";
import { drawOf, Gen, type Generator } from "./generator.ts";

/**
 * `Good` values of the first generator and `Bad` values of the second, equally often.
 * @example
 * check(ors(ints, strings), (result) => assertEquals(result, result.swap().swap()));
 */
export function ors<G, B>(good: Generator<G>, bad: Generator<B>): Generator<Or<G, B>> {
  return evenly(wrapped("Generator 1 of ors()", good, Good), wrapped("Generator 2 of ors()", bad, Bad)) as Generator<
    Or<G, B>
  >;
}

/** `Left` values of the first generator and `Right` values of the second, equally often. */
export function eithers<L, R>(left: Generator<L>, right: Generator<R>): Generator<Either<L, R>> {
  const sides = [wrapped("Generator 1 of eithers()", left, Left), wrapped("Generator 2 of eithers()", right, Right)];
  return evenly(...sides) as Generator<Either<L, R>>;
}

function wrapped<T>(what: string, generator: Generator<T>, wrap: (value: T) => unknown): Generator<unknown> {
  return new Gen(drawOf(what, generator)).map(wrap);
}
