import { throws } from "node:assert/strict";
import { describe, it } from "specular";
import { failsWith } from "../assert/test-support.ts";
import { be, expect } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

class Version {
  constructor(readonly number) {}
  compareTo(other) {
    return this.number - other.number;
  }
}

describe("order", () => {
  const text = ["3", '"3" was not a number, so it cannot be compared with 2'];
  it(
    "greaterThan",
    matcherTest(be.greaterThan(2), [3n, "3n was greater than 2"], [2, "2 was not greater than 2"], text),
  );
  it("lessThan", matcherTest(be.lessThan(2), [1, "1 was less than 2"], [2, "2 was not less than 2"], text));
  it(
    "greaterThanOrEqualTo",
    matcherTest(
      be.greaterThanOrEqualTo(2),
      [2, "2 was greater than or equal to 2"],
      [Number.NaN, "NaN was not greater than or equal to 2"],
      text,
    ),
  );
  it(
    "lessThanOrEqualTo",
    matcherTest(
      be.lessThanOrEqualTo(2),
      [2, "2 was less than or equal to 2"],
      [3, "3 was not less than or equal to 2"],
      text,
    ),
  );
  it("strings", matcherTest(be.lessThan("b"), ["a", '"a" was less than "b"'], ["c", '"c" was not less than "b"']));
  it(
    "sorted",
    matcherTest(
      be.sorted,
      [[2, 2, 10], "[2, 2, 10] was sorted"],
      [[2, 1], "[2, 1] was not sorted"],
      [[1, "a"], '"a" was not a number, so it cannot be compared with 1'],
    ),
  );

  it("orders dates, and objects with compareTo", () => {
    expect(new Date(2)).should(be.greaterThan(new Date(1)));
    expect(new Date(1)).shouldNot(be.greaterThan(new Date(1)).or(be.lessThan(new Date(1))));
    expect([new Version(2), new Version(10)]).should(be.sorted);
    expect(new Version(10)).shouldNot(be.lessThan(new Version(2)));
  });

  it("points into a long list that is not sorted", () => {
    failsWith(
      () => expect([1, 2, 3, 5, 4, 6]).should(be.sorted),
      "[1, 2, 3, 5, 4, 6] was not sorted",
      "",
      "At index 4, 4 came after 5.",
    );
  });

  it("rejects a bound that has no order", () => {
    throws(() => be.lessThan(undefined), { name: "UsageError" });
  });
});
