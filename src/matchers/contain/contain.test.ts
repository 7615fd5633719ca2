import { deepStrictEqual, ok, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { failsWith, failureOf } from "../../assert/test-support.ts";
import { afterBeing } from "../../equality/decider.ts";
import { spread } from "../../equality/spread.ts";
import { be, contain, expect, not, startWith } from "../mod.ts";
import { matcherTest } from "../test-support.ts";

describe("contain", () => {
  it("looks up normalized values by hash, and names the missing ones as they were given", () => {
    let calls = 0;
    const folded = afterBeing((text) => ++calls && text.toLowerCase());
    const names = Array.from({ length: 300 }, (_, n) => `a${n}`);
    const wanted = [...names.map((name) => name.toUpperCase()), "B"];
    const { message } = failureOf(() => expect(names).should(contain.allElementsOf(wanted).using(folded)));
    ok(message.endsWith('Missing: ["B"]') && calls < 2000, `${calls} calls: ${message}`);
  });

  const number = [1, "1 was not iterable"];
  const form = (name, tested, words, good, bad) => {
    const print = (values) => `[${values.join(", ")}]`;
    const [holds, fails] = name.startsWith("no") ? ["did not contain", "contained"] : ["contained", "did not contain"];
    it(
      name,
      matcherTest(tested, [good, `${print(good)} ${holds} ${words}`], [bad, `${print(bad)} ${fails} ${words}`], number),
    );
    it(`${name} using an equality`, () => {
      const tenfold = tested.using((element, wanted) => element === wanted * 10);
      expect(good.map((n) => n * 10)).should(tenfold);
      expect(bad.map((n) => n * 10)).shouldNot(tenfold);
    });
  };
  form("an element", contain(1), "element 1", [2, 1], [2]);
  form("oneOf", contain.oneOf(1, 2), "one (and only one) of (1, 2)", [1, 1, 3], [1, 2]);
  form("atLeastOneOf", contain.atLeastOneOf(1, 2), "at least one of (1, 2)", [1, 2], [3]);
  form("atMostOneOf", contain.atMostOneOf(1, 2), "at most one of (1, 2)", [3], [1, 2]);
  form("noneOf", contain.noneOf(1, 2), "at least one of (1, 2)", [3], [2]);
  form("allOf", contain.allOf(1, 2), "all of (1, 2)", [3, 2, 1], [1, 3]);
  form("only, with one too many", contain.only(1, 2), "only (1, 2)", [2, 1, 2], [1, 2, 3]);
  form("only, with one too few", contain.only(1, 2), "only (1, 2)", [1, 2], [1]);
  form("inOrder", contain.inOrder(1, 2), "all of (1, 2) in order", [1, 3, 2], [2, 1]);
  form("inOrderOnly", contain.inOrderOnly(1, 2), "only (1, 2) in order", [1, 1, 2], [1, 2, 1]);
  form("inOrderOnly, cut short", contain.inOrderOnly(1, 2), "only (1, 2) in order", [1, 2], [1]);
  form("oneElementOf", contain.oneElementOf([1, 1, 2]), "one (and only one) element of [1, 1, 2]", [1], [3]);
  form("atLeastOneElementOf", contain.atLeastOneElementOf(new Set([1])), "at least one element of Set { 1 }", [1], []);
  form("atMostOneElementOf", contain.atMostOneElementOf([1, 1, 2]), "at most one element of [1, 1, 2]", [1], [1, 2]);
  form("noElementsOf", contain.noElementsOf([1]), "at least one element of [1]", [2], [1]);
  form("allElementsOf", contain.allElementsOf([1, 1, 2]), "all elements of [1, 1, 2]", [2, 1], [1]);
  form(
    "inOrderElementsOf",
    contain.inOrderElementsOf([1, 2, 1]),
    "all elements of [1, 2, 1] in order",
    [1, 3, 2],
    [2, 1],
  );
  form(
    "theSameElementsAs",
    contain.theSameElementsAs([1, 1, 2]),
    "the same elements as [1, 1, 2]",
    [1, 2, 1],
    [1, 2, 2],
  );
  const iterated = "the same elements in the same (iterated) order as Set { 1, 2 }";
  form("theSameElementsInOrderAs", contain.theSameElementsInOrderAs(new Set([1, 2])), iterated, [1, 2], [2, 1]);
  form("theSameElementsInOrderAs, cut short", contain.theSameElementsInOrderAs(new Set([1, 2])), iterated, [1, 2], [1]);

  const array = [[], "[] was not a Map or a plain object"];
  it(
    "key",
    matcherTest(
      contain.key([1]),
      [new Map([[[1], 2]]), "Map { [1] => 2 } contained key [1]"],
      [{}, "{} did not contain key [1]"],
      array,
    ),
  );
  it(
    "value",
    matcherTest(
      contain.value(2),
      [{ a: 2 }, "{ a: 2 } contained value 2"],
      [new Map([[2, 1]]), "Map { 2 => 1 } did not contain value 2"],
      array,
    ),
  );
  it(
    "a matcher",
    matcherTest(
      contain(startWith("a")),
      [[1, "ab"], '[1, "ab"] contained an element that matched: "ab" started with substring "a"'],
      [["b"], '["b"] did not contain an element that matched'],
      [[1], "1 was not a string"],
    ),
  );
  it(
    "a substring",
    matcherTest(
      contain("bc"),
      ["abc", '"abc" contained substring "bc"'],
      ["cb", '"cb" did not contain substring "bc"'],
    ),
  );
});

describe("contain's details", () => {
  it("lists what is missing and unexpected, and compares a single changed element", () => {
    const { message } = failureOf(() =>
      expect([{ id: 1 }, { id: 2 }]).should(contain.theSameElementsAs([{ id: 3 }, { id: 1 }])),
    );
    deepStrictEqual(message.split("\n").slice(2, 5), [
      "Missing: [{ id: 3 }]",
      "Unexpected: [{ id: 2 }]",
      "First difference at id: 2 instead of 3",
    ]);
  });

  it("explains an element that prints alike", () => {
    const { message } = failureOf(() => expect([Symbol("a")]).should(contain(Symbol("a"))));
    ok(message.includes("The one at index 0 prints alike.\nThey print alike but are different symbols."), message);
  });
});

describe("contain on unusual input", () => {
  it("reads an iterator once for all matchers", () => {
    failsWith(
      () => expect([1, 2].values()).should(contain(1).and(not(contain(2)))),
      "[1, 2] contained element 1, but [1, 2] contained element 2",
    );
  });

  it("finds the same values in long lists as in short ones", () => {
    class Name {
      constructor(readonly text) {}
      equals(other) {
        return other.text.toLowerCase() === this.text.toLowerCase();
      }
    }
    const letters = [..."abcdefghijkl"];
    const names = letters.map((letter) => new Name(letter));
    expect(names).should(contain.allElementsOf(letters.map((letter) => new Name(letter.toUpperCase()))));
    expect(names).shouldNot(contain.allElementsOf([...names, new Name("z")]));
    expect(letters.map((_, n) => n)).should(contain.allElementsOf(letters.map((_, n) => spread(n + 0.1, 0.2))));
  });

  it("rejects arguments that cannot be meant", () => {
    for (const misuse of [
      () => contain.only(),
      () => contain.oneOf([1], [1]),
      () => contain.noneOf(be.defined),
      () => contain.noElementsOf(1),
      () => expect([1]).should(contain(be.defined).using(Object.is)),
    ])
      throws(misuse, { name: "UsageError" });
  });
});
