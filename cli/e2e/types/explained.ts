import * as specular from "specular";
import { assert, assume, snap } from "specular";
import { requireNonNull, requireState, requireThat } from "specular/or";

export function narrows(a: string | undefined, b: unknown, c: number | string, d: Date | null, e: unknown, f?: 1) {
  // @ts-expect-error not narrowed yet
  a.length;
  assert(a !== undefined, "a clue");
  assume(b instanceof Date, () => "a lazy clue");
  requireThat(typeof c === "number");
  requireNonNull(d, a);
  requireState(Array.isArray(e));
  specular.assert(f);
  return [a.length, b.getTime(), c.toFixed(), d.getTime(), e.length, f + 1];
}

export const text: string = snap(1, "two").lines;

// @ts-expect-error there is one clue at most
assert(true, "one", "two");
// @ts-expect-error the condition is missing
assume();
