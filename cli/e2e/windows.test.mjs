// The spellings of paths and line ends that Windows brings. Only the first test also runs elsewhere.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, it } from "node:test";
import {
  CLI,
  exec,
  IS_WINDOWS,
  inShell,
  NODE,
  notUnderOldWine,
  project,
  runTests,
  specular,
  until,
  writeFiles,
} from "./support.mjs";

const read = (...parts) => readFileSync(join(...parts), "utf8");
const lowerDrive = (path) => path[0].toLowerCase() + path.slice(1);
const passing = (name) => `import { it } from "specular"; it("${name}", () => {});`;
const filesOf = ({ cases }) => cases.map(({ file }) => file);
const withCrlf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll("\n", "\r\n")]));

const ODD_NAME = " my app (x86) é [1] #%20";
const SHOP = withCrlf({
  "package.json": '{\n  "type": "module"\n}\n',
  "tsconfig.json": '{\n  // A comment\n  "compilerOptions": { "paths": { "@/*": ["./src/*"] } },\n}\n',
  "specular.config.ts": 'export default {\n  junitDir: "out/suites",\n  coverageReporters: ["lcov", "html"],\n};\n',
  "src/price.ts": "export function price(count: number) {\n  if (count < 0)\n    return 0;\n  return 2 * count;\n}\n",
  "test/rows.csv": '1,"a\nb"\n',
  "test/__snapshots__/shop.test.ts.snap":
    '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n\nexports[`keeps 1`] = `\n"a\nb"\n`;\n',
  "test/shop.test.ts": `import { assert, assertEquals, csvRows, expect, it, matchSnapshot } from "specular";
import { price } from "@/price.ts";
it("keeps", () => expect(\`a
b\`).should(matchSnapshot()));
it("reads", () => assertEquals(1, [...csvRows("rows.csv")].length));
it("fails", () => {
  assert(
    price(1) >
      2,
  );
});
`,
});

async function checkShop(folder) {
  const { outcomes, find, output } = await runTests(NODE, folder, ["--coverage"]);
  assert.deepEqual(outcomes, { "shop keeps": "succeeded", "shop reads": "succeeded", "shop fails": "failed" }, output);
  const [{ message, location, frames }] = find("fails").failures;
  assert.match(message, /^2 was not greater than 2/);
  assert.deepEqual([location.file, location.line, frames.length], ["test/shop.test.ts", 7, 1], output);
  assert.doesNotMatch(output, /\r/);
  assert.match(read(folder, "coverage/lcov.info"), /^SF:src\/price\.ts$[\s\S]*^DA:3,0\nDA:4,1$/m);
  assert.match(read(folder, "coverage/price.ts.html"), /cstat-no.*return 0;/);
  assert.deepEqual(readdirSync(join(folder, "out/suites")), ["TEST-test.shop_test.shop.xml"]);
  assert.equal(read(folder, "test/__snapshots__/shop.test.ts.snap"), SHOP["test/__snapshots__/shop.test.ts.snap"]);
}

it("A project with CRLF line ends runs in a folder with an odd name", () =>
  checkShop(project(SHOP, { name: ODD_NAME })));

