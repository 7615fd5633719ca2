import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { KILLED, onEachRuntime, project, runTests } from "./support.mjs";

const PRELUDE = `
import { appendFileSync } from "node:fs";
import process from "node:process";
import * as s from "specular";
const { describe, it, beforeAll, afterAll, beforeEach, afterEach, Test, Before, After, BeforeClass, DataProvider } = s;
const ran = (line) => appendFileSync(process.env.TRACE, line + "\\n");
const exit = (code) => (globalThis.Deno ?? process).exit(code);
const die = () => { process.kill(process.pid, "SIGKILL"); for (;;); };
const spin = (time) => { for (const end = Date.now() + time; Date.now() < end; ); };
`;

/** Runs files with no flags but those for reports, and checks that the status, the console and the XML agree. */
async function run(runtime, files, { env = {}, args = [] } = {}) {
  const sources = Object.entries(files).map(([name, source]) => [name, PRELUDE + source]);
  const folder = project({ ...Object.fromEntries(sources), "trace.txt": "" });
  const result = await runTests(runtime, folder, ["--junit", "report.xml", ...args], {
    env: { TRACE: join(folder, "trace.txt"), ...env },
  });
  const xml = readFileSync(join(folder, "report.xml"), "utf8");
  const failed = result.cases.filter(({ outcome }) => outcome === "failed").length;
  assert.equal(result.status, failed > 0 ? 1 : 0, result.output);
  assert.equal(xml.match(/<(failure|error) /g)?.length ?? 0, failed);
  assert.match(result.stdout, new RegExp(`^Tests: succeeded \\d+, failed ${failed},`, "m"));
  const messageOf = (name) => {
    const { outcome, failures } = result.find(name);
    assert.equal(outcome, "failed", `${name}\n${result.output}`);
    return failures.map(({ message }) => message).join("\n");
  };
  return { ...result, xml, messageOf, trace: readFileSync(join(folder, "trace.txt"), "utf8").split("\n").slice(0, -1) };
}

/** Name, body, and what the failure must say. */
const FAULTS = [
  ["process.exit", "() => process.exit(0)", /process\.exit\(0\) was called/],
  ["the runtime's exit", "() => exit(0)", /\.exit\(0\) was called/],
  ["a caught exit", "() => { try { exit(0); } catch {} }", /\.exit\(0\) was called/],
  ["an exit in a timer", "() => new Promise(() => setTimeout(() => exit(0)))", /\.exit\(0\) was called/],
  ["a kill", "die", new RegExp(`The test did not finish: the worker process ${KILLED}`)],
  ["an endless loop", "{ timeout: 50 }, () => { for (;;); }", /timed out after 50 ms. It never yielded/],
  ["endless microtasks", "{ timeout: 50 }, async () => { for (;;) await 0; }", /timed out after 50 ms/],
  ["a promise that never settles", "{ timeout: 50 }, () => new Promise(() => {})", /timed out after 50 ms/],
  ["the same with no limit", "{ timeout: 0 }, () => new Promise(() => {})", /nothing is left to settle/],
  ["slow synchronous work", "{ timeout: 20 }, () => spin(60)", /timed out after 20 ms/],
  ["an assertion not awaited", "() => { s.expect(Promise.resolve(1)).resolved.should(s.equal(1)); }", /not awaited/],
  ["expect with no matcher", "() => { s.expect(1); }", /matcher/],
  ["the same in a loop", "() => { for (const n of [1, 1, 1]) s.expect(n); }", /^[^\n]*matcher[^\n]*$/],
  ["a checkpoint never reported", "() => { new s.Checkpoint().check(() => s.fail('lost')); }", /lost/],
  ["a generator", "function* () {}", /generator function/],
  ["an async generator", "async function* () {}", /generator function/],
  ["throwing undefined", "() => { throw undefined; }", /not an Error was thrown: undefined/],
  ["rejecting with nothing", "() => Promise.reject()", /not an Error was thrown: undefined/],
  ["throwing getters", "() => { throw new Proxy({}, { get() { throw 1; } }); }", /not an Error was thrown/],
  ["a revoked proxy", "() => { const r = Proxy.revocable({}, {}); r.revoke(); throw r.proxy; }", /not an Error/],
  ["an unhandled rejection", "() => { Promise.reject(new Error('dropped')); }", /dropped/],
  ["a throwing callback", "() => new Promise(() => setTimeout(() => { throw new Error('late'); }))", /^late$/],
  ["a throwing microtask", "() => queueMicrotask(() => { throw new Error('micro'); })", /^micro$/],
];

