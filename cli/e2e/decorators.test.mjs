import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const IMPORT =
  'import { assertEquals, Before, csvRows, DataProvider, Groups, RefSpec, Suite, Test } from "specular";\n';

const EVERY_IMPORT = `import * as specular from "specular";
  import * as junit from "specular/junit";
  import * as jupiter from "specular/jupiter";
  import * as testng from "specular/testng";
`;

/** A class whose tests pass only if each gets a new instance or, in TestNG, only if they share one. */
const counting = (name, api, setUp, second) => `
  export class ${name} {
    count = 0;
    @${api}.${setUp} up() { this.count++; }
    @${api}.Test one() { ${api}.assertEquals(1, this.count); }
    @${api}.Test two() { ${api}.assertEquals(${second}, this.count); }
    @${api}.Test wrong() { ${api}.assertEquals(1, 2); }
  }`;

const FILES = {
  "dialects.test.ts": `${EVERY_IMPORT}
    ${counting("Default", "specular", "Before", 1)}
    ${counting("Four", "junit", "Before", 1)}
    ${counting("Five", "jupiter", "BeforeEach", 1)}
    ${counting("Ng", "testng", "BeforeMethod", 2)}
    export class Named extends specular.RefSpec { "needs no decorator"() {} }
    specular.describe("Described", () => specular.it("runs beside them", () => {}));`,
  "clashes.test.ts": `${EVERY_IMPORT}
    export class FourAndFive { @junit.Before up() {} @jupiter.Test runs() {} }
    export class FiveAndNg { @jupiter.BeforeEach up() {} @testng.Test runs() {} }
    abstract class Base { @testng.BeforeMethod up() {} }
    export class NgAndFour extends Base { @junit.Test runs() {} }
    export class DefaultAndFour { @specular.Before up() {} @junit.Test runs() {} }`,
  "nested.test.ts": `${EVERY_IMPORT}@jupiter.Nested class Orphan { @jupiter.Test runs() {} }`,
  "rows.csv": "01234,5\n",
  "base.ts": `${IMPORT}
    export abstract class Contract {
      abstract size: number;
      @Test isEmpty() { assertEquals(0, this.size); }
    }`,
  "forms.test.ts": `${IMPORT}
    import { Contract } from "./base.ts";
    const key = Symbol("keyed");
    const logged = (type: any): any => class extends type {};
    export class Forms {
      text = "";
      @Before() first() { this.text += "a"; }
      @Before second() { this.text += "b"; }
      @Test zulu() { assertEquals("ab", this.text); }
      @Test() 404() {}
      @Test [key]() {}
      @Groups("a", "b", "c") @Test "has spaces"() {}
      @DataProvider({ name: "names" }) static rows() { return [["Heart", 5]]; }
      @Test({ dataProvider: "names" }) lengthOf(name: string, length: number) { assertEquals(length, name.length); }
      @Test({ dataProvider: csvRows("rows.csv") }) typed(code: string, length: number) { assertEquals(length, code.length); }
    }
    export class Implementation extends Contract { size = 0; }
    export { Contract };
    @Suite({ name: "Named" }) class Unexported { @Test runs() {} }
    @logged export class Wrapped { @Test runs() {} }
    export class Spec extends RefSpec {
      "when empty" = new (class extends RefSpec { "has no top"() {} })();
    }`,
  "default.test.ts": `${IMPORT}export default class { @Test runs() {} }`,
  "common.test.cts": `const { Test } = require("specular");\nclass Common { @Test runs() {} }\nmodule.exports = Common;`,
  "mistakes.test.ts": `${IMPORT}class Forgotten { @Test lost() {} }
    export class Broken {
      @Test field = () => {};
      @Test get getter() { return 1; }
      @Test({ timeOut: 5 }) misspelt() {}
    }
    export class Fails {
      @Test({ dataProvider: "absent" }) unknown(value: number) {}
      @Test differs() { assertEquals(1, 2); }
    }`,
  "bare.test.ts": `import { Category, Test } from "specular/junit";\n@Category export class Bare { @Test runs() {} }`,
};

