import type { Options } from "yargs";
import { flagOf, OPTION_NAMES, OPTIONS, type OptionName } from "../src/options/options.ts";

export type Flags = Record<string, Options>;

const CONFIG: Flags = {
  config: { type: "string", nargs: 1, describe: "The configuration file (default: specular.config.ts, .js or .json)" },
};
const WATCH: Flags = {
  watch: { type: "boolean", group: "Execution:", describe: "Run again what each change affects" },
};

const COMMON: Flags = {
  help: { type: "boolean", alias: "h", describe: "Show this help" },
  version: { type: "boolean", describe: "Show the version" },
};

export const COMMANDS = {
  run: {
    usage: "run [paths..]",
    help: "Run the tests (the default command)",
    flags: { ...flagsForOptions(OPTION_NAMES), ...WATCH, ...CONFIG },
  },
  list: {
    usage: "list [paths..]",
    help: "List the tests without running them",
    flags: {
      ...flagsForOptions(OPTION_NAMES.filter((name) => OPTIONS[name].group !== "Reports" && name !== "failed")),
      json: { type: "boolean", describe: "Print the tests as JSON" },
      events: { type: "boolean", describe: "Print the tests and what is wrong with them as a stream of events" },
      ...CONFIG,
    },
  },
  merge: {
    usage: "merge <reports..>",
    help: "Join the JUnit reports of shards",
    flags: { junit: { type: "string", nargs: 1, describe: "Write the joined report to this file" } },
  },
  migrate: {
    usage: "migrate <paths..>",
    help: "Convert Java tests to TypeScript",
    flags: {
      out: { type: "string", nargs: 1, describe: "Write the new tests to this folder" },
      map: {
        type: "string",
        nargs: 1,
        describe: "Where a Java package or class lives now: com.acme.shop=./src/shop.ts",
      },
      force: { type: "boolean", describe: "Replace files that exist" },
    },
  },
  init: { usage: "init", help: "Add a first test and a test script to this project", flags: {} },
} satisfies Record<string, { usage: string; help: string; flags: Flags }>;

export type CommandName = keyof typeof COMMANDS;

function flagsForOptions(names: readonly OptionName[]): Flags {
  const flags: Flags = {};
  for (const name of names.filter((name) => name !== "paths")) {
    const { type, group, help, alias } = OPTIONS[name];
    // Numbers are read as text, so that a mistake can be quoted.
    const kind: Options = type === "boolean" ? { type } : { type: "string", nargs: 1 };
    flags[flagOf(name)] = { ...kind, group: `${group}:`, describe: help, ...(alias && { alias }) };
  }
  return flags;
}

export const flagsOf = (command: CommandName): Flags => ({ ...COMMANDS[command].flags, ...COMMON });
