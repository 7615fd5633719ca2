import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const IMPORT = `import { appendFileSync } from "node:fs";
  import process from "node:process";
  import { csvRows } from "specular";
  import { Assert, ClassRule, ExternalResource, Parameter, Parameterized, Parameters, Rule, RunWith, Test } from "specular/junit";
`;

const FILES = {
  "codes.csv": "007,3\n",
  "csv.test.ts": `${IMPORT}
    @RunWith(Parameterized) export class ByConstructor {
      constructor(readonly code: string, readonly length: number) {}
      @Parameters({ name: "{0}" }) static rows() { return csvRows("codes.csv"); }
      @Test typed() { Assert.assertEquals(this.length, this.code.length); }
    }
    @RunWith(Parameterized) export class ByFields {
      @Parameter(0) code!: string;
      @Parameter(1) length!: number;
      @Parameters static rows() { return csvRows("codes.csv"); }
      @Test typed() { Assert.assertEquals(this.length, this.code.length); }
    }`,
  "crash.test.ts": `${IMPORT}
    @RunWith(Parameterized) export class Crashes {
      constructor(readonly word: string) {}
      @ClassRule static server = new (class extends ExternalResource {})();
      @Parameters static rows() { return ["a", "b", "c"]; }
      @Test first() {
        appendFileSync("trace", "first " + this.word + ";");
        if (this.word === "b") process.kill(process.pid, "SIGKILL");
      }
      @Test second() { appendFileSync("trace", "second " + this.word + ";"); }
    }`,
  "hang.test.ts": `${IMPORT}
    export class Hangs {
      @Rule resource = new (class extends ExternalResource { before() { return new Promise(() => {}); } })();
      @Test test() {}
    }`,
  "empty.test.ts": `${IMPORT}
    @RunWith(Parameterized) export class Empty {
      @Parameters static rows() { return []; }
      @Test test() {}
    }`,
};

onEachRuntime("specular/junit", (runtime) => {
  let folder;
  let run;
  before(async () => {
    folder = project(FILES);
    run = await runTests(runtime, folder, ["--timeout", "2000", "--strict"]);
  });

  it("converts CSV cells for a constructor and for fields", () => {
    assert.equal(run.outcomes["ByConstructor typed[007]"], "succeeded");
    assert.equal(run.outcomes["ByFields typed[0]"], "succeeded");
  });

  it("runs the remaining rows once each after one has killed the process", () => {
    const cases = run.cases.filter(({ suite }) => suite === "Crashes");
    assert.deepEqual(
      cases.filter(({ outcome }) => outcome !== "succeeded").map(({ name }) => name),
      ["first[1]"],
    );
    assert.equal(cases.length, 6);
    assert.equal(readFileSync(join(folder, "trace"), "utf8"), "first a;second a;first b;second b;first c;second c;");
  });

  it("charges a rule that hangs to its test", () => {
    assert.match(run.find("Hangs test").failures[0].message, /^@Rule resource /);
  });

  it("fails a class without rows under --strict", () => {
    assert.match(run.find("Empty (strict)").failures[0].message, /returned no rows/);
    assert.equal(run.status, 1);
  });
});