onEachRuntime("A fault in a test", (runtime) => {
  let result;
  before(async () => {
    const tests = FAULTS.map(
      ([name, body], index) => `it(${JSON.stringify(name)}, ${body}); it("next ${index}", () => ran("next ${index}"));`,
    );
    result = await run(runtime, { "a.test.ts": `describe("S", () => { ${tests.join("\n")} });` });
  });
  for (const [name, , message] of FAULTS) it(`fails it: ${name}`, () => assert.match(result.messageOf(name), message));

  it("lets each other test run once", () => {
    assert.deepEqual(
      result.trace,
      FAULTS.map((_, index) => `next ${index}`),
    );
    assert.equal(result.summary.tests.succeeded, FAULTS.length);
    assert.equal(result.cases.length, 2 * FAULTS.length);
  });
});

onEachRuntime(
  "A fault outside a test body",
  (runtime) => {
    it("is charged to the worker's test when memory runs out", async () => {
      const limit = "--max-old-space-size=64";
      const { messageOf, outcomes } = await run(
        runtime,
        {
          "a.test.ts": `it("hoards", () => { for (const all = []; ; ) all.push(new Array(1e5).fill(1)); }); it("next", () => {});`,
        },
        { env: { NODE_OPTIONS: runtime.name === "node" ? limit : "", DENO_V8_FLAGS: limit } },
      );
      assert.match(messageOf("hoards"), /ran out of memory/);
      assert.equal(outcomes["a next"], "succeeded");
    });

    it("is charged to the constructor, whichever way code gets into it", async () => {
      const classes = {
        Declared: "{ constructor() { die(); } @Test a() {} }",
        Field: "{ value = die(); @Test b() {} }",
        Inherited: "extends (class { constructor() { die(); } }) { @Test c() {} }",
        Initializer: "{ @dying @Test d() {} }",
        DecoratedField: "{ @(() => die) value = 1; @Test e() {} }",
      };
      const source = Object.entries(classes).map(([name, rest]) => `export class ${name} ${rest}`);
      const { cases } = await run(runtime, {
        "a.test.ts": `const dying = (_, context) => context.addInitializer(die);\n${source.join("\n")}`,
      });
      assert.deepEqual(
        cases.map(({ failures }) => failures[0].message.split(" did not finish")[0]),
        Object.keys(classes).map((name) => `The constructor of ${name}`),
      );
    });

    it("is charged to the hook or provider", async () => {
      const { messageOf, find, trace, summary } = await run(runtime, {
        "a.test.ts": `
          export class Dies { @BeforeClass static connect() { ran("connect"); die(); } @Test one() { ran("never"); } }
          export class Exits { @Before setUp() { exit(0); } @After tearDown() { ran("tear-down"); } @Test two() { ran("never"); } }
          export class Rows {
            @DataProvider *killing() { yield [1]; die(); }
            @Test({ dataProvider: "killing" }) pulled(n) { ran("pulled " + n); }
            @Test({ dataProvider: [[1], [2], [3]] }) rows(n) { ran("row " + n); if (n === 2) die(); }
            @Test({ dependsOnMethods: ["rows"] }) dependent() { ran("never"); }
            @Test({ dataProvider: () => exit(0) }) opened() {}
            @Test({ expected: Error }) expectsAnError() { exit(0); }
          }
          describe("Spins", () => { beforeEach({ timeout: 50 }, () => { for (;;); }); it("three", () => ran("never")); });
          describe("Last", () => { afterAll(die); it("four", () => ran("four")); });
          describe("Fine", () => { it("five", () => ran("five")); });`,
      });
      assert.match(messageOf("@BeforeClass connect"), new RegExp(KILLED));
      assert.equal(find("one").outcome, "canceled");
      assert.match(messageOf("two"), /exit\(0\)/);
      assert.match(messageOf("pulled"), /provider "killing" did not finish/);
      assert.match(messageOf("rows[1](2)"), new RegExp(KILLED));
      assert.equal(find("dependent").outcome, "canceled");
      assert.match(messageOf("opened"), /exit\(0\)/);
      assert.match(messageOf("expectsAnError"), /exit\(0\)/);
      assert.match(messageOf("three"), /beforeEach.* timed out after 50 ms/);
      assert.match(messageOf("Last afterAll"), new RegExp(KILLED));
      assert.deepEqual(trace, ["connect", "tear-down", "pulled 1", "row 1", "row 2", "row 3", "four", "five"]);
      assert.equal(summary.suites.aborted, 2);
    });

    it("is charged to the file that was loading", async () => {
      const { messageOf, trace } = await run(runtime, {
        "exits.test.ts": "exit(0);",
        "dies.test.ts": "die();",
        "throws.test.ts": `it("never", () => ran("never")); throw undefined;`,
        "rejects.test.ts": `Promise.reject(new Error("at load"));`,
        "waits.test.ts": "await new Promise(() => {});",
        "whirls.test.ts": "for (;;);",
        "z.test.ts": `it("runs", () => ran("z"));`,
      });
      assert.match(messageOf("exits (load)"), /exit\(0\)/);
      assert.match(messageOf("dies (load)"), /Loading dies.test.ts did not finish/);
      assert.match(messageOf("throws (load)"), /undefined/);
      assert.match(messageOf("rejects (load)"), /at load/);
      assert.match(messageOf("waits (load)"), /timed out after 10000 ms/);
      assert.match(messageOf("whirls (load)"), /timed out after 10000 ms/);
      assert.deepEqual(trace, ["z"]);
    });

    it("names the test that started it, after that has ended", async () => {
      const { messageOf, find, xml } = await run(runtime, {
        "a.test.ts": `
          // A timer that starts in the test's last turn of the event loop cannot fire before its end, however busy the machine.
          const later = (action, start = setTimeout) => void setImmediate(() => start(action, 30));
          it("rejects", () => later(() => Promise.reject(new Error("late rejection"))));
          it("asserts", () => later(() => s.assertEquals(1, 2)));
          it("repeats", () => later(function () { clearInterval(this); throw "from an interval"; }, setInterval));
          it("forgets", () => later(() => s.expect(1)));
          it("bystander", () => new Promise((resolve) => setTimeout(resolve, 100)).then(() => console.log("its own")));
          it("is last", () => later(() => exit(0)));`,
      });
      assert.match(messageOf("rejects (after it ended)"), /late rejection/);
      assert.match(messageOf("asserts (after it ended)"), /1|2/);
      assert.match(messageOf("repeats (after it ended)"), /from an interval/);
      assert.match(messageOf("forgets (after it ended)"), /matcher/);
      assert.match(messageOf("is last (after it ended)"), /exit\(0\)/);
      assert.deepEqual([find("bystander").outcome, find("bystander").stdout], ["succeeded", "its own\n"]);
      assert.match(xml, /late rejection/);
    });

    it("fails the run when it kills the worker after the last test", async () => {
      const { messageOf } = await run(runtime, { "a.test.ts": `it("last", () => void setTimeout(die, 50));` });
      assert.match(messageOf("last (after it ended)"), new RegExp(KILLED));
    });

    it("is no excuse for running a changed file's tests twice", async () => {
      const { messageOf, trace } = await run(runtime, {
        "a.test.ts": `
          if (!process.getBuiltinModule("fs").readFileSync(process.env.TRACE, "utf8")) it("first", () => ran("first"));
          it("dies", die);
          it("third", () => ran("third"));`,
      });
      assert.match(messageOf("(resume)"), /same tests each time/);
      assert.deepEqual(trace, ["first"]);
    });
  },
  { concurrency: 3 },
);

