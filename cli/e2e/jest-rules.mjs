// A project for Jest 30. Jest fails the tests with "wrong" in their titles, skips those with "skipped", and passes the rest.
export const RULES = {
  "package.json": {
    jest: {
      globals: { __LIMITS__: { most: 3 } },
      setupFiles: ["./tools/early.js"],
      setupFilesAfterEnv: ["<rootDir>/tools/late.js"],
      snapshotSerializers: ["./tools/money.js"],
      moduleNameMapper: { "^@/(.*)$": "<rootDir>/lib/$1" },
      transform: { "\\.js$": "babel-jest", "\\.svg$": "<rootDir>/tools/file.js" },
    },
  },
  "tools/early.js": `module.exports = async () => { globalThis.early = [typeof test, typeof jest.fn]; };`,
  "tools/late.js": `expect.extend({ toBeOdd: (n) => ({ pass: n % 2 === 1, message: () => n + " is even" }) });`,
  "tools/money.js": `module.exports = { test: (value) => value?.cents >= 0, serialize: ({ cents }) => "$" + cents / 100 };`,
  "tools/file.js": `exports.process = (_, file) => ({ code: "module.exports = " + JSON.stringify(require("path").basename(file)) });`,
  "tools/environment.js": `
    const { TestEnvironment } = require("jest-environment-node");
    module.exports = class extends TestEnvironment {
      constructor(config, context) { super(config, context); this.given = context.docblockPragmas.region; }
      async setup() { await super.setup(); this.global.region = this.given; }
    };`,
  "tools/page.js": `
    module.exports = class extends require("jest-environment-jsdom").default {
      constructor(...args) { super(...args); Object.assign(this.global, { Response, Blob }); }
    };`,
  "lib/logo.svg": "<svg/>",
  "lib/rate.js": `exports.rate = () => 10;`,
  "lib/parts/package.json": { name: "named-parts" },
  "lib/parts/index.js": `exports.count = 2;`,

  "hooks.test.js": `
    const steps = [];
    describe("a failing beforeAll", () => {
      beforeAll(() => { throw new Error("no database"); });
      beforeAll(() => { steps.push("second all"); });
      beforeEach(() => { steps.push("each"); });
      afterEach(() => { steps.push("after"); });
      afterAll(() => { steps.push("after all"); });
      test("wrong: first", () => { steps.push("body"); });
      describe("inner", () => { test("wrong: second", () => {}); });
      test.skip("skipped", () => {});
    });
    test("fails its tests, and the other hooks run", () => expect(steps.splice(0)).toEqual(["second all", "after", "after", "after all"]));
    describe("a failing beforeEach", () => {
      beforeEach(() => { throw new Error("no table"); });
      beforeEach(() => { steps.push("second"); });
      afterEach(() => { steps.push("after"); });
      test("wrong: body", () => { steps.push("body"); });
    });
    test("stops the set-up alone", () => expect(steps.splice(0)).toEqual(["after"]));
    describe("a failing afterEach", () => {
      afterEach(() => { throw new Error("still open"); });
      test("wrong: body", () => {});
    });
    describe.skip("a block", () => {
      beforeAll(() => { steps.push("never"); });
      test.only("skipped, and no focus", () => {});
    });
    describe("this", () => {
      beforeEach(function () { this.count = (this.count ?? 0) + 1; return "ignored"; });
      beforeEach(() => { (async () => { for (let i = 0; i < 5; i++) await null; steps.push("settled"); })(); });
      test.each([1, 2])("is new for test %i", () => expect(steps.splice(0)).toEqual(["settled"]));
      test("is shared with hooks", function () { expect(this.count).toBe(1); });
    });`,

  "endings.test.js": `
    const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
    const early = Promise.reject(new Error("awaited later"));
    test("a sync test before it", () => {});
    test("a promise that was rejected at load", () => expect(early).rejects.toThrow("later"));
    test("wrong: returns a value", () => 3);
    test("wrong: done and a promise", async (done) => { done(); });
    test("wrong: done twice", (done) => { done(); done(); });
    test("wrong: done with a string", (done) => { done("closed"); });
    test("done with null", (done) => { done(null); });
    test("wrong: throws from a timer", (done) => { setTimeout(() => { expect(1).toBe(2); done(); }); }, 300);
    test("wrong: leaves a rejection", async () => { Promise.reject(new Error("lost")); await pause(20); });
    test("wrong: throws undefined", () => { throw undefined; });
    test("wrong: nests a test", () => { test("inner", () => {}); });
    test("wrong: nests a hook", () => { afterEach(() => {}); });
    test("wrong: has no assertions", () => { expect.hasAssertions(); });
    test("a generator", function* () { expect(yield Promise.resolve(2)).toBe(2); });
    test("wrong: a generator", function* () { yield Promise.reject(new Error("no")); });
    test("busy past its limit", () => { for (const end = Date.now() + 40; Date.now() < end; ); }, 10);
    test.failing("failing by its limit", () => new Promise(() => {}), 20);
    test.failing.each([1])("wrong: failing row %i", () => {});
    test.each([[1, 2]])("a row with done", (a, b, done) => { setTimeout(done, b); });
    test.each([])("wrong: an empty table", () => {});
    test("promises have no keys", () => expect(Reflect.ownKeys(pause(1)).filter((key) => typeof key === "string")).toEqual([]));`,

  "only.test.js": `
    test("skipped outside", () => {});
    describe.only("focused", () => {
      test("runs", () => {});
      describe("inner", () => { test("runs too", () => {}); test.skip("skipped", () => {}); });
    });
    describe.only("twice", () => { test.only("runs", () => {}); test("skipped sibling", () => {}); });`,

  "retries.test.js": `
    jest.retryTimes(2);
    jest.setTimeout(50);
    let tries = 0;
    test("passes at the third try", () => { expect("same").toMatchSnapshot(); expect(++tries).toBe(3); });
    test("wrong: is too slow", () => new Promise(() => {}));`,
  "__snapshots__/retries.test.js.snap": `// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n\nexports[\`passes at the third try 1\`] = \`"same"\`;\n`,

  "settings.test.js": `/**
     * @jest-environment ./tools/environment.js
     * @region north
     */
    const logo = require("@/logo.svg");
    const { count } = require("named-parts");
    expect.extend({ toBeMine: () => ({ pass: true }) });
    expect.addEqualityTesters([(a, b) => (a === "tea" && b === "chai") || undefined]);
    test("reach the file", () => {
      expect([region, early, __LIMITS__.most++, logo, count, process.env.NODE_ENV]).toEqual(["north", ["undefined", "function"], 3, "logo.svg", 2, "test"]);
      expect(3).toBeOdd();
      expect("tea").toEqual("chai");
      jest.spyOn(require("node:os"), "platform").mockReturnValue("abacus");
      jest.useFakeTimers();
    });`,
  "tidy.test.js": `
    test("has nothing of the file before", () => {
      expect([typeof region, __LIMITS__.most, expect.toBeMine, expect(1).toBeMine, setTimeout.clock]).toEqual(["undefined", 3, undefined, undefined, undefined]);
      expect("tea").not.toEqual("chai");
      expect(require("node:os").platform()).not.toBe("abacus");
    });`,

  "mocks.test.js": `
    afterEach(() => { jest.useRealTimers(); });
    test("isolateModules and doMock", () => {
      jest.isolateModules(() => {
        jest.doMock("@/rate", () => ({ rate: () => 1 }));
        expect(require("./lib/rate").rate()).toBe(1);
      });
      expect([jest.requireActual("@/rate").rate(), jest.createMockFromModule("@/rate").rate()]).toEqual([10, undefined]);
    });
    test("replaceProperty", () => {
      const box = { size: 1 };
      jest.replaceProperty(box, "size", 2);
      jest.restoreAllMocks();
      expect(box.size).toBe(1);
    });
    test("fake timers hold nextTick, and leave Node's own work alone", async () => {
      jest.useFakeTimers({ now: 5 });
      const tick = jest.fn();
      process.nextTick(tick);
      await require("node:timers/promises").setTimeout(2);
      await new Promise((resolve) => require("node:fs").createReadStream(__filename).on("end", resolve).resume());
      expect(tick).not.toHaveBeenCalled();
      jest.runAllTicks();
      setTimeout(tick, 100);
      await jest.advanceTimersToNextTimerAsync();
      expect([tick.mock.calls.length, jest.now(), jest.getTimerCount()]).toEqual([2, 105, 0]);
    });`,

  "snapshots.test.js": `
    const { toMatchInlineSnapshot } = require("jest-snapshot");
    expect.extend({ toMatchTrimmed(text, ...rest) { return toMatchInlineSnapshot.call(this, text.trim(), ...rest); } });
    test("prints", async () => {
      const save = jest.fn(() => 1).mockName("save");
      save("a");
      expect({ id: Math.random(), price: { cents: 250 }, save }).toMatchSnapshot({ id: expect.any(Number) }, "order");
      expect(() => { throw new Error("full", { cause: "disk" }); }).toThrowErrorMatchingSnapshot();
      await expect(Promise.reject(new Error("gone"))).rejects.toThrowErrorMatchingInlineSnapshot(\`"gone"\`);
      expect(" tea ").toMatchTrimmed(\`"tea"\`);
    });
    test("wrong: other properties", () => expect({ id: "7" }).toMatchInlineSnapshot({ id: expect.any(Number) }, \`{}\`));
    test("wrong: a caught mismatch", () => { try { expect(1).toMatchInlineSnapshot(\`2\`); } catch {} });
    test("wrong: does not throw", () => expect(() => {}).toThrowErrorMatchingInlineSnapshot(\`"x"\`));
    test.failing("a known mismatch", () => expect(1).toMatchInlineSnapshot(\`2\`));
    for (const time of [20, 1]) test.concurrent("overlaps " + time, async () => {
      await new Promise((resolve) => setTimeout(resolve, time));
      expect(time).toMatchSnapshot();
    });`,
  "__snapshots__/snapshots.test.js.snap": `// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing

exports[\`overlaps 1 1\`] = \`1\`;

exports[\`overlaps 20 1\`] = \`20\`;

exports[\`prints 1\`] = \`
"full
Cause: disk"
\`;

exports[\`prints: order 1\`] = \`
{
  "id": Any<Number>,
  "price": $2.5,
  "save": [MockFunction save] {
    "calls": [
      [
        "a",
      ],
    ],
    "results": [
      {
        "type": "return",
        "value": 1,
      },
    ],
  },
}
\`;
`,

  "own-page.test.js": `/** @jest-environment ./tools/page.js */
    test("has the globals that its environment passes on", async () => {
      expect([await new Response(new Blob(["tea"])).text(), typeof fetch, document.title]).toEqual(["tea", "undefined", ""]);
    });`,
  "page.test.js": `/**
     * @jest-environment jsdom
     * @jest-environment-options {"url": "https://shop.example/cart"}
     */
    const click = () => {
      const button = document.createElement("button");
      button.addEventListener("click", () => { throw new Error("in a listener"); }, { signal: new AbortController().signal });
      button.click();
    };
    beforeEach(() => { jest.spyOn(console, "error").mockImplementation(() => {}); });
    test("has a window, and not Node's globals", () => {
      expect([location.pathname, window === globalThis, typeof fetch, typeof setImmediate]).toEqual(["/cart", true, "undefined", "undefined"]);
      const timer = setTimeout(() => { throw new Error("not cleared"); });
      clearTimeout(timer);
      expect(typeof timer).toBe("number");
      expect(document.createElement("p")).toMatchInlineSnapshot(\`<p />\`);
    });
    test("wrong: a listener throws", click);
    test("an error that the page handles", () => { window.addEventListener("error", (event) => event.preventDefault()); click(); });`,
};
