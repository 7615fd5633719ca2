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

/** What a file's syntax says, as plain data. It depends on nothing but the file's text and extension. */
export interface FileFacts {
  readonly imports: readonly ImportFact[];
  readonly reExports: readonly ReExportFact[];
  /** Those of `WATCHED_GLOBALS` that it uses and does not declare. */
  readonly globals: readonly string[];
  /** Whether it exports anything, by `export` or as CommonJS does. */
  readonly hasExports: boolean;
}

/** The globals with which other runners declare tests and hooks. */
export const RUNNER_GLOBALS: readonly string[] = [
  ...["describe", "context", "it", "specify", "xdescribe", "xcontext", "xit", "xspecify", "suite", "test"],
  ...["before", "after", "beforeEach", "afterEach", "suiteSetup", "suiteTeardown", "setup", "teardown"],
];

/** The names of the global object, through which a module can define globals itself. */
export const GLOBAL_OBJECTS: readonly string[] = ["globalThis", "global"];

export const WATCHED_GLOBALS: ReadonlySet<string> = new Set([...RUNNER_GLOBALS, ...GLOBAL_OBJECTS, "Deno.test"]);

export const NO_FACTS: FileFacts = { imports: [], reExports: [], globals: [], hasExports: false };
