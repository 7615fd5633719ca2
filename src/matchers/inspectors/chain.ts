import type { Eventual } from "../../assert/block.ts";
import { rereadable } from "../../assert/kinds.ts";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import * as elements from "./elements.ts";
import * as maps from "./maps.ts";

type Name = Exclude<keyof typeof elements | keyof typeof maps, "forSingle">;

/** The arguments that an inspector takes before its collection. */
type CountsOf<N extends Name> = N extends "forBetween"
  ? [from: number, to: number]
  : N extends `${string}${"AtLeast" | "AtMost" | "Exactly"}`
    ? [count: number]
    : [];

/** What the block of an inspector gets from a collection `C`. */
type PartOf<C, N extends Name> =
  C extends Iterable<infer T>
    ? N extends keyof typeof maps
      ? T[(N extends `${string}Key${string}` ? 0 : 1) & keyof T]
      : T
    : never;

/**
 * The inspectors of a collection `C` as methods. After an async block the chain is a promise too, and `Pending` says
 * so.
 */
export type InspectorChain<C, Pending = unknown> = {
  readonly [N in C extends ReadonlyMap<unknown, unknown> ? Name : Exclude<Name, keyof typeof maps>]: <Result>(
    ...args: [...counts: CountsOf<N>, block: (part: PartOf<C, N>) => Result]
  ) => Eventual<Result, 0> extends 0
    ? InspectorChain<C, Pending> & Pending
    : InspectorChain<C, Promise<void>> & Promise<void>;
} & {
  /** Checks that there is exactly one element and that it passes. It ends the chain and returns that element. */
  readonly forSingle: <Result>(
    block: (element: PartOf<C, "forAll">) => Result,
  ) => Eventual<Pending extends Promise<void> ? Pending : Result, PartOf<C, "forAll">>;
};

function chain(collection: Iterable<unknown>, pending?: Promise<unknown>, onUse?: () => void): unknown {
  const methods = Object.entries({ ...elements, ...maps }).map(([name, inspector]) => {
    const method = (...args: unknown[]): unknown => {
      onUse?.();
      const run = (): unknown => Reflect.apply(inspector, undefined, [...args.slice(0, -1), collection, args.at(-1)]);
      const result = pending ? mustAwait(name, pending.then(run)) : run();
      return name === "forSingle" ? result : chain(collection, result as Promise<unknown> | undefined);
    };
    return [name, method];
  });
  return Object.assign(pending ?? {}, Object.fromEntries(methods));
}

/**
 * Applies several inspectors to one collection, in turn. Await the chain if any block is async.
 * @example
 * inspect([1, 2, 3]).forAll((n) => n > 0).forOne((n) => n % 2 === 0);
 */
export function inspect<C extends Iterable<unknown>>(collection: C): InspectorChain<C> {
  const reusable = rereadable(collection);
  const markDone = currentTest()?.failUnlessDone(
    () => new UsageError("inspect(…) has no inspector, so it checks nothing. Add .forAll(…) or another."),
  );
  return chain(reusable, undefined, markDone) as InspectorChain<C>;
}