describe("On Windows", { skip: !IS_WINDOWS && "needs Windows" }, () => {
  // OTHER_FOLDERS lists places such as another drive or a network share.
  for (const place of process.env.OTHER_FOLDERS?.split(delimiter) ?? []) {
    it(`a project runs in ${place}`, async (t) => {
      const folder = mkdtempSync(join(place, "shop-"));
      t.after(() => rmSync(folder, { recursive: true }));
      writeFiles(folder, SHOP);
      await checkShop(folder);
      const test = join(folder, "test/shop.test.ts:5");
      assert.deepEqual(Object.values((await runTests(NODE, project({}), [test])).outcomes), ["succeeded"]);
    });
  }

  it("a drive letter in lower case hides no class, and shows no frame of specular's", async () => {
    const folder = project({
      "a.test.ts": `import { fail, Test } from "specular";
        export class Shown { @Test fails() { fail("no"); } }
        class Hidden { @Test passes() {} }`,
    });
    const { status, stdout } = await exec([process.execPath, lowerDrive(CLI)], { cwd: lowerDrive(folder) });
    assert.equal(status, 1);
    assert.match(stdout, /Hidden.* not exported/);
    assert.doesNotMatch(stdout, /^ +at .*[\\/]dist[\\/]/m);
  });

  it("every path may have backslashes, another letter case, or the single quotes that cmd leaves", async () => {
    const folder = project({
      "src/used.ts": "export const once = {};",
      "src/made/unused.ts": "export {};",
      "tools/set-up.ts": "globalThis.isSetUp = true;",
      "tools/mine.ts": 'export default { report: ({ type }) => type === "run-finished" && console.log("mine") };',
      "tools/own.json": { exclude: ["..\\test\\Old"], require: [".\\set-up.ts"], html: "..\\out\\r.html" },
      "test/old/b.test.ts": passing("b"),
      "test/a.test.ts": `import { assert, it } from "specular";
        import { once } from "../src/used.ts";
        import { once as again } from "../src/USED.ts";
        it("a", () => assert(globalThis.isSetUp && once === again));`,
    });
    const run = await runTests(NODE, folder, [
      ...["'TEST\\**\\*.test.ts'", "--config", "tools\\own.json", "--reporter", ".\\tools\\mine.ts"],
      ...["--junit", `${lowerDrive(folder)}\\out\\1.xml`, "--coverage-dir", "out\\coverage"],
      ...["--coverage-include", "SRC\\**\\*.ts", "--coverage-exclude='src\\made\\*'"],
    ]);
    assert.deepEqual([run.status, filesOf(run)], [0, ["test/a.test.ts"]], run.output);
    assert.match(run.stdout, /^mine$/m);
    assert.ok(existsSync(join(folder, "out/r.html")));
    assert.deepEqual(read(folder, "out/coverage/lcov.info").match(/^SF:.*/gm), ["SF:src/used.ts"]);
    const merge = await specular(NODE, folder, ["merge", "OUT\\*.xml", "--junit", "out\\all.xml"]);
    assert.match(merge.output, /^Joined: tests 1, failures 0/);
  });

  it("a report is refused under a device's name, or under another report's in another letter case", async () => {
    const folder = project({ "a.test.ts": passing("a") });
    assert.match((await specular(NODE, folder, ["--junit", "con.xml"])).stderr, /Windows does not allow that name/);
    assert.match((await specular(NODE, folder, ["--junit", "r", "--html", "R"])).stderr, /report goes there too/);
  });

  it("cmd runs the command that reruns a test, whatever the test and its file are called", async () => {
    const folder = project({
      "routes/$id.test.ts": `import { fail, it } from "specular";
        it('says "a & echo b" for %OS%, ^ and C:\\\\', () => fail("no"));
        it("says nothing", () => fail("no"));`,
    });
    const [, command] = /Rerun: (.*)/.exec((await specular(NODE, folder, ["-Da.b=c,d e"])).stdout);
    assert.match((await inShell(command, folder)).stdout, /^Tests: succeeded 0, failed 1,/m, command);
  });

  it(
    "a stuck worker ends with what it started through a shell",
    notUnderOldWine("taskkill /t needs Wine 10"),
    async () => {
      const folder = project({
        "server.cjs": 'require("node:fs").writeFileSync("pid", String(process.pid)); setTimeout(() => {}, 60000);',
        "a.test.ts": `import { exec } from "node:child_process"; import { it } from "specular";
        it("spins", { timeout: 3000 }, () => { exec(\`"\${process.execPath}" server.cjs\`); for (;;); });`,
      });
      assert.equal((await specular(NODE, folder)).status, 1);
      const hasEnded = () => {
        try {
          return !process.kill(Number(read(folder, "pid")), 0);
        } catch ({ code }) {
          return code === "ESRCH";
        }
      };
      await until(hasEnded, "the server to end", 10_000);
    },
  );

  it("Jest's patterns may be built with path.join", async () => {
    const test = 'test("t", () => expect(require("@/one")).toBe(1));';
    const files = {
      "package.json": { scripts: { test: "jest unit\\a" } },
      "jest.config.js": `const { join } = require("node:path");
        module.exports = {
          testMatch: [join(process.cwd(), "unit", "**", "*.js")],
          testPathIgnorePatterns: [join("<rootDir>", "unit", "aged")],
          moduleNameMapper: { "^@/(.*)": join(__dirname, "src", "$1") },
        };`,
      "src/one.js": "module.exports = 1;",
      ...Object.fromEntries(["unit/a.js", "unit/aged/c.js", "unit/b.js"].map((name) => [name, test])),
    };
    const run = await runTests(NODE, lowerDrive(project(files, { packages: ["expect", "jest-mock"] })));
    assert.deepEqual([run.status, filesOf(run)], [0, ["unit/a.js"]], run.output);
  });

  it("Mocha's script may be written for cmd", async () => {
    const folder = project({
      "package.json": { scripts: { test: "set MODE=ci&& mocha --require .\\tools\\set-up.js checks\\**\\*.js" } },
      "tools/set-up.js": "globalThis.mode = process.env.MODE;",
      "checks/deep/a.js": 'it("a", () => require("node:assert").equal(mode, "ci"));',
    });
    const run = await runTests(NODE, folder);
    assert.deepEqual([run.status, filesOf(run)], [0, ["checks/deep/a.js"]], run.output);
  });

  it("Vitest's globs and aliases work in a folder with an odd name", async () => {
    const files = {
      "package.json": { type: "module", scripts: { test: "vitest run checks\\a" } },
      "vitest.config.js": `import { join } from "node:path";
        export default {
          resolve: { alias: { "@": join(import.meta.dirname, "src") } },
          test: { include: [join(process.cwd(), "checks", "*.js")] },
        };`,
      "src/one.js": "export default 1;",
      "checks/b.js": "throw 1;",
      "checks/a.js": `import { expect, test } from "vitest"; import one from "@/one.js";
        test("a", () => expect(import.meta.glob("../src/*.js", { eager: true, import: "default" })).toEqual({ "../src/one.js": one }));`,
    };
    const run = await runTests(NODE, project(files, { packages: ["vitest"], name: ODD_NAME }));
    assert.deepEqual([run.status, filesOf(run)], [0, ["checks/a.js"]], run.output);
  });

  it("migrate takes backslashes, and writes imports with forward slashes", async () => {
    const folder = project(
      withCrlf({
        "src/shop.ts": "export class Cart {\n  size() { return 0; }\n}\n",
        "src/test/java/com/acme/CartTest.java": `package com.acme;
          public class CartTest {
            // A comment
            @org.junit.Test public void isEmpty() { org.junit.Assert.assertEquals(0, new Cart().size()); }
          }`,
      }),
    );
    const words = ["migrate", "src\\test\\java", "--out", ".\\test\\", "--map", "com.acme=.\\src\\shop.ts"];
    assert.equal((await specular(NODE, folder, words)).status, 0);
    const { cases, output } = await runTests(NODE, folder);
    assert.deepEqual(
      cases.map(({ outcome }) => outcome),
      ["succeeded"],
      output,
    );
    assert.doesNotMatch(read(folder, cases[0].file), /[\\\r]/);
  });
});
