import assert from "node:assert/strict";
import { describe, it } from "specular";
import { currentTest } from "../model/context.ts";
import { forEachRow } from "../model/rows.ts";
import { latch, Overlaps, runTree, TEST_FILE } from "./test-support.ts";

const place = { file: TEST_FILE, suite: "S", scopes: [] };

function test(name, body, more = {}) {
  const run = (run) => run.case({}, () => run.call("The test", body, more.timeout));
  return { kind: "test", place, name, single: true, run, ...more };
}

function withRows(name, rows, concurrent, body, more = {}) {
  const run = (run) =>
    forEachRow(run, { label: "Rows", open: () => rows, concurrent }, (row) =>
      run.case({ suffix: ` ${row}` }, () => run.call("The test", () => body(row))),
    );
  return { kind: "test", place, name, run, ...more };
}

const scope = (children, more = {}) => ({ kind: "scope", place, children, ...more });
const write = (key) => [{ key, mode: "write" }];
const read = (key) => [{ key, mode: "read" }];

async function outcomes(nodes, options?) {
  return (await runTree(nodes, options)).results.map(({ name, outcome }) => `${name} ${outcome}`);
}

/** Runs the nodes that `build` makes from waiting tests, and returns which of them ran at the same time. */
async function wavesOf(build) {
  const overlaps = new Overlaps();
  const waiting = (name, more) => test(name, () => overlaps.wait(name), more);
  const { results } = await runTree(build(waiting, overlaps));
  assert.deepEqual(
    results.flatMap(({ failures }) => failures),
    [],
  );
  return overlaps.waves;
}

