import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../../platform/test-support.ts";
import { invocationsIn } from "../invocations.ts";
import { readCommand } from "./command.ts";
import { standInFor } from "./stand-ins.ts";

const TESTS = ["a.test.ts", "dist/b.spec.js", "e2e/c.test.tsx", "packages/x/d.test.ts", "packages/y/e.test.ts"];

/** `configs` holds what each configuration file exports by default. */
const read = (configs, { test = "vitest", version = "4.1.0", files = {} } = {}) =>
  withFiles(
    {
      ...Object.fromEntries([...TESTS, ...Object.keys(configs)].map((name) => [name, ""])),
      "node_modules/vitest/package.json": JSON.stringify({ version }),
      "node_modules/vitest/own.test.js": "",
      ...files,
    },
    async (folder) => {
      const name = (file) => relative(folder, file).replaceAll("\\", "/");
      const [invocation] = invocationsIn(folder, { test }, "vitest").main;
      const { projects } = await readCommand(invocation, async (file) => ({ default: configs[name(file)] }));
      return projects.map((project) => {
        const { settings, warnings } = project.settingsFor([...project.files]);
        const ignored = TESTS.filter((each) => project.ignores(join(folder, each)));
        return {
          ...settings,
          files: settings.files.map(name),
          setupFiles: settings.setupFiles.map(name),
          warnings,
          ignored,
        };
      });
    },
  );

const readOne = async (config, more) => (await read({ "vitest.config.ts": config }, more))[0];
const filesOf = async (test, more) => (await readOne({ test }, more)).files;

describe("Vitest's files", () => {
  it("are found by the defaults of the installed version", async () => {
    assert.deepEqual(await filesOf({}), TESTS);
    assert.deepEqual(await filesOf({}, { version: "3.2.0" }), TESTS.toSpliced(1, 1));
  });

  it("follow include, exclude and dir", async () => {
    assert.deepEqual(await filesOf({ include: ["./packages/*/*.ts", "!**/y/**", "a.test.ts"] }), [TESTS[0], TESTS[3]]);
    assert.deepEqual(await filesOf({ exclude: ["./e2e", "packages/**", "**/*.js"] }), ["a.test.ts"]);
    assert.deepEqual(await filesOf({ dir: "packages" }), TESTS.slice(3));
  });

  it("follow the script's filters and flags", async () => {
    assert.deepEqual(await filesOf({}, { test: "vitest run --coverage PACKAGES --exclude '**/x/**'" }), [TESTS[4]]);
    assert.deepEqual(await read({}, { test: "vitest bench" }), []);
  });

  it("leave out on purpose what a written include does not match", async () => {
    assert.deepEqual((await readOne({ test: { include: ["*.test.ts"] } })).ignored, TESTS.slice(1));
    assert.deepEqual((await readOne({})).ignored, []);
  });
});

