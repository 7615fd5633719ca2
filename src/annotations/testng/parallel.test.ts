import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Overlaps } from "../../engine/test-support.ts";
import { runClasses } from "../test-support.ts";
import {
  AfterGroups,
  AfterMethod,
  BeforeClass,
  BeforeMethod,
  BeforeTest,
  DataProvider,
  Factory,
  type ITestContext,
  type Method,
  Reporter,
  Suite,
  Test,
  ThreadLocal,
} from "./mod.ts";
import { runSuite } from "./test-support.ts";

const METHODS = { attributes: 'parallel="methods"' };

describe("TestNG's parallel suites", () => {
  it("run a class one test at a time if its set-up fills a field, and say so", async () => {
    const overlaps = new Overlaps();
    abstract class Base {
      page: string;
      protected open(name) {
        this.page = name;
      }
    }
    class Racy extends Base {
      @BeforeMethod async setUp(method: Method) {
        this.open(await method.getName());
      }
      @Test async a() {
        await overlaps.wait("a");
        assert.equal(this.page, "a");
      }
      @Test async b() {
        await overlaps.wait("b");
        assert.equal(this.page, "b");
      }
    }
    class Free {
      @Test c() {
        return overlaps.wait("c");
      }
    }
    const { messages, warnings } = await runSuite([[Racy, Free]], METHODS);
    assert.deepEqual([messages, overlaps.waves], [[], ["a c", "b"]]);
    assert.match(warnings.join(), /^@BeforeMethod Racy.setUp sets "page", .* the tests of Racy run one at a time/);
  });

  it.each(["methods", "classes", "tests"])(
    "run in sequence under %s if a set-up fills a shared variable",
    async (mode) => {
      const overlaps = new Overlaps();
      let current: unknown;
      abstract class Base {
        @BeforeClass setUp() {
          current = this;
        }
        @Test async t() {
          await overlaps.wait("t");
          assert.equal(current, this);
        }
      }
      class One extends Base {}
      class Two extends Base {}
      const tests = mode === "tests" ? [[One], [Two]] : [[One, Two]];
      const { messages, warnings } = await runSuite(tests, { attributes: `parallel="${mode}"` });
      assert.deepEqual([messages, overlaps.waves], [[], ["t", "t"]]);
      assert.match(warnings.join(), new RegExp(`sets "current", .*parallel="${mode}" has no effect`));
    },
  );

  it("overlap without a warning if hooks only count, fill locals, or run once", async () => {
    const overlaps = new Overlaps();
    let server: string;
    let peak = 0;
    class Sample {
      calls = 0;
      unread: unknown;
      @BeforeClass start() {
        server = "up";
      }
      @BeforeMethod setUp() {
        const options = { n: 0 };
        options.n = 1;
        peak = Math.max(peak, ++this.calls);
        this.unread = options;
      }
      @Test a() {
        return overlaps.wait(server);
      }
      @Test b() {
        return overlaps.wait(server);
      }
    }
    assert.deepEqual([(await runSuite([[Sample]], METHODS)).warnings, overlaps.waves], [[], ["up up"]]);
  });

  it("never interleave tests that do not wait, even after a set-up that does", async () => {
    const log = [];
    class Sample {
      @BeforeClass start() {
        return new Overlaps().wait("set-up");
      }
      @BeforeMethod before() {
        log.push("<");
      }
      @AfterMethod after() {
        log.push(">");
      }
      @Test a() {
        log.push("a");
      }
      @Test b() {
        log.push("b");
      }
      @Test c() {
        log.push("c");
      }
    }
    await runSuite([[Sample]], METHODS);
    assert.equal(log.join(""), "<a><b><c>");
  });

  it("overlap the instances of a factory, each in its own order", async () => {
    const overlaps = new Overlaps();
    @Factory({ dataProvider: "names" })
    class Sample {
      @DataProvider static names() {
        return ["x", "y"];
      }
      constructor(readonly name: string) {}
      @Test a() {
        return overlaps.wait(`${this.name}a`);
      }
      @Test b() {
        return overlaps.wait(`${this.name}b`);
      }
    }
    await runSuite([[Sample]], { attributes: 'parallel="instances"' });
    assert.deepEqual(overlaps.waves, ["xa ya", "xb yb"]);
  });

  it("share one limit among providers if the suite says so", async () => {
    const overlaps = new Overlaps();
    class Sample {
      @DataProvider({ parallel: true }) rows() {
        return [1, 2];
      }
      @Test({ dataProvider: "rows" }) a(_n) {
        return overlaps.wait("r");
      }
      @Test({ dataProvider: "rows" }) b(_n) {
        return overlaps.wait("r");
      }
    }
    const attributes = 'parallel="methods" data-provider-thread-count="3"';
    await runSuite([[Sample]], { attributes });
    await runSuite([[Sample]], { attributes: `${attributes} share-thread-pool-for-data-providers="true"` });
    assert.deepEqual(overlaps.waves, ["r r r r", "r r r", "r"]);
  });

  it("cannot be asked for with @Suite", async () => {
    @Suite({ concurrent: true })
    class Sample {
      @Test t() {}
    }
    assert.match((await runClasses([Sample])).messages[0], /Use parallel="methods" in a suite file/);
  });
});

