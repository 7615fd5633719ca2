// What a testng.xml says, as plain data that the supervisor hands to its workers. Every pattern is the source of a
// regular expression that must match a whole name.

export type ParameterTexts = Readonly<Record<string, string>>;

/** A class that a suite file names, and where it was found. */
export interface ClassReference {
  readonly name: string;
  /** As an absolute path. */
  readonly file: string;
  /** The element that names it: "testng.xml:12". */
  readonly at: string;
}

export interface IncludeSpec {
  readonly pattern: string;
  readonly at: string;
  readonly description?: string | undefined;
  /** The rows of its data provider to run; none means all. */
  readonly rows: readonly number[];
  readonly parameters: ParameterTexts;
}

export interface ClassSpec extends Omit<ClassReference, "name"> {
  /** Left out for a file of a package, whose exported classes all run. */
  readonly name?: string | undefined;
  readonly includes: readonly IncludeSpec[];
  readonly excludes: readonly string[];
  /** The parameters of its `<test>`, overridden by its own. */
  readonly parameters: ParameterTexts;
}

export type ParallelMode = "none" | "methods" | "classes" | "instances" | "tests";

/** What overlaps, and how many at a time. */
export interface Parallelism {
  readonly parallel: ParallelMode;
  readonly threadCount: number;
}

/** TestNG's defaults. */
export const SEQUENTIAL: Parallelism = { parallel: "none", threadCount: 5 };
export const DATA_PROVIDER_THREAD_COUNT = 10;

/** The settings of a `<test>`, with what it inherits from its suite. */
export interface TestSettings extends Parallelism {
  readonly name: string;
  readonly parameters: ParameterTexts;
  readonly includedGroups: readonly string[];
  readonly excludedGroups: readonly string[];
  /** Each group that depends on others, with the patterns of those. */
  readonly groupDependencies: readonly (readonly [group: string, needed: readonly string[]])[];
  readonly preserveOrder: boolean;
  readonly groupByInstances: boolean;
  readonly skipFailedInvocations: boolean;
  readonly timeOut?: number | undefined;
}

export interface TestSpec extends TestSettings {
  readonly classes: readonly ClassSpec[];
}

export interface SuiteSettings extends Parallelism {
  readonly name: string;
  readonly parameters: ParameterTexts;
  /** Whether `configfailurepolicy` is "continue". */
  readonly continues: boolean;
  readonly dataProviderThreadCount: number;
  /** Whether each parallel data provider has its own limit, all share one, or all share that of `threadCount`. */
  readonly rowLimit: "own" | "shared" | "global";
  /** The highest level that `Reporter.log` keeps. */
  readonly verbose: number;
}

export interface SuiteSpec extends SuiteSettings {
  readonly listeners: readonly ClassReference[];
  readonly tests: readonly TestSpec[];
}

/** Compiles one of TestNG's patterns. It throws a `SyntaxError` for a malformed one. */
export function wholeMatch(pattern: string): RegExp {
  // As in Java, a "$" inside a name is part of it, and a leading "(?i)" ignores case.
  const source = pattern.replace(/^\(\?i\)/, "").replace(/(?<!\\)\$(?=[\w$])/g, "\\$");
  // The pattern is compiled alone first, so that an unmatched ")" cannot close the enclosing group.
  return new RegExp(`^(?:${new RegExp(source).source})$`, pattern.startsWith("(?i)") ? "i" : "");
}
