import assert from "node:assert/strict";
import { describe, it } from "specular";
import { failsWith } from "../assert/test-support.ts";
import { spread } from "../equality/spread.ts";
import { be, equal, expect, have } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

const anyCase = (a, b) => a.toLowerCase() === b.toLowerCase();
const same = {};

describe("equal and be", () => {
  it("equal", matcherTest(equal(3), [3, "3 equaled 3"], [2, "2 did not equal 3"]));
  it(
    "equal by an equality",
    matcherTest(equal("a", anyCase), ["A", '"A" equaled "a"'], ["b", '"b" did not equal "a"']),
  );
  it(
    "equal within a spread",
    matcherTest(
      equal(spread(3, 1)),
      [4, "4 equaled 3 plus or minus 1"],
      [5, "5 did not equal 3 plus or minus 1"],
      ["3", '"3" was not a number'],
    ),
  );
  it("be", matcherTest(be([20]), [[20], "[20] was equal to [20]"], [[30], "[30] was not equal to [20]"]));
  it(
    "be within a spread",
    matcherTest(
      be(spread(3n, 1n)),
      [2n, "2n was 3n plus or minus 1n"],
      [1n, "1n was not 3n plus or minus 1n"],
      [3, "3 was not a bigint"],
    ),
  );
  it("be with a matcher", matcherTest(be(be.defined), [0, "0 was defined"], [undefined, "undefined was not defined"]));
  it("defined", matcherTest(be.defined, ["", '"" was defined'], [null, "null was not defined"]));
  it(
    "a",
    matcherTest(
      be.a(Error),
      [new TypeError("x"), 'TypeError("x") was an instance of Error'],
      [1, "1 was not an instance of Error, but an instance of Number"],
    ),
  );
  it(
    "a wrapper",
    matcherTest(be.a(String), ["s", '"s" was an instance of String'], [null, "null was not an instance of String"]),
  );
  it(
    "an",
    matcherTest(
      be.an(Object),
      [[], "[] was an instance of Object"],
      [1, "1 was not an instance of Object, but an instance of Number"],
    ),
  );
  it(
    "theSameInstanceAs",
    matcherTest(
      be.theSameInstanceAs(same),
      [same, "{} was the same instance as {}"],
      [{}, "{} was not the same instance as {}"],
    ),
  );
  it(
    "an empty array",
    matcherTest(
      be.empty,
      [[], "[] was empty"],
      [[undefined], "[undefined] was not empty"],
      [0, "0 was not a string or a collection"],
    ),
  );
  it(
    "an empty string",
    matcherTest(
      be.empty,
      ["", '"" was empty'],
      [" ", '" " was not empty'],
      [null, "null was not a string or a collection"],
    ),
  );
  it(
    "an empty object",
    matcherTest(
      be.empty,
      [{}, "{} was empty"],
      [{ a: 1 }, "{ a: 1 } was not empty"],
      [/x/, "/x/ was not a string or a collection"],
    ),
  );
  it(
    "isEmpty",
    matcherTest(
      be.empty,
      [{ isEmpty: true }, "{ isEmpty: true } was empty"],
      [new Set([1]), "Set { 1 } was not empty"],
    ),
  );

  it("says when only identity differs", () => {
    failsWith(
      () => expect([]).should(be.theSameInstanceAs([])),
      "[] was not the same instance as []",
      "",
      "The two values print alike but are different objects.",
    );
  });
});

describe("ScalaTest's further forms of be and have", () => {
  class Bag {
    size() {
      return 2;
    }
    isDefinedAt(key) {
      return key === "tea";
    }
  }

  it.each([
    [be.definedAt([1]), new Map([[[1], undefined]]), new Map([[1, 1]]), "was not defined at [1]"],
    [be.definedAt(1), [5, undefined], [5], "[5] was not defined at 1"],
    [be.definedAt("tea"), new Bag(), { coffee: 1 }, 'was not defined at "tea"'],
    [be.inRange(1, 5), 5, Number.NaN, "NaN was not in the range from 1 to 5"],
    [be.a(be.inRange("a", "c")), "a", "d", '"d" was not in the range from "a" to "c"'],
    [be.sorted.using((a, b) => b.n - a.n), [{ n: 2 }, { n: 2 }, { n: 1 }], [{ n: 1 }, { n: 2 }], "was not sorted"],
    [have.length(2), new Bag(), { length: () => 3 }, "had length 3 instead of expected length 2"],
  ])("match and explain", (matcher, good, bad, words) => {
    expect(good).should(matcher);
    assert.throws(
      () => expect(bad).should(matcher),
      ({ message }) => message.endsWith(words),
    );
  });
});
