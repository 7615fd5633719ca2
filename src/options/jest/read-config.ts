import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { displayPath } from "../../loader/errors.ts";
import { readJson } from "../../loader/files.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { expandGlob, isGlob } from "../../platform/glob.ts";
import { isFile, isFolder, realPath } from "../../platform/paths.ts";
import { isPlainObject } from "../../util/guards.ts";
import { JestConfig, type Values } from "./config.ts";
import { jsonOf } from "./flags.ts";
import { reactScriptsPreset } from "./react-scripts.ts";

/** What the reader needs from the run. */
export interface ReadContext {
  /** The names that Jest looks for in a folder, in order. */
  readonly configurationFiles: readonly string[];
  importModule(file: string): Promise<Record<string, unknown>>;
}

/** Loading ts-jest's presets would load TypeScript, which takes longer than most runs. */
const TS_JEST_PRESET = /^ts-jest(?:\/presets\/(?:default|js-with-ts|js-with-babel)(-esm)?(?:-legacy)?)?$/;

/** Reads the configuration files that one `jest` command would read. */
export class ConfigReader {
  /** The files read so far. */
  readonly files: string[] = [];

  constructor(
    private readonly context: ReadContext,
    private readonly flags: Values,
  ) {}

  /** The whole configuration, and its projects. Without `projects`, it is its own only project. */
  async read(folder: string): Promise<{ whole: JestConfig; projects: JestConfig[] }> {
    const { config } = this.flags;
    const whole =
      typeof config === "string" && config.startsWith("{")
        ? await this.#complete(jsonOf(config, "--config"), folder, "the flag --config")
        : await this.#readPath(resolve(folder, String(config ?? ".")));
    const listed = whole.values.projects ?? [];
    if (!Array.isArray(listed)) whole.refuse("projects", "a list");
    const projects: JestConfig[] = [];
    for (const entry of listed as unknown[]) {
      if (typeof entry !== "string") projects.push(await this.#inline(entry, folder, whole));
      else for (const path of projectPaths(whole.path(entry))) projects.push(await this.#readPath(path));
    }
    return { whole, projects: projects.length > 0 ? projects.filter((each) => this.#isSelected(each)) : [whole] };
  }

  /** As in Jest, `<rootDir>` is the folder of the configuration here, and any other path starts where Jest does. */
  #inline(entry: unknown, start: string, whole: JestConfig): Promise<JestConfig> {
    const rootDir = peek(entry, "rootDir") ?? "<rootDir>";
    return this.#complete(entry, String(rootDir).startsWith("<rootDir>") ? whole.rootDir : start, whole.origin);
  }

  /** react-scripts takes the `jest` key of package.json, and no configuration file. */
  async readForReactScripts(folder: string): Promise<{ whole: JestConfig; projects: JestConfig[] }> {
    const own = await this.#readPath(join(folder, "package.json"));
    const whole = new JestConfig(withPreset(own, reactScriptsPreset(folder)), own.rootDir, own.origin);
    return { whole, projects: [whole] };
  }

  #isSelected({ values: { displayName } }: JestConfig): boolean {
    const name = peek(displayName, "name") ?? displayName;
    const { selectProjects, ignoreProjects } = this.flags as Record<string, unknown[] | undefined>;
    return (selectProjects?.includes(name) ?? true) && !ignoreProjects?.includes(name);
  }

  async #readPath(path: string): Promise<JestConfig> {
    if (!isFolder(path) && !isFile(path))
      throw new UsageError(`Jest's configuration ${displayPath(path)} does not exist. Correct the path.`);
    const candidates = [...this.context.configurationFiles, "package.json"].map((name) => join(path, name));
    const file = isFile(path) ? path : candidates.find(isFile);
    if (!file) return this.#complete({}, path, "its defaults");
    const content = await this.#contentOf(file);
    if (basename(file) !== "package.json") return this.#complete(content, dirname(file), displayPath(file));
    const key = peek(content, "jest") ?? {};
    if (typeof key === "string") return this.#readPath(resolve(dirname(file), key));
    return this.#complete(key, dirname(file), displayPath(file));
  }

  async #contentOf(file: string): Promise<unknown> {
    this.files.push(file);
    try {
      if (!/\.[cm]?[jt]s$/.test(file)) return readJson(file, true);
      const module = await this.context.importModule(file);
      let content = await ("default" in module ? module.default : { ...module });
      if (peek(content, "__esModule")) content = await peek(content, "default");
      return typeof content === "function" ? await content() : content;
    } catch (error) {
      const cause = String(peek(error, "message") ?? error).replace(/\.?$/, ".");
      const place = cause.startsWith(displayPath(file)) ? "" : `${displayPath(file)}: `;
      throw new UsageError(
        `Cannot read Jest's configuration. ${place}${cause} Correct the file, or pass --compat none.`,
      );
    }
  }

