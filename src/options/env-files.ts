import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decode } from "../loader/files.ts";
import { variable } from "../platform/environment.ts";
import { library } from "../platform/host.ts";
import { isFile } from "../platform/paths.ts";
import { programOf } from "./scripts.ts";

/** The names and values in a .env file, if it exists. */
export function variablesIn(file: string): [name: string, value: string][] {
  if (!isFile(file)) return [];
  const { parseEnv } = library<typeof import("node:util")>("node:util");
  return Object.entries(parseEnv(decode(readFileSync(file))) as Record<string, string>);
}

/** The variables that a command takes from .env files, through `dotenv`, `env-cmd` or Node's `--env-file`. */
export function variablesLoadedBy(words: readonly string[], folder: string): Record<string, string> {
  const after = (...flags: string[]) => words.filter((_, at) => flags.includes(words[at - 1] ?? ""));
  const read = (names: readonly string[]) => names.flatMap((name) => variablesIn(resolve(folder, name)));
  const namedFor = (program: string, ...flags: string[]) => {
    const at = words.findIndex((word) => programOf(word) === program);
    const own = at < 0 ? [] : words.slice(at + 1, words.includes("--") ? words.indexOf("--") : at + 3);
    const named = own.filter((_, index) => flags.includes(own[index - 1] ?? ""));
    return at < 0 || named.length > 0 ? named : [".env"];
  };
  const ofNode = [
    ...after("--env-file"),
    ...words.flatMap((word) => /^--env-file(?:-if-exists)?=(.+)/.exec(word)?.[1] ?? []),
  ];
  // With dotenv the first file wins, and with Node the last. Only env-cmd replaces a variable that is already set.
  const defaults = read([...ofNode, ...namedFor("dotenv", "-e").reverse()]).filter(
    ([name]) => variable(name) === undefined,
  );
  return Object.fromEntries([...defaults, ...read(namedFor("env-cmd", "-f", "--file"))]) as Record<string, string>;
}
