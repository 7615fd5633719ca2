import { readFileSync } from "node:fs";
import yargs, { type Argv, type Options } from "yargs";
import { UsageError } from "../src/model/errors.ts";
import { didYouMean } from "../src/model/spelling.ts";
import { flagOf, OPTION_NAMES, OPTIONS, type OptionName } from "../src/options/options.ts";
import { PACKAGE_FILE } from "../src/platform/installation.ts";
import { exists } from "../src/platform/paths.ts";

export interface TestCommandLine {
  readonly command: "run" | "list";
  /** By the name of the flag, and not yet checked. */
  readonly flags: Readonly<Record<string, unknown>>;
  readonly config: string | undefined;
  readonly json: boolean;
  readonly watch: boolean;
  /** What is wrong with the line. It is kept for later, since the reports that the line names must still be marked. */
  readonly mistake: UsageError | undefined;
}

export interface MergeCommandLine {
  readonly command: "merge";
  readonly reports: readonly string[];
  readonly junit: string | undefined;
  readonly mistake: UsageError | undefined;
}

export type CommandLine =
  | TestCommandLine
  | MergeCommandLine
  | { readonly command: "init" }
  | { readonly command: "print"; readonly text: string };

type Flags = Record<string, Options>;

const CONFIG: Flags = {
  config: { type: "string", nargs: 1, describe: "The configuration file (default: specular.config.ts, .js or .json)" },
};
const WATCH: Flags = {
  watch: { type: "boolean", group: "Execution:", describe: "Run again what each change affects" },
};

const COMMANDS = {
  run: {
    usage: "run [paths..]",
    help: "Run the tests (the default command)",
    flags: { ...flagsOf(OPTION_NAMES), ...WATCH, ...CONFIG },
  },
  list: {
    usage: "list [paths..]",
    help: "List the tests without running them",
    flags: {
      ...flagsOf(OPTION_NAMES.filter((name) => OPTIONS[name].group !== "Reports" && name !== "failed")),
      json: { type: "boolean", describe: "Print the tests as JSON" },
      ...CONFIG,
    },
  },
  merge: {
    usage: "merge <reports..>",
    help: "Join the JUnit reports of shards",
    flags: { junit: { type: "string", nargs: 1, describe: "Write the joined report to this file" } },
  },
  init: { usage: "init", help: "Add a first test and a test script to this project", flags: {} },
} satisfies Record<string, { usage: string; help: string; flags: Flags }>;

type CommandName = keyof typeof COMMANDS;

function flagsOf(names: readonly OptionName[]): Flags {
  const flags: Flags = {};
  for (const name of names.filter((name) => name !== "paths")) {
    const { type, group, help, alias } = OPTIONS[name];
    // Numbers are read as text, so that a mistake can be quoted.
    const kind: Options = type === "boolean" ? { type } : { type: "string", nargs: 1 };
    flags[flagOf(name)] = { ...kind, group: `${group}:`, describe: help, ...(alias && { alias }) };
  }
  return flags;
}

function parserFor(command: CommandName, words: readonly string[]): Argv {
  return yargs([...words])
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "strip-aliased": true,
    })
    .options(COMMANDS[command].flags as Flags)
    .version(false)
    .help(false)
    .option("help", { type: "boolean", alias: "h", describe: "Show this help" })
    .option("version", { type: "boolean", describe: "Show the version" });
}