onEachRuntime("The runner", (runtime) => {
  it("keeps its status whatever exit handlers do", async () => {
    const handlers = (code) =>
      `process.on("exit", () => { ran("handler"); process.exitCode = ${code}; exit(${code}); });`;
    const red = await run(runtime, { "a.test.ts": `${handlers(0)} it("fails", () => s.fail("no"));` });
    const green = await run(runtime, { "a.test.ts": `${handlers(3)} it("passes", () => { process.exitCode = 4; });` });
    const stuck = await run(runtime, {
      "a.test.ts": `process.on("exit", () => { for (;;); }); it("passes", () => {});`,
    });
    assert.deepEqual([red.status, green.status, stuck.status, green.trace], [1, 0, 0, ["handler"]]);
  });

  it("refuses tests that are given to the runtime's own runner, but not its mocks", async () => {
    const { messageOf, find } = await run(runtime, {
      "named.test.ts": `import { test } from "node:test"; test.skip("lost", () => {}); it("ours", () => {});`,
      "hook.test.ts": `import { after } from "node:test"; after(() => {});`,
      "native.test.ts": `import test from "node:test"; test("lost", () => {});`,
      "mock.test.ts": `import { mock } from "node:test"; it("mocks", () => s.assertEquals(1, mock.fn(() => 1)()));`,
    });
    for (const name of ["named", "hook", "native"])
      assert.match(messageOf(`${name} (load)`), /specular does not run .*node:test/);
    assert.equal(find("mocks").outcome, "succeeded");
  });

  it("reports a failure although stacks cannot be formatted", async () => {
    const { messageOf, find } = await run(runtime, {
      "a.test.ts": `
        it("breaks", () => { Error.prepareStackTrace = () => { throw new Error("no stack"); }; throw new Error("own"); });
        it("next", () => {});`,
    });
    assert.match(messageOf("breaks"), /own/);
    assert.equal(find("next").outcome, "succeeded");
  });

  it("lets a test start a thread with the worker's own flags", async () => {
    const { find } = await run(runtime, {
      "a.test.ts": `
        import { once } from "node:events";
        import { Worker } from "node:worker_threads";
        it("starts", () => once(new Worker("0", { eval: true, execArgv: process.execArgv }), "exit"));`,
    });
    assert.equal(find("starts").outcome, "succeeded");
  });

  it("refuses only when CI is set", async () => {
    const files = {
      "a.test.ts": `it.only("focus", () => {}); it("other", () => ran("never"));`,
      "b.test.ts": "export class B { @s.Only @Test chosen() {} @Test rest() { ran('never'); } }",
    };
    const local = await run(runtime, files, { env: { CI: "false" } });
    assert.deepEqual(Object.values(local.outcomes), ["succeeded", "ignored", "succeeded", "ignored"]);
    const ci = await run(runtime, files, { env: { CI: "true" } });
    assert.match(ci.messageOf("focus (marked only)"), /refused when CI is set/);
    assert.match(ci.messageOf("chosen (marked only)"), /refused when CI is set/);
  });

  it("is not disturbed by fakes and changed built-ins, which reach no other file", async () => {
    const { outcomes, messageOf, find } = await run(
      runtime,
      {
        "a.test.ts": `
          const broken = () => { throw new Error("sabotage"); };
          it("fakes", () => {
            globalThis.setTimeout = globalThis.setImmediate = globalThis.clearTimeout = globalThis.queueMicrotask = () => 0;
            Date.now = performance.now = () => 0;
            process.hrtime = process.nextTick = broken;
            console.log = console.error = process.stdout.write = () => true;
            process.chdir("/");
            JSON.stringify = JSON.parse = Object.keys = Array.isArray = broken;
            Object.prototype.toJSON = () => "gone";
            for (const name of ["map", "filter", "push", "flatMap", "includes", "slice", "at"]) Array.prototype[name] = broken;
            String.prototype.split = Map.prototype.get = Set.prototype.add = broken;
          });
          it("still sees them", () => { if (JSON.stringify !== broken) throw new Error("lost"); });
          it("times out", { timeout: 50 }, () => new Promise(() => {}));
          it("fails", () => { throw new Error("plainly"); });`,
        "b.test.ts": `
          it("is unaffected", async () => {
            await new Promise((resolve) => setTimeout(resolve, 1));
            console.log(JSON.stringify([1].map(String)), process.cwd() !== "/");
          });`,
      },
      { args: ["--workers", "1"] },
    );
    assert.deepEqual(Object.values(outcomes), ["succeeded", "succeeded", "failed", "failed", "succeeded"]);
    assert.equal(messageOf("fails"), "plainly");
    assert.ok(find("times out").duration >= 45);
    assert.equal(find("is unaffected").stdout, '["1"] true\n');
  });

  it("returns to the project's folder for each file", async () => {
    const files = {
      "a.test.ts": `it("leaves", () => process.chdir("/"));`,
      "b.test.ts": `it("b", () => ran(process.cwd()));`,
    };
    assert.match((await run(runtime, files, { args: ["--workers", "1"] })).trace[0], /specular-e2e/);
  });

  it("is not held by open handles, and says what they are", async () => {
    const { status, warnings } = await run(runtime, {
      "a.test.ts": `
        import { createServer } from "node:net";
        it("leaks", async () => {
          setInterval(() => {}, 1000);
          await new Promise((resolve) => createServer().listen(0, "127.0.0.1", resolve));
        });`,
    });
    assert.equal(status, 0);
    assert.match(warnings[0].message, /stayed open.*timer/);
    assert.match(warnings[0].message, /TCP server/);
  });

  it("signals a timeout, and then runs tear-down with a fresh signal", async () => {
    const { trace, messageOf } = await run(runtime, {
      "a.test.ts": `
        afterEach(() => ran("tear-down " + s.testSignal().aborted));
        it("waits", { timeout: 50 }, () => new Promise(() => {
          const signal = s.testSignal();
          signal.addEventListener("abort", () => ran(signal.reason.name));
        }));`,
    });
    assert.deepEqual(trace, ["TestTimedOutError", "tear-down false"]);
    assert.equal(messageOf("waits"), "The test timed out after 50 ms");
  });

  it("charges output to its test, wherever it was written", async () => {
    const { find, stdout } = await run(runtime, {
      "a.test.ts": `
        import { execFileSync } from "node:child_process";
        console.log("while loading");
        beforeAll(() => s.info("noted in set-up"));
        it("talks", () => {
          console.log("Tests: succeeded 9, failed 9,".slice(0, 5));
          execFileSync(process.execPath, [globalThis.Deno ? "eval" : "-e", "console.log('from a child')"], { stdio: "inherit" });
          console.error("é");
        });
        it("is quiet", () => {});
        it("has last words", () => { console.log("farewell"); die(); });`,
    });
    assert.deepEqual([find("talks").stdout, find("talks").stderr], ["Tests\nfrom a child\n", "é\n"]);
    assert.equal(find("is quiet").stdout, "");
    assert.equal(find("has last words").stdout, "farewell\n");
    assert.match(stdout, /while loading[\s\S]*\+ noted in set-up/);
  });

  it("reports a test that passes on a retry as one flaky case", async () => {
    const source = `let tries = 0; it("wobbles", () => s.assertEquals(3, ++tries)); it("fails", () => s.fail("no"));`;
    const { cases, xml } = await run(runtime, { "a.test.ts": source }, { args: ["--retries", "2"] });
    assert.deepEqual(
      cases.map(({ outcome, retried }) => [outcome, retried.length]),
      [
        ["succeeded", 2],
        ["failed", 2],
      ],
    );
    assert.equal(xml.match(/<flakyFailure /g).length, 2);
  });

  it("stops an endless provider at the row limit", async () => {
    const source = `export class A {
      @DataProvider *endless() { try { for (;;) yield [1]; } finally { ran("closed"); } }
      @Test({ dataProvider: "endless" }) row() {}
    }`;
    const { messageOf, summary, trace } = await run(runtime, { "a.test.ts": source }, { args: ["--max-rows", "50"] });
    assert.match(messageOf("row"), /limit of 50 rows.*--max-rows/);
    assert.deepEqual([summary.tests.succeeded, trace], [50, ["closed"]]);
  });
});
