import assert from "node:assert/strict";
import { describe, it } from "specular";
import { awkwardCases, failure, result, runOf, textOf } from "./samples.ts";
import { tapReporter } from "./tap.ts";

describe("The TAP reporter", () => {
  it("writes a point for each case, then the plan", async () => {
    const cases = [
      result("a # SKIP \\", { stdout: "not ok\n" }),
      result("b", { failures: [failure("one\ntwo", { location: { file: "a.ts", line: 3 } })] }),
      result("c", { outcome: "canceled", reason: "offline" }),
      result("d", { outcome: "pending" }),
    ];
    const expected = String.raw`TAP version 13
ok 1 - Sums > a \# SKIP \\
# stdout: not ok
not ok 2 - Sums > b
  ---
  message: "one\ntwo"
  type: "TestFailedError"
  file: "a.ts"
  line: 3
  stack: "TestFailedError: one\ntwo\n    at <anonymous> (a.ts:3:1)"
  rerun: "specular math/sums.test.ts --tests Sums#b --seed 7"
  ...
ok 3 - Sums > c # SKIP offline
not ok 4 - Sums > d # TODO pending
1..4
# Suites: completed 1, aborted 0
# Tests: succeeded 1, failed 1, canceled 1, ignored 0, pending 1
`;
    assert.equal(await textOf(tapReporter, runOf(cases)), expected);
  });

  it("lets no text pass for a point or a directive", async () => {
    const lines = (await textOf(tapReporter, runOf(awkwardCases(2, 300)))).trimEnd().split(/[\n\r\u2028]/);
    const known = /^(TAP version 13|(not )?ok \d+ - .*|# .*| {2}(---|\.\.\.|\w+: (".*"|\w+))|1\.\.300)$/;
    for (const line of lines) assert.match(line, known);
    assert.equal(lines.filter((line) => /^not ok \d+ - ([^\\#]|\\.)*$/.test(line)).length, 60);
    assert.equal(lines.filter((line) => line.startsWith("ok ")).length, 180);
    assert.equal(lines.filter((line) => /^not ok \d+ - ([^\\#]|\\.)*# TODO /.test(line)).length, 60);
  });

  it("keeps its strings short enough for prove", async () => {
    const failures = [failure('"'.repeat(90_000))];
    const text = await textOf(tapReporter, runOf([result("a", { outcome: "failed", failures })]));
    assert.match(text, /characters omitted/);
    for (const line of text.split("\n")) assert.ok(line.length < 32_766);
  });

  it("is red when the run is, although no case failed", async () => {
    const text = await textOf(tapReporter, runOf([result("a")], { summary: { exitCode: 1 } }));
    assert.match(text, /^not ok 2 - specular > \(run failed\)$.*^1\.\.2$/ms);
  });
});
