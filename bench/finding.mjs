// How often specular and fast-check find each bug of bench/bugs, with their default 100 cases. The properties run under
// the command line, where checks see the constants of the code under test. The bugs are model-labelled. Those that
// are "held back" played no part in tuning the search.
// Run after `npm run build`: node bench/finding.mjs [seeds, default 20] ["tuned" or "held back"] [flags of specular]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [seeds = "20", set = "", ...flags] = process.argv.slice(2);
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "specular-finding-"));
const env = { ...process.env, BUG_SEEDS: seeds, BUG_SET: set, BUG_RESULTS: join(scratch, "results") };
const args = [pathOf("../dist/cli.cjs"), "bugs/*.laws.mjs", "--timeout=0", "--workers=1", "--reporter=dot", ...flags];
let results;
try {
  execFileSync(process.execPath, args, { cwd: pathOf("."), env, stdio: "inherit" });
  results = readFileSync(env.BUG_RESULTS, "utf8").trim().split("\n").map(JSON.parse);
} finally {
  rmSync(scratch, { recursive: true });
}

console.table(Object.fromEntries(results.map(({ bug, set, finds }) => [bug, { set, ...finds }])));
for (const name of new Set(results.map(({ set }) => set))) {
  const rows = results.filter(({ set }) => set === name);
  const totals = Object.keys(rows[0].finds).map(
    (library) => `${library} ${rows.reduce((sum, { finds }) => sum + finds[library], 0)}`,
  );
  console.log(`${name}: of ${rows.length * Number(seeds)}, ${totals.join("; ")}`);
}
