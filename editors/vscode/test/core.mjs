// Gives the tests the part of the extension that needs no editor. Node 20 cannot import TypeScript by itself.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { scratchPath } from "../../../cli/e2e/support.mjs";

const resolveDir = join(import.meta.dirname, "../src/core");
const contents = readdirSync(resolveDir)
  .map((name) => `export * from "./${name}";`)
  .join("\n");
const outfile = scratchPath(".cjs");
await build({
  stdin: { contents, resolveDir },
  outfile,
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
});

export default createRequire(import.meta.url)(outfile);
