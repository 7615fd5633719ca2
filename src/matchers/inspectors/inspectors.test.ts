import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { cancel } from "../../assert/outcomes.ts";
import { failsWith, failureOf } from "../../assert/test-support.ts";
import { TestPendingError } from "../../model/errors.ts";
import {
  all,
  atLeast,
  atMost,
  be,
  between,
  every,
  exactly,
  expect,
  forAll,
  forAny,
  forAtLeast,
  forAtMost,
  forBetween,
  forEvery,
  forExactly,
  forNone,
  forSingle,
  inspect,
  no,
  startWith,
} from "../mod.ts";
import * as elements from "./elements.ts";
import * as maps from "./maps.ts";

const HERE = "(inspectors.test.ts:N)";
const xs = [1, 2, 3];
const below = (limit) => (n) => expect(n).should(be.lessThan(limit));

describe("inspectors", () => {
  // For each, the numbers of passing elements, out of three, that it accepts.
  const accepted = [
    ["forAll forEvery forAllKeys forAllValues", [], [3]],
    ["forNone forNoneKey forNoneValue", [], [0]],
    ["forOne forOneKey forOneValue", [], [1]],
    ["forSome forSomeKeys forSomeValues forAny forAnyKey forAnyValue", [], [1, 2, 3]],
    ["forAtLeastOne forAtLeastOneKey forAtLeastOneValue", [], [1, 2, 3]],
    ["forAtMostOne forAtMostOneKey forAtMostOneValue", [], [0, 1]],
    ["forAtLeast forKeysAtLeast forValuesAtLeast", [2], [2, 3]],
    ["forAtMost forKeysAtMost forValuesAtMost", [2], [0, 1, 2]],
    ["forExactly forKeysExactly forValuesExactly", [2], [2]],
    ["forBetween", [1, 2], [1, 2]],
  ];
  for (const [names, counts, wanted] of accepted)
    for (const name of names.split(" "))
      it(`${name} counts, with either kind of block and in a chain`, async () => {
        const inspector = { ...elements, ...maps }[name];
        const entries = xs.map((n) => (name.includes("Key") ? [n, 9] : [n + 9, n]));
        const collection = name in maps ? new Map(entries) : xs;
        for (const passing of [0, 1, 2, 3]) {
          const runs = [
            () => inspector(...counts, collection, (n) => n <= passing),
            () => inspector(...counts, collection, async (n) => below(passing + 1)(n)),
            () => inspect(collection)[name](...counts, below(passing + 1)),
          ];
          for (const run of runs)
            if (wanted.includes(passing)) await run();
            else await rejects(async () => run(), { name: "TestFailedError" });
        }
      });

  it("words too few", () => {
    const third = `  at index 2, 3 was not less than 3 ${HERE}`;
    failsWith(
      () => forAtLeast(3, xs, below(3)),
      "forAtLeast(3) failed, because only 2 elements satisfied the assertion block:",
      third,
      "in [1, 2, 3]",
    );
    failsWith(
      () => forExactly(3, xs, below(3)),
      "forExactly(3) failed, because only 2 elements satisfied the assertion block at index 0 and 1:",
      third,
      "in [1, 2, 3]",
    );
    failsWith(
      () => forBetween(1, 2, "a", () => false),
      "forBetween(1, 2) failed, because no element satisfied the assertion block:",
      '  at index 0, the block returned false for "a"',
      'in "a"',
    );
    failsWith(() => forAny([], below(1)), "forAny failed, because no element satisfied the assertion block in []");
  });

  it("words too many", () => {
    failsWith(
      () => forAtMost(2, xs, below(4)),
      "forAtMost(2) failed, because 3 elements satisfied the assertion block at index 0, 1 and 2 in [1, 2, 3]",
    );
    failsWith(
      () => forNone(new Map([["a", 1]]), () => true),
      'forNone failed, because 1 element satisfied the assertion block at key "a" in Map { "a" => 1 }',
    );
  });

  it("indents an element's details under its line", () => {
    const { message } = failureOf(() => forAll([{ a: 1 }], (x) => expect(x).shouldEqual({ a: 2 })));
    ok(/\.ts:\d+\)\n {4}First difference at a: 1 instead of 2\n/.test(message), message);
  });

  it("lists at most 100 failures", () => {
    const lines = failureOf(() => forEvery(new Array(150).fill(0), () => false)).message.split("\n");
    deepStrictEqual([lines.length, lines.at(-2)], [103, "  and 50 more"]);
  });

  it("stops and closes an endless iterator once the result is certain", async () => {
    let closed = 0;
    function* naturals() {
      try {
        for (let n = 1; ; n++) yield n;
      } finally {
        closed++;
      }
    }
    forAtLeast(2, naturals(), (n) => n > 5);
    failsWith(
      () => forAll(naturals(), (n) => n < 2),
      "forAll failed, because:",
      "  at index 1, the block returned false for 2",
      "in [1, 2]",
    );
    await rejects(
      forAll(naturals(), async () => cancel()),
      { name: "TestCanceledError" },
    );
    strictEqual(closed, 3);
  });

  it("lets a cancellation and pending through", () => {
    const pending = () => {
      throw new TestPendingError();
    };
    throws(() => forEvery(xs, () => cancel()), { name: "TestCanceledError" });
    throws(() => forNone(xs, pending), { name: "TestPendingError" });
  });

  it("does not count a mistake in the block as an element that failed", () => {
    throws(() => forNone(xs, (n) => n.typo()), TypeError);
    failsWith(() => no(xs).should(startWith("a")), "1 was not a string");
    ok(failureOf(() => forAll(xs, (n) => n.typo())).cause instanceof TypeError);
  });

  it("rejects what could check nothing", () => {
    const generator = function* () {
      yield false;
    };
    for (const misuse of [
      () => forAtLeast(0, xs, below(9)),
      () => forBetween(2, 1, xs, below(9)),
      () => forAll([], true),
      () => forAll(xs, generator),
      () => forAll(xs, () => be(1)),
    ])
      throws(misuse, { name: "UsageError" });
    failsWith(() => forNone({}, below(9)), "{} was not iterable");
  });

  it("returns the single element", async () => {
    strictEqual(forSingle([1].values(), below(2)), 1);
    strictEqual(await forSingle([1], async () => true), 1);
    failsWith(() => forSingle(xs, below(9)), "Expected [1, 2, 3] to contain exactly 1 element, but it has size 3");
    ok(failureOf(() => forSingle([1], below(1))).message.startsWith("forSingle failed"));
  });

  it("goes on with a chain after an async block, over the whole of an iterator", async () => {
    const seen = [];
    await inspect(xs.values())
      .forAll(async (n) => seen.push(n))
      .forAll((n) => seen.push(-n));
    deepStrictEqual(seen, [1, 2, 3, -1, -2, -3]);
    await rejects(
      inspect(xs)
        .forAll(async () => false)
        .forAll(() => true),
      /forAll failed/,
    );
  });
});

