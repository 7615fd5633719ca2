import assert from "node:assert/strict";
import { describe, it } from "specular";
import { DurationEstimate } from "./duration-estimate.ts";

function estimateOf(...durations) {
  const estimate = new DurationEstimate();
  for (const duration of durations) estimate.add(duration);
  return estimate;
}

describe("A duration estimate", () => {
  const warm = estimateOf(150, ...Array(30).fill(3));

  it("does not judge by warming up", () => assert.equal(estimateOf(150).isWorthAddingWorker(1000, 0), false));
  it("keeps a short run on one worker", () => assert.equal(warm.isWorthAddingWorker(170, 2), false));
  it("needs more of quick files than of slow ones", () =>
    assert.deepEqual(
      [warm.isWorthAddingWorker(300, 2), estimateOf(100, 100, 100).isWorthAddingWorker(9, 2)],
      [false, true],
    ));
  it("adds one for many quick files", () => assert.equal(warm.isWorthAddingWorker(2000, 2), true));
  it("adds one while a slow file still runs", () => assert.equal(estimateOf().isWorthAddingWorker(3, 300), true));

  it("hands out slow files singly, and quick ones in batches that shrink", () => {
    assert.deepEqual(
      [estimateOf(500).batchSize(100), warm.batchSize(100), warm.batchSize(6), warm.batchSize(1)],
      [1, 26, 3, 1],
    );
  });
});
