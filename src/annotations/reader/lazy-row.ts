import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";

const BUILD = Symbol.for("specular.lazyRow");

/** A row that is built once its test has been set up. */
export interface LazyRow {
  readonly [BUILD]: (self: never) => unknown;
}

/**
 * Makes a row that is built after the test's set-up hooks, from the instance on which the test runs. Use it for a row
 * that needs something that a hook creates. Give `self` a type, so that the compiler checks the row.
 * @example
 * export class CarTest {
 *   track!: { name: string };
 *   \@Before build() { this.track = { name: "Monza" }; }
 *   \@DataProvider tracks() { return [lazyRow((self: CarTest) => [self.track])]; }
 *   \@Test({ dataProvider: "tracks" }) usesTheTrack(track: object) { assertSame(this.track, track); }
 * }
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

/** Returns the row, or a promise of it. This runs user code, so call it inside `run.call`. */
export function buildRow(row: LazyRow, instance: object): unknown {
  return row[BUILD](instance as never);
}
