import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { peek, UsageError } from "../../model/errors.ts";
import { callerFiles } from "../../platform/callers.ts";
import { isFile, shortPath } from "../../platform/paths.ts";
import { isObject } from "../../util/guards.ts";
import { findVitest } from "./installation.ts";
import { standInFor } from "./stand-ins.ts";
import type { UserConfig } from "./user-config.ts";

export type ImportModule = (
  file: string,
  substituteFor: (specifier: string) => object | undefined,
) => Promise<Record<string, unknown>>;

const EXTENSIONS = ["ts", "mts", "cts", "js", "mjs", "cjs"];

const firstIn = (folder: string, stems: readonly string[], extensions: readonly string[]) =>
  stems.flatMap((stem) => extensions.map((extension) => join(folder, `${stem}.${extension}`))).find(isFile);

export const configFileIn = (folder: string): string | undefined =>
  firstIn(folder, ["vitest.config", "vite.config"], EXTENSIONS);

export const workspaceFileIn = (folder: string): string | undefined =>
  firstIn(folder, ["vitest.workspace", "vitest.projects"], [...EXTENSIONS, "json"]);

/** Evaluates the configuration files of one command. */
export class ConfigFiles {
  readonly read = new Set<string>();

  constructor(
    private readonly importModule: ImportModule,
    private readonly folder: string,
    private readonly mode: string,
  ) {}

  /** What a function in a configuration is told. */
  get context(): object {
    return { command: "serve", mode: this.mode, isSsrBuild: false, isPreview: false };
  }

  nameOf(file: string): string {
    return shortPath(file, this.folder);
  }

  /** A configuration may be an object, a promise, or a function that gives either. */
  async resolved(given: unknown): Promise<unknown> {
    const value = await given;
    return typeof value === "function" ? value(this.context) : value;
  }

  async load(file: string): Promise<UserConfig> {
    if (!isFile(file)) throw new UsageError(`Vitest's configuration file ${this.nameOf(file)} does not exist.`);
    this.read.add(file);
    const config = await this.guarded(this.nameOf(file), async () => {
      if (file.endsWith(".json")) return JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
      const major = findVitest(dirname(file))?.major ?? 4;
      const exports = await this.importModule(file, (specifier) => standInFor(specifier, dirname(file), major));
      return this.resolved(peek(exports.default, "default") ?? exports.default);
    });
    if (isObject(config)) return config as UserConfig;
    throw new UsageError(`${this.nameOf(file)} must export an object by default, or a function that returns one.`);
  }

  /** Runs code of the configuration. Vite gives it the variables of CommonJS, even in an ES module. */
  async guarded<T>(origin: string, action: () => Promise<T>): Promise<T> {
    const variables = { __filename: (file: string) => file, __dirname: dirname, require: createRequire };
    const missing = Object.entries(variables).filter(([name]) => !(name in globalThis));
    for (const [name, valueFor] of missing)
      Object.defineProperty(globalThis, name, { configurable: true, get: () => valueFor(callerFiles(2)[0] ?? "") });
    try {
      return await action();
    } catch (cause) {
      if (cause instanceof UsageError) throw cause;
      throw new UsageError(`Vitest's configuration in ${origin} failed: ${peek(cause, "message") ?? cause}`, { cause });
    } finally {
      for (const [name] of missing) Reflect.deleteProperty(globalThis, name);
    }
  }
}
