import { readFileSync } from "node:fs";
import { memoize } from "../../util/memoize.ts";
import { decode } from "../files.ts";
import { isDeclaration, isTypeScript } from "../resolve/candidates.ts";
import type { Settings } from "../resolve/project.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { DeclarationIndex } from "../symbols/declaration-index.ts";
import type { LoaderOptions } from "../types.ts";
import { Cache } from "./cache.ts";
import type { CompiledFile, Source } from "./compiled-file.ts";
import {
  compileSource,
  compileSourceInBackground,
  lacksValue,
  openTsNode,
  openTypeChecker,
  type Tools,
} from "./pipeline.ts";
import type { TypeChecker } from "./type-check.ts";
import { toolVersion } from "./version.ts";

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
  readonly #tools: Tools;
  readonly #rules: Source["rules"];
  readonly #checker: (() => TypeChecker) | undefined;
  readonly #cache: Cache | undefined;
  /** The files with counters have entries of their own, so that runs with and without coverage both stay warm. */
  readonly #measuredCache: Cache | undefined;
  readonly #keyOf: (settings: Settings) => string;
  readonly #onTypeImport: (file: string, imported: string) => void;
  #expected: readonly string[] = [];

  constructor(options: LoaderOptions, resolver: Resolver, onTypeImport: (file: string, imported: string) => void) {
    const { root, compiler } = options;
    const tools = compiler === "swc" ? undefined : openTsNode(root, compiler);
    const tsNode = tools?.compiles() ? tools : undefined;
    const version = toolVersion();
    const folder = version && options.cacheDir;
    this.#resolver = resolver;
    this.#rules = options.setUp?.modules?.rules;
    this.#onTypeImport = onTypeImport;
    const variant = (tsNode ? "ts-node" : "swc") + (this.#rules ?? "");
    this.#cache = folder ? new Cache(folder, variant) : undefined;
    this.#measuredCache = folder && options.coverage ? new Cache(folder, `${variant} coverage`) : undefined;
    this.#tools = {
      tsNode,
      declarations: new DeclarationIndex(resolver),
      isMeasured: (file) => Boolean(options.coverage && options.isMeasured?.(file)) && !resolver.isInstalled(file),
    };
    this.#keyOf = memoize((settings) =>
      JSON.stringify([version, tsNode?.versions(), !settings.tsconfig, settings.options]),
    );
    if (tools && compiler === "typecheck") {
      let checker: TypeChecker | undefined;
      this.#checker = () => (checker ??= openTypeChecker(tools, resolver, onTypeImport));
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
    return input.compiled(cached ?? compileSource(input.source(), this.#tools), !cached);
  }

  /** Resolves to `undefined` if the file is in the cache. */
  async compileInBackground(file: string): Promise<CompileResult | undefined> {
    const input = this.#inputOf(file);
    if (input.cached()) return undefined;
    return input.compiled(await compileSourceInBackground(input.source(), this.#tools), true);
  }

  lacksValue(from: string, specifier: string, name: string): boolean {
    return lacksValue(this.#tools.declarations, from, specifier, name);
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
    const { declarations, isMeasured } = this.#tools;
    const cache = isMeasured(file) ? this.#measuredCache : this.#cache;
    const cached = () => {
      const output = cache?.read(file, key, bytes, () => compileSource(source(), this.#tools));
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
}
