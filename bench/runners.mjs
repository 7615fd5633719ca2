// Times whole runs of the same tests under specular and its peers.
// Usage: node bench/runners.mjs [--sizes 1x10,200x25] [--only TEXT,TEXT] [--rounds 5]
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BENCH, CLI, createProject, DENO, measure, median, printMachine } from "./measure.mjs";

const { values: flags } = parseArgs({
  options: {
    sizes: { type: "string", default: "1x10,200x25,2000x25" },
    only: { type: "string", default: "" },
    rounds: { type: "string", default: "5" },
  },
});

const node = (script, ...args) => [process.execPath, join(BENCH, "node_modules", script), ...args];

const TYPE = "interface Order { id: number; items: string[] }";
const order = (id) => `{ id: ${id}, items: ["a", "b"] }`;
const actual = (self, n) => `{ ...${self}order, id: ${self}order.id + ${n} }`;
const NODE_ASSERT = 'import { deepStrictEqual } from "node:assert";';
const deepStrictEqual = (a, b) => `deepStrictEqual(${a}, ${b})`;
const toEqual = (a, b) => `expect(${a}).toEqual(${b})`;
const assertEquals = (a, b) => `assertEquals(${b}, ${a})`;

const classes =
  (imports, { suite = "", before, test }, compare) =>
  (file, tests) =>
    `${imports}\n${TYPE}
${suite} export class Order${file}Test {
  order!: Order;
  ${before}() { this.order = ${order(file)}; }
${tests.map((n) => `  ${test} adds${n}() { ${compare(actual("this.", n), order(file + n))}; }`).join("\n")}
}`;

