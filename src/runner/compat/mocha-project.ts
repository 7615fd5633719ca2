import { resolve } from "node:path";
import { divide } from "../../discovery/assign-files.ts";
import { Authorship } from "../../discovery/authorship.ts";
import type { MixedFiles } from "../../discovery/inventory.ts";
import { isConfiguredFor, type ProjectFolder, RUNNER_NAMES, usesRunner } from "../../discovery/runners.ts";
import { discover, isScript, leftOutBy, TEST_FILE } from "../../discovery/test-files.ts";
import type { MochaSettings } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import { type Invocations, invocationsIn } from "../../options/mocha/invocations.ts";
import { isFolder, isInside, realPath } from "../../platform/paths.ts";
import { projectPath } from "../../platform/project-path.ts";
import type { CompatOptions } from "./compat-options.ts";
import { type MochaSearch, searchAs, settingsFor } from "./mocha-run.ts";

/**
 * Finds the files of both runners, and divides them. `undefined` if the project turns out not to use Mocha.
 * `setUp` holds specular's own `--require` modules.
 */
export async function mochaFilesOf(
  project: ProjectFolder,
  options: CompatOptions,
  setUp: readonly string[],
): Promise<MixedFiles | undefined> {
  const { root } = options;
  const invocations = invocationsIn(project.folder, project.manifest.scripts ?? {});
  const isStarted = invocations.main[0]?.script !== undefined || isConfiguredFor("mocha", project);
  // A dependency alone counts only where no other runner is configured.
  const isImplied = usesRunner("mocha", project) && !RUNNER_NAMES.some((name) => isConfiguredFor(name, project));
  if (!options.runner && !isStarted && !isImplied) return undefined;
  const authors = new Authorship(root, setUp);
  try {
    return await new MochaProject(project, options, invocations, authors).find();
  } catch (error) {
    if (options.runner || !(error instanceof UsageError)) throw error;
    // Tests that are all specular's do not depend on Mocha's configuration.
    const { files, lines } = await discover(root, options.paths, options.exclude);
    const found = new Set(files.map(authors.of));
    if (!found.has("specular") || found.has("mocha") || found.has("globals")) throw error;
    return { files, lines, compat: [], warnings: [error.message], configuration: [] };
  } finally {
    authors.save();
  }
}

class MochaProject {
  readonly #main: MochaSearch[] = [];
  /** The starts of Mocha in the other scripts, which are read only for files that the main ones do not load. */
  #others: MochaSearch[] | undefined;
  readonly #isExcluded: (file: string) => boolean;

  constructor(
    private readonly project: ProjectFolder,
    private readonly options: CompatOptions,
    private readonly invocations: Invocations,
    private readonly authors: Authorship,
  ) {
    this.#isExcluded = leftOutBy(options.root, options.exclude);
  }

