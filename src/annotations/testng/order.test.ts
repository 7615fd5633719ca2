import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import { AfterMethod, BeforeClass, BeforeMethod, BeforeSuite, Factory, fail, SkipException, Test } from "./mod.ts";

const namesOf = ({ results }) => results.map(({ name }) => name);

describe("TestNG's order", () => {
  abstract class FirstBase {
    @Test({ priority: 2 }) late() {}
    @Test({ priority: 1, groups: "g" }) early() {}
  }

  it("keeps classes apart, whatever the priorities", async () => {
    class First extends FirstBase {}
    class Second {
      @Test({ priority: -1 }) urgent() {}
    }
    assert.deepEqual(namesOf(await runClasses([First, Second], { randomOrder: true })), ["early", "late", "urgent"]);
  });

  it("lets classes take turns once a test depends on a group", async () => {
    class First extends FirstBase {}
    class Second {
      @Test({ priority: -1 }) urgent() {}
      @Test({ dependsOnGroups: "g" }) waits() {}
    }
    assert.deepEqual(namesOf(await runClasses([First, Second])), ["urgent", "early", "waits", "late"]);
  });

  it("runs every free test before one that has been set free", async () => {
    class Sample {
      @Test a() {}
      @Test({ dependsOnMethods: "a" }) b() {}
      @Test c() {}
    }
    assert.deepEqual(namesOf(await runClasses([Sample])), ["a", "c", "b"]);
  });

  it("lets a factory's products take turns with every listed class", async () => {
    class Product {
      @Test({ priority: 5 }) made() {}
    }
    class Maker {
      @Factory make() {
        return [new Product()];
      }
    }
    class First extends FirstBase {}
    class Second {
      @Test({ priority: 9 }) last() {}
      @Test next() {}
    }
    assert.deepEqual(namesOf(await runClasses([Maker, First, Second])), ["early", "late", "next", "made[0]", "last"]);
  });

  it("runs an inherited test of several products by the names of their classes", async () => {
    class Zulu extends FirstBase {}
    class Alpha extends FirstBase {}
    class Maker {
      @Factory make() {
        return [new Zulu(), new Alpha()];
      }
    }
    const { results } = await runClasses([Maker]);
    assert.deepEqual(
      results.map(({ suite }) => suite),
      ["Alpha", "Zulu", "Alpha", "Zulu"],
    );
  });

  it("does not wait for a member of a group that names the waiting test", async () => {
    class Sample {
      @Test({ groups: "g", dependsOnMethods: "b" }) a() {}
      @Test({ dependsOnGroups: "g" }) b() {}
      @Test({ groups: "g" }) c() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["c: succeeded", "b: succeeded", "a: succeeded"]);
  });

  it("skips what depends on a test that was retried and then only tolerated", async () => {
    class RetryOnce {
      asked = 0;
      retry() {
        return this.asked++ < 1;
      }
    }
    class Sample {
      @Test({ successPercentage: 50, retryAnalyzer: RetryOnce }) head() {
        fail();
      }
      @Test({ dependsOnMethods: "head" }) tail() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["head: succeeded", "tail: canceled"]);
  });

  it("finds what an alwaysRun test lacks only after the suite's set-up", async () => {
    const log = [];
    class Sample {
      @BeforeSuite start() {
        log.push("start");
      }
      @Test({ dependsOnMethods: "absent", alwaysRun: true }) only() {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual([log, outcomes], [["start"], ["initializationError: failed", "only: canceled"]]);
  });

  it("sorts by the declaring class before the method", async () => {
    abstract class Base {
      @Test zulu() {}
    }
    class Sample extends Base {
      @Test alpha() {}
    }
    assert.deepEqual(namesOf(await runClasses([Sample])), ["zulu", "alpha"]);
  });

  it("orders hooks by dependency and then by name, and runs an inherited suite hook once", async () => {
    const log = [];
    abstract class Base {
      @BeforeSuite start() {
        log.push("start");
      }
    }
    class One extends Base {
      @BeforeClass({ dependsOnMethods: "z" }) b() {
        log.push("b");
      }
      @BeforeClass z() {
        log.push("z");
      }
      @AfterMethod y() {
        log.push("y");
      }
      @AfterMethod x() {
        log.push("x");
      }
      @Test one() {}
    }
    class Two extends Base {
      @Test two() {}
    }
    await runClasses([One, Two]);
    assert.deepEqual(log, ["start", "z", "b", "x", "y"]);
  });
});

describe("A dependency", () => {
  it("may be a pattern, or a method of another class", async () => {
    class Shop {
      @Test({ dependsOnMethods: "com.acme.Login.opens" }) buys() {}
    }
    class Login {
      @Test({ dependsOnMethods: "step\\d" }) opens() {}
      @Test step1() {}
      @Test step2() {
        fail("no");
      }
    }
    const { outcomes, results } = await runClasses([Shop, Login]);
    assert.deepEqual(outcomes, ["step1: succeeded", "step2: failed", "opens: canceled", "buys: canceled"]);
    assert.equal(results[3].reason, "It depends on Login.opens, which was skipped");
  });

  it("comes along with a test that is selected by name", async () => {
    class Sample {
      @Test head() {}
      @Test loner() {}
      @Test({ dependsOnMethods: "head" }) tail() {}
    }
    assert.deepEqual(namesOf(await runClasses([Sample], { selection: { tests: ["#tail"] } })), ["head", "tail"]);
  });

  it("that is missing stops the suite, unless it may be", async () => {
    class Strict {
      @Test head() {}
      @Test({ dependsOnMethods: "haed" }) tail() {}
    }
    class Lenient {
      @Test({ dependsOnMethods: "absent", dependsOnGroups: "none", ignoreMissingDependencies: true }) tail() {}
    }
    const { outcomes, messages } = await runClasses([Strict]);
    assert.deepEqual(outcomes, ["initializationError: failed", "head: canceled", "tail: canceled"]);
    assert.deepEqual(messages, ['Strict.tail depends on "haed", which is not a test. Did you mean "head"?']);
    assert.deepEqual((await runClasses([Lenient])).outcomes, ["tail: succeeded"]);
  });

  it("outside the included groups is a mistake once a hook is filtered too", async () => {
    class Sample {
      @BeforeMethod open() {}
      @Test({ groups: "init" }) head() {}
      @Test({ groups: "fast", dependsOnGroups: "init" }) tail() {}
    }
    const { messages } = await runClasses([Sample], { includeGroups: ["fast"] });
    assert.match(messages.join(), /depends on the group "init", in which no test runs: Sample.head is not selected/);
  });

  it("comes along from an excluded group, unless the needed group is itself included", async () => {
    class Sample {
      @Test({ groups: ["init", "slow"] }) heavy() {}
      @Test({ groups: "init" }) light() {}
      @Test({ groups: "fast", dependsOnGroups: "init" }) tail() {}
    }
    const run = (...includeGroups) => runClasses([Sample], { includeGroups, excludeGroups: ["slow"] });
    assert.deepEqual(namesOf(await run("fast")), ["heavy", "light", "tail"]);
    assert.deepEqual(namesOf(await run("fast", "init")), ["light", "tail"]);
  });

  it("in a cycle through groups is named", async () => {
    class Sample {
      @Test({ groups: "a", dependsOnGroups: "b" }) ping() {}
      @Test({ groups: "b", dependsOnGroups: "a" }) pong() {}
    }
    assert.match((await runClasses([Sample])).messages.join(), /Sample.ping -> Sample.pong -> Sample.ping/);
  });

  it("with one passed and one skipped invocation does not block", async () => {
    let calls = 0;
    class Sample {
      @Test({ invocationCount: 2 }) head() {
        if (calls++ === 0) throw new SkipException("not now");
      }
      @Test({ dependsOnMethods: "head" }) tail() {}
    }
    assert.equal((await runClasses([Sample])).outcomes.at(-1), "tail: succeeded");
  });
});
