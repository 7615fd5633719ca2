import { deepStrictEqual } from "node:assert/strict";
import { assume, describe, it } from "specular";
import * as s from "./mod.ts";
import { failWith, pass, resultsOf } from "./test-support.ts";

describe("Pending tests", () => {
  it.each([
    [() => s.pending("needs a server"), "pending", "needs a server"],
    [() => s.pendingUntilFixed(failWith("off by one")), "pending", "Not fixed yet: off by one"],
    [() => s.pendingUntilFixed(async () => failWith("late")()), "pending", "Not fixed yet: late"],
    [() => s.pendingUntilFixed(() => assume(1 > 2)), "canceled", "1 was not greater than 2"],
    [() => s.pendingUntilFixed(pass), "failed", undefined],
    [() => s.pendingUntilFixed(async () => {}), "failed", undefined],
    [() => void s.pendingUntilFixed(async () => failWith("not awaited")()), "failed", undefined],
    [() => s.pendingUntilFixed(5), "failed", undefined],
  ])("end as they should (%#)", async (body, outcome, reason) => {
    const [result] = await resultsOf(() => s.it("a", body));
    deepStrictEqual([result.outcome, result.reason], [outcome, reason]);
  });
});
