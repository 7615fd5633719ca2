import { deepStrictEqual, match, rejects, strictEqual } from "node:assert/strict";
import * as specular from "../../../mod.ts";
import { warningsOf } from "../../model/test-support.ts";
import { describe, it, test } from "../../styles/mod.ts";
import { evaluate, rewrite } from "./test-support.ts";

const PRELUDE = `import { assert, assertEquals, assertThrows, assertTrue, eventually, expect, fail, TestFailedError } from "specular";
const [accept, refuse, later] = [() => {}, () => { throw new RangeError("no"); }, async () => {}];
const check = () => assertEquals(1, 2);`;

const run = (code) => evaluate(rewrite(`${PRELUDE}\n${code}`), specular);
const warningsIn = (code) => warningsOf(() => run(code));

describe("a catch that swallows a failure warns once", () => {
  it.each([
    'try { accept(); fail("should have thrown"); } catch (expected) {}',
    "try{accept();fail()}catch{}",
    'try { accept(); fail("no funds"); } catch (e) { assert(e.message.includes("funds")); }',
    "try {\naccept()\nfail()\n} catch {\n// expected\n} finally { accept() }",
    "try { accept(); assertTrue(false); } catch (e) { assertTrue(e instanceof Error); }",
    'try { accept(); assert(false, "no error"); } catch (e: unknown) { assert(e); }',
    'try { accept(); throw new Error("should have thrown"); } catch {}',
    "(() => { try { accept(); fail(); } catch { return; } })()",
    'for (const n of [1, 2]) try { accept(n); fail("took " + n); } catch { continue; }',
    'try { fail("got " + accept()); } catch {}',
    "try { assertEquals(1, 2); } catch (e) { console.assert(true, e); }",
    "try { check(); accept(); } catch {}",
    "if (true) try { await later(); check(); } catch {} else accept();",
    "try { try { check(); } finally { accept(); } } catch {}",
    "await later().then(check).catch(() => {});",
    "await later().then(check).then(accept, () => undefined);",
    "const noop = () => {}; await later().then(check).catch(noop);",
    "await later().then(() => fail()).catch((e) => assert(e));",
    "const pending = later().then(check); await pending.catch(function () {});",
    "await eventually(check, { timeout: 0 }).catch(() => {});",
  ])("%s", async (code) => {
    const warnings = await warningsIn(code);
    strictEqual(warnings.length, 1);
    match(warnings[0], /^This catch swallowed /);
  });
});

describe("a catch that is meant draws no warning", () => {
  it.each([
    "try { refuse(); fail(); } catch (expected) {}",
    'try { fail("got " + refuse()); } catch {}',
    "try { check(); fail(); } catch {}",
    'try { fail("boom"); } catch (e) { assert(e.message); }',
    'try { accept(); fail("boom"); } catch (e) { assertEquals("boom", e.message); }',
    "try { accept(); fail(); } catch (e) { assert(e instanceof TestFailedError); }",
    "let caught; try { accept(); fail(); } catch (e) { caught = e; }",
    "try { check(); } catch ({ message }) {}",
    "let threw = false; try { check(); } catch { threw = true; }",
    "let passed = false; try { check(); passed = true; } catch {}",
    "let n = 0; for (;;) { try { assertEquals(3, ++n); break; } catch {} }",
    "let n = 0; await new Promise((resolve) => { for (const _ of 'ab') try { assertEquals(2, ++n); resolve(); } catch {} });",
    'try { accept(); throw new Error("rollback"); } catch {}',
    "let n = 0; await eventually(() => assertEquals(2, ++n), { interval: 0 });",
    "assertThrows(TestFailedError, check);",
    "await later().then(refuse).catch(() => {});",
    "await later().then(refuse).then(() => fail()).catch((e) => assert(e));",
    "assertEquals(false, await later().then(check).catch(() => false));",
    "assert(await later().then(() => fail()).catch((e) => e));",
    "const pending = later().then(check); pending.catch(() => {}); await assertThrows(TestFailedError, () => pending);",
  ])("%s", async (code) => deepStrictEqual(await warningsIn(code), []));
});

test("a failure that the catch passes on fails the test, with no warning", async () => {
  for (const handler of ["if (!(e instanceof RangeError)) throw e;", "assertTrue(e instanceof RangeError);"]) {
    const running = () => rejects(run(`try { accept(); fail(); } catch (e) { ${handler} }`), specular.TestFailedError);
    deepStrictEqual(await warningsOf(running), []);
  }
});

test("expecting Error warns of a failed assertion, unless the test looks at the error", async () => {
  for (const use of ["const error = %;", "assert(%.message);", "assert(await %);"])
    deepStrictEqual(await warningsIn(use.replace("%", "assertThrows(Error, check)")), []);
  match((await warningsIn("assertThrows(Error, check);"))[0], /accepted is a failed assertion: 2 did not equal 1\./);
});

test("a variable that is compared with itself warns, unless it has an equals method", async () => {
  for (const code of ["assertEquals(a, a)", 'assertEquals("same", a, a)', "expect(a).shouldEqual(a)"])
    match((await warningsIn(`const a = [1]; ${code};`))[0], /compares a variable with itself/);
  deepStrictEqual(await warningsIn("const a = { equals: () => true }; assertEquals(a, a);"), []);
  deepStrictEqual(await warningsIn('const [a, b] = ["x", "x"]; assertEquals(a, a, b); assertEquals(1, 1);'), []);
});

test("the code under test stays as it is, and no line moves", () => {
  const source = "try { close(); } catch {}\nload().catch(() => {});";
  strictEqual(rewrite(source), source);
  const watched = `${PRELUDE}\ntry {\naccept();\nfail();\n} catch {\n}`;
  strictEqual(rewrite(watched).split("\n").length, watched.split("\n").length);
});

test("an optional parameter of a body of each does not count in its length", async () => {
  const { lengths } = await run(`const it = { each: () => (name, body) => body.length };
    export const lengths = [
      it.each([])("", (a: number, b?: number, c?: number) => {}),
      it.each([])("", function (a, b: string | undefined) {}),
      it.each([])("", (a, b?) => {}),
      it.each([])("", (a: number, b: number) => {}),
    ];`);
  deepStrictEqual(lengths, [1, 1, 1, 2]);
});