onEachRuntime("decorated classes", (runtime) => {
  for (const experimentalDecorators of [false, true]) {
    describe(experimentalDecorators ? "experimentalDecorators" : "standard decorators", () => {
      let run;
      before(async () => {
        const compilerOptions = { experimentalDecorators, emitDecoratorMetadata: experimentalDecorators };
        run = await runTests(runtime, project({ ...FILES, "tsconfig.json": { compilerOptions } }));
      });
      const inFile = (file) => run.cases.filter((result) => result.file === file);
      const outcomesIn = (file) =>
        inFile(file).map(({ suite, scopes, name, outcome }) => `${[suite, ...scopes, name].join(" ")}: ${outcome}`);
      const messageOf = (name) => run.find(name).failures[0].message;

      it("run in every form, in declaration order", () => {
        const names = [
          "Forms zulu",
          "Forms 404",
          "Forms [keyed]",
          "Forms has spaces",
          'Forms lengthOf[0]("Heart", 5)',
          'Forms typed[0]("01234", 5)',
          "Implementation isEmpty",
          "Named runs",
          "Wrapped runs",
          "Spec when empty has no top",
        ];
        assert.deepEqual(
          outcomesIn("forms.test.ts"),
          names.map((name) => `${name}: succeeded`),
        );
        assert.deepEqual(run.find("has spaces").tags, ["a", "b", "c"]);
      });

      it("run as a default export and from CommonJS", () => {
        assert.deepEqual(outcomesIn("default.test.ts"), ["default runs: succeeded"]);
        assert.deepEqual(outcomesIn("common.test.cts"), ["Common runs: succeeded"]);
      });

      it("have their mistakes reported with lines", () => {
        assert.equal(run.status, 1);
        assert.match(messageOf("Forgotten initializationError"), /^Forgotten \(mistakes\.test\.ts:2\): .*Export it/);
        assert.deepEqual(messageOf("Broken initializationError").split("\n"), [
          "Broken has 3 mistakes:",
          "  1. Broken.field (mistakes.test.ts:4): @Test cannot go on a field. It goes on a method.",
          "  2. Broken.getter (mistakes.test.ts:5): @Test cannot go on a getter. It goes on a method.",
          '  3. Broken.misspelt (mistakes.test.ts:6): @Test has no attribute "timeOut". Did you mean "timeout"?',
        ]);
        assert.match(messageOf("unknown"), /no data provider named "absent"/);
        assert.equal(run.find("differs").failures[0].location.line, 10);
      });

      it("of every dialect share a file, each under its own rules", () => {
        const expected = ["Default", "Four", "Five", "Ng"].flatMap((suite) =>
          ["one: succeeded", "two: succeeded", "wrong: failed"].map((result) => `${suite} ${result}`),
        );
        assert.deepEqual(
          outcomesIn("dialects.test.ts").toSorted(),
          [...expected, "Named needs no decorator: succeeded", "Described runs beside them: succeeded"].toSorted(),
        );
        assert.equal(messageOf("Five wrong"), "2 did not equal 1");
        assert.equal(messageOf("Ng wrong"), "1 did not equal 2");
      });

      it("may not take decorators from two Java entry points", () => {
        assert.deepEqual(outcomesIn("clashes.test.ts"), [
          "FourAndFive initializationError: failed",
          "FiveAndNg initializationError: failed",
          "NgAndFour initializationError: failed",
          "DefaultAndFour runs: succeeded",
        ]);
        assert.match(
          messageOf("FourAndFive initializationError"),
          /mixes @Before from "specular\/junit" with @Test from "specular\/jupiter"/,
        );
        assert.match(messageOf("NgAndFour initializationError"), /@BeforeMethod from "specular\/testng"/);
      });

      it("are told that @Nested needs the outer class", () => {
        assert.match(messageOf("Orphan initializationError"), /@Nested needs an argument: .* @Nested\(StackTest\)/);
      });

      it("are not lost to a decorator that lacks its arguments", () => {
        assert.deepEqual(
          inFile("bare.test.ts").map(({ outcome }) => outcome),
          ["failed"],
        );
      });
    });
  }
});
