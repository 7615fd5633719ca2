// Builds what the command line and the workers run: for each, its scripts and the launcher that caches their bytecode.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, relative, sep } from "node:path";
import { crc32 } from "node:zlib";
import { build } from "esbuild";
import { chunkFunction, LINK_NOW } from "./chunk-function.mjs";

const require = createRequire(import.meta.url);
const WORKER_COPY = 'Symbol.for("specular.entryPoints")';

/** Of all that a process imports lazily, nearly every run needs these. They go into its main script. */
const ALWAYS_USED = { cli: ["cli/program.ts", "src/reporters/console/spec.ts"], worker: ["mod.ts"] };
/** These export only functions, and are read at the first call of one. Their callers cannot wait for an `import()`. */
const DEFERRED = [
  "src/loader/compile/pipeline.ts",
  "src/data/csv-file.ts",
  "src/data/xlsx-file.ts",
  "src/data/json-file.ts",
];
/** A chunk of fewer characters costs more as a file of its own than in the main script. */
const SMALL_CHUNK = 1200;

/** Returns the files that went into the scripts. `modules` describes the ES modules that are already in dist/. */
export async function buildScripts(common, entryPoints, modules) {
  const { runner, ...library } = entryPoints;
  const rows = Object.entries(library).map(([name, file]) => `"${name}": () => ${LINK_NOW}(import("${file}"))`);
  const workerSource = `
    export { start } from "./src/worker/main.ts";
    Object.defineProperty(globalThis, ${WORKER_COPY}, { value: { ${rows} } });`;
  mkdirSync("dist/scripts");
  const inputs = await Promise.all([
    buildRole(common, "cli", 'export { start } from "./cli/start.ts";', entryPoints),
    buildRole(common, "worker", workerSource, { runner }),
  ]);
  chmodSync("dist/cli.cjs", 0o755);

  // In a worker, an installed package that imports specular must get the very classes that the tests have.
  mkdirSync("dist/in-worker");
  for (const name of Object.keys(library)) {
    const names = modules.outputs[`dist/${name}.js`].exports.join(", ");
    const source = `import * as own from "../${name}.js";\nexport const { ${names} } = globalThis[${WORKER_COPY}]?.${name}() ?? own;\n`;
    writeFileSync(`dist/in-worker/${name}.js`, source);
  }
  return inputs.flat();
}

/** esbuild splits the code at each `import()`. The entry points in `leftOut` are imported from dist/ instead. */
async function buildRole(common, role, contents, leftOut) {
  const { outputFiles, metafile } = await build({
    ...common,
    stdin: { contents, resolveDir: "." },
    format: "esm",
    splitting: true,
    outdir: "dist",
    write: false,
    legalComments: "none",
    define: { ...common.define, "import.meta": "__meta" },
    plugins: [nativeImports(leftOut), deferredImports, builtInSnapshots],
  });
  const { outputs } = metafile;
  const entryOf = (source) => Object.keys(outputs).find((name) => outputs[name].entryPoint === source);
  const main = new Set(["<stdin>", ...ALWAYS_USED[role]].map(entryOf));
  for (const name of main) {
    for (const { path, kind, external } of outputs[name].imports) {
      if (kind === "import-statement" && !external) main.add(path);
    }
  }
  const names = [...new Set([...main, ...Object.keys(outputs)])];
  const chunks = names.map((name) => {
    const { text } = outputFiles.find(({ path }) => basename(path) === basename(name));
    const code = chunkFunction(text, (file) => names.indexOf(`dist/${file}`));
    return { code, isMain: main.has(name) || code.length < SMALL_CHUNK };
  });

  // Chunk 0 is the entry, so the main script has that number.
  const homes = chunks.map(({ isMain }, id) => (isMain ? 0 : id));
  const scripts = [...new Set(homes)].map((home) => {
    const members = chunks.flatMap(({ code }, id) => (homes[id] === home ? `${id}:${code}` : []));
    // One character beyond ASCII would double the string in memory. Only regular expressions are not escaped yet.
    const escapeUnit = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const script = `"use strict";({${members.join(",\n")}})`.replace(/[\u0080-\uffff]/g, escapeUnit);
    writeFileSync(`dist/scripts/${role}-${home}.script`, script);
    return script;
  });
  await buildLauncher(common, role, { HOMES: JSON.stringify(homes), SCRIPTS_HASH: String(crc32(scripts.join())) });
  return Object.keys(metafile.inputs);
}

function buildLauncher(common, role, constants) {
  const meta = `var __meta={dirname:__dirname,filename:__filename,get url(){return require("node:url").pathToFileURL(__filename).href}};`;
  return build({
    ...common,
    entryPoints: ["cli/launcher.ts"],
    outfile: `dist/${role}.cjs`,
    format: "cjs",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    define: { ...common.define, ...constants, ROLE: `"${role}"`, "import.meta": "__meta" },
    plugins: [builtInSnapshots],
    banner: { js: `${role === "cli" ? "#!/usr/bin/env node\n" : ""}"use strict";\n${meta}` },
  });
}

/** Routes `import()` through the launcher, and redirects the imports of the entry points that the scripts leave out. */
function nativeImports(leftOut) {
  const setup = (bundler) => {
    bundler.onLoad({ filter: /native-import\.ts$/ }, () => ({ contents: "export const importNatively = __import;" }));
    bundler.onLoad({ filter: /src.entry-points\.ts$/ }, ({ path }) => {
      const redirect = (call, specifier) => {
        const file = require.resolve(specifier, { paths: [dirname(path)] });
        const name = Object.keys(leftOut).find((each) => relative(leftOut[each], file) === "");
        return name ? `__import(new URL("./${name}.js", import.meta.url).href)` : call;
      };
      return { loader: "ts", contents: readFileSync(path, "utf8").replace(/import\("(.+?)"\)/g, redirect) };
    });
  };
  return { name: "native-imports", setup };
}

/** Gives the importers of each `DEFERRED` file functions of the same names, which link that file and call it. */
const deferredImports = {
  name: "deferred-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.ts$/, namespace: "file" }, ({ path, resolveDir }) => {
      const file = relative(".", `${resolveDir}/${path}`).replaceAll(sep, "/");
      return DEFERRED.includes(file) ? { path: file, namespace: "deferred" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => {
      const fronts = [...readFileSync(path, "utf8").matchAll(/^export (?:async )?function\*? (\w+)/gm)].map(
        ([, name]) => `export const ${name} = (...args) => ${LINK_NOW}(import("./${path}")).${name}(...args);`,
      );
      return { contents: fronts.join("\n"), resolveDir: "." };
    });
  },
};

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
