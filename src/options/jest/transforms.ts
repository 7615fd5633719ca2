import { readFileSync } from "node:fs";
import { join } from "node:path";
import { displayPath } from "../../loader/errors.ts";
import { readJson } from "../../loader/files.ts";
import type { CompilerSetUp } from "../../model/compat.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { AssetRule } from "../../model/modules.ts";
import { isFile, upFrom } from "../../platform/paths.ts";
import { isPlainObject } from "../../util/guards.ts";
import { type BabelContext, readBabel } from "../babel.ts";
import { tsconfigSection } from "../compiler-hooks.ts";
import type { JestConfig, Values } from "./config.ts";
import { OF_REACT_SCRIPTS } from "./react-scripts.ts";

/** What stands in for the transformers of a project. */
export interface Transforms extends Pick<CompilerSetUp, "project" | "compilerOptions"> {
  readonly syntax: "babel" | "tsc" | "node";
  readonly assets: readonly AssetRule[];
  /** Jest would fail on a type error. */
  readonly checksTypes: boolean;
  readonly warnings: readonly string[];
}

interface Transformer {
  readonly pattern: RegExp;
  /** A package's name, or a path. */
  readonly name: string;
  readonly options: Values;
}

/** These only compile standard syntax, JSX and TypeScript. */
const COMPILERS = /^(?:@swc\/jest|@swc-node\/jest|esbuild-jest|jest-esbuild|@sucrase\/jest-plugin)$/;
/** These do too, and need no import of React for JSX. */
const OF_FRAMEWORKS = ["next/dist/build/swc/jest-transformer", OF_REACT_SCRIPTS.code];

const FOR_ASSETS: Readonly<Record<string, AssetRule["gives"]>> = {
  "jest-transform-stub": "empty",
  "jest-raw-loader": "text",
  "jest-text-transformer": "text",
  "@glen/jest-raw-loader": "text",
  "jest-css-modules-transform": "keys",
  "jest-transform-file": "name",
  [OF_REACT_SCRIPTS.styles]: "object",
  [OF_REACT_SCRIPTS.files]: "name",
};

export async function transformsOf(config: JestConfig, babel: Omit<BabelContext, "runner">): Promise<Transforms> {
  const all = transformersOf(config);
  const isForCode = ({ pattern }: Transformer) =>
    ["js", "jsx", "mjs", "ts", "tsx"].some(
      (end) => pattern.test(`/src/a.${end}`) || pattern.test(`/src/a.test.${end}`),
    );
  const tsJest = all.find(({ name }) => /^ts-jest(?:\/|$)/.test(name));
  const babelJest = all.find(({ name }) => name === "babel-jest");
  const warnings: string[] = [];
  const assets: AssetRule[] = [];
  for (const each of all) {
    if (/^(?:ts-jest(?:\/|$)|babel-jest$)/.test(each.name) || OF_FRAMEWORKS.includes(each.name)) continue;
    if (COMPILERS.test(each.name) && !peek(peek(each.options.jsc, "experimental"), "plugins")) continue;
    const gives = isForCode(each) ? undefined : (FOR_ASSETS[each.name] ?? standInFor(config.find(each.name)));
    if (gives) assets.push({ source: each.pattern.source, gives });
    else {
      const instead = isForCode(each)
        ? "It compiles those files itself."
        : 'Map those files to a stub in "moduleNameMapper".';
      warnings.push(
        `${config.nameOf("transform")} names "${each.name}", which specular cannot use. ${instead} Run the tests that need the transformer with Jest.`,
      );
    }
  }
  if (tsJest) {
    const { warnings: more, ...ofTsJest } = throughTsJest(config, tsJest.options);
    return { ...ofTsJest, syntax: "tsc", assets, warnings: [...warnings, ...more] };
  }
  const ofBabel = babelJest && (await readBabel(config.rootDir, [babelJest.options], { ...babel, runner: "Jest" }));
  return {
    syntax: all.some(isForCode) ? "babel" : "node",
    compilerOptions: ofBabel?.compilerOptions ?? ofSwc(all, config.rootDir),
    assets,
    checksTypes: false,
    warnings: [...warnings, ...(ofBabel?.warning ? [ofBabel.warning] : [])],
  };
}

function transformersOf(config: JestConfig): Transformer[] {
  const given = config.values.transform ? config.object("transform") : { "\\.[jt]sx?$": "babel-jest" };
  return Object.entries(given).map(([source, entry]) => {
    const [path, options = {}] = [entry].flat();
    if (typeof path !== "string" || !isPlainObject(options))
      return config.refuse("transform", "an object of transformers, each a name or a name with options");
    const name = path.replace(/^.*node_modules[\\/](.*?)(?:[\\/](?:build|dist|lib))?(?:[\\/]index)?(?:\.c?js)?$/, "$1");
    return { pattern: config.regExp("transform", source), name: name.replaceAll("\\", "/"), options };
  });
}

/** Recognises the two transformers that Jest's manual suggests: one gives a file's name, and one an empty object. */
function standInFor(file: string | undefined): AssetRule["gives"] | undefined {
  const source = file && isFile(file) ? readFileSync(file, "utf8") : "";
  if (/JSON\.stringify\(\s*[\w"'().:]*\bbasename\(/.test(source)) return "name";
  return /["'`]module\.exports = \{\};?["'`]/.test(source) ? "object" : undefined;
}

function ofSwc(all: readonly Transformer[], folder: string): Values | undefined {
  if (all.some(({ name }) => OF_FRAMEWORKS.includes(name))) return { jsx: "react-jsx" };
  const swc = all.find(({ name }) => name === "@swc/jest");
  const file = join(folder, ".swcrc");
  const transform = swc && peek(swc.options.jsc ?? (isFile(file) && peek(readJson(file, true), "jsc")), "transform");
  return transform
    ? {
        ...(peek(peek(transform, "react"), "runtime") === "automatic" && { jsx: "react-jsx" }),
        ...(peek(transform, "legacyDecorator") === true && { experimentalDecorators: true }),
        ...(peek(transform, "decoratorMetadata") === true && { emitDecoratorMetadata: true }),
      }
    : undefined;
}

function throughTsJest(config: JestConfig, own: Values): Omit<Transforms, "syntax" | "assets"> {
  const options: Values = { ...(config.object("globals")["ts-jest"] as Values), ...own };
  const tsconfig = options.tsconfig ?? options.tsConfig;
  const named = typeof tsconfig === "string" ? config.path(tsconfig) : undefined;
  if (named && !isFile(named))
    throw new UsageError(
      `ts-jest compiles with ${displayPath(named)}, which does not exist. Correct "tsconfig" in ${config.origin}.`,
    );
  const project = named ?? [...upFrom(config.rootDir)].map((folder) => join(folder, "tsconfig.json")).find(isFile);
  const compilerOptions = isPlainObject(tsconfig) ? tsconfig : undefined;
  const isIsolated =
    options.isolatedModules ??
    compilerOptions?.isolatedModules ??
    (project && tsconfigSection(project, "compilerOptions").isolatedModules);
  const warnings = ["astTransformers", "babelConfig", "stringifyContentPathRegex"]
    .filter((name) => options[name])
    .map(
      (name) =>
        `ts-jest's "${name}" in ${config.origin} has no effect in specular. Run the tests that need it with Jest.`,
    );
  const checksTypes = !isIsolated && options.diagnostics !== false && !peek(options.diagnostics, "warnOnly");
  return { project, compilerOptions, checksTypes, warnings };
}
