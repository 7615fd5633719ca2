import assert from "node:assert/strict";
import { describe, it, matcher, matchResult } from "specular";
import * as m from "./mod.ts";

const ann = { name: "Ann" };
const beEven = matcher((n) => matchResult(n % 2 === 0, "was not even", "was even"));

describe("An argument matcher", () => {
  it.each([
    ["any(Date)", () => m.any(Date), new Date(), null],
    ["any(Number)", () => m.any(Number), 1, "1"],
    ["anyNumber", m.anyNumber, Number.NaN, 1n],
    ["anyBigInt", m.anyBigInt, 1n, 1],
    ["anyString", m.anyString, "", null],
    ["anyBoolean", m.anyBoolean, false, 0],
    ["anyFunction", m.anyFunction, () => {}, {}],
    ["anyArray", m.anyArray, [], { length: 0 }],
    ["isNull", m.isNull, undefined, 0],
    ["notNull", m.notNull, 0, null],
    ["eq", () => m.eq(ann), { name: "Ann" }, { name: "Bo" }],
    ["same", () => m.same(ann), ann, { name: "Ann" }],
    ["a predicate", () => m.argThat((n) => n > 1), 2, 1],
    ["a matcher", () => m.argThat(beEven), 2, 1],
    ["inside an object", () => ({ ids: [m.anyNumber()], by: ann }), { ids: [1], by: ann }, { ids: [1, 2], by: ann }],
  ])("tells arguments apart: %s", (_, make, accepted, rejected) => {
    const target = m.mock();
    m.when(target.take("plain", make())).thenReturn("matched");
    assert.deepEqual([target.take("plain", accepted), target.take("plain", rejected)], ["matched", undefined]);
    m.verify(target).take("plain", make());
  });

  it("says why it did not match", () => {
    const target = m.mock("t");
    target.take(3, { id: "x" });
    assert.throws(() => m.verify(target).take(m.argThat(beEven), m.any()), /argument 1: 3 was not even/);
    assert.throws(
      () => m.verify(target).take(3, { id: m.anyNumber() }),
      /Wanted t\.take\(3, \{ id: anyNumber\(\) \}\).*argument 2: id is "x", not anyNumber\(\)/s,
    );
  });

  it("rejects a predicate that gives no boolean", () => {
    const target = m.mock();
    target.take(1);
    assert.throws(() => m.verify(target).take(m.argThat(async () => false)), /must return true or false/);
  });
});

describe("A captor", () => {
  it("collects the arguments of the calls that match as a whole", () => {
    const target = m.mock();
    target.send("a", { n: 1 });
    target.send("b", { n: 2 });
    target.send("a", { n: 3 });
    const n = m.captor();
    assert.throws(() => n.value, /has no value/);
    m.verify(target, m.times(2)).send("a", { n: n.capture() });
    assert.deepEqual([n.value, n.values, n.getValue(), n.getAllValues()], [3, [1, 3], 3, [1, 3]]);
  });

  it("collects in a stubbing, and only instances of its class", () => {
    const target = m.mock();
    const date = m.captor(Date);
    m.when(target.take(date.capture())).thenReturn(true);
    target.take(new Date(5));
    target.take(5);
    assert.deepEqual(date.values, [new Date(5)]);
  });
});
