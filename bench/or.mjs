// Equality beside node:util's isDeepStrictEqual, and the cost of accumulating errors. Run after `npm run build`.
// It runs on Deno too. `--equality` stops after the first two tables.
import { isDeepStrictEqual } from "node:util";
import { areEqual } from "../dist/equality.js";
import { Bad, Good, One, validatedBy, withGood } from "../dist/or.js";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** The milliseconds that one run takes. A run must return true, so that no wrong answer is timed. */
function timeOnce(run) {
  const start = performance.now();
  if (run() !== true) throw new Error(`Wrong result from ${run}`);
  return performance.now() - start;
}

/** The median of three runs. */
const time = (run) =>
  Number(
    range(3, () => timeOnce(run))
      .sort((a, b) => a - b)[1]
      .toFixed(1),
  );

class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

class Line {
  constructor(price, count) {
    this.price = price;
    this.count = count;
  }

  get total() {
    return this.price * this.count;
  }
}

const user = (id) => ({ id, name: `user ${id}`, tags: ["a", "b"] });
const order = (id) => ({ id, buyer: { name: "Ann", address: { city: "Oslo", zip: id } }, lines: [{ count: 2 }] });
const tree = (depth) => (depth === 0 ? { leaf: true } : { depth, left: tree(depth - 1), right: tree(depth - 1) });

/** Each makes a small value. Two that are made from one number are equal, and any others are not. */
const SMALL = {
  "a flat object": (n) => ({ id: 7, name: "Ann", age: n }),
  "an object with an array": user,
  "nested objects": order,
  "an array of 5 numbers": (n) => [1, 2, 3, 4, n],
  "an array of 3 objects": (n) => [{ id: 7 }, { id: 8 }, { id: n }],
  "an instance": (n) => new Point(1, n),
  "an instance with a getter": (n) => new Line(5, n),
  "a Date": (n) => new Date(n),
  "a Map of 3 numbers": (n) => new Map(Object.entries({ a: 1, b: 2, c: n })),
  "a Set of 3 numbers": (n) => new Set([7, 8, n]),
  "a Set of 3 objects": (n) => new Set([{ id: 7 }, { id: 8 }, { id: n }]),
};

const CALLS = 1000;

/** Nanoseconds for one call of each function: the best of many short runs in turn, which other processes hardly affect. */
function timeCalls(a, b, expected) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < 60; round++)
    for (const [index, equal] of [areEqual, isDeepStrictEqual].entries()) {
      const run = () => {
        for (let call = 0; call < CALLS; call++) if (equal(a, b) !== expected) return false;
        return true;
      };
      best[index] = Math.min(best[index], timeOnce(run));
    }
  return best.map((milliseconds) => Math.round((milliseconds * 1e6) / CALLS));
}

// Both functions see every shape first, as they would in a real run.
for (const make of Object.values(SMALL))
  for (let n = 0; n < 2000; n++) for (const equal of [areEqual, isDeepStrictEqual]) equal(make(1), make(n % 2));
const small = {};
for (const [name, make] of Object.entries(SMALL)) {
  const [same, peerSame] = timeCalls(make(1), make(1), true);
  const [other, peerOther] = timeCalls(make(1), make(2), false);
  small[name] = { "equal (ns)": same, "peer, equal": peerSame, "unequal (ns)": other, "peer, unequal": peerOther };
}
console.table(small);

function compare(a, b, { withPeer = true } = {}) {
  return {
    "areEqual (ms)": time(() => areEqual(a, b)),
    "isDeepStrictEqual (ms)": withPeer ? time(() => isDeepStrictEqual(a, b)) : "not run",
  };
}

const equality = {
  "an array of 50,000 objects": compare(range(50_000, user), range(50_000, user)),
  "20,000 nested objects": compare({ orders: range(20_000, order) }, { orders: range(20_000, order) }),
  "a tree of 65,535 objects": compare(tree(15), tree(15)),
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
if (process.argv.includes("--equality")) process.exit();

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
