import { deepStrictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import * as s from "./mod.ts";
import { failWith, pass, reportOf, resultsOf } from "./test-support.ts";

const never = failWith("an ignored test ran");

describe("The styles", () => {
  it("make a suite of a top-level describe, and of the file for a top-level test", async () => {
    const report = await reportOf(() => {
      s.test("stands alone", pass);
      s.describe("A Stack", () => {
        s.describe("when empty", () => s.it("has no top", pass));
        s.ignore("later", never);
        s.it.skip("skipped");
        s.it.todo("unwritten");
        s.describe.skip("shelved", () => s.it("deep", never));
      });
      s.describe(Map, () => s.it("is named after a class", pass));
    });
    deepStrictEqual(report, [
      "sample: stands alone",
      "A Stack: when empty has no top",
      "A Stack: later - ignored",
      "A Stack: skipped - ignored",
      "A Stack: unwritten - pending",
      "A Stack: shelved deep - ignored",
      "Map: is named after a class",
    ]);
  });

  it("name the tests of FunSuite, FunSpec, PropSpec and FeatureSpec", async () => {
    const report = await reportOf(() => {
      s.funSuite("Calc", ({ test, ignore }) => [test("adds", pass), ignore("divides", never)]);
      s.funSpec("Spec", ({ describe, it, they }) => describe("Stacks", () => [it("a", pass), they("b", pass)]));
      s.propSpec("Strings", ({ property, ignore }) => [property("concat", pass), ignore("split", never)]);
      s.featureSpec("Sums", ({ feature, scenario, ignore }) =>
        feature("Adding", () => [scenario("two", pass), ignore("three", never)]),
      );
      s.funSuite.ignore("Off", ({ test }) => test("a", never));
    });
    deepStrictEqual(report, [
      "Calc: adds",
      "Calc: divides - ignored",
      "Spec: Stacks a",
      "Spec: Stacks b",
      "Strings: concat",
      "Strings: split - ignored",
      "Sums: Feature: Adding Scenario: two",
      "Sums: Feature: Adding Scenario: three - ignored",
      "Off: a - ignored",
    ]);
  });

  it("file FlatSpec's tests under the latest subject", async () => {
    const report = await reportOf(() =>
      s.flatSpec("Flat", ({ behaviorOf, it, they, ignore }) => {
        it.can("stand alone").in(pass);
        behaviorOf("A Stack");
        it.should("pop").in(pass);
        it.must("peek").ignore(never);
        behaviorOf("Queues").should("start empty").in(pass);
        they.should("hold").each([1])(pass);
        ignore.should("wait").in(never);
      }),
    );
    deepStrictEqual(report, [
      "Flat: can stand alone",
      "Flat: A Stack should pop",
      "Flat: A Stack must peek - ignored",
      "Flat: Queues should start empty",
      "Flat: Queues should hold[0](1)",
      "Flat: Queues should wait - ignored",
    ]);
  });

  it("put WordSpec's verb before each thing inside it", async () => {
    const results = await resultsOf(() =>
      s.wordSpec("Word", (w) => {
        w("A Stack").when(() => w("empty").should(() => w("be empty").in(pass)));
        w("A list").must(() => w("have a head").which(() => w("is first").in(pass)));
        w("A set").can(() => w("grow").ignore(never));
      }),
    );
    deepStrictEqual(
      results.map(({ scopes, name }) => [...scopes, name]),
      [
        ["A Stack", "when empty", "should be empty"],
        ["A list", "must have a head which", "is first"],
        ["A set", "can grow"],
      ],
    );
  });

  it("nest FreeSpec freely, and share behaviours through plain functions", async () => {
    const nonEmpty = (w) => w("has a top").in(pass);
    const report = await reportOf(() =>
      s.freeSpec("Free", (w) => {
        w("A Stack").has(() => w("of one").has(() => nonEmpty(w)));
        w("A full stack").has(() => nonEmpty(w));
      }),
    );
    deepStrictEqual(report, ["Free: A Stack of one has a top", "Free: A full stack has a top"]);
  });

  it("hand tags down and select by them", async () => {
    const define = () =>
      s.describe("D", { tags: ["db"] }, () => {
        s.it("a", { groups: ["slow"] }, pass);
        s.it("b", pass);
      });
    deepStrictEqual(
      (await resultsOf(define)).map(({ tags }) => tags),
      [["db", "slow"], ["db"]],
    );
    deepStrictEqual(await reportOf(define, { excludeGroups: ["slow"] }), ["D: b"]);
  });

  it("hand a timeout and retries down, unless a test has its own", async () => {
    let attempts = 0;
    const results = await resultsOf(() =>
      s.describe("D", { timeout: 5, retries: 1 }, () => {
        s.it("hangs", { retries: 0 }, () => new Promise(pass));
        s.it("is slow", () => new Promise((resolve) => setTimeout(resolve, 20)), 0);
        s.it("is flaky", { timeout: 0 }, () => attempts++ === 0 && never());
      }),
    );
    deepStrictEqual(
      results.map(({ failures, retried }) => [failures[0]?.type, retried.length]),
      [
        ["TestTimedOutError", 0],
        [undefined, 0],
        [undefined, 1],
      ],
    );
  });

  it("run only what is marked only", async () => {
    const ran = [];
    await resultsOf(() => {
      s.it("a", () => ran.push("a"));
      s.it.only("b", () => ran.push("b"));
      s.describe.only("D", () => s.it("c", () => ran.push("c")));
      s.freeSpec("F", (w) => [w("d").only(() => ran.push("d")), w("e").in(() => ran.push("e"))]);
    });
    deepStrictEqual(ran, ["b", "c", "d"]);
  });
});

describe("each", () => {
  it("reports a case for each row, from any source", async () => {
    const seen = [];
    const results = await resultsOf(() => {
      s.it.each([[1, "a"]])("pair %i and %s at %#, 100%%", (n, text) => seen.push([n, text]));
      s.it.each([{ user: { name: "Ann" } }])("greets $user.name for $5 or $other", pass);
      s.it.each(async function* () {
        yield 7;
      })("lazy", (n, optional) => seen.push([n, optional]));
    });
    deepStrictEqual(seen, [
      [1, "a"],
      [7, undefined],
    ]);
    deepStrictEqual(
      results.map(({ title }) => title),
      ["pair 1 and a at 0, 100%", "greets Ann for $5 or $other", "lazy[0](7)"],
    );
  });

  it("declares a block for each row, under a name of its own", async () => {
    const report = await reportOf(() => {
      s.describe.each(["a", "b"])("store %s", (name) => s.it(`is ${name}`, pass));
      s.describe.each([1, 1])("twin", () => s.it("x", pass));
    });
    deepStrictEqual(report, ["store a: is a", "store b: is b", "twin[0](1): x", "twin[1](1): x"]);
  });
});
