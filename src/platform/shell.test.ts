import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, ignore, it } from "specular";
import { quotableSelector, shellLine, withoutSingleQuotes } from "./shell.ts";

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

  it("quotes what PowerShell would split, in the quotes that cmd knows too", () => {
    const words = ["@a/b", "a,b", "-Da.b=c", "--tests=a.b", "100%", "a!"];
    assert.equal(shellLine(words, "win32"), '"@a/b" "a,b" "-Da.b=c" --tests=a.b "100%" "a!"');
  });
});

describe("quotableSelector", () => {
  it("leaves nothing that one of Windows' shells would act on", () => {
    const selectors = ['A$B#says "%PATH%"!', "a#b&c|d", "a#b & c", "a#2\\* in C:\\\\"];
    assert.deepEqual(
      selectors.map((selector) => quotableSelector(selector, "win32")),
      ["A*B#says *PATH*", "a#b*c*d", "a#b & c", "a#2\\* in C:*"],
    );
    for (const selector of selectors) assert.equal(quotableSelector(selector, "linux"), selector);
  });
});

describe("withoutSingleQuotes", () => {
  it("takes off the quotes that cmd leaves, and only on Windows", () => {
    const words = ["'src/**/*.ts'", "'$it''s.ts'", "it's", "'a"];
    assert.deepEqual(
      words.map((word) => withoutSingleQuotes(word, "win32")),
      ["src/**/*.ts", "$it's.ts", "it's", "'a"],
    );
    assert.equal(withoutSingleQuotes("'a'", "linux"), "'a'");
  });
});
