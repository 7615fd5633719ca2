import assert from "node:assert/strict";
import { test } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

// A line that ends in a comment must draw a warning that holds the comment's text. No other line may draw one.
const FILES = {
  "styles.test.ts": `import { describe, funSpec, inside, it, propSpec } from "specular";
it("compares", () => 1 > 2); // The test returned false
it("compares later", async () => 1 > 2); // The test returned false
it("looks inside", () => inside({ age: 7 }, (user) => user.age >= 18)); // The test returned false
it("deletes", () => new Set().delete(1));
propSpec("Sums", ({ property }) => { property("adds", () => 1 + 1 === 3); }); // The test returned false
funSpec.path("Paths", ({ it }) => { it("compares", () => 1 > 2); }); // The test returned false
it.each([[1, 2], [3]])("is short %s", (a: number, b: number) => {}); // The row [3] has 1 value
it.each([[1, 2], [3]])("is optional %s", (a: number, b?: number) => {});
it.each([null, [7]])("is mixed %s", (value) => {}); // These rows mix arrays
describe.each([[1, 2], [3]])("Block %s", (a: number, b: number) => { it("runs", () => {}); }); // The row [3]`,
  "JavaTest.ts": `import { BeforeEach, dynamicTest, Test, TestFactory } from "specular/jupiter";
import * as junit from "specular/junit";
export class JupiterTest {
  @BeforeEach connect() { return false; }
  @Test compares() { return 1 > 2; } // The test returned false
  @TestFactory sums() { return [dynamicTest("adds", () => 1 > 2)]; } // The test returned false
}
export class JUnitTest {
  @junit.Test({ expected: undefined }) expectsNothing() {} // The attribute "expected"
  @junit.Test({ expected: Error }) callsNothing() { Object(1).parse(); } // a mistake in the test
  @junit.Test catches() { try { Math.abs(1); junit.Assert.fail("no error"); } catch (expected) {} } // swallowed
}`,
  "script.test.cjs": `const { test } = require("specular");
const assert = require("node:assert");
test("catches", () => { try { assert.equal(1, 2) } catch {} }); // swallowed a failed assertion`,
};

onEachRuntime("Slips", (runtime) => {
  test("each draw one warning at their line, and the run stays green", async () => {
    const { status, warnings, output } = await runTests(runtime, project(FILES));
    assert.equal(status, 0, output);
    const marked = Object.entries(FILES).flatMap(([file, text]) =>
      text.split("\n").flatMap((code, index) => {
        const [, says] = code.split(" // ");
        return says ? [{ file, line: index + 1, says }] : [];
      }),
    );
    const matches = ({ file, line, says }, warning) =>
      warning.file === file && warning.line === line && warning.message.includes(says);
    assert.deepEqual(
      marked.filter((mark) => !warnings.some((warning) => matches(mark, warning))),
      [],
      output,
    );
    assert.equal(warnings.length, marked.length, output);
  });
});
