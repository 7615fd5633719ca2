import { deepStrictEqual, equal, match, ok } from "node:assert/strict";
import { describe, it } from "specular";
import { evaluate, rewrite, thrownBy } from "./test-support.ts";

const IMPORT = 'import { assert } from "specular";';
const EXPLAINED = "1 was not greater than 2";

describe("explainCalls", () => {
  describe("finds our own function", () => {
    it.each([
      'import { assert } from "specular"; assert(1 > 2);',
      'assert(1 > 2); import { assert } from "specular";',
      'import { assert as check } from "specular"; check(1 > 2);',
      'import { "assert" as check } from "npm:specular@1.2"; check(1 > 2);',
      'import { requireThat } from "specular/or"; requireThat(1 > 2);',
      'import * as s from "specular"; s.assert(1 > 2);',
      'import * as s from "specular"; s["assume"](1 > 2);',
      'import * as s from "specular"; s?.assert?.(1 > 2);',
      'import * as s from "specular"; const { assert: check } = s; check(1 > 2);',
      'import s = require("specular"); s.assert(1 > 2);',
      'const { assert } = require("specular"); assert(1 > 2);',
      'var s = require("specular"); s.requireState(1 > 2);',
      'let check = require("specular").assert; check(1 > 2);',
      'require("specular").assert(1 > 2);',
      'const { assert } = await import("specular"); assert(1 > 2);',
      'function f() { const { assert } = require("specular") as any; assert(1 > 2); } f();',
      'import { assert as check } from "./deps.ts"; check(1 > 2);',
      'import * as deps from "#deps"; deps["requireThat"](1 > 2,);',
      `${IMPORT} const check: typeof assert = assert; check(1 > 2);`,
      `${IMPORT} (assert as any)!(1 > 2);`,
      `${IMPORT} { const assert = 1; } function f(assert) {} assert(1 > 2);`,
      `${IMPORT} { type assert = 1; assert(1 > 2); }`,
    ])("in %s", async (source) => equal((await thrownBy(source, ""))?.message, EXPLAINED));

    it("through createRequire", () => {
      const source = 'const require = createRequire(import.meta.url); require("specular").assert(a > b);';
      ok(rewrite(source).length > source.length);
    });
  });

  describe("leaves alone", () => {
    it.each([
      'import assert from "node:assert"; import "specular"; assert(a > b);',
      'import { assert } from "chai"; import { it } from "specular"; assert(a > b);',
      'import { assert } from "specular-extras"; assert(a > b);',
      'import { assertEquals as assert } from "specular"; assert(a > b);',
      'import * as s from "specular"; s.other.assert(a > b); s[assert](a > b); console.assert(a > b);',
      'let { assert } = require("specular"); assert = other; assert(a > b);',
      'let { assert } = require("specular"); function f() { [assert] = others; } assert(a > b);',
      'var assert = require("specular").assert; var assert = other; assert(a > b);',
      'const { assert = other } = require("specular").inner; assert(a > b);',
      'function f(require) { require("specular").assert(a > b); }',
      'import "specular"; const assert = check, check = assert; assert(a > b);',
      'import assert from "./deps.ts"; assert(a > b); assert.assume(a > b);',
      'import { expect } from "chai"; import "specular"; expect(a).should;',
      'import { expect } from "specular"; const verb = expect(a).should; other.should;',
      'import { eventually } from "specular"; await eventually(f); () => eventually(f); eventually(f).then(g);',
      `${IMPORT} function f(assert) { assert(a > b); }`,
      `${IMPORT} ({ x: [assert = 1] }) => assert(a > b);`,
      `${IMPORT} (...assert) => assert(a > b);`,
      `${IMPORT} function f() { assert(a > b); if (a) { for (;;) var assert; } }`,
      `${IMPORT} { assert(a > b); function assert() {} }`,
      `${IMPORT} (function assert() { assert(a > b); });`,
      `${IMPORT} (class assert { m() { assert(a > b); } });`,
      `${IMPORT} try {} catch (assert) { assert(a > b); }`,
      `${IMPORT} for (const assert of all) assert(a > b);`,
      `${IMPORT} switch (a) { case 1: let assert; default: assert(a > b); }`,
      `${IMPORT} class A { constructor(private assert) { assert(a > b); } }`,
      `${IMPORT} class A { static { var assert; assert(a > b); } }`,
      `${IMPORT} namespace N { export const assert = other; assert(a > b); }`,
      `${IMPORT} assert(); assert(...args); new assert(a > b); all.forEach(assert);`,
      `${IMPORT} function f(x = assert(a > b)) {} class A { x = assert(a > b); }`,
    ])("%s", (source) => equal(rewrite(source), source));

    it("a name that `with` may hide", () => {
      const source = 'const { assert } = require("specular"); with (scope) assert(a > b);';
      equal(rewrite(source, { sourceType: "script" }), source);
    });
  });

  describe("works", () => {
    it.each([
      "assert(1 > 2,)",
      "assert((1 > 2) /* , */ )",
      "assert(\n1 > // one\n2, // a comment\n)",
      "assert(1 > 2, ...[])",
      "const f = () => assert(1 > 2); f()",
      "const f = <T,>(a = () => 1): (() => void) | void /* => */ => // =>\n(assert(a() > 2)); f()",
      "const f = () => () =>assert(1 > 2); f()()",
      "const f = async () => assert(await 1 > 2); await f()",
      "function* f() { assert((yield) > 2) } const g = f(); g.next(); g.next(1)",
      "function f() { assert(arguments[0] > 2)} f(1)",
      "class A { static { assert(1 > 2) } }",
      "class A { #n = 1; f = () => assert(this.#n > 2) } new A().f()",
      "class A { get n() { return 1 } } class B extends A { constructor(readonly m) { super(); assert(super.n > m) } } new B(2)",
      "namespace N { assert(1 > 2) }",
      "assert(<number>1 as number > (2 satisfies number)!)",
      "assert([1].every((n) => assert(n > 2)))",
      "const _specular0 = 1, _specular_0 = 2; assert(_specular0 > _specular_0)",
      'const text = "é😀"; assert(1 > 2) // the last line',
    ])("in %s", async (code) => equal((await thrownBy(code))?.message, EXPLAINED));
  });

  it("gives a namesake in the project's own module only its own arguments", async () => {
    const source = 'import { assert } from "./mine.ts"; export const args = assert(1 > 2, "clue");';
    deepStrictEqual((await evaluate(rewrite(source), { assert: (...args) => args })).args, [false, "clue"]);
  });

  it("words a size as it does a length", async () => {
    const { message } = await thrownBy("const ids = new Set([7]); assert(ids.size === 2);");
    equal(message, "Set { 7 } had size 1 instead of expected size 2");
  });

  it("keeps every line where it was", () => {
    const source = `${IMPORT}\r\nconst f = () =>\r\n  assert(\r\n    g(\`a\nb\`,\u2028 x)\r\n  );\r\nlast();`;
    const lines = rewrite(source).split(/\r\n|[\n\u2028]/);
    equal(lines[2], "  assert(");
    equal(lines[7], "last();");
  });

  it("gives recursive calls their own values", async () => {
    const code = "function f(n) { assert(n === (n > 0 ? f(n - 1) : 0)); return n; } f(2);";
    equal((await thrownBy(code))?.message, "1 did not equal 0");
  });

  it("gives interleaved calls their own values", async () => {
    const { messages } = await evaluate(
      rewrite(`${IMPORT}
        const f = async (n) => assert(n > (await Promise.resolve(n * 10)));
        export const messages = await Promise.all([1, 2].map((n) => f(n).catch((error) => error.message)));`),
    );
    deepStrictEqual(messages, ["1 was not greater than 10", "2 was not greater than 20"]);
  });

  it("forgets the values of an earlier turn of a loop", async () => {
    equal((await thrownBy("for (const n of [5, 0]) assert(n > 1 && n < 9);"))?.message, "0 was not greater than 1");
  });

  it("still names what is not a function", async () => {
    match(
      (await thrownBy("const user = { a: {} }; assert(user.a.isActive());"))?.message,
      /user\.a\.isActive is not a f/,
    );
  });

  it("reads no object from a const enum", async () => {
    equal((await thrownBy("const enum E { A } assert(E.A);"))?.message, "E.A was 0");
  });
});
