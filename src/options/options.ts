import { resolve } from "node:path";
import type { Compiler } from "../loader/types.ts";
import type { Reporter } from "../model/events.ts";
import type { PropertyDefaults } from "../model/properties.ts";
import type { DebugRequest } from "../platform/debugger.ts";
import { exists } from "../platform/paths.ts";

/**
 * The options of a run. Except for `root` and `signal`, each is also a key of the configuration file, and a flag:
 * `randomOrder` is `--random-order`. `paths` are the arguments of the command.
 */
export interface RunOptions {
  /** The project's folder, from which relative paths start. The default is the current folder. */
  root?: string;
  /** The files, folders, globs and `file:line` positions to run. The default is every test file under `root`. */
  paths?: readonly string[];
  /** The files, folders and globs to leave out of the search for test files. */
  exclude?: readonly string[];
  /** Runs only the tests that are in one of these groups. Tags and categories count as groups. */
  includeGroups?: readonly string[];
  /** Leaves out the tests that are in one of these groups. */
  excludeGroups?: readonly string[];
  /** Selects tests by an expression over their groups, such as "fast & !db". */
  tags?: string;
  /** Runs only the tests whose name contains one of these texts. */
  grep?: readonly string[];
  /** Runs only the tests that match one of these selectors, such as "CartTest#add*". `*` matches any text. */
  tests?: readonly string[];
  /** Runs only the tests that this JSON file names, by the fields that `specular list --json` gives them. */
  select?: string;
  /** Runs only the tests that failed when they last ran. If no failure is on record, all tests run. */
  failed?: boolean;
  /**
   * The other runner whose tests also run. By default, specular detects it, and "none" turns that off.
   * specular cannot run the tests of Jest or Vitest, so those two values are errors.
   */
  compat?: "mocha" | "jest" | "vitest" | "none";
  /**
   * Each item is a `Reporter`, the path of a module that exports one, or "spec", "dot", "tap", "json", "github" or "teamcity".
   * "json=out.json" writes that report to a file. The default is "spec", and an empty list prints no results.
   */
  reporters?: readonly (string | Reporter)[];
  /** Writes JUnit XML to this file. */
  junit?: string;
  /** Adds `file` and `line` to each case in the JUnit XML, for GitLab. */
  junitLocations?: boolean;
  /** Writes a `TEST-*.xml` for each suite to this folder, as Maven Surefire does. */
  junitDir?: string;
  /** Writes a self-contained web page to this file, or to each of these files. */
  html?: string | readonly string[];
  /** Lists this many of the slowest tests on the console. */
  slowest?: number;
  /** Measures which code the tests run. The other coverage options have no effect without it. */
  coverage?: boolean;
  /** The folder for the coverage files. The default is "coverage". */
  coverageDir?: string;
  /**
   * The files, folders and globs to measure. One that no test loaded counts as 0%.
   * By default, specular measures the project's files that the tests loaded.
   */
  coverageInclude?: readonly string[];
  /** The files, folders and globs not to measure. */
  coverageExclude?: readonly string[];
  /** The formats of the coverage reports. The default is all but "html". */
  coverageReporters?: readonly ("text" | "lcov" | "cobertura" | "html")[];
  /** Fails the run below a percentage. `80` applies to every measure; `{ lines: 80 }` and "lines=80" apply to one. */
  coverageThreshold?:
    | number
    | string
    | readonly string[]
    | Readonly<Partial<Record<"statements" | "branches" | "functions" | "lines", number>>>;
  /** The time limit for each test and hook, in milliseconds. The default is 10000, and 0 means no limit. */
  timeout?: number;
  /** Repeats a failed test up to this many times. A test that then passes is marked as flaky. The default is 0. */
  retries?: number;
  /** Starts no test after the first failure. Tear-down hooks still run. */
  bail?: boolean;
  /** The seed for generators and for `randomOrder`. By default, each run gets a new one. */
  seed?: number;
  /** Shuffles files, suites and tests. Declared dependencies, priorities and orders still hold. */
  randomOrder?: boolean;
  /** The modules or packages that each worker process loads before any test file. */
  require?: readonly string[];
  /** Fails the run where specular would only warn that tests did not run, as for a test file without tests. */
  strict?: boolean;
  /** Fails the run if specular gives any warning. */
  failOnWarnings?: boolean;
  /** Rewrites the snapshots that differ, and deletes those that no test uses. */
  updateSnapshots?: boolean;
  /** Gives specular's own tests a DOM, from the project's copy of that package. The default is "node", which has none. */
  environment?: "node" | "jsdom" | "happy-dom";
  /** Stops a data provider after this many rows. The default is 1000000. */
  maxRows?: number;
  /** Runs the tests in one worker, which waits for a debugger on this port. No time limit applies then. */
  inspect?: number;
  /** The defaults for the options of property checks, such as `{ minSuccessful: 1000 }`. */
  property?: PropertyDefaults;
  /** The number of worker processes. By default, specular starts one, and adds more if that saves time. */
  workers?: number;
  /** Gives each test file a fresh process. */
  isolate?: boolean;
  /** Runs one share of the files. "2/8" splits them into eight shares, and runs the second. */
  shard?: string;
  /** The path of an earlier JUnit report. specular balances the shares of `shard` by its times. */
  timings?: string;
  /** The compiler. The default is "swc"; "ts-node" compiles with the project's own TypeScript. */
  loader?: Exclude<Compiler, "typecheck">;
  /** Checks types with the project's own TypeScript, and fails each test file that has a type error or imports one. */
  typecheck?: boolean;
  /** Runs what these TestNG suite files describe. */
  suiteXml?: readonly string[];
  /** The values of TestNG's `@Parameters`, by name. The flag is `-Dname=value`. */
  parameters?: Readonly<Record<string, string>>;
  /** Aborting this signal interrupts the run. It still writes its reports, and its `exitCode` is 130. */
  signal?: AbortSignal;
}

