import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { sleep } from "../../platform/clock.ts";
import { withFiles } from "../../platform/test-support.ts";
import { awkwardCases, failure, result, runOf, textOf } from "../samples.ts";
import { dotReporter } from "./dot.ts";
import { ProgressLine } from "./progress.ts";
import { specReporter } from "./spec.ts";

const spec = (items, options) => textOf(specReporter, runOf(items, options));
const treeOf = async (items) => (await spec(items)).split("\n\n")[0].split("\n");
const lastLines = async (count, items, summary) => (await spec(items, { summary })).split("\n").slice(-count - 1, -1);

describe("The spec reporter", () => {
  it("prints the tree and the summary", async () => {
    const text = await spec([
      result("pops", { scopes: ["A Stack"], notes: ["Given a stack"], stdout: "one\ntwo\n", stderr: "oops" }),
      result("is empty", { scopes: ["A Stack", "when new"], outcome: "pending" }),
      result("peeks", { scopes: ["A Stack", "when new"], outcome: "ignored" }),
      result("grows", { scopes: ["A Stack", "when full"], outcome: "canceled", reason: "no memory" }),
    ]);
    const expected = `Sums:
A Stack
- pops
  + Given a stack
  stdout | one
  stdout | two
  stderr | oops
  when new
  - is empty (pending)
  - peeks !!! IGNORED !!!
  when full
  - grows !!! CANCELED !!!
    no memory

Run completed in 1.25 s.
Suites: completed 1, aborted 0
Tests: succeeded 1, failed 0, canceled 1, ignored 1, pending 1
No test failed, but 1 was canceled.
`;
    assert.equal(text, expected);
  });

  it("repeats a heading wherever a test would seem to belong to another", async () => {
    const cases = [result("a", { scopes: ["Inner"] }), result("b"), result("c", { file: "other.test.ts" })];
    assert.deepEqual(await treeOf(cases), ["Sums:", "Inner", "- a", "Sums:", "- b", "Sums:", "- c"]);
  });

  it("shows output from outside a test under its file", async () => {
    const tree = await treeOf([{ type: "output", file: "a.test.ts", stdout: "loading\n", stderr: "" }, result("a")]);
    assert.deepEqual(tree, ["Output of a.test.ts outside its tests:", "  stdout | loading", "Sums:", "- a"]);
  });

  it("explains a failure with its source line, causes and command", () =>
    withFiles({}, async (root) => {
      writeFileSync(join(root, "a.ts"), '\ufeff// first\r\n\t\tlog("漢"); check(2);\r\n');
      const causes = [failure("no disk", { type: "Error", frames: ["at save (b.ts:9:1)"] })];
      const location = { file: "a.ts", line: 2, column: 13 };
      const failures = [failure("2 did not equal 3", { location, frames: ["at adds (a.ts:2:13)"], causes })];
      const expected = `Sums:
- adds *** FAILED ***

Failures:

1) Sums > adds
   TestFailedError: 2 did not equal 3

   a.ts:2:13
     1 | // first
   > 2 |     log("漢"); check(2);
       |                ^

     Caused by: Error: no disk
       at save (b.ts:9:1)

   Rerun: specular math/sums.test.ts --tests Sums#adds --seed 7

Run completed in 1.25 s.
Suites: completed 1, aborted 0
Tests: succeeded 0, failed 1, canceled 0, ignored 0, pending 0
*** 1 TEST FAILED ***
`;
      assert.equal(await spec([result("adds", { failures })], { start: { root } }), expected);
    }));

  it("points at the test when its failure has no place, even if the source is gone", async () => {
    const text = await spec([result("hangs", { failures: [failure("late")], location: { file: "gone.ts", line: 3 } })]);
    assert.match(text, /TestFailedError: late\n\n {3}gone\.ts:3\n/);
  });

  it("colours the two sides of a diff", async () => {
    const text = await textOf(specReporter, runOf([result("a", { failures: [failure("x\n- 1\n+ 2\n  3")] })]), true);
    assert.ok(text.includes("   \x1b[32m- 1\x1b[39m\n   \x1b[31m+ 2\x1b[39m\n     3\n"));
  });

  it("marks a flaky test and says what failed", async () => {
    const text = await spec([result("a", { retried: [[failure("busy\nmore")]] })]);
    assert.match(text, /^- a \(flaky: passed on attempt 2\)$/m);
    assert.match(text, /Flaky tests:\n {2}Sums > a \(math\/sums.test.ts\)\n {4}attempt 1: TestFailedError: busy\n/);
  });

  it("gives each warning once, above the summary", async () => {
    const warning = { type: "warning", message: "No rows", file: "a.test.ts" };
    assert.match(await spec([warning, result("a"), warning]), /- a\n\nWarning: No rows \(a.test.ts\)\n\nRun completed/);
  });

  it("lists the slowest tests on request", async () => {
    const cases = [5, 900, 1, 2, 3, 4, 1500, 7].map((duration) => result(`t${duration}`, { duration }));
    const text = await textOf((output) => specReporter(output, 2), runOf(cases));
    assert.match(text, /Slowest tests:\n +1\.50 s {2}Sums > t1500 .*\n +900 ms {2}Sums > t900 .*\n\n/);
  });

  it("says that all tests passed only when the run is green", async () => {
    const failed = result("a", { failures: [failure("x")] });
    assert.deepEqual(await lastLines(1, [result("a")], { exitCode: 1 }), ["*** RUN FAILED ***"]);
    assert.deepEqual(await lastLines(1, [], {}), ["No tests were executed."]);
    const summary = { exitCode: 130, stopped: "interrupt", suites: { completed: 0, aborted: 1 } };
    const problems = ["*** RUN INTERRUPTED ***", "*** 1 SUITE ABORTED ***", "*** 2 TESTS FAILED ***"];
    assert.deepEqual(await lastLines(3, [failed, failed], summary), problems);
  });

  it("names every failure in bounded text, however long their messages", async () => {
    const failures = [failure("x".repeat(200_000))];
    const text = await spec(Array.from({ length: 200 }, (_, i) => result(`t${i}`, { failures })));
    assert.ok(text.length < 6_000_000);
    assert.match(text, /^200\) Sums > t199\n {3}TestFailedError: x+$/m);
  });

  it("lets no text act on the terminal", async () => {
    for (const reporter of [specReporter, dotReporter]) {
      const text = await textOf((output) => reporter(output, 5), runOf(awkwardCases(1, 300)));
      assert.doesNotMatch(text, /[^\P{Cc}\n\t]|[\p{Cs}\u202e]/u);
    }
  });
});

describe("The dot reporter", () => {
  it("prints a mark for each case, and output only with a failure", async () => {
    const cases = [
      result("a", { stdout: "quiet" }),
      result("b", { failures: [failure("x")], stdout: "loud" }),
      result("c", { retried: [[failure("x")]] }),
      ...["canceled", "ignored", "pending"].map((outcome) => result(outcome, { outcome })),
    ];
    const text = await textOf(dotReporter, runOf(cases));
    assert.match(text, /^\.FRCIP\n\nFailures:\n.*stdout \| loud.*\*\*\* 1 TEST FAILED \*\*\*\n$/s);
    assert.doesNotMatch(text, /quiet/);
  });
});

describe("The progress line", () => {
  it("appears by itself after a quiet time, and is taken away", async () => {
    const lines = [];
    const progress = new ProgressLine((line) => lines.push(line), 9, 5);
    progress.latest = { filesDone: 2, cases: 40, failed: 1, running: ["Sums\x1b[2J adds"] };
    assert.equal(lines.length, 0);
    await sleep(20);
    progress.stop();
    assert.match(lines[0], /^\[\d+ s\] 2\/9 files, 40 tests, 1 failed \| Sums adds$/);
    assert.equal(lines.at(-1), "");
  });
});
