import { isAbsolute, resolve } from "node:path";
import process from "node:process";
import { variable } from "../environment.ts";
import { deno } from "../runtime.ts";
import { processArguments } from "./arguments.ts";
import { type CommandLine, parseCommandLine } from "./command-line.ts";

/** How this Deno process was started. */
export interface Invocation extends CommandLine {
  /** The folder that the relative paths in its flags start from. */
  readonly folder: string;
}

const folderAtLoad = deno ? process.cwd() : "";
let known: { invocation: Invocation | undefined } | undefined;

/** `undefined` on Node, and where the command line cannot be read. */
export function denoInvocation(): Invocation | undefined {
  if (!deno) return undefined;
  if (!known) {
    const words = processArguments();
    const line = words && parseCommandLine(words, deno.args);
    known = { invocation: line && { ...line, folder: startFolder(line) } };
  }
  return known.invocation;
}

/** A program may change its folder before it imports specular. A relative path to its script shows that. */
function startFolder({ script }: CommandLine): string {
  if (script === undefined || isAbsolute(script)) return folderAtLoad;
  const isStart = (folder: string | undefined) => folder && resolve(folder, script) === process.argv[1];
  return [folderAtLoad, variable("PWD")].find(isStart) ?? folderAtLoad;
}

/** The value of each use of a flag, which is "" where it has none. */
export function denoFlag(...names: readonly string[]): string[] {
  return (denoInvocation()?.flags ?? []).flatMap(({ name, value }) => (names.includes(name) ? [value ?? ""] : []));
}

/** The file that a flag names, as an absolute path. A URL stays as it is. */
export function denoFileFlag(...names: readonly string[]): string | undefined {
  const value = denoFlag(...names).at(-1);
  return value && (/^[a-z]{2,}:/i.test(value) ? value : resolve(denoInvocation()?.folder ?? ".", value));
}
