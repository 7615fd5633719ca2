import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { KILLED, onEachRuntime, project, runTests } from "./support.mjs";

const PRELUDE = `
import { execFileSync } from "node:child_process";
import { writeSync } from "node:fs";
import { stat } from "node:fs/promises";
import process from "node:process";
import * as s from "specular";
const { describe, it, beforeAll } = s;
const turn = () => new Promise((resolve) => setTimeout(resolve));
const die = () => { process.kill(process.pid, "SIGKILL"); for (;;); };
/** Returns a function whose promises resolve once it has been called this many times. */
function meeting(count) {
  let open;
  const opened = new Promise((resolve) => { open = resolve; });
  return () => { if (--count <= 0) open(); return opened; };
}
`;

const OUTPUT = `
describe("output", { concurrent: true }, () => {
  beforeAll(() => console.log("set-up"));
  const meet = meeting(3);
  it.each(["a", "b", "c"])("row", async (name) => {
    console.log(name, "start");
    await meet();
    console.log(name, "await");
    await new Promise((resolve) => setTimeout(() => resolve(console.log(name, "timer"))));
    await new Promise((resolve) => setImmediate(() => resolve(process.stdout.write(name + " immediate\\n"))));
    await stat(".");
    writeSync(1, name + " descriptor\\n");
    await turn();
    execFileSync(process.execPath, [globalThis.Deno ? "eval" : "-e", "console.log('" + name + " child')"], { stdio: "inherit" });
    await turn();
    console.error(name, "error");
  });
});`;

const FAULTS = `
describe("faults", { concurrent: 20 }, () => {
  const meet = meeting(8);
  const faultsDone = meeting(4);
  it("rejects", async () => { await meet(); Promise.reject(new Error("unhandled")); await turn(); faultsDone(); });
  it("throws in a timer", async () => { await meet(); await new Promise(() => setTimeout(() => { faultsDone(); throw new Error("thrown"); })); });
  it("forgets await", async () => { await meet(); s.expect(Promise.resolve(1)).resolved.should(s.equal(1)); });
  it("exits", async () => { await meet(); await turn(); process.exit(0); });
  it("fails late", async () => { await meet(); setTimeout(() => { faultsDone(); throw new Error("late"); }, 300); });
  it("replaces a built-in", async () => {
    await meet();
    const { stringify } = JSON;
    JSON.stringify = () => "fake";
    try { for (let n = 0; n < 5; n++) { await turn(); if (JSON.stringify(1) !== "fake") throw new Error("The fake is gone"); } }
    finally { JSON.stringify = stringify; }
  });
  it("hangs", { timeout: 50 }, () => { meet(); return new Promise(() => {}); });
  it("is innocent", async () => { await meet(); await faultsDone(); });
});`;

/** The others wait until the process ends. In the next process the culprit is done, so they wait for nothing. */
const killing = (name, options, fault) => `
describe("${name}", { concurrent: true }, () => {
  let othersWait;
  const meet = meeting(3);
  it("done", () => {});
  it.each([0, 1, 2])("row", ${options}, async (n) => {
    if (n === 0) return;
    if (n === 2) return othersWait && meet().then(() => othersWait);
    othersWait = new Promise(() => {});
    await meet();
    await turn();
    ${fault};
  });
  it("newest", { timeout: 0 }, () => othersWait && meet().then(() => othersWait));
});`;

const LEFT_BEHIND = `
describe("left behind", { concurrent: true }, () => {
  let isFirstProcess = false;
  const next = meeting(2);
  it("leaves a timer", () => { isFirstProcess = true; next().then(turn).then(die); });
  it("waits", () => isFirstProcess && next().then(() => new Promise(() => {})));
});`;

onEachRuntime("Overlapping tests", (runtime) => {
  let run;
  let xml;
  const casesOf = (suite) => run.cases.filter((result) => result.suite === suite);
  const linesOf = (suite) => casesOf(suite).map(({ name, outcome }) => `${name} ${outcome}`);
  const messageOf = (name) => run.find(name).failures[0]?.message;

  before(async () => {
    const sources = {
      output: OUTPUT,
      faults: FAULTS,
      crash: killing("crash", "{}", "die()"),
      loop: killing("loop", "{ timeout: 1000 }", "for (;;);"),
      late: LEFT_BEHIND,
    };
    const folder = project(
      Object.fromEntries(Object.entries(sources).map(([name, source]) => [`${name}.test.ts`, PRELUDE + source])),
    );
    run = await runTests(runtime, folder, ["--junit", "report.xml"]);
    xml = readFileSync(join(folder, "report.xml"), "utf8");
  });

  it("each get their own output, however it was written", () => {
    const steps = ["start", "await", "timer", "immediate", "descriptor", "child"];
    assert.deepEqual(
      casesOf("output").map(({ stdout, stderr }) => [stdout, stderr]),
      ["a", "b", "c"].map((name) => [steps.map((step) => `${name} ${step}\n`).join(""), `${name} error\n`]),
    );
  });

  it("each get the errors that reached no caller", () => {
    assert.deepEqual(linesOf("faults"), [
      "rejects failed",
      "throws in a timer failed",
      "forgets await failed",
      "exits failed",
      "fails late succeeded",
      "replaces a built-in succeeded",
      "hangs failed",
      "is innocent succeeded",
      "fails late (after it ended) failed",
    ]);
    assert.deepEqual(["rejects", "throws in a timer"].map(messageOf), ["unhandled", "thrown"]);
  });

  for (const [suite, message] of [
    ["crash", new RegExp(`The test did not finish: the worker process ${KILLED}`)],
    ["loop", /The test timed out after 1000 ms. It never yielded/],
  ]) {
    it(`blame a ${suite} on the one whose code ran, and the others run again`, () => {
      assert.deepEqual(linesOf(suite), [
        "done succeeded",
        "row[0](0) succeeded",
        "row[1](1) failed",
        "row[2](2) succeeded",
        "newest succeeded",
      ]);
      assert.match(messageOf(`${suite} row[1](1)`), message);
    });
  }

  it("blame a crash in the background on the test that left the work behind", () => {
    assert.deepEqual(linesOf("left behind"), [
      "leaves a timer succeeded",
      "waits succeeded",
      "leaves a timer (after it ended) failed",
    ]);
  });

  it("give the same counts in the XML", () => {
    assert.equal(run.status, 1);
    assert.equal(xml.match(/<testcase /g).length, run.cases.length);
    assert.equal(xml.match(/<(failure|error) /g).length, run.summary.tests.failed);
  });
});
