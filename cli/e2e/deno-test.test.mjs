import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { DENO_BINARY, onDeno, runWithFlags } from "./deno-support.mjs";
import { CHECKOUT, exec, project } from "./support.mjs";

const HELPERS = `const wait = (time) => new Promise((resolve) => setTimeout(resolve, time));
const check = (actual, expected) => { if (String(actual) !== String(expected)) throw new Error("got " + actual); };
const fail = () => { throw new Error("planned"); };
`;

/** Files on whose every test and step specular must agree with `deno test`. */
const AGREED = {
  "forms_test.js": `${HELPERS}
    Deno.test("name", () => {});
    Deno.test("name", fail);
    Deno.test(function named() {});
    Deno.test({ name: "definition", fn() {} });
    Deno.test("options", { ignore: true }, fail);
    Deno.test({ name: "options first" }, () => {});
    Deno.test({ ignore: false }, function namedAfterOptions() {});
    Deno.test.ignore("ignored", fail);
    Deno.test("inherits", { permissions: "inherit" }, () => {});
    Deno.test("nests", () => Deno.test("inner", () => {}));
    Deno.test("claims its errors", async () => {
      for (const type of ["error", "unhandledrejection"]) addEventListener(type, (event) => event.preventDefault(), { once: true });
      queueMicrotask(fail);
      Promise.reject(new Error("planned"));
      await wait(5);
    });
    Deno.test("leaves an exit code", () => { Deno.exitCode = 3; });
    Deno.test.each([[1.5, "a", { x: 1 }], [2, "b", [1]]])("row %# %d %s %j %% $0", (n, text, _, t) => check(t.name.includes(text), n < 3));
    Deno.test.each([{ a: { b: "c" } }])("object $a.b $a $z", ({ a }) => check(a.b, "c"));
    Deno.test.ignore.each([1])("ignored row %f", fail);`,
  "steps_test.js": `${HELPERS}
    Deno.test("outer", async (t) => {
      check([t.name, t.origin, t.parent], ["outer", import.meta.url, undefined]);
      const results = [
        await t.step("deep", (middle) => middle.step(function inner(u) { check(u.parent.parent === t, true); }).then(() => {})),
        await t.step({ name: "ignored", ignore: true, fn: fail }),
      ];
      check(results, [true, false]);
    });
    Deno.test("goes on", async (t) => {
      const passed = await t.step("parent", async (u) => { await u.step("fails", fail); });
      await t.step("after", () => check(passed, false));
    });
    Deno.test("overlaps", async (t) => { await Promise.all([t.step("a", () => wait(5)), t.step("b", () => wait(5))]); });
    Deno.test("may overlap", { sanitizeExit: false }, async (t) => {
      const { promise, resolve } = Promise.withResolvers();
      await Promise.all([t.step("a", () => promise), t.step("b", async (u) => { await u.step("c", () => resolve()); })]);
    });
    Deno.test("unawaited", (t) => { t.step("a", () => new Promise(() => {})); });
    Deno.test("unawaited at once", (t) => { t.step("a", () => {}); });
    let ended;
    Deno.test("keeps its context", (t) => { ended = t; });
    Deno.test("too late", () => ended.step("a", () => {}));`,
  "options_test.js": `${HELPERS}
    let [tries, runs, repeats] = [0, 0, 0];
    Deno.test("retried", { retry: 2 }, () => check(++tries, 3));
    Deno.test("retried in vain", { retry: 1 }, fail);
    Deno.test("repeated", { repeats: 2 }, () => check(++repeats < 3, true));
    Deno.test("each repetition is retried", { repeats: 1, retry: 1 }, () => check(++runs % 2, 0));
    Deno.test("hangs", { timeout: 20 }, () => wait(500));
    Deno.test("counts", () => check([tries, runs, repeats], [3, 4, 3]));`,
  "hooks_test.js": `${HELPERS}
    const log = [];
    for (const kind of ["beforeAll", "beforeEach", "afterEach"])
      for (const number of [1, 2]) Deno.test[kind](() => { log.push(kind + number); });
    Deno.test.beforeEach(() => { if (log.length > 10) fail(); });
    Deno.test("first", async (t) => { await t.step("has no hooks", () => {}); });
    Deno.test("second", () => check(log, "beforeAll1,beforeAll2,beforeEach1,beforeEach2,afterEach2,afterEach1,beforeEach1,beforeEach2"));
    Deno.test("after a failed hook", () => {});`,
  "snapshot_test.js": `
    Deno.test("snapshot", async (t) => {
      await t.assertSnapshot({ b: [1], a: "\`" });
      await t.step("differs", (u) => u.assertSnapshot(2));
      await t.step("is missing", (u) => u.assertSnapshot(2));
      await t.step("is named", (u) => u.assertSnapshot(1, { name: "own", serializer: (n) => "#" + n }));
    });`,
  "__snapshots__/snapshot_test.js.snap": `export const snapshot = {};
snapshot[\`snapshot 1\`] = \`
{
  a: "\\\`",
  b: [
    1,
  ],
}
\`;

snapshot[\`snapshot > differs 1\`] = \`1\`;

snapshot[\`own 1\`] = \`#1\`;
`,
  "cart_test.js": /^```js file=cart_test\.js\n(.*?)^```/ms.exec(
    readFileSync(join(CHECKOUT, "docs/deno.md"), "utf8"),
  )[1],
  "counter.js": "let count = 0; export const next = () => ++count;",
  "test.js": `${HELPERS} import { next } from "./counter.js"; Deno.test("has its own modules", () => check(next(), 1));`,
  "__tests__/any.js": `${HELPERS} import { next } from "../counter.js"; Deno.test("has them too", () => check(next(), 1));`,
  "drafts/left_test.js": `Deno.test("is excluded", () => {});`,
  "old/a/left.test.js": `Deno.test("is excluded from tests", () => {});`,
  "deno.json": { exclude: ["drafts"], test: { exclude: ["old/*"] } },
};

