import type { ProjectConfig } from "./projects.ts";
import { aliasListOf, type ConfigValues, listOf } from "./user-config.ts";

const USE_VITEST = "If a test depends on it, run that test with Vitest.";
const POOLS = /^(?:threads|forks|vmThreads|vmForks)$/;

export const isSerial = (config: ConfigValues): boolean =>
  config.at("test.fileParallelism") === false ||
  ["maxWorkers", "poolOptions.threads.maxThreads", "poolOptions.forks.maxForks"].some(
    (path) => String(config.at(`test.${path}`)) === "1",
  ) ||
  ["threads.singleThread", "forks.singleFork"].some((path) => config.at(`test.poolOptions.${path}`) === true);

/** The options that change results and that specular cannot honour, by path. Without `when`, any truthy value counts. */
const UNSUPPORTED: Readonly<Record<string, { remedy: string; when?(value: unknown, config: ConfigValues): unknown }>> =
  {
    "test.typecheck.enabled": { remedy: "Pass --typecheck, or run Vitest for the tests of types." },
    "test.coverage.thresholds": {
      when: (_, config) => config.at("test.coverage.enabled"),
      remedy: "Use specular's --coverage and its thresholds.",
    },
    "test.runner": { remedy: USE_VITEST },
    "test.snapshotEnvironment": { remedy: USE_VITEST },
    "test.pool": {
      when: (pool) => !POOLS.test(String(pool)),
      remedy: "The tests run in a plain process. Run them with Vitest if they need that pool.",
    },
    "test.onUnhandledError": {
      remedy: "Every unhandled error fails the run. Handle the expected ones in a set-up file.",
    },
    "test.css": {
      when: (css, config) => css === true || listOf(config.at("test.css.include")).length > 0,
      remedy: `Style sheets are empty, as by default in Vitest. ${USE_VITEST}`,
    },
    "test.isolate": {
      when: (isolates, config) => isolates === false && isSerial(config),
      remedy: "Each file gets its own modules and globals. Move what the files share to a set-up file.",
    },
    "test.shard": { remedy: "All files run. Pass --shard to specular." },
    "test.changed": { remedy: "All files run. Name the files that you want." },
    "test.tagsFilter": { remedy: "Select tags with specular's --groups and --exclude-groups." },
    "esbuild.jsxInject": {
      remedy: 'Import what JSX needs in each file, or set "jsx" to "react-jsx" in tsconfig.json.',
    },
    "oxc.jsxInject": { remedy: 'Import what JSX needs in each file, or set "jsx" to "react-jsx" in tsconfig.json.' },
    "resolve.alias": {
      when: (aliases) => aliasListOf(aliases).some((alias) => alias.customResolver),
      remedy: "That holds only for its customResolver. Give the alias a full path.",
    },
  };

export function warningsOf({ config, changingCode }: ProjectConfig): string[] {
  const ofOptions = Object.entries(UNSUPPORTED).flatMap(([path, { remedy, when = Boolean }]) => {
    const value = config.at(path);
    return value !== undefined && when(value, config)
      ? `"${path}" in ${config.origin} has no effect in specular. ${remedy}`
      : [];
  });
  const ofPlugins = changingCode.map(
    (name) =>
      `The Vite plugin "${name}" in ${config.origin} changes code or imports, but specular runs no such plugin. ${USE_VITEST}`,
  );
  return [...ofOptions, ...ofPlugins];
}
