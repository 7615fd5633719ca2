import type { Task } from "../task.ts";
import type { AttemptResult } from "./shrinker.ts";

/** Tries the case in which some quantity is `n`. */
type Probe = (n: bigint) => Task<AttemptResult>;

/**
 * How many neighbours are tried in place of a value that a filter rejects or that `whenever` discards. The second limit
 * is lower, because each such try runs the property.
 */
const MAX_NEIGHBOURS = { rejected: 100n, discarded: 10n };

/**
 * Looks for the least quantity below `start` that still fails. It assumes that all quantities above that one fail too.
 */
export function* minimize(start: bigint, probe: Probe): Task<void> {
  let [passing, failing] = [-1n, start];
  while (failing - passing > 1n) {
    const middle = midpoint(passing, failing);
    let n = middle;
    let result = yield* probe(n);
    while (
      (result === "rejected" || result === "discarded") &&
      n - middle < MAX_NEIGHBOURS[result] &&
      n + 1n < failing
    ) {
      result = yield* probe(++n);
    }
    if (result === "smaller") failing = n;
    else passing = n;
  }
}

/** Thresholds are mostly small, so it tries 0 and 1, then halves the number of bits, and only then the distance. */
function midpoint(low: bigint, high: bigint): bigint {
  if (low < 1n) return low + 1n;
  const spread = high.toString(2).length - low.toString(2).length;
  return spread > 2 ? low << BigInt(spread >> 1) : (low + high) / 2n;
}

/** Looks for the most steps, up to `limit`, after which the case still fails. It gives up if one step does not. */
export function* maximize(limit: bigint, probe: Probe): Task<boolean> {
  if (limit < 1n || (yield* probe(1n)) !== "smaller") return false;
  yield* minimize(limit - 1n, (rest) => probe(limit - rest));
  return true;
}
