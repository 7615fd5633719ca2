// Builds the parts that a worker reads only when a test needs them. Each holds the code that the worker's script lacks,
// and takes the rest from that script, so that both have the same classes and the same state.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { restoreClassNames } from "./class-names.mjs";

/**
 * `core` holds the files in the worker's script, and `table` is the expression that gives them at run time. Returns the
 * files that went into the parts, and those of `core` that the parts use.
 */
export async function buildOnDemand(options, sources, core, table) {
  const shared = new Set();
  const fromCore = {
    name: "from-core",
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
        const file = relative(".", join(resolveDir, path)).replaceAll("\\", "/");
        if (!core.has(file)) return undefined;
        shared.add(file);
        return { path: file, namespace: "core" };
      });
      bundler.onLoad({ filter: /./, namespace: "core" }, ({ path }) => ({
        contents: `module.exports = ${table}["${path}"]();`,
      }));
    },
  };
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: sources,
    outdir: "dist/on-demand",
    outExtension: { ".js": ".cjs" },
    plugins: [fromCore, ...options.plugins],
  });
  mkdirSync("dist/on-demand");
  for (const { path, text } of outputFiles) writeFileSync(path, restoreClassNames(text));
  return { inputs: Object.keys(metafile.inputs), shared: [...shared].sort() };
}
