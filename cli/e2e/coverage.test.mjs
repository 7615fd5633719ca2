import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { SaxesParser } from "saxes";
import { HINTS, PLAIN, SYNTAX, SYNTAX_CALLS, SYNTAX_TEST, THROWS, TWICE } from "./coverage-samples.mjs";
import {
  CHECKOUT,
  CLI,
  notOnWindows,
  onEachRuntime,
  project,
  runTests,
  scratchPath,
  specular,
  start,
  until,
  writeFiles,
} from "./support.mjs";

const FIXTURE = join(CHECKOUT, "fixtures/coverage");
const testOf = (imports, body = "") => `import { test } from "specular"; ${imports}; test("t", async () => {${body}});`;
const SMALL = { "src/plain.ts": PLAIN, "a.test.ts": testOf('import "./src/plain.ts"') };

/** The record of each file, by its path. */
function lcovIn(folder, name = "coverage") {
  const records = readFileSync(join(folder, name, "lcov.info"), "utf8").split("end_of_record\n");
  return Object.fromEntries(records.slice(0, -1).map((record) => [/^SF:(.*)/m.exec(record)[1], record]));
}

/** Writes what a record says into the source, in the place of the comments that give what it should say. */
function assertCounts(record, source) {
  const lines = source.split(/\r?\n/);
  const values = (pattern) => Array.from(record.matchAll(new RegExp(`^${pattern},(-?\\d+)$`, "gm")), ([, n]) => n);
  const measured = lines.map((line, index) => {
    const arms = values(`BRDA:${index + 1},.*`);
    const note = [...values(`DA:${index + 1}`), ...(arms.length > 0 ? [`arms ${arms.join(" ")}`] : [])].join(", ");
    return line.replace(/ \/\/ (\d|arms).*/, "") + (note && ` // ${note}`);
  });
  assert.deepEqual(measured, lines);
}

async function passing(runtime, folder, args) {
  const result = await specular(runtime, folder, args);
  assert.equal(result.status, 0, result.output);
  return result;
}

