import { constants, Script } from "node:vm";
import { now } from "../platform/clock.ts";
import { startedForDebugger } from "../platform/debugger.ts";
import { statOf } from "../platform/paths.ts";
import { CacheWriter } from "./compile/cache-writer.ts";
import type { ModuleInfo } from "./compile/compiled-file.ts";
import type { CompileResult, Compiler } from "./compile/compiler.ts";
import { parse } from "./compile/parse.ts";
import { errorAt } from "./errors.ts";
import { inlineMap, joinMaps, positionMapper } from "./source-maps.ts";
import { mapFramesOf } from "./stack-trace.ts";
import type { CompiledText, LoaderOptions } from "./types.ts";

/** A source file that is ready to run. */
export interface Runnable {
  readonly info: ModuleInfo;
  readonly code: string;
  /** Takes the runtime, then what CommonJS has in scope. */
  readonly wrapper: (...scope: unknown[]) => unknown;
}

/** How many files are compiled ahead: enough to keep the thread pool busy. */
const LOOKAHEAD = 8;
/** On Node 20, an `import()` in text that is evaluated fails if the script that evaluates it came from bytecode. */
const EVALUATES = /\beval\b|Function\s*\(/;

/** Hands compiled files to V8, compiles ahead while the cache is cold, and saves what is new. */
export class Scripts {
  readonly #compiler: Compiler;
  readonly #coverage: Map<string, CompileResult> | undefined;
  readonly #onCompile: LoaderOptions["onCompile"];
  readonly #debugging: boolean;
  readonly #ahead = new Map<string, CompileResult | Promise<unknown>>();
  readonly #saving = new CacheWriter();
  readonly #kept = new Map<string, { runnable: Runnable; version: string }>();
  #queue = new Set<string>();
  /** The last file was not in the cache, so the next may not be either. */
  #cold = false;

  constructor(compiler: Compiler, { coverage, debugged, onCompile }: LoaderOptions) {
    this.#onCompile = onCompile;
    this.#compiler = compiler;
    this.#coverage = coverage ? new Map() : undefined;
    this.#debugging = !coverage && (debugged || startedForDebugger());
  }

  load(file: string): Runnable {
    const startedAt = now();
    this.#compiler.check(file);
    const early = this.#ahead.get(file);
    this.#ahead.delete(file);
    this.#queue.delete(file);
    const compiled = early && "output" in early ? early : this.#compiler.compile(file);
    const { output, fresh } = compiled;
    if (fresh) this.#onCompile?.(now() - startedAt);
    const script = this.#scriptOf(file, compiled);
    mapFramesOf(file, positionMapper(output));
    this.#cold = fresh;
    if (!compiled.installed) this.#coverage?.set(file, compiled);
    const lacksBytecode = this.#usesBytecode(compiled) && (!output.bytecode || script.cachedDataRejected);
    const wantsBytecode = lacksBytecode && !EVALUATES.test(output.code);
    if (fresh || wantsBytecode) this.#saving.add(compiled, wantsBytecode ? () => script.createCachedData() : undefined);
    return { info: output.info, code: output.code, wrapper: script.runInThisContext() };
  }

  /** Loads a file that may be evaluated many times. A test may rewrite a file that `mayChange`. */
  loadAndKeep(file: string, mayChange = true): Runnable {
    const stats = mayChange ? statOf(file) : undefined;
    const version = stats ? `${stats.mtimeMs} ${stats.size}` : "";
    const kept = this.#kept.get(file);
    if (kept?.version === version) return kept.runnable;
    const runnable = this.load(file);
    this.#kept.set(file, { runnable, version });
    return runnable;
  }

  expect(files: readonly string[]): void {
    this.#queue = new Set(files);
    // What is no longer expected has gone to another worker.
    for (const file of this.#ahead.keys()) if (!this.#queue.delete(file)) this.#ahead.delete(file);
    this.#compiler.expect(files);
  }

  /** Starts on the files that come next, and gives what is to be waited for before `file` is loaded. */
  ready(file: string): unknown {
    this.#saving.markAllRun();
    this.#queue.delete(file);
    for (const next of this.#cold ? this.#queue : []) {
      if (this.#ahead.size >= LOOKAHEAD) break;
      this.#queue.delete(next);
      this.#compileAhead(next);
    }
    return this.#ahead.get(file);
  }

  flush(): void {
    this.#saving.flush();
  }

  compiledOf(file: string): CompiledText | undefined {
    const compiled = this.#coverage?.get(file);
    return (
      compiled && { code: compiled.output.code, map: joinMaps(file, compiled.source().text, compiled.output.maps()) }
    );
  }

  /** A failure is dropped here. It happens again when the file's turn comes, and is reported then. */
  #compileAhead(file: string): void {
    const settle = (compiled?: CompileResult) =>
      compiled && this.#ahead.has(file) ? this.#ahead.set(file, compiled) : this.#ahead.delete(file);
    this.#ahead.set(
      file,
      this.#compiler.compileInBackground(file).then(settle, () => settle()),
    );
  }

  /** V8 counts blocks only in functions that it compiles while counting. */
  #usesBytecode({ installed }: CompileResult): boolean {
    return !this.#debugging && (installed || !this.#coverage);
  }

  #scriptOf(filename: string, compiled: CompileResult): Script {
    const { output, source } = compiled;
    try {
      return new Script(output.code + (this.#debugging ? inlineMap(filename, source().text, output.maps()) : ""), {
        filename,
        cachedData: this.#usesBytecode(compiled) ? output.bytecode : undefined,
        // For an `import()` inside `eval` or `new Function`, which no compiler sees.
        importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
      });
    } catch (error) {
      // V8 found what the quick parse does not look for, such as a name declared twice. Find it in the source.
      parse(source(), true);
      const line = /:(\d+)\n/.exec(String((error as Error).stack))?.[1];
      const at = line ? positionMapper(output)([Number(line), 1]) : undefined;
      throw errorAt(SyntaxError, filename, at, `${(error as Error).message}.`);
    }
  }
}
