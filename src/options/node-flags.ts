import process from "node:process";
import { variable } from "../platform/environment.ts";
import { wordsOf } from "./scripts.ts";

/** A flag of Node, without its dashes. */
export interface NodeFlag {
  readonly name: string;
  readonly value: string | undefined;
  /** How a message refers to the place that sets it. */
  readonly origin: string;
}

const SHORT: Readonly<Record<string, string>> = { r: "require", C: "conditions" };
const LOADS_MODULE = ["require", "import", "loader", "experimental-loader"];

/** These change only what Node prints, how it debugs, or how it loads what specular loads itself. */
const HARMLESS = new RegExp(
  `^(?:no-)?(?:${[
    "warnings|deprecation|disable-warning|trace-.+|enable-source-maps|stack-trace-limit|inspect.*|debug.*",
    "(?:experimental-)?(?:strip-types|transform-types|require-module|detect-module)",
    "experimental-(?:modules|json-modules|top-level-await|import-meta-resolve|fetch|worker)|harmony",
    "(?:experimental|es-module)-specifier-resolution|max-(?:old|semi)-space-size|env-file(?:-if-exists)?",
  ].join("|")})$`,
);

export function nodeFlagsOf(words: readonly string[], origin: string): NodeFlag[] {
  return words.flatMap((word, at) => {
    const [, written, value] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (written === undefined) return [];
    const name = SHORT[written] ?? written.replaceAll("_", "-");
    const takesNext = LOADS_MODULE.includes(name) || name === "conditions";
    return [{ name, value: value ?? (takesNext ? words[at + 1] : undefined), origin }];
  });
}

export const loadsModule = ({ name }: NodeFlag): boolean => LOADS_MODULE.includes(name);

/** A warning for a flag that may change results, unless this process has it, and so its workers too. */
export function warningAbout(flag: NodeFlag): string | undefined {
  const { name, value, origin } = flag;
  const own = nodeFlagsOf([...process.execArgv, ...wordsOf(variable("NODE_OPTIONS") ?? "")], "");
  if (HARMLESS.test(name) || own.some((each) => each.name === name && each.value === value)) return undefined;
  const word = value === undefined ? `--${name}` : `--${name}=${value}`;
  return `Node's flag ${word} in ${origin} does not reach the tests. Start specular with it: node ${word} node_modules/specular/dist/cli.cjs`;
}
