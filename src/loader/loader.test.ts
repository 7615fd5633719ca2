import { deepStrictEqual, ok, rejects, strictEqual } from "node:assert/strict";
import { join, relative } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { afterEach, beforeEach, describe, it } from "specular";
import { createImportResolver } from "./mod.ts";
import { LoaderFolder } from "./test-support.ts";

describe("a loader", () => {
  let folder: LoaderFolder;
  let root = "";
  const named = (files) => files.map((file) => relative(root, file));
  const write = (files) => folder.write(files);

  function loaderOf(files, options = {}) {
    write(files);
    return folder.loader(options);
  }

  beforeEach(() => {
    folder = new LoaderFolder();
    root = folder.path;
  });

  afterEach(() => {
    folder.remove();
  });

  it("knows which files are being evaluated, after an await too", async () => {
    const seen = [];
    const entryPoints = { probe: async () => ({ note: () => seen.push(named(loader.evaluating()).join(" ")) }) };
    const note = 'import { note } from "probe";';
    const loader = loaderOf(
      {
        "a.ts": `${note} import "./b"; note(); await import("./d"); note();`,
        "b.ts": `${note} import "./c.cjs"; await new Promise((done) => setTimeout(done)); note();`,
        "c.cjs": 'require("probe").note();',
        "d.ts": `${note} note();`,
      },
      { entryPoints },
    );
    await loader.import("a.ts");
    deepStrictEqual(seen, ["a.ts b.ts c.cjs", "a.ts b.ts", "a.ts", "a.ts d.ts", "a.ts"]);
    deepStrictEqual(loader.evaluating(), []);
  });

  it("forgets a file that never finishes", async () => {
    const loader = loaderOf({ "stuck.ts": "await new Promise(() => {});", "next.ts": "export {};" });
    void loader.import("stuck.ts");
    deepStrictEqual(named(loader.evaluating()), ["stuck.ts"]);
    await loader.import("next.ts");
    deepStrictEqual(loader.evaluating(), []);
  });

  it("loads an entry point only when a file needs it", async () => {
    const loaded = [];
    const entry = (name) => async () => ({ count: loaded.push(name) });
    const entryPoints = { a: entry("a"), b: entry("b"), c: entry("c") };
    await loaderOf({ "x.ts": 'import "a"; import "./y.cjs";', "y.cjs": 'require("b");' }, { entryPoints }).import(
      "x.ts",
    );
    deepStrictEqual(loaded.sort(), ["a", "b"]);
  });

  it("lists what a file depends on, though it failed to load", async () => {
    const loader = loaderOf({
      "tsconfig.json": '{ "extends": "./base.json" }',
      "base.json": "{}",
      "node_modules/p/index.js": "",
      "a.ts": 'import "./absent"; import "./broken"; import "./b"; import "p";',
      "broken.ts": "(",
      "b.ts": 'import "./data.json";',
      "data.json": "1",
    });
    await rejects(loader.import("a.ts"), /Cannot find module "\.\/absent"/);
    deepStrictEqual(named(loader.dependenciesOf("a.ts")).sort(), [
      "b.ts",
      "base.json",
      "broken.ts",
      "data.json",
      "tsconfig.json",
    ]);
  });

  it("announces classes in the order of their definition", async () => {
    const names = [];
    const text =
      "class A {} class B extends A {} @(() => {}) class C {} export const make = () => class D extends B {};";
    const { make } = await loaderOf({ "a.ts": text }, { onClass: (type) => names.push(type.name) }).import("a.ts");
    deepStrictEqual(names, ["B", "C"]);
    make();
    deepStrictEqual(names, ["B", "C", "D"]);
  });

  it("gives the compiled text with a map to the source", async () => {
    const files = {
      "a.ts": 'import "./b.cjs";\ntype T = 1;\nclass A extends Object { m() { return marker; } }',
      "b.cjs": "\n() => marker;",
    };
    const loader = loaderOf(files, { coverage: true });
    await loader.import("a.ts");
    const places = ["a.ts", "b.cjs"].map((file) => {
      const { code, map } = loader.compiledOf(file);
      const before = code.slice(0, code.indexOf("marker")).split("\n");
      const { line, column } = originalPositionFor(new TraceMap(map), {
        line: before.length,
        column: before.at(-1).length,
      });
      return [line, column];
    });
    deepStrictEqual(places, [
      [3, 38],
      [2, 6],
    ]);
  });

  it("gives the same results when it compiles ahead", async () => {
    const files = {
      "a.ts": "export default 1;",
      "b.ts": "export default 2;",
      "c.ts": "(",
      "d.ts": "export default 4;",
    };
    const loader = loaderOf(files);
    loader.prefetch(Object.keys(files).map((name) => join(root, name)));
    strictEqual((await loader.import("a.ts")).default, 1);
    strictEqual((await loader.import("b.ts")).default, 2);
    await rejects(loader.import("c.ts"), SyntaxError);
    strictEqual((await loader.import("d.ts")).default, 4);
  });

  it("evaluates a long chain of imports", async () => {
    const link = (_, index) => [
      `${index}.ts`,
      index === 0 ? "export const end = true;" : `export * from "./${index - 1}";`,
    ];
    ok((await loaderOf(Object.fromEntries(Array.from({ length: 300 }, link))).import("299.ts")).end);
  });

  it("follows imports without running them", () => {
    write({
      "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
      "b/index.ts": "",
      "node_modules/p/index.js": "",
    });
    const resolve = createImportResolver(root);
    const found = ["./b", "@/b", "p", "node:fs", "./absent", "specular"].map((name) =>
      resolve(name, join(root, "a.ts")),
    );
    const index = join(root, "b/index.ts");
    deepStrictEqual(found, [index, index, undefined, undefined, undefined, undefined]);
  });
});
