import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  AfterMethod,
  BeforeClass,
  BeforeMethod,
  DataProvider,
  fail,
  type IHookCallBack,
  type ITestContext,
  ITestResult,
  Listeners,
  Parameters,
  Test,
} from "./mod.ts";
import { runSuite } from "./test-support.ts";

const turn = () => new Promise((resolve) => setImmediate(resolve));

class Once {
  asked = 0;
  retry() {
    return this.asked++ < 1;
  }
}

describe("An IAnnotationTransformer", () => {
  it("reads Java's defaults, and edits an inherited test once", async () => {
    const seen = [];
    class Edit {
      transform(a) {
        seen.push([
          a.getRetryAnalyzerClass(),
          a.getEnabled(),
          a.getGroups(),
          a.getTimeOut(),
          a.getDataProvider(),
          a.skipFailedInvocations(),
        ]);
        a.setGroups([...a.getGroups(), "added"]);
        a.setDataProvider("");
      }
    }
    abstract class Base {
      @Test({ groups: "own" }) t() {}
    }
    class One extends Base {}
    class Two extends Base {}
    const { results } = await runSuite([[One, Two]], { listeners: [Edit] });
    assert.deepEqual(seen, [[undefined, true, ["own"], 0, "", false]]);
    assert.deepEqual(
      results.map(({ tags }) => tags.join()),
      ["own,added", "own,added"],
    );
  });

  it("is the same object that gets the events, and may edit hooks", async () => {
    const seen = [];
    class Both {
      edits = 0;
      transformConfiguration(annotation) {
        this.edits++;
        annotation.setEnabled(annotation.getBeforeTestClass());
      }
      onTestStart() {
        seen.push(this.edits);
      }
    }
    class Sample {
      @BeforeClass kept() {
        seen.push("kept");
      }
      @BeforeMethod off() {
        seen.push("off");
      }
      @Test t() {}
    }
    await runSuite([[Sample]], { listeners: [Both] });
    assert.deepEqual(seen, ["kept", 2]);
  });

  it("stops the suite if it sets a value that the decorator would refuse", async () => {
    class Edit {
      transform(annotation) {
        annotation.setInvocationCount("3");
      }
    }
    class Sample {
      @Test t() {}
    }
    const { outcomes, messages } = await runSuite([[Sample]], { listeners: [Edit] });
    assert.deepEqual(outcomes, ["IAnnotationTransformer: failed", "t: canceled"]);
    assert.match(messages[0], /"invocationCount" of @Test cannot be set to "3". It must be a whole number/);
  });

  it("in @Listeners gives a warning", async () => {
    class Edit {
      transform() {}
    }
    @Listeners(Edit)
    class Sample {
      @Test t() {}
    }
    assert.match((await runClasses([Sample])).warnings.join(), /Edit.transform is never called/);
  });
});

describe("An IMethodInterceptor", () => {
  const runWith = (intercept) => {
    class Choose {
      intercept(methods) {
        return intercept(methods);
      }
    }
    @Listeners(Choose)
    class Sample {
      @Test a() {}
      @Test({ dependsOnMethods: "a" }) b() {}
      @Test({ enabled: false }) off() {}
    }
    return runClasses([Sample]);
  };

  it.each([
    [() => {}, /returned undefined. Return an array/],
    [() => ["a"], /returned \["a"\]. Return an array/],
    [([a]) => [a, a], /returned Sample.a twice/],
    [([, b]) => [b], /left out Sample.a, on which Sample.b depends/],
    [() => fail("broken"), /broken/],
  ])("that goes wrong is an error, and no test runs", async (intercept, message) => {
    const { outcomes, messages } = await runWith(intercept);
    assert.deepEqual(outcomes.slice(1), ["a: canceled", "b: canceled", "off: ignored"]);
    assert.match(messages[0], message);
  });

  it("that leaves nothing gives a warning", async () => {
    const { outcomes, warnings } = await runWith(async () => []);
    assert.deepEqual([outcomes, warnings.length], [["off: ignored"], 1]);
  });
});

