// What the loader offers to `mockModule`, and to the front ends of runners that give each test file its own modules.
import { type Provider, providing } from "./provider.ts";

/** Sends the specifiers that match a regular expression elsewhere. */
export interface Alias {
  readonly source: string;
  readonly flags?: string | undefined;
  /**
   * Paths or package names, in which `$1` stands for a group. The first that exists counts. Under Jest's rules a target
   * replaces the whole specifier, and under Vitest's only the part that matched.
   */
  readonly targets: readonly string[];
}

/** Stands in for a transformer of files that are not code. */
export interface AssetRule {
  /** A regular expression for the file's path. */
  readonly source: string;
  /** The module is the file's base name, its text, "", an empty object, or an object that maps each key to itself. */
  readonly gives: "name" | "text" | "empty" | "object" | "keys";
}

/** What Jest's or Vitest's configuration asks of the loader, as plain data. All paths are absolute. */
export interface ModuleSettings {
  /** Whose rules hold for hoisting, mocks, `__mocks__` folders, aliases and imports of assets. */
  readonly rules: "jest" | "vitest";
  /**
   * How `import` and `export` run under Jest's rules. "babel", the default, and "tsc" turn them into CommonJS as that
   * compiler does. "node" leaves the choice to package.json and tsconfig.json.
   */
  readonly syntax?: "babel" | "tsc" | "node" | undefined;
  /** Jest's `roots`, or Vite's `root`. By default it is the project's folder. */
  readonly roots?: readonly string[] | undefined;
  /** The first that matches counts. */
  readonly aliases?: readonly Alias[] | undefined;
  /** More places to look for packages: a path, or the name of a folder to look for above the importer. */
  readonly moduleFolders?: readonly string[] | undefined;
  /** What an import may leave out, with the dot, in order. */
  readonly extensions?: readonly string[] | undefined;
  /** The conditions for "exports" in package.json, besides "import", "require" and "default". By default, "node". */
  readonly conditions?: readonly string[] | undefined;
  readonly assets?: readonly AssetRule[] | undefined;
  /** Regular expressions for the installed files that Vitest treats as the project's own: `server.deps.inline`. */
  readonly inlined?: readonly string[] | undefined;
  /** Vite's `define`: the code for each global name or dotted path. */
  readonly define?: Readonly<Record<string, string>> | undefined;
  /** Vitest's `css.modules.classNameStrategy`. */
  readonly classNames?: "stable" | "non-scoped" | undefined;
}

export interface MockOptions {
  /** Makes the module, when it is first imported. Without it, a file in `__mocks__` counts, and then an automock. */
  readonly factory?: ((importOriginal: () => Promise<unknown>) => unknown) | undefined;
  /** Makes the mock from the real exports, even if `__mocks__` has a file. It is for Vitest's `{ spy: true }`. */
  readonly automock?: ((actual: unknown) => unknown) | undefined;
  /** The module need not exist. Under Vitest's rules that is so for every mock with a factory. */
  readonly virtual?: boolean | undefined;
  /** The factory gives an ES module's exports and may be async, as for `jest.unstable_mockModule`. */
  readonly isEsModule?: boolean | undefined;
}

/** What a front end may change for one test file. */
export interface FileOptions {
  /** Makes a mock in the shape of a module's real exports. `id` is its path, or the name of a built-in. */
  automock?: ((actual: unknown, id?: string) => unknown) | undefined;
  /** Jest's `automock`: every module but the built-ins is mocked, unless it is unmocked or `unmocked` matches its path. */
  mocksAll?: boolean | undefined;
  unmocked?: readonly RegExp[] | undefined;
  /** Replaces `ModuleSettings.conditions`, for a file that names its own environment. */
  conditions?: readonly string[] | undefined;
  /** Gives more members for a module's `import.meta`, such as `vitest` or `jest`. */
  meta?: ((file: string) => object | undefined) | undefined;
}

/** The modules of one test file. A specifier is read as if the file that makes the call had imported it. */
export interface FileModules {
  /** They may be changed at any time, and count from then on. */
  readonly options: FileOptions;
  /** Whether the test file itself is calling, before any module of the project has been imported for it. */
  readonly isHoisting: boolean;
  /** Evaluates a file, such as a set-up file, and resolves to its exports. */
  import(file: string): Promise<Record<string, unknown>>;
  /** Affects later imports only. The compiler moves `jest.mock`, `vi.mock` and `mockModule` before a file's imports. */
  mock(specifier: string, options?: MockOptions): void;
  unmock(specifier: string): void;
  requireActual(specifier: string): unknown;
  importActual(specifier: string): Promise<unknown>;
  /** Gives the module's mock, whether or not imports get it. */
  requireMock(specifier: string): unknown;
  importMock(specifier: string): Promise<unknown>;
  /** Makes a new automock, as `jest.createMockFromModule` does. */
  createMock(specifier: string): unknown;
  /** Later imports evaluate their modules again. */
  reset(): void;
  /** Runs `action` with an empty set of modules, until it returns or its promise settles. */
  isolate<T>(action: () => T): T;
  /** Resolves once no `import()` is under way. */
  importsSettled(): Promise<void>;
}

const PROVIDER = Symbol.for("specular.modules");
const host = globalThis as { [PROVIDER]?: Provider<FileModules> };

/** The modules of the test file that is loading or running, if it has its own. */
export function currentModules(): FileModules | undefined {
  return host[PROVIDER]?.();
}

export const provideModules: (provider: Provider<FileModules>) => void = /* @__PURE__ */ providing(PROVIDER);
