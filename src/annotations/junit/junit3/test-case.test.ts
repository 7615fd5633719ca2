import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import { Before, JUnit4, JUnit4TestAdapter, RunWith, Test, TestCase, TestSuite } from "../mod.ts";

describe("TestCase", () => {
  it("awaits async steps, and reports the errors of both the test and tearDown", async () => {
    class Sample extends TestCase {
      async setUp() {
        this.size = await 2;
      }
      async testSize() {
        this.assertEquals("size", 1, await this.size);
      }
      tearDown() {
        TestCase.fail("not closed");
      }
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["testSize: failed"]);
    assert.match(messages.join("\n"), /size.*not closed/s);
  });

  it("lets runBare wrap the whole test", async () => {
    const calls = [];
    class Sample extends TestCase {
      async runBare() {
        calls.push(String(this));
        await super.runBare();
      }
      testFails() {
        throw new Error("the test");
      }
      tearDown() {
        calls.push("down");
        throw new Error("tearDown");
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["the test"]);
    assert.deepEqual(calls, ["testFails(Sample)", "down"]);
  });

  it("warns of tests and hooks that Java would pass over", async () => {
    class Old extends TestCase {
      @Test testKept() {}
      @Test lost() {}
      @Before prepare() {}
    }
    @RunWith(JUnit4)
    class Modern extends TestCase {
      @Test kept() {}
      testLost() {}
    }
    const { outcomes, warnings } = await runClasses([Old, Modern]);
    assert.deepEqual(outcomes, ["testKept: succeeded", "kept: succeeded"]);
    assert.match(
      warnings.join("\n"),
      /^@Test on Old.lost .*\n@Before on Old.prepare .*\nModern.testLost does not run.*$/,
    );
  });
});

describe("A suite() method", () => {
  it("may return the tests of its own class", async () => {
    class Old extends TestCase {
      static suite() {
        return new TestSuite(Old);
      }
      testOld() {}
    }
    class Modern {
      static suite() {
        return new JUnit4TestAdapter(Modern);
      }
      @Test modern() {}
    }
    assert.deepEqual((await runClasses([Old, Modern])).outcomes, ["testOld: succeeded", "modern: succeeded"]);
  });

  it("is left alone in a class that has nothing to do with JUnit 3", async () => {
    class Cards {
      ranks = 13;
      static suite() {
        throw new Error("called");
      }
    }
    assert.deepEqual((await runClasses([Cards])).outcomes, []);
  });

  it("fails with the cause when it gives something that cannot run", async () => {
    class Old extends TestCase {
      testOld() {}
    }
    const cases = [
      [() => Old, /returned .*Old.*, which is not a test/],
      [() => new TestSuite(Map), /does not extend TestCase/],
      [() => new Old("testOdl"), /no test method named "testOdl". Did you mean "testOld"/],
    ];
    for (const [suite, message] of cases) {
      class Sample extends TestCase {
        static suite() {
          return suite();
        }
      }
      assert.match((await runClasses([Sample])).messages.join(), message);
    }
  });
});
