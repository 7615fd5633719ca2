import assert from "node:assert/strict";
import { sep } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../../platform/test-support.ts";
import { invocationsIn } from "../invocations.ts";
import { readCommand } from "./command.ts";
import { likenessOf } from "./likeness.ts";
import { filesUnder, TestSearch } from "./test-search.ts";

const JEST = { "node_modules/expect/package.json": { version: "30.0.0" }, "node_modules/jest-mock/package.json": {} };

const shortened = (text, folder) =>
  text.includes(folder)
    ? text
        .replaceAll(folder + sep, "")
        .replaceAll(folder, ".")
        .replaceAll(sep, "/")
    : text;

/** Reads a project's command. A file that is a function stands for a module whose default export is its result. */
function projectsOf(given, script = "jest") {
  const files = { "package.json": {}, ...JEST, ...given };
  const texts = Object.entries(files).map(([name, each]) => [
    name,
    typeof each === "object" ? JSON.stringify(each) : String(each),
  ]);
  return withFiles(Object.fromEntries(texts), async (folder) => {
    const short = (value) =>
      JSON.parse(JSON.stringify(value, (_, each) => (typeof each === "string" ? shortened(each, folder) : each)));
    const command = await readCommand(invocationsIn(folder, { test: script }, "jest").main[0], {
      configurationFiles: ["jest.config.js", "jest.config.json"],
      importModule: async (file) => ({ default: files[short(file)]() }),
    });
    const read = async (config) => {
      const search = new TestSearch(config, filesUnder);
      const { settings, ...rest } = await command.settingsOf(config, search.localPackages());
      const likeness = likenessOf(settings, search.hasManualMocks());
      return { ...short({ ...settings, ...rest, tests: [...search.find()].sort() }), likeness };
    };
    return Promise.all(command.projects.map(read));
  });
}

const read = async (files, script) => (await projectsOf(files, script))[0];
const configured = (config, more = {}, script = undefined) => read({ "jest.config.json": config, ...more }, script);
const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

describe("Jest's search", () => {
  const FILES = empty(
    "a.test.js test.ts latest.js .hidden/b.spec.tsx src/__tests__/c.js src/__tests__/d.json e2e/e.spec.js",
  );
  const found = async (config, script) => (await configured(config, FILES, script)).tests.join(" ");

  it("has Jest's defaults", async () => {
    assert.equal(await found({}), ".hidden/b.spec.tsx a.test.js e2e/e.spec.js src/__tests__/c.js test.ts");
  });

  it("takes globs, of which the last that matches decides", async () => {
    assert.equal(
      await found({ testMatch: ["**/*.js", "!**/{src,e2e}/**", "<rootDir>/e2e/*"] }),
      "a.test.js e2e/e.spec.js latest.js",
    );
    assert.equal(await found({ rootDir: "src", roots: [".."], testMatch: ["<rootDir>/../e2e/*"] }), "e2e/e.spec.js");
  });

  it("is narrowed by roots, extensions, ignored paths and the words of the script", async () => {
    assert.equal(await found({ roots: ["<rootDir>/src"] }), "src/__tests__/c.js");
    assert.equal(await found({ testRegex: "test\\.", moduleFileExtensions: ["ts"] }), "test.ts");
    assert.equal(await found({ testPathIgnorePatterns: ["<rootDir>/[^s]"] }), "src/__tests__/c.js");
    assert.equal(await found({}, "jest --coverage E2E ./a"), "a.test.js e2e/e.spec.js");
  });
});

