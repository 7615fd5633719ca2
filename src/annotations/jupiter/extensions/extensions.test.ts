import assert from "node:assert/strict";
import { chmodSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  AfterAll,
  AfterEach,
  abort,
  BeforeAll,
  BeforeEach,
  CleanupMode,
  ConditionEvaluationResult,
  Disabled,
  ExtendWith,
  fail,
  Namespace,
  RegisterExtension,
  TempDir,
  Test,
  type TestReporter,
} from "../mod.ts";

let trace = [];
const log = (line) => void trace.push(line);
beforeEach(() => {
  trace = [];
});

const logging = (prefix, ...names) => Object.fromEntries(names.map((name) => [name, () => log(prefix + name)]));

describe("Jupiter's extensions", () => {
  it("calls back around the hooks, and in reverse afterwards", async () => {
    const names = [
      "beforeAll",
      "postProcessTestInstance",
      "beforeEach",
      "beforeTestExecution",
      "afterTestExecution",
      "afterEach",
      "preDestroyTestInstance",
      "afterAll",
    ];
    @ExtendWith(logging("", ...names))
    class Sample {
      @RegisterExtension field = logging("field ", "beforeEach", "afterEach");
      @BeforeAll static open() {
        log("open");
      }
      @BeforeEach setUp() {
        log("setUp");
      }
      @Test test() {
        log("test");
      }
      @AfterEach tearDown() {
        log("tearDown");
      }
      @AfterAll static close() {
        log("close");
      }
    }
    await runClasses([Sample]);
    assert.equal(
      trace.join(),
      "beforeAll,open,postProcessTestInstance,beforeEach,field beforeEach,setUp,beforeTestExecution,test," +
        "afterTestExecution,tearDown,field afterEach,afterEach,preDestroyTestInstance,close,afterAll",
    );
  });

  it("skips the hooks but not the other callbacks after a callback fails, and registers a class once", async () => {
    class Broken {
      beforeEach() {
        fail("broken");
      }
      afterEach(context) {
        log(context.getExecutionException().message);
      }
    }
    @ExtendWith(Broken)
    class Sample {
      @AfterEach tearDown() {
        log("tearDown");
      }
      @Test @ExtendWith(Broken) test() {
        log("test");
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["test: failed"]);
    assert.deepEqual(trace, ["broken"]);
  });

  it("resolves parameters by their declared type, and rejects none or two resolvers", async () => {
    class Database {}
    const resolver = () => ({
      supportsParameter: (parameter) => parameter.getParameter().getType() === "Database",
      resolveParameter: async (parameter) => `${parameter.getDeclaringExecutable().getName()} ${parameter.getIndex()}`,
    });
    @ExtendWith(resolver())
    class Sample {
      constructor(readonly database: Database) {}
      @Test works(reporter: TestReporter, database: Database, other = 5) {
        reporter.publishEntry("got", `${this.database}, ${database}, ${other}`);
      }
      @Test lacks(_port: number) {}
      @Test @ExtendWith(resolver()) competes() {}
      @Test declined(_day: Date) {}
    }
    const { results, messages } = await runClasses([Sample]);
    assert.deepEqual(results[0].notes, ["got = constructor 0, works 1, 5"]);
    assert.match(messages[0], /^No ParameterResolver is registered for parameter "_port: number" of lacks/);
    assert.match(messages[1], /^Competing ParameterResolvers/);
    assert.match(messages[2], /getType\(\) gives the name "Date", not the class/);
  });

  it("tells watchers every outcome, and warns when one throws", async () => {
    const watcher = {
      testDisabled: (_context, reason) => log(`disabled ${reason}`),
      testAborted: (_context, cause) => log(`aborted ${cause.message}`),
      testFailed: (_context, cause) => log(`failed ${cause.message}`),
      testSuccessful: () => fail("oops"),
    };
    const condition = {
      evaluateExecutionCondition: (context) =>
        context.getTestMethod()?.name === "e"
          ? ConditionEvaluationResult.disabled("e")
          : ConditionEvaluationResult.enabled(),
    };
    @ExtendWith(watcher, condition)
    class Sample {
      @Test a() {}
      @Test @Disabled("b") b() {}
      @Test c() {
        abort("c");
      }
      @Test d() {
        fail("d");
      }
      @Test e() {}
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["a: succeeded", "b: ignored", "c: canceled", "d: failed", "e: ignored"]);
    assert.deepEqual(trace, ["disabled b", "aborted c", "failed d", "disabled e"]);
    assert.deepEqual(warnings, ["Extension.testSuccessful failed for a: oops"]);
  });

  it("passes an error from the latest handler to the first", async () => {
    const swallows = { handleTestExecutionException: (_context, error) => log(error.message) };
    const wraps = { handleTestExecutionException: (_context, error) => fail(`wrapped ${error.message}`) };
    @ExtendWith(swallows, wraps)
    class Sample {
      @Test test() {
        fail("boom");
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["test: succeeded"]);
    assert.deepEqual(trace, ["wrapped boom"]);
  });

  it("fails a test whose interceptor forgets it or does not await it", async () => {
    class Sample {
      @Test @ExtendWith({ interceptTestMethod: (invocation) => invocation.proceed() }) proceeds() {
        fail("ran");
      }
      @Test @ExtendWith({ interceptTestMethod: (invocation) => invocation.skip() }) skips() {
        fail("ran");
      }
      @Test @ExtendWith({ interceptTestMethod() {} }) forgets() {}
      @Test @ExtendWith({ interceptTestMethod: (invocation) => void invocation.proceed() }) drops() {
        fail("ran");
      }
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["proceeds: failed", "skips: succeeded", "forgets: failed", "drops: failed"]);
    assert.match(messages[1], /neither proceed\(\) nor skip\(\)/);
    assert.match(messages[2], /not awaited/);
  });

  it("lets a factory make the instances", async () => {
    @ExtendWith({ createTestInstance: (request) => new (request.getTestClass())("made") })
    class Sample {
      constructor(readonly word: string) {}
      @Test test() {
        log(this.word);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(trace, ["made"]);
  });

  it("shares stored values downwards, and closes each with its context", async () => {
    const resource = (name) => ({ name, close: () => log(`closed ${name}`) });
    class Storing {
      beforeAll(context) {
        context
          .getRoot()
          .getStore()
          .getOrComputeIfAbsent("root", async (key) => resource(key));
        context.getStore(Namespace.create(Storing, 1)).put("key", resource("class"));
      }
      beforeEach(context) {
        const store = context.getStore(Namespace.create(Storing).append(1));
        log(`${store.get("key").name} ${store.remove("key")} ${context.getStore().getOrDefault("key", "none")}`);
        store.put("a", resource("a"));
        store.put("b", resource("b"));
      }
    }
    @ExtendWith(Storing)
    class First {
      @Test test() {}
    }
    @ExtendWith(Storing)
    class Second extends First {}
    await runClasses([First, Second]);
    const each = ["class undefined none", "closed b", "closed a", "closed class"];
    assert.deepEqual(trace, [...each, ...each, "closed root"]);
  });

  it("rejects what is no extension", async () => {
    class Typo {
      beforeEch() {}
    }
    class Sample {
      @Test @ExtendWith(Typo) misspelled() {}
      @Test @ExtendWith({ resolveParameter() {} }) half() {}
    }
    const { messages } = await runClasses([Sample]);
    assert.match(messages[0], /Did you mean "beforeEach" for "beforeEch"\?/);
    assert.match(messages[1], /needs both supportsParameter and resolveParameter/);
  });
});

describe("@TempDir", () => {
  it("gives each field and parameter a folder, and deletes it even if it is locked", async () => {
    class Sample {
      @TempDir static shared: string;
      @TempDir own: string;
      @Test first(given: TempDir) {
        trace.push(Sample.shared, this.own, given);
      }
      @Test second() {
        trace.push(Sample.shared, this.own);
        mkdirSync(join(this.own, "locked"));
        writeFileSync(join(this.own, "locked/file"), "");
        chmodSync(join(this.own, "locked"), 0o500);
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, []);
    assert.equal(new Set(trace).size, 4);
    assert.deepEqual(trace.filter(existsSync), []);
  });

  it("keeps the folder of a failed test on request, and says where", async () => {
    class Sample {
      @TempDir({ cleanup: CleanupMode.ON_SUCCESS }) folder: string;
      @Test passes() {
        log(this.folder);
      }
      @Test fails() {
        log(this.folder);
        fail();
      }
    }
    const { results } = await runClasses([Sample]);
    const kept = trace.map((folder) => existsSync(folder));
    rmSync(trace[1], { recursive: true });
    assert.deepEqual(kept, [false, true]);
    assert.deepEqual(results[1].notes, [`Kept the temporary folder ${trace[1]}`]);
  });
});
