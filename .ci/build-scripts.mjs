// Builds what the command line and the workers run: for each, one script and the launcher that caches its bytecode.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, relative } from "node:path";
import { crc32 } from "node:zlib";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const DECLARE_URL = 'var __url = require("node:url").pathToFileURL(__filename).href;';
const WORKER_COPY = 'Symbol.for("specular.entryPoints")';

/** Returns the files that went into the scripts. `modules` describes the ES modules that are already in dist/. */
export async function buildScripts(common, entryPoints, modules, frontEnds) {
  // A script is read whole on every run, so it leaves to the ES modules what it does not need a copy of.
  const { runner, ...library } = entryPoints;
  const copies = Object.entries(library).map(([name, file]) => `${name}: () => require("${file}")`);
  const worker = `
    export { start } from "./src/worker/main.ts";
    Object.defineProperty(globalThis, ${WORKER_COPY}, { value: { ${copies} } });`;
  const inputs = [
    ...(await buildScript(common, "cli", 'export { start } from "./cli/start.ts";', entryPoints)),
    ...(await buildScript(common, "worker", worker, { runner, ...frontEnds })),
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

async function buildScript(common, role, contents, leftOut) {
  const { outputFiles, metafile } = await build({
    ...common,
    stdin: { contents, resolveDir: "." },
    format: "cjs",
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    supported: { "dynamic-import": false },
    define: { ...common.define, "import.meta.url": "__url" },
    banner: {
      js: `(function (require, __filename, __import) { "use strict";
        var module = {}; ${DECLARE_URL}`,
    },
    footer: { js: "return module.exports; })" },
    plugins: [nativeImports(leftOut), builtInSnapshots],
  });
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

/** esbuild calls a class that mentions itself `_Name`, which users would see. Its `keepNames` slows every start. */
export function restoreClassNames(code) {
  const names = [...code.matchAll(/\b(\w+)\s*=\s*class\s+_\1\b/g)].map(([, name]) => name);
  return names.length === 0 ? code : code.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1");
}

/** Routes `import()` through the launcher, and sends the entry points that are left out to their ES modules. */
function nativeImports(leftOut) {
  const setup = (bundler) => {
    bundler.onLoad({ filter: /native-import\.ts$/ }, () => ({ contents: "export const importNatively = __import;" }));
    bundler.onLoad({ filter: /src.(entry-points|worker.front-ends)\.ts$/ }, ({ path }) => {
      const redirect = (call, specifier) => {
        const file = require.resolve(specifier, { paths: [dirname(path)] });
        const [name] = Object.entries(leftOut).find(([, source]) => relative(source, file) === "") ?? [];
        return name ? `__import(new URL("./${name}.js", __url).href)` : call;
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
