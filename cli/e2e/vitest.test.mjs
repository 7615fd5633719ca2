// Files written for Vitest. Their verdicts are those of Vitest 4.1.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { NODE, onEachRuntime, project, RUNTIMES, runTests, specular } from "./support.mjs";
import { FAILING_FILES, SEMANTICS } from "./vitest-samples.mjs";

const vitestProject = (files) => project(files, { packages: ["vitest"] });
const manifest = { type: "module", devDependencies: { vitest: "4" } };

onEachRuntime("Vitest's rules", (runtime) => {
  let folder;
  let result;
  before(async () => {
    folder = vitestProject(SEMANTICS);
    result = await runTests(runtime, folder, ["--workers", "1"]);
  });

  it("gives each test Vitest's verdict", () => {
    const wanted = (name) => (name.includes("wrong") ? "failed" : name.includes("skipped") ? "ignored" : "succeeded");
    const differing = result.cases.filter(({ name, outcome }) => outcome !== wanted(name));
    assert.deepEqual(
      differing.map(({ name, outcome, failures }) => [name, outcome, failures?.[0]?.message]),
      [],
    );
    assert.equal(result.cases.length, 85);
    assert.equal(result.status, 1);
  });

  it("names rows as Vitest does", () => {
    for (const name of ["row 1 has 2 and b", "greets 'Ann'", "table 1 and 2"]) result.find(name);
  });

  it("reports every soft failure, and a custom matcher's as a failure", () => {
    assert.equal(result.find("goes on after a soft failure").failures.length, 2);
    const [{ kind, message, location }] = result.find("fails the matcher of a package").failures;
    assert.deepEqual([kind, message, location.file], ["failure", "5 is no square", "expect.test.ts"]);
  });

  it("shows only what differs from asymmetric matchers, and no frames of chai", () => {
    const [{ message, frames }] = result.find("differs beside a matcher").failures;
    assert.match(message, /\n {4}"id": 1,\n- {3}"size": 3,\n\+ {3}"size": 2,/);
    assert.doesNotMatch(frames.join(), /node_modules/);
  });

  it("tears the global set-up down", () => assert.ok(existsSync(join(folder, "stopped.txt"))));

  it("fails the run for what fails no test", async () => {
    const { cases, status } = await runTests(runtime, vitestProject(FAILING_FILES), ["--workers", "1"], {
      env: { CI: "true" },
    });
    const failed = cases.filter(({ outcome }) => outcome === "failed");
    assert.deepEqual(
      Object.fromEntries(failed.map(({ file, failures }) => [file, failures[0].message.split(".")[0]])),
      {
        "before-all.test.ts": "no server",
        "body.test.ts": "in the body",
        "empty-block.test.ts": "No test found in suite nothing",
        "empty.test.ts": "No test suite found in this file",
        "environment.test.ts": 'The environment "moon" was not found',
        "listener.test.ts": "clicked",
        "obsolete.test.ts": "Vitest refuses obsolete snapshots on a CI server",
        "rejection.test.ts": "dropped",
        "timer.test.ts": "thrown",
      },
    );
    assert.deepEqual(
      cases.filter(({ outcome }) => outcome === "succeeded").map(({ name }) => name),
      ["throws in a listener", "has no snapshot", "drops a rejection", "throws in a timer"],
    );
    assert.equal(status, 1);
  });
});

describe("A Vitest project", { skip: !RUNTIMES.includes(NODE) }, () => {
  it("gets its snapshots written in Vitest's form", async () => {
    const source = (first, second) => `import { describe, expect, it } from "vitest";
describe("tea", () => it("is stored", async () => {
  expect("a").toMatchInlineSnapshot(${first});
  await expect(Promise.resolve(2)).resolves.toMatchInlineSnapshot(${second});
  expect([1]).toMatchSnapshot("list");
  await expect("text").toMatchFileSnapshot("out/tea.txt");
}));`;
    const folder = vitestProject({ "package.json": manifest, "tea.test.ts": source("", "") });
    const { status, output } = await specular(NODE, folder);
    const read = (name) => readFileSync(join(folder, name), "utf8");
    assert.equal(status, 0, output);
    assert.equal(read("tea.test.ts"), source('`"a"`', "`2`"));
    assert.equal(read("out/tea.txt"), "text");
    assert.equal(
      read("__snapshots__/tea.test.ts.snap"),
      "// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html\n\nexports[`tea > is stored > list 1`] = `\n[\n  1,\n]\n`;\n",
    );
  });

  it("runs a file in each project that takes it, and warns of what it cannot honour", async () => {
    const folder = vitestProject({
      "package.json": manifest,
      "vitest.config.js": `import react from "@vitejs/plugin-react";
        export default { plugins: [react(), { name: "svg", transform() {} }], test: { globals: true, projects: [
          { extends: true, define: { SIZE: 1 }, test: { include: ["size.test.js"] } },
          { extends: true, define: { SIZE: 2 }, test: { include: ["size.test.js"] } },
          { test: { name: "web", include: ["web.test.js"], browser: { enabled: true } } },
        ] } };`,
      "size.test.js": 'it("has size " + SIZE, () => {}); it.only("is refused on a CI server", () => {});',
      "web.test.js": 'import "vitest"; throw new Error("needs a browser");',
    });
    const { cases, output } = await runTests(NODE, folder, [], { env: { CI: "true" } });
    assert.deepEqual(
      cases.map(({ name, outcome }) => `${name.replace(/ on.*/, "")}: ${outcome}`),
      ["has size 1: ignored", "is refused: failed", "has size 2: ignored", "is refused: failed"],
    );
    assert.match(output, /The Vite plugin "svg" in vitest.config.js changes code/);
    assert.match(output, /Left out 1 file .* browser mode.* vitest --project web/);
  });

  it("says so if Vitest is not installed", async () => {
    const folder = project({ "package.json": manifest, "a.test.js": 'import { it } from "vitest";' });
    const { status, output } = await specular(NODE, folder);
    assert.match(output, /vitest is not installed/);
    assert.equal(status, 2);
  });
});
