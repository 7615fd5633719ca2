import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const IMPORT =
  'import { assertEquals, Before, csvRows, DataProvider, Groups, RefSpec, Suite, Test } from "specular";\n';

const FILES = {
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

      it("are not lost to a decorator that lacks its arguments", () => {
        assert.deepEqual(
          inFile("bare.test.ts").map(({ outcome }) => outcome),
          ["failed"],
        );
      });
    });
  }
});
