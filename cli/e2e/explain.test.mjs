import assert from "node:assert/strict";
import { it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const FILES = {
  "account.ts": `import { requireThat } from "specular/or";
    export const withdraw = (amount: number) => requireThat(amount >= 0);`,
  "helpers.ts": `export { assert, assert as verify } from "specular";
    export const snap = (...args: unknown[]) => args.length;`,
  "module.test.ts": `import * as specular from "specular";
    import { assert as check, assume, it, snap, Test } from "specular";
    import { withdraw } from "./account.ts";
    import { assert, snap as count, verify } from "./helpers.ts";
    const [a, b]: number[] = [1, 2];
    it("renamed", () => {
      check(a < b &&
        a < b);
      check(a > b);
    });
    it("namespace", async () => specular.assert((await a) === b));
    it("assumed", () => assume(a > b));
    it("production code", () => withdraw(-1));
    it("snapshot", () => { throw new Error(String(snap(a, b))); });
    it("re-exported", () => assert(a > b));
    it("re-exported under another name", () => verify(a > b));
    it("namesake", () => check(count(a) === 0));
    it("import.meta", () => check(import.meta.url.length < 0 || !import.meta.url.endsWith(".test.ts") || a > b));
    it("import()", async () => check(typeof (await import("./account.ts")).withdraw === "string"));
    it("class", () => check(class extends Error {} === undefined));
    export class Decorated {
      #size = 3;
      @Test method() { check(this.#size !== 3); }
    }`,
  "deps.ts": `export * from "specular";`,
  "indirect.test.ts": `import { assert, it } from "./deps.ts";
    it("all re-exported", () => assert([1].length > 2));`,
  // Neither the name nor the text of these helpers says where their `assert` comes from.
  "tsconfig.json": { compilerOptions: { baseUrl: "." } },
  "checks.ts": `import { assert } from "./deps.ts"; export const positive = (n: number) => assert(n > 0);`,
  "aliased.ts": `import { assert } from "deps"; export const small = (n: number) => assert(n < 5);`,
  "helped.test.ts": `import { it } from "./deps.ts"; import { positive } from "./checks.ts"; import { small } from "./aliased.ts";
    it("in a helper", () => positive(-2));
    it("through an alias", () => small(9));`,
  "node.test.cjs": `const { it } = require("specular"); const { ok } = require("node:assert");
    // const check = require("assert")
    const check = (...args) => { throw new Error("given " + args.length); };
    it("node:assert in a comment", () => check(false));
    it("node:assert taken apart", () => ok(1 > 2));
    it("node:assert beside a namesake", () => { [1].map((ok) => ok); ok(2 > 3); });`,
  "script.test.cjs": `const { assert, it } = require("specular");
    it("required", () => assert([1, 2].includes(3)));`,
};

const MESSAGES = {
  renamed: /^1 was not greater than 2$/,
  namespace: /^1 did not equal 2$/,
  "production code": /^-1 was not greater than or equal to 0$/,
  snapshot: /^a was 1, b was 2$/,
  "re-exported": /^1 was not greater than 2$/,
  "re-exported under another name": /^Assertion failed$/,
  "all re-exported": /^1 was not greater than 2$/,
  "in a helper": /^-2 was not greater than 0$/,
  "through an alias": /^9 was not less than 5$/,
  "node:assert in a comment": /^given 1$/,
  "node:assert taken apart": /falsy value:\s+ok\(1 > 2\)/,
  "node:assert beside a namesake": /falsy value:\s+ok\(2 > 3\)/,
  namesake: /^1 did not equal 0$/,
  "import.meta": /module\.test\.ts" ended with "\.test\.ts", and 1 was not greater than 2$/,
  "import()": /^"function" did not equal "string"/,
  class: /^\[class.*\] did not equal undefined$/,
  method: /^3 equaled 3$/,
  required: /^\[1, 2\] did not contain 3$/,
};

function assertExplained({ find }) {
  for (const [name, message] of Object.entries(MESSAGES)) assert.match(find(name).failures[0].message, message);
  assert.deepEqual([find("assumed").outcome, find("assumed").reason], ["canceled", "1 was not greater than 2"]);
  const { file, line } = find("renamed").failures[0].location;
  assert.deepEqual([file, line], ["module.test.ts", 9]);
}

onEachRuntime("Self-explaining calls", (runtime) => {
  it("explain themselves, with a cold cache and a warm one", async () => {
    const folder = project(FILES);
    assertExplained(await runTests(runtime, folder));
    assertExplained(await runTests(runtime, folder));
  });

  it("explain themselves when ts-node compiles them", async () => {
    const folder = project(FILES, { packages: ["ts-node", "typescript"] });
    assertExplained(await runTests(runtime, folder, ["--loader", "ts-node"]));
  });
});
