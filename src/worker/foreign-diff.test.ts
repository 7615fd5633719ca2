import nodeAssert from "node:assert";
import { assertEquals, assertThrows, describe, it, TestFailedError } from "specular";
import { foreignDiff } from "./foreign-diff.ts";

const diffOf = (action) => foreignDiff(assertThrows(Error, action));

describe("foreignDiff", () => {
  it("compares texts by line", () => {
    assertEquals("Diff (- expected, + actual):\n  a\n- c\n+ b", foreignDiff({ actual: "a\nb", expected: "a\nc" }));
  });

  it("adds the values to a message of the user's", () => {
    assertEquals(
      "Diff (- expected, + actual):\n- 2\n+ 1",
      diffOf(() => nodeAssert.equal(1, 2, "wrong total")),
    );
  });

  it("adds nothing where the message has a diff, or the values are not to be compared", () => {
    const diffs = [
      diffOf(() => nodeAssert.deepStrictEqual([1], [2])),
      diffOf(() => nodeAssert.ok(false)),
      foreignDiff(new TestFailedError("differs", { actual: 1, expected: 2 })),
      foreignDiff({ actual: 1, expected: 2, showDiff: false }),
      foreignDiff({ actual: [1], expected: 1 }),
      foreignDiff(undefined),
    ];
    assertEquals("", diffs.join(""));
  });
});
