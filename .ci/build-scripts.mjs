// Builds what the command line and the workers run: for each, one script and the launcher that caches its bytecode.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, relative } from "node:path";
import { crc32 } from "node:zlib";
import { build } from "esbuild";
import { buildOnDemand } from "./build-on-demand.mjs";
import { restoreClassNames } from "./class-names.mjs";

const require = createRequire(import.meta.url);
const DECLARE_URL = 'var __url = require("node:url").pathToFileURL(__filename).href;';
const CLI_SOURCE = 'export { start } from "./cli/start.ts";';
const WORKER_COPY = 'Symbol.for("specular.entryPoints")';

/**
 * Returns the files that went into the scripts. `modules` describes the ES modules that are already in dist/.
 * A script is read whole on every run, so the worker's leaves out the parts in `onDemand`.
 */
export async function buildScripts(common, entryPoints, modules, onDemand) {
  const { runner, ...library } = entryPoints;
  const toModules = (sources) => redirects(sources, (name) => `__import(new URL("./${name}.js", __url).href)`);
  const toParts = redirects(onDemand, (name) => `Promise.resolve().then(globalThis[${WORKER_COPY}]["${name}"])`);
  const bundleWorker = (shared) =>
    bundle(common, workerSource(library, onDemand, shared), [...toModules({ runner }), ...toParts]);

  const core = new Set(Object.keys((await bundleWorker([])).metafile.inputs));
  const parts = await buildOnDemand(scriptOptions(common), onDemand, core, `globalThis[${WORKER_COPY}]`);
  const inputs = [
    ...parts.inputs,
    ...(await writeScript(common, "cli", await bundle(common, CLI_SOURCE, toModules(entryPoints)))),
    ...(await writeScript(common, "worker", await bundleWorker(parts.shared))),
  ];
  chmodSync("dist/cli.cjs", 0o755);

  // In a worker, an installed package that imports specular must get the very classes that the tests have.
  mkdirSync("dist/in-worker");
  for (const name of Object.keys(library)) {
    const names = modules.outputs[`dist/${name}.js`].exports.join(", ");
    const source = `import * as own from "../${name}.js";\nexport const { ${names} } = globalThis[${WORKER_COPY}]?.${name}() ?? own;\n`;
    writeFileSync(`dist/in-worker/${name}.js`, source);
  }
  return inputs;
}

/** Publishes a table of lazy modules: the entry points, the parts that load on demand, and the files that those share. */
function workerSource(library, onDemand, shared) {
  const rows = Object.entries({ ...library, ...onDemand }).map(([name, file]) =>
    name in onDemand
      ? `"${name}": () => (parts["${name}"] ??= require("./on-demand/${name}.cjs"))`
      : `"${name}": () => require("${file}")`,
  );
  rows.push(...shared.map((file) => `"${file}": () => require("./${file}")`));
  return `
    export { start } from "./src/worker/main.ts";
    const parts = {};
    Object.defineProperty(globalThis, ${WORKER_COPY}, { value: { ${rows} } });`;
}

function scriptOptions(common) {
  return {
    ...common,
    format: "cjs",
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    supported: { "dynamic-import": false },
    define: { ...common.define, "import.meta.url": "__url" },
    banner: { js: `"use strict"; ${DECLARE_URL}` },
    plugins: [builtInSnapshots],
  };
}

function bundle(common, contents, leftOut) {
  return build({
    ...scriptOptions(common),
    stdin: { contents, resolveDir: "." },
    external: [...common.external, "./on-demand/*"],
    banner: {
      js: `(function (require, __filename, __import) { "use strict";
        var module = {}; ${DECLARE_URL}`,
    },
    footer: { js: "return module.exports; })" },
    plugins: [nativeImports(leftOut), builtInSnapshots],
  });
}

async function writeScript(common, role, { outputFiles, metafile }) {
  // One character beyond ASCII would double the string in memory. Only regular expressions are not escaped yet.
  const escapeUnit = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const script = restoreClassNames(outputFiles[0].text).replace(/[\u0080-\uffff]/g, escapeUnit);
  writeFileSync(`dist/${role}.script`, script);
  await build({
    ...common,
    entryPoints: ["cli/launcher.ts"],
    outfile: `dist/${role}.cjs`,
    format: "cjs",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    define: { ...common.define, ROLE: `"${role}"`, SCRIPT_HASH: String(crc32(script)), "import.meta.url": "__url" },
    plugins: [builtInSnapshots],
    banner: { js: `${role === "cli" ? "#!/usr/bin/env node\n" : ""}"use strict";\n${DECLARE_URL}` },
  });
  return Object.keys(metafile.inputs);
}

/** Pairs each source file with the code that replaces an `import()` of it. */
function redirects(sources, codeFor) {
  return Object.entries(sources).map(([name, source]) => ({ source, code: codeFor(name) }));
}

/** Routes `import()` through the launcher, and redirects the imports of what the script leaves out. */
function nativeImports(leftOut) {
  const setup = (bundler) => {
    bundler.onLoad({ filter: /native-import\.ts$/ }, () => ({ contents: "export const importNatively = __import;" }));
    bundler.onLoad({ filter: /src.(entry-points|worker.front-ends|loader.loader)\.ts$/ }, ({ path }) => {
      const redirect = (call, specifier) => {
        const file = require.resolve(specifier, { paths: [dirname(path)] });
        return leftOut.find(({ source }) => relative(source, file) === "")?.code ?? call;
      };
      return { loader: "ts", contents: readFileSync(path, "utf8").replace(/import\("(.+?)"\)/g, redirect) };
    });
  };
  return { name: "native-imports", setup };
}

/** Named imports keep their first values, as in ES modules: a test that stubs `fs.readFileSync` must not reach ours. */
const builtInSnapshots = {
  name: "built-in-snapshots",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w:/]+$/, namespace: "file" }, ({ path, kind }) =>
      isBuiltin(path) && kind === "import-statement"
        ? { path: path.replace(/^node:/, ""), namespace: "built-in" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => {
      const names = Object.keys(require(`node:${path}`)).filter((name) => /^[a-z]\w*$/i.test(name));
      const named = names.map(
        (name) => `const _${name} = /* @__PURE__ */ get("${name}"); export { _${name} as ${name} };`,
      );
      const all = `const all = require("node:${path}"), get = (name) => all[name]; export default all;`;
      return { contents: [all, ...named].join("\n") };
    });
  },
};
