// Test files for Vitest. In Vitest 4.1 a test fails if its title has "wrong", is skipped if it has "skipped", and else passes.
const IMPORTS =
  `import { afterAll, afterEach, aroundAll, aroundEach, assert, beforeAll, beforeEach, chai, describe, expect,
  expectTypeOf, inject, it, onTestFailed, onTestFinished, test, vi } from "vitest";
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`.replaceAll("\n", "");

const withImports = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, /\.test\.ts$/.test(name) ? IMPORTS + text : text]),
  );

const LIFECYCLE = {
  "hooks.test.ts": `
    const log = [];
    const logged = (word) => () => void log.push(word);
    describe("order", () => {
      beforeAll(() => { log.push("all"); return logged("all's clean-up"); });
      afterAll(logged("after all"));
      beforeEach(() => { log.push("before"); return logged("clean-up"); });
      afterEach(logged("after 1"));
      afterEach(logged("after 2"));
      describe("inner", () => {
        afterEach(logged("inner after"));
        it("wrong: logs", (context) => {
          onTestFailed(logged("failed"));
          onTestFinished(logged("finished 1"));
          context.onTestFinished(logged("finished 2"));
          throw new Error("on purpose");
        });
      });
    });
    it("ran in order", () => expect(log.splice(0)).toEqual([
      "all", "before", "inner after", "after 2", "after 1", "clean-up", "finished 2", "finished 1", "failed", "after all", "all's clean-up",
    ]));
    describe("a failing beforeEach", () => {
      beforeEach(() => { throw new Error("no database"); });
      afterEach(({ task }) => void log.push(task.result.state));
      it("wrong: does not start", logged("started"));
    });
    describe("a failing afterEach", () => {
      afterEach(logged("never"));
      afterEach(() => { throw new Error("cannot close"); });
      it("wrong: passes by itself", () => {});
    });
    it("stopped at each failing hook", () => expect(log).toEqual(["fail"]));
    const bodies = [];
    describe("late", async () => { await sleep(1); bodies.push(later); it("is declared after an await", () => {}); });
    const later = "after the file";
    it("ran the body after the file", () => expect(bodies).toEqual([later]));
    it("wrong: declares a test", () => { it("inside", () => {}); });
    it("wrong: calls done", (done) => done());
    it("wrong: takes too long", () => sleep(5000), 20);
    describe("limits", { timeout: 20 }, () => { it("wrong: inherits a limit", () => sleep(5000)); });
    describe("signal", () => {
      let signal;
      it("wrong: times out", { timeout: 10 }, (context) => { signal = context.signal; return sleep(5000); });
      it("was aborted", () => expect(signal.aborted).toBe(true));
    });`,
  "modifiers.test.ts": `
    it.each([[1, "a"], [2, "b"]])("row %# has %i and %s", (n, text, ...rest) => expect([typeof n, typeof text, rest]).toEqual(["number", "string", []]));
    it.each([{ user: { name: "Ann" } }])("greets $user.name", ({ user }) => expect(user.name).toBe("Ann"));
    it.each\`a | b\n\${1} | \${2}\`("table $a and $b", ({ a, b }) => expect(a + 1).toBe(b));
    it.for([[1, 2]])("for %j", (row, { task }) => expect([row, task.name]).toEqual([[1, 2], "for 1"]));
    describe.each(["x"])("block %s", (text) => { it("has its row", () => expect(text).toBe("x")); });
    describe.skip("a block", () => { it("is skipped", () => {}); });
    describe.todo("nothing yet");
    it("is skipped without a body");
    it("is skipped by an option", { skip: true }, () => {});
    it("is skipped by itself", ({ skip }) => { skip(false); skip(true, "offline"); });
    let [tries, repeats, flaky] = [0, 0, 0];
    it("wrong: runs out of retries", { retry: 1 }, () => expect(++tries).toBe(3));
    it("repeats", { repeats: 2 }, () => void repeats++);
    it("wrong: fails in one repeat", { repeats: 2 }, () => expect(++flaky).not.toBe(2));
    it("counted them", () => expect([tries, repeats, flaky]).toEqual([2, 3, 3]));
    it.fails("fails softly", () => { expect.soft(1).toBe(2); });
    describe.concurrent("overlap", () => {
      let open;
      const gate = new Promise((resolve) => { open = resolve; });
      it("waits", async ({ expect }) => { expect.assertions(1); await gate; expect(1).toBe(1); });
      it("opens", async ({ expect }) => { expect(1).toBe(1); open(); });
    });`,
  "only.test.ts": `
    it("is skipped outside", () => {});
    describe.only("focus", () => { it("runs", () => {}); it.skip("stays skipped", () => {}); });`,
  "fixtures.test.ts": `
    const log = [];
    const withDb = test.extend({
      url: "memory",
      pool: [async ({}, use) => { log.push("pool"); await use([]); }, { scope: "file" }],
      db: async ({ url, pool }, use) => { log.push("open " + url); await use({ url, pool }); log.push("close"); },
      audit: [async ({}, use) => { log.push("audit"); await use(); }, { auto: true }],
      broken: async ({}, use) => { await use(1); throw new Error("cannot close"); },
      region: ["south", { injected: true }],
    });
    withDb("asks for one", ({ db: { url } }) => expect(url).toBe("memory"));
    withDb("asks for none", () => {});
    describe("overridden", () => {
      withDb.scoped({ url: "disk" });
      withDb.for([1])("with a row", (row, { db, region }) => expect([row, db.url, region]).toEqual([1, "disk", "north"]));
    });
    it("set up only what was asked for", () => expect(log).toEqual(["pool", "open memory", "audit", "close", "audit", "open disk", "audit", "close"]));
    withDb.extend({ url: async ({ url }, use) => use(url + "!") })("builds on its base", ({ url }) => expect(url).toBe("memory!"));
    withDb("wrong: fails in a tear-down", ({ broken }) => {});
    withDb("wrong: does not destructure", (context) => {});`,
};