describe("An IHookable", () => {
  it("awaits an async test, and is no test itself", async () => {
    const log = [];
    @Test
    class Sample {
      async run(callBack, result) {
        await callBack.runTestMethod(result);
        log.push(result.getThrowable().message);
      }
      async t() {
        await turn();
        fail("late");
      }
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual([outcomes, log, warnings], [["t: failed"], ["late"], []]);
  });

  it("that forgets to await loses no failure", async () => {
    class Sample {
      run(callBack, result) {
        callBack.runTestMethod(result);
      }
      @Test async t() {
        await turn();
        fail();
      }
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["t: failed"]);
    assert.match(warnings.join(), /Put "await" before runTestMethod/);
  });

  it("must run the test or give it a status", async () => {
    class Sample {
      run(_: IHookCallBack, result: ITestResult) {
        if (result.getName() === "skipped") result.setStatus(ITestResult.SKIP);
      }
      @Test forgotten() {}
      @Test skipped() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["forgotten: failed", "skipped: canceled"]);
    assert.match(messages[0], /Sample.run never ran the method/);
  });

  it("is not just any method called run", async () => {
    class Sample {
      run(_command, _options) {
        fail();
      }
      @Test t() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["t: succeeded"]);
  });
});

describe("A listener", () => {
  it("may be empty", async () => {
    class Later {}
    @Listeners(Later)
    class Sample {
      @Test t() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["t: succeeded"]);
  });

  it("gives every test a retry analyzer when the suite starts, and removes the retried results", async () => {
    const seen = [];
    class Retry {
      onSuiteStart(suite) {
        for (const method of suite.getAllMethods()) method.setRetryAnalyzerClass(Once);
      }
      onTestSkipped(result) {
        seen.push(result.getMethod().getRetryAnalyzer(result).asked);
      }
      onFinish(context) {
        seen.push(context.getSkippedTests().size());
        for (const method of context.getPassedTests().getAllMethods()) context.getSkippedTests().removeResult(method);
        seen.push(context.getSkippedTests().size());
      }
    }
    @Listeners(Retry)
    class Sample {
      calls = 0;
      @Test t() {
        assert.ok(++this.calls > 1);
      }
    }
    assert.deepEqual([(await runClasses([Sample])).outcomes, seen], [["t: succeeded"], [1, 1, 0]]);
  });

  it("follows the data providers, and learns why a test was skipped", async () => {
    const seen = [];
    class Follow {
      beforeDataProviderExecution(provider, method) {
        seen.push(`before ${provider.getName()} ${method.getMethodName()}`);
      }
      afterDataProviderExecution(provider) {
        seen.push(`after ${provider.getName()}`);
      }
      onDataProviderFailure(_method, _context, thrown) {
        seen.push(thrown.message);
      }
      onTestSkipped(result) {
        seen.push(`skip ${result.getSkipCausedBy().map((method) => method.getMethodName())}`);
      }
    }
    @Listeners(Follow)
    class Sample {
      @DataProvider good() {
        return [1, 2];
      }
      @DataProvider bad() {
        throw new Error("broken");
      }
      @Test({ dataProvider: "good" }) a(n) {
        seen.push(n);
      }
      @Test({ dataProvider: "bad" }) b(_n) {}
      @Test({ dependsOnMethods: ["a", "b"] }) c() {}
    }
    await runClasses([Sample]);
    assert.deepEqual(seen, ["before good a", "after good", 1, 2, "before bad b", "broken", "skip ", "skip b"]);
  });
});

describe("TestNG's objects", () => {
  it("describe a test as Java's do", async () => {
    let seen: unknown[];
    class Sample {
      @Test first() {}
      @Test({ description: "Logs in", groups: "ui", dependsOnMethods: "first" }) second() {}
      @AfterMethod after(result: ITestResult) {
        const method = result.getMethod();
        const annotation = method.getConstructorOrMethod().getMethod().getAnnotation(Test);
        const suite = method.getXmlTest().getSuite();
        seen = [
          annotation.description(),
          annotation.groups(),
          annotation.enabled(),
          method.getMethodsDependedUpon(),
          result.getInstanceName(),
          suite.getThreadCount(),
          result.getTestContext().getOutputDirectory(),
        ];
      }
    }
    await runSuite([[Sample]], { attributes: 'thread-count="3"' });
    assert.deepEqual(seen, ["Logs in", ["ui"], true, ["Sample.first"], "Sample", 3, "/project/test-output/S"]);
  });

  it("pass a parameter that one test adds to the next", async () => {
    class Sample {
      @Test a(context: ITestContext) {
        context.getCurrentXmlTest().addParameter("id", "7");
      }
      @Test @Parameters("id") b(id: number) {
        assert.equal(id, 7);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["a: succeeded", "b: succeeded"]);
  });
});