  async find(): Promise<MixedFiles> {
    const { project, options } = this;
    const { root } = options;
    const main = this.#main;
    for (const invocation of this.invocations.main) main.push(await searchAs(invocation, root));
    const matched = [...new Set(await this.#matched())].filter((file) => !this.#isExcluded(file));
    const theirs = matched.filter(isScript);
    const found = await discover(root, this.options.paths, options.exclude, (folder) =>
      theirs.some((file) => isInside(file, folder)),
    );
    const isSaid = options.runner === "mocha";
    const hasRival = RUNNER_NAMES.some((name) => name !== "mocha" && usesRunner(name, project));
    const division = divide({
      runner: "mocha",
      project,
      theirs,
      ours: found.files,
      named: found.named,
      isSaid,
      ownsGlobals: isSaid || !hasRival || this.invocations.isTestScript,
      authorOf: this.authors.of,
      declaresNothing: (file) => main[0]?.command.settings.ui !== "exports" && this.authors.declaresNothing(file),
      isIgnored: (file) => main.some(({ finder }) => finder.ignores(file)),
      isOutput: (file) => main.some(({ finder }) => finder.isOutput(file)),
    });

    const stages = (await this.#stagesOf(division.theirs, division.unasked)).map(([search, files]) =>
      settingsFor(search, files, options),
    );
    const compat: MochaSettings[] = stages.map(({ settings }) => settings);
    const loaded = new Set(compat.flatMap(({ first, require }) => [...first, ...require]));
    const isWhole = this.options.paths.length === 0 && (compat.length > 0 || division.ours.length === 0);
    const unmatched = isWhole ? main.flatMap((search) => search.unmatched) : [];
    const foreign = isWhole ? matched.filter((file) => /\.(?:coffee|litcoffee|ls|es6?)$/.test(file)) : [];
    const warnings = [
      ...stages.flatMap((stage) => stage.warnings),
      ...(compat.length > 0 ? this.#aboutFolders() : []),
      ...unmatched.map((pattern) => `Mocha's spec "${pattern}" matches no file. Correct it, or remove it.`),
      ...this.#leftOut(foreign, "what is neither TypeScript nor JavaScript", "Run these files with Mocha."),
      ...this.#leftOut(
        division.unasked.filter((file) => !loaded.has(file) && !this.authors.isHelper(file)),
        "what only Mocha's patterns match",
        'To run these files too, pass --compat mocha or set "compat" in the configuration. "none" hides this warning.',
      ),
      ...this.#leftOut(
        division.empty.filter((file) => !this.authors.isHelper(file)),
        "the files outside Mocha's spec that declare no tests",
        "To hide this warning, pass them to --exclude.",
      ),
      ...this.#leftOut(
        division.nested,
        "the tests of packages that have their own settings",
        "Run specular in each package's folder. To hide this warning, pass the folders to --exclude.",
      ),
    ];
    return {
      files: division.ours.filter((file) => !loaded.has(file)),
      lines: found.lines,
      compat,
      warnings: [...new Set(warnings)],
      configuration: [...main, ...(this.#others ?? [])].flatMap(({ command }) => command.configuration),
    };
  }

  /** What Mocha's patterns match. A folder that the user names narrows them. */
  async #matched(): Promise<string[]> {
    const { root } = this.options;
    const under = (folder: string, searches: readonly MochaSearch[]) =>
      searches.flatMap(({ files }) => [...files].filter((file) => isInside(file, folder)));
    if (this.options.paths.length === 0)
      return root === this.project.folder ? this.#main.flatMap(({ files }) => [...files]) : under(root, this.#main);
    const matched: string[] = [];
    for (const path of this.options.paths.map((path) => resolve(root, path)).filter(isFolder)) {
      const folder = realPath(path);
      const { finder } = this.#main[0] as MochaSearch;
      let files = under(folder, this.#main);
      if (files.length === 0) files = under(folder, await this.#otherSearches());
      // Mocha would load every script there, but the folder may just as well hold the project's sources.
      const isTest = (file: string) => !finder.ignores(file) && ["mocha", "globals"].includes(this.authors.of(file));
      if (files.length === 0) files = finder.find([folder]).files.filter(isTest);
      matched.push(...files);
    }
    return matched;
  }

  /**
   * The files that load together, each lot with the start of Mocha whose settings it takes. Files that only
   * specular's patterns found run apart from the main ones, so that their root hooks cannot change those verdicts.
   */
  async #stagesOf(files: readonly string[], unasked: readonly string[]): Promise<[MochaSearch, string[]][]> {
    const main = this.#main;
    const isMain = (file: string) => main.some((search) => search.files.has(file));
    const others = files.every(isMain) ? [] : await this.#otherSearches();
    const isWhole = this.options.paths.length === 0;
    const extra = new Map<MochaSearch, string[]>();
    for (const file of files.filter((file) => !isWhole || !isMain(file))) {
      const search = [...main, ...others].find((each) => each.files.has(file)) ?? (main[0] as MochaSearch);
      if (!extra.has(search)) extra.set(search, []);
      extra.get(search)?.push(file);
    }
    if (!isWhole) return [...extra];

    const chosen = new Set(files);
    // A file of the spec that is not named like a test may hold the set-up of the others.
    const mayBeSetUp = (file: string) =>
      unasked.length === 0 &&
      isScript(file) &&
      !TEST_FILE.test(file) &&
      !this.#isExcluded(file) &&
      isInside(file, this.options.root) &&
      ["mocha", "globals", "unknown"].includes(this.authors.of(file));
    const stages = main.map((search): [MochaSearch, string[]] => [
      search,
      [...search.files].filter((file) => chosen.has(file)),
    ]);
    for (const [search, own] of extra) {
      const inOrder = [...search.files].filter((file) => own.includes(file) || mayBeSetUp(file));
      stages.push([search, [...new Set([...inOrder, ...own])]]);
    }
    return stages.filter(([, own]) => own.length > 0);
  }

  async #otherSearches(): Promise<MochaSearch[]> {
    if (this.#others) return this.#others;
    this.#others = [];
    for (const invocation of this.invocations.others()) {
      try {
        this.#others.push(await searchAs(invocation, this.options.root));
      } catch (error) {
        // A script that cannot be read says nothing about the files.
        if (!(error instanceof UsageError)) throw error;
      }
    }
    return this.#others;
  }

  #aboutFolders(): string[] {
    return this.invocations.main
      .filter(({ folder }) => folder !== this.project.folder && folder !== this.options.root)
      .map(({ script, folder }) => {
        const name = projectPath(this.options.root, folder);
        return `The "${script}" script starts Mocha in ${name}, but these tests run in the current folder. If they depend on that, start specular in ${name}.`;
      });
  }

  #leftOut(files: readonly string[], what: string, advice: string): string[] {
    const names = files.slice(0, 5).map((file) => projectPath(this.options.root, file));
    const more = files.length > names.length ? ` and ${files.length - names.length} more` : "";
    return files.length === 0 ? [] : [`Left out ${what}: ${names.join(", ")}${more}. ${advice}`];
  }
}
