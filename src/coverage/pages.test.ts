import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { preparePages, writePages } from "./pages.ts";

const onLine = (line) => ({ start: { line, column: 0 }, end: { line, column: 6 } });
const measured = (path) => ({
  path,
  statementMap: { 0: onLine(1), 1: onLine(2) },
  fnMap: {},
  branchMap: {},
  s: { 0: 1, 1: 0 },
  f: {},
  b: {},
});
const SOURCE = "ran(); // <script>\x01img\x02\nnot();";

describe("The pages of coverage", () => {
  it("mark what did not run, and keep names and source as text", () =>
    withFiles({}, (root) => {
      const folder = join(root, "coverage");
      writePages([measured(join(root, "src/<b>#1.ts"))], () => SOURCE, { folder, root });
      const read = (name) => readFileSync(join(folder, name), "utf8");
      assert.match(read("index.html"), /href="~3cb~3e~231\.ts\.html"/);
      const page = read("~3cb~3e~231.ts.html");
      assert.match(page, /ran\(\); \/\/ &lt;script&gt;\ufffdimg\ufffd\n<span class="cstat-no"[^>]*>not\(\);/);

      preparePages(folder, root);
      assert.ok(!existsSync(join(folder, "index.html")));
    }));

  it("replace none of the user's files", () =>
    withFiles({ "site/index.html": "mine" }, (root) => {
      const refusal = /could replace your files/;
      for (const folder of [root, join(root, "site")]) assert.throws(() => preparePages(folder, root), refusal);
      const folder = join(root, "src");
      assert.throws(() => writePages([measured(join(folder, "a.ts"))], () => SOURCE, { folder, root }), refusal);
      assert.equal(readFileSync(join(root, "site/index.html"), "utf8"), "mine");
    }));
});
