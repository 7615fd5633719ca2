import { resolve } from "node:path";
import type { Compiler } from "../loader/types.ts";
import type { Reporter } from "../model/events.ts";
import { exists } from "../platform/paths.ts";

/** The options of a run. Each has a flag of the same name, and may stand in the configuration file. */
export interface RunOptions {
  /** The project's folder, which relative paths start from. Default: the current one. */
  root?: string;
  /** Files, folders, globs and `file:line`. Default: every test file under `root`. */
  paths?: readonly string[];
  /** Files, folders and globs to leave out of a search. */
  exclude?: readonly string[];
  includeGroups?: readonly string[];
  excludeGroups?: readonly string[];
  /** An expression such as "fast & !db". */
  tags?: string;
  /** Texts, one of which a test's name must contain. */
  grep?: readonly string[];
  /** Selectors such as "Class#method", with `*`. */
  tests?: readonly string[];
  /** Runs only the tests that failed when they last ran. */
  failed?: boolean;
  /** The other runner that the project's tests are written for. Default: the one that its files show. */
  compat?: "mocha" | "jest" | "vitest" | "none";
  /** The names of built-in reporters, paths of modules, and reporters themselves. Default: "spec". */
  reporters?: readonly (string | Reporter)[];
  junit?: string;
  junitLocations?: boolean;
  junitDir?: string;
  html?: string | readonly string[];
  slowest?: number;
  /** Measures which code the tests run. The other coverage options have no effect without it. */
  coverage?: boolean;
  coverageDir?: string;
  /** Files, folders and globs. Those that no test loaded count as not covered. */
  coverageInclude?: readonly string[];
  coverageExclude?: readonly string[];
  coverageReporters?: readonly ("text" | "lcov" | "cobertura")[];
  /** The least percentage of every measure, or of some: `80`, `{ lines: 80 }` or "lines=80,branches=70". */
  coverageThreshold?:
    | number
    | string
    | readonly string[]
    | Readonly<Partial<Record<"statements" | "branches" | "functions" | "lines", number>>>;
  timeout?: number;
  retries?: number;
  bail?: boolean;
  seed?: number;
  randomOrder?: boolean;
  require?: readonly string[];
  strict?: boolean;
  maxRows?: number;
  /** The port on which a single worker waits for a debugger. No time limit applies then. */
  inspect?: number;
  workers?: number;
  isolate?: boolean;
  /** As in "2/8". */
  shard?: string;
  timings?: string;
  loader?: Exclude<Compiler, "typecheck">;
  typecheck?: boolean;
  /** TestNG suite files. */
  suiteXml?: readonly string[];
  /** TestNG's parameters. */
  parameters?: Readonly<Record<string, string>>;
  /** Interrupts the run, which still writes its reports. */
  signal?: AbortSignal;
}

/** The options as the command line hands them on. */
export interface MergedOptions extends RunOptions {
  /** `timeout` comes from the configuration file, so a limit that another runner sets for its own files stands. */
  isTimeoutConfigured?: boolean;
}

export type OptionName = Exclude<keyof RunOptions, "root" | "signal">;

export interface OptionSpec {
  readonly type: "boolean" | "integer" | "text" | "list" | "map";
  readonly group: string;
  readonly help: string;
  /** When it is not the option's name in kebab case. */
  readonly flag?: string;
  readonly alias?: string;
  readonly least?: number;
  readonly choices?: readonly string[];
  /** A list whose items may also be joined by commas. */
  readonly commas?: boolean;
  /** Spells a value as its flag would, where a configuration file has other ways to give it. */
  readonly asText?: (value: unknown) => unknown;
  /** Makes the path in a value start from `folder`, which is that of the configuration file. */
  readonly locate?: (folder: string, value: string) => string;
  /** Whether a test depends on it, so that the command that reruns one must repeat it. */
  readonly isSetUp?: boolean;
}

const [SELECT, REPORT, EXECUTE, SCALE, COMPILE] = ["Selection", "Reports", "Execution", "Scale", "TypeScript"];

