import assert from "node:assert/strict";
import { before, it } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

const PRELUDE = `import process from "node:process";
import { afterAll, assertEquals, beforeAll, fail, test } from "specular";
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
const later = (action) => { setTimeout(action); return pause(); };
const boom = (text) => () => { throw new Error(text); };
`;

const FILES = {
  "replaced.test.ts": `
    test("installs", () => {
      for (const event of ["unhandledRejection", "uncaughtException"]) process.removeAllListeners(event).on(event, () => {});
    });
    test("drops a rejection", () => { (async () => fail("hidden rejection"))(); return pause(); });
    test("fails in a timer", () => later(() => fail("hidden exception")));
    test("throws in a timer", () => later(boom("hidden error")));`,
  "removed.test.ts": `
    test("removes", () => void process.removeAllListeners("unhandledRejection"));
    test("rejects afterwards", () => { Promise.reject(new Error("still seen")); return pause(); });`,
  "captured.test.ts": `
    test("captures", () => process.setUncaughtExceptionCaptureCallback(() => {}));
    test("is captured", () => later(() => fail("captured failure")));`,
  "web.test.ts": `
    const prevent = (event) => event.preventDefault();
    test("listens", () => ["error", "unhandledrejection"].forEach((type) => globalThis.addEventListener?.(type, prevent)));
    test("rejects on the web", () => { (async () => fail("web rejection"))(); return pause(); });
    test("throws on the web", () => later(() => fail("web exception")));`,
  "on-purpose.test.ts": `
    test("provokes an error", async () => {
      const saved = process.listeners("uncaughtException");
      const seen = new Promise((resolve) => process.removeAllListeners("uncaughtException").once("uncaughtException", resolve));
      setTimeout(boom("on purpose"));
      assertEquals("on purpose", (await seen).message);
      for (const listener of saved) process.on("uncaughtException", listener);
    });
    test("leaves watchdogs", () => {
      setTimeout(() => process.exit(1), 30).unref();
      setTimeout(() => fail("on purpose"), 60_000).unref();
      process.on("exit", () => process.exit(0));
    });`,
  "exit.test.ts": `
    test("checks at exit", () => void process.on("exit", () => assertEquals("open files", 0, 1)));
    test("checks at exit, async", () => void process.once("exit", async () => fail("async handler")));
    test("throws at exit", () => void process.on("exit", boom("clean-up")));
    test("checks before exit", () => void process.once("beforeExit", () => setTimeout(() => fail("before exit"))));
    test("checks at unload", () => (globalThis.addEventListener ?? process.on.bind(process))(globalThis.Deno ? "unload" : "exit", () => fail("unloaded")));
    test("sets the status", () => { process.exitCode = 3; });`,
  "unref.test.ts": `import { setTimeout as sleep } from "node:timers/promises";
    test("leaves timers", () => {
      setTimeout(() => assertEquals("unflushed", 0, 1), 400).unref();
      sleep(400, 0, { ref: false }).then(() => fail("promised timer"));
      setTimeout(() => assertEquals(0, 1), 60_000).unref();
    });`,
  "shrink.test.ts": `import { check, intsBetween } from "specular/prop";
    let hasFailed = false;
    test("shrinks for ever", { timeout: 500 }, () => check(intsBetween(0, 100_000), (count) => {
      while (hasFailed && count < 500);
      hasFailed ||= count >= 500;
      return count < 500;
    }));`,
};

onEachRuntime("A failure that could get lost", (runtime) => {
  let result;
  const failure = (name) =>
    result
      .find(name)
      .failures.map(({ message }) => message)
      .join("\n");
  const warnings = () => result.warnings.map(({ message, file }) => `${file}: ${message}`).join("\n\n");
  before(async () => {
    const files = Object.entries(FILES).map(([name, source]) => [name, PRELUDE + source]);
    result = await runTests(runtime, project(Object.fromEntries(files)), ["--isolate", "--workers", "2"]);
  });

  it("fails its test, whatever an earlier test did to the process's handlers", () => {
    assert.match(failure("drops a rejection"), /hidden rejection/);
    assert.match(failure("fails in a timer"), /hidden exception/);
    assert.match(failure("rejects afterwards"), /still seen/);
    assert.match(failure("is captured"), /captured failure/);
    assert.match(failure("rejects on the web"), /web rejection/);
    assert.match(failure("throws on the web"), /web exception/);
  });

  it("is a warning if it is no assertion and another test's handler took it", () => {
    assert.match(warnings(), /replaced.test.ts: The handler that "installs" installed took .*\nError: hidden error/);
  });

  it("is nothing if the test provoked it", () => {
    assert.doesNotMatch(warnings(), /on.purpose/);
    const own = result.cases.filter(({ file }) => file === "on-purpose.test.ts");
    assert.deepEqual(
      own.map(({ outcome }) => outcome),
      ["succeeded", "succeeded"],
    );
  });

  it("is seen at the end of the process", () => {
    assert.match(failure("checks at exit (after it ended)"), /open files/);
    assert.match(failure("checks at exit, async (after it ended)"), /async handler/);
    // The runtime does not say who added a listener for "beforeExit", so the last test is blamed.
    assert.match(failure("sets the status (after it ended)"), /before exit/);
    assert.match(failure("checks at unload (after it ended)"), /unloaded/);
    assert.match(warnings(), /An exit handler threw.*\nError: clean-up/);
    assert.match(warnings(), /exit.test.ts: A test set the exit status to 3/);
  });

  it("is seen in an unref'd timer", () => {
    assert.match(warnings(), /unref.test.ts: An unref'd timer failed.*\n.*unflushed/);
    assert.match(warnings(), /promised timer/);
    assert.match(warnings(), /unref.test.ts: The tests ended before an unref'd timer fired/);
  });

  it("keeps the best case of a property that hangs while shrinking", () => {
    assert.match(failure("shrinks for ever"), /timed out.*count = \d{3,}.*seed: \d+/s);
  });
});