describe("TestNG's overlapping rows and invocations", () => {
  it.each([[{ dataProvider: "rows" }], [{ invocationCount: 3, threadPoolSize: 3 }]])(
    "run one-time hooks around them all",
    async (options) => {
      const overlaps = new Overlaps();
      class Sample {
        @DataProvider({ parallel: true }) *rows() {
          yield* [[], [], []];
        }
        @BeforeMethod({ firstTimeOnly: true }) first() {
          return overlaps.wait("first");
        }
        @AfterMethod({ lastTimeOnly: true }) last() {
          return overlaps.wait("last");
        }
        @AfterGroups("g") close() {
          return overlaps.wait("group");
        }
        @Test({ ...options, groups: "g" }) t() {
          return overlaps.wait("t");
        }
      }
      const { warnings } = await runClasses([Sample]);
      assert.deepEqual([overlaps.waves, warnings], [["first", "t t t", "last", "group"], []]);
    },
  );

  it("each have their own retries and log", async () => {
    const overlaps = new Overlaps();
    const failures = { never: 0, once: 1, always: 9 };
    class Once {
      asked = 0;
      retry() {
        return this.asked++ < 1;
      }
    }
    class Sample {
      @DataProvider({ parallel: true }) rows() {
        return Object.keys(failures);
      }
      @Test({ dataProvider: "rows", retryAnalyzer: Once }) async t(name) {
        await overlaps.wait(name);
        Reporter.log(`${Reporter.getCurrentTestResult().getParameters()}`);
        assert.ok(failures[name]-- <= 0);
      }
    }
    assert.deepEqual(
      (await runClasses([Sample])).results.map(
        ({ notes, outcome, retried }) => `${notes} ${outcome} ${retried.length}`,
      ),
      ["never succeeded 0", "once succeeded 1", "always failed 1"],
    );
  });

  it("skip only the one whose set-up failed, if failures are to be ignored", async () => {
    const overlaps = new Overlaps();
    class Sample {
      @DataProvider({ parallel: true }) rows() {
        return [0, 1, 2];
      }
      // biome-ignore lint/complexity/noBannedTypes: TestNG injects by this name
      @BeforeMethod({ ignoreFailure: true }) async setUp([n]: Object[]) {
        await overlaps.wait("set-up");
        assert.notEqual(n, 1);
      }
      @Test({ dataProvider: "rows" }) t(_n) {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(
      outcomes.filter((line) => line.startsWith("t[")),
      ["t[0](0): succeeded", "t[1](1): canceled", "t[2](2): succeeded"],
    );
  });
});

describe("A ThreadLocal", () => {
  it("gives each overlapping test what its own set-up stored", async () => {
    const overlaps = new Overlaps();
    class Sample {
      page = new ThreadLocal();
      @BeforeMethod open(method: Method) {
        this.page.set(method.getName());
      }
      @Test async a() {
        await overlaps.wait("a");
        assert.equal(this.page.get(), "a");
      }
      @Test async b() {
        await overlaps.wait("b");
        assert.equal(this.page.get(), "b");
      }
    }
    const { messages, warnings } = await runSuite([[Sample]], METHODS);
    assert.deepEqual([messages, warnings, overlaps.waves], [[], [], ["a b"]]);
  });

  it.each(["classes", "tests"])("keeps a value from the hooks of %s to their tests", async (mode) => {
    const overlaps = new Overlaps();
    const local = new ThreadLocal<string>();
    abstract class Base {
      @BeforeTest block(context: ITestContext) {
        local.set(context.getName());
      }
      @BeforeClass own() {
        if (mode === "classes") local.set(this.constructor.name);
      }
      @Test a() {
        return overlaps.wait(local.get());
      }
      @Test b() {
        return overlaps.wait(local.get());
      }
    }
    class T0 extends Base {}
    class T1 extends Base {}
    await runSuite(mode === "tests" ? [[T0], [T1]] : [[T0, T1]], { attributes: `parallel="${mode}"` });
    assert.deepEqual(overlaps.waves, ["T0 T1", "T0 T1"]);
  });

  it("makes one initial value for each place in the pool", async () => {
    const overlaps = new Overlaps();
    let made = 0;
    const local = ThreadLocal.withInitial(() => String(made++));
    class Sample {
      @Test({ invocationCount: 4, threadPoolSize: 2 }) t() {
        return overlaps.wait(local.get());
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(overlaps.waves, ["0 1", "0 1"]);
  });
});
