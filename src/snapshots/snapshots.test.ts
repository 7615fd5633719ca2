import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, matchInlineSnapshot, matchSnapshot, not } from "specular";
import { check, specificValues, stringsOf } from "specular/prop";
import { currentTestWith, warningsOf, withContext } from "../model/test-support.ts";
import { compareInline, compareWithFile } from "./compare.ts";
import { formatSnapshotFile, JEST_HEADER, readSnapshotFile, snapshotFileOf } from "./file-format.ts";
import { withInlineSnapshots } from "./inline-writer.ts";
import { SnapshotKeeper } from "./keeper.ts";

const awkwardTexts = stringsOf(specificValues("a", " ", "\t", "\n", "`", "\\", "$", "{", '"', "*/", "é"));
let [root, testFile, file] = [];

function store(text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
const entries = (...keys) => `${JEST_HEADER}\n${keys.map((key) => `\nexports[\`${key}\`] = \`1\`;\n`).join("")}`;

/** Runs `body` as a case of its own, and returns what it reported. */
function asCase(members, body) {
  const uses = [];
  const defaults = { file: testFile, id: "one", runningCase: {}, snapshotMode: "add", note() {}, uses() {} };
  withContext(currentTestWith({ ...defaults, reportSnapshot: (use) => void uses.push(use), ...members }), body);
  return uses;
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "snapshots-"));
  testFile = join(root, "a.test.ts");
  file = snapshotFileOf(testFile);
  writeFileSync(testFile, "");
});
afterEach(() => rmSync(root, { recursive: true }));

describe("A snapshot file", () => {
  it("gives back any text that was stored", () =>
    check(awkwardTexts, awkwardTexts, (key, text) => {
      const written = { header: JEST_HEADER, lineEnd: "\n", entries: new Map([[key, text]]) };
      store(formatSnapshotFile(written));
      assert.deepEqual(readSnapshotFile(file), written);
    }));

  it("is sorted as Jest sorts it, and keeps its header and line ends", () => {
    const text = entries("B 1", "a 2", "a 10").replace(JEST_HEADER, "// Vitest Snapshot v1").replaceAll("\n", "\r\n");
    store(`\ufeff${text}`);
    const read = readSnapshotFile(file);
    assert.equal(formatSnapshotFile({ ...read, entries: new Map([...read.entries].reverse()) }), text);
  });

  it.each([
    [entries("a 1").slice(0, -4), /is damaged at line 3/],
    [`${entries()}process.exit(1);`, /is damaged at line 2/],
    [entries("a 1").replace("`1`", "`\n<<<<<<< ours\n1\n=======\n2\n>>>>>>> theirs\n`"), /merge conflict/],
    ["export const snapshot = {};", /header/],
    [Buffer.from(entries("é 1"), "latin1"), /UTF-8/],
  ])("is refused if it is damaged", (text, problem) => {
    store(text);
    assert.throws(() => readSnapshotFile(file), problem);
  });
});

describe("The snapshots of one name", () => {
  const keysOf = (members, count) =>
    asCase(members, () => Array.from({ length: count }, () => compareWithFile("a", "1"))).map(({ key }) => key);

  it("go on counting in another case, and start again in a retry", () => {
    const keys = [keysOf({}, 2), keysOf({ id: "two" }, 1), keysOf({ id: "two" }, 2)];
    assert.deepEqual(keys, [["a 1", "a 2"], ["a 3"], ["a 3", "a 4"]]);
  });

  it("stay at one that failed while its call is tried again", () => {
    store(entries("a 1"));
    const site = () => ({ file: testFile, line: 1 });
    const problems = [];
    const uses = asCase({}, () =>
      problems.push(...["2", "2", "1"].map((text) => compareWithFile("a", text, {}, site))),
    );
    assert.deepEqual(problems.map(Boolean), [true, true, false]);
    assert.deepEqual(
      uses.map(({ key, write }) => write ?? key),
      ["a 1", "a 1", "a 1"],
    );
  });
});

describe("An inline snapshot", () => {
  const at = { file: "a.ts", line: 2, column: 5 };

  it("matches the value that it was written from, at any indentation", () =>
    check(awkwardTexts, specificValues("", "\t", "    "), specificValues("\n", "\r\n"), (text, indent, end) => {
      const source = withInlineSnapshots("a.ts", `//${end}${indent}toInlineSnapshot()`, [{ at, old: undefined, text }]);
      const old = new Function("toInlineSnapshot", `return ${source.slice(source.indexOf("to"))}`)(String);
      asCase({ snapshotMode: "compare" }, () =>
        assert.equal(
          compareInline(text, old, () => at),
          undefined,
        ),
      );
    }));

  it("replaces the old text, follows other arguments, and finds its call among those of a line", () => {
    const writes = [
      { at, old: "0", text: "1" },
      { at: { ...at, column: 30 }, old: undefined, text: "2" },
    ];
    const source = "\nx.toMatchInlineSnapshot('0'); toMatchInlineSnapshot({ a } /* kept */);";
    assert.equal(
      withInlineSnapshots("a.ts", source, writes),
      "\nx.toMatchInlineSnapshot(`1`); toMatchInlineSnapshot({ a }, `2` /* kept */);",
    );
  });

  it("is not written over a variable, or into a file that has changed", () => {
    for (const source of ["\nmatchInlineSnapshot(text)", "\n\nmatchInlineSnapshot(`0`)"])
      assert.throws(() => withInlineSnapshots("a.ts", source, [{ at, old: "0", text: "1" }]), /line 2 has no call/);
  });

  it("fails when its call is reached with two values", () => {
    const site = () => ({ ...at, file: testFile });
    asCase({}, () =>
      assert.match(["1", "2"].map((text) => compareInline(text, undefined, site)).join(), /^,.*two different/),
    );
  });
});

