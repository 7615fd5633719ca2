import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type TypeScript from "typescript";
import { memoize } from "../../util/memoize.ts";
import type { Settings } from "../resolve/project.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { defaultOptions, FORCED_OPTIONS, type TypeProblem, type TypeProgram } from "./type-program.ts";

/** Checks types through the JavaScript API of TypeScript 5 and 6. */
export function apiProgram(ts: typeof TypeScript, settings: Settings, resolver: Resolver): TypeProgram {
  const { options, fileNames, errors } = configure(ts, settings);
  const host = ts.createCompilerHost(options);
  const imports = memoize((_file: string) => new Set<string>());
  const parsed = new Map<string, TypeScript.SourceFile | undefined>();
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);

  /** Finds what the loader can and TypeScript cannot: specular when it is not installed, and what is mapped elsewhere. */
  function fallBack<T>(specifier: string, from: string, find: (name: string, base: string) => T): T | undefined {
    if (/^specular(?:\/|$)/.test(specifier)) return find(specifier, fileURLToPath(import.meta.url));
    const isForeign = !settings.tsconfig || resolver.project.settingsOf(from) !== settings;
    const target = isForeign ? resolver.resolve(specifier, from, "import") : undefined;
    return target?.kind === "source" ? find(target.id, from) : undefined;
  }

  const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options);
  host.resolveModuleNameLiterals = (literals, from, _reference, _options, source) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(source, literal, options);
      const find = (name: string, base: string) =>
        ts.resolveModuleName(name, base, options, host, cache, undefined, mode);
      let found = find(literal.text, from);
      if (!found.resolvedModule) found = fallBack(literal.text, from, find) ?? found;
      const target = found.resolvedModule?.resolvedFileName;
      if (target) imports(from).add(resolve(target));
      return found;
    });

  function problemOf({ file, start = 0, code, messageText }: TypeScript.Diagnostic): TypeProblem {
    const at = file?.getLineAndCharacterOfPosition(start);
    const text = `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    return { file: file?.fileName, at: at && [at.line + 1, at.character + 1], text };
  }

  // The files that tsconfig.json includes may declare globals that no import leads to.
  const roots = new Set(fileNames);
  let program: TypeScript.Program | undefined;
  return (file, more) => {
    if (errors.length > 0) return { problems: errors.map(problemOf), imports: [] };
    if (!program?.getSourceFile(file)) {
      for (const root of [file, ...more()]) roots.add(root);
      program = ts.createProgram([...roots], options, host, program);
    }
    const source = program.getSourceFile(file);
    if (!source) return { problems: [], imports: [] };
    const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    const problems = found.filter(({ category }) => category === ts.DiagnosticCategory.Error).map(problemOf);
    return { problems, imports: imports(source.fileName) };
  };
}

function configure(ts: typeof TypeScript, { tsconfig, options: given }: Settings): TypeScript.ParsedCommandLine {
  if (!tsconfig) {
    const { options } = ts.convertCompilerOptionsFromJson(defaultOptions(given, ts.version), ".");
    return { options: { ...options, ...FORCED_OPTIONS }, fileNames: [], errors: [] };
  }
  const { config } = ts.readConfigFile(tsconfig.file, ts.sys.readFile);
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(tsconfig.file), FORCED_OPTIONS, tsconfig.file);
  // 18002 and 18003 say that the configuration lists no files, which ours make up for.
  return { ...parsed, errors: parsed.errors.filter(({ code }) => code !== 18002 && code !== 18003) };
}
