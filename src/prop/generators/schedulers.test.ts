import assert from "node:assert/strict";
import { describe, it } from "specular";
import { check, schedulers } from "../mod.ts";
import { eventualFailureOf } from "../test-support.ts";

const FEW = { seed: 1, minSuccessful: 20 };

/** Two deposits, of which the second starts only after many other calls. */
const deposits = (isLocked) => async (s) => {
  let [balance, isBusy] = [0, false];
  const read = s.wrap(() => balance, "read");
  const write = s.wrap((amount) => (balance = amount), "write");
  const tryLock = s.wrap(() => {
    const wasFree = !isBusy;
    isBusy = true;
    return wasFree;
  });
  const audit = s.wrap(() => {});
  const deposit = async (audits) => {
    for (let count = 0; count < audits; count++) await audit();
    while (isLocked && !(await tryLock()));
    await write((await read()) + 1);
    isBusy = false;
  };
  await s.run(Promise.all([deposit(0), deposit(12)]));
  return balance === 2;
};

describe("A scheduler", () => {
  it("finds a race that needs a long delay, and shows the order", async () => {
    const { message } = await eventualFailureOf(check(schedulers, deposits(false), { seed: 1 }));
    assert.match(message, /s = scheduler \{ .*#\d+ function4\(\) starts/);
  });

  it("lets a lock's holder finish while another polls", () => check(schedulers, deposits(true), FEW));

  it("shrinks toward the order of the calls", async () => {
    const property = async (s) => {
      const echo = s.wrap((text) => text, "echo");
      await s.run(Promise.all([echo("a"), echo("b")]));
      return false;
    };
    const { args } = await eventualFailureOf(check(schedulers, property, FEW));
    assert.equal(String(args[0]), 'scheduler { #1 echo("a") starts, #2 echo("b") starts, #1 ends, #2 ends }');
  });

  it("gives every order of the results", async () => {
    const orders = new Set();
    const property = async (s) => {
      let order = "";
      const echo = s.wrap(async (letter) => letter);
      // The work does not wait for these, but `run` does.
      await s.run(async () => {
        for (const letter of "abc") void echo(letter).then((result) => (order += result));
      });
      orders.add(order);
    };
    await check(schedulers, property, { seed: 1 });
    assert.deepEqual([...orders].sort(), ["abc", "acb", "bac", "bca", "cab", "cba"]);
  });

  it("passes on this, results and errors, also outside run and in nested calls", () =>
    check(
      schedulers,
      async (s) => {
        const inner = s.wrap((n) => n + 1);
        const owner = {
          base: 5,
          get: s.wrap(function () {
            return inner(this.base);
          }),
        };
        assert.equal(await owner.get(), 6);
        await assert.rejects(s.run(s.wrap(JSON.parse)("{")), SyntaxError);
      },
      FEW,
    ));

  it("stops a background loop that outlives the work", () =>
    check(
      schedulers,
      async (s) => {
        const poll = s.wrap(() => true);
        void (async () => {
          while (await poll());
        })();
        await s.run(poll());
      },
      { minSuccessful: 1 },
    ));

  it("refuses what it cannot schedule", async () => {
    await assert.rejects(
      check(schedulers, async (s) => s.wrap(Promise.resolve())),
      /^UsageError: wrap\(\) needs a function/,
    );
    await assert.rejects(
      check(schedulers, async (s) => s.run([])),
      /^UsageError: run\(\) needs a promise/,
    );
  });
});
