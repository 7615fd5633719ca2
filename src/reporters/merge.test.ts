import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { junitReporter } from "./junit/reporter.ts";
import { unfinishedXml } from "./junit/unfinished.ts";
import { mergeReports } from "./merge.ts";
import { awkwardCases, elementsIn, failure, result, runOf, textOf } from "./samples.ts";

const shard = (cases) => textOf(junitReporter, runOf(cases));
const suite = (content, attributes = "") => `<testsuite name="s" ${attributes}>${content}</testsuite>`;

/** Merges reports with these contents. `xml` is the file that results, also after an error. */
async function merge(...contents) {
  let outcome = {};
  await withFiles({}, async (folder) => {
    const inputs = contents.map((_, i) => join(folder, `${i}.xml`));
    for (const [i, path] of inputs.entries()) if (contents[i] !== undefined) writeFileSync(path, contents[i]);
    const junit = join(folder, "all.xml");
    const settled = await mergeReports(inputs, { junit }).then(
      (totals) => ({ totals }),
      (error) => ({ error }),
    );
    outcome = { ...settled, xml: readFileSync(junit, "utf8") };
  });
  return outcome;
}

describe("mergeReports", () => {
  it("joins shards and adds up their counts", async () => {
    const first = await shard([result("a"), result("b", { failures: [failure("x")] })]);
    const second = await shard([result("a", { file: "b.test.ts", outcome: "ignored" })]);
    const { totals, xml } = await merge(first, await shard([]), second);
    assert.deepEqual(totals, { tests: 3, failures: 1, errors: 0, skipped: 1 });
    assert.match(xml, /<testsuites name="specular" tests="3" failures="1" errors="0" time="3.75">/);
  });

  it("changes nothing in a report of ours", async () => {
    const report = await shard(awkwardCases(5, 200));
    assert.equal((await merge(report)).xml, report);
  });

  it("keeps both of two cases whose files only share a class name", async () => {
    const { xml } = await merge(await shard([result("a")]), await shard([result("a", { file: "math/sums.test.js" })]));
    assert.deepEqual(
      elementsIn(xml, "testcase").map(({ attributes }) => attributes.name),
      ["a", "a (2)"],
    );
  });

  it("flattens another tool's report, where a failure outranks a skip", async () => {
    const inner = suite(
      '<testcase name="é" time="1,200.5"><skipped/><failure><![CDATA[no\nstack]]></failure></testcase>',
    );
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?><testsuites>${suite(inner)}<testcase name="b"/></testsuites>`;
    for (const bytes of [Buffer.from(text, "latin1"), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      const { totals, xml } = await merge(bytes);
      assert.deepEqual(totals, { tests: 2, failures: 1, errors: 0, skipped: 0 });
      assert.match(
        xml,
        /<testcase classname="s" name="é" time="1200.5">\s*<failure message="no" type="Error">no\nstack</,
      );
    }
  });

  const entity = `<!DOCTYPE testsuite [<!ENTITY x SYSTEM "0.xml">]>${suite('<testcase name="a">&x;</testcase>')}`;
  const refusals = [
    ["is missing", undefined, /1\.xml: there is no such file/],
    ["is empty", "\n", /1\.xml: it is empty/],
    ["is cut off", '<testsuites>\n<testsuite name="s">', /not well-formed XML \(line 2: unclosed tag/],
    ["is in no encoding", Buffer.from([0x3c, 0xff]), /cannot be read as utf-8/],
    ["is of another kind", "<coverage/>", /its root is <coverage>/],
    ["has no cases", "<testsuites/>", /holds no test cases/],
    ["has lost cases", suite('<testcase name="a"/>', 'tests="2"'), /counts 2 tests but holds 1/],
    ["fails outside its cases", suite('<error/><testcase name="a"/>'), /has failed but none of its cases has/],
    ["uses an external entity", entity, /undefined entity/],
    ["is of a run that did not finish", unfinishedXml("killed", "testsuites"), /its run did not finish.*killed/],
    ["repeats a case", suite('<testcase name="first"/>'), /"first" of s is also in .*0\.xml/],
  ];
  for (const [problem, content, message] of refusals) {
    it(`refuses a report that ${problem}, and leaves a red one`, async () => {
      const { error, xml } = await merge(suite('<testcase name="first"/>'), content);
      assert.equal(error.name, "UsageError");
      assert.match(error.message, message);
      assert.equal(elementsIn(xml, "error")[0].attributes.message, error.message);
    });
  }

  it("reads a folder, apart from its own result", () =>
    withFiles({}, async (folder) => {
      writeFileSync(join(folder, "a.xml"), await shard([result("a")]));
      const again = () => mergeReports([folder], { junit: join(folder, "all.xml") });
      assert.deepEqual([(await again()).tests, (await again()).tests], [1, 1]);
    }));

  it("does not lose an input that is also the result", () =>
    withFiles({}, async (folder) => {
      const junit = join(folder, "a.xml");
      writeFileSync(junit, await shard([result("a")]));
      await assert.rejects(mergeReports([junit, join(folder, "gone.xml")], { junit }));
      assert.equal((await mergeReports([junit], { junit })).tests, 1);
    }));
});
