import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../../platform/test-support.ts";
import { awkwardCases, elementsIn, failure, result, runOf, textOf } from "../samples.ts";
import { forXml } from "../text.ts";
import { junitReporter } from "./reporter.ts";

const xmlOf = (items, options) => textOf(junitReporter, runOf(items, options));
const casesOf = async (items, options) => elementsIn(await xmlOf(items, options), "testcase");
const childNames = (element) => element.children.map(({ name }) => name);
const error = (message) => failure(message, { kind: "error", type: "TypeError" });

describe("The JUnit report", () => {
  it("has the shape that readers need", async () => {
    const xml = await xmlOf([
      { type: "output", file: "math/sums.test.ts", stdout: "loading", stderr: "" },
      result("adds", { scopes: ["A sum"], notes: ["Given 1"], stdout: "hi" }),
      result("fails", { failures: [failure("1 < 2", { frames: ["at f (a.ts:1:2)"] })] }),
      result("later", { outcome: "ignored", reason: "slow" }),
      { type: "file-finished", file: "math/sums.test.ts", duration: 40 },
    ]);
    const expected = `<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="specular" tests="3" failures="1" errors="0" time="1.25">
  <testsuite name="math.sums_test.Sums" time="0.006" timestamp="2026-01-02T03:04:05.000Z" tests="3" failures="1" errors="0" skipped="1" file="math/sums.test.ts">
    <properties>
      <property name="seed" value="7"/>
      <property name="specular.file" value="math/sums.test.ts"/>
      <property name="specular.fileTime" value="0.04"/>
    </properties>
    <testcase classname="math.sums_test.Sums" name="A sum adds" time="0.002">
      <system-out>+ Given 1
hi</system-out>
    </testcase>
    <testcase classname="math.sums_test.Sums" name="fails" time="0.002">
      <failure message="1 &lt; 2" type="TestFailedError">TestFailedError: 1 &lt; 2
    at f (a.ts:1:2)

Rerun: specular math/sums.test.ts --tests Sums#fails --seed 7</failure>
    </testcase>
    <testcase classname="math.sums_test.Sums" name="later" time="0.002">
      <skipped message="slow">slow</skipped>
    </testcase>
    <system-out>loading</system-out>
  </testsuite>
</testsuites>
`;
    assert.equal(xml, expected);
  });

  it("gives a case one outcome, and its attempts in the schema's order", async () => {
    const retried = [[error("first")]];
    const cases = await casesOf([
      result("flaky", { retried }),
      result("failure", { retried, failures: [failure("one"), error("two")], stderr: "x" }),
      result("error", { retried, failures: [error("one")] }),
      result("hook", { kind: "hook", failures: [failure("one")] }),
    ]);
    const children = [
      ["flakyFailure"],
      ["failure", "rerunFailure", "system-err"],
      ["rerunFailure", "error"],
      ["error"],
    ];
    assert.deepEqual(cases.map(childNames), children);
    assert.equal(cases[0].children[0].children[0].text, "TypeError: first");
    assert.match(cases[1].children[0].text, /^TestFailedError: one\n\nTypeError: two\n/);
  });

  it("gathers interleaved suites, and keeps those of different files apart", async () => {
    const other = { file: "../v1.2/sums.spec.mts", suite: "Array.of" };
    const xml = await xmlOf([result("a"), result("a", other), result("b"), result("a", { file: "b.test.ts" })]);
    const suites = elementsIn(xml, "testsuite").map(({ attributes }) => `${attributes.name} ${attributes.tests}`);
    assert.deepEqual(suites, ["math.sums_test.Sums 2", "v1_2.sums_spec.Array_of 1", "b_test.Sums 1"]);
  });

  it("makes names unique and never blank", async () => {
    const names = ["a", "a (2)", "a", "\x1b[1ma", "", " ", "a (2)"];
    const cases = await casesOf([...names.map((name) => result(name)), result("a", { file: "math/sums.test.js" })]);
    assert.deepEqual(
      cases.map(({ attributes }) => attributes.name),
      ["a", "a (2)", "a (3)", "a (4)", "(unnamed)", "(unnamed) (2)", "a (2) (2)", "a (5)"],
    );
  });

  it("shortens long names alike in whatever order they come", async () => {
    const long = ["a", "b"].map((middle) => result(`${"x".repeat(2000)}${middle}${"x".repeat(2000)}`));
    const namesOf = async (cases) => (await casesOf(cases)).map(({ attributes }) => attributes.name);
    const names = await namesOf(long);
    assert.deepEqual(await namesOf(long.toReversed()), names.toReversed());
    assert.ok(names.every((name) => name.length <= 1000));
  });

  it("writes every time as a plain decimal", async () => {
    const cases = await casesOf([1e-4, 300.00000004, Number.NaN, -1].map((duration) => result("a", { duration })));
    assert.deepEqual(
      cases.map(({ attributes }) => attributes.time),
      ["0", "0.3", "0", "0"],
    );
  });

  it("gives locations on request, from the root of the repository", () =>
    withFiles({}, async (repository) => {
      mkdirSync(join(repository, ".git"));
      const cases = [result("a", { location: { file: "base.ts", line: 4 } })];
      const events = runOf(cases, { start: { root: join(repository, "web") } });
      const [{ attributes }] = elementsIn(await textOf((output) => junitReporter(output, true), events), "testcase");
      assert.deepEqual([attributes.file, attributes.line], ["web/base.ts", "4"]);
    }));

  it("is red when the run is, although no case failed", async () => {
    const cases = await casesOf([result("a")], { summary: { exitCode: 1 } });
    assert.deepEqual(cases.map(childNames), [[], ["error"]]);
  });

  it("keeps the stack of a huge message, and the attachments of huge output", async () => {
    const huge = "x".repeat(10_000_000);
    const failures = [failure(huge, { frames: ["at f (a.ts:1:2)"] })];
    const xml = await xmlOf([result("a", { failures, stdout: `${huge}\n[[ATTACHMENT|shot.png]]\n${huge}` })]);
    assert.ok(Buffer.byteLength(xml) < 250_000);
    assert.match(elementsIn(xml, "failure")[0].text, /x\n {4}at f \(a\.ts:1:2\)\n\nRerun: /);
    assert.match(elementsIn(xml, "system-out")[0].text, /^\[\[ATTACHMENT\|shot\.png\]\]$/m);
  });

  for (const seed of [1, 2, 3]) {
    it(`reads back as cleaned, with true counts and unique names, for the awkward texts of seed ${seed}`, async () => {
      const results = awkwardCases(seed, 300);
      const xml = Buffer.from(await xmlOf(results)).toString();
      const cases = elementsIn(xml, "testcase");
      const identities = cases.map(({ attributes }) => JSON.stringify([attributes.classname, attributes.name]));
      assert.equal(new Set(identities).size, results.length);
      const printed = results.map(({ stderr }) => forXml(stderr)).filter(Boolean);
      const read = elementsIn(xml, "system-err").map(({ text }) => text);
      assert.deepEqual(read.filter(Boolean).sort(), printed.sort());
      for (const { attributes, children } of elementsIn(xml, "testsuite")) {
        const having = (name) => String(children.filter((child) => childNames(child).includes(name)).length);
        assert.deepEqual([attributes.failures, attributes.skipped], [having("failure"), having("skipped")]);
        assert.match(attributes.name, /^[^.]+(\.[^.]+)*$/);
      }
      for (const { attributes, text } of elementsIn(xml, "failure"))
        assert.ok(attributes.message && attributes.type && text);
    });
  }
});
