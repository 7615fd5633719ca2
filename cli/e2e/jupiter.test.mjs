import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const IMPORT = `import { appendFileSync, existsSync } from "node:fs";
  import process from "node:process";
  import { csvRows } from "specular";
  import { Mock, when } from "specular/mock";
  import { Property } from "specular/prop";
  import {
    assertEquals, assertTrue, BeforeAll, CsvFileSource, DisplayName, dynamicTest, EnumSource, ExtendWith, MethodSource, Nested,
    ParameterizedTest, RepeatedTest, RepetitionInfo, TempDir, Test, TestFactory, TestInfo, TestInstance, TestReporter, Timeout,
  } from "specular/jupiter";
`;

const FILES = {
  "data/codes.csv": "\ufeffCode;Length\r\n# a comment\r\n007;3\r\n;0\r\n",
  "data/plain.csv": "007,3\n",
  "data/files.test.ts": `${IMPORT}
    export class Files {
      @ParameterizedTest @CsvFileSource({ resources: "/codes.csv", files: "plain.csv" })
      typed(code: string | null, length: number) { assertEquals(length, code?.length ?? 0); }
      static rows() { return csvRows("plain.csv"); }
      @ParameterizedTest @MethodSource("rows") viaMethod(code: string, length: number) { assertEquals(length, code.length); }
      @ParameterizedTest @CsvFileSource({ files: "absent.csv" }) absent(code: string) {}
    }`,
  "injected.test.ts": `${IMPORT}
    enum Color { RED = "red" }
    class Clock { now() { return 0; } }
    class Clocks {
      supportsParameter(parameter) { return parameter.getParameter().getType() === "Clock"; }
      resolveParameter() { return new Clock(); }
    }
    @DisplayName("Injected <things>") @ExtendWith(Clocks) @TestInstance("PER_CLASS")
    export class Injected {
      @TempDir folder!: string;
      @Mock(Clock) mocked!: Clock;
      @BeforeAll first() { appendFileSync("hooks", "first;"); }
      @BeforeAll static second() { appendFileSync("hooks", "second;"); }
      @RepeatedTest(1) @DisplayName("gets them all")
      all(info: TestInfo, repetition: RepetitionInfo, reporter: TestReporter, folder: TempDir, clock: Clock) {
        assertTrue(existsSync(folder) && existsSync(this.folder));
        when(this.mocked.now()).thenReturn(7);
        reporter.publishEntry([info.getDisplayName(), repetition.getTotalRepetitions(), clock.now(), this.mocked.now()].join());
      }
      @ParameterizedTest @EnumSource(Color) color(color: Color) { assertEquals("red", color); }
    }
    @Nested(Injected) class Inner { @Property commutes(a: number, b: number) { return a + b === b + a; } }`,
  "contract.ts": `${IMPORT}
    export abstract class Contract {}
    @Nested(Contract) class Shared { @Test holds() {} }`,
  ...Object.fromEntries(
    ["A", "B"].map((name) => [
      `contract-${name}.test.ts`,
      `${IMPORT} import { Contract } from "./contract.ts";
      export class ${name} extends Contract {}
      @Nested(Contract) class Only${name} { @Test holds() {} }`,
    ]),
  ),
  "abstract.test.ts": `${IMPORT}
    export abstract class Laws { abstract size: number; }
    @Nested(Laws) class Sized { constructor(readonly outer: Laws) {} @Test sized() { assertEquals(1, this.outer.size); } }
    export class Lawful extends Laws { size = 1; }`,
  "crash.test.ts": `${IMPORT}
    export class Crashes {
      @TestFactory dynamic() {
        return ["a", "b", "c"].map((word) => dynamicTest(word, () => {
          appendFileSync("trace", word);
          if (word === "b") process.kill(process.pid, "SIGKILL");
        }));
      }
      @RepeatedTest(2) @Timeout(200, { unit: "ms" }) spins(info: RepetitionInfo) { while (info.getCurrentRepetition() === 1); }
    }`,
};

const MODES = {
  "standard decorators": {},
  experimentalDecorators: { experimentalDecorators: true, emitDecoratorMetadata: true },
};

const COLORS = {
  "colors.csv": "#f00,red\nnone,clear\n",
  "colors.test.ts": `${IMPORT}
    export class Colors { @ParameterizedTest @CsvFileSource({ files: "colors.csv" }) named(code: string, name: string) {} }`,
};

onEachRuntime("specular/jupiter", (runtime) => {
  it("fails under --strict when a row of a file is skipped as a comment", async () => {
    const { status, cases } = await runTests(runtime, project(COLORS), ["--strict"]);
    assert.equal(status, 1);
    assert.deepEqual(
      cases.map(({ name, outcome }) => `${name} ${outcome}`),
      ["(strict) failed", 'named[1]("none", "clear") succeeded'],
    );
    assert.match(cases[0].failures[0].message, /^colors\.csv, line 1: .*commentCharacter/);
  });

  for (const [mode, compilerOptions] of Object.entries(MODES)) {
    describe(mode, () => {
      let folder;
      let run;
      const read = (name) => readFileSync(join(folder, name), "utf8");
      const outcomesOf = (wanted) =>
        run.cases.filter(({ suite }) => suite === wanted).map(({ name, outcome }) => `${name} ${outcome}`);
      before(async () => {
        folder = project({ ...FILES, "tsconfig.json": { compilerOptions } });
        run = await runTests(runtime, folder, ["--workers", "1", "--junit", "report.xml"]);
      });

      it("reads CSV files beside the test file into the declared types", () => {
        assert.deepEqual(outcomesOf("Files"), [
          'typed[1]("007", 3) succeeded',
          "typed[2](null, 0) succeeded",
          'typed[3]("007", 3) succeeded',
          'viaMethod[1]("007", 3) succeeded',
          "absent failed",
        ]);
        assert.match(run.find("absent").failures[0].message, /absent\.csv does not exist/);
      });

      it("resolves parameters by their declared types, beside mocks and properties", () => {
        assert.deepEqual(outcomesOf("Injected"), ["all[1] succeeded", 'color[1]("RED") succeeded']);
        assert.deepEqual(run.find("all[1]").notes, ["value = repetition 1 of 1,1,0,7"]);
        assert.deepEqual(outcomesOf("Injected$Inner"), ["commutes succeeded"]);
        assert.equal(read("hooks"), "first;second;");
      });

      it("shows display names on the console and source names in XML", () => {
        assert.equal(run.find("all[1]").title, "gets them all repetition 1 of 1");
        assert.deepEqual(run.find("commutes").headings, ["Injected <things>", "Inner"]);
        assert.match(read("report.xml"), /classname="[^"]*\.Injected\$Inner" name="commutes"/);
      });

      it("keeps what one file nests in a shared class out of another file", () => {
        const suites = run.cases.filter(({ name }) => name === "holds").map(({ suite }) => suite);
        assert.deepEqual(suites.toSorted(), ["A$OnlyA", "A$Shared", "B$OnlyB", "B$Shared"]);
      });

      it("runs what is nested in an exported abstract class only in its subclasses", () => {
        assert.equal(run.find("sized").suite, "Lawful$Sized");
      });

      it("goes on after a dynamic test kills the process and after a repetition spins", () => {
        assert.deepEqual(outcomesOf("Crashes"), [
          "dynamic[1](a) succeeded",
          "dynamic[2](b) failed",
          "dynamic[3](c) succeeded",
          "spins[1] failed",
          "spins[2] succeeded",
        ]);
        assert.equal(read("trace"), "abc");
      });
    });
  }
});