const ASSERTIONS = {
  "expect.test.ts": `
    it("wrong: goes on after a soft failure", () => { expect.soft(1).toBe(2); expect.soft("a").toBe("b"); });
    it("wrong: counts assertions", () => { expect.assertions(2); expect(1).toBe(1); });
    it("wrong: has no assertion", () => { expect.hasAssertions(); });
    it("wrong: does not await", () => { expect(Promise.resolve(1)).resolves.toBe(2); });
    it("polls", async () => { let n = 0; await expect.poll(() => ++n, { interval: 1 }).toBe(3); });
    it("wrong: polls in vain", () => expect.poll(() => 1, { interval: 1, timeout: 10 }).not.toBe(1));
    it("wrong: does not await a poll", () => { expect.poll(() => 1).toBe(1); });
    it("wrong: differs beside a matcher", () => expect({ id: 1, size: 2 }).toEqual({ id: expect.any(Number), size: 3 }));
    it("catches an exit", () => expect(() => process.exit(3)).toThrow('process.exit unexpectedly called with "3"'));
    it("wrong: is unreachable", () => expect.unreachable());
    it("has chai's words", () => { expect([1]).to.have.lengthOf(1); assert.deepEqual({}, {}); expectTypeOf(1).toEqualTypeOf<number>(); });
    it("sees no keys on a promise", () => expect(Reflect.ownKeys(Promise.resolve())).toEqual([]));
    it("knows the test", () => expect(expect.getState()).toMatchObject({ currentTestName: "knows the test", testPath: import.meta.filename }));
    it("has the matcher of a package", () => expect(4).toBeSquare());
    it("wrong: fails the matcher of a package", () => expect(5).toBeSquare());`,
  ...Object.fromEntries(
    ["a", "b"].map((name) => [
      `leak-${name}.test.ts`,
      `it("starts clean", () => {
        expect(["toBeMine" in chai.Assertion.prototype, vi.isMockFunction(console.info), typeof stubbed]).toEqual([false, false, "undefined"]);
        expect(setTimeout).not.toHaveProperty("clock");
        expect(1).not.toEqual(2);
        expect.extend({ toBeMine: () => ({ pass: true }) });
        expect.addEqualityTesters([() => true]);
        vi.spyOn(console, "info");
        vi.stubGlobal("stubbed", 1).useFakeTimers();
      });`,
    ]),
  ),
  "vi.test.ts": `
    import { total } from "@/total";
    import { rate } from "./src/rate";
    vi.mock("./src/rate");
    afterEach(() => void vi.useRealTimers());
    it("automocks", () => { vi.mocked(rate).mockReturnValue(3); expect(total(2)).toBe(6); });
    it("clears mocks before each test", () => expect(rate).not.toHaveBeenCalled());
    it("mocks later imports", async () => {
      vi.resetModules();
      vi.doMock("./src/rate", () => ({ rate: () => 5 }));
      expect((await import("@/total")).total(2)).toBe(10);
      expect((await vi.importActual("./src/rate")).rate()).toBe(1);
    });
    it("fakes timers", async () => {
      vi.useFakeTimers({ now: 1000 });
      const ring = vi.fn();
      setTimeout(ring, 60_000);
      await vi.advanceTimersByTimeAsync(59_999);
      expect([ring.mock.calls.length, vi.getTimerCount(), Date.now()]).toEqual([0, 1, 60_999]);
      await vi.waitFor(() => expect(ring).toHaveBeenCalled());
    });
    it("leaves the module of timers real", async () => {
      const { default: timers } = await import("node:timers");
      vi.useFakeTimers();
      await new Promise((resolve) => timers.setImmediate(resolve));
    });
    it("stops the date alone", async () => {
      vi.setSystemTime("2020-01-01");
      await sleep(2);
      expect([new Date().toISOString(), vi.isFakeTimers()]).toEqual(["2020-01-01T00:00:00.000Z", false]);
    });
    it("wrong: advances real timers", () => void vi.advanceTimersByTime(1));
    it("waits until", async () => { let n = 0; expect(await vi.waitUntil(async () => ++n > 1 && n, { interval: 1 })).toBe(2); });
    it("wrong: waits in vain", () => vi.waitFor(() => expect(1).toBe(2), 10));
    it("stubs a variable", () => { vi.stubEnv("VITE_SHOP", "online"); expect(import.meta.env.VITE_SHOP).toBe("online"); });
    it("has the variables", () => expect(process.env).toMatchObject({ VITE_SHOP: "corner shop", FROM_CONFIG: "test", STARTED: "yes", VITEST: "true", VITEST_POOL_ID: expect.stringMatching(/^\\d+$/) }));
    it("injects", () => expect(inject("since")).toEqual(new Date(0)));`,
  "src/rate.ts": "export const rate = () => 1;",
  "src/total.ts": `import { rate } from "./rate";
    export const total = (n) => n * rate();`,
  "src/in-source.ts": `if (import.meta.vitest) import.meta.vitest.it("runs in its source", () => {});`,
  "snapshots.test.ts": `
    expect.addSnapshotSerializer({ test: (value) => value?.cents, serialize: ({ cents }) => "$" + cents / 100 });
    it("counts inline ones", () => {
      expect({ price: { cents: 250 } }).toMatchInlineSnapshot(\`
        {
          "price": $2.5,
        }
      \`);
      expect({ id: Math.random(), tags: ["a"] }).toMatchSnapshot({ id: expect.any(Number) });
    });
    it("starts again in a repeat", { repeats: 1 }, () => expect(vi.fn()).toMatchSnapshot());
    it("matches a file", () => expect("<p>tea</p>\\n").toMatchFileSnapshot("./page.html"));
    it("matches a rejection", () => expect(Promise.reject(new Error("no"))).rejects.toThrowErrorMatchingInlineSnapshot("[Error: no]"));
    it("wrong: differs from a file", () => expect("<p>tea</p>").toMatchFileSnapshot("./page.html"));
    it("wrong: has other properties", () => expect({ id: 1 }).toMatchSnapshot({ id: expect.any(String) }));
    it("wrong: differs softly", () => { expect.soft(1).toMatchInlineSnapshot("2"); });`,
  "page.html": "<p>tea</p>\n",
  "__snapshots__/snapshots.test.ts.snap": `// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html

exports[\`counts inline ones 2\`] = \`
{
  "id": Any<Number>,
  "tags": [
    "a",
  ],
}
\`;

exports[\`starts again in a repeat 1\`] = \`[MockFunction]\`;
`,
  "dom.test.ts": `
    // @vitest-environment jsdom
    // @vitest-environment-options { "url": "http://localhost/shop" }
    it("has a DOM", () => {
      const heard = vi.fn();
      window.addEventListener("picked", heard, { signal: new AbortController().signal });
      window.dispatchEvent(new Event("picked"));
      expect([heard.mock.calls.length, location.pathname, import.meta.env.SSR]).toEqual([1, "/shop", false]);
      expect(document.createElement("p")).toMatchInlineSnapshot("<p />");
    });`,
  "happy.test.ts": `// @vitest-environment happy-dom
    it("has happy-dom", () => expect(window.happyDOM).toBeDefined());`,
};

