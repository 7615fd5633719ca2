import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const HEAD = `
import { appendFileSync } from "node:fs";
import process from "node:process";
import { AfterClass, AfterGroups, AfterSuite, BeforeClass, BeforeGroups, BeforeSuite, DataProvider, fail, Test } from "specular/testng";
const log = (line: string) => appendFileSync("trace", line + "\\n");
`;

function takeTrace(folder) {
  const trace = readFileSync(join(folder, "trace"), "utf8").trim().split("\n");
  rmSync(join(folder, "trace"));
  return trace;
}

onEachRuntime("TestNG classes", (runtime) => {
  it("share their suite hooks and groups across files, however the run is split", async () => {
    const folder = project({
      "a.test.ts": `${HEAD} export class A { @Test({ dependsOnGroups: "db" }) reads() { log("reads"); } }`,
      "b.test.ts": `${HEAD} export class B { @BeforeSuite up() { log("up"); } @AfterSuite down() { log("down"); } }`,
      "c.test.ts": `${HEAD} export class C { @Test({ groups: "db" }) writes() { log("writes"); } }`,
      "d.test.ts": `import { test } from "specular"; test("apart", () => {});`,
    });
    const shards = [
      ["--shard", "1/2"],
      ["--shard", "2/2"],
    ];
    for (const commands of [[["--workers", "3", "--isolate"]], shards]) {
      const cases = [];
      for (const args of commands) {
        const run = await runTests(runtime, folder, args);
        assert.equal(run.status, 0, run.output);
        cases.push(...run.cases.map(({ name }) => name));
      }
      assert.deepEqual(cases.sort(), ["apart", "reads", "writes"]);
      assert.deepEqual(takeTrace(folder), ["up", "writes", "reads", "down"]);
    }
  });

  it("are set up again after a crash, and torn down, and keep their dependents blocked", async () => {
    const folder = project({
      "a.test.ts": `${HEAD}
        @Test({ groups: "db" })
        export class Sample {
          @BeforeSuite up() { log("up"); }
          @BeforeClass open() { log("open"); }
          @BeforeGroups("db") connect() { log("connect"); }
          @AfterGroups("db") disconnect() { log("disconnect"); }
          @AfterClass close() { log("close"); }
          @AfterSuite down() { log("down"); }
          @DataProvider rows() { return [1, 2, 3]; }
          a() { fail("no"); }
          @Test({ dataProvider: "rows" }) b(n: number) { log("b" + n); if (n === 2) process.kill(process.pid, "SIGKILL"); }
          @Test({ dependsOnMethods: "a" }) c() { log("c"); }
          @Test({ dependsOnMethods: "b" }) d() { log("d"); }
        }`,
    });
    const { outcomes, status } = await runTests(runtime, folder);
    assert.deepEqual(outcomes, {
      "Sample a": "failed",
      "Sample b[0](1)": "succeeded",
      "Sample b[1](2)": "failed",
      "Sample b[2](3)": "succeeded",
      "Sample c": "canceled",
      "Sample d": "canceled",
    });
    assert.equal(takeTrace(folder).join(" "), "up open connect b1 b2 up open connect b3 disconnect close down");
    assert.equal(status, 1);
  });

  it("survive a hook or a factory that kills the worker", async () => {
    const die = 'process.kill(process.pid, "SIGKILL");';
    const folder = project({
      "a.test.ts": `import { BeforeClass, Test } from "specular/testng";
        export class Doomed { @BeforeClass open() { ${die} } @Test never() {} }
        export class Spared { @Test runs() {} }`,
      "b.test.ts": `import { Factory } from "specular/testng"; export class Maker { @Factory create() { ${die} } }`,
    });
    const { outcomes } = await runTests(runtime, folder);
    assert.deepEqual(outcomes, {
      "Doomed @BeforeClass open": "failed",
      "Doomed never": "canceled",
      "Spared runs": "succeeded",
      "Maker @Factory create": "failed",
    });
  });

  it("take typed parameters and rows under experimentalDecorators with metadata", async () => {
    const folder = project({
      "tsconfig.json": { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
      "rows.csv": "a,b\n2,3\n",
      "a.test.ts": `
        import { csvRows } from "specular";
        import { assertEquals, DataProvider, ITestContext, Method, Parameters, Test } from "specular/testng";
        export class Sample {
          @DataProvider rows() { return csvRows("rows.csv"); }
          @Test({ dataProvider: "rows" }) adds(method: Method, a: number, b: number) { assertEquals([method.getName(), a + b], ["adds", 5]); }
          @Test @Parameters("port") connects(port: number, context: ITestContext) { assertEquals([port, context.getName()], [80, "Default test"]); }
        }`,
    });
    const { outcomes, output } = await runTests(runtime, folder, ["-D", "port=80"]);
    assert.deepEqual(outcomes, { "Sample adds[0](2, 3)": "succeeded", "Sample connects": "succeeded" }, output);
  });
});
