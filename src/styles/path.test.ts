import { deepStrictEqual, equal, match } from "node:assert/strict";
import { describe, it } from "specular";
import { nodesDefinedBy, runTree } from "../engine/test-support.ts";
import * as s from "./mod.ts";
import { failuresOf, failWith, pass, reportOf, resultsOf } from "./test-support.ts";

describe("A path suite", () => {
  it("runs the blocks on each test's path anew, with the test in its place", async () => {
    const log = [];
    const nodes = nodesDefinedBy(() =>
      s.freeSpec.path("S", (w) => {
        log.push("suite");
        w("A").has(() => {
          log.push("A");
          w("one").in(() => log.push("ONE"));
          w("B").has(() => {
            log.push("B");
            w("two").in(() => log.push("TWO"));
          });
          log.push("end");
        });
        w("three").in(() => log.push("THREE"));
      }),
    );
    equal(/ONE|TWO|THREE/.test(log.splice(0).join()), false);
    await runTree(nodes);
    equal(log.join(" "), "suite A ONE end suite A B TWO end suite THREE");
  });

  it("keeps siblings apart even while it finds the tests", async () => {
    const report = await reportOf(() =>
      s.funSpec.path("S", ({ describe, it }) => {
        const list = [1];
        for (const name of ["a", "b"])
          describe(name, () => {
            equal(list.pop(), 1);
            it.each([1, 2])("row", (n) => equal(list.push(n), 1));
          });
      }),
    );
    deepStrictEqual(report, ["S: a row[0](1)", "S: a row[1](2)", "S: b row[0](1)", "S: b row[1](2)"]);
  });

  it("gives hooks the variables of the same run", async () => {
    const seen = [];
    await resultsOf(() =>
      s.funSpec.path.withFixture((test) => test("db"))("S", ({ it, beforeEach, afterEach }) => {
        const list = [];
        it("a", async (db) => list.push(await db));
        it("b", () => list.push("b"));
        beforeEach(async () => list.push(await "before"));
        afterEach(() => seen.push(list));
      }),
    );
    deepStrictEqual(seen, [
      ["before", "db"],
      ["before", "b"],
    ]);
  });

  it("keeps the errors of a test and of the code after it", async () => {
    let ran = false;
    const failures = await failuresOf(() =>
      s.funSpec.path("S", ({ it }) => {
        it("a", async () => {
          ran = true;
          failWith("test")();
        });
        if (ran) failWith("clean-up")();
      }),
    );
    deepStrictEqual(failures, ["test", "clean-up"]);
  });

  it("fails a test that is not declared the second time", async () => {
    let runs = 0;
    const [failure] = await failuresOf(() => s.funSpec.path("S", ({ it }) => it(`run ${runs++}`, pass)));
    match(failure, /"run 0" at path\.test\.ts:\d+ was not declared again/);
  });

  it("reports a block's notes once", async () => {
    const [{ notes }] = await resultsOf(() => s.funSpec.path("S", ({ it }) => [s.Given("a list"), it("a", pass)]));
    deepStrictEqual(notes, ["Given a list"]);
  });
});
