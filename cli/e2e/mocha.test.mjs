// Files written for Mocha. Unless a test says otherwise, its logs and verdicts are those of Mocha 11.
import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { CHECKOUT, NODE, onEachRuntime, project, RUNTIMES, runTests, specular } from "./support.mjs";

const PRELUDE = `const assert = require("node:assert");
  const log = (word) => require("node:fs").appendFileSync("log.txt", word + " ");
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`.replaceAll("\n", "");

/** Each script starts with `assert`, `log` and `sleep`, on its first line. */
function mochaProject(options, files, packages = []) {
  const entries = Object.entries(files).map(([name, text]) => [name, name.endsWith(".js") ? PRELUDE + text : text]);
  return project({ "package.json": {}, ".mocharc.json": options, ...Object.fromEntries(entries) }, { packages });
}

/** Like `runTests`, and adds the `log` and the names of the cases with an outcome. */
async function run(runtime, folder, args = []) {
  const file = join(folder, "log.txt");
  rmSync(file, { force: true });
  const result = await runTests(runtime, folder, args);
  const log = existsSync(file) ? readFileSync(file, "utf8").trim().split(" ") : [];
  const named = (outcome) => result.cases.filter((each) => each.outcome === outcome).map(({ name }) => name);
  return { ...result, log, named, messageOf: (name) => result.find(name).failures[0]?.message };
}

const ofSuite = ({ cases }, suite) =>
  cases.filter((each) => each.suite === suite).map(({ name, outcome }) => `${name}: ${outcome}`);

