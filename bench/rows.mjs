// Shows that time and memory grow no faster than a provider's rows, with XML on.
import { statSync } from "node:fs";
import { join } from "node:path";
import { CLI, createProject, DENO, measure, median, printMachine } from "./measure.mjs";

const source = (rows, offset) => `
import { assertEquals, DataProvider, Test } from "specular";
export class RowsTest {
  @DataProvider *rows() { for (let n = 0; n < ${rows}; n++) yield ["x".repeat(n % 20), (n % 20) + ${offset}]; }
  @Test({ dataProvider: "rows" }) lengthOf(text: string, length: number) { assertEquals(length, text.length); }
}`;

printMachine();
console.log("| Runtime | Rows | Seconds | Peak MB of the largest process | MB of XML |\n|---|---|---|---|---|");
for (const [runtime, start] of Object.entries({ Node: [process.execPath], Deno: [DENO, "run", "-A"] })) {
  for (const [rows, status] of [
    [10_000, 0],
    [100_000, 0],
    [100_000, 1],
  ]) {
    const folder = createProject("rows", { "package.json": {}, "rows.test.ts": source(rows, status) });
    const runs = [0, 1, 2].map(() => measure([...start, CLI, "--junit", "report.xml"], folder, { status }));
    if (!runs[0].output.includes(`${status ? "failed" : "succeeded"} ${rows},`))
      throw new Error(runs[0].output.slice(-2000));
    const seconds = median(runs.map((run) => run.seconds)).toFixed(2);
    const megabytes = Math.max(...runs.map((run) => run.megabytes)).toFixed(0);
    const xml = (statSync(join(folder, "report.xml")).size / 1e6).toFixed(1);
    console.log(
      `| ${runtime} | ${rows.toLocaleString("en-US")}${status ? ", all failing" : ""} | ${seconds} | ${megabytes} | ${xml} |`,
    );
  }
}
