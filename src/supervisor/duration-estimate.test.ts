import assert from "node:assert/strict";
import { describe, it } from "specular";
import { DurationEstimate } from "./duration-estimate.ts";

function paceOf(...durations) {
  const pace = new DurationEstimate();
  for (const duration of durations) pace.add(duration);
  return pace;
}

describe("The pace", () => {
  const warm = paceOf(150, ...Array(30).fill(3));

  it("does not judge by warming up", () => assert.equal(paceOf(150).paysToAdd(1000, 0), false));
  it("keeps a short run on one worker", () => assert.equal(warm.paysToAdd(170, 2), false));
  it("needs more of quick files than of slow ones", () =>
    assert.deepEqual([warm.paysToAdd(300, 2), paceOf(100, 100, 100).paysToAdd(9, 2)], [false, true]));
  it("adds one for many quick files", () => assert.equal(warm.paysToAdd(2000, 2), true));
  it("adds one while a slow file still runs", () => assert.equal(paceOf().paysToAdd(3, 300), true));

  it("hands out slow files singly, and quick ones in batches that shrink", () => {
    assert.deepEqual(
      [paceOf(500).batchSize(100), warm.batchSize(100), warm.batchSize(6), warm.batchSize(1)],
      [1, 26, 3, 1],
    );
  });
});