const SEMANTICS = {
  "test/callbacks.js": `describe("done", function () {
    it("ends later", (done) => void setTimeout(done, 1));
    it("takes null", (done) => done(null));
    it("takes an error", (done) => void setTimeout(done, 1, new Error("full")));
    it("takes a text", (done) => done("no"));
    it("is called twice", (done) => { done(); done(); });
    it("is overspecified", async (done) => { await null; done(); });
    it("is not called", function (done) { this.timeout(20); });
    it("throws in a callback", (done) => void setTimeout(() => { throw new Error("thrown"); }));
    it("is followed by an error", (done) => { done(); throw new Error("too late"); });
    it("skips in a callback", function (done) { setTimeout(() => this.skip()); });
  });
  describe("stray", function () {
    let timer, task;
    before(() => { timer = setInterval(() => task?.(), 1); });
    after(() => clearInterval(timer));
    it("meets an error from a hook's timer", (done) => { task = () => { task = null; throw new Error("handler"); }; });
    it("drops a rejection", () => void Promise.reject(new Error("dropped")));
    it("is a generator", function* () {});
    it("exits", () => process.exit(0));
    it("forgets await", () => void (async () => assert.equal(1, 2))());
  });`,
  "test/limits.js": `describe("limits", function () {
    this.timeout("20ms");
    it("inherits", () => new Promise(() => {}));
    it("extends while it runs", async function () { await null; this.timeout("1m"); await sleep(40); });
    it("shortens while it runs", async function () { this.timeout(0); await null; this.timeout(10); await new Promise(() => {}); });
    it("is chained", () => sleep(40)).timeout(0);
    it("waits on a timer that holds no process", (done) => void setTimeout(done, 20).unref()).timeout(0);
    it("blocks", () => { for (const end = Date.now() + 40; Date.now() < end; ); });
  });`,
  "test/hooks.js": `describe("failing beforeEach", function () {
    beforeEach("connect", () => { throw new Error("refused"); });
    beforeEach(() => log("never"));
    afterEach(() => log("hooks:afterEach"));
    after(() => log("hooks:after"));
    it("first", () => log("never"));
    describe("inner", () => { before(() => log("never")); it("second", () => log("never")); });
  });
  describe("failing afterEach", function () {
    afterEach(() => { throw new Error("dirty"); });
    it("ran", () => {});
    it("did not", () => log("never"));
  });
  describe("skipping before", function () {
    before(function () { this.skip(); });
    after(() => log("hooks:skipped-after"));
    it("own", () => log("never"));
    describe("inner", () => { after(() => log("never")); it("nested", () => log("never")); });
  });
  describe("bailing", function () {
    this.bail(true);
    it("comes after a failure", () => log("never"));
  });
  describe("retrying", function () {
    this.retries(2);
    afterEach(function () { log("retry:" + this.currentTest.currentRetry() + this.currentTest.state); });
    it("is flaky", function () { assert.equal(this.test.currentRetry(), 1); });
  });
  describe("context", function () {
    let settled;
    beforeEach(function () { settled = false; Promise.resolve().then(() => { settled = true; }); this.shared = 1; });
    it("follows its hook at once", () => assert.equal(settled, false));
    it("knows itself", function () {
      assert.deepEqual([this.runnable().titlePath(), this.test.file, this.test.parent.ctx.shared], [["context", "knows itself"], __filename, 1]);
    });
  });`,
  "test/late.js": `const { Test, describe: imported, reporters } = require("mocha");
  imported("late", function () {
    before(function () {
      this.test.parent.addTest(new Test("added by a hook", () => {}));
      describe("added suite", () => it("fails", () => assert.fail()));
    });
    it("declares a test", () => void it("is too late", () => {}));
    it("reaches the real package", () => assert.equal(reporters, "real"));
  });
  describe("async body", async () => { await null; it("lands in the root", () => {}); });`,
  "node_modules/mocha/index.cjs": `exports.reporters = "real";`,
  "node_modules/mocha/package.json": { main: "index.cjs" },
  "test/titles.js": `describe("titles", () => { it("same", () => {}); it("same", () => assert.fail()); it("", () => {}); it("to do"); });`,
  "test/chai.mjs": `import { expect } from "chai";
    import { it as imported } from "mocha";
    describe("chai", () => imported("differs", () => expect({ a: { b: [1, 2] } }).to.eql({ a: { b: [1, 3] } })));`,
  "test/broken.js": `beforeEach(() => log("never")); describe("half", () => { it("is dropped", () => {}); throw new Error("typo"); });`,
  "test/mixed.mjs": `const { test } = await import("specu" + "lar");
    test("is specular's", () => {});
    describe("mixed", () => it("is Mocha's", () => {}));`,
  "test/deck.ts": `import { params, suite, test } from "@testdeck/mocha";
    @suite class Deck {
      uses = 0;
      before() { this.uses++; }
      @test fresh(done: (error?: unknown) => void) { done(this.uses !== 1); }
      @params(2, "row") rows(value: number) { if (value !== 1) throw new Error("wrong row"); }
    }`,
  "tsconfig.json": { compilerOptions: { module: "commonjs", experimentalDecorators: true } },
};

