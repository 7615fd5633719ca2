import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../../platform/test-support.ts";
import { Scanner } from "./scanner.ts";

const scan = (text) =>
  withFiles({ "node_modules/.keep": "", "a.ts": text }, async (root) => new Scanner(root).scanFile(join(root, "a.ts")));
const taken = async (text) => (await scan(text)).imports.map(({ specifier, names }) => `${specifier}:${names}`);

describe("A scan", () => {
  it("lists the names that each kind of import takes, without types", async () => {
    const text = `import d, { a as b, type T } from "es"; import type { U } from "types"; import { type V } from "more";
      import "effect"; import * as ns from "ns"; import eq = require("eq");
      const { c, e: f } = require("cjs"); const whole = require("whole"); require("bare"); require("member").g();
      const { h } = await import("late"); import("then").then(use); require(computed);
      ns.i(); ns["j"]; eq.k; use(whole); // require("comment")`;
    const wanted = "es:default,a effect: ns:i,j eq:k cjs:c,e whole:* bare: member:g late:h then:*";
    assert.deepEqual(await taken(text), wanted.split(" "));
  });

  it("sees a use of a required module above its variable", async () => {
    assert.deepEqual(await taken(`function f() { s.it("x"); } const s = require("s");`), ["s:it"]);
  });

  it("lists re-exports", async () => {
    const { reExports, imports } = await scan(
      `export * from "a"; export * as n from "b"; export { x as y, type T } from "c";`,
    );
    assert.deepEqual(imports, []);
    assert.deepEqual(
      reExports.map((each) => Object.values(each).join(" ")),
      ["a * *", "b * n", "c x y"],
    );
  });

  it("lists only the globals that nothing binds", async () => {
    const { globals } = await scan(`import { test } from "x"; test("before(1)"); // after(2)
      describe.skip("a", (context) => { context(); items.map((it) => it.setup); const o = { suite: 1, teardown() {} }; });
      if (typeof specify === "function") (slow ? xit : o.beforeEach)("b");
      const { afterEach } = o; Deno.test("c"); Deno.env;`);
    assert.deepEqual(globals, ["describe", "xit", "Deno.test"]);
  });

  it("lists classes with their methods and decorators, and tells decorators from other uses", async () => {
    const { classes, uses } = await scan(`import { Test as T, Tag } from "s"; const DB = "db"; Tag("a");
      export class A { @T({ groups: [DB], priority: next() }) a() {} @T b() {} @T c() {} }`);
    const callee = { specifier: "s", path: ["Test"] };
    const decorators = [
      { callee, args: [{ members: { groups: ["db"], priority: null } }] },
      { callee, args: [] },
    ];
    const kind = { isAbstract: false, isTopLevel: true, base: null };
    assert.deepEqual(classes, [{ name: "A", ...kind, methods: ["a", "b", "c"], decorators }]);
    assert.deepEqual(uses, [{ specifier: "s", names: ["Tag"] }]);
  });

  it("gives up on a constant that is circular or large", async () => {
    const { exports } = await scan(`export const a = [b, b], b = [a], c = [${'"x",'.repeat(500)}], d = "d";`);
    assert.deepEqual(exports, { a: null, b: null, c: null, d: "d" });
  });

  it("tells whether a file exports anything", async () => {
    const texts = ["export class A {}", "module.exports = 1", "exports.a = 1", "export = 1", "a.exports = module.id"];
    const found = [];
    for (const text of texts) found.push((await scan(text)).hasExports);
    assert.deepEqual(found, [true, true, true, true, false]);
  });

  it("has no facts about a file with a syntax error", async () => {
    assert.deepEqual(await taken(`import "a"; it("b", () => {`), []);
  });

  it("is cached by content, and made again when the cache is damaged", () =>
    withFiles({ "node_modules/.keep": "", "a.ts": "it()" }, async (root) => {
      const globals = () => {
        const scanner = new Scanner(root);
        const facts = scanner.scanFile(join(root, "a.ts"));
        scanner.save();
        return facts.globals;
      };
      assert.deepEqual(globals(), ["it"]);
      const folder = join(root, "node_modules/.cache/specular");
      const cache = join(folder, readdirSync(folder)[0]);
      const saved = readFileSync(cache, "utf8");
      for (const damaged of [saved.replace('"it"', '"xit"'), saved.slice(0, -9), `0${saved}`, ""]) {
        writeFileSync(cache, damaged);
        assert.deepEqual(globals(), ["it"]);
        assert.equal(readFileSync(cache, "utf8"), saved);
      }
      writeFileSync(join(root, "a.ts"), "ok()");
      assert.deepEqual(globals(), []);
    }));
});
