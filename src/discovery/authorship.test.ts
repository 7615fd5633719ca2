import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { Authorship } from "./authorship.ts";

const MODULES = {
  "package.json": "{}",
  "barrel.ts": `export * from "specular"; export { test as check } from "specular";`,
  "contract.ts": `import { it } from "./barrel"; import "./cycle"; export const behaves = () => it("a", () => {});`,
  "cycle.ts": `import "./contract";`,
  "matchers.ts": `import { equal } from "specular"; export const same = equal;`,
  "globals.ts": `import { describe, it } from "specular"; Object.assign(globalThis, { describe, it });`,
  "shared.ts": `export const behaves = () => it("a", () => {});`,
  "vendor/package.json": `{ "name": "specular" }`,
  "vendor/mod.ts": "",
  "node_modules/kit/package.json": `{ "peerDependencies": { "specular": "*" } }`,
  "node_modules/kit/index.js": "",
  "node_modules/chai/package.json": "{}",
  "node_modules/chai/index.js": "",
};

const ask = (text, question, setUp = []) =>
  withFiles({ ...MODULES, "a.ts": text }, async (root) =>
    new Authorship(
      root,
      setUp.map((name) => join(root, name)),
    )[question](join(root, "a.ts")),
  );

describe("A file's tests are", () => {
  for (const [author, how, text] of [
    ["specular", "a decorator", `import { Test } from "specular/junit"; import "mocha"; class A { @Test a() {} }`],
    ["specular", "a namespace", `const s = require("specular"); s.it("a", () => {});`],
    ["specular", "a re-export", `import { describe } from "./barrel"; describe("a", () => { before(); });`],
    ["specular", "a renamed re-export", `import { check } from "./barrel"; check("a", () => {});`],
    ["specular", "a helper", `import "mocha"; import { behaves } from "./contract"; behaves();`],
    ["specular", "a path into a checkout", `import { test } from "./vendor/mod.ts"; test("a", () => {});`],
    ["specular", "an import cycle", `import "./cycle";`],
    ["specular", "a package built on it", `import { Base } from "kit"; export class A extends Base {}`],
    ["specular", "globals that a module defines", `import "./globals"; it("a", () => {});`],
    ["globals", "an assertion beside them", `import { assertEquals } from "specular"; it("a", () => {});`],
    ["globals", "a namespace for assertions", `import * as s from "specular"; it("a", () => s.assert(1));`],
    ["globals", "a helper that could declare", `import { behaves } from "./contract"; it("a", () => {});`],
    ["globals", "node:test's mocks", `import { mock } from "node:test"; it("a", () => {});`],
    [
      "mocha",
      "testdeck",
      `import { suite } from "@testdeck/mocha"; import { expect } from "./barrel"; import "./matchers";`,
    ],
    ["vitest", "a helper that could declare", `import "./contract"; import { it } from "vitest"; it("a", () => {});`],
    [
      "specular",
      "only Vitest's mocks",
      `import { behaves } from "./contract"; import { vi } from "vitest"; behaves(vi);`,
    ],
    [
      "specular",
      "Vitest's hook",
      `import { it } from "specular"; import { afterEach } from "vitest"; it("a", afterEach);`,
    ],
    ["vitest", "its import", `import { vi } from "vitest"; it("a", () => {});`],
    ["runtime", "node:test", `import test from "node:test"; test("a");`],
    ["runtime", "Deno.test", `Deno.test("a", () => {});`],
    ["unknown", "only a comment", `import "chai"; // import { it } from "specular"`],
  ]) {
    it(`"${author}" with ${how}`, async () => assert.equal(await ask(text, "of"), author));
  }

  it(`"specular" when --require makes its functions global`, async () => {
    assert.equal(await ask(`it("a", () => {});`, "of", ["globals.ts"]), "specular");
  });
});

describe("A helper", () => {
  it("exports something and reaches no runner", async () => {
    assert.equal(await ask(`import "./matchers"; export class Test {}`, "isHelper"), true);
    assert.equal(await ask(`import { behaves } from "./shared"; export const a = behaves();`, "isHelper"), false);
    assert.equal(await ask(`import "chai";`, "isHelper"), false);
  });
});
