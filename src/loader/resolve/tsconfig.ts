import { resolve } from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import { UsageError } from "../../model/errors.ts";
import { library } from "../../platform/host.ts";
import { isFile } from "../../platform/paths.ts";
import { errorAt } from "../errors.ts";
import { readSettings } from "../files.ts";
import { type CompilerOptions, readConfiguration } from "./options.ts";

export interface Tsconfig {
  readonly file: string;
  /** With those of the files it extends. */
  readonly options: CompilerOptions;
  /** Those of its `ts-node` section. */
  readonly tsNodeOptions: CompilerOptions | undefined;
  /** The configuration files of the projects it refers to. */
  readonly references: readonly string[];
  /** The paths that `paths` and `baseUrl` offer for a specifier. */
  alias(specifier: string): string[];
  includes(file: string): boolean;
}

const reader = () => library<typeof import("get-tsconfig")>("get-tsconfig");

/** On its way to an extended file get-tsconfig may read a package.json, where "imports" means something else. */
const readTsconfigPart = (file: string): object =>
  file.endsWith("package.json") ? readSettings(file) : readConfiguration(file);

/**
 * get-tsconfig looks for a file's text in its cache first. Answering there lets us see which files it needs, decode
 * them as TypeScript does, and refuse broken JSON, which it would read as far as it could without a word.
 */
class CheckedFiles extends Map<string, string> {
  readonly #onRead: (file: string) => void;

  constructor(onRead: (file: string) => void) {
    super();
    this.#onRead = onRead;
  }

  override get(key: string): string | undefined {
    const file = /^readFileSync:(.+):utf-?8$/s.exec(key)?.[1];
    if (file === undefined || !isFile(file)) return super.get(key);
    this.#onRead(resolve(file));
    return JSON.stringify(readTsconfigPart(file));
  }
}

function parse(file: string, onRead: (file: string) => void): TsConfigResult {
  const needed = new Set<string>();
  try {
    const files = new CheckedFiles((path) => needed.add(path));
    return { path: file, config: reader().parseTsconfig(file, files) };
  } catch (error) {
    // get-tsconfig hides why it could not read a file, so read each again to raise that error.
    for (const path of needed) readTsconfigPart(path);
    const advice = 'Correct "extends", or install the package that it names.';
    throw errorAt(UsageError, file, undefined, `${(error as Error).message.replace(/\.?$/, ".")} ${advice}`);
  } finally {
    needed.forEach(onRead);
  }
}

/** Reads a tsconfig.json. get-tsconfig takes 10 ms to load, so a file that needs none of its rules does without it. */
export function readTsconfig(file: string, onRead: (file: string) => void): Tsconfig {
  onRead(file);
  const own = readConfiguration<TsConfigJson>(file);
  let parsed: TsConfigResult | undefined;
  const whole = () => (parsed ??= parse(file, onRead));
  const config: TsConfigJson & { "ts-node"?: TsConfigJson } = own.extends ? whole().config : own;
  const options = config.compilerOptions ?? {};
  let alias: ((specifier: string) => string[]) | null | undefined;
  let matcher: ((file: string) => unknown) | undefined;
  return {
    file,
    options,
    tsNodeOptions: config["ts-node"]?.compilerOptions,
    references: (own.references ?? [])
      .map(({ path }) => resolve(file, "..", path))
      .map((path) => (isFile(path) ? path : resolve(path, "tsconfig.json"))),
    alias(specifier) {
      if (!options.paths && typeof options.baseUrl !== "string") return [];
      alias ??= reader().createPathsMatcher(whole());
      return alias?.(specifier).map((path) => resolve(path)) ?? [];
    },
    includes(path) {
      matcher ??= reader().createFilesMatcher(whole());
      return matcher(path) !== undefined;
    },
  };
}
