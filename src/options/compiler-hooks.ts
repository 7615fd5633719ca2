import { join, resolve } from "node:path";
import { displayPath } from "../loader/errors.ts";
import { readJson } from "../loader/files.ts";
import type { CompilerSetUp } from "../model/compat.ts";
import { peek, UsageError } from "../model/errors.ts";
import { isFile, isFolder } from "../platform/paths.ts";

/** A module that teaches Node to load TypeScript, or to map stack traces. specular does both itself. */
export interface CompilerHook {
  readonly compiler: "ts-node" | "babel" | "other";
  /** ts-node's options, as its `register` takes them. */
  readonly options?: Readonly<Record<string, unknown>>;
}

const OTHER_HOOKS = new RegExp(
  `^(?:${[
    "tsx(?:/(?:cjs|esm))?|esbuild-register(?:/.+)?|esbuild-runner/register|@esbuild-kit/(?:cjs|esm)-loader|esno",
    "@swc/register|@swc-node/register(?:/.+)?|@oxc-node/core/register|sucrase/register(?:/.+)?|jiti/register|tsimp(?:/.+)?",
    "ts-blank-space/register|tsconfig-paths/register|source-map-support/register|esm",
  ].join("|")})$`,
);

/** The hook that a package's module is, if it is one. */
export function hookNamed(specifier: string): CompilerHook | undefined {
  const name = specifier.replace(/^.*node_modules\//, "").replace(/(?:\/index)?\.[cm]?js$/, "");
  if (name === "ts-mocha") return { compiler: "ts-node", options: { transpileOnly: true } };
  if (/^(?:ts-node\/(?:register|esm)(?:\/.+)?|ts-node-maintained\/.+)$/.test(name))
    return { compiler: "ts-node", options: name.endsWith("/transpile-only") ? { transpileOnly: true } : {} };
  if (/^(?:@babel\/register|babel-register|babel-core\/register)$/.test(name)) return { compiler: "babel" };
  return OTHER_HOOKS.test(name) ? { compiler: "other" } : undefined;
}

type Variables = Readonly<Record<string, string | undefined>>;

/** How some hooks would compile, and whether they would fail on a type error. */
export function compilerOf(
  hooks: readonly CompilerHook[],
  env: Variables,
  folder: string,
): { compiler: CompilerSetUp; checksTypes: boolean } {
  const tsNode = hooks.filter(({ compiler }) => compiler === "ts-node");
  const options: Record<string, unknown> = Object.assign({}, ...tsNode.map((hook) => hook.options));
  const named =
    options.project ??
    (hooks.length > 0 ? env.TSX_TSCONFIG_PATH || env.SWC_NODE_PROJECT || env.TS_NODE_PROJECT : undefined);
  const path = typeof named === "string" && named !== "" ? resolve(folder, named) : undefined;
  const project = path && isFolder(path) ? join(path, "tsconfig.json") : path;
  if (project && !isFile(project))
    throw new UsageError(
      `The project's tests compile with ${displayPath(project)}, which does not exist. Correct the path in the test script.`,
    );
  if (tsNode.length === 0) return { compiler: { project }, checksTypes: false };

  const overrides = { ...compilerOptionsIn(env.TS_NODE_COMPILER_OPTIONS), ...(options.compilerOptions as object) };
  const section = tsconfigSection(project ?? join(folder, "tsconfig.json"), "ts-node");
  const isOn = (option: string, variable = "") =>
    options[option] ?? (env[variable] ? /^(?:y|yes|true|1|on)$/i.test(env[variable]) : section[option]);
  const skipsCheck =
    isOn("transpileOnly", "TS_NODE_TRANSPILE_ONLY") || isOn("swc") || isOn("logError", "TS_NODE_LOG_ERROR");
  return {
    compiler: { tsNode: true, project, compilerOptions: Object.keys(overrides).length > 0 ? overrides : undefined },
    checksTypes: !skipsCheck,
  };
}

function compilerOptionsIn(text: string | undefined): object {
  try {
    const value: unknown = JSON.parse(text || "{}");
    if (typeof value === "object" && value !== null) return value;
  } catch {
    // Reported below.
  }
  throw new UsageError(
    `TS_NODE_COMPILER_OPTIONS must be a JSON object, but is ${text}. Check its quotes in the test script.`,
  );
}

/** A section of a tsconfig.json, over those of the files that it extends by a path. */
export function tsconfigSection(file: string, name: string, depth = 0): Record<string, unknown> {
  try {
    const settings = readJson(isFile(file) ? file : `${file}.json`, true);
    const bases = depth < 8 ? [peek(settings, "extends") ?? []].flat() : [];
    const inherited = bases.map((base) => tsconfigSection(resolve(file, "..", String(base)), name, depth + 1));
    return Object.assign({}, ...inherited, peek(settings, name));
  } catch {
    return {}; // A broken file is reported when it is needed to compile.
  }
}
