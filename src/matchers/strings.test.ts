import { throws } from "node:assert/strict";
import { describe, it } from "specular";
import { endWith, expect, fullyMatch, include, startWith } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

describe("strings", () => {
  const number = [1, "1 was not a string"];
  const regex = "a substring that matched the regular expression /b+/";
  it(
    "startWith",
    matcherTest(
      startWith("a."),
      ["a.", '"a." started with substring "a."'],
      ["ab", '"ab" did not start with substring "a."'],
      number,
    ),
  );
  it(
    "endWith",
    matcherTest(
      endWith("b"),
      ["ab", '"ab" ended with substring "b"'],
      ["ba", '"ba" did not end with substring "b"'],
      number,
    ),
  );
  it(
    "include",
    matcherTest(
      include("b"),
      ["abc", '"abc" included substring "b"'],
      ["ac", '"ac" did not include substring "b"'],
      [["b"], '["b"] was not a string'],
    ),
  );
  it(
    "startWith a regex",
    matcherTest(
      startWith(/b+/),
      ["ba", `"ba" started with ${regex}`],
      ["ab", `"ab" did not start with ${regex}`],
      number,
    ),
  );
  it(
    "endWith a regex",
    matcherTest(
      endWith(/b+/),
      ["bab", `"bab" ended with ${regex}`],
      ["b\n", `"b\\n" did not end with ${regex}`],
      number,
    ),
  );
  it(
    "include a global regex",
    matcherTest(
      include(/b/g),
      ["ab", '"ab" included substring that matched regex /b/g'],
      ["a", '"a" did not include substring that matched regex /b/g'],
      number,
    ),
  );
  it(
    "fullyMatch",
    matcherTest(
      fullyMatch(/a|ab/m),
      ["ab", '"ab" fully matched the regular expression /a|ab/m'],
      ["a\nab", '"a\\nab" did not fully match the regular expression /a|ab/m'],
      number,
    ),
  );
  it(
    "fullyMatch a source",
    matcherTest(
      fullyMatch("a+"),
      ["aa", '"aa" fully matched the regular expression /a+/'],
      ["a+", '"a+" did not fully match the regular expression /a+/'],
    ),
  );
  it(
    "one group",
    matcherTest(
      include(/(b+)/).withGroups("bb"),
      ["abb", '"abb" included substring that matched regex /(b+)/ and group "bb"'],
      ["ab", '"ab" included substring that matched regex /(b+)/, but "b" did not match group "bb"'],
      number,
    ),
  );
  it(
    "several groups",
    matcherTest(
      fullyMatch(/(.)(.)/).withGroups("a", "b"),
      ["ab", '"ab" fully matched the regular expression /(.)(.)/ and group "a", "b"'],
      ["ac", '"ac" fully matched the regular expression /(.)(.)/, but "c" did not match group "b" at index 1'],
    ),
  );

  it("does not take a group that the expression lacks for one that took no part", () => {
    expect("a").should(fullyMatch(/a(b)?/).withGroups(undefined));
    expect("a").shouldNot(fullyMatch(/a/).withGroups(undefined));
  });

  it("rejects other patterns", () => {
    throws(() => include(1), { name: "UsageError", message: "include(…) needs a string or a RegExp, but got 1." });
  });
});
