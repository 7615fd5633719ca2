import parse from "yargs-parser";
import { UsageError } from "../../model/errors.ts";
import type { Values } from "./config.ts";

const words = (text: string) => text.split(" ");

/** A word after one of these is a path pattern, and no value. */
const SWITCHES = words(
  "all automock cache changedFilesWithAncestor ci clearMocks collectCoverage color colors coverage debug detectLeaks " +
    "detectOpenHandles errorOnDeprecated expand forceExit injectGlobals json lastCommit logHeapUsage noStackTrace notify " +
    "onlyChanged onlyFailures passWithNoTests randomize resetMocks resetModules restoreMocks runInBand runTestsByPath " +
    "showSeed silent skipFilter testLocationInResults updateSnapshot useStderr verbose waitForUnhandledRejections " +
    "watch watchAll watchman workerThreads",
);
const LISTS = words(
  "coveragePathIgnorePatterns coverageReporters ignoreProjects moduleDirectories moduleFileExtensions " +
    "modulePathIgnorePatterns modulePaths projects reporters roots selectProjects setupFiles setupFilesAfterEnv " +
    "snapshotSerializers testMatch testPathIgnorePatterns testPathPattern testPathPatterns testRegex " +
    "transformIgnorePatterns unmockedModulePathPatterns watchPathIgnorePatterns",
);
const IN_JSON = words("coverageThreshold globals haste moduleNameMapper testEnvironmentOptions transform");
const ALIASES = {
  bail: "b",
  config: "c",
  expand: "e",
  maxWorkers: "w",
  onlyChanged: "o",
  onlyFailures: "f",
  runInBand: "i",
  testEnvironment: "env",
  testNamePattern: "t",
  updateSnapshot: "u",
  collectCoverage: "coverage",
};

/** The options that the words after `jest` set. Words that belong to no flag join `testPathPatterns`. */
export function flagsOf(args: readonly string[], origin: string): Values {
  const { _: rest, ...flags } = parse([...args], {
    boolean: SWITCHES,
    array: LISTS.map((key) => ({ key, string: true })),
    string: ["config", "testNamePattern", "rootDir", ...IN_JSON],
    alias: ALIASES,
    configuration: { "parse-positional-numbers": false, "strip-dashed": true },
  });
  for (const name of IN_JSON) if (name in flags) flags[name] = jsonOf(flags[name], `--${name} in ${origin}`);
  return { ...flags, testPathPatterns: [...rest, ...(flags.testPathPattern ?? []), ...(flags.testPathPatterns ?? [])] };
}

export function jsonOf(text: string, where: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UsageError(`Jest's ${where} must be JSON, but is ${text}. Check its quotes.`);
  }
}
