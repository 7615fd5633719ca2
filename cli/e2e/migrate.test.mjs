import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { verdictsIn } from "../../fixtures/migrate/verdicts.mjs";
import { CHECKOUT, NODE, onEachRuntime, project, runTests, specular, typeCheck } from "./support.mjs";

const SAMPLES = join(CHECKOUT, "fixtures/migrate");

/** How each sample ended in Java. Those named pending… pass there, and use what cannot be converted. */
const VERDICTS = Object.entries(JSON.parse(readFileSync(join(SAMPLES, "verdicts.json"), "utf8"))).map(
  ([name, rows]) => [name, name.includes(".pending") ? rows.replace(/\w+/g, "skipped") : rows],
);

const java = (name, body) =>
  `package com.acme;\nimport static org.junit.Assert.*;\npublic class ${name} {\n  @org.junit.Test public void works() { ${body} }\n}\n`;

onEachRuntime("specular migrate", (runtime) => {
  it("writes tests that end as they do in Java, and that type-check", async () => {
    const folder = project({}, { packages: ["specular", "@types/node"] });
    cpSync(join(SAMPLES, "port"), join(folder, "port"), { recursive: true });
    const migrated = await specular(runtime, folder, [
      "migrate",
      join(SAMPLES, "tests"),
      "--out",
      "test",
      "--map",
      "shop=./port",
    ]);
    assert.equal(migrated.status, 0, migrated.output);
    const pending = VERDICTS.filter(([name]) => name.includes(".pending")).length;
    assert.match(
      migrated.stdout,
      new RegExp(`Tests: converted \\d+, pending ${pending}\n\nWhy tests are pending:\n +\\d+  threads`),
    );

    const { output } = await specular(runtime, folder, ["--junit", "out.xml"]);
    assert.deepEqual(verdictsIn(readFileSync(join(folder, "out.xml"), "utf8")), Object.fromEntries(VERDICTS));
    assert.doesNotMatch(output, /is not (?:defined|iterable|a function|a constructor)|Cannot (?:read properties|mix)/);
    if (runtime === NODE) assert.equal(await typeCheck(folder, { noImplicitOverride: true }), "");
  });

  it("names what it cannot parse or must not replace, and writes the rest", async () => {
    const folder = project({
      "java/BrokenTest.java": java("BrokenTest", "int n = (1 + ;"),
      "java/KeptTest.java": java("KeptTest", 'assertEquals("a", " a".trim());'),
      "java/TestNamedForSurefire.java": java("TestNamedForSurefire", 'assertEquals(2, "a,b".split(",").length);'),
      "test/com/acme/KeptTest.ts": "// edited\n",
    });
    const first = await specular(runtime, folder, ["migrate", "java", "--out", "test"]);
    assert.equal(first.status, 1, first.output);
    assert.match(first.stdout, /BrokenTest\.java:4: cannot be parsed/);
    assert.match(first.stdout, /KeptTest\.ts exists.*--force/s);
    assert.equal(readFileSync(join(folder, "test/com/acme/KeptTest.ts"), "utf8"), "// edited\n");
    assert.ok(!existsSync(join(folder, "test/com/acme/BrokenTest.ts")));

    // The helpers that the first run wrote must outlive the second.
    const second = await specular(runtime, folder, ["migrate", "java/KeptTest.java", "--out", "test", "--force"]);
    assert.equal(second.status, 0, second.output);
    const { outcomes } = await runTests(runtime, folder);
    assert.deepEqual(outcomes, { "KeptTest works": "succeeded", "TestNamedForSurefire works": "succeeded" });
  });

  it("exits with status 2 for a wrong command line", async () => {
    const folder = project({ "ATest.java": java("ATest", "") });
    const { status, stderr } = await specular(runtime, folder, ["migrate", "ATest.java"]);
    assert.equal(status, 2);
    assert.match(stderr, /migrate needs --out/);
  });
});

it("No test run reads the converter", () => {
  for (const script of readdirSync(join(CHECKOUT, "dist/scripts")))
    assert.doesNotMatch(readFileSync(join(CHECKOUT, "dist/scripts", script), "utf8"), /tree-sitter|TODO\(migrate\)/);
});
