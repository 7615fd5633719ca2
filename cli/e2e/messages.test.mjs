import assert from "node:assert/strict";
import { before, test } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const FILES = {
  "habits.test.ts": `import { assertEquals, assertThrows, equal, expect, forAll, test } from "specular";
    import { rate } from "./rate.ts";
    test("labels", () => {
      const above = 6;
      assertEquals(7, above);
      const below = 0;
    });
    test("forgets await", () => {
      expect(1).shouldBe(1);
      expect(Promise.resolve(1)).resolved.should(equal(1));
    });
    test("forgets an import", () => forAll([1], () => verify()));
    test("calls a number", () => rate());
    test("names a class", () => assertThrows(RangeError.class, () => {}));
    test("writes Java", () => "a".equals("a"));`,
  "rate.ts": "export const rate = 2;",
  "OddTest.ts": `import { DataProvider, Test, assertTrue } from "specular/testng";
    export class OddTest {
      @DataProvider numbers() { return [[1], [4], [5]]; }
      @Test({ dataProvider: "numbers" }) isOdd(n: number) { assertTrue(n % 2 === 1); }
      @Test forgets() { assertEquals(1, 1); }
    }`,
  "EvenTest.ts": `import { ParameterizedTest, ValueSource, assertTrue } from "specular/jupiter";
    export class EvenTest { @ParameterizedTest @ValueSource([2, 3, 4]) isEven(n: number) { assertTrue(n % 2 === 0); } }`,
};

onEachRuntime("The report of a failure", (runtime) => {
  const folder = project(FILES);
  let run;
  before(async () => {
    run = await runTests(runtime, folder, ["--reporter", "spec"]);
  });
  const failureOf = (name) => run.find(name).failures[0];

  test("labels the values, keeps the message, and shows the lines around", () => {
    assert.equal(failureOf("labels").message, "6 did not equal 7");
    assert.match(run.stdout, /6 did not equal 7\n\n +Expected: 7\n +Actual: +6\n/);
    assert.match(run.stdout, / 4 \| +const above = 6;\n +> 5 \| +assertEquals\(7, above\);\n.*\^\n +6 \| +const below/);
  });

  test("points at the assertion that lacks its await", () => {
    assert.equal(failureOf("forgets await").location.line, 10);
  });

  test("names the import, from the entry point that the file is written for", () => {
    assert.match(failureOf("OddTest forgets").message, /import \{ assertEquals \} from "specular\/testng";/);
    assert.match(JSON.stringify(failureOf("forgets an import")), /import \{ verify \} from \\"specular\/mock/);
  });

  test("spells names as the source does, and answers Java's methods", () => {
    assert.equal(failureOf("calls a number").message, "rate is not a function");
    assert.match(failureOf("writes Java").message, /compare with ===/);
    assert.match(failureOf("names a class").message, /write RangeError without ".class"/);
  });

  test("has a command that reruns a failed row alone", async () => {
    const selectors = [...run.stdout.matchAll(/--tests ['"](\w+#\w+\[\d\])['"]/g)].flatMap(([, text]) => [
      "--tests",
      text,
    ]);
    const rerun = await runTests(runtime, folder, selectors);
    assert.deepEqual(rerun.cases.map(({ name }) => name.replace(/\[\d\]/, "")).sort(), ["isEven(3)", "isOdd(4)"]);
    const missing = await runTests(runtime, folder, ["--tests", "OddTest#isOdd[9]"]);
    assert.equal(missing.status, 1);
    assert.match(missing.find("isOdd").failures[0].message, /isOdd has no row \[9\]/);
  });
});