onEachRuntime("Mocha's rules", (runtime) => {
  let result;
  before(async () => {
    const options = { extension: ["js", "mjs", "ts"], timeout: "1m" };
    result = await run(runtime, mochaProject(options, SEMANTICS, ["chai", "@testdeck/mocha"]));
  });
  const logOf = (prefix) => result.log.filter((word) => word.startsWith(prefix));
  const warns = (pattern) => assert.match(result.warnings.map(({ message }) => message).join("\n"), pattern);

  it("ends a test by done", () => {
    for (const name of ["ends later", "takes null"]) assert.equal(result.find(name).outcome, "succeeded");
    assert.equal(result.messageOf("takes an error"), "full");
    assert.equal(result.messageOf("takes a text"), "done() invoked with non-Error: no");
    assert.match(result.messageOf("is called twice"), /multiple times/);
    assert.match(result.messageOf("is overspecified"), /overspecified/);
    assert.match(result.messageOf("is not called"), /timed out after 20 ms.*done\(\)/);
    assert.equal(result.messageOf("throws in a callback"), "thrown");
    assert.equal(result.find("skips in a callback").outcome, "ignored");
  });

  it("fails the running test with an uncaught error", () => {
    assert.equal(result.messageOf("meets an error from a hook's timer"), "handler");
  });

  it("warns of the errors that Mocha ignores, and unlike Mocha fails an assertion that nothing awaits", () => {
    for (const name of ["is followed by an error", "drops a rejection"])
      assert.equal(result.find(name).outcome, "succeeded");
    warns(/is followed by an error.*too late/);
    warns(/drops a rejection.*dropped/);
    assert.match(result.messageOf("forgets await"), /1 == 2/);
  });

  it("unlike Mocha, fails a test that runs nothing or would end the run", () => {
    assert.match(result.messageOf("is a generator"), /never ran/);
    assert.match(result.messageOf("exits"), /process\.exit\(0\) was called/);
  });

  it("lets a test change its time limit", () => {
    assert.deepEqual(ofSuite(result, "limits"), [
      "inherits: failed",
      "extends while it runs: succeeded",
      "shortens while it runs: failed",
      "is chained: succeeded",
      "waits on a timer that holds no process: succeeded",
      "blocks: failed",
    ]);
  });

  it("ends a suite when a hook fails or skips, and still tears down", () => {
    assert.deepEqual(ofSuite(result, "failing beforeEach"), [
      "first: canceled",
      '"before each" hook: connect for "first": failed',
      "second: canceled",
    ]);
    assert.deepEqual(ofSuite(result, "failing afterEach"), [
      "ran: succeeded",
      '"after each" hook for "ran": failed',
      "did not: canceled",
    ]);
    assert.deepEqual(ofSuite(result, "skipping before"), ["own: ignored", "nested: ignored"]);
    assert.deepEqual(ofSuite(result, "bailing"), ["comes after a failure: canceled"]);
    assert.deepEqual(logOf("hooks:"), ["hooks:afterEach", "hooks:after", "hooks:skipped-after"]);
    assert.deepEqual(logOf("never"), []);
  });

  it("retries with the hooks, and gives them the test's state", () => {
    assert.deepEqual(logOf("retry:"), ["retry:0undefined", "retry:1passed"]);
    assert.equal(result.find("is flaky").retried.length, 1);
    assert.deepEqual(ofSuite(result, "context"), ["follows its hook at once: succeeded", "knows itself: succeeded"]);
  });

  it("runs what is declared late, or says that it cannot", () => {
    for (const name of ["added by a hook", "lands in the root", "reaches the real package"])
      assert.equal(result.find(name).outcome, "succeeded");
    assert.deepEqual(ofSuite(result, "added suite"), ["fails: failed"]);
    warns(/"is too late" was declared too late/);
  });

  it("gives each test a name of its own", () => {
    const names = ["same: succeeded", "same (2): failed", "(unnamed): succeeded", "to do: ignored"];
    assert.deepEqual(ofSuite(result, "titles"), names);
  });

  it("shows how Chai's values differ", () => {
    assert.match(result.messageOf("chai differs"), /\n- +3,\n\+ +2,/);
  });

  it("reports a file that fails to load, and keeps nothing that it declared", () => {
    assert.deepEqual(ofSuite(result, "broken"), ["(load): failed"]);
    assert.deepEqual(ofSuite(result, "half"), []);
  });

  it("runs the tests that a file declares through specular", () => {
    assert.deepEqual(ofSuite(result, "mixed"), ["is specular's: succeeded", "is Mocha's: succeeded"]);
  });

  it("runs testdeck's classes", () => {
    assert.equal(result.find("Deck fresh").outcome, "succeeded");
    const row = result.find("Deck rows row");
    assert.deepEqual([row.failures[0].message, row.location], ["wrong row", { file: "test/deck.ts", line: 6 }]);
  });
});

