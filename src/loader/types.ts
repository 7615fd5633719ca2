import type { CompilerSetUp } from "../model/compat.ts";
import type { FileModules } from "../model/modules.ts";
import type { Class } from "../model/source-facts.ts";

/** `ts-node` and `typecheck` use the project's own TypeScript; the second also fails on type errors. */
export type Compiler = "swc" | "ts-node" | "typecheck";

export interface LoaderOptions {
  /** The project's folder, as an absolute path. */
  readonly root: string;
  readonly compiler: Compiler;
  /** How the test command of another runner compiles, for the files of that runner. */
  readonly setUp?: CompilerSetUp | undefined;
  /** By default `node_modules/.cache/specular`, or a temporary folder where there is no `node_modules`. */
  readonly cacheDir?: string | undefined;
  /** Our own copy of "specular", "specular/junit" and so on. Each is loaded only when a file asks for it. */
  readonly entryPoints: Readonly<Record<string, () => Promise<object>>>;
  /** Keeps what `compiledOf` returns, and lets V8 compile every file afresh so that it can count. */
  readonly coverage?: boolean | undefined;
  /** Tells which files get a counter for each statement. Needs `coverage`. */
  isMeasured?(file: string): boolean;
  /** Says that a debugger will attach, where the process's flags do not show it. */
  readonly debugged?: boolean | undefined;
  /** Gives what is to be loaded in place of a built-in module or a package, if anything. */
  substituteFor?(specifier: string): object | undefined;
  /**
   * Whether a test file that calls `mockModule` needs the very instance of a module that other code has. It otherwise
   * gets its own, in which its mocks cannot be left for a later file.
   */
  mustShare?(file: string): boolean;
  /** Called while a class with a decorator or a base class is being defined. */
  onClass?(type: Class, file: string): void;
  /**
   * Called when an import or a `require` reaches a project file, whether or not that has run before. `importer` is the
   * file that is being evaluated, if any is.
   */
  onImport?(file: string, importer: string | undefined): void;
  /** Called with the milliseconds that an importer had to wait because a file was not in the cache. */
  onCompile?(duration: number): void;
}

/** Exactly the text that V8 was given for a file, under the file's own path, and its source map as JSON. */
export interface CompiledText {
  readonly code: string;
  readonly map: string;
}

/** Called with the exports of a module that outlives the test file, such as a built-in, before the file gets them. */
export type OnShared = (exports: unknown) => void;

export interface Loader {
  /** Evaluates a file, at most once, and resolves to its exports. */
  import(file: string): Promise<Record<string, unknown>>;
  /** Starts a new set of modules, by the rules in `setUp.modules`, which `import` uses until `endFile`. */
  beginFile(file: string, onShared: OnShared): Promise<FileModules>;
  endFile(): void;
  /** The modules that the current test file has to itself, if it has any. */
  readonly fileModules: FileModules | undefined;
  /** Whether later test files get the same instance of this module. */
  isShared(file: string): boolean;
  /** The project files now being evaluated, outermost first. */
  evaluating(): readonly string[];
  /** Whether this is one of the project's files that have been asked for. */
  owns(file: string): boolean;
  /** The project files that `file` needs, directly or not, with JSON and configuration. Works after a failure too. */
  dependenciesOf(file: string): string[];
  /** The project's source file that an import names, if it names one. Nothing is loaded. */
  locate(specifier: string, from: string): string | undefined;
  /** Needs the `coverage` option. */
  compiledOf(file: string): CompiledText | undefined;
  /** Says which files will be imported next, in order, so that any that are not cached compile in the background. */
  prefetch(files: readonly string[]): void;
  /** Writes pending cache entries. */
  flush(): void;
}
