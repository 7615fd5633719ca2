import assert from "node:assert/strict";
import { before, it } from "node:test";
import { project, runTests } from "./support.mjs";

/** A test file that runs `code`, on its second line onwards, and then checks that the two expressions are deeply equal. */
export function checking(code, actual, expected) {
  return `import { deepStrictEqual } from "node:assert"; import { it } from "specular";
${code}
it("holds", async () => deepStrictEqual(${actual}, ${expected}));
`;
}

/** The same in CommonJS. */
export function checkingRequired(code, actual, expected) {
  return `const { deepStrictEqual } = require("node:assert"); const { it } = require("specular");
${code}
it("holds", async () => deepStrictEqual(${actual}, ${expected}));
`;
}

/** The results of one file. */
export function casesOf(result, file) {
  const cases = result.cases.filter((each) => each.file === file);
  assert.notEqual(cases.length, 0, `${file} gave no result:\n${result.output}`);
  return cases;
}

export function assertPassed(result, file) {
  for (const { outcome, failures } of casesOf(result, file))
    assert.equal(outcome, "succeeded", JSON.stringify(failures));
}

/** The one failure of a file. */
export function failureOf(result, file) {
  const failures = casesOf(result, file).flatMap((each) => each.failures ?? []);
  assert.equal(failures.length, 1, JSON.stringify(failures));
  return failures[0];
}

/**
 * Declares a test for each test file of a project. The project runs twice, with an empty cache and with a full one. A file
 * must pass both times, unless `failing` gives a pattern for its message, and perhaps the "file:line:column" of its failure.
 */
export function eachFile(runtime, files, { failing = {}, args = [], prepare = () => {}, ...options } = {}) {
  const results = [];
  before(async () => {
    const folder = project(files, options);
    prepare(folder);
    for (const _ of ["cold", "warm"]) results.push(await runTests(runtime, folder, ["--workers", "1", ...args]));
  });
  for (const file of Object.keys(files).filter((name) => /\.test\.\w+$/.test(name))) {
    it(file, () => {
      for (const result of results) {
        if (!failing[file]) {
          assertPassed(result, file);
          continue;
        }
        const [pattern, place] = failing[file];
        const { message, location } = failureOf(result, file);
        assert.match(message, pattern);
        if (place) assert.equal(`${location.file}:${location.line}:${location.column}`, place);
        assert.equal(result.status, 1);
      }
    });
  }
}
