import { deepStrictEqual } from "node:assert/strict";
import { join, relative } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../../platform/test-support.ts";
import { readTsconfig } from "./tsconfig.ts";

describe("get-tsconfig", () => {
  // It does not document the keys of its cache, so its version is pinned.
  it("asks its cache for the text of each file that it extends", () =>
    withFiles(
      {
        "tsconfig.json": '{ "extends": "./base.json" }',
        "base.json": Buffer.from('\uFEFF{ "compilerOptions": { "strict": true } }', "utf16le"),
      },
      async (root) => {
        const read = new Set();
        const { options } = readTsconfig(join(root, "tsconfig.json"), (file) => read.add(relative(root, file)));
        deepStrictEqual([options.strict, [...read].sort()], [true, ["base.json", "tsconfig.json"]]);
      },
    ));
});
