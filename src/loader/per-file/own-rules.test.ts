import { deepStrictEqual, rejects } from "node:assert/strict";
import { afterEach, describe, it } from "specular";
import { MockingProject } from "./test-support.ts";

const BUILDS = {
  "ES modules": { "package.json": '{ "type": "module" }' },
  CommonJS: { "package.json": "{}", "tsconfig.json": '{ "compilerOptions": { "module": "commonjs" } }' },
};

for (const [name, build] of Object.entries(BUILDS)) {
  describe(`mockModule among ${name}`, () => {
    let project: MockingProject;
    const open = (files) => {
      project = new MockingProject(undefined, {
        ...build,
        "mailer.ts": 'export const send = () => "real"; export default "shop";',
        "counter.ts": "let count = 0; export const next = () => ++count;",
        "user.ts": 'import { send } from "./mailer.ts"; export const greet = () => send();',
        "lazy.ts": 'export const later = async () => (await import("./user.ts")).greet();',
        ...files,
      });
    };
    const sees = async (expected, file) => deepStrictEqual(await project.seenBy(file), expected);
    afterEach(() => project.remove());

    const mocking = 'import { helper, mockModule } from "specular/mock";';
    const uses = `import { greet } from "./user.ts"; import { later } from "./lazy.ts"; import { next } from "./counter.ts";
      export const seen = async () => [greet(), await later(), next()];`;

    it("reaches importers that have been loaded, ends with its file, and shares the other modules that it must", async () => {
      open({
        "a.ts": uses,
        "b.ts": `${uses} ${mocking} class Suite { never = () => mockModule("./mailer.ts", () => ({ send: helper })); }`,
        "c.ts": uses,
      });
      await sees(["real", "real", 1], "a.ts");
      await sees(["helper", "helper", 2], "b.ts");
      await sees(["real", "real", 3], "c.ts");
    });

    it("leaves no mock in a module that its importers write to", async () => {
      const test =
        'import "./plugin.ts"; import { all } from "./registry.ts"; export const seen = all.map((each) => each());';
      open({
        "registry.ts": "export const all = [];",
        "plugin.ts": 'import { send } from "./mailer.ts"; import { all } from "./registry.ts"; all.push(send);',
        "a.ts": test,
        "b.ts": `${test} ${mocking} mockModule("./mailer.ts", () => ({ send: helper }));`,
        "c.ts": test,
      });
      await sees(["real"], "a.ts");
      await sees(["helper"], "b.ts");
      await sees(["real"], "c.ts");
    });

    it("keeps real exports, and mocks built-ins and packages", async () => {
      open({
        "node_modules/pad/index.js": "throw new Error('real');",
        "old.cjs": 'module.exports = require("pad");',
        "a.ts": `import from, { send } from "./mailer.ts"; import os from "node:os"; import old from "./old.cjs"; import * as m from "specular/mock";
          m.mockModule(import("./mailer.ts"), async (original) => ({ ...(await original()), send: 1 }));
          m.mockModule("os", () => ({ EOL: 2 })); m.mockModule("pad", () => () => 3);
          export const seen = [from, send, os.EOL, old()];`,
      });
      await sees(["shop", 1, 2, 3], "a.ts");
    });

    it("says when a factory reads a variable or an import too early", async () => {
      const test = (declaration) =>
        `${uses} ${mocking} ${declaration}; mockModule("./mailer.ts", () => ({ send: word }));`;
      open({
        "a.ts": test('const word = () => ""'),
        "b.ts": test('import { next as word } from "./counter.ts"'),
        "c.ts": `${mocking} function f(word) { mockModule("./mailer.ts", () => ({ send: word })); }`,
        "d.ts": test('var word = () => ""'),
        "e.ts": test('export const word = () => ""'),
      });
      for (const file of ["a.ts", "b.ts", "c.ts", "d.ts", "e.ts"])
        await rejects(project.seenBy(file), /too early/, file);
    });

    it("needs no space between it and its neighbours", async () => {
      open({
        "a.ts": [
          mocking,
          'import { greet } from "./user.ts";mockModule("os",()=>({}));export var early=1;mockModule("fs",()=>({}));',
          'mockModule("net",()=>({early}));function f(){mockModule("vm",()=>({}));mockModule("v8",()=>({}))}',
          'export const seen=greet();early&&mockModule("./mailer.ts",()=>({send:helper}))',
        ].join(""),
      });
      await sees("helper", "a.ts");
    });

    it("comes before the calls of require in a script", async () => {
      open({
        "a.cjs": `const { greet } = require("./user.ts"); const { helper, mockModule } = require("specular/mock");
          exports.seen = greet(); mockModule("./mailer.ts", () => ({ send: helper }));`,
      });
      await sees("helper", "a.cjs");
    });

    it("refuses a module that does not exist", async () => {
      open({ "a.ts": `${mocking} mockModule("./mailr.ts", () => ({}));` });
      await rejects(project.seenBy("a.ts"), /Cannot find module ".\/mailr.ts". Did you mean ".\/mailer.ts"/);
    });
  });
}
