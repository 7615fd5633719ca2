// Checks that every public value has a doc comment, and runs and type-checks the examples in those comments.
// A family is the exported values that one source file declares. Each family needs an example in its file.
// ENTRY=prop checks one entry point, and FOLDER=styles one folder of src (or several, with commas between them).
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { describe, it } from "node:test";
import { ENTRY_POINTS, examplesIn, readApi, testFileOf } from "./api-docs-support.mjs";
import { NODE, project, RUNTIMES, runTests, typeCheck } from "./support.mjs";

const { ENTRY, FOLDER } = process.env;
const api = readApi("source");
const [MAIN] = ENTRY_POINTS;

const isInFolder = (file) => !FOLDER || FOLDER.split(",").some((folder) => file.startsWith(`src/${folder}/`));
const items = api.items.filter(({ file, entries }) => isInFolder(file) && (!ENTRY || entries.has(ENTRY)));
const values = items.filter(({ isMember }) => !isMember);

/** The entry point whose exports a file's examples may use: the one in whose folder it lies, or that leads to it. */
function entryOf(file) {
  const declared = api.items.filter((item) => item.file === file);
  const exported = declared.filter(({ isMember }) => !isMember);
  const leadsTo = (found) => ENTRY_POINTS.find(({ name }) => found.some(({ entries }) => entries.has(name)));
  const enclosing = ENTRY_POINTS.find(({ source }) => file.startsWith(`${dirname(source)}/`));
  return enclosing ?? leadsTo(exported) ?? leadsTo(declared) ?? MAIN;
}

const examples = api.files
  .flatMap(examplesIn)
  .filter(({ file }) => isInFolder(file))
  .filter(({ file }) => !ENTRY || entryOf(file).name === ENTRY || items.some((item) => item.file === file));

const nameOf = ({ file, line }) => `examples/${file}.${line}.test.ts`;

function projectOfExamples() {
  const files = examples.map((example) => {
    const entries = [entryOf(example.file), MAIN];
    const modules = entries.map(({ name, specifier }) => ({ specifier, exports: api.exported.get(name) }));
    return [nameOf(example), testFileOf(example, modules)];
  });
  return project(Object.fromEntries(files), { packages: ["specular", "@types/node"] });
}

function assertNone(problems, heading) {
  if (problems.length > 0) assert.fail(`${heading} (${problems.length}):\n${problems.join("\n")}`);
}

const listed = (found) => found.map(({ file, line, name }) => `${file}:${line} ${name}`).sort();

// Comments and types are the same on each runtime, so only the run on Node checks them.
const onNode = { skip: !RUNTIMES.includes(NODE) };

describe("The public API", { concurrency: true }, () => {
  for (const runtime of RUNTIMES) {
    it(`has examples that pass (${runtime.name})`, { skip: examples.length === 0 }, async () => {
      const { status, output, cases } = await runTests(runtime, projectOfExamples(), ["examples", "--reporter", "dot"]);
      const problems = examples.flatMap((example) => {
        const own = cases.filter(({ file }) => file === nameOf(example));
        const messages = own.filter(({ outcome }) => outcome === "failed" || outcome === "error");
        const place = `${example.file}:${example.line}`;
        if (own.length === 0) return `${place} ran no test`;
        return messages.map(({ failures }) => `${place} ${failures.map(({ message }) => message).join("\n")}`);
      });
      assertNone(problems, "These examples failed");
      assert.equal(status, 0, output);
    });
  }

  it("has examples that type-check", { skip: onNode.skip || examples.length === 0 }, async () => {
    const complaints = await typeCheck(projectOfExamples());
    if (complaints) assert.fail(complaints.replaceAll(/^examples\/(.+)\.\d+\.test\.ts\((\d+),\d+\):/gm, "$1:$2"));
  });

  it("has a doc comment on every value and member", onNode, (t) => {
    assert.ok(items.length > 0, "ENTRY and FOLDER select no public value.");
    const members = items.filter(({ isMember }) => isMember);
    const count = (found) => `${found.filter(({ hasComment }) => hasComment).length} of ${found.length}`;
    t.diagnostic(`${count(values)} values and ${count(members)} members have a comment; ${examples.length} examples`);
    assertNone(listed(items.filter(({ hasComment }) => !hasComment)), "These have no doc comment");
  });

  it("has an example for every family", onNode, () => {
    const families = new Set(values.map(({ file }) => file));
    for (const { file } of examples) families.delete(file);
    assertNone([...families].sort(), "These files declare public values and have no @example");
    const empty = examples.filter(({ code }) => code.trim() === "").map(({ file, line }) => `${file}:${line}`);
    assertNone(empty, "These examples are empty");
  });

  it("keeps its comments in dist/types, which editors read", onNode, () => {
    const lost = readApi("declarations").items.filter(
      ({ file, name, entries, hasComment }) =>
        !hasComment &&
        isInFolder(file.replace("dist/types/", "")) &&
        (!ENTRY || entries.has(ENTRY)) &&
        // The test of the sources reports those that never had a comment.
        !items.some((item) => item.name === name && !item.hasComment),
    );
    assertNone(listed(lost), 'These have no comment in dist/types, which "node .ci/build.mjs --types" writes');
  });
});