const functions =
  (imports, compare, { open, before = "beforeEach", test = "it", close = "});" } = {}) =>
  (file, tests) =>
    `${imports}\n${TYPE}
${open ?? `describe("Order ${file}", () => {`}
  let order: Order;
  ${before}(() => { order = ${order(file)}; });
${tests.map((n) => `  ${test}("adds ${n}", () => { ${compare(actual("", n), order(file + n))}; });`).join("\n")}
${close}`;

const decorated = classes(
  'import { assertEquals, Before, Test } from "specular";',
  { before: "@Before setUp", test: "@Test" },
  assertEquals,
);
const LEGACY = {
  "tsconfig.json": { compilerOptions: { target: "es2022", module: "commonjs", experimentalDecorators: true } },
};
const SPECULAR = { source: decorated, command: [process.execPath, CLI], passed: /succeeded (\d+)/ };
const UVU_BIN = join(BENCH, "node_modules/uvu/bin.js");
const UVU = {
  isPeer: true,
  source: functions(`${NODE_ASSERT} import { suite } from "uvu";`, deepStrictEqual, {
    open: 'const it = suite("Order");',
    before: "it.before.each",
    close: "it.run();",
  }),
  passed: /Passed: +(\d+)/,
};
const MOCHA = { isPeer: true, source: functions(NODE_ASSERT, deepStrictEqual), passed: /(\d+) passing/ };

const RUNNERS = {
  specular: SPECULAR,
  "specular, empty cache": { ...SPECULAR, cold: true },
  "specular, with --junit": { ...SPECULAR, command: [...SPECULAR.command, "--junit", "report.xml"] },
  "specular, experimentalDecorators": { ...SPECULAR, files: LEGACY },
  "specular, describe and it": {
    ...SPECULAR,
    source: functions('import { assertEquals, beforeEach, describe, it } from "specular";', assertEquals),
  },
  "uvu, tsx command": { ...UVU, command: node("tsx/dist/cli.mjs", UVU_BIN, "test") },
  "mocha, --import tsx": { ...MOCHA, command: node("mocha/bin/mocha.js", "--import=tsx", "test/*.test.ts") },
  // Only CommonJS projects can use tsx's `require` hook, so it is timed but is not the yardstick.
  "uvu, --require tsx/cjs": {
    ...UVU,
    isPeer: false,
    command: [process.execPath, UVU_BIN, "--require", "tsx/cjs", "test"],
  },
  "mocha, --require tsx/cjs": {
    ...MOCHA,
    isPeer: false,
    command: node("mocha/bin/mocha.js", "--require", "tsx/cjs", "test/*.test.ts"),
  },
  "testdeck + mocha + ts-node": {
    isPeer: true,
    source: classes(
      `${NODE_ASSERT} import { suite, test } from "@testdeck/mocha";`,
      { suite: "@suite", before: "before", test: "@test" },
      deepStrictEqual,
    ),
    files: LEGACY,
    command: node("mocha/bin/mocha.js", "--require", "ts-node/register/transpile-only", "test/*.test.ts"),
    passed: /(\d+) passing/,
  },
  "vitest, threads, no isolation": {
    isPeer: true,
    source: functions('import { beforeEach, describe, expect, it } from "vitest";', toEqual),
    command: node("vitest/vitest.mjs", "run", "--pool=threads", "--no-isolate"),
    passed: /Tests +(\d+) passed/,
  },
  "jest + swc": {
    isPeer: true,
    mostFiles: 200,
    source: functions("", toEqual),
    files: { "jest.config.json": { transform: { "\\.ts$": "@swc/jest" } } },
    command: node("jest/bin/jest.js"),
    passed: /Tests: +(\d+) passed/,
  },
  "bun test": {
    source: functions('import { beforeEach, describe, expect, it } from "bun:test";', toEqual),
    command: [join(BENCH, "node_modules/.bin/bun"), "test"],
    passed: /(\d+) pass\b/,
  },
  "specular on Deno": { ...SPECULAR, command: [DENO, "run", "-A", CLI] },
  "deno test --no-check": {
    mostFiles: 200,
    source: functions(NODE_ASSERT, deepStrictEqual, {
      open: "",
      before: "Deno.test.beforeEach",
      test: "Deno.test",
      close: "",
    }),
    files: { "deno.json": {} },
    command: [DENO, "test", "--no-check"],
    passed: /(\d+) passed/,
  },
};

function timeAll(fileCount, testCount) {
  const tests = Array.from({ length: testCount }, (_, n) => n);
  const entries = Object.entries(RUNNERS)
    .filter(
      ([name, { mostFiles = fileCount }]) =>
        fileCount <= mostFiles && flags.only.split(",").some((text) => name.includes(text)),
    )
    .map(([name, runner]) => {
      const sources = Array.from({ length: fileCount }, (_, file) => [
        `test/order${file}.test.ts`,
        runner.source(file, tests),
      ]);
      const folder = createProject(`${fileCount} ${name}`, {
        "package.json": {},
        ...runner.files,
        ...Object.fromEntries(sources),
      });
      return { name, runner, folder, runs: [] };
    });
  // The runners take turns, so that a busy moment does not fall on one of them. The first round fills the caches.
  for (let round = 0; round <= Number(flags.rounds); round++) {
    for (const { name, runner, folder, runs } of entries) {
      if (runner.cold) rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
      const run = measure(runner.command, folder);
      const passed = Number(runner.passed.exec(run.output)?.[1]);
      if (passed !== fileCount * testCount)
        throw new Error(`${name} passed ${passed} tests:\n${run.output.slice(-2000)}`);
      if (round > 0) runs.push(run);
    }
  }
  return entries.map(({ name, runner, runs }) => ({
    name,
    isPeer: runner.isPeer,
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  }));
}

printMachine();
for (const size of flags.sizes.split(",")) {
  const results = timeAll(...size.split("x").map(Number));
  const fastestPeer = Math.min(...results.filter(({ isPeer }) => isPeer).map(({ seconds }) => seconds));
  console.log(`| ${size} | Seconds | Of the fastest general peer | Peak MB |\n|---|---|---|---|`);
  for (const { name, seconds, megabytes } of results) {
    console.log(
      `| ${name} | ${seconds.toFixed(3)} | ${(seconds / fastestPeer).toFixed(2)} | ${megabytes.toFixed(0)} |`,
    );
  }
  console.log();
}
