import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";

const BUILD = Symbol.for("specular.lazyRow");

/** A row that is built once its test has been set up. */
export interface LazyRow {
  readonly [BUILD]: (self: never) => unknown;
}

/**
 * A row that is built after `@Before`, from the instance on which the test runs. Annotate `self` to have it checked.
 * @example
 * return [lazyRow((self: CarSuite) => [self.position, self.track])];
 */
// biome-ignore lint/suspicious/noExplicitAny: nothing at the call lets the compiler infer the enclosing class
export function lazyRow<Self = any>(build: (self: Self) => unknown): LazyRow {
  if (typeof build !== "function") {
    throw new UsageError(`lazyRow needs a function that returns the row, but was given ${pretty(build)}.`);
  }
  return { [BUILD]: build };
}

export function isLazyRow(row: unknown): row is LazyRow {
  return typeof row === "object" && row !== null && Object.hasOwn(row, BUILD);
}

/** Returns the row, or a promise of it. This is user code, so call it inside `run.call`. */
export function buildRow(row: LazyRow, instance: object): unknown {
  return row[BUILD](instance as never);
}
