import { deepStrictEqual, equal, match } from "node:assert/strict";
import { describe, it } from "specular";
import { nodesDefinedBy } from "../engine/test-support.ts";
import * as s from "./mod.ts";
import { failuresOf, failWith, pass, reportOf } from "./test-support.ts";

const inBlock = (define) => () => s.describe("D", define);

const MISTAKES = [
  ["is a duplicate: the test at", () => [s.it("a", pass), s.ignore("a", pass)]],
  ["is a duplicate", inBlock(() => [s.it("a b", pass), s.describe("a", () => s.it("b", pass))])],
  ["is a duplicate", () => [1, 2].map(inBlock(() => s.it("a", pass)))],
  ["has no body", () => s.it("a")],
  ["has no body", () => s.it("a", { tags: [] })],
  ["has no body", () => s.describe("D")],
  ["has no body", inBlock(() => s.beforeEach())],
  ["has 5 as its body", () => s.it("a", {}, 5)],
  ["where its body or options belong", () => s.it("a", Promise.resolve())],
  ["has too many arguments", () => s.it("a", {}, pass, 5)],
  ['has "" as its name', () => s.it("", pass)],
  ["has undefined as its name", () => s.describe(undefined, pass)],
  ['has the unknown option "tag". Did you mean "tags"?', () => s.it("a", { tag: ["x"] }, pass)],
  ['has the unknown option "retries"', inBlock(() => s.afterAll({ retries: 1 }, pass))],
  ['has "x" as its "tags"', () => s.it("a", { tags: "x" }, pass)],
  ['has NaN as its "timeout"', () => s.describe("D", { timeout: Number.NaN }, pass)],
  ['has 1.5 as its "retries"', () => s.it("a", { retries: 1.5 }, pass)],
  ['no "done" callback', () => s.it("a", (done) => done())],
  ['no "done" callback', () => s.it.each([1])("a", (_n, done) => done())],
  ['no "done" callback', inBlock(() => s.beforeEach((done) => done()))],
  ["has an async body", inBlock(async () => s.it("a", pass))],
  ["has an async body", inBlock(() => Promise.reject(new Error("late")))],
  ["has an async body", () => s.funSuite("S", async () => {})],
  ["has no rows", () => s.it.each([])("a", pass)],
  ["has no rows", () => s.describe.each([])("D", pass)],
  ["was given a template table", inBlock(() => s.it.each`a | b`)],
  ["is not finished", () => s.it.each([1])],
  ["is not finished", () => s.flatSpec("S", ({ it }) => it.should("pop"))],
  ["is not finished", () => s.flatSpec("S", ({ it }) => it.should("pop").each([1]))],
  ["is not finished", () => s.wordSpec("S", (w) => w("A Stack").should(() => w("pop")))],
  ["is not finished", () => s.freeSpec.path("S", (w) => w("A Stack").has(() => w("pops")))],
  ["is not finished", () => s.freeSpec.ignore("S", (w) => w("pops"))],
  ["takes only its text", () => s.freeSpec("S", (w) => w("pops", pass).in(pass))],
  ["must be one name", () => s.flatSpec("S", ({ behaviorOf }) => behaviorOf("A Stack", pass))],
  ["was declared while tests were running", () => s.it("a", () => s.it("b", pass))],
  ["was declared while tests were running", () => s.it("a", () => s.afterEach(pass))],
  ["was declared while tests were running", () => s.funSpec.path("S", () => s.it("a", () => s.it("b", pass)))],
  ["is in a path suite", () => s.funSpec.path("S", () => s.beforeAll(pass))],
  ["Pass a function", inBlock(() => s.funSuite.withFixture({}))],
];

describe("A mistake in a declaration", () => {
  for (const [index, [problem, define]] of MISTAKES.entries())
    it(`${index}: is reported with its line as "${problem}"`, async () => {
      const failures = await failuresOf(define);
      equal(failures.length, 1);
      equal(failures[0].includes(problem), true, failures[0]);
      match(failures[0], / at builder\.test\.ts:\d+ /);
    });

  it("leaves the other tests running", async () => {
    const report = await reportOf(() => {
      s.it("a", pass);
      s.it("a", pass);
      s.describe("D", () => {
        s.it("lacks its hooks", pass);
        failWith("no configuration")();
      });
      s.it("b", pass);
    });
    deepStrictEqual(report, ["sample: a", "sample: a (duplicate) - failed", "D: (declaration) - failed", "sample: b"]);
  });

  it("is hidden by no filter", async () => {
    const define = () => [s.it("a", { tags: ["fast"] }, pass), s.it("b")];
    deepStrictEqual(await reportOf(define, { includeGroups: ["fast"] }), ["sample: a", "sample: b - failed"]);
  });
});

describe("A block without tests", () => {
  const warningsFor = (define) => {
    const warnings = [];
    nodesDefinedBy(define, (_, message) => warnings.push(message));
    return warnings.join("\n");
  };

  it("is warned of, but not the blocks round it", () => {
    const warnings = warningsFor(() => s.describe("Outer", () => s.describe("Inner", () => s.beforeEach(() => {}))));
    match(warnings, /^The block "Inner" .*has no tests.*$/);
  });

  it("may be a feature that is yet to be written, but not one whose loop declared nothing", () => {
    const warningsOfFeature = (body) => warningsFor(() => s.featureSpec("S", ({ feature }) => feature("F", body)));
    equal(
      warningsOfFeature(() => {}),
      "",
    );
    match(
      warningsOfFeature(() => [].forEach(pass)),
      /"Feature: F"/,
    );
  });

  it("may be skipped", () =>
    deepStrictEqual(
      warningsFor(() => s.describe.skip("Later", () => {})),
      "",
    ));
});
