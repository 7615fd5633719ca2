import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type TypeScript from "typescript";
import type { Position } from "../../syntax/positions.ts";
import { memoize } from "../../util/memoize.ts";
import { displayPath, errorAt } from "../errors.ts";
import { isDeclaration, isTypeScript } from "../resolve/candidates.ts";
import type { Settings } from "../resolve/project.ts";
import type { Resolver } from "../resolve/resolver.ts";

/** For a project with no tsconfig.json: what the loader can run, checked strictly. */
const DEFAULTS = {
  target: "esnext",
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  jsx: "preserve",
  strict: true,
  resolveJsonModule: true,
  skipLibCheck: true,
};
const SHOWN_AT_MOST = 20;

class TypeCheckError extends Error {
  override name = "TypeCheckError";
}

/** One TypeScript program for each configuration, over the files as they are on disk. Nothing here is cached. */
export class TypeChecker {
  /** Files that are about to be checked. Starting with them all spares building the program again for each. */
  expected: readonly string[] = [];
  readonly #ts: typeof TypeScript;
  readonly #resolver: Resolver;
  readonly #onImport: (file: string, imported: string) => void;

  constructor(typescript: typeof TypeScript, resolver: Resolver, onImport: (file: string, imported: string) => void) {
    this.#ts = typescript;
    this.#resolver = resolver;
    this.#onImport = onImport;
  }

  /** Throws the type errors of a file and of the project files that it imports, if only for their types. */
  check(file: string, settings: Settings): void {
    const diagnostics = this.#checkerFor(settings)(file);
    const [first] = diagnostics;
    if (!first) return;
    const place = ({ file: where, start = 0 }: TypeScript.Diagnostic): [string, Position | undefined] => {
      const at = where?.getLineAndCharacterOfPosition(start);
      return [where?.fileName ?? settings.tsconfig?.file ?? file, at && [at.line + 1, at.character + 1]];
    };
    const lines = diagnostics.slice(0, SHOWN_AT_MOST).map((diagnostic) => {
      const [where, at = []] = place(diagnostic);
      const text = `TS${diagnostic.code}: ${this.#ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n")}`;
      return diagnostic === first ? text : `${[displayPath(where), ...at].join(":")}: ${text}`;
    });
    if (diagnostics.length > SHOWN_AT_MOST) lines.push(`and ${diagnostics.length - SHOWN_AT_MOST} more type errors`);
    throw errorAt(TypeCheckError, ...place(first), lines.join("\n"));
  }

  readonly #checkerFor = memoize((settings: Settings) => {
    const ts = this.#ts;
    const { options, fileNames, errors } = this.#configure(settings);
    const host = ts.createCompilerHost(options);
    const imports = memoize((_file: string) => new Set<string>());
    const parsed = new Map<string, TypeScript.SourceFile | undefined>();
    const { getSourceFile } = host;
    host.getSourceFile = (name, ...rest) =>
      parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
    const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options);
    host.resolveModuleNameLiterals = (literals, from, _reference, _options, source) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(source, literal, options);
        const find = (name: string, base: string) =>
          ts.resolveModuleName(name, base, options, host, cache, undefined, mode);
        let found = find(literal.text, from);
        if (!found.resolvedModule) found = this.#fallBack(literal.text, from, settings, find) ?? found;
        const target = found.resolvedModule?.resolvedFileName;
        if (target && !this.#resolver.isInstalled(target)) imports(from).add(target);
        return found;
      });

    // The files that tsconfig.json includes may declare globals that no import leads to.
    const ours = (file: string) => isTypeScript(file) && this.#resolver.project.settingsOf(file) === settings;
    const roots = new Set(fileNames);
    let program: TypeScript.Program | undefined;
    return (file: string): readonly TypeScript.Diagnostic[] => {
      if (errors.length > 0) return errors;
      if (!program?.getSourceFile(file)) {
        for (const root of [file, ...this.expected.filter(ours)]) roots.add(root);
        program = ts.createProgram([...roots], options, host, program);
      }
      const reached = new Set([program.getSourceFile(file)?.fileName ?? file]);
      const found: TypeScript.Diagnostic[] = [];
      for (const name of reached) {
        const source = program.getSourceFile(name);
        if (!source) continue;
        found.push(...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source));
        if (source.fileName !== file) this.#onImport(file, resolve(source.fileName));
        if (!isDeclaration(name)) for (const imported of imports(name)) reached.add(imported);
      }
      return found.filter(({ category }) => category === ts.DiagnosticCategory.Error);
    };
  });

  /** Finds what the loader can and TypeScript cannot: specular when it is not installed, and import map entries. */
  #fallBack<T>(
    specifier: string,
    from: string,
    settings: Settings,
    find: (name: string, base: string) => T,
  ): T | undefined {
    if (/^specular(?:\/|$)/.test(specifier)) return find(specifier, fileURLToPath(import.meta.url));
    const target = settings.tsconfig ? undefined : this.#resolver.resolve(specifier, from, "import");
    return target?.kind === "source" ? find(target.id, from) : undefined;
  }

  #configure({ tsconfig, options: given }: Settings): TypeScript.ParsedCommandLine {
    const ts = this.#ts;
    const forced = { noEmit: true, allowImportingTsExtensions: true, composite: false, incremental: false };
    if (!tsconfig) {
      // Deno's own libraries are unknown to TypeScript.
      const lib = given.lib?.filter((name) => !name.startsWith("deno."));
      const { options } = ts.convertCompilerOptionsFromJson(
        { ...DEFAULTS, ...given, lib: lib?.length ? lib : undefined },
        ".",
      );
      return { options: { ...options, ...forced }, fileNames: [], errors: [] };
    }
    const { config } = ts.readConfigFile(tsconfig.file, ts.sys.readFile);
    const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(tsconfig.file), forced, tsconfig.file);
    // 18002 and 18003 say that the configuration lists no files, which ours make up for.
    return { ...parsed, errors: parsed.errors.filter(({ code }) => code !== 18002 && code !== 18003) };
  }
}
