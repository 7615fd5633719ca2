import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { junitReporter } from "./junit/reporter.ts";
import { unfinishedXml } from "./junit/unfinished.ts";
import { result, runOf, textOf } from "./samples.ts";
import { readTimings } from "./timings.ts";

async function timingsOf(folder, xml) {
  writeFileSync(join(folder, "r.xml"), xml);
  return Object.fromEntries(await readTimings(join(folder, "r.xml")));
}

describe("readTimings", () => {
  it("gives each file's whole time, by its path in the project", () =>
    withFiles({}, async (folder) => {
      mkdirSync(join(folder, ".git"));
      const finished = { type: "file-finished", file: "math/sums.test.ts", duration: 250 };
      const items = [result("a"), result("b", { suite: "Other" }), finished, result("c", { file: "c.test.ts" })];
      const xml = await textOf(junitReporter, runOf(items, { start: { root: join(folder, "web") } }));
      assert.deepEqual(await timingsOf(folder, xml), { "math/sums.test.ts": 250, "c.test.ts": 2 });
    }));

  it("adds up the cases of another tool's report", () =>
    withFiles({}, async (folder) => {
      const cases = '<testcase name="a" file=".\\t\\a.ts" time="0,5"/><testcase name="b" file="t/a.ts" time="1"/>';
      assert.deepEqual(await timingsOf(folder, `<testsuite>${cases}</testsuite>`), { "t/a.ts": 1500 });
    }));

  it("finds none in an unfinished report, and refuses a broken one", () =>
    withFiles({}, async (folder) => {
      assert.deepEqual(await timingsOf(folder, unfinishedXml("killed", "testsuites")), {});
      await assert.rejects(timingsOf(folder, "<testsuites>"), { name: "UsageError", message: /not well-formed/ });
    }));
});
