// Compares --isolate with the bare cost of starting as many Node processes.
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { SPECULAR } from "./contestants.mjs";
import { createSuite, measure, measureRun, median, printMachine } from "./measure.mjs";

const AT_A_TIME = String(availableParallelism());
const isolated = { ...SPECULAR, command: [...SPECULAR.command, "--isolate", "--workers", AT_A_TIME] };
const suite = createSuite("isolate", "200x25", isolated);
writeFileSync(join(suite.folder, "empty.cjs"), "");
const empty = ["sh", "-c", 'seq 200 | xargs -P "$1" -n 1 "$0" empty.cjs', process.execPath, AT_A_TIME];

measureRun(isolated, suite);
const rounds = [0, 1, 2].map(() => [measureRun(isolated, suite).seconds, measure(empty, suite.folder).seconds]);
const [ours, bare] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
printMachine();
console.log(`--isolate, 200 files: ${ours.toFixed(2)} s`);
console.log(`200 empty processes, ${AT_A_TIME} at a time: ${bare.toFixed(2)} s\nRatio: ${(ours / bare).toFixed(2)}`);
