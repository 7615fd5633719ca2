import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, it } from "specular";
import { scan } from "./scan.ts";
import { constantsOf } from "./under-test.ts";

const valuesIn = (source) => scan(source).literals.map(({ value }) => value);

describe("The scan for constants", () => {
  it("reads numbers in every notation, and works out products", () => {
    const source = "f(1_000, 0xff, 2.5e3, 9n, -7, x - 8, 24 * 60 * 60, 3 * 2 ** 4, 1 << 10, 0, 1, 1e999); return -4";
    assert.deepEqual(valuesIn(source), [1000, 255, 2500, 9n, -7, 8, 86_400, 48, 1024, -4]);
  });

  it("reads strings and the words of patterns, but no comment or message", () => {
    const source = String.raw`// "no" 55
      f('a\n', "\u{1F600}\x41\\", /^(https|ftp):\/\/\d+[a-z]{2}/); if (typeof x === "string") throw new RangeError("bad");`;
    assert.deepEqual(valuesIn(source), ["a\n", "😀A\\", "https", "ftp", "://"]);
  });

  it("tells imports from constants", () => {
    const source = `import "a"; import { b } from "b"; import type { C } from "c"; export * from "d"; require("e"); import("f");`;
    assert.deepEqual(scan(source), { imports: ["a", "b", "d", "e", "f"], literals: [] });
  });

  it("takes the compared literals of the test file, and all of what it imports", () => {
    const folder = mkdtempSync(join(tmpdir(), "specular-constants-"));
    const files = {
      test: `import "index"; import "gone"; const SEED = 4; test("name", () => check(ints, (n) => n !== 11, { seed: 5 }));`,
      index: `export * from "fees";`,
      fees: `import "deep"; import "index"; f(22, "fee");`,
      deep: `f(33, 22);`,
    };
    try {
      for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
      assert.deepEqual(
        constantsOf(join(folder, "test"), (name) => join(folder, name)),
        {
          near: { numbers: [11, 22], texts: ["fee"] },
          far: { numbers: [33], texts: [] },
        },
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