describe("Jest's configuration", () => {
  it("puts the flags over the file, and the file over its preset", async () => {
    const preset = {
      testTimeout: 1,
      clearMocks: true,
      setupFiles: ["./a"],
      moduleNameMapper: { x: "1", y: "2" },
      globals: { o: { p: 1 } },
    };
    const config = () => async () => ({
      preset: "base",
      testTimeout: 2,
      setupFiles: ["./b"],
      moduleNameMapper: { y: "<rootDir>/3" },
      globals: { o: { q: 2 } },
    });
    const files = { "jest.config.js": config, "node_modules/base/jest-preset.json": preset, ...empty("a.js b.js") };
    const settings = await read(
      files,
      "TZ=UTC node --expose-gc node_modules/.bin/jest -i --env=jsdom --test-timeout 3 -t adds",
    );
    const { timeout, clearMocks, setupFiles, globals, testEnvironment, isSerial, testNamePattern, env, compiler } =
      settings;
    assert.deepEqual(
      [timeout, clearMocks, setupFiles, globals, testEnvironment, isSerial, testNamePattern, env.TZ],
      [3, true, ["a.js", "b.js"], { o: { p: 1, q: 2 } }, "jsdom", true, "adds", "UTC"],
    );
    assert.deepEqual(compiler.modules.aliases, [
      { source: "y", targets: ["3"] },
      { source: "x", targets: ["1"] },
    ]);
  });

  it("starts an inline project's relative rootDir where Jest starts", async () => {
    const projects = [{ rootDir: ".", displayName: "a" }, { displayName: { name: "b" } }, { displayName: "c" }];
    const found = await projectsOf({ "config/jest.json": { projects } }, "jest -c config/jest.json --ignoreProjects c");
    assert.deepEqual(
      found.map(({ rootDir }) => rootDir),
      [".", "config"],
    );
  });

  it("tells the projects that differ only in their folders", async () => {
    const project = (name, compilerOptions) => ({
      [`${name}/jest.config.json`]: { preset: "ts-jest" },
      [`${name}/tsconfig.json`]: { compilerOptions: { outDir: name, ...compilerOptions } },
    });
    const files = {
      ...project("a"),
      ...project("b"),
      ...project("c", { baseUrl: "." }),
      ...project("d"),
      "d/__mocks__/fs.js": "",
    };
    const [a, ...others] = await projectsOf({ "jest.config.json": { projects: ["a", "b", "c", "d"] }, ...files });
    assert.deepEqual(
      others.map(({ likeness }) => likeness === a.likeness),
      [true, false, false],
    );
  });

  it("knows when ts-jest checks types, and with which file", async () => {
    const files = {
      "base.json": { compilerOptions: { isolatedModules: true } },
      "spec.json": { extends: "./base" },
      "tsconfig.json": {},
    };
    const through = async (config) => {
      const { checksTypes, compiler } = await configured(config, files);
      return [checksTypes, compiler.project, compiler.modules.syntax];
    };
    assert.deepEqual(await through({ preset: "ts-jest" }), [true, "tsconfig.json", "tsc"]);
    assert.deepEqual(await through({ preset: "ts-jest", globals: { "ts-jest": { tsconfig: "spec.json" } } }), [
      false,
      "spec.json",
      "tsc",
    ]);
    assert.deepEqual(await through({ transform: { ts$: ["ts-jest", { diagnostics: false }] } }), [
      false,
      "tsconfig.json",
      "tsc",
    ]);
  });

  it("takes JSX from Babel's configuration, and warns only of plugins that change the code", async () => {
    const babel = (plugins) => () => (api) => ({
      presets: ["@babel/preset-env", ["@babel/preset-react", { runtime: "automatic" }]],
      plugins: api.env("test") ? plugins : [],
    });
    const { compiler, warnings } = await read({ "babel.config.js": babel([]) }, "NODE_ENV=test jest");
    assert.deepEqual([compiler.compilerOptions, warnings], [{ jsx: "react-jsx" }, []]);
    const other = await read({ "babel.config.js": babel(["macros"]) }, "NODE_ENV=test jest");
    assert.match(other.warnings.join(), /^Jest compiles the tests with Babel, .*: macros\. Run/);
  });

  it("has what react-scripts gives Jest", async () => {
    const files = {
      "package.json": { jest: { resetMocks: false } },
      ".env": "A=1\nB=1",
      ".env.test": "B=2",
      ...empty("src/setupTests.ts src/a.test.js b.test.js"),
    };
    const { tests, testEnvironment, resetMocks, setupFilesAfterEnv, env, compiler, warnings } = await read(
      files,
      "react-scripts build && react-scripts test",
    );
    assert.deepEqual(
      [tests, testEnvironment, resetMocks, setupFilesAfterEnv, env.A, env.B, warnings],
      [["src/a.test.js"], "jsdom", false, ["src/setupTests.ts"], "1", "2", []],
    );
    const gives = (file) => compiler.modules.assets.find(({ source }) => new RegExp(source).test(file))?.gives;
    assert.deepEqual(["a.module.css", "a.css", "a.svg", "a.tsx"].map(gives), ["keys", "object", "name", undefined]);
  });

  it("warns of each option that it cannot honour", async () => {
    const config = {
      resolver: "./r.js",
      runner: "eslint",
      testRunner: "jest-circus/runner",
      coverageThreshold: {},
      transform: { vue$: "vue-jest" },
    };
    const { warnings } = await configured(config, {}, "node -r ./early.js node_modules/.bin/jest --coverage");
    assert.deepEqual(
      warnings.map((each) => /"\w+"|--require/.exec(each)[0]),
      ['"transform"', '"runner"', '"resolver"', '"coverageThreshold"', "--require"],
    );
  });

  it("names the option and the file of each mistake", async () => {
    const mistakes = [
      [[], /in \S*jest\.config\.json must be an object/],
      [{ testTimeout: "5s" }, /"testTimeout" in \S*jest\.config\.json must be a number from 0 up, but is "5s"/],
      [{ roots: ["gone"] }, /"roots" .* folders that exist/],
      [{ setupFiles: ["./gone"] }, /"setupFiles" .* "\.\/gone", which is neither a file nor an installed package/],
      [{ preset: "gone" }, /"preset" .* "gone", which was not found/],
      [{ moduleNameMapper: { "(": "a" } }, /"moduleNameMapper" .* Invalid regular expression/],
      [{ testMatch: ["a"], testRegex: "a" }, /"testMatch" .* cannot be used with "testRegex"/],
      [{ projects: ["gone"] }, /configuration \S*gone does not exist/],
      ["{", /Cannot read Jest's configuration\. .*--compat none/],
    ];
    for (const [config, message] of mistakes) await assert.rejects(configured(config), { name: "UsageError", message });
    await assert.rejects(read({ "node_modules/expect/package.json": { version: "24.9.0" } }), /has Jest 24\.9\.0/);
  });
});
