import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, it } from "specular";
import { readPicks } from "./select-file.ts";

describe("The file of --select", () => {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), "select-")));
  afterAll(() => rmSync(root, { recursive: true }));
  function read(text) {
    writeFileSync(join(root, "chosen.json"), text);
    return readPicks(join(root, "chosen.json"), root);
  }

  it("has paths that start at the project's folder, and may have a byte order mark", async () => {
    assert.deepEqual(await read('\ufeff[{ "file": "test/a.ts", "headings": ["A"] }]\r\n'), [
      { file: join(root, "test", "a.ts"), headings: ["A"] },
    ]);
  });

  it.each([
    ["[", /Cannot read --select/],
    ["[]", /must hold a list of tests/],
    ['{ "file": "a.ts" }', /must hold a list of tests/],
    ["[null]", /Entry 1 .* is not an object with a "file"/],
    ['[{ "file": "a.ts" }, { "file": "a.ts", "name": "adds" }]', /Entry 2 .* has the key "name"/],
    ['[{ "file": "a.ts", "headings": "A" }]', /"headings" that is not a list of texts/],
    ['[{ "file": "a.ts", "selector": "A#b", "row": 2 }]', /"row" that is not a row such as/],
    ['[{ "file": "a.ts", "row": "[2]" }]', /has a "row" but no "selector"/],
  ])("is refused if it could select other tests than were meant", async (text, message) => {
    await assert.rejects(read(text), { name: "UsageError", message });
  });
});
