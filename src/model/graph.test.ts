import assert from "node:assert/strict";
import { describe, it } from "specular";
import { findCycle } from "./graph.ts";

describe("findCycle", () => {
  const cycleIn = (edges) => findCycle(Object.keys(edges), (node) => edges[node] ?? "")?.join("");

  it("gives the cycle without the path that led to it", () =>
    assert.equal(cycleIn({ a: "b", b: "c", c: "db" }), "bcb"));
  it("sees a node that needs itself", () => assert.equal(cycleIn({ a: "a" }), "aa"));
  it("takes a diamond for no cycle", () => assert.equal(cycleIn({ a: "bc", b: "d", c: "d" }), undefined));
  it("follows a chain longer than the call stack", () => {
    assert.equal(findCycle([0], (node) => [(node + 1) % 50_000]).length, 50_001);
  });
});