describe("inspector shorthands", () => {
  const small = be.lessThan(2);

  it("pass", () => {
    all(xs).shouldNot(be(0));
    every(xs).must(be.defined);
    no(xs).shouldBe(4);
    atLeast(1, xs).shouldEqual(3);
    atMost(1, xs).should(small);
    exactly(2, xs).mustNot(small);
    between(1, 2, xs).should(small);
  });

  it("fail under their own names", () => {
    const [second, third] = ["  at index 1, 2 was not less than 2", "  at index 2, 3 was not less than 2"];
    const rest = [`${second},`, third, "in [1, 2, 3]"];
    const one = "1 element satisfied the assertion block";
    failsWith(() => all(xs).should(small), "'all' inspection failed, because:", second, "in [1, 2, 3]");
    failsWith(() => every(xs).should(small), "'every' inspection failed, because:", ...rest);
    failsWith(() => no(xs).should(small), `'no' inspection failed, because ${one} at index 0 in [1, 2, 3]`);
    failsWith(
      () => atMost(0, xs).should(small),
      `'atMost(0)' inspection failed, because ${one} at index 0 in [1, 2, 3]`,
    );
    failsWith(() => atLeast(2, xs).should(small), `'atLeast(2)' inspection failed, because only ${one}:`, ...rest);
    failsWith(
      () => exactly(2, xs).should(small),
      `'exactly(2)' inspection failed, because only ${one} at index 0:`,
      ...rest,
    );
    failsWith(
      () => between(2, 3, xs).should(small),
      `'between(2, 3)' inspection failed, because only ${one} at index 0:`,
      ...rest,
    );
  });
});