export async function parseCommandLine(given: readonly string[]): Promise<CommandLine> {
  const isNamed = Object.hasOwn(COMMANDS, given[0] ?? "");
  const command = (isNamed ? given[0] : "run") as CommandName;
  // Java's -Dname=value would otherwise be read as a row of one-letter flags.
  const words = given.slice(isNamed ? 1 : 0).map((word) => word.replace(/^-D(?=[^=])/, "--parameters="));
  let mistake: UsageError | undefined;
  const parser = parserFor(command, words).fail((message) => {
    const [, flag] = /^Not enough arguments following: (.*)/.exec(message) ?? [];
    mistake ??= new UsageError(flag ? `${flag.length > 1 ? "--" : "-"}${flag} needs a value.` : `${message}.`);
  });
  const { _: paths, $0, help, version, ...flags } = parser.parseSync() as Record<string, unknown> & { _: string[] };
  // As in "specular --config ci.json list". A file or folder of that name comes first.
  const [first = ""] = paths;
  const late = !isNamed && (first === "help" || Object.hasOwn(COMMANDS, first)) && !exists(first);
  if (late) {
    const at = given.lastIndexOf(first);
    const rest = given.filter((_, index) => index !== at);
    return parseCommandLine(first === "help" ? [...rest, "--help"] : [first, ...rest]);
  }
  if (help) return { command: "print", text: await helpFor(command) };
  if (version) return { command: "print", text: JSON.parse(readFileSync(PACKAGE_FILE, "utf8")).version };

  mistake ??= misusedSwitch(command, words);
  const known = Object.keys(COMMANDS[command].flags);
  for (const [flag, value] of Object.entries(flags)) {
    const type = OPTIONS[OPTION_NAMES.find((name) => flagOf(name) === flag) ?? "junit"].type;
    // A flag that is given twice, as by "npm test -- --junit b.xml", has its last value.
    flags[flag] = type === "list" || type === "map" ? [value].flat() : [value].flat().at(-1);
    if (known.includes(flag)) continue;
    mistake ??= unknownFlag(flag, command, words);
    delete flags[flag];
  }
  if (command === "run" || command === "list") {
    const { config, json, watch, ...rest } = flags;
    const files = paths.length > 0 ? paths : undefined;
    return {
      command,
      flags: { ...rest, files },
      config: config as string | undefined,
      json: json === true,
      watch: watch === true,
      mistake,
    };
  }
  if (command === "merge") return { command, reports: paths, junit: flags.junit as string | undefined, mistake };
  if (mistake) throw mistake;
  if (paths.length > 0) throw new UsageError("init takes no arguments. Run it in the project's folder.");
  return { command };
}

/** yargs reads every value of a switch but "true" as false, so "--strict=1" would turn the check off. */
function misusedSwitch(command: CommandName, words: readonly string[]): UsageError | undefined {
  for (const word of words) {
    const [, flag = ""] = /^--([\w-]+)=(?!(?:true|false)$)/.exec(word) ?? [];
    if ((COMMANDS[command].flags as Flags)[flag]?.type !== "boolean") continue;
    return new UsageError(`--${flag} takes no value. Write --${flag} or --no-${flag}.`);
  }
}

function unknownFlag(flag: string, command: CommandName, words: readonly string[]): UsageError {
  // "-junit" arrives as five flags of one letter.
  const long = words.includes(`--no-${flag}`) ? `--no-${flag}` : `--${flag}`;
  const spelled =
    flag.length > 1 ? long : (words.find((word) => /^-[^-]/.test(word) && word.includes(flag)) ?? `-${flag}`);
  const known = [...Object.keys(COMMANDS[command].flags), "help", "version"].map(
    (name) => `${spelled.startsWith("--no-") ? "--no-" : "--"}${name}`,
  );
  const advice = (spelled.length > 2 && didYouMean(spelled, known)) || ` "specular ${command} --help" lists the flags.`;
  return new UsageError(`Unknown flag ${spelled}.${advice}`);
}

function helpFor(command: CommandName): Promise<string> {
  const { usage, help } = COMMANDS[command];
  const parser = parserFor(command, [])
    .scriptName("specular")
    .detectLocale(false)
    .usage(`specular ${usage}\n\n${help}`);
  if (command !== "run") return parser.wrap(100).getHelp();
  for (const other of Object.values(COMMANDS)) parser.command(other.usage, other.help);
  return parser
    .example("specular --junit report.xml", "Run every test file and write a report")
    .example("specular test/cart.test.ts:12", "Run the test at a line")
    .example('specular --tests "CartTest#add*"', "Run tests by name")
    .epilogue("Exit status: 0 all passed; 1 a failure, or no tests; 2 a wrong command line; 130 interrupted.")
    .wrap(100)
    .getHelp();
}
