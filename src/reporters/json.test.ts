import assert from "node:assert/strict";
import { describe, it } from "specular";
import { jsonReporter } from "./json.ts";
import { awkwardCases, result, runOf, textOf } from "./samples.ts";

describe("The JSON reporter", () => {
  it("gives back every case exactly, in text that is safe on a terminal", async () => {
    const cases = awkwardCases(3, 200);
    const text = await textOf(jsonReporter, runOf(cases));
    assert.deepEqual(JSON.parse(text).cases, cases);
    assert.equal(JSON.parse(text).success, false);
    assert.doesNotMatch(text, /[^\P{Cc}\n]|\p{Cs}/u);
  });

  it("holds what belongs to no case", async () => {
    const events = runOf([
      { type: "warning", message: "careful" },
      { type: "output", file: "a.ts", stdout: "hi", stderr: "" },
      { type: "file-finished", file: "a.ts", duration: 3 },
    ]);
    assert.deepEqual(JSON.parse(await textOf(jsonReporter, events)), {
      root: "/project",
      seed: 7,
      randomOrder: false,
      startedAt: events[0].startedAt,
      cases: [],
      files: [{ file: "a.ts", duration: 3 }],
      output: [{ file: "a.ts", stdout: "hi", stderr: "" }],
      warnings: [{ message: "careful" }],
      summary: events.at(-1).summary,
      success: true,
    });
  });

  it("cuts a huge text", async () => {
    const text = await textOf(jsonReporter, runOf([result("a", { stdout: "x".repeat(1_000_000) })]));
    assert.match(JSON.parse(text).cases[0].stdout, /^x+\[\.\.\. 900040 characters omitted \.\.\.\]x+$/);
  });
});