const SHARING = {
  "hooks.js": `
    exports.mochaGlobalSetup = function () { log("start"); this.port = process.env.PORT = "7"; };
    exports.mochaGlobalTeardown = function () { log("stop" + this.port); };
    exports.mochaHooks = async () => ({ beforeAll: [() => log("open")], afterAll() { log("close"); } });`,
  "test/a.js": `
    describe("A", () => {
      it("one", function () { log("a" + this.user + process.env.PORT); Date.now = () => 5; });
    });`,
  "test/b.js": `
    it("top", () => log("top"));
    describe("B", () => {
      it("two", () => log(Date.now() === 5 ? "faked" : "real"));
      it("two", () => { log("again"); assert.fail(); });
    });`,
  "test/z.js": `beforeEach(function () { this.user = "nn"; });`,
};

onEachRuntime("Mocha's files together", (runtime) => {
  const folder = mochaProject({ require: "./hooks.js" }, SHARING);

  it("share one process, in Mocha's order", async () => {
    const { log } = await run(runtime, folder);
    assert.deepEqual(log, ["start", "open", "top", "ann7", "faked", "again", "close", "stop7"]);
  });

  it("run the global fixtures once, and the root hooks in each worker", async () => {
    const { log, cases } = await run(runtime, folder, ["--workers", "3"]);
    assert.deepEqual([log[0], log.at(-1)], ["start", "stop7"]);
    assert.deepEqual(log.slice(1, -1).sort(), ["again", "ann7", "close", "close", "open", "open", "real", "top"]);
    assert.deepEqual(
      cases.map(({ name }) => name),
      ["one", "top", "two", "two (2)"],
    );
  });

  it("go on after a crash", async () => {
    const crashing = mochaProject(
      {},
      {
        "test/a.js": `before(() => log("open")); describe("A", () => { it("first", () => log("first")); it("dies", () => process.kill(process.pid, "SIGKILL")); });`,
        "test/b.js": `describe("B", () => it("last", () => log("last")));`,
      },
    );
    const { log, named } = await run(runtime, crashing);
    assert.deepEqual([log, named("failed")], [["open", "first", "open", "last"], ["dies"]]);
  });
});

