// Builds dist/migrate: the command "specular migrate", and the files that it reads.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

/** Returns the files that went into it. */
export async function buildMigrate(common) {
  const { metafile } = await build({
    ...common,
    entryPoints: { command: "cli/commands/migrate.ts", names: "src/migrate/resolve/library-names.ts" },
    outdir: "dist/migrate",
    format: "esm",
    minifyWhitespace: true,
    lineLimit: 200,
  });
  const { readLibraryNames } = await import(pathToFileURL("dist/migrate/names.js"));
  writeFileSync("dist/migrate/library-names.json", JSON.stringify(readLibraryNames(resolve("."))));
  rmSync("dist/migrate/names.js");

  // The grammar's package would build a native add-on when it is installed, so only this file of it is shipped.
  const binaries = ["web-tree-sitter", "tree-sitter-java"].map((name) => [`node_modules/${name}/${name}.wasm`, name]);
  for (const [file, name] of binaries) cpSync(file, `dist/migrate/${name}.wasm`);
  cpSync("src/migrate/helpers", "dist/migrate/helpers", {
    recursive: true,
    filter: (file) => !file.includes(".test."),
  });
  return [...Object.keys(metafile.inputs), ...binaries.map(([file]) => file)];
}
