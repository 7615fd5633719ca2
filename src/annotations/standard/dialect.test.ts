import assert from "node:assert/strict";
import { describe, it } from "specular";
import { TestCanceledError, TestFailedError } from "../../model/errors.ts";
import { After, AfterClass, Before, BeforeClass, Groups, Ignore, Only, Suite, Test } from "../mod.ts";
import { runClasses } from "../test-support.ts";

describe("the default lifecycle", () => {
  it("sets a base class up first and tears it down last, on a new instance for each test", async () => {
    const calls = [];
    class Base {
      count = 0;
      @BeforeClass static open() {
        calls.push("open");
      }
      @AfterClass static close() {
        calls.push("close");
      }
      @Before baseUp() {
        calls.push(`baseUp ${++this.count}`);
      }
      @After baseDown() {
        calls.push("baseDown");
      }
      @Test zulu() {
        calls.push("zulu");
      }
    }
    class Sample extends Base {
      @Before async up() {
        await null;
        calls.push("up");
      }
      @After down() {
        calls.push("down");
      }
      @Test alpha() {
        calls.push("alpha");
      }
    }
    await runClasses([Sample]);
    const withHooks = (test) => ["baseUp 1", "up", test, "down", "baseDown"];
    assert.deepEqual(calls, ["open", ...withHooks("zulu"), ...withHooks("alpha"), "close"]);
  });

  it("keeps every error of set-up and tear-down", async () => {
    class Sample {
      @Before up() {
        throw new Error("up");
      }
      @After first() {
        throw new Error("first");
      }
      @After second() {
        throw new Error("second");
      }
      @Test test() {
        throw new Error("test");
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["up", "first", "second"]);
  });

  it("reports a failed class hook by name and cancels the tests", async () => {
    class Sample {
      @BeforeClass static connect() {
        throw new Error("down");
      }
      @AfterClass static close() {
        throw new Error("never opened");
      }
      @Test test() {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["@BeforeClass connect: failed", "@AfterClass close: failed", "test: canceled"]);
  });
});

describe("the options of @Test", () => {
  it("order by priority, then as declared, with prerequisites first, even in random order", async () => {
    class Sample {
      @Test({ priority: Number.POSITIVE_INFINITY }) last() {}
      @Test({ priority: -1, dependsOnMethods: "needed" }) needy() {}
      @Test zulu() {}
      @Test({ name: "renamed" }) needed() {}
      @Test({ priority: -2 }) first() {}
    }
    const { results } = await runClasses([Sample]);
    assert.deepEqual(
      results.map(({ name }) => name),
      ["first", "zulu", "renamed", "needy", "last"],
    );
    assert.equal((await runClasses([Sample], { randomOrder: true })).results[0].name, "first");
  });

  it("cancel a test whose prerequisite did not succeed", async () => {
    class Sample {
      @Test({ dependsOnGroups: ["init"] }) byGroup() {}
      @Test({ dependsOnMethods: ["head"] }) byName() {}
      @Test({ groups: "init" }) head() {
        throw new Error("boom");
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["head: failed", "byGroup: canceled", "byName: canceled"]);
  });

  it("report an unknown prerequisite and a cycle", async () => {
    class Sample {
      @Test({ dependsOnMethods: "pongs" }) lost() {}
      @Test({ dependsOnMethods: "pong" }) ping() {}
      @Test({ dependsOnMethods: "ping" }) pong() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["lost: failed", "ping: failed", "pong: failed"]);
    assert.match(messages[0], /depends on "pongs", .* Did you mean "pong"\?/);
    assert.match(messages[1], /cycle: Sample\.ping -> Sample\.pong -> Sample\.ping/);
  });

  it("expect an error, which no failed assertion, assumption or timeout is", async () => {
    class Sample {
      @Test({ expected: Error }) async subtype() {
        throw new RangeError("expected");
      }
      @Test({ expected: TestFailedError }) wantsFailure() {
        throw new TestFailedError("expected");
      }
      @Test({ expected: Error }) assumes() {
        throw new TestCanceledError("not here");
      }
      @Test({ expected: Error }) asserts() {
        throw new TestFailedError("wrong");
      }
      @Test({ expected: RangeError }) nothing() {}
      @Test({ expected: Error, timeout: 5 }) hangs() {
        return new Promise(() => {});
      }
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes.slice(0, 3), ["subtype: succeeded", "wantsFailure: succeeded", "assumes: canceled"]);
    assert.deepEqual(messages.slice(0, 2), [
      "Unexpected exception, expected<Error> but was<TestFailedError>",
      "Expected exception: RangeError",
    ]);
    assert.match(messages[2], /5 ms/);
  });

  it("retry on a new instance", async () => {
    const instances = new Set();
    class Sample {
      @Test({ retries: 2 }) flaky() {
        if (instances.add(this).size < 3) throw new Error("not yet");
      }
    }
    const [{ outcome, retried }] = (await runClasses([Sample])).results;
    assert.deepEqual([outcome, retried.length], ["succeeded", 2]);
  });
});

describe("selection", () => {
  it("joins the groups of bases, class and method", async () => {
    @Groups("base")
    class Base {}
    @Suite({ groups: ["suite"] })
    class Sample extends Base {
      @Test({ groups: ["option"] }) @Groups("a", "b") test() {}
    }
    const [{ tags }] = (await runClasses([Sample])).results;
    assert.deepEqual(tags.toSorted(), ["a", "b", "base", "option", "suite"]);
  });

  it("ignores tests and classes, with their reasons", async () => {
    class Sample {
      @Test @Ignore("later") marked() {}
      @Test({ enabled: false }) disabled() {}
    }
    @Ignore("all of it")
    class Ignored {
      @Test test() {}
    }
    const { results } = await runClasses([Sample, Ignored]);
    assert.deepEqual(
      results.map(({ outcome, reason }) => `${outcome} ${reason}`),
      ["ignored later", "ignored undefined", "ignored all of it"],
    );
  });

  it("runs only what carries @Only", async () => {
    class Sample {
      @Test other() {}
      @Test @Only chosen() {}
    }
    @Only
    class Whole {
      @Test inside() {}
    }
    const { outcomes } = await runClasses([Sample, Whole]);
    assert.deepEqual(outcomes, ["other: ignored", "chosen: succeeded", "inside: succeeded"]);
  });
});
