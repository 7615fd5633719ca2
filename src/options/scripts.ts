import { resolve } from "node:path";
import process from "node:process";
import { globSync } from "glob";
import { Minimatch } from "minimatch";
import shell from "shell-quote";
import { variable } from "../platform/environment.ts";

// Reads which programs a script of package.json would start. Nothing here runs one.

export type Scripts = Readonly<Record<string, unknown>>;
type Variables = Readonly<Record<string, string>>;

/** A simple command of a script, once the shell has expanded it. */
export interface ScriptCommand {
  /** The script that holds it. */
  readonly script: string;
  readonly words: readonly string[];
  /** The variables that the scripts set for it. */
  readonly env: Variables;
  readonly folder: string;
}

const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;
const PACKAGE_MANAGERS = new Set(["npm", "pnpm", "yarn", "bun"]);
const SCRIPT_RUNNERS = new Set(["npm-run-all", "run-s", "run-p"]);

/** A program's name without its folder and extension. */
export const programOf = (word: string): string => word.replace(/^.*[\\/]/, "").replace(/\.(?:[cm]?js|cmd)$/, "");

/** The commands of a script and of the scripts that it calls, `pre` scripts included, in order. */
export function commandsOf(scripts: Scripts, name: string, folder: string): ScriptCommand[] {
  const follow = (script: string, extra: readonly string[], env: Variables, callers: string[]): ScriptCommand[] => {
    const text = scripts[script];
    if (typeof text !== "string" || callers.includes(script)) return [];
    const own = commandsIn(text, { script, words: extra, env, folder }).flatMap((command) => {
      const calls = command.folder === folder ? scriptsCalled(command.words, scripts) : [];
      if (calls.length === 0) return [command];
      return calls.flatMap(([next = "", ...rest]) => follow(next, rest, command.env, [...callers, script]));
    });
    return [...follow(`pre${script}`, [], env, [...callers, script]), ...own];
  };
  return follow(name, [], {}, []);
}

/** `outer.words` are added to the last command, as a package manager adds its arguments. */
function commandsIn(text: string, outer: ScriptCommand): ScriptCommand[] {
  let { env, folder } = outer;
  const lines = splitCommands(text, env);
  lines.at(-1)?.push(...outer.words);
  return lines.flatMap((line) => {
    const all = line.flatMap((word) => (typeof word === "string" ? [word] : expand(word.pattern, folder)));
    const own: Record<string, string> = { ...env };
    const words: string[] = [];
    for (const word of all) {
      const [, name, value = ""] = ASSIGNMENT.exec(word) ?? [];
      const setter = programOf(words.at(-1) ?? "env");
      if (name && setter.startsWith("cross-env")) own[name] = unescapedByCrossEnv(value);
      else if (name && ["env", "export", "set"].includes(setter)) own[name] = value;
      else words.push(word);
    }
    const [program = "", first = "", second] = words;
    if (program === "export" || program === "set") env = own;
    if (program === "cd") folder = resolve(folder, first);
    const command = { script: outer.script, words, env: own, folder };
    const isShell = /^(?:sh|bash)$/.test(program) && first === "-c";
    const inner = isShell ? second : program === "cross-env-shell" ? words.slice(1).join(" ") : undefined;
    return inner === undefined ? [command] : commandsIn(inner, { ...command, words: [] });
  });
}

