import { deepStrictEqual, rejects } from "node:assert/strict";
import { afterEach, describe, it } from "specular";
import { MockingProject } from "./test-support.ts";

describe("a test file's modules, by Jest's rules", () => {
  let project: MockingProject;
  const open = (files, settings = {}) => {
    project = new MockingProject({ rules: "jest", ...settings }, { "package.json": "{}", ...files });
  };
  const sees = async (expected, file = "a.test.js", options = {}) =>
    deepStrictEqual(await project.seenBy(file, options), expected);
  afterEach(() => project.remove());

  const counter = "let count = 0; exports.next = () => ++count;";
  const mailer = { "mailer.js": 'export const send = () => "real";', "user.js": 'export { send } from "./mailer";' };

  it("are new for each file, with those of packages", async () => {
    const test = 'exports.seen = ["./counter", "./counter", "common", "modern"].map((name) => require(name).next());';
    open({
      "counter.js": counter,
      "node_modules/common/index.js": counter,
      "node_modules/modern/package.json": '{ "type": "module", "exports": "./main.js" }',
      "node_modules/modern/main.js": "let count = 0; export const next = () => ++count;",
      "a.test.js": test,
      "b.test.js": test,
    });
    await sees([1, 2, 1, 1]);
    await sees([1, 2, 1, 1], "b.test.js");
  });

  for (const syntax of ["babel", "tsc"]) {
    it(`are mocked before the imports, as with ${syntax}`, async () => {
      open(
        {
          ...mailer,
          "a.test.ts": `import { send } from "./user"
            import { jest as j } from "@jest/globals"
            const mockWord = "held"
            j.unmock("fs"); j.mock("os", () => ({})).mock("./mailer", () => ({ send: () => mockWord }))
            export const seen = send()`,
          "b.test.ts": 'import { send } from "./user"; export const seen = send();',
        },
        { syntax },
      );
      await sees("held", "a.test.ts");
      await sees("real", "b.test.ts");
    });
  }

  it("hoists within a block, keeps a script strict, and leaves doMock in its place", async () => {
    open({
      ...mailer,
      "a.test.js": `"use strict"
        const os = require("node:os")
        jest.mock("os", () => "no os")
        exports.seen = () => {
          const first = require("./mailer").send
          jest.mock("./mailer", () => ({ send: "mocked" }))
          const path = typeof require("path")
          jest.doMock("path", () => "no path")
          return [os, first, path, require("path"), (function () { return this })()]
        }`,
    });
    await sees(["no os", "mocked", "object", "no path", undefined]);
  });

  it("hoists a factory's constants as Babel does, and explains a variable that is read too early", async () => {
    const test = (name) => `import { send } from "./mailer"; const ${name} = ["held"];
      jest.mock("./mailer", () => ({ send: ${name} })); export const seen = send;`;
    open({ ...mailer, "a.test.js": test("words"), "b.test.js": test("mockWords") });
    await sees(["held"]);
    await rejects(project.seenBy("b.test.js"), /'mockWords' before initialization. The factory .* too early/);
  });

  it("mocks what a package requires, and modules that do not exist only if they are virtual", async () => {
    open({
      "node_modules/outer/index.js": 'module.exports = [require("inner"), require("node:os")];',
      "node_modules/inner/index.js": "throw new Error('real');",
      "a.test.js": `jest.mock("inner", () => 1).mock("os", () => 2).mock("./nothing", () => 3, { virtual: true });
        exports.seen = [...require("outer"), require("./sub/../nothing")];`,
      "b.test.js": 'jest.mock("./nothing", () => 3);',
    });
    await sees([1, 2, 3]);
    await rejects(project.seenBy("b.test.js"), /Cannot find module ".\/nothing"/);
  });

  it("takes __mocks__ beside a module when asked, for a package unasked, and otherwise an automock", async () => {
    open({
      "lib/clock.js": 'exports.now = "real";',
      "lib/__mocks__/clock.js": 'exports.now = "manual " + jest.modules.requireActual("../clock").now;',
      "lib/store.js": "exports.limit = 5; exports.save = () => 1;",
      "node_modules/pad/index.js": 'module.exports = "real";',
      "__mocks__/pad.js": 'module.exports = "manual " + require("pad");',
      "__mocks__/os.js": 'exports.EOL = "manual";',
      "a.test.js": `jest.mock("./lib/clock").mock("./lib/store").mock("node:os"); const { limit, save } = require("./lib/store");
        exports.seen = [require("./lib/clock").now, require("pad"), require("os").EOL, limit, save()];`,
      "b.test.js": `jest.unmock("pad");
        exports.seen = [require("./lib/clock").now, require("pad"), require("os").EOL === "manual", jest.modules.requireMock("./lib/store").save()];`,
      "c.test.js": 'exports.seen = [require("./lib/store").save(), require("path").basename("a/b")];',
    });
    await sees(["manual real", "manual real", "manual", 5, "auto"]);
    await sees(["real", "real", false, "auto"], "b.test.js");
    await sees(["auto", "b"], "c.test.js", { mocksAll: true });
    deepStrictEqual(project.dependenciesOf("a.test.js").includes("lib/__mocks__/clock.js"), true);
  });

  it("calls a factory again for a cycle through the real module", async () => {
    open({
      "a.js": 'exports.name = "real"; exports.b = require("./b");',
      "b.js": 'exports.nameOfA = require("./a").name;',
      "a.test.js": `jest.mock("./a", () => ({ ...jest.modules.requireActual("./a"), name: "mock" }));
        exports.seen = require("./a").b.nameOfA;`,
    });
    await sees("mock");
  });

  it("resets and isolates modules and mocks", async () => {
    open({
      "counter.js": counter,
      "a.test.js": `let made = 0; jest.mock("os", () => ++made);
        const next = () => require("./counter").next(), { modules } = jest;
        exports.seen = async () => [next(), require("os"), modules.isolate(next), await modules.isolate(async () => (await 0, next())),
          next(), require("os"), (modules.reset(), next()), require("os")];`,
    });
    await sees([1, 1, 1, 1, 2, 1, 1, 2]);
  });

  it("runs ES syntax as Babel's CommonJS, with JSX in .js files", async () => {
    open({
      "package.json": '{ "type": "module" }',
      "node_modules/react/jsx-runtime.js": "exports.jsx = (type) => type;",
      "plain.js": "module.exports = <b />;",
      "rates.js":
        "export const rate = () => 1; export const own = () => rate(); export let n = 0; export const add = () => n++;",
      "a.test.js": `const early = plain; import plain from "./plain"; import * as rates from "./rates";
        Object.assign(rates, { rate: () => 2 }); rates.add();
        export const seen = [early, rates.rate(), rates.own(), rates.n, typeof require, typeof __dirname, <i></i>];`,
    });
    await sees(["b", 2, 1, 1, "function", "string", "i"]);
  });

  it("imports a copy of CommonJS exports as a whole, as Babel does", async () => {
    open({
      "old.js": "exports.n = 1;",
      "a.test.js": `import * as old from "./old"; Object.defineProperty(old, "n", { value: 2 });
        export const seen = [old.n, old.default.n];`,
    });
    await sees([2, 1]);
  });

  it("follows the settings for finding modules", async () => {
    open(
      {
        "src/x.js": 'module.exports = "x";',
        "src/y.js": 'module.exports = "y";',
        "src/y.ios.js": 'module.exports = "ios";',
        "logo.svg": "",
        "node_modules/both/package.json": '{ "exports": { "browser": "./b.js", "default": "./n.js" } }',
        "node_modules/both/b.js": 'module.exports = "browser";',
        "node_modules/both/n.js": 'module.exports = "node";',
        "a.test.js": 'exports.seen = ["@/x", "any.css", "y", "./logo.svg", "both"].map(require);',
      },
      {
        aliases: [
          { source: "^@/(.*)$", targets: ["<root>/missing/$1", "<root>/src/$1"] },
          { source: "\\.css$", targets: ["<root>/src/y.js"] },
        ],
        moduleFolders: ["<root>/src"],
        extensions: [".ios.js", ".js"],
        assets: [{ source: "\\.svg$", gives: "name" }],
      },
    );
    await sees(["x", "y", "ios", "logo.svg", "browser"], "a.test.js", { conditions: ["browser"] });
    await sees(["x", "y", "ios", "logo.svg", "node"]);
  });

  it("reads a file again once a test has rewritten it", async () => {
    open({
      "setting.js": "module.exports = 1;",
      "a.test.js": `const before = require("./setting"); jest.modules.reset();
        require("fs").writeFileSync(require.resolve("./setting"), "module.exports = 22;");
        exports.seen = [before, require("./setting")];`,
    });
    await sees([1, 22]);
  });

  it("gives packages the require that they expect", async () => {
    open({
      "counter.js": counter,
      "data.json": '{ "n": 1 }',
      "a.test.js": `const own = require("module").createRequire(__filename);
        let code; try { require("absent"); } catch (error) { code = error.code; }
        const counts = [require("./counter").next(), own("./counter").next()];
        delete require.cache[require.resolve("./counter")];
        exports.seen = [code, ...counts, require("./counter").next(), require("./data").n++, require.main === module && !module.parent];`,
    });
    await sees(["MODULE_NOT_FOUND", 1, 2, 1, 1, true]);
    await sees(["MODULE_NOT_FOUND", 1, 2, 1, 1, true]);
  });
});