  async #complete(content: unknown, folder: string, origin: string): Promise<JestConfig> {
    if (typeof content !== "object" || content === null || Array.isArray(content))
      throw new UsageError(`Jest's configuration in ${origin} must be an object. Correct it, or pass --compat none.`);
    const values = { ...content, ...this.flags };
    const given = new JestConfig(values, folder, origin);
    const rootDir = realPath(given.path(given.text("rootDir") ?? "."));
    if (!isFolder(rootDir)) given.refuse("rootDir", "a folder that exists");
    const own = new JestConfig(values, rootDir, origin);
    const preset = own.text("preset");
    return preset ? new JestConfig(withPreset(own, await this.#presetOf(own, preset)), rootDir, origin) : own;
  }

  async #presetOf(config: JestConfig, name: string): Promise<JestConfig> {
    const [isTsJest, isEsm] = TS_JEST_PRESET.exec(name) ?? [];
    if (isTsJest) {
      const transform = { "^.+\\.tsx?$": "ts-jest", ...(name.includes("babel") && { "^.+\\.jsx?$": "babel-jest" }) };
      return new JestConfig({ transform, extensionsToTreatAsEsm: isEsm ? [".ts"] : [] }, config.rootDir, name);
    }
    const path = config.withRoot(name);
    const stems = path.startsWith(".") || isAbsolute(path) ? [path, `${path}/jest-preset`] : [`${path}/jest-preset`];
    const files = stems.flatMap((stem) =>
      ["", ".json", ".cjs", ".mjs"].flatMap((end) => config.find(stem + end) ?? []),
    );
    if (!files[0])
      throw new UsageError(
        `${config.nameOf("preset")} names "${name}", which was not found. Correct it, or install the package.`,
      );
    return new JestConfig({ ...((await this.#contentOf(files[0])) as Values) }, config.rootDir, `the preset "${name}"`);
  }
}

/** A pattern may also match files that are no configuration. */
function projectPaths(path: string): string[] {
  if (!isGlob(path) || isFolder(path) || isFile(path)) return [path];
  return expandGlob(path).filter(
    (each) =>
      !/[\\/]node_modules[\\/]/.test(each.slice(path.search(/[*?{[]/))) &&
      (isFolder(each) || /\.(?:[cm]?[jt]s|json)$/.test(each)),
  );
}

function withPreset(own: JestConfig, preset: JestConfig): Values {
  const values = { ...preset.values, ...own.values };
  for (const name of ["setupFiles", "setupFilesAfterEnv", "modulePathIgnorePatterns"])
    values[name] = [...preset.list(name), ...own.list(name)];
  // The project's own patterns are tried first.
  for (const name of ["moduleNameMapper", "transform"])
    if (values[name]) values[name] = { ...own.object(name), ...preset.object(name), ...own.object(name) };
  values.globals = merged(preset.object("globals"), own.object("globals"));
  return values;
}

function merged(base: unknown, over: unknown): unknown {
  if (Array.isArray(base) && Array.isArray(over)) return [...base, ...over];
  if (!isPlainObject(base) || !isPlainObject(over)) return over;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(over).map(([key, value]) => [key, merged(base[key], value)])),
  };
}
