import assert from "node:assert/strict";
import { describe, it } from "specular";
import { times } from "./times.ts";

describe("times", () => {
  it("runs a block that many times", () => {
    const seen = [];
    times(0, assert.fail);
    assert.equal(
      times(3, (index) => seen.push(index)),
      undefined,
    );
    assert.deepEqual(seen, [0, 1, 2]);
  });

  it("waits for each round of an async block", async () => {
    const log = [];
    await times(2, async (index) => {
      log.push(`start ${index}`);
      log.push(await Promise.resolve(`end ${index}`));
    });
    assert.deepEqual(log, ["start 0", "end 0", "start 1", "end 1"]);
  });

  it("refuses a bad count, and points out the mock's times", () => {
    for (const count of [-1, 1.5, Number.NaN, "2"]) assert.throws(() => times(count, assert.fail), RangeError);
    assert.throws(() => times(2), /import times from "specular\/mock"/);
  });
});
