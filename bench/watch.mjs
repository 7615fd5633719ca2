// Times watch mode beside Vitest's, from saving a source file to the summary of the tests that need it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SPECULAR, VITEST } from "./contestants.mjs";
import { createSuite, ENVIRONMENT, median, printMachine } from "./measure.mjs";

const SAVES = 15;
const watching = VITEST.command.map((word) => (word === "run" ? "--watch" : word));
const RUNNERS = {
  specular: { ...SPECULAR, command: [...SPECULAR.command, "--watch"] },
  "vitest, threads, no isolation": { ...VITEST, command: watching },
};

async function timeSaves(name, runner) {
  const { folder } = createSuite(`watch ${name}`, "app100x4", runner);
  const child = spawn(runner.command[0], runner.command.slice(1), { cwd: folder, env: ENVIRONMENT });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (data) => {
      output += data;
    });
  const untilPassed = async (count) => {
    const signal = AbortSignal.timeout(60_000);
    while (Number(runner.passed.exec(output)?.[1]) !== count) await once(child.stdout, "data", { signal });
  };
  try {
    await untilPassed(400);
    const times = [];
    for (let save = 0; save < SAVES; save++) {
      // A person needs at least this long to make the next edit.
      await sleep(1000);
      output = "";
      const start = performance.now();
      appendFileSync(join(folder, "src/part99/stock.ts"), `\nexport const edit${save} = ${save};`);
      await untilPassed(4);
      times.push(performance.now() - start);
    }
    return median(times);
  } finally {
    child.kill();
  }
}

printMachine();
for (const [name, runner] of Object.entries(RUNNERS))
  console.log(`${name}: ${(await timeSaves(name, runner)).toFixed(0)} ms`);
