import assert from "node:assert/strict";
import { describe, it } from "specular";
import { TestFailedError } from "../model/errors.ts";
import {
  atLeast,
  atMost,
  clearInvocations,
  inOrder,
  mock,
  never,
  only,
  times,
  verify,
  verifyNoMoreInteractions,
  when,
} from "./mod.ts";
import { linesThrownBy } from "./test-support.ts";

function used() {
  const store = mock("store");
  store.find(1);
  store.save({ id: 1, name: "Ann" });
  store.find(1);
  return store;
}

describe("verify", () => {
  it.each([
    [times(2), undefined],
    [atLeast(2), undefined],
    [atMost(2), undefined],
    [undefined, "Wanted store.find(1) 1 time, but it was called 2 times."],
    [never(), "Never wanted store.find(1), but it was called 2 times."],
    [atLeast(3), "Wanted store.find(1) at least 3 times, but it was called 2 times."],
    [atMost(1), "Wanted store.find(1) at most 1 time, but it was called 2 times."],
  ])("counts calls", (mode, sentence) => assert.equal(linesThrownBy(() => verify(used(), mode).find(1))[0], sentence));

  it("lists the calls that happened, and where an argument differs", () => {
    assert.deepEqual(
      linesThrownBy(() => verify(used()).save({ id: 1, name: "Bo" })),
      [
        'Wanted store.save({ id: 1, name: "Bo" }) 1 time, but it was never called.',
        "The calls on store were:",
        "  store.find(1)",
        '  store.save({ id: 1, name: "Ann" })',
        '    argument 1: name is "Ann", not "Bo"',
        "  store.find(1)",
      ],
    );
    assert.throws(() => verify(used()).drop(), TestFailedError);
    assert.throws(() => verify(used()).drop(), /store\.find\(1\) at verify\.test\.ts:\d+/);
    assert.equal(linesThrownBy(() => verify(mock("idle")).drop())[1], "There were no calls on idle.");
  });

  it("explains mocks that print alike", () => {
    const car = mock("car");
    car.enter(mock("track"));
    assert.throws(() => verify(car).enter(mock("track")), /argument 1: they print alike but are different objects/);
  });

  it("keeps the nearest calls of a long history", () => {
    const m = mock("m");
    for (let n = 0; n < 100; n++) m.tick(n);
    m.find(2);
    assert.deepEqual(linesThrownBy(() => verify(m).find(1)).slice(-2), ["  m.find(2)", "  … and 81 more"]);
  });

  it("wants no other call with only()", () => {
    assert.throws(
      () => verify(used(), only()).save({ id: 1, name: "Ann" }),
      /Wanted only .*found store\.find\(1\) and 1 more/,
    );
  });
});

describe("verifyNoMoreInteractions", () => {
  it("marks the calls that are not verified yet", () => {
    const store = used();
    verify(store, times(2)).find(1);
    assert.deepEqual(linesThrownBy(() => verifyNoMoreInteractions(store)).slice(2, 4), [
      "  store.find(1)",
      '> store.save({ id: 1, name: "Ann" })',
    ]);
    verify(store).save({ id: 1, name: "Ann" });
    verifyNoMoreInteractions(store);
  });

  it("starts afresh after clearInvocations, which keeps stubbings", () => {
    const store = used();
    when(store.find(2)).thenReturn("two");
    clearInvocations(store);
    verifyNoMoreInteractions(store);
    assert.equal(store.find(2), "two");
  });
});

describe("inOrder", () => {
  it("takes each unbroken run of calls in turn", () => {
    const store = used();
    const order = inOrder(store);
    order.verify(store).find(1);
    order.verify(store).save({ id: 1, name: "Ann" });
    assert.throws(() => order.verifyNoMoreInteractions(), /no more interactions after store\.save/);
    order.verify(store).find(1);
    order.verifyNoMoreInteractions();
  });

  it("counts all remaining calls when the first run is not the wanted count", () => {
    const store = used();
    const order = inOrder(store);
    order.verify(store, times(2)).find(1);
    order.verify(store, never()).save({ id: 1, name: "Ann" });
    store.find(1);
    store.find(1);
    assert.throws(() => order.verify(store).find(1), /but it was called 2 times after that/);
  });

  it("spans mocks", () => {
    const [a, b] = [mock("a"), mock("b")];
    a.run();
    b.run();
    const order = inOrder(a, b);
    order.verify(b).run();
    assert.deepEqual(
      linesThrownBy(() => order.verify(a).run()),
      [
        "Wanted a.run() 1 time after b.run(), but it was never called after that.",
        "The calls on a and b were:",
        "  a.run()",
        "  b.run()",
      ],
    );
    assert.throws(() => order.verify(mock("c")), /c is not one of the mocks/);
  });
});
