import { deepStrictEqual, rejects, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { failsWith, failureOf } from "../assert/test-support.ts";
import { assertThat, be, equal, expect, have } from "./mod.ts";

describe("expect", () => {
  it("has must for every should", () => {
    expect(1).must(be(1));
    expect(1).mustNot(be(2));
    for (const verb of ["shouldBe", "mustBe"]) failsWith(() => expect(30)[verb](20), "30 was not equal to 20");
    for (const verb of ["shouldEqual", "mustEqual"]) failsWith(() => expect(2)[verb](3), "2 did not equal 3");
    failsWith(() => expect(2).mustNot(equal(2)), "2 equaled 2");
  });

  it("puts both values on the failure, and words them as they were then", () => {
    const actual = [1];
    const error = failureOf(() => expect(actual).shouldEqual([2]));
    actual.push(9);
    deepStrictEqual([error.message, error.actual, error.expected], ["[1] did not equal [2]", actual, [2]]);
  });

  it("refuses a verb with no argument, or with a matcher that it would ignore", () => {
    throws(() => expect(undefined).shouldBe(), { name: "UsageError" });
    throws(() => expect(1).should(be(1), be(2)), /takes one matcher/);
    expect(undefined).shouldBe(undefined);
  });

  it("is assertThat, too", () => {
    assertThat(1, equal(1));
    failsWith(() => assertThat("the count", 1, equal(2)), "the count: 1 did not equal 2");
  });

  it("asserts on what a promise resolves to", async () => {
    await expect(Promise.resolve(1)).resolved.shouldEqual(1);
    await rejects(expect(Promise.resolve(1)).resolved.shouldNot(equal(1)), { message: "1 equaled 1" });
    await rejects(expect(Promise.reject(new Error("no"))).resolved.shouldNot(equal(1)), {
      message: "Expected the promise to resolve, but it was rejected: Error was thrown: no",
    });
  });

  it("asserts on what a promise rejects with", async () => {
    await expect(Promise.reject(new Error("no"))).rejected.should(have.message("no"));
    await rejects(expect(Promise.resolve(1)).rejected.shouldNot(equal(2)), {
      message: "Expected the promise to be rejected, but it resolved to 1",
    });
    await rejects(expect(1).resolved.shouldEqual(1), { message: "1 was not a promise" });
  });
});
