import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { projectOf } from "./suites.mjs";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const CLI = join(BENCH, "../dist/cli.cjs");
export const DENO = join(BENCH, "../node_modules/deno/deno");

/** Node 20 takes longer to read extra certificates than to start, and every process would pay for that. */
export const ENVIRONMENT = { ...process.env, NO_COLOR: "1", NODE_EXTRA_CA_CERTS: undefined };

/** Makes a project with a node_modules of its own, for caches, inside bench/, where the peers resolve. */
export function createProject(name, files) {
  const folder = join(BENCH, ".work", name.replace(/\W+/g, "-"));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof text === "string" ? text : JSON.stringify(text));
  }
  return folder;
}

/** Writes the tests of a shape for one runner, in a CommonJS project, where each peer's fastest set-up works. */
export function createSuite(name, shape, { write, files, tsconfig }) {
  const project = projectOf(shape, write);
  const compilerOptions = { target: "es2022", module: "commonjs", esModuleInterop: true, ...tsconfig?.compilerOptions };
  const settings = { "package.json": {}, "tsconfig.json": { compilerOptions }, ...files };
  const folder = createProject(`${shape} ${name}`, { ...settings, ...project.files });
  return { folder, sources: Object.keys(project.files), testCount: project.testCount };
}

/** Times one run of a suite, and checks that all its tests passed. */
export function measureRun({ command, passed }, { folder, testCount }) {
  const run = measure(command, folder);
  const count = Number(passed.exec(run.output)?.[1]);
  if (count !== testCount) throw new Error(`${command.join(" ")} passed ${count} tests:\n${run.output.slice(-2000)}`);
  return run;
}

/** Times one whole command. GNU time gives the peak memory of its largest process. */
export function measure(command, cwd, { env = {}, status = 0 } = {}) {
  const report = join(BENCH, ".work/memory.txt");
  const start = performance.now();
  const result = spawnSync("/usr/bin/time", ["-f", "%M", "-o", report, ...command], {
    cwd,
    env: { ...ENVIRONMENT, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 30,
    timeout: 900_000,
  });
  const seconds = (performance.now() - start) / 1000;
  const output = result.stdout + result.stderr;
  if (result.status !== status)
    throw new Error(`${command.join(" ")} ended with ${result.status}\n${output.slice(-2000)}`);
  return { seconds, output, megabytes: Number(readFileSync(report, "utf8").trim().split("\n").at(-1)) / 1024 };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printMachine() {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
}
