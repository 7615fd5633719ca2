import assert from "node:assert/strict";
import { join, posix, win32 } from "node:path";
import { describe, it } from "node:test";
import { scratchPath, writeFiles } from "../../../cli/e2e/support.mjs";
import core from "./core.mjs";

const SETTINGS = { runtime: "auto", nodePath: "node", denoPath: "deno", args: [], env: {} };
const SCRIPT = "node_modules/specular/dist/cli.cjs";
const INSTALLED = { "node_modules/specular/package.json": { bin: { specular: "dist/cli.cjs" } }, [SCRIPT]: "" };
const withTask = (specular) => ({ ...INSTALLED, "deno.json": { tasks: { specular } } });

function folderOf(files) {
  const folder = scratchPath(" a&b");
  writeFiles(folder, files);
  return folder;
}

describe("The command", () => {
  it("is the installed script, on the runtime that suits the project", () => {
    const task = `deno run -R=. --config 'my deno.json' ${SCRIPT} --junit a.xml`;
    for (const [files, words, runtime = "auto"] of [
      [{ ...INSTALLED, "package.json": {}, "deno.json": {} }, ["node"]],
      [{ ...INSTALLED, "deno.json": {} }, ["deno", "run", "-A"]],
      [withTask({ command: task }), ["deno", "run", "-R=.", "--config", "my deno.json"]],
      [withTask(task), ["node"], "node"],
      [
        { ...INSTALLED, "deno.jsonc": `\ufeff{ // ours\r\n"tasks": { "specular": "deno run ${SCRIPT}", } }` },
        ["deno", "run"],
      ],
    ]) {
      const folder = folderOf(files);
      assert.deepEqual(core.commandFor(folder, { ...SETTINGS, runtime }), [...words, join(folder, SCRIPT)]);
    }
  });

  it("is found above a package of a monorepo", () => {
    const folder = folderOf({ ...INSTALLED, "shop/package.json": { devDependencies: { specular: "file:a.tgz" } } });
    assert.ok(core.usesSpecular(join(folder, "shop")));
    assert.deepEqual(core.commandFor(join(folder, "shop"), SETTINGS), ["node", join(folder, SCRIPT)]);
    assert.ok(!core.usesSpecular(folderOf({ "package.json": "{ broken" })));
  });

  it("is refused if it could download or run something else", () => {
    for (const [files, message] of [
      [{ "package.json": {} }, /specular is not installed in/],
      [{ "node_modules/specular/package.json": { main: "index.js" } }, /is not the test framework/],
      [{ ".pnp.cjs": "" }, /Plug'n'Play/],
      [withTask("deno run -A npm:specular"), /must read "deno run FLAGS SCRIPT"/],
      [withTask(`deno run -A npm:specular ${SCRIPT}`), /must read/],
      [withTask(`deno run -A ${SCRIPT} && echo done`), /must read/],
      [withTask(`deno x ${SCRIPT}`), /must read/],
      [withTask("deno run -A npm:specular/dist/cli.cjs"), /is not installed at/],
    ])
      assert.throws(() => core.commandFor(folderOf(files), SETTINGS), message);
  });
});

describe("A changed path", () => {
  it("is inside its folder whatever case Windows gives the drive", () => {
    assert.equal(core.pathInside("C:\\shop", "c:\\shop\\test\\A.ts", win32), "test/A.ts");
    assert.equal(core.pathInside("c:\\shop", "d:\\shop\\A.ts", win32), undefined);
    assert.equal(core.pathInside("/shop", "/shop2/A.ts", posix), undefined);
    assert.equal(core.pathInside("/shop", "/shop/..A.ts", posix), "..A.ts");
  });

  it("has one file, all or none listed again", () => {
    const root = new core.TestNode("project", scratchPath(), "shop");
    core.fileNode(root, "test/a.test.ts");
    for (const [path, change, stale] of [
      ["test/a.test.ts", "changed", "test/a.test.ts"],
      ["test/a.test.ts", "deleted", true],
      ["test", "deleted", true],
      ["moved", "created", true],
      ["src/build/base.ts", "changed", true],
      ["package-lock.json", "created", true],
      ["report.xml", "created", false],
      ["coverage/sorter.js", "created", false],
      ["node_modules/.cache/a.js", "changed", false],
      ["../other/b.test.ts", "created", false],
    ])
      assert.equal(core.staleAfter(root, join(root.key, path), change), stale, `${path} ${change}`);
  });
});

it("A request leaves out what it excludes, and names each test once", () => {
  const root = new core.TestNode("project", "/shop", "shop");
  for (const [heading, title] of [
    ["A", "one"],
    ["A", "two"],
    ["B", "one"],
  ])
    core.addTest(root, {
      file: "a.ts",
      headings: [heading],
      headingLocations: [],
      selector: `${heading}#${title}`,
      title,
    });
  const [, , a, one, two] = root.all();
  const picksFor = (included, excluded) => core.picksOf(core.chosenNodes(included, new Set(excluded)));
  assert.equal(picksFor([root, one]), undefined);
  assert.deepEqual(picksFor([a, one]), [{ file: "a.ts", headings: ["A"] }]);
  assert.deepEqual(picksFor([root], [two]), [
    { file: "a.ts", headings: ["A"], selector: "A#one" },
    { file: "a.ts", headings: ["B"] },
  ]);
});

it("A test's text neither draws icons nor acts on the terminal", () => {
  assert.equal(core.labelText("$(zap) costs $(1 + 2)\n"), "\\$(zap) costs $(1 + 2)\\n");
  assert.equal(core.terminalText("\x1b[2Jone\ntwo\x07\n"), "one\r\ntwo\\u0007\r\n");
});
