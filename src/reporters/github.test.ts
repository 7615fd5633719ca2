import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { githubReporter } from "./github.ts";
import { awkwardCases, failure, result, runOf, textOf } from "./samples.ts";

describe("The GitHub reporter", () => {
  it("annotates failures, flaky tests and warnings, with paths from the repository", () =>
    withFiles({}, async (repository) => {
      mkdirSync(join(repository, ".git"));
      const failures = [failure("100%\nwrong", { location: { file: "a.ts", line: 3, column: 5 }, frames: ["at f"] })];
      const items = [
        result("passes"),
        result("a: 1, 2", { failures }),
        result("b", { retried: [[failure("busy")]] }),
        { type: "warning", message: "careful" },
      ];
      const start = { root: join(repository, "web"), command: [] };
      assert.deepEqual((await textOf(githubReporter, runOf(items, { start }))).split("\n"), [
        "::error file=web/a.ts,line=3,col=5,title=Sums > a%3A 1%2C 2::TestFailedError: 100%25%0Awrong%0A    at f",
        "::warning file=web/math/sums.test.ts,title=Flaky%3A Sums > b::TestFailedError: busy",
        "::warning title=specular::careful",
        "",
      ]);
    }));

  it("lets no text start a command or a property of its own", async () => {
    const lines = (await textOf(githubReporter, runOf(awkwardCases(4, 300)))).trimEnd().split(/[\r\n]/);
    for (const line of lines) assert.match(line, /^::(error|warning) file=[^,:]+,title=[^,:]+::/);
    assert.equal(lines.filter((line) => line.startsWith("::error")).length, 60);
  });
});
