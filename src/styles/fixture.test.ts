import { deepStrictEqual, match } from "node:assert/strict";
import { assume, describe, it } from "specular";
import * as s from "./mod.ts";
import { failuresOf, failWith, pass, reportOf, resultsOf } from "./test-support.ts";

const suite = (fixture, body) => () => s.funSuite.withFixture(fixture)("S", ({ test }) => test("a", body));

describe("A fixture", () => {
  it("runs inside the hooks, and gives each test and row its value", async () => {
    const log = [];
    const fixture = async (test) => {
      log.push(`open ${test.name} ${test.tags}`);
      try {
        return await test("db");
      } finally {
        log.push("close");
      }
    };
    await resultsOf(() =>
      s.wordSpec.withFixture(fixture)("S", { tags: ["io"] }, (w) => {
        w.beforeEach(() => log.push("before"));
        w.afterEach(() => log.push("after"));
        w("A").should(() => w("read").each([[1, 2]])(async (a, b, db) => log.push(`${a} ${b} ${db}`)));
      }),
    );
    deepStrictEqual(log, ["before", "open should read io", "1 2 db", "close", "after"]);
  });

  it.each([
    ["succeeded", pass, undefined],
    ["failed", failWith("no"), "Error"],
    ["canceled", () => assume(false), "TestCanceledError"],
    ["pending", s.pending, "TestPendingError"],
  ])("sees a test that %s, and passes that on", async (kind, body, errorName) => {
    let seen: s.Outcome;
    const watch = async (test) => {
      seen = await test({});
      return seen;
    };
    const [{ outcome }] = await resultsOf(suite(watch, body));
    const flags = ["isSucceeded", "isFailed", "isCanceled", "isPending"].filter((flag) => seen[flag]);
    deepStrictEqual([outcome, seen.kind, seen.error?.name], [kind, kind, errorName]);
    deepStrictEqual(flags.join().toLowerCase(), `is${kind}`);
  });

  it.each([
    [s.Outcome.succeeded, failWith("no"), "S: a"],
    [s.Outcome.canceled("flaky"), failWith("no"), "S: a - canceled"],
    [s.Outcome.pending(), pass, "S: a - pending"],
    [s.Outcome.failed("leaked"), pass, "S: a - failed"],
    [s.Outcome.failed(s.Outcome.canceled().error), pass, "S: a - failed"],
    [undefined, failWith("no"), "S: a - failed"],
    ["succeeded", failWith("no"), "S: a - failed"],
  ])("overrules the test only by returning an outcome (%#)", async (result, body, line) => {
    deepStrictEqual(await reportOf(suite((test) => test(1).then(() => result), body)), [line]);
  });

  it("may run the test again", async () => {
    const retry = async (test) => ((await test(0)).isFailed ? test(1) : s.Outcome.succeeded);
    deepStrictEqual(await reportOf(suite(retry, (n) => n === 0 && failWith("no")())), ["S: a"]);
  });

  it("may cancel without running the test", async () => {
    deepStrictEqual(await reportOf(suite(() => s.Outcome.canceled("offline"), pass)), ["S: a - canceled"]);
  });

  it("keeps the test's failure when its tear-down fails too", async () => {
    const fixture = (test) => test(1).finally(failWith("close"));
    deepStrictEqual(await failuresOf(suite(fixture, failWith("read"))), ["read", "close"]);
  });

  it.each([
    [pass, pass, /never called its test/],
    [() => s.Outcome.succeeded, pass, /never called its test/],
    [(test) => void test(1), pass, /not awaited/],
    [(test) => test(1) && s.Outcome.succeeded, pass, /not awaited/],
    [(test) => test(1).then(pass) && s.Outcome.succeeded, () => Promise.reject(new Error("late")), /late/],
    [(test) => test(1), (_db, done) => done(), /no "done" callback/],
  ])("is never green by mistake (%#)", async (fixture, body, message) => {
    match((await failuresOf(suite(fixture, body))).join(), message);
  });
});
