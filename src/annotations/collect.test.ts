import assert from "node:assert/strict";
import { describe, it } from "specular";
import * as junit from "./junit/mod.ts";
import { Before, BeforeClass, DataProvider, Groups, Only, RefSpec, Suite, Test } from "./mod.ts";
import { defineAnnotation } from "./reader/define.ts";
import { inDialect } from "./reader/dialect.ts";
import { runClasses } from "./test-support.ts";

describe("which classes run", () => {
  it("runs exported classes and those with @Suite, but no abstract one", async () => {
    abstract class Base {
      @Test inherited() {}
    }
    class Exported extends Base {}
    @Suite({ name: "Named" })
    class Marked {
      @Test own() {}
    }
    const { results } = await runClasses([Base, Exported], { unexported: [Marked] });
    assert.deepEqual(
      results.map(({ suite, name }) => `${suite}.${name}`),
      ["Named.own", "Exported.inherited"],
    );
  });

  it("reports a class whose tests would run nowhere, whatever the filter", async () => {
    class Forgotten {
      @Test lost() {}
    }
    const { messages } = await runClasses([], { unexported: [Forgotten], includeGroups: ["other"] });
    assert.match(messages.join(), /^Forgotten \(collect\.test\.ts:\d+\): .* not exported\. Export it/);
  });

  it("accepts an unexported base of a class that runs, and a holder of providers", async () => {
    class Base {
      @Test inherited() {}
    }
    class Holder {
      @DataProvider rows() {}
    }
    class Sub extends Base {}
    const { outcomes } = await runClasses([Sub], { unexported: [Base, Holder] });
    assert.deepEqual(outcomes, ["inherited: succeeded"]);
  });

  it("does not pass @Suite on to a subclass", async () => {
    @Suite
    abstract class Base {
      @Test inherited() {}
    }
    class Sub extends Base {}
    assert.match((await runClasses([], { unexported: [Base, Sub] })).messages.join(), /^Sub .* not exported/);
  });

  it("runs a class that is exported twice once, and passes over other exports", async () => {
    class Twice {
      @Test once() {}
    }
    const { outcomes } = await runClasses([Twice, Twice, class Plain extends Error {}, Object, Map]);
    assert.deepEqual(outcomes, ["once: succeeded"]);
  });
});

describe("mistakes in a class", () => {
  it("are listed at once in source order, and cost no other class its results", async () => {
    class Broken {
      @Test field = 1;
      @BeforeClass notStatic() {}
      @Test get getter() {
        return 1;
      }
      @Test static isStatic() {}
      @Before takes(_value) {}
      @Only untested() {}
      @Test sound() {}
    }
    class Sound {
      @Test passes() {}
    }
    const { outcomes, messages, results } = await runClasses([Broken, Sound]);
    assert.deepEqual(outcomes, ["initializationError: failed", "passes: succeeded"]);
    const first = results[0].location.line;
    assert.deepEqual(messages[0].split("\n"), [
      "Broken has 6 mistakes:",
      `  1. Broken.field (collect.test.ts:${first}): @Test cannot go on a field. It goes on a method.`,
      `  2. Broken.notStatic (collect.test.ts:${first + 1}): @BeforeClass needs a static method. Add "static".`,
      `  3. Broken.getter (collect.test.ts:${first + 2}): @Test cannot go on a getter. It goes on a method.`,
      `  4. Broken.isStatic (collect.test.ts:${first + 5}): @Test cannot go on a static method. Remove "static".`,
      `  5. Broken.takes (collect.test.ts:${first + 6}): A hook is called without arguments. Remove its parameters.`,
      `  6. Broken.untested (collect.test.ts:${first + 7}): The method has @Only, but is not a test. Add @Test.`,
    ]);
  });

  it("fail only the tests that hold them, when they lie nowhere else", async () => {
    class Sample {
      @Test({ dataProvider: "absent" }) broken(_value) {}
      @Test unsupplied(_value) {}
      @Test optional(_value?: number) {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["broken: failed", "unsupplied: failed", "optional: succeeded"]);
  });

  it("include constructor parameters, two tests of one name, and @Suite without tests", async () => {
    class Needy {
      constructor(readonly value: number) {}
      @Test test() {}
    }
    class Twins {
      @Test same() {}
      @Test({ name: "same" }) other() {}
    }
    @Suite
    class Empty {}
    const messages = (await runClasses([Needy, Twins, Empty])).messages.join("\n");
    assert.match(messages, /Needy .*The constructor has parameters/);
    assert.match(messages, /Twins\.other .*same is also a test named "same"/);
    assert.match(messages, /Empty .*has @Suite but no tests/);
  });
});

describe("dialects", () => {
  const dialect = { name: "other", hasTests: () => true, build: () => [] };
  const Other = inDialect(dialect, defineAnnotation({ name: "Other", on: ["class", "method"] }));

  it("do not mix", async () => {
    class Mixed {
      @junit.Test first() {}
      @Other second() {}
    }
    @Other
    class Spec extends RefSpec {}
    const { messages } = await runClasses([Mixed, Spec]);
    assert.match(messages[0], /mixes @Test from "specular\/junit" with @Other from "other"/);
    assert.match(messages[1], /mixes its base class from "specular" with @Other/);
  });

  it("let the default decorators follow JUnit's rules beside JUnit's own", async () => {
    class Base {
      @Test inherited() {}
    }
    class Sub extends Base {
      @junit.Test @Groups("a") own() {}
    }
    assert.deepEqual((await runClasses([Sub])).outcomes, ["own: succeeded", "inherited: succeeded"]);
  });
});
