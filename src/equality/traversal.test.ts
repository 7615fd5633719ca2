import assert from "node:assert/strict";
import { describe, it } from "specular";
import { areEqual } from "./are-equal.ts";
import { hashOf } from "./hash.ts";

const same = (a, b) => assert.deepEqual([areEqual(a, b), areEqual(b, a), hashOf(a)], [true, true, hashOf(b)]);
const different = (a, b) => assert.deepEqual([areEqual(a, b), areEqual(b, a)], [false, false]);

class Link {
  #next;
  constructor(next) {
    this.#next = next;
  }
  get next() {
    return this.#next;
  }
}

describe("cycles and depth", () => {
  function ring(...values) {
    const nodes = values.map((value) => ({ value }));
    for (const [index, node] of nodes.entries()) node.next = nodes[(index + 1) % nodes.length];
    return nodes[0];
  }

  it("equates cycles that unroll alike", () => {
    same(ring(1, 2), ring(1, 2, 1, 2));
    same(new Set([ring(1), ring(2)]), new Set([ring(2, 2, 2), ring(1, 1)]));
    different(ring(1), ring(...new Array(500).fill(1), 2));
  });

  it("ends on a Set that holds itself", () => {
    const build = (n) => {
      const set = new Set([[n]]);
      return set.add(set).add(new Map([[set, set]]));
    };
    same(build(1), build(1));
    different(build(1), build(2));
  });

  it("does not take a pair that failed inside a Set as equal afterwards", () => {
    const deep = (n) => Array.from({ length: 100 }).reduce((inner) => [inner], n);
    const [a, b] = [deep(1), deep(2)];
    different([new Set([a, deep(2)]), a], [new Set([b, deep(1)]), b]);
  });

  it("visits what is shared once", () => {
    const build = () => Array.from({ length: 200 }).reduce((inner) => [inner, inner], 0);
    same(build(), build());
  });

  const wrappers = {
    objects: (inner) => ({ inner }),
    arrays: (inner) => [inner],
    Sets: (inner) => new Set([0, inner]),
    "Map keys": (inner) => new Map([[inner, 0]]),
    getters: (inner) => new Link(inner),
  };
  for (const [name, wrap] of Object.entries(wrappers))
    it(`goes through 100,000 levels of ${name}`, { timeout: 60_000 }, () => {
      const build = (n) => Array.from({ length: 100_000 }).reduce(wrap, n);
      const value = build(1);
      assert.deepEqual([areEqual(value, build(1)), areEqual(value, build(2))], [true, false]);
    });
});
