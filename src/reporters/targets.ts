import { resolve } from "node:path";

export interface ReportOptions {
  /** The project's folder, which relative paths start from. */
  readonly root: string;
  /** `spec`, `dot`, `tap`, `json`, `events`, `github` or `teamcity`, each with an optional `=FILE`, or the path of a module. */
  readonly reporters: readonly string[];
  readonly junit?: string | undefined;
  readonly junitLocations?: boolean | undefined;
  readonly junitDir?: string | undefined;
  readonly html?: string | readonly string[] | undefined;
  /** As in "2/8". */
  readonly shard?: string | undefined;
  /** How many of the slowest tests `spec` and `dot` list. */
  readonly slowest?: number | undefined;
  /** Set when a tool takes the events itself, so that `spec` is not added for the console. */
  readonly quiet?: boolean | undefined;
}

export const REPORTER_NAMES = ["spec", "dot", "tap", "json", "events", "github", "teamcity"] as const;

export type Format = (typeof REPORTER_NAMES)[number] | "junit" | "junit-dir" | "html";

/** One built-in report and where it goes: to an absolute path, or else to a standard stream. */
export interface Target {
  readonly format: Format;
  readonly path?: string | undefined;
  readonly stream?: "stdout" | "stderr" | undefined;
}

const HUMAN_READABLE: readonly Format[] = ["spec", "dot", "github"];
const STREAMS = new Map<string, Target["stream"]>([
  ["-", "stdout"],
  ["/dev/stdout", "stdout"],
  ["/dev/fd/1", "stdout"],
  ["/dev/stderr", "stderr"],
  ["/dev/fd/2", "stderr"],
]);

export function targetAt(format: Format, where: string, root: string): Target {
  const stream = format === "junit-dir" ? undefined : STREAMS.get(where);
  return stream ? { format, stream } : { format, path: resolve(root, where) };
}

/** Sorts the options into built-in reports and the names of other reporters. */
export function targetsOf(options: ReportOptions): { targets: Target[]; others: string[] } {
  const targets: Target[] = [];
  const others: string[] = [];
  const add = (format: Format, where: string | undefined) => {
    if (where !== undefined) targets.push(targetAt(format, where, options.root));
  };
  for (const word of new Set(options.reporters)) {
    const format = REPORTER_NAMES.find((name) => word === name || word.startsWith(`${name}=`));
    if (format) add(format, word === format ? "-" : word.slice(format.length + 1));
    else others.push(word);
  }
  // If no reporter prints results to the console, `spec` does.
  if (
    !options.quiet &&
    others.length === 0 &&
    targets.every(({ format, path }) => path !== undefined || format === "github")
  ) {
    targets.unshift({ format: "spec", stream: "stdout" });
  }
  add("junit", options.junit);
  add("junit-dir", options.junitDir);
  for (const file of new Set([options.html].flat())) add("html", file);

  // A format that a program parses cannot share its stream.
  const parsed = targets.find(({ format, stream }) => stream === "stdout" && !HUMAN_READABLE.includes(format));
  const movesToStderr = (target: Target) => parsed && target !== parsed && target.stream === "stdout";
  return {
    targets: targets.map((target) => (movesToStderr(target) ? { ...target, stream: "stderr" } : target)),
    others,
  };
}
