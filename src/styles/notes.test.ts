import { deepStrictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import * as s from "./mod.ts";
import { pass, resultsOf } from "./test-support.ts";

describe("Notes", () => {
  it("go to the running test, in order", async () => {
    const [{ notes }] = await resultsOf(() =>
      s.it("a", async () => {
        s.Given("one");
        s.When("two");
        await null;
        s.Then("three");
        s.And("four");
        s.info("five");
        s.note("six");
      }),
    );
    deepStrictEqual(notes, ["Given one", "When two", "Then three", "And four", "five", "six"]);
  });

  it("in a block's body go to its first test that runs", async () => {
    const results = await resultsOf(() =>
      s.featureSpec("S", ({ feature, scenario, ignore }) => {
        s.info("As a listener");
        feature("F", () => [ignore("a"), scenario("b", pass), scenario("c", pass)]);
      }),
    );
    deepStrictEqual(
      results.map(({ notes }) => notes),
      [[], ["As a listener"], []],
    );
  });
});
