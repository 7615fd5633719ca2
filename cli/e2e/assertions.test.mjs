// What assertions need from the runner: unfinished ones fail their test, and failures point at the user's line.
import assert from "node:assert/strict";
import { before, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const NOT_AWAITED = /returned a promise that was not awaited/;
const NO_MATCHER = /has no matcher, so it checks nothing/;
const GIVEN_NOTHING = /was given nothing, so it checks nothing/;

const UNFINISHED = [
  ["expect(1)", /^expect\(1\) has no matcher/],
  ["expect(later()).resolved", NO_MATCHER],
  ["all([1])", NO_MATCHER],
  ["inspect([1])", /has no inspector/],
  ["new Checkpoint().check(() => fail('kept'))", /kept \(in Checkpoint\) at a\.test\.ts:\d+\n.*never reported/],
  ["withCheckpoint((cp) => { cp.check(() => fail('kept')); cancel(); })", /kept \(in Checkpoint\)/],
  ["expect(later()).resolved.shouldEqual(1)", NOT_AWAITED],
  ["expect(later).shouldNot(throwAnything)", NOT_AWAITED],
  ["assertThrows(Error, later)", NOT_AWAITED],
  ["recoverToSucceededIf(Error, later())", NOT_AWAITED],
  ["withClue('clue', later)", NOT_AWAITED],
  ["new Checkpoint().check(later)", NOT_AWAITED],
  ["eventually(later)", NOT_AWAITED],
  ["const kept = eventually(() => true)", NOT_AWAITED],
  ["eventually(() => fail('x'), { timeout: 5 })", /Last failure message: x\.\nNo timer .* put "await" before/],
  ["expect(1).should", /^expect\(1\)\.should was given nothing/],
  ["expect(undefined).shouldBe", GIVEN_NOTHING],
  ["expect([1]).should.be.empty", GIVEN_NOTHING],
  ["await expect(later()).resolved.mustNot", GIVEN_NOTHING],
  ["all([1]).should", GIVEN_NOTHING],
  ["forAll([1], later)", NOT_AWAITED],
  ["inspect([1]).forAll(later).forAll(() => true)", NOT_AWAITED],
];

const FAILING = [
  "await expect(later()).resolved.shouldEqual(2)",
  "await expect(later).should(throwAnything)",
  "await assertThrows(Error, later)",
  "await recoverToSucceededIf(Error, later())",
  "await eventually(() => false, { timeout: 1 })",
  "await forAll([1], async () => (await later()) === 2)",
  "expect([1]).should(not(contain(not(startWith('a'))).and(be.empty)).or(be.empty))",
];

const PASSING = [
  "new Checkpoint().check(() => {})",
  "let n = 0; eventually(() => ++n === 3, { interval: 1, timeout: 9000 }); expect(n).shouldBe(3)",
  "let done = false; later().then(() => { done = true; }); await eventually(() => done, { timeout: 9000 })",
  "const { should } = expect(1); should(be(1))",
  "assertThrows(URIError, () => expect(1).shouldEqual(decodeURI('%')))",
  "await inspect([1]).forAll(later).forSingle(later)",
  "await withClue('a', () => forAll([1], () => expect(later()).resolved.shouldBe(1)))",
];

const statements = [...FAILING, ...PASSING, ...UNFINISHED.map(([statement]) => statement)];
const source = `${statements.map((code) => `test(${JSON.stringify(code)}, async () => { ${code}; });`).join("\n")}
import {
  all, assertThrows, be, cancel, Checkpoint, contain, eventually, expect, fail, forAll, inspect, not,
  recoverToSucceededIf, startWith, test, throwAnything, withCheckpoint, withClue,
} from "specular";

const later = () => new Promise((resolve) => setTimeout(resolve, 1, 1));
let attempts = 0;
test("outlasts its test", { timeout: 200 }, () => eventually(() => fail("attempt " + ++attempts), { timeout: 60_000 }));
test("has stopped trying", async () => {
  const before = attempts;
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(attempts).shouldBe(before);
});
`;

onEachRuntime("Assertions in a run", (runtime) => {
  let run;
  before(async () => {
    run = await runTests(runtime, project({ "a.test.ts": source }));
  });
  const failsWith = (name, pattern) => {
    const { outcome, failures } = run.find(name);
    assert.equal(outcome, "failed", name);
    assert.ok(
      failures.some(({ message }) => pattern.test(message)),
      `${name}: ${JSON.stringify(failures)}`,
    );
  };

  it("fails a test that leaves an assertion unfinished", () => {
    for (const [statement, pattern] of UNFINISHED) failsWith(statement, pattern);
  });

  it("passes a test that finishes each one, or abandons it for an expected error", () => {
    for (const statement of PASSING) assert.equal(run.find(statement).outcome, "succeeded", statement);
  });

  it("finds the line of an async or deeply nested failure", () => {
    for (const [index, statement] of FAILING.entries())
      assert.equal(run.find(statement).failures[0].location?.line, index + 1, statement);
  });

  it("stops eventually at the test's timeout, and reports its last failure", () => {
    failsWith("outlasts its test", /Last failure message: attempt \d+/);
    assert.equal(run.find("has stopped trying").outcome, "succeeded");
  });
});
