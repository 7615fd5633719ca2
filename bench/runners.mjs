// Times whole runs of the same tests under specular and its peers.
// Usage: node bench/runners.mjs [--shapes 1x10,200x25+changed,app100x4] [--only "TEXT|TEXT"] [--rounds 11]
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ON_NODE, ON_OTHER_RUNTIMES, OURS } from "./contestants.mjs";
import { createSuite, measureRun, median, printMachine } from "./measure.mjs";

const { values: flags } = parseArgs({
  options: {
    shapes: { type: "string", default: "1x10,200x25,200x25+changed,app100x4,app100x4+changed,2000x25" },
    only: { type: "string", default: "" },
    rounds: { type: "string", default: "11" },
  },
});

/** A runner sits out further rounds once it has run for this many seconds. */
const BUDGET = 8;

/** With "+changed", every file gets a new comment before each run, so that no cache of compiled code helps. */
function timeAll(name) {
  const [shape, changes] = name.split("+");
  const entries = Object.entries({ ...OURS, ...ON_NODE, ...ON_OTHER_RUNTIMES })
    .filter(([name]) => flags.only.split("|").some((text) => name.includes(text)))
    .filter(([, { mostFiles = Infinity }]) => Number(/\d+/.exec(shape)) <= mostFiles)
    .map(([name, runner]) => ({ name, runner, suite: createSuite(name, shape, runner), runs: [], spent: 0 }));
  // The runners take turns, so that a busy moment does not fall on one of them. The first round fills the caches.
  for (let round = 0; round <= Number(flags.rounds); round++) {
    for (const entry of entries.filter(({ spent }) => spent < BUDGET)) {
      const { runner, suite, runs } = entry;
      for (const file of changes ? suite.sources : [])
        appendFileSync(join(suite.folder, file), `\n// ${Math.random()}`);
      const run = measureRun(runner, suite);
      // Where every file changes, a runner that is too slow for a second run loses nothing by its first.
      if (round === 0 && !(changes && run.seconds >= BUDGET)) continue;
      entry.spent += run.seconds;
      runs.push(run);
    }
  }
  return entries.map(({ name, runs }) => ({
    name,
    count: runs.length,
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  }));
}

printMachine();
for (const shape of flags.shapes.split(",")) {
  const results = timeAll(shape);
  const fastest = Math.min(...results.filter(({ name }) => name in ON_NODE).map(({ seconds }) => seconds));
  console.log(`| ${shape} | Milliseconds | Of the fastest peer on Node | Peak MB | Runs |\n|---|---|---|---|---|`);
  for (const { name, seconds, megabytes, count } of results)
    console.log(
      `| ${name} | ${(seconds * 1000).toFixed(0)} | ${(seconds / fastest).toFixed(2)} | ${megabytes.toFixed(0)} | ${count} |`,
    );
  console.log();
}