const SINCE_4_1 = {
  "collector.test.ts": `
    import { TestRunner } from "vitest";
    const doubled = TestRunner.createTaskCollector(function (name, fn) {
      TestRunner.getCurrentSuite().task(name, { ...this, handler: () => fn(2) });
    });
    doubled("is declared by a package", (n) => expect([n, TestRunner.getCurrentTest().type]).toEqual([2, "test"]));
    doubled.skip("is skipped through a package", () => {});`,
  "around.test.ts": `
    const log = [];
    const built = test.extend("port", ({}, { onCleanup }) => { onCleanup(() => log.push("free")); return 80; });
    describe("wrapped", () => {
      aroundAll(async (run) => { log.push("all in"); await run(); log.push("all out"); });
      aroundEach(async (run) => { log.push("in"); await run(); log.push("out"); });
      beforeEach(() => void log.push("before"));
      built("wrong: fails inside", ({ port }) => expect(port).toBe(0));
    });
    it("was wrapped", () => expect(log).toEqual(["all in", "in", "before", "free", "out", "all out"]));
    describe("idle", () => { aroundEach(() => {}); it("wrong: is never started", () => {}); });
    let tries = 0;
    it("retries by its tag", { tags: ["flaky"] }, () => expect(++tries).toBe(2));`,
};

