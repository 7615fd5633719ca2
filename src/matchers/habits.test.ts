import assert from "node:assert/strict";
import { describe, expect, it } from "specular";

function answerTo(word) {
  const subject = expect(1);
  subject.shouldBe(1);
  try {
    return subject[word];
  } catch (error) {
    return error.message;
  }
}

describe("expect, asked for another library's word", () => {
  it.each([
    ["toBe", /has no "toBe"\. Write expect\(x\)\.shouldBe\(y\)/],
    ["not", /shouldNot/],
    ["rejects", /rejected/],
    ["toHaveBeenCalledWith", /verify/],
    ["toBeOneOf", /should\(…\) with a matcher/],
    ["shouldEqaul", /Did you mean "shouldEqual"/],
  ])("answers %s with specular's", (word, answer) => assert.match(answerTo(word), answer));

  it("can still be awaited, printed and turned into JSON", () => {
    assert.deepEqual(["then", "toJSON", Symbol.iterator].map(answerTo), [undefined, undefined, undefined]);
    assert.equal(answerTo("toString"), Object.prototype.toString);
  });
});
