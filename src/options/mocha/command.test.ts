import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { relative } from "node:path";
import process from "node:process";
import { describe, it } from "specular";
import { RUNNERS } from "../../discovery/runners.ts";
import { withFiles } from "../../platform/test-support.ts";
import { invocationsIn } from "../invocations.ts";
import { readCommand } from "./command.ts";
import { locateModules } from "./modules.ts";

const json = JSON.stringify;
const reading = {
  configurationFiles: RUNNERS.mocha.files,
  importModule: async (file) => ({ default: createRequire(file)(file) }),
};

const read = (test, files = {}) =>
  withFiles({ "package.json": "{}", "a.js": "", "b.js": "", "c.js": "", ...files }, async (folder) => {
    const command = await readCommand(invocationsIn(folder, { test }).main[0], reading);
    const modules = locateModules(command, () => undefined);
    const project = modules.compiler.project && relative(folder, modules.compiler.project);
    const require = modules.require.map((file) => relative(folder, file));
    const warnings = [...command.warnings, ...modules.warnings];
    return { ...command, ...command.settings, ...modules, require, project, warnings };
  });

async function expectOptions(test, files, wanted) {
  const found = await read(test, files);
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((key) => [key, found[key]])), wanted);
}

describe("Mocha's options", () => {
  it("have Mocha's defaults", () =>
    expectOptions(
      "mocha",
      {},
      { spec: ["test"], extension: ["js", "cjs", "mjs"], timeout: 2000, slow: 75, ui: "bdd" },
    ));

  it("come from the script, the variable, the file and package.json, in that order", () =>
    expectOptions(
      "MOCHA_OPTIONS='-t 7 --slow=1s' mocha -r ./a x -t 1m",
      {
        ".mocharc.yml": "require: [./b.js]\nspec: y\nslow: 3\nretries: 2",
        ".mocharc.json": json({ bail: true }),
        "package.json": json({ mocha: { require: "c.js, ./a", retries: 9, ui: "tdd", spec: ["{z,w}"] } }),
      },
      {
        timeout: 60_000,
        slow: 1000,
        retries: 2,
        ui: "tdd",
        bail: false,
        require: ["a.js", "b.js", "c.js"],
        spec: ["x", "y", "{z,w}"],
      },
    ));

  it("may be spelled by alias and in camel case, among comments", () =>
    expectOptions(
      "mocha --no-timeouts --no-bail",
      { ".mocharc.jsonc": `// why\n{ "checkLeaks": true, "globals": "a,b", "exclude": "x", "bail": true, "A": true }` },
      { timeout: 0, bail: false, allowedGlobals: ["a", "b"], ignore: ["x"], asyncOnly: true },
    ));

  it("select by a pattern or by plain text", async () => {
    await expectOptions("mocha -g /a.b/i", {}, { grep: { source: "a.b", flags: "i", invert: false } });
    await expectOptions("mocha -i -f a.b", {}, { grep: { source: "a\\.b", flags: "", invert: true } });
  });

  it("take from a base file only what Mocha takes", () =>
    expectOptions(
      "mocha",
      {
        ".mocharc.json": json({ extends: "./base.json", require: "./a" }),
        "base.json": json({ timeout: 7, retries: 2, spec: "x", require: "./b" }),
      },
      { timeout: 2000, retries: 2, spec: ["x"], require: ["a.js"] },
    ));

  it("come from test/mocha.opts only for a Mocha that reads it", async () => {
    const files = (version) => ({
      "test/mocha.opts": "# old\n--ui tdd\r\nmy\\ tests",
      "node_modules/mocha/package.json": json({ version }),
    });
    await expectOptions("mocha", files("5.2.0"), { ui: "tdd", spec: ["my tests"] });
    await expectOptions("mocha", files("10.0.0"), { ui: "bdd", spec: ["test"] });
  });

  it("give the tests the variables that a configuration module sets, and no one else", async () => {
    const files = { "m.cjs": "process.env.MADE_BY_CONFIG = process.env.A + 2; module.exports = {};" };
    await expectOptions("A=1 mocha --config m.cjs", files, { env: { A: "1", MADE_BY_CONFIG: "12" } });
    assert.equal(process.env.MADE_BY_CONFIG, undefined);
  });
});

