// Bundles the extension into dist/, with the licences of all that the bundle holds.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.cjs",
  bundle: true,
  platform: "node",
  target: "node20",
  // jsonc-parser's main file loads its parts in a way that no bundler can follow.
  mainFields: ["module", "main"],
  external: ["vscode"],
  metafile: true,
});

const libraries = Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []);
const licences = ["../..", ...new Set(libraries)].map((path) => {
  const folder = join(here, path);
  const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => each.startsWith("LICENSE"));
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
});
writeFileSync(join(here, "dist/LICENSE"), licences.join("\n\n"));
