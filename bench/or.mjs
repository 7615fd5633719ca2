// Equality beside node:util's isDeepStrictEqual, and the cost of accumulating errors. Run after `npm run build`.
import { isDeepStrictEqual } from "node:util";
import { areEqual } from "../dist/equality.js";
import { Bad, Good, One, validatedBy, withGood } from "../dist/or.js";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** The median of three runs in milliseconds. A run must return true, so that no wrong answer is timed. */
function time(run) {
  const runs = range(3, () => {
    const start = performance.now();
    if (run() !== true) throw new Error(`Wrong result from ${run}`);
    return performance.now() - start;
  });
  return Number(runs.sort((a, b) => a - b)[1].toFixed(1));
}

function compare(a, b, { repeats = 1, withPeer = true } = {}) {
  const timed = (equal) => time(() => range(repeats, () => equal(a, b)).every(Boolean));
  return {
    "areEqual (ms)": timed(areEqual),
    "isDeepStrictEqual (ms)": withPeer ? timed(isDeepStrictEqual) : "not run",
  };
}

const user = (id) => ({ id, name: `user ${id}`, tags: ["a", "b"] });
const equality = {
  "a small object, 100,000 times": compare(user(1), user(1), { repeats: 100_000 }),
  "an array of 50,000 objects": compare(range(50_000, user), range(50_000, user)),
  "an array of 1,000,000 numbers": compare(range(1_000_000, Number), range(1_000_000, Number)),
  "10 MB of bytes": compare(new Uint8Array(10_000_000), new Uint8Array(10_000_000)),
};
for (const size of [5000, 50_000]) {
  // The peer is quadratic here.
  const options = { withPeer: size <= 5000 };
  const [users, reversed] = [range(size, user), range(size, user).reverse()];
  const keyedBy = (keys) => new Map(keys.map((key) => [key, key.id]));
  const label = size.toLocaleString("en");
  equality[`a Set of ${label} objects, reversed`] = compare(new Set(users), new Set(reversed), options);
  equality[`a Map of ${label} object keys, reversed`] = compare(keyedBy(users), keyedBy(reversed), options);
}
console.table(equality);

const reject = (n) => Bad(One(n));
const fold = (all, n) => withGood(all, reject(n), () => 0);
const accumulation = {};
for (const count of [100_000, 1_000_000]) {
  const inputs = range(count, Number);
  accumulation[`${count.toLocaleString("en")} errors`] = {
    "validatedBy (ms)": time(() => validatedBy(inputs, reject).error.elements.length === count),
    "a fold of withGood (ms)": time(() => inputs.reduce(fold, Good(0)).error.elements.length === count),
  };
}
console.table(accumulation);
