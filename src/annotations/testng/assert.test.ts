import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import { AfterMethod, Assert, SoftAssert, Test } from "./mod.ts";

describe("TestNG's Assert", () => {
  const isEven = (n) => n % 2 === 0;
  const rows = [
    ["assertEquals", [{ a: 1 }, { a: 1 }], [2, 3, "sum"], /^sum: 2 did not equal 3$/],
    ["assertEquals", [0.3, 0.31, 0.02], [0.3, 0.4, 0.02, "sum"], /^sum: 0.3 did not equal 0.4 plus or minus 0.02$/],
    ["assertEquals", [[1], [1.1], 0.2], [[1], [2], 0.2], /First difference at \[0\]/],
    ["assertEquals", [[1].values(), new Set([1]).values()], [[1].values(), [2].values()], /did not equal/],
    ["assertEquals", ["a", "a", "text"], ["message", 1, {}], /with any message last/],
    ["assertNotEquals", [1, 2, 0.5], [[1], [1], "same"], /^same: .* equaled /],
    ["assertEqualsDeep", [new Set([[1]]), new Set([[1]])], [[[1]], [[2]]], /did not equal/],
    ["assertNotEqualsDeep", [[[1]], [[2]]], [[[1]], [[1]]], /equaled/],
    [
      "assertEqualsNoOrder",
      [
        [1, 2, 1],
        [1, 1, 2],
      ],
      [
        [1, 2, 2],
        [1, 1, 2],
      ],
      /did not contain the same elements/,
    ],
    ["assertEqualsNoOrder", [null, undefined], [null, []], /did not equal/],
    ["assertTrue", [true], [false, "open"], /^open$/],
    ["assertFalse", [false], [0], /^0 was not false$/],
    ["assertNull", [undefined], [0, "id"], /^id: 0 was not null$/],
    ["assertNotNull", [0], [null], /was null/],
    ["assertSame", [isEven, isEven], [{}, {}], /print alike/],
    ["assertNotSame", [{}, {}], [1, 1], /was the same instance/],
    ["assertListContains", [[1, 2], isEven], [[1], isEven, "even"], /^even: .* did not contain an element/],
    ["assertListNotContains", [[1], isEven], [[2], isEven], /contained an element/],
    ["assertListContainsObject", [[[1]], [1]], [[1], 2], /did not contain element 2/],
    ["assertListNotContainsObject", [[1], 2], [[1], 1], /contained element 1/],
    ["assertThrows", [() => JSON.parse("{")], [TypeError, () => {}], /TypeError to be thrown, but no exception/],
    ["expectThrows", [SyntaxError, () => JSON.parse("{")], ["parse", TypeError, () => JSON.parse("{")], /^parse: /],
  ];
  for (const [index, [name, good, bad, message]] of rows.entries()) {
    it(`${name} passes and fails (${index})`, () => {
      Assert[name](...good);
      assert.throws(() => Assert[name](...bad), { message });
    });
  }
});

describe("SoftAssert", () => {
  it("lists its failures with their lines, once", () => {
    const softly = new SoftAssert();
    softly.assertEquals(1, 2, "count");
    softly.assertTrue(true);
    softly.fail("gave up");
    const message = /^Cart:\n {2}count: 1 did not equal 2 at assert.test.ts:\d+\n {2}gave up at assert.test.ts:\d+$/;
    assert.throws(() => softly.assertAll("Cart:"), { message });
    softly.assertAll();
  });

  it("fails a test that never reports it, unless a hook does", async () => {
    class Forgetful {
      @Test only() {
        new SoftAssert().assertNull(1);
      }
    }
    class Tidy {
      softly = new SoftAssert();
      @AfterMethod report() {
        this.softly.assertAll();
      }
      @Test only() {
        this.softly.assertNull(1);
      }
    }
    assert.match((await runClasses([Forgetful])).messages.join(), /1 was not null.*never reported/s);
    assert.deepEqual((await runClasses([Tidy])).outcomes, ["@AfterMethod report (only): failed", "only: succeeded"]);
  });
});
