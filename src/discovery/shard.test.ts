import assert from "node:assert/strict";
import { describe, it } from "specular";
import { forAll, intsBetween, lists } from "specular/prop";
import { groupsOfShard, parseShard } from "./shard.ts";

describe("Shards", () => {
  it("are disjoint, complete and within one file of balance", () => {
    const check = (times, count) => {
      const groups = times.map((_, index) => [String(index)]);
      const shares = Array.from({ length: count }, (_, at) =>
        groupsOfShard(groups, { index: at + 1, count }, (file) => times[file]),
      );
      assert.deepEqual(shares.flat(2).sort(), groups.flat().sort());
      const loads = shares.map((share) => share.reduce((sum, [file]) => sum + 1 + times[file], 0));
      assert.ok(Math.max(...loads) - Math.min(...loads) <= 1 + Math.max(0, ...times));
    };
    forAll(lists(intsBetween(0, 5000)), intsBetween(1, 9), check, { seed: 1, sizeRange: 30 });
  });

  it("take a new file to be as slow as the others", () => {
    const timeOf = (file) => ({ a: 100, b: 300 })[file];
    assert.deepEqual(groupsOfShard([["a"], ["b"], ["new"]], { index: 2, count: 2 }, timeOf), [["a"], ["new"]]);
  });

  it.each(["0/2", "3/2", "1", "1/0", "a/b", "1/2/3", "-1/2"])("must be i/n", (text) => {
    assert.throws(() => parseShard(text), /--shard must be i\/n/);
  });
});
