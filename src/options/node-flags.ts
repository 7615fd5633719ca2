import process from "node:process";
import { variable } from "../platform/environment.ts";
import { deno } from "../platform/runtime.ts";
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
    "(?:experimental|es-module)-specifier-resolution|env-file(?:-if-exists)?",
  ].join("|")})$`,
);

/** These are safe to give a worker: they do not change how it loads files, or how it learns of errors. */
const OF_V8 = /^(?:expose-gc|allow-natives-syntax|(?:max-(?:old|semi)-space|stack)-size=\d+)$/;
const OF_NODE =
  /^(?:conditions=.+|(?:throw|pending)-deprecation|openssl-legacy-provider|dns-result-order=.+|icu-data-dir=.+|(?:no-)?experimental-(?:vm-modules|sqlite|websocket|eventsource|webstorage|global-.+))$/;

const textOf = ({ name, value }: NodeFlag) => (value === undefined ? name : `${name}=${value}`);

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

/** The word that gives a worker the flag on this runtime, if it can have it. */
export function workerFlagFor(flag: NodeFlag): string | undefined {
  const text = textOf(flag);
  if (OF_V8.test(text)) return deno ? `--v8-flags=--${text}` : `--${text}`;
  if (deno) return flag.name === "conditions" ? `--${text}` : undefined;
  return OF_NODE.test(text) && process.allowedNodeEnvironmentFlags.has(flag.name) ? `--${text}` : undefined;
}

/** A warning for a flag that may change results, and that the workers will not have. */
export function warningAbout(flag: NodeFlag): string | undefined {
  const text = textOf(flag);
  const own = nodeFlagsOf([...process.execArgv, ...wordsOf(variable("NODE_OPTIONS") ?? "")], "");
  if (HARMLESS.test(flag.name) || workerFlagFor(flag) || own.some((each) => textOf(each) === text)) return undefined;
  const remedy = `Start specular with it: node --${text} node_modules/specular/dist/cli.cjs`;
  return `Node's flag --${text} in ${flag.origin} does not reach the tests. ${remedy}`;
}
