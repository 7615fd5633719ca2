// Shows whether one worker's memory stays level over many Jest files, each of which loads 1 MB and leaves it behind.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CLI, createProject, measure, printMachine } from "./measure.mjs";

const FILES = 2000;
const MEASURED = [10, 500, 1000, 1500, FILES];

const REPORT = `require("node:v8").setFlagsFromString("--expose-gc");
  require("node:vm").runInNewContext("gc")();
  require("node:fs").appendFileSync("heap.txt", process.pid + " " + process.memoryUsage().heapUsed + "\\n");`;

const testFile = (number) => `const { size } = require("./large");
jest.mock("./small", () => ({ read: jest.fn(size) }));
test("leaves a global, a listener and a timer", () => {
  expect(require("./small").read()).toBe(125000);
  globalThis.kept = size;
  process.on("kept", size);
  setInterval(size, 1e6);
  ${MEASURED.includes(number) ? REPORT : ""}
});`;

const folder = createProject("isolation", {
  "package.json": { devDependencies: { jest: "30" } },
  "large.js": "const data = new Array(125000).fill(1); exports.size = () => data.length;",
  "small.js": "exports.read = () => 0;",
  ...Object.fromEntries(
    Array.from({ length: FILES }, (_, index) => [`f${String(index).padStart(4, "0")}.test.js`, testFile(index + 1)]),
  ),
});
const run = () => measure([process.execPath, CLI, "--workers", "1", "--reporter", "dot"], folder);

run();
rmSync(join(folder, "heap.txt"));
const { output } = run();
if (!output.includes(`succeeded ${FILES},`)) throw new Error(output.slice(-2000));
const samples = readFileSync(join(folder, "heap.txt"), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(" "));

printMachine();
console.log(`| File | ${MEASURED.join(" | ")} |\n|---|${"---|".repeat(MEASURED.length)}`);
console.log(`| Heap, MB | ${samples.map(([, bytes]) => (bytes / 2 ** 20).toFixed(0)).join(" | ")} |`);
console.log(`\nWorkers: ${new Set(samples.map(([id]) => id)).size}`);
