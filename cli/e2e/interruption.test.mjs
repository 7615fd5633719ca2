import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { CLI, notOnWindows, onEachRuntime, project, readResults, specular, start, until } from "./support.mjs";

const WITH_SIGNALS = notOnWindows("Node can only kill a process there, and cannot send it Ctrl-C");
const GREEN = '<testsuites tests="1" failures="0" errors="0"><testsuite name="old"/></testsuites>';

/** A project whose second test starts a child process, says who is running, and then does `what`. */
function busyProject(what) {
  return project({
    "report.xml": GREEN,
    "a.test.ts": `
      import { spawn } from "node:child_process";
      import { renameSync, writeFileSync } from "node:fs";
      import process from "node:process";
      import { afterAll, it } from "specular";
      afterAll(() => writeFileSync("torn-down", ""));
      it("passes", () => {});
      it("is busy", { timeout: 0 }, async () => {
        writeFileSync("draft", [process.pid, spawn(process.execPath, [globalThis.Deno ? "eval" : "-e", "setTimeout(() => {}, 60000)"]).pid].join());
        await new Promise((resolve) => setTimeout(resolve, 500));
        renameSync("draft", "pids");
        ${what}
      });
      it("never starts", () => {});`,
  });
}

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    // Where nothing reaps orphans, as in some containers, the dead stay listed.
    return !existsSync("/proc/self") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

async function interrupt(runtime, folder, signal) {
  const run = start([...runtime.command, CLI, "--junit", "report.xml", "--reporter", "json=out.json"], { cwd: folder });
  await until(() => existsSync(join(folder, "pids")), "the test to start");
  const pids = readFileSync(join(folder, "pids"), "utf8").split(",").map(Number);
  assert.ok(pids.every(isAlive));
  run.child.kill(signal);
  const result = await run.done;
  await until(() => !pids.some(isAlive), "the worker and its child to end", 10_000);
  return { ...result, xml: readFileSync(join(folder, "report.xml"), "utf8") };
}

onEachRuntime("Interruption", (runtime) => {
  for (const [signal, what, tearsDown] of [
    ["SIGINT", "await new Promise(() => {});", true],
    ["SIGTERM", "for (;;);", false],
  ]) {
    it(`by ${signal} leaves no process, and reports what ran`, WITH_SIGNALS, async () => {
      const folder = busyProject(what);
      const { status, stdout, xml } = await interrupt(runtime, folder, signal);
      assert.equal(status, 130);
      assert.deepEqual(readResults(join(folder, "out.json")).outcomes, {
        "a passes": "succeeded",
        "a is busy": "canceled",
        "specular (interrupted)": "failed",
      });
      assert.match(xml, /name="passes"[\s\S]*<error [^>]*interrupted[\s\S]*<\/testsuites>/);
      assert.doesNotMatch(stdout, /All tests passed/);
      assert.equal(existsSync(join(folder, "torn-down")), tearsDown);
    });
  }

  it("by SIGKILL leaves no process and no green report", async () => {
    const { xml } = await interrupt(runtime, busyProject("for (;;);"), "SIGKILL");
    assert.match(xml, /<error [^>]*did not finish/);
  });

  for (const [what, body, signal] of [
    ["exits", "(globalThis.Deno ?? process).exit(0)"],
    ["waits for nothing", "new Promise(() => {})"],
    ["outlasts Ctrl-C", 'new Promise(() => setInterval(() => console.log("stuck"), 50))', "SIGINT"],
  ]) {
    it(`by a reporter that ${what} costs no other report`, signal ? WITH_SIGNALS : {}, async () => {
      const folder = project({
        "a.test.ts": 'import { it } from "specular"; it("passes", () => {});',
        "mine.js": `export default { report: ({ type }) => (type === "run-finished" ? ${body} : undefined) };`,
      });
      const run = start([...runtime.command, CLI, "--reporter", "./mine.js", "--junit", "report.xml"], { cwd: folder });
      if (signal) await until(() => run.output().includes("stuck")).then(() => run.child.kill(signal));
      assert.equal((await run.done).status, signal ? 130 : 1, run.output());
      assert.match(readFileSync(join(folder, "report.xml"), "utf8"), /name="passes"[\s\S]*<error message="A reporter/);
    });
  }

  it("of a report's writing fails the run with the cause", async () => {
    const source = `import fs from "node:fs"; import { it } from "specular";
      it("is in the way", () => { fs.rmSync("out", { recursive: true }); fs.writeFileSync("out", ""); });`;
    const { status, stdout } = await specular(runtime, project({ "a.test.ts": source }), ["--junit", "out/r.xml"]);
    assert.equal(status, 1);
    assert.match(stdout, /A reporter failed .*out.*\n\n/);
  });

  it("of the reader of stdout changes neither the status nor the report", async () => {
    const source = `import { it } from "specular"; it.each(Array(3000).fill(1))("row", () => console.log("x".repeat(99)));`;
    const folder = project({ "a.test.ts": source });
    const run = start([...runtime.command, CLI, "--junit", "report.xml"], { cwd: folder });
    run.child.stdout.destroy();
    const { status, stderr } = await run.done;
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(readFileSync(join(folder, "report.xml"), "utf8"), /<testsuites [^>]*tests="3000"/);
  });

  for (const [why, files, args] of [
    ["an unknown flag", {}, ["--junit", "report.xml", "--wat"]],
    ["a missing path", {}, ["--junit", "report.xml", "nowhere"]],
    ["a broken configuration", { "specular.config.json": "{" }, ["--junit", "report.xml"]],
    ["a wrong key beside the report's", { "specular.config.json": { wat: 1, junit: "report.xml" } }, []],
    ["a rejection in the configuration", { "specular.config.js": "Promise.reject(1);" }, ["--junit", "report.xml"]],
    ["a configuration that exits", { "specular.config.js": "process.exit(0);" }, ["--junit", "report.xml"]],
  ]) {
    it(`by ${why} leaves no green report`, async () => {
      const folder = project({ "report.xml": GREEN, ...files });
      assert.notEqual((await specular(runtime, folder, args)).status, 0);
      assert.match(readFileSync(join(folder, "report.xml"), "utf8"), /<error /);
    });
  }
});
