import assert from "node:assert/strict";
import { assume, be, describe, it, pending, TestCanceledError, TestPendingError, withClue } from "specular";
import { TestFailedError } from "../../model/errors.ts";
import { sleep } from "../../platform/clock.ts";
import { check, forAll, ints, intsBetween, lists, posInts, strings, whenever } from "../mod.ts";
import { assertMisuse, eventualFailureOf, failureOf } from "../test-support.ts";

function valuesSeen(options) {
  const seen = [];
  assert.equal(
    check(ints, (n) => seen.push(n), options),
    undefined,
  );
  return seen;
}

describe("A check", () => {
  it("runs minSuccessful cases, which sample() shows", () => {
    assert.equal(valuesSeen().length, 100);
    assert.deepEqual(valuesSeen({ minSuccessful: 500, seed: 9 }), ints.sample(500, 9));
  });

  it("gets other values than the check before it", () => {
    assert.notDeepEqual(valuesSeen(), valuesSeen());
  });

  it("reports both sets of arguments, the cause with its line, and the seed", () => {
    const cause = new RangeError("too long");
    const error = failureOf(() =>
      forAll(ints, strings, (n, text) => assert.ifError(n < 5 || text === "" ? null : cause), { seed: 7n }),
    );
    assert.ok(error instanceof TestFailedError);
    assert.deepEqual(
      [error.name, error.args, error.seed, error.cause.actual],
      ["PropertyCheckFailedError", [5, "a"], 7n, cause],
    );
    const lines = error.message.split("\n");
    assert.match(lines[0], /^Property falsified after \d+ successful evaluations, by:$/);
    assert.deepEqual(lines.slice(1, 3), ["  n = 5", '  text = "a"']);
    assert.match(lines[3], /^Shrunk in \d+ steps from:$/);
    assert.equal(lines[4], `  n = ${error.originalArgs[0]}`);
    assert.match(lines[6], /^AssertionError at checks\.test\.ts:\d+: .*too long$/);
    assert.equal(lines[7], "To replay it, pass the option { seed: 7n }.");
  });

  it("replays from the seed of its failure", () => {
    const run = (seed) => failureOf(() => check(lists(ints), (xs) => xs.length < 30, { seed }));
    const first = run(undefined);
    assert.deepEqual(run(first.seed).originalArgs, first.originalArgs);
    assert.ok(!("cause" in first));
  });

  it("fails on anything thrown", () => {
    const error = failureOf(() =>
      check(ints, () => {
        throw undefined;
      }),
    );
    assert.match(error.message, /The property threw undefined/);
  });

  it("names the seed when a generator throws", () => {
    const error = failureOf(() =>
      check(
        ints.map((n) => Array(n)),
        () => true,
        { seed: 3 },
      ),
    );
    assert.ok(error.cause instanceof RangeError);
    assert.match(error.message, /^A generator threw after 2 successful evaluations.*seed: 3/s);
  });

  it("lets cancellation and pending through, but not over a failure", () => {
    assert.throws(() => check(ints, (n) => assume(n >= 0)), TestCanceledError);
    assert.throws(() => check(ints, () => pending()), TestPendingError);
    const property = (n) => (n > 1 && n < 50 ? assume(false) : n < 50);
    assert.deepEqual(failureOf(() => check(ints, property)).args, [50]);
  });

  it("does not shrink with maxShrinkTime 0", () => {
    assert.deepEqual(failureOf(() => check(ints, (n) => n < 5, { maxShrinkTime: 0 })).args, [2 ** 31 - 1]);
  });

  it("refuses what would check nothing", () => {
    assertMisuse(() => check(() => true), /one or more generators/);
    assertMisuse(() => check(ints), /then the property/);
    assertMisuse(() => check(lists, () => true), /call it/);
    assertMisuse(() => check(ints, (a, b) => a !== b), /2 parameters, but check\(\) got only 1 generator/);
    assertMisuse(() => check(ints, function* () {}), /generator function/);
    assertMisuse(() => check(ints, () => true, { minSuccessful: 0 }), /minSuccessful must be an integer of at least 1/);
    assertMisuse(() => check(ints, () => true, { minSucessful: 5 }), /Did you mean "minSuccessful"/);
    assertMisuse(() => check(ints, () => true, { maxDiscardedFactor: Infinity }), /finite number/);
    assertMisuse(() => check(ints, () => true, { seed: "1" }), /seed must be/);
    assertMisuse(() => forAll([1, 2], () => true), /import forAll from "specular"/);
  });
});

describe("whenever", () => {
  it("discards cases without counting them, through a clue too", () => {
    let held = 0;
    check(intsBetween(0, 9), (n) => withClue("digit", () => whenever(n % 2 === 0, () => ++held)));
    assert.equal(held, 100);
  });

  it("fails on a block that returns false, even if the result is dropped", async () => {
    assert.deepEqual(failureOf(() => check(ints, (n) => void whenever(n > 3, () => false))).args, [4]);
    const property = async (n) => void (await whenever(n > 3, async () => false));
    assert.deepEqual((await eventualFailureOf(check(ints, property))).args, [4]);
  });

  it("gives up beyond maxDiscardedFactor", () => {
    const error = failureOf(() => check(ints, () => whenever(false), { minSuccessful: 10, maxDiscardedFactor: 0.6 }));
    assert.match(error.message, /^Gave up after 0 successful evaluations, because whenever\(\) discarded 7 cases/);
  });
});

describe("An async check", () => {
  it("shrinks", async () => {
    const error = await eventualFailureOf(check(lists(ints), async (xs) => assert.ok(xs.length < 2)));
    assert.deepEqual(error.args, [[0, 0]]);
  });

  it("waits for a property that is async only at times", async () => {
    assert.deepEqual((await eventualFailureOf(check(ints, (n) => n < 7 || Promise.resolve(false)))).args, [7]);
  });

  it("keeps `workers` evaluations in flight, and leaves none behind", async () => {
    for (const workers of [1, 4]) {
      let [running, most, started] = [0, 0, 0];
      const property = async (n) => {
        started++;
        most = Math.max(most, ++running);
        await sleep(n === 0 ? 5 : 0);
        running--;
        return n > 1;
      };
      await check(intsBetween(2, 9), property, { workers, minSuccessful: 10 });
      assert.deepEqual([most, started], [workers, 10]);
      const error = await eventualFailureOf(check(ints, property, { workers }));
      assert.deepEqual([error.originalArgs, running], [[0], 0]);
    }
  });

  it("reports the best case so far when a smaller one hangs", async () => {
    const property = (n) => (n > 1 && n < 1000 ? new Promise(() => {}) : Promise.resolve(n < 1000));
    const error = await eventualFailureOf(check(posInts, property, { maxShrinkTime: 30 }));
    assert.ok(error.args[0] >= 1000);
    assert.match(error.message, /Shrinking ran out of time/);
  });
});

describe("A check refuses", () => {
  it("a property that returns a matcher instead of applying it", () => {
    assertMisuse(() => check(ints, (n) => be.lessThan(n)), /returned a matcher/);
  });

  it("another library's option, and names ours", () => {
    assertMisuse(() => check(ints, () => true, { maxSize: 3 }), /no option "maxSize"\. Use "sizeRange"/);
  });
});
