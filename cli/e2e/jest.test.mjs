import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { RULES } from "./jest-rules.mjs";
import { onEachRuntime, project, runTests, specular } from "./support.mjs";

/** The parts of Jest that specular uses. The rest of it would only slow the installation. */
const packages = ["expect", "jest-mock", "jest-each", "jest-docblock", "pretty-format", "jsdom"];
const JSDOM = { "node_modules/jest-environment-jsdom/package.json": {} };

const ran = ({ cases }) =>
  cases.map(({ file, name, outcome }) => `${file} ${name}${outcome === "succeeded" ? "" : ` ${outcome}`}`);
const warned = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

onEachRuntime(
  "Jest's tests",
  (runtime) => {
    it("get Jest's verdicts, and leave nothing to the next file", async () => {
      const folder = project({ ...RULES, ...JSDOM }, { packages });
      const run = await runTests(runtime, folder, ["--workers", "1"], { env: { CI: "true", FORCE_COLOR: "1" } });
      const verdictOf = (name) => (/wrong/.test(name) ? "failed" : /skipped/.test(name) ? "ignored" : "succeeded");
      const unlike = run.cases.filter(({ name, outcome }) => outcome !== verdictOf(name));
      assert.deepEqual(
        unlike.map(({ name, failures }) => `${name}: ${failures[0]?.message}`),
        [],
      );
      assert.equal(run.cases.length, 56);
      assert.match(warned(run), /^"only" keeps 2 tests of this file from running\.[^\n]*$/);

      const [{ kind, message, location }] = run.find("wrong: throws from a timer").failures;
      assert.deepEqual([kind, location.file, location.line], ["failure", "endings.test.js", 11]);
      assert.match(message, /^expect\(received\)\.toBe\(expected\).*\n\nExpected: 2\nReceived: 1$/);
      assert.equal(run.find("wrong: has no assertions").failures[0].kind, "failure");
      assert.equal(run.find("wrong: first").failures[0].message, "no database");
    });

    it("fail for mistakes outside any test, and write the snapshots that are missing", async () => {
      const folder = project(
        {
          "package.json": { devDependencies: { jest: "*" } },
          "a.test.js": `describe("late", async () => { test("never", () => {}); });`,
          "b.test.js": `exports.nothing = 1;`,
          "c.test.js": `afterAll(() => { throw new Error("open"); }); describe("empty", () => { beforeEach(() => {}); }); test("runs", () => {});`,
          "d.test.js": `test("rejects", () => { Promise.reject(new Error("lost")); });`,
          "d2.test.js": `expect.extend({ toMatchImage() { return this.snapshotState._counters; } });
            test("explains", () => expect(() => expect(1).toMatchImage()).toThrow("Run its tests with Jest"));`,
          "e.test.js": `test("writes", async () => { expect([1]).toMatchSnapshot(); await expect(Promise.resolve("a")).resolves.toMatchInlineSnapshot(); expect(2).toMatchInlineSnapshot(); });
            test.failing("keeps", () => expect(1).toMatchSnapshot());`,
        },
        { packages },
      );
      assert.deepEqual(ran(await runTests(runtime, folder, ["--workers", "1"])), [
        "a.test.js (load) failed",
        "b.test.js (load) failed",
        "c.test.js runs",
        "c.test.js (hook without tests) failed",
        "c.test.js afterAll failed",
        "d.test.js rejects",
        "d2.test.js explains",
        "e.test.js writes",
        "e.test.js keeps",
        "d.test.js rejects (after it ended) failed",
      ]);
      const read = (name) => readFileSync(join(folder, name), "utf8");
      assert.match(
        read("e.test.js"),
        /resolves\.toMatchInlineSnapshot\(`"a"`\); expect\(2\)\.toMatchInlineSnapshot\(`2`\)/,
      );
      assert.match(
        read("__snapshots__/e.test.js.snap"),
        /^\/\/ Jest.*\n\nexports\[`writes 1`\] = `\n\[\n {2}1,\n\]\n`;\n$/,
      );
    });

    it("run in each of their projects, after one global set-up, beside Mocha's and specular's", async () => {
      const NAMED = `test([typeof side === "string" ? side : "plain", process.env.DB, process.env.MODE].join(" "), () => {});`;
      const folder = project(
        {
          "package.json": { mocha: {}, scripts: { test: "MODE=unit jest -c config/jest.ts" } },
          "config/jest.ts": `export default async (): Promise<object> => ({
            rootDir: "..",
            globalSetup: "./config/start.ts",
            projects: [
              { testMatch: ["**/src/*.test.js"], globals: { side: "server" } },
              { testMatch: ["**/src/both.test.js"], globals: { side: "client" }, transform: { "\\\\.js$": "vue-jest" } },
              "<rootDir>/packages/*",
            ],
          });`,
          "config/start.ts": `import { appendFileSync } from "node:fs"; export default () => { appendFileSync("log", "start;"); process.env.DB = "db"; };`,
          "src/both.test.js": NAMED,
          "src/own.test.ts": `import { test } from "specular"; import { expect, jest } from "@jest/globals";
            test("own " + process.env.DB, () => { expect(jest.fn(() => 1)()).toBe(1); expect(jest.useFakeTimers).toThrow(/specular.mock/); });`,
          "test/old.js": `it("old", function () { this.timeout(10_000); });`,
          "packages/a/package.json": {},
          "packages/a/a.test.js": NAMED,
          "packages/b/jest.config.json": { testRegex: "[.]spec[.]js$" },
          "packages/b/b.spec.js": NAMED,
        },
        { packages },
      );
      const run = await runTests(runtime, folder);
      assert.deepEqual(ran(run), [
        "src/own.test.ts own undefined",
        "src/both.test.js server db unit",
        "src/both.test.js client db unit",
        "packages/a/a.test.js plain db unit",
        "packages/b/b.spec.js plain db unit",
      ]);
      assert.equal(readFileSync(join(folder, "log"), "utf8"), "start;");
      assert.match(
        warned(run),
        /"transform" in config\/jest\.ts names "vue-jest".*\nLeft out what only Mocha's patterns match: test\/old\.js/,
      );
      assert.deepEqual(ran(await runTests(runtime, folder, ["test", "packages/a"])), [
        "packages/a/a.test.js plain db unit",
        "test/old.js old",
      ]);
    });

    it("leave to Vitest the files that import it, although it is only a dependency", async () => {
      const folder = project(
        {
          "package.json": { jest: {}, devDependencies: { vitest: "*" } },
          "a.test.js": `test("old", () => expect(jest.fn).toBeDefined());`,
          "b.test.js": `import { test, vi } from "vitest"; test("new", () => void vi.fn());`,
        },
        { packages: [...packages, "vitest"] },
      );
      assert.deepEqual(ran(await runTests(runtime, folder)), ["a.test.js old", "b.test.js new"]);
    });

    it("need Jest to be installed", async () => {
      const folder = project({ "package.json": { jest: {} }, "a.test.js": `test("a", () => {});` });
      const { status, stderr } = await specular(runtime, folder);
      assert.equal(status, 2);
      assert.match(stderr, /Jest is not installed\. .*npm install --save-dev jest/);
    });
  },
  { concurrency: 2 },
);
