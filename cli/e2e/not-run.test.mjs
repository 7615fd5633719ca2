import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { onEachRuntime, project, runTests, specular, writeFiles } from "./support.mjs";

const from = (entry) => (names, code) => `import { ${names} } from "${entry}";\n${code}`;
const [core, jupiter, testng] = ["specular", "specular/jupiter", "specular/testng"].map(from);

/** Each of these goes into two files, which one worker runs. */
const IMPORTERS = {
  "indirect.test.ts": core(
    "assertEquals, test",
    `import { log } from "./barrel.ts";
    test("t", () => { assertEquals(["first", "second"], log); assertEquals(0.3, 0.1 + 0.2); });`,
  ),
  "dynamic.test.ts": core(
    "assertEquals, beforeEach, test",
    `import { log } from "./log.ts";
    await import("./first.ts");
    beforeEach(() => { log.push("own"); });
    await import("./second.ts");
    test("t", () => assertEquals(["first", "own", "second"], log));`,
  ),
  "required.test.cjs": `const { assertEquals, test } = require("specular");
    const state = require("./counter.cjs");
    test("t", () => assertEquals(1, ++state.count));`,
  "compiled.test.cts": core(
    "assertEquals, test",
    `import { state } from "./compiled.cts";
    test("t", () => assertEquals(1, ++state.count));`,
  ),
  "pool.test.ts": core(
    "assertTrue, test",
    `import { pool } from "./pool.ts";\ntest("t", () => assertTrue(pool.isOpen));`,
  ),
  "package.test.ts": core(
    "assertEquals, test",
    `import { state } from "fresh";\ntest("t", () => assertEquals(1, ++state.count));`,
  ),
  "undo.test.ts": core(
    "assertEquals, test",
    `import { undo } from "./loose.ts";\ntest("t", () => { assertEquals("a", "b"); undo(); });`,
  ),
  "suite.test.ts": 'import "./suite.ts";',
  "contract.test.ts": 'import "./contract.ts";',
  "unrelated.test.ts": core(
    "assertEquals, assertNotEquals, test",
    `import { log } from "./log.ts";
    log.length = 0;
    test("t", () => { assertEquals([], log); assertNotEquals(0.3, 0.1 + 0.2); });`,
  ),
};
const RESET = "beforeEach(() => { state.count = 0; });";
const SHARED = {
  "log.ts": "export const log = [];",
  "first.ts": core(
    "beforeEach",
    'import { log } from "./log.ts";\nbeforeEach(() => { log.splice(0, Infinity, "first"); });',
  ),
  "second.ts": core("beforeEach", 'import { log } from "./log.ts";\nbeforeEach(() => { log.push("second"); });'),
  "close.ts": core("registerEquality, tolerantEquality", "registerEquality(Number, tolerantEquality(1e-9));"),
  "barrel.ts": 'import "./first.ts"; import "./second.ts"; import "./close.ts"; export * from "./log.ts";',
  "counter.cjs": `const { beforeEach } = require("specular"); const state = (module.exports = { count: 0 }); ${RESET}`,
  "compiled.cts": core("beforeEach", `export const state = { count: 0 }; ${RESET}`),
  "pool.ts": core("afterAll", "export const pool = { isOpen: true }; afterAll(() => { pool.isOpen = false; });"),
  "loose.ts": core("registerEquality", "export const undo = registerEquality(String, () => true);"),
  "suite.ts": core("Suite, Test", "@Suite export class Shared { @Test runs() {} }"),
  "contract.ts": core("test", 'test("t", () => {});'),
  "node_modules/fresh/package.json": { name: "fresh", type: "commonjs" },
  "node_modules/fresh/index.js": `const { beforeEach } = require("specular"); const state = (exports.state = { count: 0 }); ${RESET}`,
};

onEachRuntime("What a shared module registers", (runtime) => {
  it("reaches each file that imports it, and no other", async () => {
    const twice = Object.entries(IMPORTERS).flatMap(([name, source]) =>
      ["1.", "2."].map((number) => [name.replace(".", number), source]),
    );
    const folder = project({ ...SHARED, ...Object.fromEntries(twice) });
    const { summary, status, output } = await runTests(runtime, folder, ["--workers", "1", "--fail-on-warnings"]);
    assert.deepEqual([status, summary.tests.succeeded], [0, twice.length], output);
  });
});

