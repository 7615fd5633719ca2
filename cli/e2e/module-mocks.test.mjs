import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CHECKOUT, onEachRuntime, project, runTests } from "./support.mjs";

const REAL_TEST = `import { assertEquals, test } from "specular";
import { greet } from "./user.ts";
import { hooks } from "./hooks.ts";
hooks.length = 0;
test("is real", () => assertEquals(["posted", ["ran"]], [greet("ann"), hooks]));`;

const OWN = {
  "mailer.ts": 'export const send = (to: string) => "posted";',
  "user.ts": `import { send } from "./mailer.ts";
    export const greet = (to: string) => {
      if (to === "") return "only the mocking file gets here";
      return send(to);
    };`,
  "hooks.ts": `import { beforeEach } from "specular";
    export const hooks: string[] = [];
    beforeEach(() => void hooks.push("ran"));`,
  "database.ts": "export const database = { isOpen: false };",
  "set-up.ts": 'import { database } from "./database.ts"; database.isOpen = true;',
  "a.test.ts": REAL_TEST,
  "b.test.ts": `import { assert, assertEquals, describe, it } from "specular";
    import { mockModule } from "specular/mock";
    import { database } from "./database.ts";
    import { hooks } from "./hooks.ts";
    import { greet } from "./user.ts";
    describe("mocked", () => {
      mockModule("./mailer.ts", () => ({
        send: (to: string) => (assert(to.length < 4), "held"),
      }));
      it("passes", () => assertEquals(["held", ["ran"], true], [greet("ann"), hooks, database.isOpen]));
      it("fails in the factory", () => void [greet(""), greet("long")]);
    });`,
  "c.test.ts": REAL_TEST,
  "d.test.ts": 'import "./helper.ts";',
  "helper.ts": 'import { mockModule } from "specular/mock"; mockModule("./mailer.ts", () => ({}));',
};

onEachRuntime("mockModule", (runtime) => {
  test("holds for its file alone, beside set-up modules, shared hooks, source maps and coverage", async () => {
    const run = await runTests(runtime, project(OWN), ["--workers", "1", "--require", "./set-up.ts", "--coverage"]);
    assert.deepEqual([run.summary.tests.succeeded, run.summary.tests.failed], [3, 2], run.output);
    assert.match(run.output, /4 was not less than 4\s+b\.test\.ts:8:/);
    assert.match(run.find("(load)").failures[0].message, /in the test file itself/);
    assert.match(run.output, /user\.ts +\| +100 \| +100 /);
  });
});

/** Each file checks that it starts clean, and then changes all that it can. `last` is one more change. */
const untidyFile = (last = "") => `import { AsyncLocalStorage } from "node:async_hooks";
import fs from "node:fs";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { next } from "counter";
test("starts clean", async () => {
  fs.appendFileSync("processes.txt", process.pid + " ");
  await sleep(20);
  expect([globalThis.left, globalThis.fired, [].left, fs.left, process.env.LEFT]).toEqual(Array(5).fill(undefined));
  expect([next(), process.listenerCount("left"), JSON.stringify(1), Date.now() > 1]).toEqual([1, 0, "1", true]);
  expect(Object.getOwnPropertySymbols(Promise.resolve())).toEqual([]);
});
test("waits for a promise inside its own callback", async () => {
  const promise = Promise.resolve().then(() => void promise.then(() => {}));
  await promise;
});
test("leaves a mess", async () => {
  ${last};
  setInterval(() => (globalThis.fired = true), 5);
  new AsyncLocalStorage().run(1, () => {});
  Object.defineProperty(globalThis, "left", { value: 1 });
  Array.prototype.left = fs.left = process.env.LEFT = "1";
  process.on("left", () => {});
  JSON.stringify = Date.now = () => 0;
});`;

onEachRuntime("The files of a runner that isolates them", (runtime) => {
  test("share a worker until one leaves what cannot be undone", async () => {
    const folder = project({
      "package.json": { type: "module", devDependencies: { vitest: "4" } },
      "node_modules/counter/package.json": { type: "module", main: "index.js" },
      "node_modules/counter/index.js": "let count = 0; export const next = () => ++count;",
      "a.test.js": untidyFile("(async () => { do await sleep(1); while (globalThis.left); left.toFixed(); })()"),
      "b.test.js": untidyFile("Object.freeze(Math)"),
      "c.test.js": untidyFile('await new Promise((resolve) => net.createServer().listen(0, "127.0.0.1", resolve))'),
      "d.test.js": untidyFile(),
      "vitest.config.js": 'export default { test: { setupFiles: ["./set-up.js"] } };',
      "set-up.js": 'import "./app.js";',
      "app.js": "export const started = true;",
    });
    symlinkSync(join(CHECKOUT, "node_modules/vitest-4"), join(folder, "node_modules/vitest"), "junction");
    const run = await runTests(runtime, folder, ["--workers", "1", "--coverage"]);
    assert.deepEqual([run.status, run.summary.tests.succeeded, run.warnings.length], [0, 12, 1], run.output);
    assert.match(run.output, /failed after its file had ended.*left is not defined/s);
    assert.deepEqual(run.output.match(/[\w-]+\.js(?= +\|)/g), ["app.js"]);
    const processes = readFileSync(join(folder, "processes.txt"), "utf8").trim().split(" ");
    assert.deepEqual(
      processes.map((id) => processes.indexOf(id)),
      [0, 0, 2, 3],
    );
  });
});
