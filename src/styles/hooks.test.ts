import { deepStrictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import * as s from "./mod.ts";
import { failuresOf, failWith, pass, reportOf, resultsOf } from "./test-support.ts";

describe("Hooks", () => {
  it("set up from the outside in and tear down from the inside out, wherever they stand", async () => {
    const log = [];
    const hooks = (level) => {
      const { afterAll, afterEach, beforeEach, beforeAll } = s;
      for (const [name, hook] of Object.entries({ afterAll, afterEach, beforeEach, beforeAll }))
        hook(async () => log.push(`${level} ${name}`));
    };
    await resultsOf(() => {
      s.funSuite("S", ({ test }) => {
        test("a", () => log.push("a"));
        hooks("suite");
      });
      s.test("b", () => log.push("b"));
      hooks("file");
    });
    deepStrictEqual(log.join(", ").split(", suite afterAll, "), [
      "file beforeAll, suite beforeAll, file beforeEach, suite beforeEach, a, suite afterEach, file afterEach",
      "file beforeEach, b, file afterEach, file afterAll",
    ]);
  });

  it("cover every subject of a FlatSpec", async () => {
    let count = 0;
    await resultsOf(() =>
      s.flatSpec("S", ({ behaviorOf, beforeEach }) => {
        behaviorOf("A").should("x").in(pass);
        beforeEach(() => count++);
        behaviorOf("B").should("x").in(pass);
      }),
    );
    deepStrictEqual(count, 2);
  });

  it("skip the test after a failed beforeEach, and keep every error of the tear-down", async () => {
    const failures = await failuresOf(() => {
      s.beforeEach(failWith("first"));
      s.beforeEach(failWith("not reached"));
      s.afterEach(failWith("second"));
      s.afterEach(failWith("third"));
      s.it("a", failWith("not reached"));
    });
    deepStrictEqual(failures, ["first", "second", "third"]);
  });

  it("report a failed beforeAll, cancel its tests and still tear down", async () => {
    const report = await reportOf(() => {
      s.describe("D", () => {
        s.beforeAll(failWith("no database"));
        s.afterAll(failWith("nothing to close"));
        s.it("a", pass);
      });
      s.it("b", pass);
    });
    deepStrictEqual(report.sort(), ["D: a - canceled", "D: afterAll - failed", "D: beforeAll - failed", "sample: b"]);
  });

  it("do not run for ignored tests", async () => {
    const report = await reportOf(() =>
      s.describe("D", () => {
        s.beforeAll(failWith("ran"));
        s.ignore("a");
      }),
    );
    deepStrictEqual(report, ["D: a - ignored"]);
  });

  it("take a timeout of their own", async () => {
    const [{ failures }] = await resultsOf(() => {
      s.beforeEach({ timeout: 5 }, () => new Promise(pass));
      s.it("a", pass);
    });
    deepStrictEqual(failures[0].type, "TestTimedOutError");
  });
});