const CLASS = (name) => core("Test", `export class ${name} { @Test runs() {} }`);
const SCRIPT = core("test", 'test("t", () => {}); throw new Error("was run");');
const NOT_RUN = {
  "TestCart.ts": CLASS("TestCart"),
  "CartIT.ts": CLASS("CartIT"),
  "CartTestCase.ts": CLASS("CartTestCase"),
  "TestChild.ts": 'import { TestBase } from "./TestBase.ts";\nexport class TestChild extends TestBase {}',
  "order-test.ts": SCRIPT,
  "test/plain.ts": `${SCRIPT}\nexport const also = 1;`,
  "loop_spec.ts": core("it", '[1, 2].forEach((n) => it("t" + n, () => {}));'),
  "BareTest.ts": "export class BareTest { startsEmpty() {} }",
  "functions.test.ts": "export function testAdds() {}",
  "mixed.test.ts": `${CLASS("FineTest")}\nexport class ForgottenTest { adds() {} }`,
  "block.test.ts": core("describe", 'describe("Fixtures", () => {});'),
  "only.test.ts": core("it", 'it.only("one", () => {});\nit("two", () => {});'),
  "override.test.ts": jupiter(
    "Test",
    `abstract class Contract { @Test pushes() {} @Test pops() {} }
    export class StackTest extends Contract { pops() {} }`,
  ),
};
const INNOCENT = {
  "TestBase.ts": CLASS("TestBase"),
  "TestContract.ts": core("Test", "export abstract class TestContract { @Test runs() {} }"),
  "test-kit.ts": core("it", 'export function behavesWell() { it("t", () => {}); }'),
  "test-server.ts": 'const test = () => {}; test(); throw new Error("was run");',
  "HelperTest.ts": "export class HelperTest { connect() {} }",
  "CipherSuite.ts": "export class CipherSuite {}",
  "SetUpTest.ts": testng("BeforeSuite", "export class SetUpTest { @BeforeSuite start() {} }"),
  "innocent.test.ts": jupiter(
    "Disabled, Test",
    `import { HelperTest } from "./HelperTest.ts";
    export class Order {}
    export class ParentTest extends HelperTest {}
    class Contract extends ParentTest { @Test one() {} @Test two() {} }
    export class InnocentTest extends Contract { @Disabled two() {} }`,
  ),
  "skipped.test.ts": core("describe, it", 'describe.skip("Later", () => {}); it.only("alone", () => {});'),
};

onEachRuntime("Tests that do not run", (runtime) => {
  let plain, strict;
  before(async () => {
    const folder = project({ ...NOT_RUN, ...INNOCENT });
    [plain, strict] = await Promise.all([runTests(runtime, folder), runTests(runtime, folder, ["--strict"])]);
  });

  it("are warned of, and nothing else is", () => {
    const text = plain.warnings.map(({ message, file }) => `${message} ${file}`).join("\n");
    const named = (files) => Object.keys(files).filter((file) => text.includes(file));
    assert.deepEqual([plain.status, named(NOT_RUN), named(INNOCENT)], [0, Object.keys(NOT_RUN), []], plain.output);
    assert.match(plain.stdout, /No test failed, but the warnings .*\n$/);
  });

  it("fail the run under --strict", () => {
    const errors = strict.cases.flatMap(({ failures }) => failures.map(({ message }) => message));
    assert.deepEqual([strict.status, errors.sort()], [1, plain.warnings.map(({ message }) => message).sort()]);
  });
});

onEachRuntime("Maven's properties", (runtime) => {
  it("select tests or are warned of, unless a test takes them", async () => {
    const folder = project({
      "a.test.ts": testng(
        "Parameters, Test",
        `
        export class CartTest { @Test adds() {} @Test({ groups: ["slow"] }) saves() {} @Parameters("groups") @Test takes(groups: string) {} }
        export class OrderTest { @Test ships() {} }`,
      ),
    });
    const flags = ["-Dtest=Cart*", "-DexcludedGroups=slow", "-Dgroups=mine", "-DskipTests"];
    const { outcomes, warnings } = await runTests(runtime, folder, flags);
    assert.deepEqual(outcomes, { "CartTest adds": "succeeded", "CartTest takes": "succeeded" });
    assert.match(warnings.map(({ message }) => message).join("\n"), /^-DskipTests is Maven's.*$/);
  });
});

onEachRuntime("A configuration that never settles", (runtime) => {
  it("ends the run, and leaves none of the reports that it used to name green", async () => {
    const folder = project({
      "a.test.ts": core("test", 'test("healthy", () => {});'),
      "specular.config.ts": 'export default { junit: "report" + ".xml" };',
    });
    assert.equal((await specular(runtime, folder)).status, 0);
    writeFiles(folder, { "specular.config.ts": "export default new Promise(() => {});" });
    const { status, stderr } = await specular(runtime, folder);
    assert.equal(status, 2);
    assert.match(stderr, /specular.config.ts: it waits for a promise that nothing is left to settle/);
    assert.match(readFileSync(join(folder, "report.xml"), "utf8"), /<error .*nothing is left to settle/);
  });
});