describe("Vitest's configuration", () => {
  it("prefers vitest.config to vite.config, and --config to both", async () => {
    const configs = Object.fromEntries(
      ["vite.config.js", "vitest.config.mts", "other.ts"].map((name) => [name, { test: { name } }]),
    );
    assert.equal((await read(configs))[0].name, "vitest.config.mts");
    assert.equal((await read(configs, { test: "vitest -c other.ts" }))[0].name, "other.ts");
  });

  it("gives way to flags", async () => {
    const test = "vitest --test-timeout=9 --sequence.concurrent --globals=false --dom --no-file-parallelism -t cart";
    const { config, globals, environment, isSerial, namePattern } = await readOne(
      { test: { testTimeout: 1, globals: true } },
      { test },
    );
    assert.deepEqual(
      [config.testTimeout, config.sequence.concurrent, globals, environment, isSerial, namePattern.source],
      [9, true, false, "happy-dom", true, "cart"],
    );
  });

  it("takes variables from the files of its mode", async () => {
    const files = {
      ".env": `HOST=db\nVITE_URL=\${HOST}:\${PORT_OF_DB:-1}\nVITE_A=1\nVITE_B=1`,
      ".env.ci": "VITE_A=2",
      ".env.test": "VITE_A=3",
    };
    const config = async ({ mode }) => ({ base: "/shop", test: { env: { SEEN: mode } } });
    const { env } = await readOne(config, { test: "VITE_B=4 vitest --mode ci", files });
    assert.deepEqual(
      [env.VITE_URL, env.VITE_A, env.VITE_B, env.HOST, env.SEEN, env.BASE_URL],
      ["db:1", "2", "4", undefined, "ci", "/shop/"],
    );
  });

  it("puts test.alias before resolve.alias, and matches whole names", async () => {
    const { compiler } = await readOne({
      resolve: { alias: { "@/": "/src/" } },
      test: { alias: [{ find: /^x(.*)/, replacement: "y$1" }] },
    });
    const [first, second] = compiler.modules.aliases;
    assert.deepEqual([first.targets, second.targets], [["y$1"], ["/src"]]);
    assert.deepEqual(
      ["@/a", "@scope/a"].map((name) => new RegExp(second.source).test(name)),
      [true, false],
    );
  });

  it("finds a set-up file without its extension", async () => {
    const { setupFiles } = await readOne(
      { test: { setupFiles: "./tools/start" } },
      { files: { "tools/start.ts": "" } },
    );
    assert.deepEqual(setupFiles, ["tools/start.ts"]);
  });

  it("names what is wrong with it", async () => {
    const refuses = (config, message, more) => assert.rejects(readOne(config, more), { name: "UsageError", message });
    await refuses({ test: { include: [1] } }, /"test.include" in vitest.config.ts must be a string or a list/);
    await refuses({ test: { setupFiles: ["./gone.ts"] } }, /names \.\/gone.ts, which was not found/);
    await refuses({ test: { projects: ["gone"] } }, /project gone does not exist/);
    await refuses(() => assert.fail("no key"), /vitest.config.ts failed: no key/);
    await refuses(undefined, /must export an object by default/);
    await refuses({}, /needs Vitest 1 or later/, { version: "0.34.6" });
  });
});

describe("Vitest's projects", () => {
  const shape = (projects) => projects.map(({ name, files, globals }) => [name, files, globals]);

  it("inherit only with extends", async () => {
    const projects = [{ extends: true, test: { name: "one", include: ["e2e/*"] } }, { test: { include: ["dist/*"] } }];
    assert.deepEqual(
      shape(await read({ "vitest.config.ts": { test: { globals: true, include: ["a.*"], projects } } })),
      [
        ["one", [TESTS[0], TESTS[2]], true],
        ["1", [TESTS[1]], false],
      ],
    );
  });

  it("may be folders, which --project selects by their package's name", async () => {
    const configs = {
      "vitest.config.ts": { test: { projects: ["packages/*"] } },
      "packages/x/vite.config.ts": { test: { globals: true } },
    };
    const files = { "packages/y/package.json": '{ "name": "@shop/y" }' };
    assert.deepEqual(shape(await read(configs, { files })), [
      ["x", [TESTS[3]], true],
      ["@shop/y", [TESTS[4]], false],
    ]);
    assert.deepEqual(shape(await read(configs, { files, test: "vitest --project=!@shop/*" })), [
      ["x", [TESTS[3]], true],
    ]);
  });

  it("come from a workspace file before Vitest 4", async () => {
    const files = { "vitest.workspace.json": '["packages/x"]' };
    assert.deepEqual(shape(await read({}, { files, version: "2.1.0" })), [["x", [TESTS[3]], false]]);
    assert.deepEqual((await read({}, { files }))[0].files, TESTS);
  });
});

describe("Vite's plugins", () => {
  const react = standInFor("@vitejs/plugin-react", "/", 4).default;

  it("may change the configuration", async () => {
    const plugins = [
      false,
      Promise.resolve([{ config: () => ({ define: { A: [1] } }) }]),
      react({ jsxImportSource: "x" }),
    ];
    const { compiler, warnings } = await readOne({ plugins });
    assert.deepEqual(compiler.modules.define, { A: "[1]" });
    assert.deepEqual([compiler.compilerOptions, warnings], [{ jsx: "react-jsx", jsxImportSource: "x" }, []]);
  });

  it("get a warning if they change the code of tests", async () => {
    const plugins = [
      { name: "yaml", load() {} },
      { name: "zip", apply: "build", transform() {} },
      react({ babel: { plugins: ["x"] } }),
    ];
    const { warnings } = await readOne({ plugins, test: { css: true, pool: "threads" } });
    assert.deepEqual(
      warnings.map((text) => /"(.*?)"/.exec(text)[1]),
      ["test.css", "yaml", "vite:react, with Babel or SWC plugins"],
    );
  });
});
