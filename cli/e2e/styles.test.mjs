import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { CHECKOUT, onEachRuntime, project, runTests, scratchPath } from "./support.mjs";

const MISTAKES = `import { Given, Test, describe, flatSpec, it, pending } from "specular";

describe("Mistakes", () => {
  it("twin", () => {});
  it("twin", () => {});
  it("declares late", async () => {
    await null;
    it("late", () => {});
  });
  describe("async", async () => {
    await null;
    it("lost", () => {});
  });
  it("calls back", (done) => setTimeout(done));
  it("generates", function* () {});
  it("is sound", () => {});
});

flatSpec("Flat", ({ it }) => {
  it.should("be finished");
});

export class Decorated {
  @Test sharesTheFile() {
    Given("a class");
    pending();
  }
}
`;

onEachRuntime("The styles", (runtime) => {
  it("report notes and outcomes on the console and in the XML", async () => {
    const report = scratchPath(".xml");
    const args = ["fun-spec.test.ts", "word-spec.test.ts", "--reporter", "spec", "--junit", report];
    const { status, stdout, output } = await runTests(runtime, join(CHECKOUT, "fixtures/styles"), args);
    assert.equal(status, 0, output);
    const text = stdout.replace(/^ +/gm, "");
    assert.match(text, /^A book\n- is given its author when it is made \(pending\)\n\+ Given Frankenstein by Mary/m);
    assert.match(text, /^- is given its publisher when it is made !!! IGNORED !!!$/m);
    assert.match(text, /^A book\nwhen written\n- should keep its title, year and authors/m);
    const xml = readFileSync(report, "utf8");
    assert.match(xml, /name="A book when written should keep its title, year and authors"/);
    assert.match(xml, /Given Frankenstein by Mary Shelley/);
  });

  it("are selected by tag", async () => {
    const { outcomes } = await runTests(runtime, join(CHECKOUT, "fixtures/styles"), ["-n", "construction,letters"]);
    assert.deepEqual(outcomes, {
      "BookFunSpec A book is given its author when it is made": "pending",
      'AuthorTestNGSuite countsTheLetters[0]("Colette", 7)': "succeeded",
      'AuthorTestNGSuite countsTheLetters[1]("Mary Shelley", 12)': "succeeded",
    });
  });
});

onEachRuntime("A file with mistakes in its declarations", (runtime) => {
  let run;
  before(async () => {
    run = await runTests(runtime, project({ "mistakes.test.ts": MISTAKES }));
  });

  for (const [name, line, message] of [
    ["twin (duplicate)", 5, /at mistakes\.test\.ts:5 is a duplicate: the test at mistakes\.test\.ts:4/],
    ["declares late", 8, /"late" at mistakes\.test\.ts:8 was declared while tests were running/],
    ["(declaration)", 10, /"async" at mistakes\.test\.ts:10 has an async body/],
    ["calls back", 14, /at mistakes\.test\.ts:14 .* no "done" callback/],
    ["generates", 15, /generator function/],
    ["should be finished", 20, /at mistakes\.test\.ts:20 is not finished/],
  ])
    it(`fails "${name}" at its line`, () => {
      const { failures, location } = run.find(name);
      assert.match(failures[0].message, message);
      assert.equal((failures[0].location ?? location).line, line);
    });

  it("runs the other tests, and fails the run", () => {
    assert.equal(run.status, 1);
    assert.deepEqual([run.find("twin").outcome, run.find("is sound").outcome], ["succeeded", "succeeded"]);
    const { outcome, notes } = run.find("sharesTheFile");
    assert.deepEqual([outcome, notes], ["pending", ["Given a class"]]);
  });
});
