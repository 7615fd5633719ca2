import assert from "node:assert/strict";
import process from "node:process";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  assumeTrue,
  BeforeAll,
  DisabledIf,
  DisabledIfEnvironmentVariable,
  DisabledOnOs,
  EnabledIf,
  EnabledIfEnvironmentVariable,
  EnabledIfSystemProperty,
  EnabledOnOs,
  ExtendWith,
  fail,
  OS,
  Test,
} from "../mod.ts";

async function outcomesOf(type, options = {}) {
  const { results } = await runClasses([type], options);
  return results.map(({ outcome, reason, failures }) => failures[0]?.message ?? reason ?? outcome);
}

describe("Jupiter's conditions", () => {
  it("asks a method of the instance, or a function", async () => {
    class Sample {
      ready = false;
      isReady() {
        return this.ready;
      }
      @Test @EnabledIf("isReady") named() {}
      @Test @DisabledIf("isReady") negated() {}
      @Test
      @DisabledIf(async (context) => context.getDisplayName() === "given()", { disabledReason: "offline" })
      given() {}
    }
    assert.deepEqual(await outcomesOf(Sample), ["isReady() returned false", "succeeded", "offline"]);
  });

  it("disables a class before its hooks, but not its subclass", async () => {
    @EnabledIf("never")
    class Base {
      static never() {
        return false;
      }
      @BeforeAll static open() {
        fail("opened");
      }
      @Test test() {}
    }
    assert.deepEqual(await outcomesOf(Base), ["never() returned false"]);
    assert.equal((await outcomesOf(class extends Base {}))[0], "opened");
  });

  it("fails when a condition cannot decide", async () => {
    class Sample {
      isReady() {
        return "yes";
      }
      @Test @EnabledIf("isRedy") misspelled() {}
      @Test @EnabledIf("isReady") truthy() {}
      @Test @EnabledIf(() => assumeTrue(false)) assumes() {}
      @Test @EnabledOnOs([]) nowhere() {}
    }
    const [misspelled, truthy, assumes, nowhere] = (await runClasses([Sample])).messages;
    assert.match(misspelled, /no method named "isRedy". Did you mean "isReady"\?/);
    assert.match(truthy, /must return true or false, but returned "yes"/);
    assert.match(assumes, /could not be evaluated/);
    assert.match(nowhere, /need a system/);
  });

  it("shows a condition's error to watchers, but not as an execution exception", async () => {
    const seen = [];
    @ExtendWith({
      preDestroyTestInstance: (context) => seen.push(context.getExecutionException()),
      testFailed: (_context, cause) => seen.push(cause.message),
    })
    class Sample {
      @Test @EnabledIf(() => fail("undecided")) test() {
        seen.push("ran");
      }
    }
    assert.deepEqual(await outcomesOf(Sample), ["undecided"]);
    assert.deepEqual(seen, [undefined, "undecided"]);
  });

  it("knows the system and the architecture", async () => {
    class Sample {
      @Test @EnabledOnOs([OS.LINUX, OS.MAC, OS.WINDOWS]) @DisabledOnOs(OS.AIX, OS.SOLARIS) usual() {}
      @Test @EnabledOnOs(OS.AIX) rare() {}
      @Test @DisabledOnOs({ architectures: process.arch }) here() {}
      @Test @DisabledOnOs(OS.AIX, { architectures: process.arch }) both() {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["usual: succeeded", "rare: ignored", "here: ignored", "both: succeeded"]);
  });

  it("matches the whole of a variable or parameter", async () => {
    class Sample {
      @Test @EnabledIfEnvironmentVariable({ named: "PATH", matches: /.+/s }) set() {}
      @Test @EnabledIfEnvironmentVariable({ named: "SPECULAR_UNSET", matches: ".*" }) unset() {}
      @Test @DisabledIfEnvironmentVariable({ named: "SPECULAR_UNSET", matches: ".*" }) negated() {}
      @Test @EnabledIfSystemProperty({ named: "stage", matches: "ci|dev" }) part() {}
      @Test @EnabledIfSystemProperty({ named: "stage", matches: "(?i)CI-\\d" }) whole() {}
    }
    assert.deepEqual(await outcomesOf(Sample, { parameters: { stage: "ci-1" } }), [
      "succeeded",
      "The environment variable SPECULAR_UNSET is not set",
      "succeeded",
      "The parameter stage does not match ci|dev",
      "succeeded",
    ]);
  });
});
