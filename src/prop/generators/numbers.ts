import { domainBetween, fullDomain, type Kind } from "../choices/number-kinds.ts";
import { fromDomain, type Generator, Scalar } from "./generator.ts";

type Bound<T> = T extends bigint ? bigint | number : number;

/** Makes a generator of the numbers from `from` to `to`. Both bounds are included, and must be of the same kind as `T`. */
export type Between<T> = (from: Bound<T>, to: Bound<T>) => Generator<T>;

/** The generator of all numbers of a kind. `T` is the type that the kind's values have. */
export function numbersOf<T extends number | bigint>(kind: Kind): Generator<T> {
  return new Scalar(() => fullDomain(kind));
}

/** The function, such as `intsBetween`, that makes a generator for a range of a kind. */
export function numbersBetween<T extends number | bigint>(kind: Kind): Between<T> {
  const caller = `${kind.charAt(0).toLowerCase()}${kind.slice(1)}sBetween()`;
  return (from, to) => fromDomain(domainBetween(kind, caller, from, to)) as Generator<unknown> as Generator<T>;
}
