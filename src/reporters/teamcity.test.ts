import assert from "node:assert/strict";
import { describe, it } from "specular";
import { awkwardCases, failure, result, runOf, textOf } from "./samples.ts";
import { teamcityReporter } from "./teamcity.ts";

const linesFor = async (items, options = {}) =>
  (await textOf(teamcityReporter, runOf(items, options))).trimEnd().split("\n");

describe("The TeamCity reporter", () => {
  it("nests the tests in their suites, with places, output and comparisons", async () => {
    const comparison = { expected: "[1]", actual: "'é|😀'" };
    const lines = await linesFor([
      result("a", { stdout: "x\n", notes: ["Given y"], location: { file: "math/sums.test.ts", line: 3 } }),
      result("b", { scopes: ["in"], failures: [failure("differs", { comparison })] }),
      result("a", { outcome: "pending", duration: 1.6 }),
    ]);
    const hint = "locationHint='file:///project/math/sums.test.ts";
    const [expected, actual] = ["|[1|]", "|'|0x00e9|||0xd83d|0xde00|'"];
    const details = `TestFailedError: differs|n|nExpected: ${expected}|nActual:   ${actual}|n|nRerun: specular math/sums.test.ts --tests Sums#b --seed 7`;
    assert.deepEqual(
      lines.map((line) => /^##teamcity\[(.*) flowId='specular-\d+-\d+'\]$/.exec(line)?.[1]),
      [
        `testSuiteStarted name='math/sums.test.ts' ${hint}'`,
        `testSuiteStarted name='Sums' ${hint}'`,
        `testStarted name='a' ${hint}:3'`,
        "testStdOut name='a' out='+ Given y|nx|n'",
        "testFinished name='a' duration='2'",
        `testSuiteStarted name='in' ${hint}'`,
        `testStarted name='b' ${hint}'`,
        `testFailed type='comparisonFailure' name='b' message='differs' details='${details}' expected='${expected}' actual='${actual}'`,
        "testFinished name='b' duration='2'",
        "testSuiteFinished name='in'",
        `testStarted name='a (2)' ${hint}'`,
        "testIgnored name='a (2)' message='pending'",
        "testFinished name='a (2)' duration='2'",
        "testSuiteFinished name='Sums'",
        "testSuiteFinished name='math/sums.test.ts'",
        "message text='Suites: completed 1, aborted 0|nTests: succeeded 1, failed 1, canceled 0, ignored 0, pending 1'",
      ],
    );
  });

  it("lets no text break a message, and closes what it opens", async () => {
    const message = /^##teamcity\[(\w+)(?: \w+='(?:[^|'[\]\u0080-\uffff]|\|[|'[\]n]|\|0x[\da-f]{4})*')+\]$/;
    const open = [];
    let failed = 0;
    for (const line of await linesFor(awkwardCases(3, 300))) {
      assert.match(line, message);
      const [, kind, step, name] =
        /^##teamcity\[(test|testSuite)(Started|Finished) name='((?:\|.|[^'])*)'/.exec(line) ?? [];
      if (step === "Started") open.push(kind + name);
      if (step === "Finished") assert.equal(open.pop(), kind + name);
      if (line.startsWith("##teamcity[testFailed name=")) failed++;
    }
    assert.deepEqual([open, failed], [[], 60]);
  });

  it("fails a test for a run that failed without one", async () => {
    const lines = await linesFor([result("a")], { summary: { exitCode: 1 } });
    assert.equal(lines.filter((line) => line.includes("testFailed name='(run failed)'")).length, 1);
  });
});
