import { deepStrictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { be, contain, expect, matcher, matchResult, not, startWith } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

describe("combinations", () => {
  const even = matcher((n) => matchResult(n % 2 === 0, "was not even", "was even"));
  const small = be.lessThan(5);
  it("a custom matcher", matcherTest(even, [2, "2 was even"], [3, "3 was not even"]));
  it(
    "one that names the value",
    matcherTest(
      matcher((n) => matchResult(n > 0, `${n} was low`, () => `${n} was high`)),
      [1, "1 was high"],
      [0, "0 was low"],
    ),
  );
  it(
    "one with whole sentences",
    matcherTest(
      matcher((n) => matchResult(n > 0, "Too low", `'${n}' is high`)),
      [1, "'1' is high"],
      [0, "Too low"],
    ),
  );
  it(
    "and, first failing",
    matcherTest(even.and(small), [2, "2 was even, and 2 was less than 5"], [3, "3 was not even"]),
  );
  it(
    "and, second failing",
    matcherTest(
      even.and(small),
      [4, "4 was even, and 4 was less than 5"],
      [6, "6 was even, but 6 was not less than 5"],
    ),
  );
  it(
    "or, first matching",
    matcherTest(
      small.or(even),
      [1, "1 was less than 5"],
      [7, "7 was not less than 5, and 7 was not even"],
      ["2", '"2" was not a number, so it cannot be compared with 5'],
    ),
  );
  it(
    "or, second matching",
    matcherTest(
      even.or(small),
      [1, "1 was not even, and 1 was less than 5"],
      [7, "7 was not even, and 7 was not less than 5"],
    ),
  );
  it(
    "not inside and",
    matcherTest(
      not(even).and(not(small)),
      [7, "7 was not even, and 7 was not less than 5"],
      [1, "1 was not even, but 1 was less than 5"],
    ),
  );
  it(
    "compose",
    matcherTest(
      even.compose((text) => text.length),
      ["ab", "2 was even"],
      ["a", "1 was not even"],
    ),
  );

  it("words nothing while it passes", () => {
    const unspoken = () => {
      throw new Error("worded");
    };
    const lazy = matcher((n) => matchResult(n > 0, unspoken, unspoken));
    expect(1).should(lazy.and(not(lazy).or(lazy)));
    expect([0, 1]).should(contain(lazy));
  });

  it("tests a value without throwing", () => {
    deepStrictEqual(
      [1, 7, "1"].map((value) => small.test(value)),
      [true, false, false],
    );
  });

  it("rejects what is not a matcher or a result", () => {
    for (const misuse of [
      () => not(1),
      () => even.and(startWith),
      () => expect(1).should(1),
      () => expect(1).shouldNot(matcher(() => false)),
      () => matchResult(1, "", ""),
    ])
      throws(misuse, { name: "UsageError" });
  });
});
