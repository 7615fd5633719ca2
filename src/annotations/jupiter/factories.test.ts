import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import { AfterEach, abort, DynamicTest, dynamicContainer, dynamicTest, fail, named, Test, TestFactory } from "./mod.ts";

const nothing = () => {};

describe("@TestFactory", () => {
  it("is asked for by a plain test that returns dynamic tests", async () => {
    class Sample {
      @Test plain() {
        return [dynamicTest("a", nothing)];
      }
    }
    assert.match((await runClasses([Sample])).messages[0], /plain returned dynamic tests.*@TestFactory/);
  });

  it("names each test by its position and path", async () => {
    class Sample {
      @TestFactory tree() {
        return [
          dynamicTest("a", nothing),
          dynamicContainer("b", [dynamicTest("c", () => fail()), dynamicTest("c", nothing)]),
        ];
      }
      @TestFactory async lone() {
        return dynamicTest("d", nothing);
      }
    }
    const { outcomes, results } = await runClasses([Sample]);
    assert.deepEqual(outcomes, [
      "tree[1](a): succeeded",
      "tree[2][1](b > c): failed",
      "tree[2][2](b > c): succeeded",
      "lone[1](d): succeeded",
    ]);
    assert.equal(results[1].title, "tree > b > c");
  });

  it("runs each test before it asks for the next", async () => {
    const trace = [];
    class Sample {
      @TestFactory async *lazy() {
        for (const n of [1, 2]) {
          trace.push(`made ${n}`);
          yield* DynamicTest.stream([named("n", n)], (payload) => trace.push(`ran ${payload}`));
        }
        yield* DynamicTest.stream([3], String, (input) => trace.push(`ran ${input}`));
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(trace, ["made 1", "ran 1", "made 2", "ran 2", "ran 3"]);
  });

  it("reports an error after the tests apart from them", async () => {
    class Sample {
      @AfterEach close() {
        fail("closing");
      }
      @TestFactory *some() {
        yield dynamicTest("a", nothing);
        fail("making");
      }
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["some[1](a): succeeded", "@TestFactory some: failed"]);
    assert.deepEqual(messages, ["making", "closing"]);
  });

  it("warns when a failed assumption cuts the tests short", async () => {
    class Sample {
      @TestFactory *some() {
        yield dynamicTest("a", nothing);
        abort("offline");
      }
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["some[1](a): succeeded"]);
    assert.deepEqual(warnings, ["@TestFactory some in Sample stopped after 1 case: offline"]);
  });

  it("fails on what is not a dynamic test", async () => {
    class Sample {
      @TestFactory forgets() {}
      @TestFactory functions() {
        return [nothing];
      }
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["forgets: failed", "functions[1]: failed"]);
    assert.match(messages[0], /gave undefined. Return dynamic tests/);
    assert.match(messages[1], /Make each test with dynamicTest/);
  });

  it("warns of an empty factory or container, and fails under --strict", async () => {
    class Sample {
      @TestFactory none() {
        return [];
      }
      @TestFactory hollow() {
        return dynamicContainer("box", []);
      }
    }
    assert.deepEqual((await runClasses([Sample])).warnings, [
      "@TestFactory none in Sample has no dynamic tests.",
      'The container "box" of hollow in Sample has no dynamic tests.',
    ]);
    assert.deepEqual((await runClasses([Sample], { strict: true })).outcomes, ["(strict): failed", "(strict): failed"]);
  });
});
