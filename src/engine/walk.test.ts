import assert from "node:assert/strict";
import { describe, it } from "specular";
import { TestCanceledError } from "../model/errors.ts";
import { currentCall } from "./call.ts";
import { runTree, TEST_FILE } from "./test-support.ts";

const place = { file: TEST_FILE, suite: "S", scopes: [] };
const test = (name, more = {}, body = () => {}) => ({
  kind: "test",
  place,
  name,
  single: true,
  run: (run) =>
    run.case({}, () => (run.blockedBy ? [new TestCanceledError(run.blockedBy)] : run.call("The test", body))),
  ...more,
});
const scope = (children, more = {}) => ({ kind: "scope", place, children, ...more });
const raise = (error) => () => {
  throw error;
};
const summaryOf = async (nodes, options) =>
  (await runTree(nodes, options)).results.map(({ name, outcome }) => `${name} ${outcome}`).join(", ");

describe("Dependencies", () => {
  it("run first, and the rest keeps its order", async () => {
    const b = test("b");
    assert.equal(
      await summaryOf([test("a", { dependsOn: [b] }), b, test("c")]),
      "b succeeded, a succeeded, c succeeded",
    );
  });

  it("that fail cancel their dependents, at any remove", async () => {
    const nodes = [
      test("c", { dependsOnTags: ["second"] }),
      scope([test("b", { dependsOnTags: ["first"] })], { tags: ["second"] }),
      test("a", { tags: ["first"] }, raise(1)),
    ];
    assert.equal(await summaryOf(nodes), "a failed, b canceled, c canceled");
  });

  it("between two suites in both directions enter one of them twice", async () => {
    const trace = [];
    const suite = (name, children) => scope(children, { around: (_, run) => trace.push(name) && run() });
    const first = test("first");
    const second = test("second", { dependsOn: [first] });
    const nodes = [suite("A", [test("third", { dependsOn: [second] }), first]), suite("B", [second])];
    assert.equal(await summaryOf(nodes), "first succeeded, second succeeded, third succeeded");
    assert.deepEqual(trace, ["A", "B", "A"]);
  });

  it("in a cycle, or on an empty group, are errors", async () => {
    const { results } = await runTree([
      test("a", { tags: ["one"], dependsOnTags: ["two"] }),
      test("b", { tags: ["two"], dependsOnTags: ["one"] }),
      test("c", { dependsOnTags: ["twu"] }),
    ]);
    assert.match(results[0].failures[0].message, /cycle: S.a -> S.b -> S.a/);
    assert.equal(results[1].outcome, "failed");
    assert.match(results[2].failures[0].message, /"twu", which has no test. Did you mean "two"/);
  });

  it("of a test marked only still run", async () => {
    const a = test("a");
    const nodes = [a, test("b"), test("c", { only: true, dependsOn: [a] })];
    assert.equal(await summaryOf(nodes), "a succeeded, b ignored, c succeeded");
  });
});

describe("A scope", () => {
  it("whose hook fails cancels its tests", async () => {
    const around = (run) => run.hook(place, "setUp", () => run.call("It", raise(new Error())));
    assert.equal(
      await summaryOf([scope([test("a"), test("b", { ignored: "" })], { around })]),
      "setUp failed, a canceled, b ignored",
    );
  });

  it("that forgets its tests is not silently green", async () => {
    const nodes = [scope([test("a")], { around: async () => {} })];
    assert.deepEqual((await runTree(nodes)).warnings, ["The set-up of S did not run its tests."]);
    assert.equal(await summaryOf(nodes, { strict: true }), "(strict) failed, a canceled");
  });

  it("is not entered for tests that are ignored or left out", async () => {
    const nodes = [scope([test("a", { ignored: "" }), test("b", { tags: ["x"] })], { around: raise(new Error()) })];
    assert.equal(await summaryOf(nodes, { excludeGroups: ["x"] }), "a ignored");
  });

  it("keeps an order that its author chose", async () => {
    const tests = () => [..."abcdefgh"].map((name) => test(name));
    const inOrder = await summaryOf(tests());
    assert.equal(await summaryOf([scope(tests(), { ordered: true })], { randomOrder: true }), inOrder);
    assert.notEqual(await summaryOf([scope(tests())], { randomOrder: true }), inOrder);
  });
});

describe("A case", () => {
  it("stays failed when its retry is only canceled", async () => {
    const errors = [new Error("real"), new TestCanceledError()];
    const { results } = await runTree([test("a", {}, () => raise(errors.shift())())], { retries: 1 });
    assert.deepEqual([results[0].outcome, results[0].failures[0].message], ["failed", "real"]);
  });

  it("that an earlier process reported is not run again", async () => {
    const rows = async (run) => {
      for (const suffix of ["[0]", "[1]"]) await run.case({ suffix }, async () => []);
    };
    const progress = { outcomes: { 0: ["succeeded"], 1: ["failed"] }, finished: [0], broken: [] };
    assert.equal(await summaryOf([test("a"), test("b", { single: false, run: rows })], { progress }), "b[1] succeeded");
  });

  it("does not count excluded time against its limit", async () => {
    const body = () => {
      currentCall().excludeTime(60_000);
      return new Promise((resolve) => setTimeout(resolve, 30));
    };
    const run = (test) => test.case({}, () => test.call("The test", body, 1));
    assert.equal(await summaryOf([test("a", { run })]), "a succeeded");
  });

  it("is reported when the front end itself throws", async () => {
    assert.equal(await summaryOf([test("a", { run: raise(new Error()) }), test("b")]), "a failed, b succeeded");
  });

  it("waits for a step that its wrapper does not await, whose time is not the wrapper's", async () => {
    const trace = [];
    const inner = () => new Promise((resolve) => setTimeout(() => resolve(trace.push("inner") && []), 300));
    const wrapped = (code) => (run) =>
      run.case({}, () => run.wrap("It", code, inner, 200).finally(() => trace.push("end")));
    const nodes = [test("a", { run: wrapped((step) => void step()) }), test("b", { run: wrapped((step) => step()) })];
    assert.equal(await summaryOf(nodes), "a succeeded, b succeeded");
    assert.deepEqual(trace, ["inner", "end", "inner", "end"]);
  });
});
