import process from "node:process";
import ms from "ms";
import type { MochaSettings } from "../../model/compat.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { variablesLoadedBy } from "../env-files.ts";
import type { Invocation } from "../invocations.ts";
import { loadsModule, type NodeFlag, nodeFlagsOf, warningAbout, workerFlagFor } from "../node-flags.ts";
import { wordsOf } from "../scripts.ts";
import { isMochaOption, type OptionSources } from "./option-sources.ts";
import { type ReadContext, readSources } from "./read-sources.ts";

/** A module that an option names, which has not been looked for yet. */
export interface NamedModule {
  readonly name: string;
  /** How a message refers to the option. */
  readonly option: string;
  /** It hooks into Node's loader, so it cannot be loaded as a module of the tests. */
  readonly isLoader?: boolean;
}

/** What one `mocha` command of the project would do. */
export interface MochaCommand {
  readonly invocation: Invocation;
  readonly spec: readonly string[];
  readonly extension: readonly string[];
  readonly recursive: boolean;
  readonly ignore: readonly string[];
  readonly sort: boolean;
  readonly first: readonly NamedModule[];
  readonly require: readonly NamedModule[];
  readonly settings: Omit<MochaSettings, "files" | "first" | "require" | "compiler">;
  /** Whether its time limit is the project's choice, and not Mocha's default. */
  readonly hasTimeout: boolean;
  /** The files that its options were read from. */
  readonly configuration: readonly string[];
  /** About the options that change results and cannot be honoured. */
  readonly warnings: readonly string[];
}

const INTERFACES = ["bdd", "tdd", "qunit", "exports"] as const;

/** What specular does instead, for each switch that it cannot honour. */
const UNSUPPORTED: Readonly<Record<string, string>> = {
  "dry-run": 'The tests do run. Use "specular list" to see them without running them.',
  "fail-hook-affected-tests": "A failing hook fails the run, but the tests behind it are not counted as failed.",
  "pass-on-failing-test-suite": "A failure still ends the run with status 1. Ignore the status in the calling script.",
};

export async function readCommand(invocation: Invocation, context: ReadContext): Promise<MochaCommand> {
  const { sources, env: variables, files } = await readSources(invocation, context);
  const { NODE_OPTIONS = "", MOCHA_OPTIONS, ...env } = variables;
  const script = `the "${invocation.script}" script of package.json`;
  const flags = [...nodeFlagsOf([...wordsOf(NODE_OPTIONS), ...invocation.nodeWords], script), ...nodeFlagsIn(sources)];
  const warnings = [
    ...flags.flatMap((flag) => (loadsModule(flag) ? [] : (warningAbout(flag) ?? []))),
    ...Object.entries(UNSUPPORTED).flatMap(([name, remedy]) =>
      sources.isOn(name) ? `${sources.nameOf(name)} has no effect in specular. ${remedy}` : [],
    ),
  ];
  const named = sources.text("ui") ?? "bdd";
  const ui = INTERFACES.find((each) => each === named);
  // testdeck and mocha-typescript declare their tests through the BDD globals.
  if (!ui && !/^(?:mocha-typescript|@testdeck\/mocha)$/.test(named))
    warnings.push(
      `${sources.nameOf("ui")} is "${named}", which specular cannot load. The tests get the "bdd" globals. Use one of ${INTERFACES.join(", ")}, or run these files with Mocha.`,
    );

  const modulesOf = (name: string): NamedModule[] =>
    sources.items(name).map(({ item, origin }) => ({ name: item, option: `Mocha's "${name}" in ${origin}` }));
  const preloaded = flags.filter(loadsModule).map(({ name, value = "", origin }) => ({
    name: value,
    option: `Node's --${name} in ${origin}`,
    isLoader: name.endsWith("loader"),
  }));
  const compilers = modulesOf("compilers").map((module) => ({ ...module, name: module.name.replace(/^\w+:/, "") }));
  const [spec, extension] = [
    sources.list("spec"),
    [...sources.list("extension"), ...sources.list("compilers").map((each) => each.replace(/:.*/, ""))],
  ];
  return {
    invocation,
    spec: spec.length > 0 ? spec : ["test"],
    extension: extension.length > 0 ? extension : ["js", "cjs", "mjs"],
    recursive: sources.isOn("recursive"),
    ignore: sources.list("ignore"),
    sort: sources.isOn("sort"),
    first: modulesOf("file"),
    require: [...preloaded, ...compilers, ...modulesOf("require")],
    settings: {
      runner: "mocha",
      env: {
        ...variablesLoadedBy(
          flags.map(({ name, value }) => `--${name}=${value}`),
          invocation.folder,
        ),
        ...env,
      },
      runtimeFlags: flags.flatMap((flag) => workerFlagFor(flag) ?? []),
      ui: ui ?? "bdd",
      timeout: flags.some(({ name }) => /^inspect(?:-brk)?$/.test(name)) ? 0 : duration(sources, "timeout", 2000),
      slow: duration(sources, "slow", 75),
      retries: retriesOf(sources),
      grep: grepOf(sources),
      bail: sources.isOn("bail"),
      asyncOnly: sources.isOn("async-only"),
      forbidOnly: sources.isOn("forbid-only"),
      forbidPending: sources.isOn("forbid-pending"),
      exit: sources.isOn("exit"),
      delay: sources.isOn("delay"),
      allowedGlobals: sources.isOn("check-leaks") ? sources.list("global") : undefined,
      parallel: sources.isOn("parallel") && !["0", "1"].includes(sources.text("jobs") ?? ""),
    },
    hasTimeout: sources.value("timeout") !== undefined,
    configuration: files,
    warnings,
  };
}

