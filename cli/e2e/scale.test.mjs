import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { onEachRuntime, project, runTests, specular } from "./support.mjs";

/** Files a.test.ts, b.test.ts, … with one test each, which prints its process id. */
function files(...bodies) {
  const source = (body) => `
    import process from "node:process";
    import { it } from "specular";
    const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
    it("runs", async () => { console.log(process.pid); ${body} });`;
  return Object.fromEntries(bodies.map((body, index) => [`${"abcdefgh"[index]}.test.ts`, source(body)]));
}

const processesOf = ({ cases }) => new Set(cases.map(({ stdout }) => stdout)).size;
const suitesOf = ({ cases }) => cases.map(({ suite }) => suite).join("");

onEachRuntime("Workers", (runtime) => {
  it("run files at the same time, and report them in order", async () => {
    const waitForB = `const fs = await import("node:fs"); while (!fs.existsSync("b-ran")) await sleep(10);`;
    const folder = project(files(waitForB, `(await import("node:fs")).writeFileSync("b-ran", "");`, ""));
    const result = await runTests(runtime, folder, ["--workers", "2", "--timeout", "60000"]);
    assert.deepEqual([result.status, suitesOf(result), processesOf(result)], [0, "abc", 2]);
  });

  it("are shared by files, unless these are isolated", async () => {
    const folder = project(files("globalThis.leak = 1;", "if (globalThis.leak) throw new Error();", ""));
    const shared = await runTests(runtime, folder, ["--workers", "1"]);
    const isolated = await runTests(runtime, folder, ["--workers", "1", "--isolate"]);
    assert.deepEqual([shared.status, processesOf(shared), isolated.status, processesOf(isolated)], [1, 1, 0, 3]);
  });

  it("stop at the first failure under --bail, after tear-down", async () => {
    const folder = project({
      ...files("", "", ""),
      "b.test.ts": `
        import { afterAll, fail, it } from "specular";
        afterAll(() => console.log("torn down"));
        it("fails", () => fail("no"));
        it("next", () => {});`,
    });
    const { status, outcomes, summary, stdout } = await runTests(runtime, folder, ["--bail", "--workers", "1"]);
    assert.deepEqual([status, summary.stopped], [1, "bail"]);
    assert.deepEqual(outcomes, { "a runs": "succeeded", "b fails": "failed" });
    assert.match(stdout, /torn down/);
  });

  it("shuffle by the seed alone", async () => {
    const source = `import { it } from "specular"; for (let n = 0; n < 8; n++) it("t" + n, () => {});`;
    const folder = project({ "a.test.ts": source, "b.test.ts": source, "c.test.ts": source });
    const order = async (...args) =>
      Object.keys((await runTests(runtime, folder, ["--random-order", ...args])).outcomes);
    const first = await order("--seed", "1");
    assert.deepEqual(await order("--seed", "1", "--workers", "2"), first);
    const second = await order("--seed", "2");
    assert.notDeepEqual(second, first);
    assert.deepEqual(second.toSorted(), first.toSorted());
  });
});

onEachRuntime("Shards", (runtime) => {
  const shards = (folder, count, args = []) =>
    Promise.all(
      Array.from({ length: count }, (_, index) =>
        runTests(runtime, folder, ["--shard", `${index + 1}/${count}`, "--junit", `${index + 1}.xml`, ...args]),
      ),
    );

  it("are disjoint and complete, and merge into one report", async () => {
    const folder = project(files("", "", "", "", "throw new Error('no');"));
    assert.deepEqual((await shards(folder, 3)).map(suitesOf), ["ad", "be", "c"]);
    const { status } = await specular(runtime, folder, ["merge", "1.xml", "2.xml", "3.xml", "--junit", "all.xml"]);
    assert.equal(status, 1);
    assert.match(readFileSync(join(folder, "all.xml"), "utf8"), /<testsuites [^>]*tests="5" failures="0" errors="1"/);
  });

  it("are balanced by an earlier report", async () => {
    const suite = (name, time) =>
      `<testsuite name="${name}" file="${name}.test.ts"><testcase classname="${name}" name="runs" time="${time}"/></testsuite>`;
    const report = `<testsuites>${suite("a", 1)}${suite("b", 9)}${suite("c", 2)}${suite("d", 3)}</testsuites>`;
    const folder = project({ ...files("", "", "", ""), "old.xml": report });
    assert.deepEqual((await shards(folder, 2, ["--timings", "old.xml"])).map(suitesOf), ["b", "acd"]);
  });

  it("keep files together that depend on each other's groups", async () => {
    const suite = (name, options) =>
      `import { Test } from "specular"; export class ${name} { @Test(${options}) runs() {} }`;
    const folder = project({
      "a.test.ts": suite("A", '{ dependsOnGroups: ["schema"] }'),
      "b.test.ts": suite("B", '{ groups: ["other"] }'),
      "c.test.ts": suite("C", '{ groups: ["schema"] }'),
    });
    assert.deepEqual((await shards(folder, 2)).map(suitesOf), ["CA", "B"]);
  });

  it("pass with nothing to run only if another shard has something", async () => {
    const folder = project(files("", ""));
    const statuses = async (count, args) => (await shards(folder, count, args)).map(({ status }) => status);
    assert.deepEqual(await statuses(3), [0, 0, 0]);
    assert.deepEqual(await statuses(2, ["--tests", "b#runs"]), [0, 0]);
    assert.deepEqual(await statuses(2, ["--grep", "nothing"]), [1, 1]);
  });
});