/** The one list of options, from which the flags, the help and the checks are made. */
export const OPTIONS: Readonly<Record<OptionName, OptionSpec>> = {
  paths: { type: "list", group: SELECT, locate: resolve, flag: "files", help: "Files, folders, globs or file:line" },
  includeGroups: { type: "list", group: SELECT, alias: "n", commas: true, help: "Run only these groups: a,b" },
  excludeGroups: { type: "list", group: SELECT, alias: "l", commas: true, help: "Leave out these groups: a,b" },
  tags: { type: "text", group: SELECT, help: 'Select groups by an expression: "fast & !db"' },
  grep: { type: "list", group: SELECT, alias: "z", help: "Run tests whose name contains this text" },
  tests: { type: "list", group: SELECT, help: "Run tests by name: Class or Class#method, with *" },
  failed: { type: "boolean", group: SELECT, help: "Run the tests that failed when they last ran" },
  exclude: { type: "list", group: SELECT, locate: resolve, help: "Leave a file, folder or glob out of the search" },
  compat: {
    type: "text",
    group: SELECT,
    choices: ["mocha", "jest", "vitest", "none"],
    isSetUp: true,
    help: "The other runner whose tests also run: mocha or none (default: detected)",
  },

  reporters: {
    type: "list",
    group: REPORT,
    flag: "reporter",
    locate: locateReporter,
    help: "spec, dot, tap, json or github (add =FILE to save it), or a module: ./mine.ts",
  },
  junit: { type: "text", group: REPORT, locate: resolve, help: "Write JUnit XML to this file" },
  junitLocations: { type: "boolean", group: REPORT, help: "Give each case its file and line, for GitLab" },
  junitDir: { type: "text", group: REPORT, locate: resolve, help: "Write Surefire's TEST-*.xml files to this folder" },
  html: { type: "list", group: REPORT, locate: resolve, help: "Write a self-contained page to this file" },
  slowest: { type: "integer", group: REPORT, least: 0, help: "List this many of the slowest tests" },
  coverage: { type: "boolean", group: REPORT, help: "Measure which code the tests run" },
  coverageDir: { type: "text", group: REPORT, locate: resolve, help: "Write coverage files here (default: coverage)" },
  coverageInclude: {
    type: "list",
    group: REPORT,
    locate: resolve,
    help: "Measure this file, folder or glob, even where no test loads it",
  },
  coverageExclude: { type: "list", group: REPORT, locate: resolve, help: "Do not measure this file, folder or glob" },
  coverageReporters: {
    type: "list",
    group: REPORT,
    flag: "coverage-reporter",
    commas: true,
    help: "text, lcov or cobertura (default: all three)",
  },
  coverageThreshold: {
    type: "list",
    group: REPORT,
    commas: true,
    asText: pairsOf,
    help: "Fail below this percentage: 80, or lines=80,branches=70",
  },

  timeout: {
    type: "integer",
    group: EXECUTE,
    least: 0,
    isSetUp: true,
    help: "Milliseconds for each test and hook; 0 is no limit (default: 10000)",
  },
  retries: { type: "integer", group: EXECUTE, least: 0, help: "Repeat a failed test up to this many times" },
  bail: { type: "boolean", group: EXECUTE, help: "Stop at the first failure" },
  seed: { type: "integer", group: EXECUTE, help: "The seed for generators and --random-order" },
  randomOrder: { type: "boolean", group: EXECUTE, help: "Shuffle files, suites and tests" },
  require: {
    type: "list",
    group: EXECUTE,
    isSetUp: true,
    locate: locateModule,
    help: "Load this module before the tests, in each worker",
  },
  strict: { type: "boolean", group: EXECUTE, isSetUp: true, help: "Fail where tests silently did not run" },
  maxRows: {
    type: "integer",
    group: EXECUTE,
    least: 1,
    isSetUp: true,
    help: "Stop a data provider after this many rows (default: 1000000)",
  },
  inspect: { type: "integer", group: EXECUTE, least: 1, help: "Wait for a debugger on this port, such as 9229" },
  suiteXml: {
    type: "list",
    group: EXECUTE,
    locate: resolve,
    isSetUp: true,
    help: "Run what this testng.xml describes",
  },
  parameters: { type: "map", group: EXECUTE, alias: "D", isSetUp: true, help: "Set a TestNG parameter: name=value" },

  workers: { type: "integer", group: SCALE, least: 1, help: "Run this many processes (default: as many as pay)" },
  isolate: { type: "boolean", group: SCALE, help: "Give each file a fresh process" },
  shard: { type: "text", group: SCALE, help: "Run one share of the files: 2/8" },
  timings: { type: "text", group: SCALE, locate: resolve, help: "Balance the shards by this earlier JUnit report" },

  loader: {
    type: "text",
    group: COMPILE,
    choices: ["swc", "ts-node"],
    isSetUp: true,
    help: "The compiler (default: swc)",
  },
  typecheck: { type: "boolean", group: COMPILE, isSetUp: true, help: "Compile with ts-node and fail on type errors" },
};

/** What is no file there may be the name of a package, or of a built-in reporter. */
function locateModule(folder: string, name: string): string {
  const path = resolve(folder, name);
  return name.startsWith(".") || (/\.\w+$/.test(name) && exists(path)) ? path : name;
}

function locateReporter(folder: string, word: string): string {
  const [, format, file] = /^(\w+)=(?!-$)(.+)$/s.exec(word) ?? [];
  return file ? `${format}=${resolve(folder, file)}` : locateModule(folder, word);
}

function pairsOf(value: unknown): unknown {
  if (typeof value === "number") return String(value);
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  return isRecord ? Object.entries(value).map(([name, item]) => `${name}=${item}`) : value;
}

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

export function flagOf(name: OptionName): string {
  return OPTIONS[name].flag ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
