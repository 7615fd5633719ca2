import parse from "yargs-parser";
import { listOf, type UserConfig } from "./user-config.ts";

/** The flags of a `vitest` command. */
export interface Flags {
  /** False for a command such as `vitest bench`. */
  readonly runsTests: boolean;
  /** Only the files whose paths contain one of these run. */
  readonly filters: readonly string[];
  readonly config: string | undefined;
  readonly root: string | undefined;
  readonly mode: string | undefined;
  readonly workspace: string | undefined;
  readonly projects: readonly string[];
  /** These add to the configuration's. */
  readonly exclude: readonly string[];
  /** The others, as members of `test`. */
  readonly test: UserConfig;
}

/** The word after one of these is no value of it. */
const SWITCHES = [
  "run watch update ui open globals dom coverage passWithNoTests allowOnly isolate fileParallelism typecheck color",
  "logHeapUsage hideSkippedTests dangerouslyIgnoreUnhandledErrors disableConsoleIntercept expandSnapshotDiff cache",
  "clearScreen standalone includeTaskLocation printConsoleTrace silent threads singleThread strictTags",
].flatMap((names) => names.split(" "));

export function flagsOf(words: readonly string[]): Flags {
  const parsed = parse([...words], {
    alias: { config: "c", root: "r", testNamePattern: "t", update: "u", watch: "w" },
    boolean: SWITCHES,
    string: ["config", "root", "mode", "workspace", "project", "exclude", "testNamePattern", "dir"],
    configuration: { "strip-dashed": true, "parse-positional-numbers": false },
  });
  const { _: names, config, root, mode, workspace, project, exclude, dom, ...test } = withBooleans(parsed);
  const [command = "", ...rest] = names as string[];
  const last = (value: unknown) => listOf(value).at(-1) as string | undefined;
  const switched = (name: string) => test[name] !== undefined && typeof test[name] !== "object";
  const groups = ["browser", "coverage", "typecheck"].filter(switched);
  return {
    runsTests: !/^(?:bench|list|init|typecheck)$/.test(command),
    filters: /^(?:run|watch|dev|related|)$/.test(command) ? rest : [command, ...rest],
    ...{ config: last(config), root: last(root), mode: last(mode), workspace: last(workspace) },
    projects: listOf(project) as string[],
    exclude: listOf(exclude) as string[],
    test: {
      ...test,
      ...Object.fromEntries(groups.map((name) => [name, { enabled: test[name] !== false }])),
      ...(dom === true && { environment: "happy-dom" }),
    },
  };
}

function withBooleans(values: UserConfig): UserConfig {
  const convert = (value: unknown) => {
    if (value === "true" || value === "false") return value === "true";
    return typeof value === "object" && !Array.isArray(value) ? withBooleans(value as UserConfig) : value;
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, convert(value)]));
}
