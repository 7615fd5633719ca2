import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { CLI, NODE, onEachRuntime, project, runTests, specular, start, until, writeFiles } from "./support.mjs";

/** A Mocha test whose name shows the settings that it was given. */
const MOCHA = `describe("is", function () { it(this.timeout() + " " + (process.env.MODE ?? "plain"), () => {}); });`;
const OWN = `import { test } from "specular"; test("own", () => {});`;
const NEVER = `it("is never loaded"); throw new Error("this file must not load");`;

const manifest = (more = {}) => ({ "package.json": { devDependencies: { mocha: "*" }, ...more } });
const ran = ({ cases }) =>
  cases.map(({ file, name, outcome }) => `${file} ${name}${outcome === "succeeded" ? "" : ` ${outcome}`}`);
const warned = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

onEachRuntime(
  "Mocha's configuration",
  (runtime) => {
    it("chooses the files and settings from the scripts, the configuration and both runners' patterns", async () => {
      const scripts = {
        test: "tsc && npm run unit -- --timeout 3s",
        unit: "cross-env MODE=unit nyc mocha --expose-gc -r source-map-support/register 'out/checks/**/*.js'",
        "test:db": "MODE=db mocha db --extension ts -t 9000",
      };
      const folder = project({
        ...manifest({ scripts }),
        ".mocharc.yml": "file: out/first.js\nignore: ['**/browser/**']\ntimeout: 1",
        "tsconfig.json": { compilerOptions: { outDir: "out" } },
        "first.ts": `before(() => { globalThis.ready = true; });`,
        "checks/b.ts": `import { assertTrue } from "specular"; it("is set up", () => assertTrue(globalThis.ready && !gc()));`,
        "checks/a.test.ts": MOCHA,
        "checks/browser/page.spec.ts": NEVER,
        "out/checks/stale.test.js": NEVER,
        "db/query.test.ts": `${MOCHA} before(() => { delete globalThis.ready; });`,
        "src/extra.spec.ts": MOCHA,
        "src/entity/Test.ts": `export class Test {} throw new Error("this file must not load");`,
        "src/types.test.ts": `const checked: never = null; throw new Error("this file must not load");`,
        "tools/package.json": { scripts: { test: "mocha" } },
        "tools/lint.test.js": NEVER,
      });
      const result = await runTests(runtime, folder);
      assert.deepEqual(ran(result).sort(), [
        "checks/a.test.ts 3000 unit",
        "checks/b.ts is set up",
        "db/query.test.ts 9000 db",
        "src/extra.spec.ts 3000 unit",
      ]);
      assert.match(
        warned(result),
        /^.*declare no tests: src\/types\.test\.ts\. .*\n.*own settings: tools\/lint\.test\.js\. .*$/,
      );
      assert.equal(result.status, 0);

      const named = await runTests(runtime, folder, [
        "db/query.test.ts",
        "checks",
        "--exclude",
        "checks/b.ts",
        "--timeout",
        "7000",
      ]);
      assert.deepEqual(ran(named), ["checks/a.test.ts 7000 unit", "db/query.test.ts 7000 db"]);
    });

    it("leaves a project of specular's tests as it was, until compat is set", async () => {
      const folder = project({
        ...manifest(),
        ".mocharc.js": `module.exports = { timeout: "4s", ignore: "test/*.test.js" };`,
        "specular.config.json": { timeout: 6000 },
        "test/legacy.js": `${MOCHA} it("fails", () => { throw new Error("no"); });`,
        "test/helper.js": "exports.help = 1;",
        "test/own.test.js": OWN,
      });
      const plain = await runTests(runtime, folder);
      assert.deepEqual([plain.status, ran(plain)], [0, ["test/own.test.js own"]]);
      assert.match(warned(plain), /only Mocha's patterns match: test\/legacy\.js\. .*--compat mocha/);

      const both = await runTests(runtime, folder, ["--compat", "mocha", "--reporter", "spec"]);
      assert.deepEqual(ran(both), ["test/own.test.js own", "test/legacy.js fails failed", "test/legacy.js 4000 plain"]);
      assert.match(both.output, /cli\.cjs --compat mocha test\/legacy\.js/);

      writeFiles(folder, { ".mocharc.js": "module.exports = {" });
      const broken = await runTests(runtime, folder);
      assert.deepEqual([broken.status, ran(broken)], [0, ["test/own.test.js own"]]);
      assert.match(warned(broken), /Cannot read Mocha's configuration\. \.mocharc\.js/);
    });

    if (runtime !== NODE) return;

    it("is an error when it is broken, and marks the report", async () => {
      const folder = project({ "package.json": {}, ".mocharc.yml": "spec: [a\ntimeout: 1", "test/a.js": MOCHA });
      const { status, stderr } = await specular(runtime, folder, ["--junit", "report.xml"]);
      assert.equal(status, 2);
      assert.match(stderr, /\.mocharc\.yml: This is not valid YAML\. .* line 2.* Correct the file/);
      assert.match(readFileSync(join(folder, "report.xml"), "utf8"), /not valid YAML/);
    });

    it("is not read with --compat none", async () => {
      const folder = project({ ...manifest({ mocha: {} }), "test/a.js": MOCHA, "src/b.test.js": MOCHA });
      assert.deepEqual(ran(await runTests(runtime, folder, ["--compat", "none"])), ["src/b.test.js (load) failed"]);
    });

    it("warns of what it cannot honour, until the remedy is used", async () => {
      const folder = project({
        ...manifest({
          scripts: { test: "mocha --zero-fill-buffers -r ts-node/register test/*.ts test/*.coffee gone" },
        }),
        "test/a.ts": `it(process.execArgv.filter((flag) => flag.includes("zero")).join(), () => {});`,
        "test/b.coffee": "",
      });
      const warnings = warned(await runTests(runtime, folder));
      for (const text of ["node --zero-fill-buffers", "--typecheck", '"gone" matches no file', "test/b.coffee"])
        assert.ok(warnings.includes(text), warnings);

      writeFiles(folder, { "tsconfig.json": { "ts-node": { transpileOnly: true } } });
      const result = await runTests({ command: [...runtime.command, "--zero-fill-buffers"] }, folder, ["test/a.ts"]);
      assert.deepEqual([ran(result), warned(result)], [["test/a.ts --zero-fill-buffers"], ""]);
    });

    it("makes init set compat", async () => {
      const folder = project({ ...manifest({ scripts: { test: "mocha" } }), "test/a.js": MOCHA });
      const { stdout } = await specular(runtime, folder, ["init"]);
      assert.match(stdout, /Kept the existing test files/);
      assert.deepEqual(JSON.parse(readFileSync(join(folder, "specular.config.json"), "utf8")), { compat: "mocha" });
    });

    it("is read again when it changes under --watch", async () => {
      const folder = project({ ...manifest(), ".mocharc.cjs": "exports.timeout = 3000;", "test/a.js": MOCHA });
      const run = start([...runtime.command, CLI, "--watch"], { cwd: folder });
      try {
        await until(() => /3000 plain[\s\S]*Watching/.test(run.output()));
        writeFiles(folder, { ".mocharc.cjs": "exports.timeout = 4000;" });
        await until(() => /Running all tests[\s\S]*4000 plain/.test(run.output()));
      } finally {
        run.child.kill("SIGINT");
        await run.done;
      }
    });
  },
  { concurrency: 2 },
);
