// Turns a `vitest` command into its projects. A configuration without `projects` or a workspace file is one project.
import { basename, dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { peek, UsageError } from "../../model/errors.ts";
import { exists, isFolder } from "../../platform/paths.ts";
import { type ConfigFiles, configFileIn, workspaceFileIn } from "./config-file.ts";
import type { FileSearch } from "./file-search.ts";
import type { Flags } from "./flags.ts";
import { findVitest } from "./installation.ts";
import { applyPlugins } from "./plugins.ts";
import { ConfigValues, mergeConfig, type UserConfig } from "./user-config.ts";

export interface ProjectConfig {
  readonly name: string | undefined;
  readonly root: string;
  readonly config: ConfigValues;
  /** The plugins that would change code. */
  readonly changingCode: readonly string[];
}

/** These describe the whole run, so flags do not pass them on to its projects. */
const OF_THE_RUN = ["dir", "environment", "browser", "typecheck"];

export class Projects {
  constructor(
    private readonly flags: Flags,
    private readonly files: ConfigFiles,
    private readonly search: FileSearch,
  ) {}

  /** `whole` is the command's own configuration, and `projects` are those that it selects. */
  async read(folder: string): Promise<{ whole: ProjectConfig; projects: ProjectConfig[] }> {
    const { flags, files } = this;
    const start = resolve(folder, flags.root ?? ".");
    const file = flags.config === undefined ? configFileIn(start) : resolve(start, flags.config);
    const written = file ? await files.load(file) : {};
    const root = flags.root === undefined ? resolve(folder, rootIn(written) ?? ".") : start;
    const whole = await this.#finish(written, root, file, flags.test);
    const definitions = await this.#definitions(whole, file);
    if (!definitions) return { whole, projects: [whole] };

    const test = Object.fromEntries(Object.entries(flags.test).filter(([name]) => !OF_THE_RUN.includes(name)));
    const projects: ProjectConfig[] = [];
    for (const definition of definitions.filter((each) => typeof each !== "string")) {
      const own = (await files.guarded(whole.config.origin, () => files.resolved(definition))) as UserConfig;
      const base = typeof own.extends === "string" ? resolve(root, own.extends) : own.extends ? file : undefined;
      const config = mergeConfig(base === file ? (base ? written : {}) : base ? await files.load(base) : {}, own);
      const project = await this.#finish(config, resolve(root, rootIn(own) ?? "."), base ?? file, test);
      projects.push({ ...project, name: project.name ?? String(projects.length) });
    }
    for (const path of this.#pathsOf(definitions, root)) {
      const [home, own] = isFolder(path) ? [path, configFileIn(path)] : [dirname(path), path];
      const config = own ? await files.load(own) : {};
      const project = await this.#finish(config, resolve(home, String(peek(config.test, "root") ?? ".")), own, test);
      const manifest = join(home, "package.json");
      const packageName = exists(manifest) ? (await files.load(manifest)).name : undefined;
      projects.push({ ...project, name: project.name ?? String(packageName ?? basename(home)) });
    }
    const selected = projects.filter(({ name = "" }) => isSelected(name, flags.projects));
    if (selected.length > 0) return { whole, projects: selected };
    const filter = flags.projects.length > 0 ? ` for --project ${flags.projects.join(", ")}` : "";
    throw new UsageError(`No projects were found${filter}. Correct "projects" in ${whole.config.origin}.`);
  }

  async #definitions({ root, config }: ProjectConfig, file: string | undefined): Promise<unknown[] | undefined> {
    const named = this.flags.workspace ?? config.at("test.projects") ?? config.at("test.workspace");
    const hasWorkspaceFiles = (findVitest(root)?.major ?? 4) < 4;
    const given = named ?? (hasWorkspaceFiles ? workspaceFileIn(file ? dirname(file) : root) : undefined);
    const definitions = typeof given === "string" ? await this.files.load(resolve(root, given)) : given;
    if (definitions === undefined || Array.isArray(definitions)) return definitions;
    throw new UsageError(`The projects of ${config.origin} must be a list.`);
  }

  #pathsOf(definitions: readonly unknown[], root: string): string[] {
    const texts = definitions.flatMap((each) => (typeof each === "string" ? each.replace("<rootDir>", root) : []));
    const isGlob = (text: string) => text.startsWith("!") || picomatch.scan(text).isGlob;
    const plain = texts.filter((text) => !isGlob(text)).map((text) => resolve(root, text));
    const missing = plain.find((path) => !exists(path));
    if (missing) throw new UsageError(`Vitest's project ${this.files.nameOf(missing)} does not exist.`);
    const matched = this.search.find(root, texts.filter(isGlob), ["**/node_modules/**"], true);
    const isProject = (path: string) => isFolder(path) || /\.[cm]?[jt]s$/.test(path);
    return [...new Set([...plain, ...matched.filter(isProject)])];
  }

  async #finish(written: UserConfig, root: string, file: string | undefined, test: UserConfig): Promise<ProjectConfig> {
    const { files } = this;
    const origin = file ? files.nameOf(file) : "the command's flags";
    const { config, changingCode } = await files.guarded(origin, () => applyPlugins(written, files.context));
    const values = new ConfigValues(mergeConfig(config, { test }), origin);
    const name = values.at("test.name.label") ?? values.at("test.name");
    return { name: name === undefined ? undefined : String(name), root, config: values, changingCode };
  }
}

function rootIn(config: UserConfig): string | undefined {
  const root = peek(config.test, "root") ?? config.root;
  return typeof root === "string" ? root : undefined;
}

/** In `--project`, "*" stands for any text, and a leading "!" for the other projects. */
function isSelected(name: string, filters: readonly string[]): boolean {
  const matches = (filter: string) => {
    const parts = filter.split("*").map((part) => part.replace(/\W/g, "\\$&"));
    return new RegExp(`^${parts.join(".*")}$`, "i").test(name);
  };
  return (
    filters.length === 0 || filters.some((each) => (each.startsWith("!") ? !matches(each.slice(1)) : matches(each)))
  );
}
