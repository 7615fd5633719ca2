import assert from "node:assert/strict";
import { describe, it } from "specular";
import { projectPath } from "../platform/project-path.ts";
import { withFiles } from "../platform/test-support.ts";
import { MochaFiles } from "./mocha-files.ts";

const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

const find = (files, patterns) =>
  withFiles(files, async (folder) => {
    const builds = patterns.runsTsc ? [{ tsconfig: `${folder}/tsconfig.json` }] : [];
    const defaults = { folder, extension: ["js", "cjs", "mjs"], recursive: false, ignore: [], sort: false, builds };
    const found = new MochaFiles({ ...defaults, ...patterns }).find();
    return [...found.files.map((file) => projectPath(folder, file)), ...found.unmatched.map((each) => `!${each}`)].join(
      " ",
    );
  });

describe("Mocha's files", () => {
  const FILES = empty("t/b.js t/Z.js t/a.cjs t/.hidden.js t/c.ts t/a/x.js u/p.e2e.js u/q.js");

  for (const [patterns, wanted] of [
    [{ spec: ["t"] }, "t/Z.js t/a.cjs t/b.js"],
    [{ spec: ["t"], recursive: true }, "t/Z.js t/a/x.js t/a.cjs t/b.js"],
    [{ spec: ["t", "u"], extension: ["ts", ".e2e.js"] }, "t/c.ts u/p.e2e.js"],
    [{ spec: ["t/**/*.js"] }, "t/a/x.js t/b.js t/Z.js"],
    [{ spec: ["u/!(*.e2e).js", "t/b", "none"] }, "u/q.js t/b.js !none"],
    [{ spec: ["u", "t/*.js"], sort: true }, "t/Z.js t/b.js u/p.e2e.js u/q.js"],
    [{ spec: ["t/**/*.js"], ignore: ["t/a/**", "**/Z.js"] }, "t/b.js"],
  ]) {
    it(`for ${JSON.stringify(patterns)}`, async () => assert.equal(await find(FILES, patterns), wanted));
  }

  const tsconfig = (compilerOptions, more) => ({ "tsconfig.json": JSON.stringify({ compilerOptions, ...more }) });

  it("are the sources of what the spec names in outDir, built or not", async () => {
    const files = {
      ...empty("t/a.test.ts t/slow.test.ts t/not.test.ts t/a.d.ts src/m.ts"),
      ...tsconfig({ outDir: "out/js" }, { exclude: ["t/not*"] }),
    };
    const patterns = { spec: ["./out/js/t/**/*.test.{js,ts}"], ignore: ["**/slow.test.js"] };
    assert.equal(await find(files, patterns), "t/a.test.ts");
    assert.equal(
      await find({ ...files, ...empty("out/js/t/a.test.js out/js/t/stale.test.js") }, patterns),
      "t/a.test.ts",
    );
  });

  it("are found where outDir mirrors a subfolder", async () => {
    const files = {
      ...empty("src/t/a.ts src/t/deep/b.mts src/m.ts"),
      ...tsconfig({ outDir: "lib" }, { include: ["src"] }),
    };
    assert.equal(await find(files, { spec: ["lib/t"] }), "src/t/a.ts");
    assert.equal(await find(files, { spec: ["lib/t/deep/b.mjs"] }), "src/t/deep/b.mts");
  });

  it("are the sources where a pattern only may lead into outDir, if that is built", async () => {
    const files = { ...empty("t/a.spec.ts t/b.spec.js"), ...tsconfig({ outDir: "dist" }) };
    assert.equal(await find(files, { spec: ["dist*/t/*.js"], runsTsc: true }), "t/a.spec.ts");
    assert.equal(
      await find({ ...files, "dist/t/a.spec.js": "" }, { spec: ["**/*.spec.js"] }),
      "t/a.spec.ts t/b.spec.js",
    );
    assert.equal(await find(files, { spec: ["**/*.spec.js"] }), "t/b.spec.js");
  });

  it("are the sources, and the scripts beside them, where tsc compiles in place", async () => {
    const files = { ...empty("t/a.js t/b.ts t/b.js t/c.ts"), ...tsconfig({}) };
    assert.equal(await find(files, { spec: ["t"], runsTsc: true }), "t/a.js t/b.ts t/c.ts");
  });
});
