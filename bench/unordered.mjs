// Assertions that ignore order, at two sizes. Linear growth is a ratio of 10, and n log n about 12.7.
// Run after `npm run build`.
import { deepStrictEqual } from "node:assert";
import { contain, expect, intercept, TestFailedError } from "../dist/mod.js";

const SIZES = [5000, 50_000];
const RUNS = 5;

const users = (size) => Array.from({ length: size }, (_, id) => ({ id, name: `user ${id}`, tags: ["a", "b"] }));
const keyedBy = (keys) => new Map(keys.map((key) => [key, key.id]));
const failing = (assertion) => () => intercept(TestFailedError, assertion);

// Each gets two equal lists in opposite orders, and returns the assertion to time.
const cases = {
  theSameElementsAs: (a, b) => () => expect(a).should(contain.theSameElementsAs(b)),
  "theSameElementsAs, one changed, with its message": (a, b) => {
    const changed = b.with(0, { id: -1 });
    return failing(() => expect(a).should(contain.theSameElementsAs(changed)));
  },
  "theSameElementsAs, all changed, with its message": (a, b) => {
    const changed = b.map((user) => ({ ...user, name: "" }));
    return failing(() => expect(a).should(contain.theSameElementsAs(changed)));
  },
  allElementsOf: (a, b) => () => expect(a).should(contain.allElementsOf(b)),
  "equal Sets": (a, b) => () => expect(new Set(a)).shouldEqual(new Set(b)),
  "equal Maps with object keys": (a, b) => () => expect(keyedBy(a)).shouldEqual(keyedBy(b)),
  "unequal Sets, with the diff": (a, b) =>
    failing(() => expect(new Set(a)).shouldEqual(new Set(b.with(0, { id: -1 })))),
};

function median(prepare, size, runs) {
  const assertion = prepare(users(size), users(size).reverse());
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    assertion();
    return performance.now() - start;
  });
  return Math.round(times.sort((a, b) => a - b)[runs >> 1] * 10) / 10;
}

const table = {};
for (const [name, prepare] of Object.entries(cases)) {
  const [small, large] = SIZES.map((size) => median(prepare, size, RUNS));
  table[name] = { "5,000 (ms)": small, "50,000 (ms)": large, ratio: Math.round((large / small) * 10) / 10 };
}
// The peer is quadratic, so it runs once, and only at the smaller size.
const peer = (a, b) => () => deepStrictEqual(new Set(a), new Set(b));
table["node:assert, equal Sets"] = { "5,000 (ms)": median(peer, SIZES[0], 1) };
console.table(table);
