import assert from "node:assert/strict";
import { before, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const FILES = {
  "tests/data/rows.csv": "\ufeffCODE;Count;Big;Ok;Day\r\n01234;12,5;9007199254740993;TRUE;31.01.2026\r\n",
  "tests/data/rows.json":
    '[{ "day": "2026-01-31", "ok": true, "big": 9007199254740993, "count": 12.5, "code": "01234" }]',
  "tests/data/unclear.csv": 'count\n1\n"1,234"\n',
  "tests/data/enums.csv": "size,colour,shape,verb\nLARGE,red,ROUND,GET\n",
  "support/kinds.ts": `export enum Colour { RED = "red" } export const Shape = { ROUND: 7 } as const; export type Shape = 7;`,
  "support/types.ts": `export type Verb = "GET"; throw new Error("This file is imported only for its types");`,
  "support/deps.ts": `export * from "specular";`,
  "tests/indirect.test.ts": `
    import { assertEquals, csvRows, Test } from "../support/deps.ts";
    enum Size { SMALL, LARGE }
    export class Barrel {
      @Test({ dataProvider: csvRows("data/enums.csv", { header: true }) })
      reExported(size: Size) { assertEquals(Size.LARGE, size); }
    }`,
  "support/shared.csv": "7\n",
  "support/rows.ts": `
    import { csvRows } from "specular";
    export const shared = () => csvRows("shared.csv");`,
  "tests/rows.test.ts": `
    import assert from "node:assert/strict";
    import { csvRows, DataProvider, it, jsonRows, Test } from "specular";
    import { shared } from "../support/rows.ts";
    import { Colour, Shape } from "../support/kinds.ts";
    import { Verb } from "../support/types.ts";

    enum Size { SMALL, LARGE }
    const ROW = ["01234", 12.5, 9007199254740993n, true, new Date("2026-01-31")];
    const rows = csvRows("data/rows.csv");
    process.chdir("..");

    export class Rows {
      @Test({ dataProvider: rows })
      direct(code: string, count: number, big: bigint, ok: boolean, day: Date) {
        assert.deepEqual([code, count, big, ok, day], ROW);
      }

      @Test({ dataProvider: rows })
      again(count: number) { assert.equal(count, 12.5); }

      @DataProvider async json() { return jsonRows("data/rows.json"); }
      @Test({ dataProvider: "json" })
      provided(code: string, count: number, big: bigint, ok: boolean, day: Date) {
        assert.deepEqual([code, count, big, ok, day], ROW);
      }

      @DataProvider some() { return [...csvRows("data/rows.csv", { header: true })].filter(([code]) => code !== ""); }
      @Test({ dataProvider: "some" })
      filtered(code: string, count: number) { assert.deepEqual([code, count], ["01234", 12.5]); }

      @DataProvider *delegating() { yield* csvRows("data/rows.csv", { header: true }); }
      @Test({ dataProvider: "delegating" })
      reordered(count: number, code: string) { assert.deepEqual([code, count], ["01234", 12.5]); }

      @Test({ dataProvider: csvRows("data/enums.csv") })
      enums(size: Size, colour: Colour, shape: Shape, verb: Verb) {
        assert.deepEqual([size, colour, shape, verb], [1, Colour.RED, Shape.ROUND, "GET"]); // Not Verb.GET
      }

      @Test({ dataProvider: shared })
      fromHelper(n: number) { assert.equal(n, 7); }

      @Test({ dataProvider: csvRows("data/unclear.csv") })
      unclear(count: number) { assert.equal(count, 1); }

      @Test({ dataProvider: csvRows("data/absent.csv") })
      absent(_count: number) {}
    }

    it.each(csvRows("data/rows.csv", { columns: ["count"], types: ["number"] }))("each", (n) => assert.equal(n, 12.5));`,
};

onEachRuntime("Data files", (runtime) => {
  for (const experimentalDecorators of [false, true]) {
    const mode = experimentalDecorators ? "legacy decorators" : "standard decorators";
    let run;
    before(async () => {
      const folder = project({ ...FILES, "tsconfig.json": { compilerOptions: { experimentalDecorators } } });
      run = await runTests(runtime, folder);
    });

    it(`give each provider's rows in the declared types, with ${mode}`, () => {
      for (const name of [
        "direct",
        "again",
        "provided",
        "filtered",
        "reordered",
        "enums",
        "reExported",
        "fromHelper",
        "each",
        "unclear[0]",
      ])
        assert.equal(run.find(name).outcome, "succeeded", `${name}: ${JSON.stringify(run.find(name).failures)}`);
    });

    it(`fail the test at an ambiguous cell or a missing file, with ${mode}`, () => {
      const messages = run.cases.flatMap(({ failures }) => failures.map(({ message }) => message));
      assert.equal(messages.length, 2);
      assert.match(messages[0], /unclear\.csv, line 3, column 1 \("count"\): "1,234" is ambiguous.*decimalSeparator/);
      assert.match(messages[1], /The data file \S*tests.data.absent\.csv does not exist/);
      assert.equal(run.status, 1);
    });
  }
});
