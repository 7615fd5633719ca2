// How each runner is set up. Where a peer has several ways to load TypeScript, the fastest ones are all here.
import { join } from "node:path";
import { BENCH, CLI, DENO } from "./measure.mjs";
import { asClass, asFunctions } from "./suites.mjs";

const installed = (script) => join(BENCH, "node_modules", script);
const node = (script, ...args) => [process.execPath, installed(script), ...args];
const preloading = (hook, script, ...args) => [process.execPath, "--require", hook, installed(script), ...args];

const NODE_ASSERT = 'import { deepStrictEqual } from "node:assert";';
const deepStrictEqual = (a, b) => `deepStrictEqual(${a}, ${b})`;
const toEqual = (a, b) => `expect(${a}).toEqual(${b})`;
const assertEquals = (a, b) => `assertEquals(${b}, ${a})`;

const LEGACY = { compilerOptions: { experimentalDecorators: true } };
const TEST_FILES = "test/*.test.ts";

export const SPECULAR = {
  write: asClass('import { assertEquals, Before, Test } from "specular";', assertEquals, {
    before: "@Before setUp",
    test: "@Test",
  }),
  command: [process.execPath, CLI],
  passed: /succeeded (\d+)/,
};

export const VITEST = {
  write: asFunctions('import { beforeEach, describe, expect, it } from "vitest";', toEqual),
  command: node("vitest/vitest.mjs", "run", "--pool=threads", "--no-isolate"),
  passed: /Tests +(\d+) passed/,
};

const UVU = {
  write: asFunctions(`${NODE_ASSERT} import { suite } from "uvu";`, deepStrictEqual, {
    open: 'const it = suite("Order");',
    before: "it.before.each",
    close: "it.run();",
  }),
  passed: /Passed: +(\d+)/,
};
const MOCHA = { write: asFunctions(NODE_ASSERT, deepStrictEqual), passed: /(\d+) passing/ };
const JASMINE = {
  files: { "jasmine.json": { spec_files: [TEST_FILES], jsLoader: "require" } },
  write: asFunctions(NODE_ASSERT, deepStrictEqual),
  passed: /(\d+) specs, 0 failures/,
};
const TAPE = {
  mostFiles: 200,
  // tape has no hooks, so each test calls its set-up.
  write: asFunctions('import it from "tape";', (a, b) => `setUp(); t.deepEqual(${a}, ${b}); t.end()`, {
    open: "let setUp: () => void;",
    before: "setUp = ",
    parameter: "t",
    close: "",
  }),
  passed: /# pass +(\d+)/,
};

const withEachHook = (name, runner, commandFor) =>
  Object.fromEntries(
    ["tsx/cjs", "@swc-node/register"].map((hook) => [`${name}, ${hook}`, { ...runner, command: commandFor(hook) }]),
  );

/** `mostFiles` leaves out sizes that would take minutes. */
export const ON_NODE = {
  ...withEachHook("uvu", UVU, (hook) => node("uvu/bin.js", "--require", hook, "test")),
  ...withEachHook("mocha", MOCHA, (hook) => node("mocha/bin/mocha.js", "--require", hook, TEST_FILES)),
  ...withEachHook("jasmine", JASMINE, (hook) => preloading(hook, "jasmine/bin/jasmine.js", "--config=jasmine.json")),
  ...withEachHook("tape", TAPE, (hook) => preloading(hook, "tape/bin/tape", TEST_FILES)),
  "node:test, tsx/cjs": {
    mostFiles: 200,
    write: asFunctions(`${NODE_ASSERT} import { beforeEach, describe, it } from "node:test";`, deepStrictEqual),
    command: ["sh", "-c", `"$0" --require tsx/cjs --test --test-reporter=tap ${TEST_FILES}`, process.execPath],
    passed: /# pass (\d+)/,
  },
  "ava, tsx/cjs": {
    mostFiles: 200,
    write: asFunctions('import it from "ava";', (a, b) => `t.deepEqual(${a}, ${b})`, {
      open: "",
      before: "it.beforeEach",
      parameter: "t",
      close: "",
    }),
    files: { "package.json": { ava: { extensions: { ts: "commonjs" }, require: ["tsx/cjs"] } } },
    command: [installed(".bin/ava")],
    passed: /(\d+) tests passed/,
  },
  "testdeck, mocha, ts-node": {
    write: asClass(`${NODE_ASSERT} import { suite, test } from "@testdeck/mocha";`, deepStrictEqual, {
      suite: "@suite",
      before: "before",
      test: "@test",
    }),
    mostFiles: 200,
    tsconfig: LEGACY,
    command: node("mocha/bin/mocha.js", "--require", "ts-node/register/transpile-only", TEST_FILES),
    passed: MOCHA.passed,
  },
  "vitest, threads, no isolation": { ...VITEST, mostFiles: 200 },
  "jest, swc": {
    mostFiles: 200,
    write: asFunctions("", toEqual),
    files: { "jest.config.json": { transform: { "\\.ts$": "@swc/jest" } } },
    command: node("jest/bin/jest.js"),
    passed: /Tests: +(\d+) passed/,
  },
};

export const ON_OTHER_RUNTIMES = {
  "bun test": {
    write: asFunctions('import { beforeEach, describe, expect, it } from "bun:test";', toEqual),
    command: [installed(".bin/bun"), "test"],
    passed: /(\d+) pass\b/,
  },
  "deno test --no-check": {
    mostFiles: 200,
    write: asFunctions(NODE_ASSERT, deepStrictEqual, {
      open: "",
      before: "Deno.test.beforeEach",
      test: "Deno.test",
      close: "",
    }),
    files: { "deno.json": { unstable: ["sloppy-imports"] } },
    command: [DENO, "test", "--no-check"],
    passed: /(\d+) passed/,
  },
};

export const OURS = {
  specular: SPECULAR,
  "specular, --junit": { ...SPECULAR, command: [...SPECULAR.command, "--junit", "report.xml"] },
  "specular, experimentalDecorators": { ...SPECULAR, tsconfig: LEGACY },
  "specular, describe and it": {
    ...SPECULAR,
    write: asFunctions('import { assertEquals, beforeEach, describe, it } from "specular";', assertEquals),
  },
  "specular on Deno": { ...SPECULAR, command: [DENO, "run", "-A", CLI] },
};
