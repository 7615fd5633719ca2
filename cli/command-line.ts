import { readFileSync } from "node:fs";
import parser from "yargs-parser";
import { UsageError } from "../src/model/errors.ts";
import { didYouMean } from "../src/model/spelling.ts";
import { flagOf, OPTION_NAMES, OPTIONS } from "../src/options/options.ts";
import { DEFAULT_REQUEST } from "../src/platform/debugger.ts";
import { PACKAGE_FILE } from "../src/platform/installation.ts";
import { exists } from "../src/platform/paths.ts";
import { withoutSingleQuotes } from "../src/platform/shell.ts";
import { COMMANDS, type CommandName, type Flags, flagsOf } from "./command-table.ts";

export interface TestCommandLine {
  readonly command: "run" | "list";
  /** By the name of the flag, and not yet checked. */
  readonly flags: Readonly<Record<string, unknown>>;
  readonly config: string | undefined;
  readonly json: boolean;
  readonly events: boolean;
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

export interface MigrateCommandLine {
  readonly command: "migrate";
  readonly paths: readonly string[];
  readonly out: string | undefined;
  readonly map: readonly string[];
  readonly force: boolean;
}

export type CommandLine =
  | TestCommandLine
  | MergeCommandLine
  | MigrateCommandLine
  | { readonly command: "init" }
  | { readonly command: "print"; readonly text: string };

const PATH_FLAGS = ["config", "out", "map", ...OPTION_NAMES.filter((name) => OPTIONS[name].locate).map(flagOf)];
const unquoted = <T>(value: T) => (typeof value === "string" ? withoutSingleQuotes(value) : value);

function parseWords(command: CommandName, words: readonly string[]) {
  const flags = Object.entries(flagsOf(command));
  const namesOf = (type: string) => flags.filter(([, flag]) => flag.type === type).map(([name]) => name);
  const { argv, error } = parser.detailed([...words], {
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "strip-aliased": true,
    },
    boolean: namesOf("boolean"),
    string: namesOf("string"),
    narg: Object.fromEntries(namesOf("string").map((name) => [name, 1])),
    alias: Object.fromEntries(flags.flatMap(([name, { alias }]) => (alias ? [[name, [alias].flat()]] : []))),
  });
  const { _: paths, help, version, ...rest } = argv as Record<string, unknown>;
  for (const name of PATH_FLAGS) {
    if (name in rest) rest[name] = [rest[name]].flat().map(unquoted);
  }
  return { paths: (paths as string[]).map(unquoted), help, version, flags: rest, error };
}

function parseMistake({ message }: Error): UsageError {
  const [, flag] = /^Not enough arguments following: (.*)/.exec(message) ?? [];
  return new UsageError(flag ? `${flag.length > 1 ? "--" : "-"}${flag} needs a value.` : `${message}.`);
}

/** Java's -Dname=value would otherwise be read as a row of one-letter flags. Maven's switches come without a value. */
function asParameter(word: string): string {
  return word.replace(/^-D(?:skip(?:Tests|ITs)|maven\.[\w.]+)$/, "$&=true").replace(/^-D(?=[^=])/, "--parameters=");
}

/** The port of --inspect is optional, so the next word is one only if it is a number. */
function withDebugPort(word: string, index: number, words: readonly string[]): string {
  return word === "--inspect" && !/^[-+]?\d+$/.test(words[index + 1] ?? "") ? `${word}=${DEFAULT_REQUEST.port}` : word;
}

export async function parseCommandLine(given: readonly string[]): Promise<CommandLine> {
  const isNamed = Object.hasOwn(COMMANDS, given[0] ?? "");
  const command = (isNamed ? given[0] : "run") as CommandName;
  const words = given
    .slice(isNamed ? 1 : 0)
    .map(asParameter)
    .map(withDebugPort);
  const { paths, help, version, flags, error } = parseWords(command, words);
  // As in "specular --config ci.json list". A file or folder of that name comes first.
  const [first = ""] = paths;
  const isLateCommand = !isNamed && (first === "help" || Object.hasOwn(COMMANDS, first)) && !exists(first);
  if (isLateCommand) {
    const at = given.lastIndexOf(first);
    const rest = given.filter((_, index) => index !== at);
    return parseCommandLine(first === "help" ? [...rest, "--help"] : [first, ...rest]);
  }
  if (help) return { command: "print", text: await (await import("./help.ts")).helpFor(command) };
  if (version) return { command: "print", text: JSON.parse(readFileSync(PACKAGE_FILE, "utf8")).version };

  let mistake = error ? parseMistake(error) : misusedSwitch(command, words);
  const known = Object.keys(COMMANDS[command].flags);
  for (const [flag, value] of Object.entries(flags)) {
    const type = OPTIONS[OPTION_NAMES.find((name) => flagOf(name) === flag) ?? "junit"].type;
    // A flag that is given twice, as by "npm test -- --junit b.xml", has its last value.
    flags[flag] = type === "list" || type === "map" || flag === "map" ? [value].flat() : [value].flat().at(-1);
    if (known.includes(flag)) continue;
    mistake ??= unknownFlag(flag, command, words);
    delete flags[flag];
  }
  if (command === "run" || command === "list") {
    const { config, json, events, watch, ...rest } = flags;
    if (json && events) mistake ??= new UsageError("--json and --events are two formats. Choose one.");
    const files = paths.length > 0 ? paths : undefined;
    return {
      command,
      flags: { ...rest, files },
      config: config as string | undefined,
      json: json === true,
      events: events === true,
      watch: watch === true,
      mistake,
    };
  }
  if (command === "merge") return { command, reports: paths, junit: flags.junit as string | undefined, mistake };
  if (mistake) throw mistake;
  if (command === "migrate") {
    const { out, map = [], force } = flags as { out?: string; map?: string[]; force?: boolean };
    return { command, paths, out, map, force: force === true };
  }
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
  const known = Object.keys(flagsOf(command)).map((name) => `${spelled.startsWith("--no-") ? "--no-" : "--"}${name}`);
  const advice = (spelled.length > 2 && didYouMean(spelled, known)) || ` "specular ${command} --help" lists the flags.`;
  return new UsageError(`Unknown flag ${spelled}.${advice}`);
}
