import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, win32 } from "node:path";
import { describe, ignore, it } from "specular";
import { expandGlob, globMatcher, pathMatcher, splitGlob } from "./glob.ts";
import { projectPath } from "./project-path.ts";
import { HAS_LINKS, withFiles } from "./test-support.ts";

describe("globs", () => {
  it("read a backslash as a separator on Windows", () => {
    const split = (glob) => splitGlob(glob, win32, (folder) => ["reports", "C:\\[app]"].includes(folder));
    assert.deepEqual(split("reports\\*.xml"), { folder: "reports", pattern: "*.xml" });
    assert.deepEqual(split("C:\\[app]\\*\\out\\*.xml"), { folder: "C:\\[app]", pattern: "*/out/*.xml" });
  });

  it("keep the spellings that Mocha's minimatch reads otherwise", () => {
    assert.ok(globMatcher("**.test.ts")("a/b.test.ts"));
    assert.ok(globMatcher("**/*.(test|spec).ts")("a/b.spec.ts"));
    assert.ok(globMatcher("*/[id]/*.ts")("app/[id]/b.ts"));
    assert.ok(globMatcher("**/data/**")("a/data"));
  });

  it("expand under a folder with brackets in its name", () =>
    withFiles({ "[x]/b.xml": "", "[x]/a.xml": "", "[x]/a.txt": "", "[x]/1/c.xml": "" }, (root) => {
      const expanded = (glob) => expandGlob(join(root, "[x]", glob)).map((path) => projectPath(root, path));
      assert.deepEqual(expanded("*.xml"), ["[x]/a.xml", "[x]/b.xml"]);
      assert.deepEqual(expanded("*/*.xml"), ["[x]/1/c.xml"]);
      assert.deepEqual(expanded("**/c.xml"), ["[x]/1/c.xml"]);
      assert.deepEqual([expanded("missing/*.xml"), expanded("a.txt/*.xml")], [[], []]);
    }));

  (HAS_LINKS ? it : ignore)("match a real path whose folder they spell in another way", () =>
    withFiles({ "real/a.ts": "" }, (root) => {
      symlinkSync(join(root, "real"), join(root, "link"), "junction");
      const matches = (pattern) => pathMatcher([join(root, "link", pattern)])(join(root, "real/a.ts"));
      assert.deepEqual(["a.ts", "*.ts", "b.ts", "*.js"].map(matches), [true, true, false, false]);
    }),
  );
});
