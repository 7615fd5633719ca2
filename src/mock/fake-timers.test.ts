import assert from "node:assert/strict";
import { beforeAll, describe, eventually, it } from "specular";
import { useFakeTimers } from "specular/mock";

const real = [Date, setTimeout, performance];

describe("Fake timers", () => {
  const kept = {};
  beforeAll(() => assert.throws(() => useFakeTimers(), /end with their test/));

  it("let promises settle between timers", async () => {
    const clock = useFakeTimers({ now: new Date(1000) });
    const times = [];
    void (async () => {
      for (const delay of [100, 200, 5000])
        times.push(await new Promise((resolve) => setTimeout(() => resolve(Date.now()), delay)));
    })();
    await clock.advanceAsync(300);
    assert.deepEqual([times, clock.timerCount], [[1100, 1300], 1]);
    clock.setTime(0);
    await clock.runAllAsync();
    assert.deepEqual(times, [1100, 1300, 5000]);
    kept.clock = clock;
  });

  it("end with their test", () => {
    assert.deepEqual(
      [Date, setTimeout, performance].map((each, index) => each === real[index]),
      [true, true, true],
    );
    const clock = useFakeTimers();
    clock.restore();
    for (const each of [clock, kept.clock ?? clock]) assert.throws(() => each.advance(1), /has ended/);
  });

  it("leave eventually on real time", async () => {
    useFakeTimers();
    let tries = 0;
    await eventually(async () => assert.equal(++tries, 3), { interval: 1 });
  });

  it("refuse what would move time wrongly", () => {
    for (const options of [0, new Date(0), { now: undefined }, { now: "today" }, { time: 0 }])
      assert.throws(() => useFakeTimers(options), { name: "UsageError" });
    const clock = useFakeTimers();
    assert.throws(() => useFakeTimers(), /in use already/);
    for (const span of [undefined, -1, Number.NaN, "1s"]) assert.throws(() => clock.advance(span), /0 or more/);
  });
});
