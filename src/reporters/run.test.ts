import assert from "node:assert/strict";
import { describe, it } from "specular";
import { caveatOf, rerunCommand, traceOf } from "./run.ts";
import { failure, result, runOf } from "./samples.ts";

describe("rerunCommand", () => {
  const commandFor = (rest, start = {}) => {
    const failed = result("adds", rest);
    return rerunCommand(runOf([failed], { start })[0], failed);
  };

  it("names the file, the test and the seed", () => {
    assert.equal(commandFor({}), "specular math/sums.test.ts --tests Sums#adds --seed 7");
  });

  it("reruns the whole file, in the same order, for a failure outside a test", () => {
    const command = commandFor({ kind: "hook", selector: undefined }, { randomOrder: true });
    assert.equal(command, "specular math/sums.test.ts --random-order --seed 7");
  });

  it("lets no value pass for a flag", () => {
    const command = commandFor({ file: "-a.test.ts", selector: "-x#y" }, { seed: -3 });
    assert.equal(command, "specular ./-a.test.ts --tests=-x#y --seed=-3");
  });

  it("puts a wildcard where a name cannot be copied", () => {
    assert.match(commandFor({ selector: "Sums#a\r\n\x1b[31mb" }), /--tests .Sums#a\*b. /);
  });

  it("is empty for a case of no test file", () => {
    assert.equal(commandFor({}, { files: [] }), "");
  });
});

describe("traceOf", () => {
  it("gives each failure with its frames and causes", () => {
    const cause = failure("", { type: "RangeError", location: { file: "b.ts", line: 4 } });
    const trace = traceOf([failure("one", { frames: ["at f (a.ts:1:2)"], causes: [cause] }), failure("two")]);
    assert.deepEqual(trace.split("\n"), [
      "TestFailedError: one",
      "    at f (a.ts:1:2)",
      "Caused by: RangeError",
      "    at <anonymous> (b.ts:4:1)",
      "",
      "TestFailedError: two",
    ]);
  });
});

describe("caveatOf", () => {
  const caveat = (tests, rest = {}) =>
    caveatOf({ tests: { succeeded: 0, failed: 0, canceled: 0, ignored: 0, pending: 0, ...tests }, ...rest });

  it("has none for tests that their authors switched off", () =>
    assert.equal(caveat({ succeeded: 1, ignored: 1, pending: 1 }), undefined));
  it("counts canceled tests", () => assert.match(caveat({ succeeded: 1, canceled: 2 }), /but 2 were canceled/));
  it("says that nothing ran", () => assert.equal(caveat({ ignored: 3 }), "No tests were executed"));
  it("points to the warnings", () => assert.match(caveat({ succeeded: 1 }, { incomplete: true }), /warnings/));
});
