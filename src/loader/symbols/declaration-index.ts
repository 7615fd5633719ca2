import { isBuiltin } from "node:module";
import type { ParseResult } from "oxc-parser";
import { crc32 } from "../../platform/checksum.ts";
import { library } from "../../platform/host.ts";
import { memoize } from "../../util/memoize.ts";
import { isDeclaration } from "../resolve/candidates.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { SymbolTable, statementsOf } from "./symbol-table.ts";
import { TypeFiles } from "./type-files.ts";

/** A question about other files: what a specifier means in a file, or which ambient declarations mention a word. */
export type Lookup = readonly [kind: "module" | "ambient", text: string, from: string];

/** A lookup and a checksum of its answer. Code that was compiled with that answer is good while it stays the same. */
export type Consulted = readonly [...Lookup, checksum: number];

const CONST_ENUM = /\bconst\s*(?:enum\b|\/)/;
/** An export that is not plainly a declaration may stand for something of another file. */
const PASSES_ON =
  /\bexport\b(?!\s+(?:default\s+)?(?:(?:declare|abstract|async)\s+)*(?:class|function|interface|const|let|var|enum|namespace|type\s+\w+)\b)/;

/** The declarations in the files round the one being compiled. Each file is read once, and parsed only if needed. */
export class DeclarationIndex {
  readonly #files: TypeFiles;
  readonly #resolver: Resolver;
  readonly #parses = new Map<string, ParseResult>();
  readonly #answers = new Map<string, readonly string[]>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
    this.#files = new TypeFiles(resolver);
  }

  filesOf([kind, text, from]: Lookup | Consulted): readonly string[] {
    const key = `${kind}\0${text}\0${from}`;
    const files = this.#answers.get(key) ?? this.#search(kind, text, from);
    this.#answers.set(key, files);
    return files;
  }

  checksumOf(lookup: Lookup | Consulted): number {
    return this.filesOf(lookup).reduce((sum, file) => crc32(String(this.#checksum(file)), sum), 0);
  }

  /** Whether a specifier names one of the project's own files. */
  isProjectModule(specifier: string, from: string): boolean {
    const target = this.#resolver.resolveImport(specifier, from);
    return target?.kind === "source" && !this.#resolver.isInstalled(target.id);
  }

  /** Answers from a file's text alone, which spares parsing most files. */
  readonly mayExportConstEnum: (file: string) => boolean = memoize((file: string) => {
    const text = this.#files.textOf(file);
    return CONST_ENUM.test(text) || PASSES_ON.test(text);
  });

  /** A module that was looked into is often compiled next. This gives its parse, if the compiler's would be the same. */
  earlierParse(file: string, text: string): ParseResult | undefined {
    const parsed = /\.tsx?$/.test(file) ? this.#parses.get(file) : undefined;
    const isSame = parsed?.module.hasModuleSyntax && parsed.errors.length === 0 && this.#files.textOf(file) === text;
    return isSame ? parsed : undefined;
  }

  /** The top level of a file. */
  readonly moduleAt: (file: string) => SymbolTable = memoize(
    (file: string) => new SymbolTable(file, this.#parsed(file).program.body, isDeclaration(file)),
  );

  /** What a file adds to the global names, or with `specifier` what it says in `declare module`. */
  ambientIn(file: string, specifier?: string): SymbolTable[] {
    const top = this.moduleAt(file);
    const found = specifier === undefined && !this.#parsed(file).module.hasModuleSyntax ? [top] : [];
    const search = (outer: SymbolTable) => {
      for (const node of outer.statements) {
        if (node.type !== "TSModuleDeclaration" || (node.kind !== "global" && node.id.type !== "Literal")) continue;
        const inner = outer.inner(statementsOf(node), true);
        if ((node.id.type === "Literal" ? node.id.value : undefined) === specifier) found.push(inner);
        else search(inner);
      }
    };
    search(top);
    return found;
  }

  #search(kind: Lookup[0], text: string, from: string): readonly string[] {
    if (kind === "ambient")
      return this.#files.ambientFor(from).filter((file) => this.#files.textOf(file).includes(text));
    try {
      return isBuiltin(text) ? [] : [this.#files.resolve(text, from) ?? []].flat();
    } catch {
      return []; // Broken configuration is reported when a file that it governs is loaded.
    }
  }

  readonly #checksum = memoize((file: string) => crc32(this.#files.textOf(file), crc32(file)));

  /** A file with a syntax error declares nothing here. The error is reported if the file is loaded. */
  #parsed(file: string): ParseResult {
    const parsed =
      this.#parses.get(file) ??
      library<typeof import("oxc-parser")>("oxc-parser").parseSync(file, this.#files.textOf(file));
    this.#parses.set(file, parsed);
    return parsed;
  }
}
