import assert from "node:assert/strict";
import { describe, it } from "specular";
import { currentTest } from "../model/context.ts";
import { runTree, TEST_FILE } from "./test-support.ts";

const place = { file: TEST_FILE, suite: "S", scopes: [] };
const testOf = (attempt, retries = 0) => ({
  kind: "test",
  place,
  name: "t",
  run: (run) => run.case({ retries }, () => attempt(run)),
});

describe("The running case", () => {
  it("cleans up after each attempt, latest first, also for a hook inside it", async () => {
    const log = [];
    const cases = new Set();
    const note = (name) => () => {
      cases.add(currentTest().runningCase);
      currentTest().runningCase.onEnd(() => log.push(name));
    };
    const attempt = async (run) => {
      await run.hook(place, "set-up", () => run.call("set-up", note("set-up")));
      await run.call("test", note("test"));
      log.push("ran");
      return [new Error("failed")];
    };
    await runTree([testOf(attempt, 1)]);
    assert.deepEqual(log, ["ran", "test", "set-up", "ran", "test", "set-up"]);
    assert.equal(cases.size, 2);
  });

  it("fails when a clean-up throws, and is gone afterwards", async () => {
    let context = currentTest();
    const body = () => {
      context = currentTest();
      context.runningCase.onEnd(() => assert.fail("could not close"));
      assert.equal(context.hasReturned, false);
    };
    const { results } = await runTree([testOf((run) => run.call("test", body))]);
    assert.match(results[0].failures[0].message, /could not close/);
    assert.deepEqual([context.runningCase, context.hasReturned], [undefined, true]);
  });
});
