import { readFileSync } from "node:fs";
import type { Options } from "@swc/core";
import { memoize } from "../../util/memoize.ts";
import { decode } from "../files.ts";
import { isDeclaration, isTypeScript } from "../resolve/candidates.ts";
import type { Settings } from "../resolve/project.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { DeclarationIndex } from "../symbols/declaration-index.ts";
import { hasMeaning, Symbols } from "../symbols/symbols.ts";
import type { LoaderOptions } from "../types.ts";
import { Cache } from "./cache.ts";
import type { CompiledFile, MappedCode, Source } from "./compiled-file.ts";
import { addCounters } from "./counters.ts";
import { preprocess } from "./preprocess.ts";
import { swcOptions, transform, transformInBackground } from "./swc.ts";
import { TsNode } from "./ts-node.ts";
import { TypeChecker } from "./type-check.ts";
import { toolVersion } from "./version.ts";
import { bodyOffset, wrap } from "./wrap.ts";

/** A compiled file, and how to keep it. */
export interface CompileResult {
  readonly output: CompiledFile;
  /** It did not come from the cache. */
  readonly fresh: boolean;
  /** It is an installed package's JavaScript. */
  readonly installed: boolean;
  source(): Source;
  save(bytecode: Buffer | undefined): void;
}

/** Compiles source files, or takes them from the cache. */
export class Compiler {
  readonly #resolver: Resolver;
  readonly #tsNode: TsNode | undefined;
  readonly #rules: Source["rules"];
  readonly #checker: (() => TypeChecker) | undefined;
  readonly #cache: Cache | undefined;
  /** The files with counters have entries of their own, so that runs with and without coverage both stay warm. */
  readonly #measuredCache: Cache | undefined;
  readonly #isMeasured: (file: string) => boolean;
  readonly #keyOf: (settings: Settings) => string;
  readonly #declarations: DeclarationIndex;
  readonly #onTypeImport: (file: string, imported: string) => void;
  #expected: readonly string[] = [];

  constructor(options: LoaderOptions, resolver: Resolver, onTypeImport: (file: string, imported: string) => void) {
    const { root, compiler } = options;
    const tools = compiler === "swc" ? undefined : new TsNode(root, compiler);
    const tsNode = tools?.compiles() ? tools : undefined;
    const version = toolVersion();
    const folder = version && options.cacheDir;
    this.#resolver = resolver;
    this.#tsNode = tsNode;
    this.#rules = options.setUp?.modules?.rules;
    this.#declarations = new DeclarationIndex(resolver);
    this.#onTypeImport = onTypeImport;
    const variant = (tsNode ? "ts-node" : "swc") + (this.#rules ?? "");
    this.#cache = folder ? new Cache(folder, variant) : undefined;
    this.#measuredCache = folder && options.coverage ? new Cache(folder, `${variant} coverage`) : undefined;
    this.#isMeasured = (file) => Boolean(options.coverage && options.isMeasured?.(file)) && !resolver.isInstalled(file);
    this.#keyOf = memoize((settings) =>
      JSON.stringify([version, tsNode?.versions(), !settings.tsconfig, settings.options]),
    );
    if (tools && compiler === "typecheck") {
      let checker: TypeChecker | undefined;
      this.#checker = () => (checker ??= new TypeChecker(tools, resolver, onTypeImport));
    }
  }

  expect(files: readonly string[]): void {
    this.#expected = files;
  }

  /** Does nothing unless types are to be checked. */
  check(file: string): void {
    if (!this.#checker || !isTypeScript(file) || this.#resolver.isInstalled(file)) return;
    const checker = this.#checker();
    checker.expected = this.#expected;
    checker.check(file, this.#resolver.project.settingsOf(file));
  }

  compile(file: string): CompileResult {
    const input = this.#inputOf(file);
    const cached = input.cached();
    return input.compiled(cached ?? this.#compile(input.source()), !cached);
  }

  /** Resolves to `undefined` if the file is in the cache. */
  async compileInBackground(file: string): Promise<CompileResult | undefined> {
    const input = this.#inputOf(file);
    if (input.cached()) return undefined;
    const { code, options, finish } = this.#prepare(input.source());
    return input.compiled(finish(options ? await transformInBackground(code, options) : code), true);
  }

  /** Whether the declarations of a module make it certain that it exports no value of this name. */
  lacksValue(from: string, specifier: string, name: string): boolean {
    const found = new Symbols(this.#declarations, from).imported(specifier, [name]);
    return found !== undefined && !found.some((each) => hasMeaning(each, "value"));
  }

  #compile(source: Source): CompiledFile {
    const { code, options, finish } = this.#prepare(source);
    return finish(options ? transform(code, options) : code);
  }

  #inputOf(file: string) {
    const { project } = this.#resolver;
    const [format, settings] = [project.formatOf(file), project.settingsOf(file)];
    const commonJs = project.commonJsOf(file) !== undefined;
    const [rules, syntax, installed] = [this.#rules, project.syntaxOf(file), !this.#resolver.isSource(file)];
    const key = `${file}\0${format}\0${commonJs}\0${syntax}\0${this.#keyOf(settings)}`;
    const bytes = isDeclaration(file) ? Buffer.from("export {};") : readFileSync(file);
    // V8 ends a line at a lone carriage return, and the tools between us and it do not.
    const text = () => decode(bytes).replace(/\r(?!\n)/g, "\n");
    const source = (): Source => ({ file, text: text(), format, settings, commonJs, rules, syntax, installed });
    const declarations = this.#declarations;
    const cache = this.#isMeasured(file) ? this.#measuredCache : this.#cache;
    const cached = () => {
      const output = cache?.read(file, key, bytes, () => this.#compile(source()));
      return output?.info.consulted.every((each) => declarations.checksumOf(each) === each[3]) ? output : undefined;
    };
    const compiled = (output: CompiledFile, fresh: boolean): CompileResult => {
      for (const lookup of output.info.consulted)
        for (const read of declarations.filesOf(lookup)) this.#onTypeImport(file, read);
      return {
        output,
        fresh,
        installed,
        source,
        save: (bytecode) => cache?.write(file, key, bytes, { ...output, bytecode }),
      };
    };
    return { source, cached, compiled };
  }

  /** Does all that comes before swc. There are no options for code that needs nothing of swc. */
  #prepare(source: Source): { code: MappedCode; options?: Options; finish(input: MappedCode): CompiledFile } {
    const prepared = preprocess(source, this.#declarations);
    const { info } = prepared;
    const finish = (input: MappedCode) =>
      wrap(
        source,
        this.#isMeasured(source.file) ? addCounters(source.file, input, bodyOffset(input.code, info)) : input,
        info,
      );
    if (prepared.runnable) return { code: prepared, finish };
    const typed = isTypeScript(source.file) && !isDeclaration(source.file);
    const erased = typed ? this.#tsNode?.transpile(source, prepared) : undefined;
    return {
      code: erased ?? prepared,
      options: swcOptions(source, info.kind, erased !== undefined),
      finish,
    };
  }
}
