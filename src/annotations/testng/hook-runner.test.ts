import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  AfterClass,
  AfterGroups,
  AfterMethod,
  AfterSuite,
  AfterTest,
  BeforeClass,
  BeforeGroups,
  BeforeMethod,
  BeforeTest,
  fail,
  type IInvokedMethod,
  type ITestContext,
  ITestResult,
  Listeners,
  type Method,
  Parameters,
  SkipException,
  Test,
} from "./mod.ts";

describe("A TestNG hook", () => {
  it("that fails is a case of its own, which its tests name", async () => {
    class Sample {
      @BeforeMethod open() {
        throw new Error("boom");
      }
      @Test first() {}
      @Test second() {}
    }
    const { outcomes, results } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["@BeforeMethod open (first): failed", "first: canceled", "second: canceled"]);
    assert.equal(results[2].reason, "@BeforeMethod open failed");
  });

  it("with ignoreFailure stops no later test", async () => {
    let calls = 0;
    class Sample {
      @BeforeClass({ ignoreFailure: true }) start() {
        fail("class");
      }
      @BeforeMethod({ ignoreFailure: true }) open() {
        if (calls++ === 0) fail("method");
      }
      @Test first() {}
      @Test second() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(
      [outcomes.slice(-2), messages],
      [
        ["first: canceled", "second: succeeded"],
        ["class", "method"],
      ],
    );
  });

  it("of the <test> stops every class, or only those that inherit it", async () => {
    abstract class Base {
      @BeforeTest start() {
        fail("no");
      }
    }
    class Heir extends Base {
      @Test heir() {}
    }
    class Owner {
      @BeforeTest start() {
        fail("no");
      }
    }
    class Other {
      @Test other() {}
    }
    assert.deepEqual((await runClasses([Heir, Other])).outcomes.slice(1), ["heir: canceled", "other: succeeded"]);
    assert.deepEqual((await runClasses([Owner, Other])).outcomes.slice(1), ["other: canceled"]);
  });

  it("of two groups sets up for each and tears down once", async () => {
    const log = [];
    class Sample {
      @BeforeGroups(["a", "b"]) before() {
        log.push("before");
      }
      @AfterGroups({ value: ["a", "b"] }) after() {
        log.push("after");
      }
      @Test({ groups: "a" }) one() {
        log.push("one");
      }
      @Test({ groups: "b" }) two() {
        log.push("two");
      }
    }
    assert.deepEqual((await runClasses([Sample])).warnings, []);
    assert.deepEqual(log, ["before", "one", "before", "two", "after"]);
  });

  it("still tears down after --bail", async () => {
    const log = [];
    class Sample {
      @AfterGroups("db") groups() {
        log.push("groups");
      }
      @AfterClass closeClass() {
        log.push("class");
      }
      @AfterTest closeTest() {
        log.push("test");
      }
      @AfterSuite closeSuite() {
        log.push("suite");
      }
      @Test({ groups: "db" }) first() {
        fail("no");
      }
      @Test({ groups: "db" }) second() {
        log.push("second");
      }
    }
    await runClasses([Sample], { bail: true });
    assert.deepEqual(log, ["groups", "class", "test", "suite"]);
  });

  it("is given what its parameters' types ask for", async () => {
    const seen = [];
    class Sample {
      @BeforeClass start(context: ITestContext) {
        context.setAttribute("db", "open");
      }
      @BeforeMethod @Parameters("port") open(method: Method, port: number) {
        seen.push(method.getName(), port);
      }
      @AfterMethod close(result: ITestResult) {
        seen.push(result.getStatus(), result.getParameters().slice(1));
      }
      @Test @Parameters("tls", "user") only(context: ITestContext, _tls: boolean, user = "guest") {
        seen.push(context.getAttribute("db"), user);
        fail("no");
      }
    }
    await runClasses([Sample], { parameters: { port: "8080", tls: "true" } });
    assert.deepEqual(seen, ["only", 8080, "open", "guest", ITestResult.FAILURE, [true, undefined]]);
  });

  it("says which parameter it lacks or cannot use", async () => {
    class Sample {
      @Test @Parameters("prot") missing(_port: number) {}
      @Test @Parameters("port") mistyped(_port: number) {}
      @Test unsupplied(_port: number) {}
      @AfterSuite end(_result: ITestResult) {}
    }
    const { messages } = await runClasses([Sample], { parameters: { port: "http" } });
    assert.match(messages[0], /"prot" of missing has no value. Did you mean "port"\? Pass -D prot=/);
    assert.match(messages[1], /"port" of mistyped: "http"/);
    assert.match(messages[2], /Nothing supplies the parameters of unsupplied/);
    assert.match(messages[3], /ITestResult cannot be injected into end/);
  });
});

describe("A listener", () => {
  it("hears the whole suite, and the ends in reverse order", async () => {
    const log = [];
    class Outer {
      onSuiteStart(suite) {
        log.push(suite.getName());
      }
      onTestStart(result) {
        log.push(`start ${result.getName()}`);
      }
      onTestSuccess() {
        log.push("outer");
      }
      onTestFailure(result) {
        log.push(result.getThrowable().message);
      }
      onConfigurationSuccess(result) {
        log.push(`hook ${result.getName()}`);
      }
      onFinish(context) {
        log.push(`${context.getPassedTests().size()} of ${context.getAllTestMethods().length}`);
      }
    }
    class Inner {
      onBeforeClass(testClass) {
        log.push(testClass.getName());
      }
      async onTestSuccess() {
        log.push("inner");
      }
    }
    @Listeners(Outer, Inner)
    class First {
      @BeforeMethod open() {}
      @Test passes() {}
    }
    class Second {
      @Test fails() {
        fail("no");
      }
    }
    await runClasses([First, Second]);
    assert.deepEqual(log, [
      "Default suite",
      "First",
      "hook open",
      "start passes",
      "inner",
      "outer",
      "Second",
      "start fails",
      "no",
      "1 of 2",
    ]);
  });

  it("can skip a test or change its outcome, and is reported if it throws", async () => {
    class Meddler {
      beforeInvocation(method: IInvokedMethod) {
        if (method.getTestMethod().getMethodName() === "a") throw new SkipException("not a");
      }
      afterInvocation(_method: IInvokedMethod, result: ITestResult) {
        if (result.getName() === "b") result.setStatus(ITestResult.FAILURE);
      }
      onTestSuccess() {
        throw new Error("boom");
      }
    }
    @Listeners(Meddler)
    @Test
    class Sample {
      a() {
        fail("ran");
      }
      b() {}
      c() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, [
      "a: canceled",
      "b: failed",
      "The listener Meddler.onTestSuccess: failed",
      "c: succeeded",
    ]);
  });

  it("of a kind that we lack is rejected by name", async () => {
    class Alterer {
      onStart() {}
      alter() {}
    }
    @Listeners(Alterer)
    class Sample {
      @Test only() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.equal(outcomes.at(-1), "only: canceled");
    assert.match(messages[0], /IAlterSuiteListener, which is not supported/);
  });
});
