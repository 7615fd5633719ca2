// Runs and type-checks the examples in the README and the docs. CONTRIBUTING.md explains the fences.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, it } from "node:test";
import {
  CHECKOUT,
  CLI,
  exec,
  IS_WINDOWS,
  NODE,
  project,
  RUNTIMES,
  runTests,
  typeCheck,
  writeFiles,
} from "./support.mjs";

const filesIn = (folder) => readdirSync(join(CHECKOUT, folder)).map((name) => `${folder}/${name}`);
const ALL_PAGES = ["README.md", ...filesIn("docs").filter((file) => file.endsWith(".md"))];
const PAGES = ALL_PAGES.filter((page) => page.includes(process.env.PAGE ?? ""));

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
          packages: ["specular", "ts-node", "typescript", "vitest", "expect", "jest-mock", "@types/node"],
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
        // These are written for sh, which Windows lacks.
        for (const { code } of IS_WINDOWS ? [] : commands) {
          const script = code.replaceAll(/npx (?:--no-install )?specular/g, '"$@"');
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

it("The docs link only to what is installed with them, and the README to every page", () => {
  const linksOf = (page) =>
    Array.from(
      readFileSync(join(CHECKOUT, page), "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g),
      ([, path, anchor]) => ({
        target: path ? posix.join(posix.dirname(page), path) : page,
        anchor,
      }),
    );
  const anchorsOf = (page) =>
    Array.from(readFileSync(join(CHECKOUT, page), "utf8").matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of ALL_PAGES) {
    for (const { target, anchor } of linksOf(page)) {
      // The package holds no other files that a link could lead to.
      assert.ok([...ALL_PAGES, ...filesIn("docs/pictures")].includes(target), `${page} links to ${target}`);
      assert.ok(!anchor || anchorsOf(target).includes(anchor), `${page} links to ${target}#${anchor}`);
    }
  }
  const listed = linksOf("README.md").map(({ target }) => target);
  assert.deepEqual(
    ALL_PAGES.filter((page) => page !== "README.md" && !listed.includes(page)),
    [],
  );
});

it("The pages for contributors name only files that exist", () => {
  for (const page of ["CONTRIBUTING.md", "docs/architecture.md"]) {
    for (const [, path] of readFileSync(join(CHECKOUT, page), "utf8").matchAll(
      /[` ]((?:src|cli|\.ci|docs|editors|fixtures)\/[\w./-]*\w)/g,
    ))
      assert.ok(existsSync(join(CHECKOUT, path)), `${page} names ${path}`);
  }
});

it("A word that people from Java search for is in the README's table, and in a heading of that row's page", () => {
  const textOf = (page) => readFileSync(join(CHECKOUT, page), "utf8");
  const pages = {
    IntelliJ: "editors",
    Maven: "migrate",
    Gradle: "migrate",
    Excel: "data-files",
    AssertJ: "assertj",
    teardown: "decorators",
  };
  for (const [word, page] of Object.entries(pages)) {
    assert.match(textOf("README.md"), new RegExp(`^\\|(?=.*${word}).*docs/${page}\\.md`, "m"));
    assert.match(textOf(`docs/${page}.md`), new RegExp(`^#.*${word}`, "m"));
  }
});

it("The page on editors lists the extension's settings", () => {
  const { contributes } = JSON.parse(readFileSync(join(CHECKOUT, "editors/vscode/package.json"), "utf8"));
  const listed = readFileSync(join(CHECKOUT, "docs/editors.md"), "utf8").match(/(?<=`)specular\.\w+(?=`)/g);
  assert.deepEqual(listed, Object.keys(contributes.configuration.properties));
});