export const SEMANTICS = withImports({
  "package.json": { type: "module", scripts: { test: "vitest run --testTimeout 30000" } },
  "vite.config.ts": `
    import { resolve } from "node:path";
    import { defineConfig, mergeConfig } from "vitest/config";
    const base = { resolve: { alias: { "@": resolve(__dirname, "src") } }, test: { setupFiles: "square/register" } };
    export default defineConfig(({ mode }) => {
      process.env.FROM_CONFIG = mode;
      return mergeConfig(base, {
        plugins: [{ name: "settings", config: () => ({ test: { clearMocks: true, unstubEnvs: true } }) }],
        test: { globalSetup: "./start.ts", includeSource: ["src/**"], provide: { region: "north" }, tags: [{ name: "flaky", retry: 1 }] },
      });
    });`,
  ".env": "KIND=shop\nVITE_SHOP=any",
  ".env.test": "VITE_SHOP=corner $KIND",
  "start.ts": `import { writeFileSync } from "node:fs";
    export default ({ provide }) => {
      process.env.STARTED = "yes";
      provide("since", new Date(0));
      return () => writeFileSync("stopped.txt", "");
    };`,
  "node_modules/square/package.json": { name: "square", type: "module", exports: { "./register": "./register.js" } },
  "node_modules/square/register.js": `import { expect } from "vitest";
    expect.extend({ toBeSquare: (n) => ({ pass: Math.sqrt(n) % 1 === 0, message: () => n + " is no square" }) });`,
  ...LIFECYCLE,
  ...ASSERTIONS,
  ...SINCE_4_1,
});

/** In Vitest no test here fails, yet each file fails a run on a CI server. */
export const FAILING_FILES = withImports({
  "package.json": { type: "module", devDependencies: { vitest: "4" } },
  "empty.test.ts": "",
  "empty-block.test.ts": `describe("nothing", () => {});`,
  "before-all.test.ts": `beforeAll(() => { throw new Error("no server"); }); it("needs it", () => {});`,
  "body.test.ts": `describe("broken", async () => { await null; throw new Error("in the body"); }); it("is lost", () => {});`,
  "obsolete.test.ts": `it("has no snapshot", () => {});`,
  "__snapshots__/obsolete.test.ts.snap": "// Vitest Snapshot v1\n\nexports[`gone 1`] = `1`;\n",
  "rejection.test.ts": `it("drops a rejection", () => void Promise.reject(new Error("dropped")));`,
  "timer.test.ts": `it("throws in a timer", () => { setTimeout(() => { throw new Error("thrown"); }); return sleep(20); });`,
  "listener.test.ts": `// @vitest-environment jsdom
    it("throws in a listener", () => { document.body.onclick = () => { throw new Error("clicked"); }; document.body.click(); });`,
  "environment.test.ts": `// @vitest-environment moon
    it("is not reached", () => {});`,
});
