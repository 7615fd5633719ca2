import assert from "node:assert/strict";
import { describe, it } from "specular";
import { parseShell } from "./scripts.ts";

describe("A script on Windows", () => {
  const words = (text, platform = "win32") =>
    parseShell(text, { DIR: "t" }, platform).map((entry) => entry.pattern ?? entry);

  it("keeps the backslashes of its paths", () => {
    assert.deepEqual(words('mocha test\\unit\\*.js "my tests\\a.js" \\\\host\\b.js'), [
      "mocha",
      "test\\unit\\*.js",
      "my tests\\a.js",
      "\\\\host\\b.js",
    ]);
    assert.deepEqual(words("a\\b", "linux"), ["ab"]);
  });

  it("still escapes a double quote", () => assert.deepEqual(words('A={\\"a\\":1}'), ['A={"a":1}']));

  it("expands cmd's variables", () => assert.deepEqual(words("%DIR%\\a.js 100%"), ["t\\a.js", "100%"]));
});