describe("A snapshot matcher", () => {
  it("cannot be negated, and refuses the value as its argument", () => {
    for (const value of [1, 2])
      assert.throws(() => expect(value).should(not(matchInlineSnapshot("1"))), /cannot be negated/);
    assert.throws(() => expect(2).shouldNot(matchInlineSnapshot("1")), /cannot be negated/);
    assert.throws(() => matchSnapshot({ total: 41 }), /The value goes to expect/);
  });

  it("warns of a promise, and of an object that shows nothing", () => {
    const tried = (value, text) => warningsOf(() => expect(value).should(matchInlineSnapshot(text))).join();
    assert.match(tried(Promise.resolve(1), "Promise {}"), /await/);
    assert.match(tried(new (class Account {})(), "Account {}"), /shows no fields/);
    assert.equal(tried(new Map(), "Map {}") + tried({}, "{}"), "");
  });
});

describe("At the end of a run", () => {
  function finish({ cases = [], wholeFiles = [testFile], prunes = true, uses = [{ testFile, file, key: "used 1" }] }) {
    store(entries("old 1", "skipped 1", "used 1"));
    const keeper = new SnapshotKeeper(root);
    for (const use of uses) keeper.addUse(use);
    for (const each of cases) keeper.addCase({ file: "a.test.ts", kind: "test", title: each.name, ...each });
    keeper.finish({ wholeFiles, prunes });
    return { ...keeper, keys: existsSync(file) ? [...readSnapshotFile(file).entries.keys()].join() : undefined };
  }

  it("an update deletes obsolete entries, but not those of a skipped test", () => {
    assert.equal(finish({ cases: [{ name: "skipped", outcome: "ignored" }] }).keys, "skipped 1,used 1");
    assert.equal(finish({ uses: [] }).keys, undefined);
  });

  it.each([
    [{ prunes: false }, 1],
    [{ wholeFiles: [] }, 0],
    [{ cases: [{ file: "b.test.ts", name: "other", outcome: "failed" }] }, 1],
    [{ cases: [{ kind: "load", name: "(load)", outcome: "failed" }] }, 0],
  ])("a plain, filtered or failed run deletes nothing", (run, warningCount) => {
    const { keys, warnings } = finish(run);
    assert.deepEqual([keys, warnings.length], ["old 1,skipped 1,used 1", warningCount]);
  });

  it("a file without its test file is named, and another tool's file is left alone", () => {
    mkdirSync(dirname(file));
    writeFileSync(snapshotFileOf(join(root, "gone.test.ts")), entries("a 1"));
    writeFileSync(snapshotFileOf(join(root, "deno.test.ts")), "export const snapshot = {};");
    const { warnings } = finish({ wholeFiles: [testFile, join(root, "deno.test.ts")] });
    assert.match(warnings.join("|"), /^The test file of __snapshots__\/gone\.test\.ts\.snap is gone[^|]*$/);
    assert.equal(readFileSync(snapshotFileOf(join(root, "deno.test.ts")), "utf8"), "export const snapshot = {};");
  });
});
