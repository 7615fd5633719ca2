import { join, resolve } from "node:path";
import { isFolder } from "../platform/paths.ts";
import { variablesLoadedBy } from "./env-files.ts";
import { commandsOf, programOf, type ScriptCommand, type Scripts } from "./scripts.ts";

/** One command that starts a runner, in the project's scripts. */
export interface Invocation {
  /** The script that holds it. `undefined` stands for the bare command, where no script starts it. */
  readonly script: string | undefined;
  readonly folder: string;
  readonly env: Readonly<Record<string, string>>;
  /** What comes after the program's name. */
  readonly words: readonly string[];
  /** The flags of the `node` that starts it, and the modules that a wrapper loads first. */
  readonly nodeWords: readonly string[];
  /** Jest is started by `react-scripts test`, which brings a configuration of its own. */
  readonly isReactScripts?: boolean;
  /** What `tsc` compiles in the same scripts, with the output folder if a flag names it. */
  readonly builds: readonly { readonly tsconfig: string; readonly outDir: string | undefined }[];
}

export interface Invocations {
  /** The commands whose files specular runs. There is at least one. */
  readonly main: readonly Invocation[];
  /** Whether the `test` script leads to the main commands. */
  readonly isTestScript: boolean;
  /** The commands of the other scripts. */
  others(): Invocation[];
}

const programNamed = (names: string) =>
  new RegExp(`^(?:.*(?:node_modules|bin|vitest)[\\\\/])?(?:${names})(?:\\.m?js|\\.cmd|@.+)?$`);
const PROGRAMS = {
  mocha: programNamed("_?mocha|ts-mocha"),
  jest: programNamed("jest|react-scripts"),
  vitest: programNamed("vitest"),
};
/** After these programs and flags, a runner's name is only a word. */
const NON_WRAPPERS = /^(?:echo|rm|rimraf|mkdir|cp|mv|cd|eslint|karma|grunt|gulp|tsc|wdio|nx|turbo|lerna|install|add)$/;
const TAKES_NAME = /^--(?:env|frameworks?|reporters?|runner|plugin|types|global|package)$|^-p$/;

/**
 * The main commands are those of the `test` script. If it has none, they are those of the script for unit tests,
 * or else of the first script that has any. Scripts that watch, debug or measure come last.
 */
export function invocationsIn(folder: string, scripts: Scripts, runner: keyof typeof PROGRAMS = "mocha"): Invocations {
  const rank = (name: string) => {
    if (name === "test") return 0;
    if (/watch|debug|inspect|bench|perf/i.test(name)) return 4;
    return /unit/i.test(name) ? 1 : /test|mocha|jest|spec/i.test(name) ? 2 : 3;
  };
  const invocationsOf = (name: string): Invocation[] => {
    const commands = commandsOf(scripts, name, folder);
    const builds = commands.flatMap(buildsOf);
    return commands
      .flatMap((command) => invocationOf(command, PROGRAMS[runner]) ?? [])
      .map((each) => ({ ...each, builds }));
  };
  const names = Object.keys(scripts).sort((a, b) => rank(a) - rank(b));
  for (const [at, name] of names.entries()) {
    const main = invocationsOf(name);
    if (main.length > 0)
      return { main, isTestScript: name === "test", others: () => names.slice(at + 1).flatMap(invocationsOf) };
  }
  const plain = { script: undefined, folder, env: {}, words: [], nodeWords: [], builds: [] };
  return { main: [plain], isTestScript: false, others: () => [] };
}

function invocationOf({ script, words, env, folder }: ScriptCommand, program: RegExp) {
  const at = words.findIndex((word, index) => program.test(word) && !TAKES_NAME.test(words[index - 1] ?? ""));
  const wrapper = words.slice(0, at);
  if (at < 0 || wrapper.some((word) => NON_WRAPPERS.test(programOf(word)))) return undefined;
  const isReactScripts = programOf(words[at] ?? "") === "react-scripts";
  if (isReactScripts && words[at + 1] !== "test") return undefined;
  const own = words.slice(at + (isReactScripts ? 2 : 1));
  // istanbul keeps what comes before "--" for itself.
  const rest = wrapper.some((word) => programOf(word) === "istanbul")
    ? own.slice(own.indexOf("--") + 1)
    : own.filter((word) => word !== "--");
  const invocation = {
    script,
    folder,
    env: { ...variablesLoadedBy(words, folder), ...env },
    words: rest,
    nodeWords: nodeWordsOf(wrapper),
    ...(isReactScripts && { isReactScripts }),
  };
  return programOf(words[at] ?? "").startsWith("ts-mocha") ? throughTsMocha(invocation) : invocation;
}

function nodeWordsOf(wrapper: readonly string[]): string[] {
  const programs = wrapper.map(programOf);
  const hooks = { "ts-node": "ts-node/register", tsx: "tsx", "babel-node": "@babel/register" };
  const words = Object.entries(hooks).flatMap(([name, hook]) => (programs.includes(name) ? ["--require", hook] : []));
  if (programs.includes("node")) return [...words, ...wrapper.slice(programs.lastIndexOf("node") + 1)];
  if (!programs.includes("nyc")) return words;
  return [
    ...words,
    ...wrapper.flatMap((word, at) =>
      word === "--require" || word === "-i" ? ["--require", wrapper[at + 1] ?? ""] : [],
    ),
  ];
}

/** ts-mocha takes three flags for itself, and registers ts-node, which checks no types unless it is told to. */
function throughTsMocha<T extends Pick<Invocation, "words" | "nodeWords" | "env">>(invocation: T): T {
  const env: Record<string, string> = { TS_NODE_TRANSPILE_ONLY: "true", ...invocation.env };
  const words: string[] = [];
  const pending = [...invocation.words];
  for (let word = pending.shift(); word !== undefined; word = pending.shift()) {
    if (word === "-p" || word === "--project") env.TS_NODE_PROJECT = pending.shift() ?? "";
    else if (word === "--type-check") delete env.TS_NODE_TRANSPILE_ONLY;
    else if (word !== "--paths") words.push(word);
  }
  return { ...invocation, env, words, nodeWords: [...invocation.nodeWords, "--require", "ts-node/register"] };
}

function buildsOf({ words, folder }: ScriptCommand): Invocation["builds"] {
  const at = words.findIndex((word) => programOf(word) === "tsc");
  if (at < 0 || words.includes("--noEmit") || words.includes("--emitDeclarationOnly")) return [];
  const after = (...flags: string[]) =>
    words.find((word, index) => index > at && !word.startsWith("-") && flags.includes(words[index - 1] ?? ""));
  const path = resolve(folder, after("-p", "--project", "-b", "--build") ?? ".");
  const outDir = after("--outDir");
  return [{ tsconfig: isFolder(path) ? join(path, "tsconfig.json") : path, outDir: outDir && resolve(folder, outDir) }];
}
