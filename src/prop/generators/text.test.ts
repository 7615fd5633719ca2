import assert from "node:assert/strict";
import { describe, it } from "specular";
import { chars, check, strings, stringsOf } from "specular/prop";

const SEEDS = [1, 2, 3, 4, 5];
const reversesWhole = (text) => text.split("").reverse().join("").isWellFormed();

describe("strings", () => {
  it("find code that cuts an emoji in two, and shrink to that character", () => {
    for (const seed of SEEDS)
      assert.throws(
        () => check(strings, reversesWhole, { seed }),
        ({ args }) => /^[\u{10000}-\u{10ffff}]$/u.test(args[0]),
      );
    check(stringsOf(chars), reversesWhole, { seed: 1 });
  });

  it("keep the length that was asked for, and never hold half a pair", () => {
    for (const length of [1, 2, 7])
      check(strings.havingLength(length), (text) => text.length === length && text.isWellFormed(), {
        seed: 1,
        minSuccessful: 500,
      });
  });
});
