// Runs and type-checks the examples in the README and the docs. docs/architecture.md explains the fences.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { CHECKOUT, CLI, exec, NODE, project, RUNTIMES, runTests, typeCheck, writeFiles } from "./support.mjs";

const PAGES = ["README.md", ...readdirSync(join(CHECKOUT, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && page.includes(process.env.PAGE ?? ""),
);

function blocksOf(page) {
  const text = readFileSync(join(CHECKOUT, page), "utf8");
  return [...text.matchAll(/^( *)```(\S*) *(.*)\n([\s\S]*?)^\1```$/gm)].map((match) => ({
    line: text.slice(0, match.index).split("\n").length,
    language: match[2],
    mode: match[3],
    file: /file=(\S+)/.exec(match[3])?.[1],
    code: match[4].replaceAll(new RegExp(`^${match[1]}`, "gm"), ""),
  }));
}

const isExample = ({ language, file }) => language === "ts" && !file;
const nameOf = ({ line }) => `line${line}.example.ts`;

/** An example need have no test of its own, but a file without one would count as a failed run. */
const LOADS = '\nimport { test as __test } from "specular";\n__test("loads", () => {});\n';

function filesOf(blocks, suffix = "") {
  return Object.fromEntries([
    ...blocks.filter(({ file }) => file).map(({ file, code }) => [file, code]),
    ...blocks.filter(isExample).map((block) => [nameOf(block), block.code + (block.mode === "fails" ? "" : suffix)]),
  ]);
}

describe("The examples in", { concurrency: 2 }, () => {
  for (const page of PAGES) {
    const blocks = blocksOf(page);
    const examples = blocks.filter(isExample);
    const commands = blocks.filter(({ language, mode }) => language === "sh" && mode === "run");
    if (examples.length + commands.length === 0) continue;

    for (const runtime of RUNTIMES) {
      it(`${page} do as it says (${runtime.name})`, async () => {
        const folder = project(filesOf(blocks, LOADS), {
          packages: ["specular", "ts-node", "typescript", "@types/node"],
        });
        const passing = examples.filter(({ mode }) => mode !== "fails").map(nameOf);
        if (passing.length > 0) {
          const { status, output } = await runTests(runtime, folder, passing);
          assert.equal(status, 0, output);
        }
        for (const block of examples.filter(({ mode }) => mode === "fails")) {
          const { status, output } = await runTests(runtime, folder, [nameOf(block)]);
          assert.equal(status, 1, output);
          const shown = blocks[blocks.indexOf(block) + 1];
          for (const line of shown?.language === "text" ? shown.code.split("\n") : []) {
            assert.ok(
              output.includes(line.trim()),
              `${page}:${shown.line} shows\n${line}\nbut it is not in\n${output}`,
            );
          }
        }
        for (const { code } of commands) {
          const script = code.replaceAll("npx specular", '"$@"');
          const { status, output } = await exec(["sh", "-ec", script, "sh", ...runtime.command, CLI], { cwd: folder });
          assert.equal(status, 0, `${code}\n${output}`);
        }
      });
    }
  }
});

const hasExamples = PAGES.some((page) => Object.keys(filesOf(blocksOf(page))).some((name) => name.endsWith(".ts")));

it("The examples in the docs type-check", { skip: !RUNTIMES.includes(NODE) || !hasExamples }, async () => {
  const folder = project({}, { packages: ["specular", "@types/node"] });
  for (const page of PAGES) {
    const sources = Object.entries(filesOf(blocksOf(page))).filter(([name]) => name.endsWith(".ts"));
    writeFiles(join(folder, page), Object.fromEntries(sources));
  }
  assert.equal(await typeCheck(folder), "");
});

it("The docs link only to what exists, and the README to every page", () => {
  const linksOf = (page) => [
    ...readFileSync(join(CHECKOUT, page), "utf8").matchAll(
      /\]\((?!https?:|#)([\w./-]+\.\w+|[\w./-]+\/)(?:#[\w-]*)?\)/g,
    ),
  ];
  for (const page of PAGES) {
    for (const [, link] of linksOf(page))
      assert.ok(existsSync(join(CHECKOUT, dirname(page), link)), `${page}: ${link}`);
  }
  const listed = linksOf("README.md").map(([, link]) => link);
  assert.deepEqual(
    PAGES.filter((page) => page !== "README.md" && !listed.includes(page)),
    [],
  );
});
