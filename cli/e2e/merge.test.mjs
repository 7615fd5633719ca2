import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { assertValid, MIXED, readIndependently, WITH_PARSER, WITH_SCHEMAS } from "./reports-support.mjs";
import { onEachRuntime, project, specular, writeFiles } from "./support.mjs";

onEachRuntime("specular merge", (runtime) => {
  const folder = project(MIXED);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const run = (...args) => specular(runtime, folder, args);
  let merged;
  before(async () => {
    await run("--junit", "whole.xml");
    // With two files, one of the three shards is empty.
    for (const shard of [1, 2, 3])
      await run("--shard", `${shard}/3`, "--timings", "whole.xml", "--junit", `shards/${shard}.xml`);
    merged = await run("merge", "shards", "--junit", "all.xml");
  });

  it("joins shards into a report with the counts of a whole run", () => {
    const counts = (name) => /<testsuites .* errors="\d+"/.exec(read(name))[0];
    assert.equal(counts("all.xml"), counts("whole.xml"));
    assert.match(merged.output, /tests 13, failures 1, errors 3, skipped 4/);
  });

  it("writes a valid report", WITH_SCHEMAS, () => assertValid("junit-10.xsd", [join(folder, "all.xml")]));

  it("keeps every case's name, output and outcome", WITH_PARSER, async () => {
    const casesOf = async (name) => {
      const cases = await readIndependently(join(folder, name));
      return cases.map((one) => JSON.stringify(one).replace(/--seed \d+/g, "")).sort();
    };
    assert.deepEqual(await casesOf("all.xml"), await casesOf("whole.xml"));
  });

  it("refuses a report that is cut off, and leaves no green one behind", async () => {
    writeFiles(folder, { "cut.xml": read("whole.xml").slice(0, 900), "old.xml": "<testsuites/>" });
    const { status, stderr } = await run("merge", "shards/1.xml", "cut.xml", "--junit", "old.xml");
    assert.equal(status, 2);
    assert.match(stderr, /Cannot use the report cut\.xml: it is not well-formed XML/);
    assert.match(read("old.xml"), /<error message="Cannot use the report cut\.xml/);
  });

  it("takes a glob that the shell has not expanded", async () => {
    assert.match((await run("merge", "**/[123].xml", "--junit", "glob.xml")).output, /tests 13, failures 1/);
    assert.match((await run("merge", "shards/x*.xml", "--junit", "glob.xml")).output, /No report matches/);
  });

  it("refuses shards of which one is missing, even an empty one", async () => {
    const { status, stderr } = await run("merge", "shards/[12].xml", "--junit", "some.xml");
    assert.equal(status, 2);
    assert.match(stderr, /there is no report of shard 3\/3\./);
  });

  it("leaves no green report after a wrong flag", async () => {
    writeFiles(folder, { "old.xml": "<testsuites/>" });
    assert.equal((await run("merge", "shards", "--junit", "old.xml", "--wat")).status, 2);
    assert.match(read("old.xml"), /<error message="Unknown flag --wat/);
  });

  it("refuses a case that is in two reports", async () => {
    const { status, stderr } = await run("merge", "whole.xml", "all.xml", "--junit", "twice.xml");
    assert.equal(status, 2);
    assert.match(stderr, /is also in whole\.xml/);
  });
});
