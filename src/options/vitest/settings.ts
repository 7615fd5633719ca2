// Turns the configuration of one project into the plain data that its workers get.
import { join, resolve } from "node:path";
import { Resolver } from "../../loader/resolve/resolver.ts";
import { UsageError } from "../../model/errors.ts";
import type { Retry, RuntimeConfig, VitestInstallation, VitestOptions } from "../../model/vitest-options.ts";
import { variable } from "../../platform/environment.ts";
import { isFile, realPath } from "../../platform/paths.ts";
import { conditionsOf } from "./compiler.ts";
import { defaultsOf } from "./defaults.ts";
import { envFilesOf, loadEnv } from "./env.ts";
import { matcherOf } from "./file-search.ts";
import type { ProjectConfig } from "./projects.ts";
import { type ConfigValues, listOf } from "./user-config.ts";

const ENDINGS = ["", ...[".ts", ".mts", ".tsx", ".js", ".mjs", ".cjs", ".jsx"].flatMap((end) => [end, `/index${end}`])];
const COPIED = [
  ...["clearMocks", "mockReset", "restoreMocks", "unstubEnvs", "unstubGlobals", "expect", "chaiConfig", "allowOnly"],
  ...["snapshotFormat", "passWithNoTests", "dangerouslyIgnoreUnhandledErrors", "tags", "strictTags"],
];

/** A module that an option names, by a path from the root or as a package. */
export function findModule(name: string, root: string): string | undefined {
  const file = [resolve(root, name), join(root, name)].flatMap((path) => ENDINGS.map((end) => path + end)).find(isFile);
  if (file) return realPath(file);
  const found = new Resolver(root).resolve(name, join(root, "package.json"), "import");
  return found?.id;
}

export function modulesOf({ root, config }: ProjectConfig, path: string): string[] {
  return (config.texts(path) ?? []).map((name) => {
    const file = findModule(name, root);
    if (file) return file;
    throw new UsageError(`"${path}" in ${config.origin} names ${name}, which was not found. Correct or install it.`);
  });
}

const envFolderOf = ({ root, config }: ProjectConfig) =>
  config.at("envDir") === false ? undefined : resolve(root, config.text("envDir") ?? ".");

export function envFilesFor(project: ProjectConfig, mode: string): string[] {
  const folder = envFolderOf(project);
  return folder ? envFilesOf(mode, folder).filter(isFile) : [];
}

export function variablesOf(project: ProjectConfig, mode: string): Record<string, string> {
  const { config } = project;
  const [folder, base = "/"] = [envFolderOf(project), config.text("base")];
  const isProduction = variable("NODE_ENV") === "production";
  const own = Object.entries(config.object("test.env")).filter(([, value]) => value !== undefined);
  return {
    ...{ VITEST_MODE: "RUN", MODE: mode, BASE_URL: base.startsWith("/") ? base.replace(/\/?$/, "/") : "/" },
    ...{ DEV: isProduction ? "" : "1", PROD: isProduction ? "1" : "" },
    ...(folder && loadEnv(mode, folder, config.texts("envPrefix"))),
    ...Object.fromEntries(
      own.map(([name, value]) => [name, value === false && /^(?:DEV|PROD|SSR)$/.test(name) ? "" : String(value)]),
    ),
  };
}

function retryOf(config: ConfigValues): Retry | undefined {
  if (typeof config.at("test.retry") !== "object") return config.number("test.retry");
  const condition = config.at("test.retry.condition");
  return { ...config.object("test.retry"), condition: condition instanceof RegExp ? condition.source : condition };
}

function runtimeConfigOf(config: ConfigValues, major: number): RuntimeConfig {
  const defaults = defaultsOf(major);
  const { now, ...fakeTimers } = config.object("test.fakeTimers");
  const hooks = config.text("test.sequence.hooks") ?? (major < 2 ? "parallel" : "stack");
  if (hooks !== "stack" && hooks !== "list" && hooks !== "parallel")
    throw new UsageError(`"test.sequence.hooks" in ${config.origin} must be "stack", "list" or "parallel".`);
  // JSON has no Infinity.
  const limit = (path: string, otherwise: number) =>
    Math.min(config.number(path) ?? otherwise, Number.MAX_SAFE_INTEGER);
  return {
    ...Object.fromEntries(COPIED.map((name) => [name, config.at(`test.${name}`)])),
    testTimeout: limit("test.testTimeout", 5000),
    hookTimeout: limit("test.hookTimeout", 10_000),
    maxConcurrency: limit("test.maxConcurrency", defaults.maxConcurrency),
    retry: retryOf(config),
    sequence: {
      hooks,
      concurrent: config.at("test.sequence.concurrent") === true,
      shuffle: (config.at("test.sequence.shuffle.tests") ?? config.at("test.sequence.shuffle")) === true,
    },
    fakeTimers: {
      ...defaults.fakeTimers,
      ...fakeTimers,
      ...(now !== undefined && { now: new Date(now as Date).getTime() }),
    },
  };
}

function namePatternOf(config: ConfigValues): VitestOptions["namePattern"] {
  const given = config.at("test.testNamePattern");
  try {
    const pattern = given ? new RegExp(given as string) : undefined;
    return pattern && { source: pattern.source, flags: pattern.flags };
  } catch {
    throw new UsageError(`"test.testNamePattern" in ${config.origin} is no regular expression: ${given}`);
  }
}

/** `whole` is the configuration of the whole run, which some options belong to. */
export function optionsOf(
  project: ProjectConfig,
  whole: ProjectConfig,
  files: readonly string[],
  installation: VitestInstallation,
): VitestOptions {
  const { name, root, config } = project;
  const byFile = (valueFor: (file: string) => string | undefined) =>
    Object.fromEntries(files.map((file) => [file, valueFor(file)]).filter(([, value]) => value !== undefined));
  const rules = (listOf(config.at("test.environmentMatchGlobs")) as string[][]).map(([glob = "", environment]) => ({
    matches: matcherOf(root, [glob]),
    environment,
  }));
  const snapshotPath = whole.config.at("test.resolveSnapshotPath");
  const context = { config: { ...config.object("test"), name, root } };
  const ofRun = ["passWithNoTests", "dangerouslyIgnoreUnhandledErrors", "snapshotFormat"].flatMap((key) => {
    const value = whole.config.at(`test.${key}`);
    return value === undefined ? [] : [[key, value]];
  });
  return {
    ...{ installation, root, name },
    globals: Boolean(config.at("test.globals")),
    setupFiles: modulesOf(project, "test.setupFiles"),
    snapshotSerializers: modulesOf(project, "test.snapshotSerializers"),
    environment: config.text("test.environment") ?? "node",
    environmentOptions: config.object("test.environmentOptions"),
    environments: byFile((file) => rules.find(({ matches }) => matches(file))?.environment),
    snapshotFiles:
      typeof snapshotPath === "function" ? byFile((file) => resolve(root, snapshotPath(file, ".snap", context))) : {},
    domConditions: conditionsOf(config, installation.major, true),
    provide: { ...whole.config.object("test.provide"), ...config.object("test.provide") },
    namePattern: namePatternOf(config) ?? namePatternOf(whole.config),
    config: { ...runtimeConfigOf(config, installation.major), ...Object.fromEntries(ofRun) },
  };
}
