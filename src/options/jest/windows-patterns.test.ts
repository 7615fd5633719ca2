import assert from "node:assert/strict";
import { describe, it } from "specular";
import { readingsOf, slashedGlob } from "./windows-patterns.ts";

describe("Jest's patterns on Windows", () => {
  const matches = (source, path, separator = "\\") =>
    readingsOf(source, separator).some((each) => new RegExp(each).test(path));

  it("take a backslash for a separator, escaped or not", () => {
    for (const source of ["C:\\app\\dist", "\\\\dist\\\\", "[/\\\\]dist[/\\\\]", "\\/dist\\/a\\d\\.js$"])
      assert.ok(matches(source, "C:/app/dist/a1.js"), source);
    assert.ok(!matches("dist\\a1\\.js", "C:/app/dist/a1xjs"));
    assert.ok(!matches("C:\\app\\dist", "C:/app/dist/a1.js", "/"));
  });

  it("keep the escapes of a glob", () => {
    assert.equal(slashedGlob("C:\\app \\(2\\)\\**\\*.test.js", "\\"), "C:/app \\(2\\)/**/*.test.js");
    assert.equal(slashedGlob("a\\*", "/"), "a\\*");
  });
});
