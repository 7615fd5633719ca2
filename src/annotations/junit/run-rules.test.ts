import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import { After, BeforeClass, ClassRule, ExternalResource, Rule, RuleChain, Test, TestName } from "./mod.ts";

function logging(calls, name) {
  return new (class extends ExternalResource {
    override before() {
      calls.push(name);
    }
  })();
}

describe("rules", () => {
  it("nest by order, then fields outside methods, bases outside subclasses, later names outside", async () => {
    const calls = [];
    class Base {
      @Rule base = logging(calls, "base");
    }
    class Sample extends Base {
      @Rule({ order: 1 }) inner = logging(calls, "order 1");
      @Rule method() {
        return logging(calls, "method");
      }
      @Rule a = RuleChain.outerRule(logging(calls, "a outer")).around(logging(calls, "a inner"));
      @Rule b = logging(calls, "b");
      @Rule({ order: -2 }) outer = logging(calls, "order -2");
      @Test test() {}
    }
    await runClasses([Sample]);
    assert.deepEqual(calls, ["order -2", "base", "b", "a outer", "a inner", "method", "order 1"]);
  });

  it("may run a test again and forgive it", async () => {
    let calls = 0;
    class Sample {
      @Rule retry = { apply: (base) => ({ evaluate: () => base.evaluate().catch(() => base.evaluate()) }) };
      @Test test() {
        assert.equal(++calls, 2);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["test: succeeded"]);
  });

  it("pass several errors on, to be reported one by one", async () => {
    class Sample {
      @Rule name = new TestName();
      @After down() {
        throw new Error("down");
      }
      @Test test() {
        throw new Error(this.name.getMethodName());
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["test", "down"]);
  });

  it("fail a test that they do not await, and warn of one that they do not run", async () => {
    class Hasty {
      @Rule rule = { apply: (base) => ({ evaluate: () => void base.evaluate() }) };
      @Test test() {}
    }
    class Idle {
      @Rule rule = { apply: () => ({ evaluate() {} }) };
      @Test test() {}
    }
    const { messages, warnings } = await runClasses([Hasty, Idle]);
    assert.match(messages.join(), /base\.evaluate\(\) returned a promise that was not awaited/);
    assert.deepEqual(warnings, ["@Rule rule did not run Idle.test."]);
  });

  it("must be rules", async () => {
    class NoNew {
      @Rule name = TestName;
      @Test test() {}
    }
    class NoStatement {
      @Rule rule = { apply: async (base) => base };
      @Test test() {}
    }
    const { messages } = await runClasses([NoNew, NoStatement]);
    assert.match(messages[0], /^@Rule name is .*not a rule\. Create one with "new"/);
    assert.match(messages[1], /^@Rule rule returned .* Return an object with a method evaluate/);
  });

  it("around a class report their own errors, and a hook's only once", async () => {
    class Sample {
      @ClassRule static server = new (class extends ExternalResource {
        override after() {
          throw new Error("stop");
        }
      })();
      @BeforeClass static open() {
        throw new Error("open");
      }
      @Test test() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["@BeforeClass open: failed", "@ClassRule server: failed", "test: canceled"]);
    assert.deepEqual(messages, ["open", "stop"]);
  });
});