describe("Concurrent nodes", () => {
  it("overlap up to the limit of their pool", async () => {
    const concurrent = { limit: 2 };
    assert.deepEqual(await wavesOf((t) => [..."abcde"].map((name) => t(name, { concurrent }))), ["a b", "c d", "e"]);
  });

  it("do not overlap with a sibling that has another pool, or none", async () => {
    const [one, two] = [{ concurrent: { limit: 5 } }, { concurrent: { limit: 5 } }];
    const waves = await wavesOf((t) => [t("a", one), t("b", one), t("c"), t("d", one), t("e", two), t("f", two)]);
    assert.deepEqual(waves, ["a b", "c", "d", "e f"]);
  });

  it("share one limit across scopes and rows, of which neither uses any up", async () => {
    const concurrent = { limit: 3 };
    const waves = await wavesOf((t, overlaps) => [
      scope([scope([t("a", { concurrent })], { concurrent })], { concurrent }),
      withRows("r", [..."bcde"], concurrent, (row) => overlaps.wait(row), { concurrent }),
      t("f", { concurrent }),
    ]);
    assert.deepEqual(waves, ["a b c", "d e f"]);
  });

  it("run one after another when they never wait", async () => {
    const log = [];
    const concurrent = { limit: 5 };
    const around = (name) => async (run, children) => {
      await run.hook(place, "before", () => run.call("hook", () => void log.push(`${name}<`)));
      await children();
      await run.hook(place, "after", () => run.call("hook", () => void log.push(`${name}>`)));
    };
    const suite = (name) =>
      scope([test(name, async () => void log.push(await name))], { concurrent, around: around(name) });
    await runTree([suite("a"), suite("b")]);
    assert.equal(log.join(" "), "a< a a> b< b b>");
  });

  it("are reported in their own order, whichever ends first", async () => {
    const concurrent = { limit: 9 };
    const gates = [latch(), latch(), latch(), latch()];
    const inTurn = (n) => async () => {
      if (n < 3) await gates[n + 1].opened;
      setImmediate(() => setImmediate(gates[n].open));
    };
    const nodes = [
      test("a", inTurn(0), { concurrent }),
      withRows("r", [1, 2], concurrent, (n) => inTurn(n)(), { concurrent }),
      test("z", inTurn(3), { concurrent }),
    ];
    assert.deepEqual(await outcomes(nodes), ["a succeeded", "r 1 succeeded", "r 2 succeeded", "z succeeded"]);
  });

  it("wait for their dependencies, while others go ahead", async () => {
    const concurrent = { limit: 5 };
    const waves = await wavesOf((t) => {
      const first = t("first", { concurrent });
      return [scope([t("second", { dependsOn: [first] })], { concurrent }), first, t("free", { concurrent })];
    });
    assert.deepEqual(waves, ["first free", "second"]);
  });

  it("take turns when their scopes depend on each other", async () => {
    const concurrent = { limit: 5 };
    const waves = await wavesOf((t) => {
      const a = t("a");
      const b = t("b", { dependsOn: [a] });
      const c = t("c", { dependsOn: [b] });
      return [scope([a, c], { concurrent }), scope([b, t("d", { dependsOn: [c] })], { concurrent })];
    });
    assert.deepEqual(waves, ["a", "b", "c", "d"]);
  });

  it("share a resource only while all read it", async () => {
    const concurrent = { limit: 9 };
    const waves = await wavesOf((t) => [
      t("r1", { concurrent, locks: read("x") }),
      t("w1", { concurrent, locks: write("x") }),
      t("r2", { concurrent, locks: read("x") }),
      t("w2", { concurrent, locks: [...read("x"), ...write("x")] }),
      t("y", { concurrent, locks: write("y") }),
    ]);
    assert.deepEqual(waves, ["r1 r2 y", "w1", "w2"]);
  });

  it("hold a lock against the tests of other scopes, even without a pool of their own", async () => {
    const concurrent = { limit: 9 };
    const suite = (...tests) => scope(tests, { concurrent });
    const waves = await wavesOf((t) => [
      suite(t("a", { locks: write("x") })),
      suite(t("b", { locks: write("x") }), t("c")),
    ]);
    assert.deepEqual(waves, ["a", "b", "c"]);
  });

  it("do not deadlock when scopes lock what each other's tests need", async () => {
    const concurrent = { limit: 9 };
    const waves = await wavesOf((t) => [
      scope([t("a", { locks: write("y") })], { concurrent, locks: read("x") }),
      scope([t("b", { locks: write("x") })], { concurrent, locks: read("y") }),
    ]);
    assert.deepEqual(waves, ["a", "b"]);
  });

  it.each([
    [read("x"), ["a b"]],
    [write("x"), ["a", "b"]],
  ])("overlap below a lock only if it is for reading", async (locks, expected) => {
    const concurrent = { limit: 9 };
    assert.deepEqual(
      await wavesOf((t) => [scope([t("a", { concurrent }), t("b", { concurrent })], { locks })]),
      expected,
    );
  });

  it("keep a sequence in order, but let its rows overlap", async () => {
    const inSequence = { concurrent: { limit: 9 }, sequence: {} };
    const waves = await wavesOf((t, overlaps) => [
      withRows("r", [..."ab"], { limit: 2 }, (row) => overlaps.wait(row), inSequence),
      t("c", inSequence),
      t("d", { concurrent: inSequence.concurrent }),
    ]);
    assert.deepEqual(waves, ["a b d", "c"]);
  });

  it("leave an isolated node alone, however deep it is", async () => {
    const concurrent = { limit: 9 };
    const waves = await wavesOf((t) => [
      t("a", { concurrent }),
      scope([scope([t("b", { concurrent }), t("c", { concurrent })], { concurrent, isolated: true })], { concurrent }),
      t("d", { concurrent }),
    ]);
    assert.deepEqual(waves, ["a", "b", "c", "d"]);
  });

  it("start nothing after a failure under --bail, and let those that are running end", async () => {
    const concurrent = { limit: 2 };
    const overlaps = new Overlaps();
    const nodes = [
      test("a", () => overlaps.wait("a"), { concurrent }),
      test("b", () => assert.fail("no"), { concurrent }),
      test("c", () => {}, { concurrent }),
    ];
    assert.deepEqual(await outcomes(nodes, { bail: true }), ["a succeeded", "b failed"]);
  });

  it("give retries, notes and unfinished work to their own row", async () => {
    const overlaps = new Overlaps();
    const tries = { flaky: 0, forgetful: 0, fine: 0 };
    const body = async (row) => {
      await overlaps.wait(row);
      currentTest().note(row);
      if (row === "forgetful") currentTest().failUnlessDone(() => new Error("not awaited"));
      if (++tries[row] === 1 && row === "flaky") throw new Error("once");
    };
    const { results } = await runTree([withRows("r", Object.keys(tries), { limit: 3 }, body)], { retries: 1 });
    assert.deepEqual(
      results.map(({ outcome, notes, retried }) => `${notes} ${outcome} ${retried.length}`),
      ["flaky succeeded 1", "forgetful failed 1", "fine succeeded 0"],
    );
  });

  it("ignore the row that skips itself, and no other", async () => {
    const overlaps = new Overlaps();
    const run = (run) =>
      forEachRow(run, { label: "Rows", open: () => [0, 1], concurrent: { limit: 2 } }, (row) =>
        run.case({ suffix: ` ${row}` }, () =>
          run.call("The test", () => overlaps.wait(row).then(() => row === 0 && run.skip("off"))),
        ),
      );
    assert.deepEqual(await outcomes([{ kind: "test", place, name: "r", run }]), ["r 0 ignored", "r 1 succeeded"]);
  });

  it("run only the rows that a crashed process had not finished", async () => {
    const ran = [];
    const progress = { outcomes: {}, keyed: { 0: { "1.0": "failed" } }, finished: [], broken: [] };
    await runTree([withRows("r", [0, 1, 2], { limit: 3 }, (row) => void ran.push(row))], { progress });
    assert.deepEqual(ran, [0, 2]);
  });

  it("time out alone", async () => {
    const concurrent = { limit: 2 };
    const timedOut = latch();
    const hang = () => new Promise(() => currentTest().signal.addEventListener("abort", timedOut.open));
    const nodes = [test("a", hang, { concurrent, timeout: 5 }), test("b", () => timedOut.opened, { concurrent })];
    assert.deepEqual(await outcomes(nodes), ["a failed", "b succeeded"]);
  });

  it("are not charged for the time that another one blocks the event loop", async () => {
    const concurrent = { limit: 2 };
    const done = latch();
    const block = () => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 350);
      setTimeout(done.open, 2);
    };
    const nodes = [test("a", () => done.opened, { concurrent, timeout: 300 }), test("b", block, { concurrent })];
    assert.deepEqual(await outcomes(nodes), ["a succeeded", "b succeeded"]);
  });
});
