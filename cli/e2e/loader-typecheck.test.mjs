import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { assertPassed, failureOf } from "./loader-support.mjs";
import { CHECKOUT, exec, fetched, NODE, onEachRuntime, project, runTests, specular, writeFiles } from "./support.mjs";

const test = (code) => `import { assert, it } from "specular";\n${code}\nit("runs", () => assert(1 < 2));`;

const LOOSE = { module: "nodenext", lib: ["esnext"], types: [], skipLibCheck: true, strict: false };
const BUILT = { ...LOOSE, composite: true, outDir: "out" };

const FILES = {
  "types.ts": "export type Id = number;",
  "bad-types.ts": "export type Bad = Missing;",
  "good.test.ts": test(`import type { Id } from "./types.js"; export const id: Id = await 1;`),
  "bad.test.ts": test(`class A extends Object {} assert(import.meta.url > ""); const a: number = "1", b: string = 2;`),
  "indirect.test.ts": test(`import type { Bad } from "./bad-types.js"; export let bad: Bad;`),
  "configured/tsconfig.json": { compilerOptions: LOOSE },
  "configured/globals.d.ts": "declare const INJECTED: string | undefined;",
  "configured/loose.test.ts": test("export const echo = (untyped) => [untyped, INJECTED];"),
  "nested/tsconfig.json": { files: [], references: [{ path: "./tsconfig.all.json" }] },
  "nested/tsconfig.all.json": { files: [], references: [{ path: "./tsconfig.test.json" }, { path: "." }] },
  "nested/tsconfig.test.json": {
    compilerOptions: { ...BUILT, strict: true, paths: { "@lib/*": ["./lib/*"] } },
    include: ["test"],
    references: [{ path: "./lib" }],
  },
  "nested/lib/tsconfig.json": { compilerOptions: BUILT },
  "nested/lib/loose.ts": "export const echo = (untyped) => untyped;",
  "nested/lib/wrong.ts": 'export const wrong: number = ""; export type Wrong = 1;',
  "nested/test/paths.test.ts": test('import { echo } from "@lib/loose.ts"; echo(1);'),
  "nested/test/wrong.test.ts": test('import type { Wrong } from "@lib/wrong.ts"; export let wrong: Wrong;'),
};

async function projectWith(release, files) {
  const folder = project(files, { packages: ["ts-node"] });
  const typescript = release === 5 ? join(CHECKOUT, "node_modules/typescript") : await fetched("typescript", release);
  symlinkSync(typescript, join(folder, "node_modules/typescript"), "junction");
  return folder;
}

onEachRuntime("--typecheck", (runtime) => {
  for (const release of runtime === NODE ? [5, 6, 7] : [5, 7])
    it(`reports errors at the user's own text, and never from the cache, with TypeScript ${release}`, async () => {
      const folder = await projectWith(release, FILES);
      // tsc finds a specular from elsewhere only where the project sets no paths.
      mkdirSync(join(folder, "nested/node_modules"));
      symlinkSync(CHECKOUT, join(folder, "nested/node_modules/specular"), "junction");
      const first = await runTests(runtime, folder, ["--typecheck"]);
      assert.equal(first.status, 1);
      assertPassed(first, "good.test.ts");
      assertPassed(first, "configured/loose.test.ts");
      assertPassed(first, "nested/test/paths.test.ts");
      assert.match(
        failureOf(first, "nested/test/wrong.test.ts").message,
        /^nested\/lib\/wrong\.ts:1:\d+: TS2322: [^\n]*$/,
      );
      assert.match(
        failureOf(first, "bad.test.ts").message,
        /^bad\.test\.ts:2:63: TS2322: .*\nbad\.test\.ts:2:80: TS2322: /,
      );
      assert.match(failureOf(first, "indirect.test.ts").message, /^bad-types\.ts:1:19: TS2304: /);

      writeFiles(folder, { "types.ts": "export type Id = string;" });
      const second = await runTests(runtime, folder, ["--typecheck", "good.test.ts"]);
      assert.match(failureOf(second, "good.test.ts").message, /^good\.test\.ts:2:\d+: TS2322: /);
    });

  it("passes no file where a syntax error kept tsc from checking types, and leaves nothing behind", async () => {
    const files = { "tsconfig.json": { compilerOptions: LOOSE }, "broken.ts": "let = ;", "a.test.ts": test("") };
    const folder = await projectWith(7, files);
    const result = await runTests(runtime, folder, ["--typecheck"]);
    assert.match(failureOf(result, "a.test.ts").message, /^broken\.ts:1:\d+: TS1\d+: /);
    assert.deepEqual(
      readdirSync(folder).filter((name) => name.startsWith(".")),
      [],
    );
  });

  it("says what to install when TypeScript or ts-node is missing", async () => {
    const manifest = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
    // A copy of specular, because the checkout has a ts-node of its own to fall back on.
    const copy = project({ "package.json": manifest }, { packages: Object.keys(manifest.dependencies) });
    cpSync(join(CHECKOUT, "dist"), join(copy, "dist"), { recursive: true });
    const cwd = project({ "a.test.ts": test("") });
    for (const [flag, name] of Object.entries({ "--typecheck": "typescript", "--loader ts-node": "ts-node" })) {
      const words = [...runtime.command, join(copy, "dist/cli.cjs"), ...flag.split(" ")];
      const { status, output } = await exec(words, { cwd });
      assert.notEqual(status, 0);
      assert.ok(output.includes(`${flag} needs the package ${name}, which is not installed. Run: npm install`), output);
    }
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
