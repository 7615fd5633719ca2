import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, ignore, it } from "specular";
import { shellLine } from "./shell.ts";

describe("shellLine", () => {
  (process.platform === "win32" ? ignore : it)("is split by a shell into the same words", () => {
    const words = [
      "a b",
      "it's",
      "$HOME",
      "`echo`",
      "*",
      "#a",
      "a#b",
      "~",
      "a;b",
      "\\",
      "!",
      "{a,b}",
      "é",
      "",
      "a\n'\x1bf",
    ];
    const printed = execFileSync("bash", ["-c", `printf '%s\\0' ${shellLine(words)}`], { encoding: "utf8" });
    assert.deepEqual(printed.split("\0").slice(0, -1), words);
  });

  it("quotes only what needs it", () => {
    assert.equal(shellLine(["npx", "a/b.ts", "A#b", "a b"], "linux"), "npx a/b.ts A#b 'a b'");
    assert.equal(shellLine(["a/b.ts", "a b", "it's $x"], "win32"), `a/b.ts "a b" 'it''s $x'`);
  });
});
