import { rejects, strictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { assertEquals, cancel, eventually } from "./mod.ts";

describe("eventually", () => {
  it("tries again after an error or false, and gives the result", async () => {
    const attempts = [() => assertEquals(1, 2), () => Promise.reject(new TypeError()), () => false, () => "done"];
    strictEqual(await eventually(() => attempts.shift()(), { interval: 0, timeout: 9000 }), "done");
  });

  it("gives up with the last failure", async () => {
    const message =
      /^The code passed to eventually never returned normally\. Attempted \d+ times? over \d+ milliseconds\. Last failure message: 2 did not equal 1\.$/;
    await rejects(
      eventually(() => assertEquals(1, 2), { timeout: 20, interval: 60_000 }),
      { message, actual: 2 },
    );
  });

  it("gives up on an attempt that never ends", async () => {
    await rejects(
      eventually(() => new Promise(() => {}), { timeout: 5 }),
      /Attempted 1 time .* The attempt was still running\./,
    );
  });

  it("does not try again after a cancellation", async () => {
    await rejects(
      eventually(() => cancel(), { timeout: 60_000 }),
      { name: "TestCanceledError" },
    );
  });

  it("waits on the real clock", async () => {
    const real = globalThis.setTimeout;
    globalThis.setTimeout = () => 0;
    try {
      let attempts = 0;
      await eventually(() => ++attempts === 2, { timeout: 9000 });
    } finally {
      globalThis.setTimeout = real;
    }
  });

  it("rejects bad options", () => {
    for (const options of [500, null, { timeout: -1 }, { interval: "1" }, { timeOut: 1 }])
      throws(() => eventually(() => true, options), { name: "UsageError" });
  });
});