/** The options as the command line hands them on. */
export interface MergedOptions extends RunOptions {
  /** `timeout` comes from the configuration file, so a limit that another runner sets for its own files stands. */
  isTimeoutConfigured?: boolean;
  /** What the `--inspect` flags of Node or Deno ask for. */
  debug?: DebugRequest | undefined;
  /** The part of `parameters` that was given as `-D` flags, some of which may be meant for Maven. */
  properties?: Readonly<Record<string, string>> | undefined;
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
  tests: { type: "list", group: SELECT, help: "Run tests by name: Class, Class#method or Class#method[row], with *" },
  select: {
    type: "text",
    group: SELECT,
    locate: (folder, file) => (file === "-" ? file : resolve(folder, file)),
    help: "Run exactly the tests that this JSON file names",
  },
  failed: { type: "boolean", group: SELECT, help: "Run the tests that failed when they last ran" },
  exclude: { type: "list", group: SELECT, locate: resolve, help: "Leave a file, folder or glob out of the search" },
  compat: {
    type: "text",
    group: SELECT,
    choices: ["mocha", "jest", "vitest", "none"],
    isSetUp: true,
    help: "The other runner whose tests also run: mocha, jest, vitest or none (default: detected)",
  },

  reporters: {
    type: "list",
    group: REPORT,
    flag: "reporter",
    locate: locateReporter,
    help: "spec, dot, tap, json, events, github or teamcity (add =FILE to save it), or a module: ./mine.ts",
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
    help: "text, lcov, cobertura or html (default: all but html)",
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
  failOnWarnings: { type: "boolean", group: EXECUTE, isSetUp: true, help: "Fail if there is any warning" },
  updateSnapshots: { type: "boolean", group: EXECUTE, alias: "u", help: "Rewrite the snapshots that differ" },
  environment: {
    type: "text",
    group: EXECUTE,
    isSetUp: true,
    choices: ["node", "jsdom", "happy-dom"],
    help: "Give the tests a DOM, from the project's copy of that package",
  },
  maxRows: {
    type: "integer",
    group: EXECUTE,
    least: 1,
    isSetUp: true,
    help: "Stop a data provider after this many rows (default: 1000000)",
  },
  property: {
    type: "map",
    group: EXECUTE,
    isSetUp: true,
    help: "Set a default for property checks: minSuccessful=1000",
  },
  inspect: { type: "integer", group: EXECUTE, least: 1, help: "Wait for a debugger on this port (default: 9229)" },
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
  typecheck: {
    type: "boolean",
    group: COMPILE,
    isSetUp: true,
    help: "Fail on type errors, which the project's TypeScript finds",
  },
};

/** A name that is not a file in the folder stays as it is, because it may name a package or a built-in reporter. */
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