function verdictsOfDeno(report) {
  return [...report.matchAll(/<testcase name="([^"]*)"(.*?)<\/testcase>/gs)].map(([, name, rest]) => {
    const outcome = /<(failure|error)/.test(rest) ? "failed" : rest.includes("<skipped") ? "ignored" : "succeeded";
    return `${name.replaceAll("&gt;", ">").replaceAll("&quot;", '"')}: ${outcome}`;
  });
}

onDeno("Deno.test", () => {
  it("gives the verdict of deno test on every test and step, in the files that it finds", async () => {
    const cwd = project(AGREED);
    await exec([DENO_BINARY, "test", "-A", "--junit-path", "deno.xml"], { cwd });
    const { cases } = await runWithFlags(cwd, ["-A"], ["--workers", "1"]);
    const expected = verdictsOfDeno(readFileSync(join(cwd, "deno.xml"), "utf8"));
    assert.ok(expected.length > 45);
    assert.deepEqual(cases.map(({ name, outcome }) => `${name}: ${outcome}`).sort(), expected.sort());
  });

  let result;
  before(async () => {
    const cwd = project({
      "own_test.js": `${HELPERS}
        Deno.test("narrowed", { permissions: { read: true } }, () => console.log("ran"));
        Deno.test("sanitized", { sanitizeOps: true }, () => {});
        let tries = 0;
        Deno.test("flaky", { retry: 1 }, async (t) => { await t.step("step", () => check(++tries, 2)); });
        Deno.test("crashes", async (t) => {
          await t.step("prints", () => console.log("text"));
          await t.step("dies", () => Deno.kill(Deno.pid, "SIGKILL"));
        });
        Deno.test("survives", () => {});`,
      "only_test.js": `Deno.test.only("chosen", () => {}); Deno.test("other", () => {});`,
    });
    result = await runWithFlags(cwd, ["-A"]);
  });

  it("does not run a test that asks for fewer permissions", () => {
    const { failures, stdout } = result.find("narrowed");
    assert.match(failures[0].message, /"permissions" option restricts write, env, run/);
    assert.equal(stdout, "");
  });

  it("warns of sanitizers", () => {
    assert.equal(result.find("sanitized").outcome, "succeeded");
    assert.match(JSON.stringify(result.warnings), /own_test\.js switches on sanitizeOps/);
  });

  it("reports only the steps of the last attempt", () => {
    assert.equal(result.find("flaky > step").outcome, "succeeded");
    assert.equal(result.find("flaky").retried.length, 1);
  });

  it("charges output and a crash to their steps, and goes on with the next test", () => {
    assert.equal(result.find("crashes > prints").stdout, "text\n");
    const outcomes = ["crashes > dies", "crashes", "survives"].map((name) => result.find(name).outcome);
    assert.deepEqual(outcomes, ["failed", "canceled", "succeeded"]);
  });

  it("fails a run that has only", () => {
    const outcomes = ["chosen", "other", "(only)"].map((name) => result.find(name).outcome);
    assert.deepEqual(outcomes, ["succeeded", "ignored", "failed"]);
  });

  it("leaves the files of a project without such tests as they are", async () => {
    const cwd = project({
      "deno.json": { exclude: ["drafts"] },
      "drafts/a.test.ts": `import { test } from "specular"; test("runs", () => {});`,
      "test.ts": `throw new Error("This is a script.");`,
    });
    assert.deepEqual((await runWithFlags(cwd, ["-A"])).outcomes, { "a runs": "succeeded" });
  });
});
