import assert from "node:assert/strict";
import { describe, it } from "specular";
import { engineWritingTo, latch, TEST_FILE } from "./test-support.ts";

const place = { file: TEST_FILE, suite: "S", scopes: [] };
const turn = () => new Promise((resolve) => setImmediate(resolve));

/** Runs `work`, and returns its records as text, with names in place of ids. */
async function journalOf(work) {
  const names = new Map();
  const lines = [];
  const engine = engineWritingTo(([type, ...rest]) => {
    if (type === "open") {
      const [{ id, parent, name }] = rest;
      names.set(id, name);
      lines.push(`open ${name} in ${names.get(parent) ?? "file"}`);
    } else if (type === "call") {
      const [id, activity, label, , overlaps] = rest;
      names.set(id, label);
      lines.push(`call ${label} of ${names.get(activity)}${overlaps ? ", overlapping" : ""}`);
    } else if (!["place", "branch", "running"].includes(type))
      lines.push(`${type} ${names.get(rest[0])}${rest[1]?.failures ? " as failed" : ""}`);
  });
  const runCase = (name, step) =>
    engine.concurrently(engine.reserveBranch(), async () => {
      const activity = engine.open({ kind: "case", place, name });
      engine.close(activity, await engine.attempt(activity, step));
    });
  await work(engine, runCase);
  return lines;
}

describe("The engine", () => {
  it("writes no record for the end of a call that runs alone", async () => {
    const lines = await journalOf((engine, runCase) =>
      runCase("a", async () => [...(await engine.call("hook", () => {})), ...(await engine.call("body", turn))]),
    );
    assert.deepEqual(lines, ["open a in file", "call hook of a", "call body of a", "close a"]);
  });

  it("keeps overlapping activities and their calls apart", async () => {
    const [first, second] = [latch(), latch()];
    const lines = await journalOf((engine, runCase) =>
      runCase("outer", async () => {
        await engine.call("set-up", () => {});
        const a = runCase("a", async () => {
          await engine.call("first", () => first.opened);
          return engine.call("third", () => {});
        });
        const b = runCase("b", () => engine.call("second", () => second.opened));
        first.open();
        await a;
        second.open();
        await b;
        return [];
      }),
    );
    assert.deepEqual(lines.slice(2), [
      "open a in outer",
      "call first of a",
      "open b in outer",
      "call second of b, overlapping",
      "returned first",
      "call third of a, overlapping",
      "returned third",
      "close a",
      "close b",
      "close outer",
    ]);
  });

  it("gives a wrapped step to its wrapper's activity, whoever's callback starts it", async () => {
    const asked = latch();
    let step: () => unknown;
    const lines = await journalOf((engine, runCase) =>
      runCase("outer", async () => {
        let queue: Promise<unknown>;
        await engine.call("set-up", () => {
          queue = asked.opened.then(() => step());
        });
        const rule = (inner) => {
          step = inner;
          asked.open();
          return queue;
        };
        await runCase("a", () => engine.wrap("rule", rule, () => engine.call("body", () => {})));
        return [];
      }),
    );
    assert.deepEqual(lines.slice(2, -2), ["open a in outer", "call rule of a", "call body of a", "call rule of a"]);
  });

  it("gives an error that reached no caller to the case that started the work, not to the newest", async () => {
    const lines = await journalOf((engine, runCase) => {
      const failLater = () => turn().then(() => void engine.reportError(new Error("late")));
      return Promise.all([
        runCase("a", () => engine.call("first", failLater)),
        runCase("b", () => engine.call("second", () => turn().then(turn).then(turn))),
      ]);
    });
    assert.deepEqual(
      lines.filter((line) => line.startsWith("close")),
      ["close a as failed", "close b"],
    );
  });
});