onEachRuntime("Coverage", (runtime) => {
  it("finds the known lines of the example, however its files are spread over processes", async () => {
    for (const flags of [["--workers", "1"], ["--workers", "2"], ["--isolate"]]) {
      const folder = scratchPath();
      const { stdout } = await passing(runtime, FIXTURE, ["--coverage-dir", folder, ...flags]);
      const records = lcovIn(folder, "");
      assert.deepEqual(Object.keys(records), ["src/customs.ts", "src/shipping.ts"]);
      for (const [file, record] of Object.entries(records))
        assertCounts(record, readFileSync(join(FIXTURE, file), "utf8"));
      assert.match(stdout, /All files +\| +72.72 \| +75 \| +60 \| +70 \|.*\n customs.ts .* 4-5 *\n shipping.ts .* 27/);
      assert.match(stdout, /All tests passed.\n$/);
    }
  });

  for (const loader of ["swc", "ts-node"]) {
    for (const legacy of [false, true]) {
      it(`counts no generated code: ${loader}, ${legacy ? "legacy" : "standard"} decorators`, async () => {
        const syntax = legacy ? SYNTAX.replace("= @mark class", "= class") : SYNTAX;
        const compilerOptions = { target: "es2022", experimentalDecorators: legacy, emitDecoratorMetadata: legacy };
        const sources = { "src/syntax.ts": syntax, "src/hints.ts": HINTS, "src/plain.ts": PLAIN };
        const folder = project({
          ...sources,
          "tsconfig.json": { compilerOptions },
          "src/twice.ts": TWICE,
          "a.test.ts": `${SYNTAX_TEST} import "./src/hints.ts"; import "./src/plain.ts";`,
        });
        await passing(runtime, folder, ["--coverage", "--loader", loader]);
        const records = lcovIn(folder);
        for (const [file, source] of Object.entries(sources)) assertCounts(records[file], source);
        const calls = records["src/syntax.ts"].matchAll(/^FNDA:(\d+),(\w*)/gm);
        const shown = Array.from(calls, ([, count, name]) => (name ? `${name}=${count}` : count));
        assert.equal(shown.join(" "), SYNTAX_CALLS(legacy ? 5 : 6));
      });
    }
  }

  it("reads every kind of script and encoding, from a warm cache too", async () => {
    const files = {
      "crlf.ts": PLAIN.replaceAll("\n", "\r\n"),
      "cr.ts": PLAIN.replaceAll("\n", "\r"),
      "bom.ts": `\uFEFF${PLAIN}`,
      "utf16.ts": Buffer.from(`\uFEFF${PLAIN}`, "utf16le"),
      ...Object.fromEntries(
        ["js", "cjs", "mjs", "cts", "tsx"].map((extension) => [`${extension}.${extension}`, PLAIN]),
      ),
    };
    const imports = Object.keys(files).map((file) => `import "./${file}"`);
    const folder = project({ ...files, "a.test.ts": testOf(imports.join(";")) });
    await passing(runtime, folder, []);
    assert.ok(!existsSync(join(folder, "coverage")));
    await passing(runtime, folder, ["--coverage"]);
    for (const file of Object.keys(files)) assertCounts(lcovIn(folder)[file], PLAIN);
  });

  it("does not count what follows a throw or a rejection", async () => {
    const files = ["module.ts", "script.cjs", "compiled.cts"];
    const folder = project({
      ...Object.fromEntries(files.map((file) => [file, THROWS])),
      "a.test.ts": testOf(files.map((file) => `import "./${file}"`).join(";")),
    });
    await passing(runtime, folder, ["--coverage"]);
    for (const file of files) assertCounts(lcovIn(folder)[file], THROWS);
  });

  it("measures the project's own code, or else what is included", async () => {
    const folder = project({
      "specular.config.ts": 'export default { require: ["./set-up.ts"] };',
      "vite.config.ts": PLAIN,
      "set-up.ts": PLAIN,
      "node_modules/lib/index.ts": PLAIN,
      "src/app.config.ts": PLAIN,
      "src/idle.ts": PLAIN,
      "src/types.ts": "export interface A { a: 1 }",
      "src/data.json": "[1]",
      "src/ignored.ts": `/* istanbul ignore file */\n${PLAIN}`,
      "src/generated/api.ts": PLAIN,
      "src/other.test.ts": testOf(""),
      "a.test.ts": testOf(
        ["lib/index.ts", "./src/app.config.ts", "./src/ignored.ts", "./src/generated/api.ts", "./src/data.json"]
          .map((file) => `import "${file}"`)
          .join(";"),
      ),
    });
    const measured = async (...flags) => {
      await passing(runtime, folder, ["a.test.ts", "--coverage", ...flags]);
      return Object.keys(lcovIn(folder)).sort();
    };
    assert.deepEqual(await measured(), ["src/app.config.ts", "src/generated/api.ts"]);
    const all = await measured("--coverage-include", ".", "--coverage-exclude", "src/generated");
    assert.deepEqual(all, ["src/app.config.ts", "src/idle.ts"]);
    assert.match(lcovIn(folder)["src/idle.ts"], /FNF:2\nFNH:0\n.*LF:4\nLH:0\n.*BRF:4\nBRH:0/s);
    const some = await measured("--coverage-include", "src/**/a*.ts", "--coverage-exclude", "**/*.config.ts");
    assert.deepEqual(some, ["src/generated/api.ts"]);
  });

  it("adds up many files, and keeps what ran before a test killed its worker", async () => {
    const source = `export async function visit(n: number) {
      await new Promise((resolve) => setTimeout(resolve, n)); // 40
      return () => // 40
        n; // 0
    }
    export class Counted {
      static a = visit.length > 0 ? 1 : 2; // 2, arms 2 0
      static b = 2; // 2
    }`;
    const visits = testOf('import { visit } from "./visit.ts"', "await visit(0)");
    const folder = project({
      "visit.ts": source,
      ...Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`f${i + 10}.test.ts`, visits])),
      "f45x.test.ts": testOf("", 'process.kill(process.pid, "SIGKILL")'),
    });
    const { status, summary } = await runTests(runtime, folder, ["--coverage", "--workers", "1"]);
    assert.deepEqual([status, summary.tests.succeeded, summary.tests.failed], [1, 40, 1]);
    assertCounts(lcovIn(folder)["visit.ts"], source);
  });

  it("survives tests that replace built-ins and leave them so", async () => {
    const body = "JSON.stringify = JSON.parse = Array.prototype.flatMap = globalThis.setTimeout = () => { throw 1; }";
    const folder = project({ ...SMALL, "a.test.ts": testOf('import "./src/plain.ts"', body) });
    await passing(runtime, folder, ["--coverage"]);
    assertCounts(lcovIn(folder)["src/plain.ts"], PLAIN);
  });

  it("makes a missed threshold an error in every report", async () => {
    const folder = project({ ...SMALL, "specular.config.json": { coverageThreshold: 76 } });
    await passing(runtime, folder, []);
    await passing(runtime, folder, ["--coverage-threshold", "lines=75,branches=50"]);
    const { status, stdout, find } = await runTests(runtime, folder, ["--coverage", "--junit", "r.xml"]);
    const sentence = "Coverage of lines is 75% (3 of 4), below the threshold of 76%.";
    assert.equal(status, 1);
    assert.ok(stdout.includes(sentence) && !stdout.includes("All tests passed"), stdout);
    assert.ok(find("(coverage)").failures[0].message.includes(sentence));
    assert.match(readFileSync(join(folder, "r.xml"), "utf8"), /<error [^>]*type="CoverageError"/);
    assert.ok(lcovIn(folder)["src/plain.ts"]);
  });

  it("meets no threshold with nothing measured, or with a file that cannot be read", async () => {
    const folder = project({ "a.test.ts": testOf(""), "src/broken.ts": "const = ;", "src/plain.ts": PLAIN });
    assert.match((await passing(runtime, folder, ["--coverage"])).stdout, /Warning: No code was measured/);
    const empty = await specular(runtime, folder, ["--coverage-threshold", "0"]);
    assert.equal(empty.status, 1);
    assert.match(empty.stdout, /The threshold is not met. No code was measured/);
    const broken = await specular(runtime, folder, ["--coverage-include", "src"]);
    assert.equal(broken.status, 1);
    assert.match(broken.stdout, /Cannot measure src\/broken.ts/);
  });

  it(
    "keeps stdout for a parsed format, and file names as text",
    notOnWindows("its files cannot have such names"),
    async () => {
      const file = "src/a&<b>\"é'.ts";
      const files = { [file]: PLAIN, "src/\u001b[2Jx\n.ts": PLAIN, "a.test.ts": testOf("") };
      const folder = project(files, { name: " [&<]" });
      const { stdout, stderr } = await passing(runtime, folder, ["--coverage-include", "src", "--reporter", "json"]);
      assert.equal(JSON.parse(stdout).cases.length, 1);
      assert.ok(stderr.includes("All files") && !stderr.includes("\u001b"), stderr);
      const [parser, paths, texts] = [new SaxesParser(), [], []];
      parser.on("opentag", ({ name, attributes }) => name === "class" && paths.push(attributes.filename));
      parser.on("text", (text) => text.trim() && texts.push(text));
      parser.write(readFileSync(join(folder, "coverage/cobertura-coverage.xml"), "utf8")).close();
      assert.deepEqual([paths.sort(), texts], [[file, "src/x\\n.ts"], [folder]]);
      assert.deepEqual(Object.keys(lcovIn(folder)).sort(), paths);
    },
  );

  it("leaves no stale report, and touches nothing else in the folder", async () => {
    const stale = { "coverage/lcov.info": "old", "coverage/cobertura-coverage.xml": "old", "coverage/mine.txt": "" };
    const folder = project({ ...SMALL, "b.test.ts": testOf("", "throw new Error()") });
    for (const [flags, status, left] of [
      [["a.test.ts", "--coverage-reporter", "lcov"], 0, ["lcov.info", "mine.txt"]],
      [["--coverage", "--bail"], 1, ["mine.txt"]],
      [["--coverage", "missing.test.ts"], 2, ["mine.txt"]],
    ]) {
      writeFiles(folder, stale);
      const result = await specular(runtime, folder, flags);
      assert.deepEqual([result.status, readdirSync(join(folder, "coverage")).sort()], [status, left], result.output);
      assert.doesNotMatch(result.output, /All files/);
    }
  });

  it("refuses a wrong option before any test runs", async () => {
    const folder = project({ ...SMALL, "taken/lcov.info/file": "" });
    for (const [flag, value, message] of [
      ["--coverage-dir", "a.test.ts/out", /Cannot write coverage to .*: a file stands where a folder is needed/],
      ["--coverage-dir", "taken", /Cannot write coverage to .*: it is a folder/],
      ["--coverage-threshold", "line=80", /Did you mean "lines"/],
      ["--coverage-reporter", "lcow", /Did you mean "lcov"/],
      ["--coverage-include", "scr", /--coverage-include: "scr" does not exist/],
    ]) {
      const { status, stdout, stderr } = await specular(runtime, folder, [flag, value]);
      assert.deepEqual([status, stdout], [2, ""], stderr);
      assert.match(stderr, message);
    }
  });

  it("covers each run of --watch by itself, and says so", async () => {
    const folder = project({ ...SMALL, "src/b.ts": PLAIN, "b.test.ts": testOf('import "./src/b.ts"') });
    const { child, done, output } = start([...runtime.command, CLI, "--watch", "--coverage"], { cwd: folder });
    const rounds = () => output().split("Watching for changes").length - 1;
    try {
      await until(() => rounds() === 1);
      assert.deepEqual(Object.keys(lcovIn(folder)), ["src/b.ts", "src/plain.ts"]);
      writeFiles(folder, { "src/b.ts": `\n${PLAIN}` });
      await until(() => rounds() === 2);
      assert.match(output(), /Coverage by the 1 of 2 test files in this run:/);
      assert.deepEqual(Object.keys(lcovIn(folder)), ["src/b.ts"]);
      assertCounts(lcovIn(folder)["src/b.ts"], `\n${PLAIN}`);
    } finally {
      child.kill("SIGINT");
      await done;
    }
  });
});
