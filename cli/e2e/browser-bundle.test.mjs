import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Bundles a program as a web project would. For a browser, importing a runtime built-in is an error. */
async function bundle(contents, options) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    minify: true,
    write: false,
    metafile: true,
    logLevel: "silent",
    ...options,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs).filter((input) => input !== "<stdin>") };
}

/** Runs a bundle where nothing exists but the language itself, and returns the globals that it added. */
function run(code) {
  const globals = {};
  runInNewContext(code, globals);
  return globals;
}

const EVERYTHING = 'export * from "specular/or"; export * from "specular/equality";';
const SOURCES = { "specular/or": "./src/or/mod.ts", "specular/equality": "./src/equality/mod.ts" };

test("the two entry points import only the layers that need no runtime", async () => {
  const sources = await bundle(EVERYTHING, { alias: SOURCES });
  assert.deepEqual(
    new Set(sources.inputs.map((input) => input.replace(/\/[^/]+$/, ""))),
    new Set(["src/or", "src/equality", "src/explain", "src/util"]),
  );
  const built = await bundle(EVERYTHING);
  assert.deepEqual(new Set(built.inputs.map((input) => input.split("/")[0])), new Set(["dist"]));
});

test("importing them has no side effects", async () => {
  const unused = await bundle('import "specular/or"; import "specular/equality";', {
    alias: SOURCES,
    format: "esm",
    // Judge the code, not the package's promise about it.
    plugins: [{ name: "impure", setup: keepEveryFile }],
  });
  assert.equal(unused.code, "");
  const { code } = await bundle(EVERYTHING, { globalName: "library" });
  assert.deepEqual(Reflect.ownKeys(run(code)), ["library"]);
});

function keepEveryFile({ onResolve }) {
  onResolve({ filter: /^\.\.?\// }, ({ path, resolveDir }) => ({ path: resolve(resolveDir, path), sideEffects: true }));
}

test("a minified bundle works without Node or Deno", async () => {
  const { code } = await bundle(`
    import { afterBeing, areEqual, lowerCased } from "specular/equality";
    import { Bad, One, PosInt, validatedBy } from "specular/or";
    globalThis.result = [
      validatedBy([1, 0, -1], (n) => PosInt.goodOrElse(n, One)),
      areEqual(new Set([Bad({ at: new Date(0) })]), new Set([Bad({ at: new Date(0) })])),
      areEqual(new Date(0), new Date(1)),
      areEqual("A", "a", afterBeing(lowerCased)),
    ].join(" ");
  `);
  assert.equal(run(code).result, "Bad(Many(0, -1)) true false true");
});
