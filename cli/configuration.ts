import { basename, dirname, join, resolve } from "node:path";
import process from "node:process";
import { peek, UsageError } from "../src/model/errors.ts";
import { checkOptions, type OptionOrigin } from "../src/options/check-options.ts";
import type { MergedOptions, RunOptions } from "../src/options/options.ts";
import { exists, realPath } from "../src/platform/paths.ts";
import { projectPath } from "../src/platform/project-path.ts";
import { importModule } from "../src/runner/import-module.ts";
import { settle } from "../src/runner/settle.ts";
import type { TestCommandLine } from "./command-line.ts";
import { recallReports, rememberReports } from "./remembered-reports.ts";

export const CONFIGURATION_NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs", "json"].map(
  (extension) => `specular.config.${extension}`,
);
const PROJECT_MARKS = ["package.json", "deno.json", "deno.jsonc", ".git"];

/**
 * Merges the configuration file and the flags, which take precedence. After an error it still returns the valid
 * options, because the reports that they name must be replaced by failing ones. The file gets `limit` milliseconds.
 */
export async function withConfiguration(
  line: TestCommandLine,
  limit?: number,
): Promise<{ options: MergedOptions; error?: unknown }> {
  const errors: unknown[] = line.mistake ? [line.mistake] : [];
  const check = (given: object, origin: OptionOrigin): RunOptions => {
    const options: RunOptions = {};
    for (const [key, value] of Object.entries(given)) {
      try {
        Object.assign(options, checkOptions({ [key]: value }, origin));
      } catch (error) {
        errors.push(error);
      }
    }
    return options;
  };
  const flags = check(line.flags, { name: (key) => (key === "parameters" ? "-D" : `--${key}`) });
  // A configuration file may hold coverage settings for other runs, but a coverage flag is meant for this one.
  if (Object.keys(flags).some((name) => name.startsWith("coverage"))) flags.coverage ??= true;
  let configured: RunOptions = {};
  let file: string | undefined;
  const flagErrors = errors.length;
  try {
    const folder = realPath(process.cwd());
    const found = line.config === undefined ? findFiles(folder) : [resolve(folder, line.config)];
    file = found[0];
    if (found.length > 1) {
      const names = found.map((each) => basename(each)).join(" and ");
      throw new UsageError(`Both ${names} exist. Keep one, or choose with --config.`);
    }
    if (file) {
      const name = projectPath(folder, file);
      configured = check(await read(file, name, limit), {
        name: (key) => `"${key}" in ${name}`,
        folder: dirname(file),
      });
    }
  } catch (error) {
    errors.push(error);
  }
  if (file && errors.length > flagErrors) configured = { ...recallReports(file), ...configured };
  else if (file) rememberReports(file, configured);
  const properties = flags.parameters;
  const parameters = { ...configured.parameters, ...flags.parameters };
  const property = flags.property && { property: { ...configured.property, ...flags.property } };
  const isTimeoutConfigured = flags.timeout === undefined;
  return {
    options: { ...configured, ...flags, ...property, parameters, properties, isTimeoutConfigured },
    error: errors[0],
  };
}

/** Looks in `folder` and above it, as far as the top of the project. */
function findFiles(folder: string): string[] {
  const found = CONFIGURATION_NAMES.map((name) => join(folder, name)).filter(exists);
  if (found.length > 0) return found;
  const isTop = dirname(folder) === folder || PROJECT_MARKS.some((name) => exists(join(folder, name)));
  return isTop ? [] : findFiles(dirname(folder));
}

async function read(file: string, name: string, limit: number | undefined): Promise<object> {
  if (!exists(file)) throw new UsageError(`The configuration file ${name} does not exist. Check --config.`);
  const isJson = /\.jsonc?$/i.test(file);
  let value: unknown;
  try {
    if (isJson) value = (await import("../src/loader/files.ts")).readJson(file, true) ?? {};
    else {
      const load = async () => {
        const module = await importModule(file, process.cwd());
        return "default" in module ? module.default : { ...module };
      };
      value = await settle(name, load, limit);
    }
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${peek(error, "message") ?? error}`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new UsageError(`${name} must ${isJson ? "hold" : "export"} one object of options.`);
  }
  const { $schema, ...options } = value as Record<string, unknown>;
  return options;
}
