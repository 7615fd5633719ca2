import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { CHECKOUT, CLI, DENO, exec, project, RUNTIMES, runTests, WITH_DENO } from "./support.mjs";

const FIXTURES = join(CHECKOUT, "fixtures");
/** A folder of recordings keeps the Java that made them. */
const isRecorded = (name) =>
  readdirSync(join(FIXTURES, name), { recursive: true }).some((file) => file.endsWith(".java"));
const examples = readdirSync(FIXTURES, { withFileTypes: true }).filter(
  (entry) => entry.isDirectory() && !isRecorded(entry.name),
);

for (const { name } of examples) {
  it(`The ${name} example passes, with the same cases and outcomes on each runtime`, async () => {
    const runs = await Promise.all(RUNTIMES.map((runtime) => runTests(runtime, join(FIXTURES, name), ["--seed", "1"])));
    for (const { status, output } of runs) assert.equal(status, 0, output);
    const [first, ...others] = runs.map(({ outcomes }) => Object.entries(outcomes));
    assert.ok(first.some(([, outcome]) => outcome === "succeeded"));
    for (const other of others) assert.deepEqual(other, first);
  });
}

it("Deno runs the sources without a build, and accepts their types", WITH_DENO, async () => {
  const run = await exec([...DENO.command, "cli/main.ts", "run", "fixtures/music-store"], { cwd: CHECKOUT });
  assert.match(run.output, /Tests: succeeded 11, failed 0, canceled 0, ignored 1, pending 0\nAll tests passed/);
  const check = await exec([DENO.command[0], "check", "mod.ts"], { cwd: CHECKOUT, timeout: 600_000 });
  assert.equal(check.status, 0, check.output);
});

it("The build keeps the names of classes, in a worker and outside", async () => {
  const source = `
    for (const entry of ["", "/junit", "/jupiter", "/testng", "/prop", "/mock"]) {
      const classes = Object.values(await import("specular" + entry)).filter((value) => typeof value === "function" && /^class/.test(value));
      for (const { name } of classes) console.log("class", name);
    }`;
  const folder = project({ "names.js": source }, { packages: ["specular"] });
  for (const command of [[process.execPath], [process.execPath, CLI]]) {
    const { stdout } = await exec([...command, "names.js"], { cwd: folder });
    assert.match(stdout, /class Randomizer$/m);
    assert.doesNotMatch(stdout, /class (_|\w+\d$)/m);
  }
});
