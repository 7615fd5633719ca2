import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { describe } from "node:test";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(CHECKOUT, "dist/cli.cjs");

export const IS_WINDOWS = process.platform === "win32";

/** The options of a test that cannot run on Windows. */
export const notOnWindows = (reason) => ({ skip: IS_WINDOWS && reason });
export const notUnderOldWine = (reason) => ({ skip: Number(process.env.VERSION_OF_WINE) < 10 && reason });
export const WITH_DEBUGGER = notUnderOldWine("a debugger attaches only under Wine 10");
export const WITH_DENO = notUnderOldWine("Deno needs Wine 10");

/** How a worker ends that a test kills. Windows has no signals, and gives it status 1. */
export const KILLED = IS_WINDOWS ? "exited with status 1" : "was killed by SIGKILL";

const DENO_PROGRAM = join(CHECKOUT, IS_WINDOWS ? "node_modules/deno/deno.exe" : "node_modules/.bin/deno");

export const NODE = { name: "node", command: [process.execPath] };
export const DENO = { name: "deno", command: [DENO_PROGRAM, "run", "-A"] };

export const NPM_INSTALL = ["npm", "install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund"];

/** Both, unless RUNTIME=node or RUNTIME=deno is set. */
export const RUNTIMES = [NODE, DENO].filter(({ name }) => name === (process.env.RUNTIME || name));

/** Declares the same tests for each runtime. */
export function onEachRuntime(title, declare, options = {}) {
  for (const runtime of RUNTIMES) describe(`${title} (${runtime.name})`, options, () => declare(runtime));
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "specular-e2e-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
let count = 0;

/** A path that nothing uses yet, which is removed when the tests end. */
export function scratchPath(name = "") {
  return join(scratch, `${count++}${name}`);
}

/** Writes files, given by relative path, into a folder. An object that is not a Buffer is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
}

/** A new project outside the checkout. `packages` are linked into its node_modules; "specular" is the checkout. */
export function project(files, { packages = [], name = "" } = {}) {
  const folder = scratchPath(name);
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  writeFiles(folder, { "package.json": { type: "module" }, ...files });
  for (const name of packages) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    // Vitest is installed under another name, so that no tool takes the checkout's own tests for Vitest's.
    const installed = join(CHECKOUT, "node_modules", name === "vitest" ? "vitest-4" : name);
    symlinkSync(name === "specular" ? CHECKOUT : installed, link, "junction");
  }
  return folder;
}

/** What the tests run under must not reach the runs that they start. */
const UNSET = [
  ...["CI", "GITHUB_ACTIONS", "GITHUB_WORKSPACE", "GITLAB_CI", "JENKINS_URL", "TF_BUILD", "TEAMCITY_VERSION"],
  ...["FORCE_COLOR", "NO_COLOR", "NODE_TEST_CONTEXT"],
];

/** Starts a command. `done` resolves to `{ status, signal, stdout, stderr, output }`; `output()` is the text so far. */
export function start([program, ...args], { cwd, env = {}, timeout = 120_000, shell = false } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !UNSET.includes(name));
  const child = spawn(program, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), DENO_NO_UPDATE_CHECK: "1", ...env },
    shell,
    timeout,
    killSignal: "SIGKILL",
  });
  const text = { stdout: "", stderr: "", output: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      text[stream] += chunk;
      text.output += chunk;
    });
  }
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...text }));
  });
  return { child, done, output: () => text.output };
}

export function exec(command, options) {
  return start(command, options).done;
}

/** Runs a line in `sh`, or on Windows in cmd, where `node` and `deno` are the runtimes under test. */
export function inShell(line, cwd) {
  const name = Object.keys(process.env).find((each) => each.toUpperCase() === "PATH");
  const path = [dirname(process.execPath), dirname(DENO_PROGRAM), process.env.PATH].join(delimiter);
  return exec([line], { cwd, shell: true, env: { [name]: path } });
}

const fetchedFolders = new Map();

/** The folder of a package from the registry that cannot be among our development dependencies. */
export async function fetched(name, version) {
  const spec = `${name}@${version}`;
  if (!fetchedFolders.has(spec)) {
    const cwd = project({});
    const { status, output } = await exec([...NPM_INSTALL, spec], { cwd });
    if (status !== 0) throw new Error(output);
    fetchedFolders.set(spec, join(cwd, "node_modules", name));
  }
  return fetchedFolders.get(spec);
}

/** Runs the built command line in a folder. */
export function specular(runtime, cwd, args = [], options = {}) {
  // Reading extra certificates takes each Node process longer than most of these runs, which use no TLS.
  const env = { NODE_EXTRA_CA_CERTS: undefined, ...options.env };
  return exec([...runtime.command, CLI, ...args], { cwd, ...options, env });
}

/**
 * Like `specular`, and adds the `cases` and `warnings` that reporters saw, `outcomes` by "suite scopes name", and
 * `find(text)`, which gives the one case whose name is, or else contains, the text.
 */
export async function runTests(runtime, cwd, args = [], options = {}) {
  const file = scratchPath(".json");
  const result = await specular(runtime, cwd, [...args, "--reporter", `json=${file}`], options);
  return { ...result, ...readResults(file, result.output) };
}

export function readResults(file, output = "") {
  const { cases, warnings, summary } = JSON.parse(readFileSync(file, "utf8"));
  const nameOf = ({ suite, scopes, name }) => [suite, ...scopes, name].join(" ");
  const find = (text) => {
    const exact = cases.filter((result) => result.name === text || nameOf(result) === text);
    const found = exact.length > 0 ? exact : cases.filter((result) => nameOf(result).includes(text));
    if (found.length !== 1) throw new Error(`${found.length} cases match "${text}":\n${output}`);
    return found[0];
  };
  const outcomes = Object.fromEntries(cases.map((result) => [nameOf(result), result.outcome]));
  return { cases, warnings, summary, outcomes, find };
}

/** Resolves once `condition` holds. */
export async function until(condition, what = String(condition), timeout = 60_000) {
  for (const deadline = Date.now() + timeout; !condition(); ) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** Type-checks every file in a folder as a strict project would, and returns the compiler's complaints. */
export async function typeCheck(folder, options = {}) {
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", lib: ["esnext"], module: "nodenext" };
  const more = { allowImportingTsExtensions: true, moduleDetection: "force", skipLibCheck: true, ...options };
  writeFiles(folder, { "tsconfig.check.json": { compilerOptions: { ...compilerOptions, ...more } } });
  const tsc = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  const { status, output } = await exec([process.execPath, tsc, "-p", "tsconfig.check.json"], {
    cwd: folder,
    timeout: 600_000,
  });
  return status === 0 ? output : output || `tsc ended with ${status}`;
}
