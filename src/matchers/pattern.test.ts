import { describe, it } from "specular";
import { failsWith } from "../assert/test-support.ts";
import { spread } from "../equality/spread.ts";
import { be, expect, matchPattern, startWith } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

describe("matchPattern", () => {
  it(
    "ignores other properties",
    matcherTest(
      matchPattern({ a: [be.defined] }),
      [{ a: [1], b: 2 }, "{ a: [1], b: 2 } matched the given pattern"],
      [{ a: [1, 2] }, "{ a: [1, 2] } did not match the given pattern"],
      [null, "null was not an object"],
    ),
  );

  it("gives the path to the mismatch", () => {
    const tested = matchPattern({ users: [{ name: startWith("A") }] });
    failsWith(
      () => expect({ users: [{}] }).should(tested),
      "{ users: [{}] } did not match the given pattern",
      "",
      "At users[0].name, undefined was not a string",
    );
  });

  it("compares instances whole, and reads getters", () => {
    expect({ at: new Date(1) }).shouldNot(matchPattern({ at: new Date(2) }));
    expect(new Set([1])).should(matchPattern({ size: spread(1.5, 1) }));
  });

  it("ends on a cyclic pattern", () => {
    const ring = (name) => {
      const node = { next: undefined, name };
      node.next = node;
      return node;
    };
    expect(ring("a")).should(matchPattern(ring("a")));
    expect(ring("a")).shouldNot(matchPattern(ring("b")));
  });
});
