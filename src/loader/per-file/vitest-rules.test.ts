import { deepStrictEqual, rejects } from "node:assert/strict";
import process from "node:process";
import { afterEach, describe, it } from "specular";
import { MockingProject } from "./test-support.ts";

describe("a test file's modules, by Vitest's rules", () => {
  let project: MockingProject;
  const variables = new Set(Object.keys(process.env));
  const open = (files, settings = {}) => {
    project = new MockingProject(
      { rules: "vitest", ...settings },
      { "package.json": '{ "type": "module" }', ...files },
    );
  };
  const sees = async (expected, file = "a.test.ts") => deepStrictEqual(await project.seenBy(file), expected);
  afterEach(() => {
    project.remove();
    for (const name of Object.keys(process.env)) if (!variables.has(name)) delete process.env[name];
  });

  const vi = 'import { vi } from "vitest";';
  const mailer = {
    "mailer.ts": 'export const from = "shop"; export const send = () => "real";',
    "user.ts": 'import { from, send } from "./mailer"; export const greet = () => from + " " + send();',
  };

  it("are new for each file, but a reset keeps the packages", async () => {
    const counter = "let count = 0; export const next = () => ++count;";
    open({
      "counter.ts": counter,
      "node_modules/modern/package.json": '{ "type": "module", "exports": "./main.js" }',
      "node_modules/modern/main.js": `${vi} ${counter} export { vi };`,
      "a.test.ts": `${vi} const next = async () => [(await import("./counter")).next(), (await import("modern")).next()];
        export const seen = [await next(), await next(), (vi.modules.reset(), await next()), (await import("modern")).vi === vi];`,
    });
    const expected = [[1, 1], [2, 2], [1, 3], true];
    await sees(expected);
    await sees(expected);
  });

  it("hoists mocks and hoisted values from anywhere in the file", async () => {
    open({
      ...mailer,
      "a.test.ts": `import { greet } from "./user"
        import os from "node:os"
        ${vi}
        const { word }: { word: string } = await vi.hoisted(async () => ({ word: "held" }))
        function never() {
          if (greet) vi.mock(import("./mailer"), async (original) => ({
            ...(await original()), send: () => word }))
        }
        vi.mock("os", () => ({ default: word }))
        export const seen = [greet(), os, new Error().stack.match(/test.ts:(\\d+)/)[1]] // the end`,
    });
    await sees(["shop held", "held", "10"]);
  });

  it("lets a helper mock what is imported after it, and never compiles the real module", async () => {
    open({
      ...mailer,
      "mailer.ts": "not code at all",
      "helper.ts": `${vi} vi.mock("./mailer", () => ({ from: "a", send: () => "b" })); vi.mock("virtual:x", () => ({ x: 1 }));`,
      "a.test.ts":
        'import "./helper"; import { greet } from "./user"; import { x } from "virtual:x"; export const seen = [greet(), x];',
    });
    await sees(["a b", 1]);
  });

  it("gives the real module to the imports that its own factory leads to, and one mock to all others", async () => {
    open({
      "a.ts": 'import { b } from "./b"; export const a = () => b(); export const name = "real";',
      "b.ts": 'import { name } from "./a"; export const b = () => name;',
      "a.test.ts": `${vi} let made = 0;
        vi.doMock("./a", async () => (made++, { ...(await vi.modules.importActual("./a")), name: "mock" }));
        const [one, two] = await Promise.all([import("./a"), import("./a")]);
        export const seen = [one.name, one.a(), one === two, made];`,
    });
    await sees(["mock", "real", true, 1]);
  });

  it("explains a missing export, a result that is no object, and an import that is read too early", async () => {
    const test = (factory) => `${vi} import { greet } from "./user"; vi.mock("./mailer", ${factory}); greet();`;
    open({
      ...mailer,
      "a.ts": test("() => ({ from: 1 })"),
      "b.ts": test("() => 1"),
      "c.ts": test("() => ({ greet })"),
    });
    await rejects(project.seenBy("a.ts"), /The mock of ".\/mailer" has no export named "send"/);
    await rejects(project.seenBy("b.ts"), /must return an object/);
    await rejects(project.seenBy("c.ts"), /"greet" from ".\/user" was read too early/);
  });

  it("takes __mocks__ only when asked, and leaves the imports of packages alone", async () => {
    const imports = 'import { greet } from "./user"; import pad from "pad"; import outer from "outer";';
    open({
      ...mailer,
      "__mocks__/pad.ts": 'export default "manual";',
      "node_modules/pad/index.js": 'module.exports = "real";',
      "node_modules/outer/index.js": 'module.exports = require("pad");',
      "a.test.ts": `${vi} ${imports} vi.mock("./mailer"); vi.mock("pad"); export const seen = [greet(), pad, outer];`,
      "b.test.ts": `${imports} export const seen = [greet(), pad, outer];`,
    });
    await sees(["shop auto", "manual", "real"]);
    await sees(["shop real", "real", "real"], "b.test.ts");
  });

  it("mocks the imports of an inlined package, and keeps the project's extensions from the others", async () => {
    const passesOn = 'export { default } from "pad";';
    open(
      {
        "node_modules/pad/index.js": 'module.exports = require("./text");',
        "node_modules/pad/text.js": 'module.exports = "real";',
        "node_modules/pad/text.mjs": "",
        "node_modules/inlined/index.mjs": passesOn,
        "node_modules/external/index.mjs": passesOn,
        "a.test.ts": `${vi} import inlined from "inlined"; import external from "external";
          vi.mock("pad", () => ({ default: "mock" })); export const seen = [inlined, external];`,
      },
      { inlined: ["/node_modules/inlined"], extensions: [".mjs", ".js"] },
    );
    await sees(["mock", "real"]);
  });

  it("lets a test redefine an export, and has what Vite puts in scope", async () => {
    open({
      ...mailer,
      "node_modules/built/index.js": 'exports.__esModule = true; exports.default = "inner";',
      "a.test.ts": `import * as mailer from "./mailer"; import { greet, absent } from "./user"; import built from "built";
        Object.defineProperty(mailer, "send", { value: () => "spy" });
        export const seen = [greet(), absent, built, typeof __dirname, require("built").default];`,
    });
    await sees(["shop spy", undefined, "inner", "string", "inner"]);
  });

  it("lists exports as they are written, and takes the names of CommonJS as they were when imported", async () => {
    open({
      "order.ts": "export const z = 1; export default 2; export { z as m }; export type T = 1; export function a() {}",
      "node_modules/old/index.js": "exports.n = 1;",
      "a.test.ts": `import * as order from "./order"; import old, { n } from "old"; old.n = 2;
        export const seen = [Object.keys(order), old.n, n];`,
    });
    await sees([["z", "default", "m", "a"], 2, 1]);
  });

  it("reads an export as undefined until it is set, in a cycle", async () => {
    open({
      "a.ts": 'import { early } from "./b"; export const late = 1; export function hoisted() {} export { early };',
      "b.ts": 'import { hoisted, late } from "./a"; export const early = [typeof hoisted, late];',
      "a.test.ts": 'export { early as seen } from "./a";',
    });
    await sees(["function", undefined]);
  });

  it("imports the files that a pattern matches", async () => {
    open(
      {
        "pages/a.ts": "export const n = 1;",
        "pages/b.ts": "export const n = 2;",
        "pages/deep/c.ts": "export const n = 3;",
        "a.test.ts": `const later = import.meta.glob<number>(["./pages/**/*.ts", "!**/b.ts"], { import: "n" });
          export const seen = [Object.keys(later), await later["./pages/deep/c.ts"](),
            import.meta.glob("@/*.ts", { eager: true })["/pages/b.ts"].n,
            import.meta.glob("./a.*", { eager: true, query: "?raw", import: "default", base: "/pages" })];`,
      },
      { aliases: [{ source: "^@(?=/|$)", targets: ["<root>/pages"] }] },
    );
    await sees([["./pages/a.ts", "./pages/deep/c.ts"], 3, 2, { "./a.ts": "export const n = 1;" }]);
  });

  it("has constants, variables, aliases and assets", async () => {
    open(
      {
        "src/a.css": "a {}",
        "src/a.module.css": ".big {}",
        "src/logo.png": "",
        "src/terms.txt": "No refunds",
        "a.test.ts": `import css from "@/a.css?inline"; import styles from "@/a.module.css"; import logo from "/src/logo.png";
          import terms from "@/terms.txt?raw"; import url from "./src/terms.txt?url";
          const { env } = import.meta; env.DEV = false; process.env.VITE_SHOP = "corner";
          export const seen = [css, styles.big, logo, terms, url, __BUILD__.id, env.MODE, env.DEV, env.VITE_SHOP, env.PORT];
          delete globalThis.__BUILD__;`,
      },
      {
        aliases: [{ source: "^@(?=/|$)", targets: ["<root>/src"] }],
        define: { "__BUILD__.id": '"x1"', "import.meta.env.PORT": "80" },
        classNames: "non-scoped",
      },
    );
    await sees(["", "big", "/src/logo.png", "No refunds", "/src/terms.txt", "x1", "test", false, "corner", "80"]);
  });
});
