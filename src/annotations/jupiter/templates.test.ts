import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import { BeforeEach, ExtendWith, fail, RepeatedTest, type RepetitionInfo, Test, TestTemplate } from "./mod.ts";

describe("@RepeatedTest", () => {
  it("tells its hooks the repetition, and names it by a pattern", async () => {
    const trace = [];
    class Sample {
      @BeforeEach note(info: RepetitionInfo) {
        trace.push(`${info.getCurrentRepetition()}/${info.getTotalRepetitions()}`);
      }
      @RepeatedTest(2) twice() {}
      @RepeatedTest(1, { name: RepeatedTest.LONG_DISPLAY_NAME }) once() {}
      @Test plain() {}
    }
    const { results, messages } = await runClasses([Sample]);
    assert.deepEqual(trace, ["1/2", "2/2", "1/1"]);
    assert.deepEqual(
      results.slice(1, 3).map(({ name, title }) => [name, title]),
      [
        ["twice[2]", "twice repetition 2 of 2"],
        ["once[1](once() :: repetition 1 of 1)", "once() :: repetition 1 of 1"],
      ],
    );
    assert.match(messages[0], /Only a @RepeatedTest and its hooks get one/);
  });

  it("stops at the failure threshold, and fails without repetitions", async () => {
    class Sample {
      @RepeatedTest({ value: 3, failureThreshold: 2 }) flaky() {
        fail();
      }
      @RepeatedTest(0) never() {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["flaky[1]: failed", "flaky[2]: failed", "flaky[3]: ignored", "never: failed"]);
  });
});

describe("@TestTemplate", () => {
  it("runs once for each context, with that context's extensions", async () => {
    const trace = [];
    class Fruits {
      supportsTestTemplate() {
        return true;
      }
      provideTestTemplateInvocationContexts() {
        return ["fig", "lime"].map((fruit) => ({
          getDisplayName: () => fruit,
          getAdditionalExtensions: () => [{ supportsParameter: () => true, resolveParameter: () => fruit }],
        }));
      }
    }
    class Sample {
      @TestTemplate @ExtendWith(Fruits) eats(fruit: string) {
        trace.push(fruit);
      }
      @TestTemplate starves() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["eats[1](fig): succeeded", "eats[2](lime): succeeded", "starves: failed"]);
    assert.deepEqual(trace, ["fig", "lime"]);
    assert.match(messages[0], /needs a TestTemplateInvocationContextProvider/);
  });
});
