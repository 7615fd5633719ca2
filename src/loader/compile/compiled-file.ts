import type { ModuleSettings } from "../../model/modules.ts";
import type { MemberFacts } from "../../model/source-facts.ts";
import type { Position } from "../../syntax/positions.ts";
import type { Format, Settings, Syntax } from "../resolve/project.ts";
import type { Consulted } from "../symbols/declaration-index.ts";

/** The name by which compiled code reaches the loader. */
export const RUNTIME = "__specular__";

/** Our own `yield`, told apart from the user's. It is as long as the mark that it replaces, so that no column moves. */
export const YIELD = "yield/*__load*/";

/** Ends the name of a variable that stands for another, so that reading that one too early throws. */
export const GUARD_ENDING = "__specular_set__";

/** A file to compile. */
export interface Source {
  readonly file: string;
  readonly text: string;
  readonly format: Format;
  readonly settings: Settings;
  /** The project's own build turns it into CommonJS. */
  readonly commonJs?: boolean | undefined;
  /** These two are set for the files of Jest and Vitest. */
  readonly rules?: ModuleSettings["rules"] | undefined;
  readonly syntax?: Syntax | undefined;
  /** It is an installed package's JavaScript, which gets only the edits that it needs to run. */
  readonly installed?: boolean | undefined;
}

export interface ClassRecord {
  readonly line: number;
  /** For a class that takes its name from where it stands, which compilers replace with one of their own. */
  readonly name?: string | undefined;
  readonly abstract: boolean;
  /** Set if it has no constructor, no class decorator, and no instance field that is set to more than a literal. */
  readonly isInert?: true | undefined;
  /** Keyed by `memberKey`. */
  readonly members: Readonly<Record<string, MemberFacts>>;
}

/** The prefix also keeps names such as "constructor" clear of `Object.prototype`. */
export const memberKey = (name: string, isStatic: boolean): string => (isStatic ? ":" : ".") + name;

export interface ImportedName {
  /** "*" stands for the whole module. */
  readonly name: string;
  readonly at: Position;
  /** Only decorator metadata may read it, so it need not exist. */
  readonly optional?: boolean | undefined;
  /** The name under which the importer exports it again, when that is all it does with it. */
  readonly exportedAs?: string | undefined;
}

/** A static import, or re-export, that is left once types are erased. */
export interface StaticImport {
  /** It is empty where CommonJS reads its own exports. */
  readonly specifier: string;
  /** Absent when the compiler added the import. */
  readonly at?: Position | undefined;
  readonly names: readonly ImportedName[];
  /** It is an `export *`. */
  readonly star?: boolean | undefined;
  /** In CommonJS, it is loaded even if the code reads none of its names. */
  readonly always?: boolean | undefined;
  /** The `type` attribute. */
  readonly type?: string | undefined;
}

/** What loading needs to know about a compiled file. It is plain data, because it is cached. */
export interface ModuleInfo {
  /**
   * An "es" file is a generator that yields once, between linking and evaluation. A "commonjs" file has imports or
   * exports that tsc would turn into CommonJS, and yields at each import. A "script" has neither, and is a plain function.
   */
  readonly kind: "es" | "commonjs" | "script";
  /** It awaits at its top level. */
  readonly async: boolean;
  readonly imports: readonly StaticImport[];
  /** For "commonjs", the exports that read as `undefined` until they are set. Absent after `export =`. */
  readonly exports?: readonly string[] | undefined;
  /** Under Vite, the order in which the exports are listed: as they are written, and not by name. */
  readonly exportOrder?: readonly string[] | undefined;
  /** What compiling it took from other files. */
  readonly consulted: readonly Consulted[];
  /** What it passes to `require`; "*" stands for anything that is computed. */
  readonly requires: readonly string[];
  /** The same for `import()`. */
  readonly dynamicImports?: readonly string[] | undefined;
  readonly classes: readonly ClassRecord[];
  readonly hoisted?: Hoisted | undefined;
}

/** The statements, such as calls of `mockModule`, that run before a file's imports. */
export interface Hoisted {
  /** The functions of the file that hold them. */
  readonly functions: readonly string[];
  /** The specifiers of the imports that come first all the same, because those statements need them. */
  readonly after: readonly string[];
}

export interface CompiledFile {
  readonly info: ModuleInfo;
  /** A function expression, exactly as V8 is given it. */
  readonly code: string;
  /** Source maps as JSON, from the last step of compiling back to the first. */
  maps(): readonly string[];
  readonly bytecode?: Buffer | undefined;
}

/** Code on its way through the compilers. */
export interface MappedCode {
  readonly code: string;
  readonly maps: readonly string[];
}

/** The statements of a script or of CommonJS without the function round them. Each `yield` becomes a call of `reach`. */
export function unwrap({ code, info }: Pick<CompiledFile, "code" | "info">, reach: string): string {
  const statements = code.slice(code.indexOf("\n"), code.lastIndexOf("\n"));
  return info.kind === "script" ? statements : statements.replaceAll(YIELD, reach.padEnd(YIELD.length));
}
