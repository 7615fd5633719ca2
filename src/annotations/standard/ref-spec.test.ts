import assert from "node:assert/strict";
import { describe, it } from "specular";
import { After, Before, DataProvider, Groups, RefSpec, Test } from "../mod.ts";
import { runClasses } from "../test-support.ts";

describe("RefSpec", () => {
  it("finds tests by name, mixed with decorated ones in declaration order", async () => {
    abstract class Base extends RefSpec {
      testInherited() {}
      testOverridden() {
        throw new Error("base");
      }
    }
    class Sample extends Base {
      "has a space"() {}
      @Test({ dataProvider: "testData" }) decorated(_value) {}
      @Groups("a") testGrouped() {}
      "ignore: later"() {}
      override testOverridden() {}
      helper() {}
      static testStatic() {}
      protected testHelper(_value) {}
      @DataProvider testData() {
        return [1];
      }
      @Before "set up"() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, [
      "testInherited: succeeded",
      "has a space: succeeded",
      "decorated[0](1): succeeded",
      "testGrouped: succeeded",
      "ignore: later: ignored",
      "testOverridden: succeeded",
    ]);
  });

  it("makes a scope of a nested spec, inside the outer hooks and on new instances", async () => {
    const calls = [];
    class Inner extends RefSpec {
      constructor(readonly outer: Outer) {
        super();
      }
      @Before fill() {
        this.outer.stack.push("inner");
      }
      testOne() {
        calls.push(this.outer.stack.join());
      }
      deeper = class extends RefSpec {
        testTwo() {}
      };
    }
    class Outer extends RefSpec {
      stack = [];
      "when full" = new Inner(this);
      @Before fill() {
        this.stack.push("outer");
      }
      @After empty() {
        calls.push(`after ${this.stack.length}`);
      }
    }
    const { outcomes } = await runClasses([Outer], { unexported: [Inner] });
    assert.deepEqual(outcomes, ["when full testOne: succeeded", "when full deeper testTwo: succeeded"]);
    assert.deepEqual(calls, ["outer,inner", "after 2", "after 2"]);
  });

  it("reports a constructor that throws, a test that is a field or has parameters, and a missing export", async () => {
    class Throws extends RefSpec {
      value = JSON.parse("{");
      testIt() {}
    }
    class Field extends RefSpec {
      "is an arrow" = () => {};
      get "is a getter"() {
        return true;
      }
    }
    class Needy extends RefSpec {
      testIt(_value) {}
    }
    class Forgotten extends RefSpec {
      testIt() {}
    }
    const { results, messages } = await runClasses([Throws, Field, Needy], { unexported: [Forgotten] });
    assert.deepEqual(results.map(({ suite, outcome }) => `${suite} ${outcome}`).sort(), [
      "Field failed",
      "Forgotten failed",
      "Needy failed",
      "Throws failed",
    ]);
    assert.match(messages.join(), /The field "is an arrow" is named like a test/);
    assert.match(messages.join(), /The getter is named like a test/);
  });
});
