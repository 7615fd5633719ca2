import { checkFunction, wrongKind } from "./arguments.ts";
import { type AnyOr, Bad, Good, type Or } from "./or.ts";
import type { ErrorOf, Fail } from "./validation.ts";

type ShortCircuit = Bad<unknown> | Fail<unknown>;

/**
 * Scala's `for` expression. `yield*` gives the value of a `Good` and stops at a `Bad` or a `Fail`; what the block
 * returns becomes the `Good`. In an async block, write `yield* await`.
 * @example
 * Or.gen(function* () {
 *   const name = yield* parseName(input.name);
 *   return { name, age: yield* parseAge(input.age) };
 * });
 */
export function gen<Y extends ShortCircuit, G>(block: () => Generator<Y, G, unknown>): Or<G, ErrorOf<Y>>;
export function gen<Y extends ShortCircuit, G>(block: () => AsyncGenerator<Y, G, unknown>): Promise<Or<G, ErrorOf<Y>>>;
export function gen(block: () => Generator<unknown> | AsyncGenerator<unknown>): AnyOr | Promise<AnyOr> {
  checkFunction("Or.gen()", block);
  const steps = block();
  if (typeof steps?.next !== "function") throw wrongKind("Or.gen()", "a generator, from a function*", steps);
  if (Symbol.asyncIterator in steps) return runAsync(steps);
  const first = steps.next();
  // Closing the generator runs its `finally` blocks. One of them may stop in turn, and the first error stands.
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
