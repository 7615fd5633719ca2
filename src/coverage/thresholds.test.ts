import assert from "node:assert/strict";
import { describe, it } from "specular";
import { missedThresholds, parseThresholds } from "./thresholds.ts";

const totalsOf = (covered, total) => {
  const none = { covered: 0, total: 0 };
  return { statements: none, branches: none, functions: none, lines: { covered, total } };
};

describe("Coverage thresholds", () => {
  it("let a named measure override the bare number, in either order", () => {
    const expected = { statements: 80, branches: 70.5, functions: 80, lines: 80 };
    assert.deepEqual(parseThresholds(["80", "branches=70.5"]), expected);
    assert.deepEqual(parseThresholds(["branches = 70.5%", "80%"]), expected);
  });

  it("refuse what is no percentage of a measure", () => {
    for (const item of ["101", "-1", "lines", "lines=", "=80", "NaN", "0x10", "1e1", "lines=80=1"])
      assert.throws(() => parseThresholds([item]), /must be a percentage from 0 to 100/, item);
    assert.throws(() => parseThresholds(["constructor=1"]), /has no measure "constructor"/);
  });

  it("are met exactly at the limit, and where there is nothing of the kind", () => {
    assert.deepEqual(missedThresholds(parseThresholds(["57"]), totalsOf(57, 100)), []);
    assert.deepEqual(missedThresholds({ lines: 99.9 }, totalsOf(999, 1000)), []);
  });

  it("are not met by rounding", () => {
    assert.deepEqual(missedThresholds({ lines: 100 }, totalsOf(99_999, 100_000)), [
      "Coverage of lines is 99.99% (99999 of 100000), below the threshold of 100%.",
    ]);
  });
});
