import assert from "node:assert/strict";
import { describe, it } from "specular";
import { currentTestWith, withContext } from "../../model/test-support.ts";
import { check, ints, Prop, strings, whenever } from "../mod.ts";
import { assertMisuse, eventualFailureOf, failureOf } from "../test-support.ts";

const holds = Prop.forAll(ints, (n) => n === n + 0);
const small = Prop.forAll(ints, (n) => n < 10).label("small");
const short = Prop.forAll(strings, async (text) => assert.ok(text.length < 2)).label("short");
const undecided = Prop.forAll(ints, () => whenever(false));

describe("A Prop", () => {
  it("is checked with options, and may be checked again", () => {
    let calls = 0;
    const counting = Prop.forAll(ints, () => void calls++);
    check(counting, { minSuccessful: 3 });
    check(counting.and(holds));
    assert.equal(calls, 103);
  });

  it("fails where one part of a conjunction does, and names it", async () => {
    const error = await eventualFailureOf(check(Prop.all(holds, short).label("laws")));
    assert.deepEqual(error.args, [0, "aa"]);
    assert.match(error.message, /n = 0\n {2}text = "aa"\n.*The label of what failed: laws, short\nAssertionError/s);
  });

  it("fails only where all parts of a disjunction do", async () => {
    check(small.or(holds));
    const error = await eventualFailureOf(check(Prop.atLeastOne(small, short), { seed: 1 }));
    assert.deepEqual([error.args, /small, short/.test(error.message)], [[10, "aa"], true]);
  });

  it("never passes on the strength of a part that discards every case", () => {
    assert.match(failureOf(() => check(holds.and(undecided))).message, /^Gave up/);
    assert.deepEqual(failureOf(() => check(undecided.and(small))).args, [0, 10]);
    check(undecided.or(holds));
  });

  it("draws a warning if a test never checks it", () => {
    const [warnings, cleanUps] = [[], []];
    const runningCase = { onEnd: (cleanUp) => void cleanUps.push(cleanUp) };
    withContext(currentTestWith({ runningCase, warn: (text) => void warnings.push(text) }), () =>
      holds.and(holds).label("a"),
    );
    for (const cleanUp of cleanUps) cleanUp();
    assert.deepEqual(warnings, ["A Prop was made but never checked. Pass it to check()."]);
  });

  it("refuses what would check nothing", () => {
    assertMisuse(() => Prop.all(), /at least one Prop/);
    assertMisuse(() => Prop.forAll(() => true), /one or more generators/);
    assertMisuse(() => holds.and(true), /needs a Prop/);
    assertMisuse(() => check(holds, small), /Combine props with Prop.all/);
    assertMisuse(() => check(ints, () => small), /returned a Prop/);
  });
});