describe("Mocha's options and specular's flags", { skip: !RUNTIMES.includes(NODE), concurrency: 2 }, () => {
  const sharing = (options = {}) => mochaProject({ require: "./hooks.js", ...options }, SHARING);
  const runFile = (options, text, args) => run(NODE, mochaProject(options, { "test/a.js": text }), args);

  it("selects a repeated title by its selector, its line and its failure", async () => {
    const folder = sharing();
    for (const args of [["--tests", "B#two (2)"], ["--failed"], ["test/b.js:5"]])
      assert.deepEqual((await run(NODE, folder, args)).log, ["start", "open", "again", "close", "stop7"], args[0]);
  });

  it("lists tests without running a hook", async () => {
    const folder = sharing();
    const { stdout } = await specular(NODE, folder, ["list"]);
    assert.match(stdout, /test\/b\.js:5 +B#two \(2\)/);
    assert.equal(existsSync(join(folder, "log.txt")), false);
  });

  it("gives each shard the root hooks of every file", async () => {
    const folder = sharing();
    const logs = [];
    for (const shard of ["1/2", "2/2"]) logs.push(...(await run(NODE, folder, ["--shard", shard])).log);
    assert.deepEqual(logs.filter((word) => /^(a|top)/.test(word)).sort(), ["again", "ann7", "top"]);
  });

  it("loads each file by itself with parallel", async () => {
    const { log } = await run(NODE, sharing({ parallel: true }));
    assert.deepEqual([log[0], log.at(-1), log.includes("aundefined7")], ["start", "stop7", true]);
  });

  it("runs nothing when the global set-up fails", async () => {
    const files = { ...SHARING, "hooks.js": `exports.mochaGlobalSetup = () => { throw new Error("no database"); };` };
    for (const args of [[], ["--workers", "2"]]) {
      const { log, messageOf, status } = await run(NODE, mochaProject({ require: "./hooks.js" }, files), args);
      assert.deepEqual([log, messageOf("mochaGlobalSetup"), status], [[], "no database", 1]);
    }
  });

  it("keeps specular's own files out of Mocha's worker", async () => {
    const own = `import { assert, test } from "specular"; test("own", () => assert(!("it" in globalThis) && !process.env.PORT));`;
    const folder = mochaProject({ require: "./hooks.js" }, { ...SHARING, "src/own.test.ts": own });
    const { named } = await run(NODE, folder, ["--compat", "mocha"]);
    assert.deepEqual(named("succeeded"), ["own", "top", "one", "two"]);
    assert.doesNotMatch(readFileSync(join(CHECKOUT, "dist/scripts/worker-0.script"), "latin1"), /mochaHooks/);
  });

  it("applies .only to the whole run, and says so", async () => {
    const files = {
      "test/a.js": `it("out", () => {});`,
      "test/b.js": `describe.only("B", () => { it("out", () => {}); describe("C", () => it.only("in", () => {})); });`,
    };
    const { outcomes, warnings } = await run(NODE, mochaProject({}, files));
    assert.deepEqual(outcomes, { "B C in": "succeeded" });
    assert.match(warnings[0].message, /2 of 3 Mocha tests are left out/);
    assert.match((await run(NODE, mochaProject({ "forbid-only": true }, files))).messageOf("(load)"), /forbid-only/);
  });

  it("honours grep, delay, check-leaks, async-only, forbid-pending and exit", async () => {
    const options = { grep: "slow", invert: true, delay: true, global: "ok*" };
    for (const name of ["check-leaks", "async-only", "forbid-pending", "exit"]) options[name] = true;
    const { named, warnings } = await runFile(
      options,
      `setTimeout(() => {
        it("is slow", async () => {});
        it("leaks", async () => { globalThis.leaked = 1; });
        it("may leak", async () => { globalThis.okay = setInterval(() => {}, 1000); });
        it("is sync", () => {});
        it("is pending");
        run();
      }, 20);`,
    );
    assert.deepEqual([named("succeeded"), named("failed")], [["may leak"], ["leaks", "is sync", "is pending"]]);
    assert.deepEqual(warnings, []);
  });

  it("stops at the first failure with bail, and tears down", async () => {
    const text = `after(() => log("after")); it("fails", () => assert.fail()); it("next", () => log("next"));`;
    assert.deepEqual((await runFile({ bail: true }, text)).log, ["after"]);
  });

  it("reads the qunit and exports interfaces", async () => {
    const flat = await runFile({ ui: "qunit" }, `suite("A"); test("a", () => {}); suite("B"); test("b", () => {});`);
    assert.deepEqual(flat.outcomes, { "A a": "succeeded", "B b": "succeeded" });
    const text = `module.exports = { A: { before() { log("open"); }, B: { a() { log("a"); } } } };`;
    const { outcomes, log } = await runFile({ ui: "exports" }, text);
    assert.deepEqual([outcomes, log], [{ "A B a": "succeeded" }, ["open", "a"]]);
  });

  it("kills a test that never yields, by the limit that it set", async () => {
    const text = `it("spins", function () { this.timeout(10); for (;;); }); it("next", () => {});`;
    const { messageOf, named } = await runFile({ timeout: 0 }, text);
    assert.match(messageOf("spins"), /timed out after 10 ms/);
    assert.deepEqual(named("succeeded"), ["next"]);
  });

  it("reports while a test has replaced the native functions of node:fs, as mock-fs does", async () => {
    const { outcomes } = await runFile(
      {},
      `const binding = process.binding("fs"), real = { ...binding };
      before(() => { binding.writeString = binding.read = () => { throw new Error("EBADF"); }; });
      after(() => void Object.assign(binding, { writeString: real.writeString, read: real.read }));
      it("sees the fake", () => assert.throws(() => require("node:fs").writeSync(1, "x"), /EBADF/));`,
    );
    assert.deepEqual(outcomes, { "a sees the fake": "succeeded" });
  });
});