describe("Compiler hooks", () => {
  it("are left out, wherever they are named", () =>
    expectOptions(
      "NODE_OPTIONS='--import tsx' mocha -r @swc-node/register,tsconfig-paths/register.js --loader ts-node/esm -r ./a",
      { ".mocharc.json": json({ "node-option": ["import=tsx/esm", "no-warnings"] }) },
      { require: ["a.js"], warnings: [], checksTypes: true, env: {} },
    ));

  it("pass on ts-node's variables", async () => {
    const test = `TS_NODE_PROJECT=t.json TS_NODE_COMPILER_OPTIONS='{"module":"commonjs"}' mocha -r ts-node/register`;
    const base = json({ "ts-node": { transpileOnly: true } });
    const { project, compiler, checksTypes } = await read(test, {
      "t.json": json({ extends: "./base" }),
      "base.json": base,
    });
    assert.deepEqual(
      [project, compiler.tsNode, compiler.compilerOptions, checksTypes],
      ["t.json", true, { module: "commonjs" }, false],
    );
  });

  it("are read from a module of the project, which is left out if it does nothing else", async () => {
    const register = `const path = require("path"); require("ts-node").register({ project: path.join(__dirname, "t.json"), transpileOnly: true });`;
    const wanted = { project: "t.json", checksTypes: false };
    await expectOptions("mocha -r ./a", { "a.js": register, "t.json": "{}" }, { ...wanted, require: [] });
    await expectOptions(
      "mocha -r ./a",
      { "a.js": `${register} setUp();`, "t.json": "{}" },
      { ...wanted, require: ["a.js"] },
    );
    const esm = `import { register } from "node:module"; register("ts-node/esm", import.meta.url);`;
    await expectOptions("mocha --import ./r.mjs", { "r.mjs": esm }, { require: [], checksTypes: true });
  });
});

describe("A warning names", () => {
  for (const [test, files, pattern] of [
    ["mocha --dry-run", {}, /"dry-run" in the "test" script.*specular list/],
    ["mocha", { ".mocharc.yml": "ui: cakes" }, /"ui" in .*\.mocharc\.yml is "cakes"/],
    ["mocha -n frozen-intrinsics", {}, /--frozen-intrinsics .* node --frozen-intrinsics /],
    ["mocha --loader ./a.js", {}, /the loader "\.\/a\.js"/],
    [
      "mocha -r @babel/register",
      { ".babelrc": json({ presets: ["@babel/env"], plugins: [["rewire", {}]] }) },
      /presets: rewire\./,
    ],
  ]) {
    it(test, async () => {
      const { warnings } = await read(test, files);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], pattern);
    });
  }

  it("nothing that only changes the display", () =>
    expectOptions(
      "mocha -R dot -c --exit --trace-warnings -r @babel/register",
      { ".mocharc.json": json({ timout: 1, diff: false }) },
      { warnings: [] },
    ));
});

describe("An error names the place and the cause of", () => {
  for (const [what, test, files, message] of [
    [
      "broken JSON",
      "mocha",
      { ".mocharc.json": '{\n"a" 1}' },
      /\.mocharc\.json:2:5: This is not valid JSON.*Correct the file/,
    ],
    [
      "broken YAML",
      "mocha",
      { ".mocharc.yml": "a: 1\nspec: **/*.js" },
      /\.mocharc\.yml.*(YAML|alias).*Correct the file/,
    ],
    ["a module that throws", "mocha", { ".mocharc.cjs": "throw new Error('no db')" }, /\.mocharc\.cjs: no db\./],
    ["a list of options", "mocha", { ".mocharc.json": "[]" }, /\.mocharc\.json must hold one object/],
    ["a wrong time", "mocha", { ".mocharc.yml": "timeout: soon" }, /"timeout" in .*\.yml must be milliseconds.*"soon"/],
    ["a wrong list", "mocha", { ".mocharc.json": json({ spec: [{}] }) }, /"spec" in .* must be a text or a list/],
    ["a missing value", "mocha --timeout", {}, /"test" script.*timeout/],
    ["a missing file", "mocha --config no.yml", {}, /"config" in the "test" script.*"no\.yml", which does not exist/],
    ["a missing module", "mocha -r ./no", {}, /"require" in the "test" script.*"\.\/no", which is neither/],
    ["a wrong pattern", "mocha -g '('", {}, /"grep" in the "test" script.*Unterminated group/],
    ["a circle", "mocha", { ".mocharc.json": json({ extends: "./.mocharc.json" }) }, /leads back to/],
    ["a missing tsconfig", "ts-mocha -p no.json", {}, /no\.json, which does not exist/],
  ]) {
    it(what, () => assert.rejects(read(test, files), { name: "UsageError", message }));
  }
});
