import assert from "node:assert/strict";
import { describe, it } from "specular";
import { countsByOffset } from "./blocks.ts";
import { SampleStore } from "./sample-store.ts";

const compiled = { code: "0123456789", map: '{"sourcesContent":["source"]}' };
const counted = (...ranges) => ({
  functionName: "",
  isBlockCoverage: ranges.length > 1 || ranges[0][2] > 0,
  ranges: ranges.map(([startOffset, endOffset, count]) => ({ startOffset, endOffset, count })),
});
const countsIn = (store) => countsByOffset(compiled.code, store.executionOf("a.ts").functions).slice(1).join("");

describe("A store", () => {
  it("does not credit a closure to the function around it that resumed in a later sample", () => {
    const store = new SampleStore();
    const functions = [counted([0, 10, 1], [3, 10, 0]), counted([5, 8, 0])];
    store.add({ file: "a.ts", version: "1", compiled, functions });
    store.add({ file: "a.ts", version: "1", functions: [counted([0, 10, 0], [3, 10, 1])] });
    assert.equal(countsIn(store), "111110011");
  });

  it("keeps to the first version of a file that changed", () => {
    const store = new SampleStore();
    for (const version of ["1", "2", "1"])
      store.add({ file: "a.ts", version, compiled, functions: [counted([0, 10, 1])] });
    assert.deepEqual([countsIn(store), [...store.changed]], ["222222222", ["a.ts"]]);
  });
});
