import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { assertPassed, failureOf } from "./loader-support.mjs";
import { CHECKOUT, exec, onEachRuntime, project, runTests, specular, writeFiles } from "./support.mjs";

const test = (code) => `import { assert, it } from "specular";\n${code}\nit("runs", () => assert(1 < 2));`;

const FILES = {
  "types.ts": "export type Id = number;",
  "bad-types.ts": "export type Bad = Missing;",
  "good.test.ts": test(`import type { Id } from "./types.js"; export const id: Id = await 1;`),
  "bad.test.ts": test(`class A extends Object {} assert(import.meta.url > ""); const a: number = "1", b: string = 2;`),
  "indirect.test.ts": test(`import type { Bad } from "./bad-types.js"; export let bad: Bad;`),
  "configured/tsconfig.json": {
    compilerOptions: { module: "nodenext", lib: ["esnext"], types: [], skipLibCheck: true },
  },
  "configured/globals.d.ts": "declare const INJECTED: string | undefined;",
  "configured/loose.test.ts": test("export const echo = (untyped) => [untyped, INJECTED];"),
};

onEachRuntime("--typecheck", (runtime) => {
  it("reports errors at the user's own text, and never from the cache", async () => {
    const folder = project(FILES, { packages: ["ts-node", "typescript"] });
    const first = await runTests(runtime, folder, ["--typecheck"]);
    assert.equal(first.status, 1);
    assertPassed(first, "good.test.ts");
    assertPassed(first, "configured/loose.test.ts");
    assert.match(
      failureOf(first, "bad.test.ts").message,
      /^bad\.test\.ts:2:63: TS2322: .*\nbad\.test\.ts:2:80: TS2322: /,
    );
    assert.match(failureOf(first, "indirect.test.ts").message, /^bad-types\.ts:1:19: TS2304: /);

    writeFiles(folder, { "types.ts": "export type Id = string;" });
    const second = await runTests(runtime, folder, ["--typecheck", "good.test.ts"]);
    assert.match(failureOf(second, "good.test.ts").message, /^good\.test\.ts:2:\d+: TS2322: /);
  });

  it("says what to install when ts-node is missing", async () => {
    const manifest = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
    // A copy of specular, because the checkout has a ts-node of its own to fall back on.
    const copy = project({ "package.json": manifest }, { packages: Object.keys(manifest.dependencies) });
    cpSync(join(CHECKOUT, "dist"), join(copy, "dist"), { recursive: true });
    const cwd = project({ "a.test.ts": test("") });
    const { status, output } = await exec([...runtime.command, join(copy, "dist/cli.cjs"), "--typecheck"], { cwd });
    assert.notEqual(status, 0);
    assert.match(output, /--typecheck needs the package ts-node, which is not installed\. Run: npm install/);
  });

  it("says when the project's TypeScript has no JavaScript API", async () => {
    const typescript = {
      "node_modules/typescript/package.json": { name: "typescript", version: "7.0.0" },
      "node_modules/typescript/index.js": "exports.version = '7.0.0';",
    };
    const folder = project({ "a.test.ts": test(""), ...typescript }, { packages: ["ts-node"] });
    const { status, output } = await specular(runtime, folder, ["--loader", "ts-node"]);
    assert.notEqual(status, 0);
    assert.match(output, /--loader ts-node needs .*JavaScript API.* typescript 7\.0\.0\. Run: npm install/);
  });
});
