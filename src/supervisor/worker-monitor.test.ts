import assert from "node:assert/strict";
import { describe, it } from "specular";
import { fileGroupOf } from "./file-group.ts";
import { WorkerMonitor } from "./worker-monitor.ts";

/** A monitor whose worker has opened the cases "a" (1) and "b" (2). A worker may run 1000 ms past a time limit. */
function withTwoCases() {
  const lines = [];
  const results = [];
  const silent = { size: 0, readText: () => "" };
  const worker = {
    isKilled: false,
    journal: { readLines: () => (lines.length > 0 ? lines.splice(0) : undefined) },
    stdout: silent,
    stderr: silent,
    send() {},
    kill() {
      this.isKilled = true;
    },
  };
  const listener = { emit: ({ result }) => results.push(result), onRecord() {}, finish() {}, requeue() {} };
  const monitor = new WorkerMonitor(worker, { settings: { root: "/project" } }, listener);
  const write = (...records) => {
    lines.push(...records.map((record) => JSON.stringify(record)));
    monitor.read();
  };
  monitor.assign([fileGroupOf(["/project/s.test.ts"], 0)]);
  write(
    ["begin", 0],
    ["place", 0, { file: "s.test.ts", suite: "S", scopes: [] }],
    ["open", { id: 1, kind: "case", place: 0, name: "a", node: 0 }],
    ["open", { id: 2, kind: "case", place: 0, name: "b", node: 1 }],
  );
  const isKilledAfter = (elapsed) => {
    monitor.tick(elapsed);
    return worker.isKilled;
  };
  const casesAfterExit = () => {
    monitor.onExit("was killed by SIGKILL", false);
    return results.map(({ name, outcome, failures }) => `${name} ${failures[0]?.message.split(".")[0] ?? outcome}`);
  };
  return { write, isKilledAfter, casesAfterExit };
}

const callOfA = (timeout, overlaps) => ["call", 10, 1, "A", timeout, overlaps];
const callOfB = (timeout, overlaps) => ["call", 11, 2, "B", timeout, overlaps];

describe("A worker's monitor", () => {
  it("forgets earlier calls when one starts alone", () => {
    const { write, isKilledAfter } = withTwoCases();
    write(callOfA(100, false), callOfB(0, false));
    assert.equal(isKilledAfter(60_000), false);
  });

  it("kills the worker only once all overlapping calls are overdue, and blames the newest", () => {
    const { write, isKilledAfter, casesAfterExit } = withTwoCases();
    write(callOfB(5000, false), callOfA(100, true));
    assert.deepEqual([isKilledAfter(6000), isKilledAfter(1)], [false, true]);
    assert.deepEqual(casesAfterExit(), ["a A timed out after 100 ms", "b canceled"]);
  });

  it("goes on timing a call after a newer one has returned", () => {
    const { write, isKilledAfter, casesAfterExit } = withTwoCases();
    write(callOfA(100, false));
    assert.equal(isKilledAfter(600), false);
    write(callOfB(5000, true), ["returned", 11]);
    assert.deepEqual([isKilledAfter(500), isKilledAfter(1)], [false, true]);
    assert.deepEqual(casesAfterExit(), ["a A timed out after 100 ms", "b canceled"]);
  });

  it("does not kill the worker for a call that has returned", () => {
    const { write, isKilledAfter } = withTwoCases();
    write(callOfA(100, false), callOfB(0, true), ["returned", 10]);
    assert.equal(isKilledAfter(60_000), false);
  });

  it("does not let a call without a limit hide one that is overdue", () => {
    const { write, isKilledAfter, casesAfterExit } = withTwoCases();
    write(callOfA(100, false), callOfB(0, true));
    assert.equal(isKilledAfter(1101), true);
    assert.deepEqual(casesAfterExit(), ["a A timed out after 100 ms", "b canceled"]);
  });

  it("restarts the clock of a call that is written again", () => {
    const { write, isKilledAfter } = withTwoCases();
    write(callOfA(5000, false), callOfB(0, true));
    assert.equal(isKilledAfter(900), false);
    write(callOfA(100, true));
    assert.deepEqual([isKilledAfter(1100), isKilledAfter(1)], [false, true]);
  });

  it("blames a crash on the call that started last", () => {
    const { write, casesAfterExit } = withTwoCases();
    write(callOfB(100, false), callOfA(100, true));
    assert.deepEqual(casesAfterExit(), ["a A did not finish: the worker process was killed by SIGKILL", "b canceled"]);
  });
});