/** cross-env takes off a second layer of quotes and backslashes, after the shell has taken off the first. */
function unescapedByCrossEnv(value: string): string {
  return value.replace(/\\([\\'"$])|'/g, "$1").replace(/^"(.*)"$/s, "$1");
}

type Word = string | { readonly pattern: string };

function splitCommands(text: string, env: Variables): Word[][] {
  const lines: Word[][] = [[]];
  let isTarget = false;
  for (const entry of parseShell(text, env)) {
    const line = lines.at(-1) ?? [];
    if (typeof entry === "string" || "pattern" in entry) {
      if (!isTarget) line.push(entry);
      isTarget = false;
    } else if ("op" in entry && /[<>]/.test(entry.op)) {
      if (line.at(-1) === "2" || line.at(-1) === "1") line.pop();
      isTarget = true;
    } else lines.push([]);
  }
  return lines.filter((line) => line.length > 0);
}

/** Stands for a backslash while the text is parsed. */
const SEPARATOR = "\uf8ff";

/** On Windows, where cmd runs the scripts, a backslash escapes only a double quote, and a variable is `%NAME%`. */
export function parseShell(
  given: string,
  env: Variables,
  platform: string = process.platform,
): ReturnType<typeof shell.parse> {
  const text =
    platform === "win32" ? given.replace(/\\(?!\\*")/g, SEPARATOR).replace(/%([A-Za-z_]\w+)%/g, "$${$1}") : given;
  const restored = (word: string) => word.replaceAll(SEPARATOR, "\\");
  const expansionOf = (expression: string) => {
    const [, name = "", fallback = ""] = /^(\w*)(?::?[-=](.*))?/s.exec(expression) ?? [];
    return (env[name] ?? (name && variable(name))) || fallback || (name ? "" : `$${expression}`);
  };
  try {
    return shell.parse(text, expansionOf, { splitUnquoted: true }).map((entry) => {
      if (typeof entry === "string") return restored(entry);
      return "pattern" in entry ? { ...entry, pattern: restored(entry.pattern) } : entry;
    });
  } catch {
    return []; // The shell would start nothing either.
  }
}

/** The words of a variable such as NODE_OPTIONS, in which no shell expands anything. */
export function wordsOf(text: string): string[] {
  return parseShell(text, {}).flatMap((entry) =>
    typeof entry === "string" ? entry : "pattern" in entry ? entry.pattern : [],
  );
}

/** As `sh` does: `**` is one `*`, and a pattern that matches nothing stays. Windows leaves patterns to the program. */
function expand(pattern: string, cwd: string): string[] {
  if (process.platform === "win32") return [pattern];
  const dotRelative = pattern.startsWith("./");
  const found = globSync(pattern, { cwd, dotRelative, noglobstar: true, nobrace: true, noext: true });
  return found.length > 0 ? found.sort() : [pattern];
}

/** The name and the arguments of each script that a command calls. */
function scriptsCalled(words: readonly string[], scripts: Scripts): string[][] {
  const at = words.findIndex((word) => PACKAGE_MANAGERS.has(word) || SCRIPT_RUNNERS.has(word) || word === "--run");
  const [program = "", ...rest] = at < 0 ? [] : words.slice(at);
  const names = Object.keys(scripts);
  if (SCRIPT_RUNNERS.has(program)) {
    const asPath = (name: string) => name.replaceAll(":", "/");
    return rest.flatMap((word) => {
      const [pattern = "", ...extra] = word.split(" ");
      const matcher = new Minimatch(asPath(pattern));
      return names
        .filter((name) => matcher.match(asPath(name)))
        .map((name) => [name, ...extra.filter((each) => each !== "--")]);
    });
  }
  // These call the scripts of other packages.
  if (rest.some((word) => /^(?:--(?:workspaces?|filter|prefix|cwd|dir)\b|-ws?$)/.test(word))) return [];
  const index = rest.findIndex((word) => !word.startsWith("-") && word !== "run" && word !== "run-script");
  const name = rest[index] ?? "";
  if (!names.includes(name) || (program === "pnpm" && rest.slice(0, index).includes("-r"))) return [];
  const extra = rest.slice(index + 1);
  // npm keeps the flags before "--" for itself.
  const end = extra.includes("--") ? extra.indexOf("--") : extra.length;
  const before = extra.slice(0, end).filter((word) => program !== "npm" || !word.startsWith("-"));
  return [[name, ...before, ...extra.slice(end + 1)]];
}
