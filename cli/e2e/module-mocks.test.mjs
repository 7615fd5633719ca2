import assert from "node:assert/strict";
import { test } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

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
