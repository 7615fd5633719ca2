import { checkFunction, wrongKind } from "./arguments.ts";
import { type AnyOr, Bad, Good, type Or } from "./or.ts";
import type { ErrorOf, Fail } from "./validation.ts";

type ShortCircuit = Bad<unknown> | Fail<unknown>;

/**
 * Chains steps that may each go wrong, as Scala's `for` expression does. In the block, `yield*` gives the value of a
 * `Good`, and ends the block at a `Bad` or a `Fail`. What the block returns becomes the `Good`. In an async block,
 * write `yield* await`.
 * @example
 * const half = (n: number) => (n % 2 === 0 ? Good(n / 2) : Bad(`${n} is odd`));
 * const quarter = (n: number) =>
 *   Or.gen(function* () {
 *     const once = yield* half(n);
 *     return yield* half(once);
 *   });
 * assertEquals(Good(2), quarter(8));
 * assertEquals(Bad("3 is odd"), quarter(6));
 */
export function gen<Y extends ShortCircuit, G>(block: () => Generator<Y, G, unknown>): Or<G, ErrorOf<Y>>;
export function gen<Y extends ShortCircuit, G>(block: () => AsyncGenerator<Y, G, unknown>): Promise<Or<G, ErrorOf<Y>>>;
export function gen(block: () => Generator<unknown> | AsyncGenerator<unknown>): AnyOr | Promise<AnyOr> {
  checkFunction("Or.gen()", block);
  const steps = block();
  if (typeof steps?.next !== "function") throw wrongKind("Or.gen()", "a generator, from a function*", steps);
  if (Symbol.asyncIterator in steps) return runAsync(steps);
  const first = steps.next();
  // Closing the generator runs its `finally` blocks. If one of them yields another error, the first error is kept.
  for (let step = first; !step.done; ) step = steps.return(undefined);
  return resultOf(first);
}

async function runAsync(steps: AsyncGenerator<unknown>): Promise<AnyOr> {
  const first = await steps.next();
  for (let step = first; !step.done; ) step = await steps.return(undefined);
  return resultOf(first);
}

function resultOf({ done, value }: IteratorResult<unknown, unknown>): AnyOr {
  if (done) return Good(value);
  const stop = value as Partial<Bad<unknown> & Fail<unknown>> | undefined;
  if (stop?.isBad) return value as AnyOr;
  if (stop?.isFail) return Bad(stop.error);
  throw wrongKind("Or.gen()", "yield* (with the star) before an Or or a Validation", value);
}
