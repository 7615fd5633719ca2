/** Stands for every export of a module, and for exports that cannot be told. */
export const ALL = "*";

/** An `import`, an `import()` or a `require()` of a module that the source spells out. Types are left out. */
export interface ImportFact {
  readonly specifier: string;
  /** The exports that it takes. Empty when the module is loaded only for its effects. */
  readonly names: readonly string[];
}

/** One name that a file passes on. `export * from` has `ALL` for both names. */
export interface ReExportFact {
  readonly specifier: string;
  readonly imported: string;
  readonly exported: string;
}

/**
 * What an expression stands for, as far as one file shows it. `null` is unknown. An array stands for all of its items:
 * the elements of a list, the branches of a condition, or an object and those that it spreads.
 */
export type Value = null | string | readonly Value[] | ObjectValue | ImportedValue;

/** An object literal, an enum, or the static fields of a class. */
export interface ObjectValue {
  readonly members: Readonly<Record<string, Value>>;
  /** It may have other members, as a class has. */
  readonly hasMore?: true;
}

/** Something of another module. `path` is the export and then its members, or is empty for the whole module. */
export interface ImportedValue {
  readonly specifier: string;
  readonly path: readonly string[];
}

export interface DecoratorFact {
  readonly callee: Value;
  /** Empty for a decorator without parentheses. */
  readonly args: readonly Value[];
}

/** A class declaration or expression, at any depth. */
export interface ClassFact {
  readonly name: string | null;
  readonly isAbstract: boolean;
  /** Whether it stands outside any function. */
  readonly isTopLevel: boolean;
  /** What it extends. */
  readonly base: Value;
  readonly methods: readonly string[];
  /** Those of the class and of its members. Equal ones are listed once. */
  readonly decorators: readonly DecoratorFact[];
}

/** What a file's syntax says, as plain data. It depends on nothing but the file's text and extension. */
export interface FileFacts {
  readonly imports: readonly ImportFact[];
  /** The part of `imports` that the file does more with than to name it as a decorator or to export it. */
  readonly uses: readonly ImportFact[];
  readonly reExports: readonly ReExportFact[];
  /** Those of `WATCHED_GLOBALS` that it uses and does not declare. */
  readonly globals: readonly string[];
  /** Whether it exports anything, by `export` or as CommonJS does. */
  readonly hasExports: boolean;
  /** What it exports apart from `reExports`, by name. The exports of CommonJS are unknown, and listed as `ALL`. */
  readonly exports: Readonly<Record<string, Value>>;
  readonly classes: readonly ClassFact[];
  /** The imported functions that it calls outside any function. */
  readonly topLevelCalls: readonly ImportedValue[];
  /** Every value that it gives to a property of one of these names, in whatever object. */
  readonly options: Readonly<Partial<Record<WatchedOption, readonly Value[]>>>;
  /** Those of `WATCHED_ANNOTATIONS` that it imports, or reads as a property of any object. */
  readonly annotationNames: readonly string[];
}

/** The globals with which other runners declare tests and hooks. */
export const RUNNER_GLOBALS: readonly string[] = [
  ...["describe", "context", "it", "specify", "xdescribe", "xcontext", "xit", "xspecify", "suite", "test"],
  ...["before", "after", "beforeEach", "afterEach", "suiteSetup", "suiteTeardown", "setup", "teardown"],
];

/** The names of the global object, through which a module can define globals itself. */
export const GLOBAL_OBJECTS: readonly string[] = ["globalThis", "global"];

export const WATCHED_GLOBALS: ReadonlySet<string> = new Set([...RUNNER_GLOBALS, ...GLOBAL_OBJECTS, "Deno.test"]);

/** The options that put tests in groups or make them wait for each other. */
export const WATCHED_OPTIONS = ["groups", "tags", "dependsOnGroups", "dependsOnMethods"] as const;

export type WatchedOption = (typeof WATCHED_OPTIONS)[number];

export type AnnotationRole = "spansRun" | "groupHook" | "factory" | "namesGroups" | "runsClass" | "locks";

/** The annotations that have effects beyond their own file, by what they do. */
export const ANNOTATIONS: Readonly<Record<AnnotationRole, readonly string[]>> = {
  spansRun: ["BeforeSuite", "AfterSuite", "BeforeTest", "AfterTest", "Listeners"],
  groupHook: ["BeforeGroups", "AfterGroups"],
  factory: ["Factory"],
  namesGroups: ["Groups", "Tag", "Category"],
  /** The class runs although no test file exports it. */
  runsClass: ["Suite"],
  locks: ["ResourceLock"],
};

export const WATCHED_ANNOTATIONS: ReadonlySet<string> = new Set(Object.values(ANNOTATIONS).flat());

export const NO_FACTS: FileFacts = {
  imports: [],
  uses: [],
  reExports: [],
  globals: [],
  hasExports: false,
  exports: {},
  classes: [],
  topLevelCalls: [],
  options: {},
  annotationNames: [],
};
