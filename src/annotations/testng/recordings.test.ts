import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "specular";
import { Overlaps } from "../../engine/test-support.ts";
import {
  AfterClass,
  AfterGroups,
  AfterMethod,
  BeforeClass,
  BeforeGroups,
  BeforeMethod,
  BeforeTest,
  DataProvider,
  fail,
  type ITestResult,
  Listeners,
  Reporter,
  Test,
  TestListenerAdapter,
} from "./mod.ts";
import { runSuite } from "./test-support.ts";

const RECORDED = JSON.parse(
  readFileSync(new URL("../../../fixtures/testng-recordings/corners.json", import.meta.url), "utf8"),
);

/** Where the source of TestNG 7, which specular follows, differs from the recorded 6.9. */
const SINCE_7 = {
  // MethodInvocationHelper.invokeHookable forgets an error once a later call succeeds.
  "a hookable class runs its test again": { passed: 1, failed: 0 },
  // TestNG.run calls the reporters before the execution listeners.
  "an adapter, a reporter and an execution listener": {
    trace: ["start", "adapter 111", "S 111 hooks 1 excluded 1 all 3", "finish"],
  },
};

/** The classes of Corners.java. */
function corners(overlaps) {
  const log = (line) => void overlaps.waves.push(line);
  const meet = (name) => overlaps.wait(name);
  class A {
    @Test a1() {
      return meet("a1");
    }
    @Test a2() {
      return meet("a2");
    }
  }
  class B {
    @Test b1() {
      return meet("b1");
    }
    @Test b2() {
      return meet("b2");
    }
  }
  @Test({ singleThreaded: true })
  class Single {
    s1() {
      return meet("s1");
    }
    s2() {
      return meet("s2");
    }
  }
  class SingleMethods {
    @Test({ singleThreaded: true }) s1() {
      return meet("s1");
    }
    @Test({ singleThreaded: true }) s2() {
      return meet("s2");
    }
  }
  class Ranked {
    @Test({ priority: 1 }) x() {
      return meet("x");
    }
    @Test({ priority: 1 }) y() {
      return meet("y");
    }
    @Test({ priority: 2 }) a() {
      return meet("a");
    }
  }
  class Hooked {
    @BeforeClass up() {
      return meet("class<");
    }
    @AfterClass down() {
      return meet("class>");
    }
    @BeforeGroups("g") open() {
      return meet("group<");
    }
    @AfterGroups("g") close() {
      return meet("group>");
    }
    @Test({ groups: "g" }) a() {
      return meet("a");
    }
    @Test({ groups: "g" }) b() {
      return meet("b");
    }
    @Test({ dependsOnGroups: "g" }) c() {
      return meet("c");
    }
  }
  class Rows {
    @DataProvider({ parallel: true }) rows() {
      return Array(12).fill("r");
    }
    @Test({ dataProvider: "rows" }) t(name) {
      return meet(name);
    }
  }
  class Pooled {
    @Test({ invocationCount: 5, threadPoolSize: 3 }) t() {
      return meet("i");
    }
  }
  @Test
  class Many {
    a() {
      return meet("m");
    }
    b() {
      return meet("m");
    }
    c() {
      return meet("m");
    }
    d() {
      return meet("m");
    }
    e() {
      return meet("m");
    }
    f() {
      return meet("m");
    }
  }
  class Abc {
    @Test a() {
      log("a");
    }
    @Test b() {
      log("b");
    }
    @Test c() {
      log("c");
    }
  }
  class Xy {
    @BeforeTest before() {
      log("before test");
    }
    @AfterClass after() {
      log("after class");
    }
    @Test x() {
      log("x");
    }
    @Test y() {
      log("y");
    }
  }
  class Chain {
    @Test a() {
      log("a");
    }
    @Test({ dependsOnMethods: "a" }) b() {
      log("b");
    }
    @Test c() {
      log("c");
    }
  }
  class Reverse {
    intercept(methods) {
      return methods.toReversed();
    }
  }
  class DropY {
    intercept(methods) {
      return methods.filter((each) => each.getMethod().getMethodName() !== "y");
    }
  }
  class Edit {
    transform(annotation, _type, _constructor, method) {
      if (!method) annotation.setInvocationCount(2);
      else if (method.getName() === "a") annotation.setEnabled(false);
      else if (method.getName() === "b") annotation.setPriority(1);
      else annotation.setInvocationCount(3);
    }
  }
  @Listeners(Edit)
  class Annotated {
    @Test a() {
      log("a");
    }
  }
  @Test
  class Whole {
    w() {
      log("w");
    }
  }
  class Twice {
    calls = 0;
    run(callBack, result) {
      callBack.runTestMethod(result);
      log(`threw ${result.getThrowable() !== undefined}`);
      if (result.getThrowable()) callBack.runTestMethod(result);
    }
    @BeforeMethod before() {
      log("before");
    }
    @Test t() {
      assert.ok(++this.calls > 1);
    }
  }
  class Around {
    run(callBack, result) {
      log(`<[${callBack.getParameters()}]`);
      callBack.runTestMethod(result);
      log(">");
    }
  }
  class Throwing {
    @DataProvider rows() {
      return [[1]];
    }
    @Test({ dataProvider: "rows" }) fails(_n) {
      throw new RangeError();
    }
    @Test({ expectedExceptions: RangeError }) wanted() {
      throw new RangeError();
    }
  }
  class Configured {
    run(callBack, result) {
      log(`<${result.getName()}`);
      callBack.runConfigurationMethod(result);
      log(">");
    }
    @BeforeClass up() {
      log("up");
    }
    @Test t() {
      log("t");
    }
  }
  class Named {
    getTestName() {
      return "own name";
    }
    @Test({ timeOut: 5000 }) t() {}
    @AfterMethod after(r: ITestResult) {
      log([r.getName(), r.getTestName(), r.getMethod().getMethodName(), r.getMethod().getTimeOut()].join(", "));
    }
  }
  class Logs {
    @BeforeMethod before() {
      Reporter.log("in hook");
    }
    @Test t() {
      Reporter.log("plain");
      Reporter.log("detail", 5);
      log(Reporter.getCurrentTestResult().getName());
    }
    @AfterMethod after(r: ITestResult) {
      log(`[${Reporter.getOutput(r)}]`);
      log(Reporter.getCurrentTestResult().getName());
    }
  }
  class Mixed {
    @BeforeClass up() {}
    @Test fails() {
      fail();
    }
    @Test passes() {}
    @Test({ dependsOnMethods: "fails" }) skips() {}
    @Test({ enabled: false }) off() {}
  }
  class Totals extends TestListenerAdapter {
    onExecutionStart() {
      log("start");
    }
    onExecutionFinish() {
      log("finish");
    }
    override onFinish() {
      log(`adapter ${this.getPassedTests().length}${this.getFailedTests().length}${this.getSkippedTests().length}`);
    }
    generateReport([xml], [suite]) {
      const c = suite.getResults().get("T0").getTestContext();
      const counts = [c.getPassedTests(), c.getFailedTests(), c.getSkippedTests()].map((map) => map.size()).join("");
      log(
        `${xml.getName()} ${counts} hooks ${c.getPassedConfigurations().size()} excluded ${c.getExcludedMethods().length} all ${c.getAllTestMethods().length}`,
      );
    }
  }
  return {
    A,
    B,
    Single,
    SingleMethods,
    Ranked,
    Hooked,
    Rows,
    Pooled,
    Many,
    Abc,
    Xy,
    Chain,
    Reverse,
    DropY,
    Edit,
    Annotated,
    Whole,
    Twice,
    Around,
    Throwing,
    Configured,
    Named,
    Logs,
    Mixed,
    Totals,
  };
}

describe("As recorded from TestNG", () => {
  for (const { name, attributes, listener, tests, ...recorded } of RECORDED) {
    it(name, async () => {
      const overlaps = new Overlaps();
      const classes = corners(overlaps);
      const { results } = await runSuite(
        tests.map((names) => names.split(" ").map((each) => classes[each])),
        { attributes, listeners: listener ? [classes[listener]] : [] },
      );
      const count = (wanted) => results.filter(({ outcome }) => outcome === wanted).length;
      assert.deepEqual(
        { trace: overlaps.waves, passed: count("succeeded"), failed: count("failed") },
        { ...recorded, ...SINCE_7[name] },
      );
    });
  }
});