/** Flags that Mocha passes on to Node, by `node-option` or as options of its own. It ignores any other unknown name. */
function nodeFlagsIn(sources: OptionSources): NodeFlag[] {
  const isNodeFlag = (name: string) =>
    process.allowedNodeEnvironmentFlags.has(name) ||
    /^(?:(?:experimental|harmony|v8)[-_]|(?:loader|import|conditions|env-file|expose[-_]gc|stack[-_]size|max[-_]\w+[-_]space[-_]size|inspect(?:-brk)?)$)/.test(
      name,
    );
  const direct = sources.all.flatMap(({ origin, values }) =>
    Object.entries(values)
      .filter(([name, value]) => !isMochaOption(name) && isNodeFlag(name) && value !== false)
      .flatMap(([name, value]) =>
        [value].flat().map((item) => ({ item: item === true ? name : `${name}=${item}`, origin })),
      ),
  );
  return [...sources.items("node-option"), ...direct].flatMap(({ item, origin }) =>
    nodeFlagsOf([`--${item.replace(/^(?:--|v8-)/, "").replace(/^([\w-]+) +/, "$1=")}`], origin),
  );
}

function duration(sources: OptionSources, name: string, fallback: number): number {
  const value = sources.value(name) ?? fallback;
  const parsed = typeof value === "string" && value !== "" ? ms(value as ms.StringValue) : value === false ? 0 : value;
  if (typeof parsed !== "number" || Number.isNaN(parsed)) sources.refuse(name, 'milliseconds, or a time such as "5s"');
  // Mocha takes what no timer can hold for no limit.
  return parsed >= 2 ** 31 - 1 ? 0 : Math.max(0, Math.trunc(parsed));
}

function retriesOf(sources: OptionSources): number {
  const count = Number(sources.text("retries") ?? 0);
  return Number.isInteger(count) ? Math.max(0, count) : sources.refuse("retries", "a whole number");
}

function grepOf(sources: OptionSources): MochaSettings["grep"] {
  const given = sources.value("grep");
  const [grep, fgrep] = [given instanceof RegExp ? String(given) : sources.text("grep"), sources.text("fgrep")];
  const invert = sources.isOn("invert");
  if (grep && fgrep) throw new UsageError(`${sources.nameOf("grep")} cannot be used with "fgrep". Remove one of them.`);
  if (fgrep) return { source: fgrep.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags: "", invert };
  if (!grep) return undefined;
  const [, source = grep, flags = ""] = /^\/(.+)\/([gimy]{0,4})$/.exec(grep) ?? [];
  try {
    new RegExp(source, flags);
  } catch (error) {
    throw new UsageError(`${sources.nameOf("grep")} is wrong. ${peek(error, "message")}. Use "fgrep" for plain text.`);
  }
  return { source, flags, invert };
}
