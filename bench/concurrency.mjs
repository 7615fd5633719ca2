// Times 200 rows that each wait 100 ms, 20 at a time, beside Vitest. Then it shows what scheduling costs a row.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BENCH, CLI, createProject, DENO, measure, median, printMachine } from "./measure.mjs";

const rows = (count) => `Array.from({ length: ${count} }, (_, n) => [n])`;
const WAIT = "new Promise((resolve) => setTimeout(resolve, 100))";
const each = (count, options, body) =>
  `import { it } from "specular"; it.each(${rows(count)})("row", ${options}, () => ${body});`;
const TESTNG = `
import { DataProvider, Test } from "specular/testng";
export class RowsTest {
  @DataProvider({ parallel: true }) rows() { return ${rows(200)}; }
  @Test({ dataProvider: "rows" }) waits(n: number) { return ${WAIT}; }
}`;
const SUITE = `<suite name="S" data-provider-thread-count="20"><test name="T"><classes><class name="RowsTest"/></classes></test></suite>`;
const VITEST = join(BENCH, "node_modules/vitest/vitest.mjs");

function report(name, runtime, command, source, passed) {
  const folder = createProject("concurrency", { "package.json": {}, "rows.test.ts": source, "testng.xml": SUITE });
  const [first, ...runs] = Array.from({ length: 6 }, () => measure(command, folder));
  if (!first.output.includes(passed)) throw new Error(first.output.slice(-2000));
  console.log(`| ${name} | ${runtime} | ${median(runs.map((run) => run.seconds)).toFixed(2)} |`);
}

printMachine();
console.log("| Suite | Runtime | Seconds |\n|---|---|---|");
for (const [runtime, start] of Object.entries({ Node: [process.execPath], Deno: [DENO, "run", "-A"] })) {
  const command = [...start, CLI, "--reporter", "dot"];
  report(
    "200 waiting rows, `concurrent: 20`",
    runtime,
    command,
    each(200, "{ concurrent: 20 }", WAIT),
    "succeeded 200,",
  );
  report("200 waiting rows, TestNG", runtime, [...command, "--suite-xml", "testng.xml"], TESTNG, "succeeded 200,");
  for (const options of ["{}", "{ concurrent: 20 }"])
    report(`2,000 empty rows, \`${options}\``, runtime, command, each(2000, options, "{}"), "succeeded 2000,");
}
if (existsSync(VITEST)) {
  const source = `import { it } from "vitest"; it.concurrent.each(${rows(200)})("row", () => ${WAIT});`;
  report(
    "200 waiting rows, Vitest",
    "Node",
    [process.execPath, VITEST, "run", "--maxConcurrency=20"],
    source,
    "200 passed",
  );
}
