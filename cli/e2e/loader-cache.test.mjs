import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { assertPassed, checking, failureOf } from "./loader-support.mjs";
import { NODE, onEachRuntime, project, runTests, writeFiles } from "./support.mjs";

const FILES = {
  "value.ts": "export default 1;",
  "a.test.ts": `import { createRequire } from "node:module"; import { it } from "specular"; import value from "./value";
    let mode; class A { @((_: unknown, key: unknown) => { mode = typeof key; }) m() {} }
    const loaded = Object.keys(createRequire(import.meta.url).cache).some((file) => /@swc.core|oxc-parser/.test(file));
    it([value, mode, loaded ? "compiled" : "cached"].join(" "), () => {});`,
};

const cacheOf = (folder) => join(folder, "node_modules/.cache/specular");
const entriesOf = (folder) =>
  readdirSync(cacheOf(folder))
    .filter((name) => name.includes(".ts."))
    .map((name) => join(cacheOf(folder), name));

it("A worker reads more of specular while a test has faked the native functions of node:fs", async () => {
  const source = `import { assert, it } from "specular";
    it("imports", async () => {
      const binding = process.binding("fs"), { open, writeString } = binding;
      binding.open = binding.writeString = () => { throw new Error("faked"); };
      try { assert((await import("specular/jupiter")).Test); } finally { Object.assign(binding, { open, writeString }); }
    });`;
  const { outcomes } = await runTests(NODE, project({ "a.test.ts": source }));
  assert.deepEqual(outcomes, { "a imports": "succeeded" });
});

onEachRuntime("the cache", (runtime) => {
  async function nameIn(folder) {
    const result = await runTests(runtime, folder);
    assertPassed(result, "a.test.ts");
    return result.cases[0].name;
  }

  it("keeps an import() in evaluated text working", async () => {
    const folder = project({
      "a.test.ts": `import { it } from "specular"; it("imports", () => new Function('return import("node:os")')());`,
    });
    assert.deepEqual([await nameIn(folder), await nameIn(folder)], ["imports", "imports"]);
  });

  it("spares the compiler until the content or the options change", async () => {
    const folder = project(FILES);
    assert.equal(await nameIn(folder), "1 object compiled");
    assert.equal(await nameIn(folder), "1 object cached");

    const { atime, mtime } = statSync(join(folder, "value.ts"));
    writeFiles(folder, { "value.ts": "export default 2;" });
    utimesSync(join(folder, "value.ts"), atime, mtime);
    assert.equal(await nameIn(folder), "2 object compiled");

    writeFiles(folder, { "tsconfig.json": { compilerOptions: { experimentalDecorators: true } } });
    assert.equal(await nameIn(folder), "2 string compiled");
    assert.equal(entriesOf(folder).length, 2);
  });

  it("replaces entries that are cut short or changed", async () => {
    const folder = project(FILES);
    await nameIn(folder);
    const [first, second] = entriesOf(folder).sort();
    writeFileSync(first, readFileSync(first).subarray(0, 100));
    writeFileSync(second, readFileSync(second, "latin1").replace("_default = 1", "_default = 7"), "latin1");
    assert.match(readFileSync(second, "latin1"), /_default = 7/);
    assert.equal(await nameIn(folder), "1 object compiled");
    assert.equal(await nameIn(folder), "1 object cached");
  });

  it("does without a folder that cannot be written", async () => {
    const folder = project({ ...FILES, "node_modules/.cache": "a file" });
    assert.equal(await nameIn(folder), "1 object compiled");
  });

  it("maps a stack after its entry has gone", async () => {
    const remove = `import { rmSync } from "node:fs"; rmSync("node_modules/.cache", { recursive: true, force: !process.env.WARM });`;
    const folder = project({ "a.test.ts": checking(`${remove}\ntype A = 1;\nthrow new Error("late");`, "1", "1") });
    await runTests(runtime, folder);
    const result = await runTests(runtime, folder, [], { env: { WARM: "1" } });
    const { message, location } = failureOf(result, "a.test.ts");
    assert.deepEqual([message, location.line], ["late", 4]);
  });

  it("is shared by workers that fill it at once", async () => {
    const names = Array.from({ length: 12 }, (_, index) => `${index}.test.ts`);
    const tests = names.map((name) => [name, checking(`import value from "./value";`, "value", "1")]);
    const folder = project({ "value.ts": FILES["value.ts"], ...Object.fromEntries(tests) });
    for (const workers of ["3", "1"]) {
      const result = await runTests(runtime, folder, ["--workers", workers]);
      for (const name of names) assertPassed(result, name);
      assert.equal(entriesOf(folder).length, 13);
    }
  });

  it("goes to the temporary folder when there is no node_modules", async () => {
    const [folder, temporary] = [project(FILES), project({})];
    rmSync(join(folder, "node_modules"), { recursive: true });
    const run = () => runTests(runtime, folder, [], { env: { TMPDIR: temporary, TEMP: temporary } });
    await run();
    assert.equal((await run()).cases[0].name, "1 object cached");
    assert.ok(readdirSync(temporary).some((name) => name.startsWith("specular-cache-")));
  });
});
