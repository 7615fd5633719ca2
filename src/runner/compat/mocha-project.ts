import { resolve } from "node:path";
import { assignFiles } from "../../discovery/assign-files.ts";
import { Authorship } from "../../discovery/authorship.ts";
import type { MixedFiles } from "../../discovery/inventory.ts";
import { isConfiguredFor, type ProjectFolder, RUNNER_NAMES, usesRunner } from "../../discovery/runners.ts";
import { discover, excludedBy, isScript, TEST_FILE } from "../../discovery/test-files.ts";
import type { MochaSettings } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import { type Invocations, invocationsIn } from "../../options/mocha/invocations.ts";
import { isFolder, isInside, realPath } from "../../platform/paths.ts";
import { projectPath } from "../../platform/project-path.ts";
import type { CompatOptions } from "./compat-options.ts";
import { type MochaRun, planRun, settingsFor } from "./mocha-run.ts";

/**
 * Finds the files of both runners, and gives each file to one of them.
 * The result is `undefined` if the project turns out not to use Mocha.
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
    const { files, lines, others } = await discover(root, options.paths, options.exclude);
    const found = new Set(files.map(authors.of));
    if (!found.has("specular") || found.has("mocha") || found.has("globals")) throw error;
    return { files, lines, others, compat: [], warnings: [error.message], configuration: [] };
  } finally {
    authors.save();
  }
}

class MochaProject {
  readonly #main: MochaRun[] = [];
  /** The `mocha` commands of the other scripts. They are read only if the main ones do not load some file. */
  #others: MochaRun[] | undefined;
  readonly #isExcluded: (file: string) => boolean;

  constructor(
    private readonly project: ProjectFolder,
    private readonly options: CompatOptions,
    private readonly invocations: Invocations,
    private readonly authors: Authorship,
  ) {
    this.#isExcluded = excludedBy(options.root, options.exclude);
  }

  async find(): Promise<MixedFiles> {
    const { project, options } = this;
    const { root } = options;
    const main = this.#main;
    for (const invocation of this.invocations.main) main.push(await planRun(invocation, root));
    const matched = [...new Set(await this.#matched())].filter((file) => !this.#isExcluded(file));
    const scripts = matched.filter(isScript);
    const found = await discover(root, this.options.paths, options.exclude, (folder) =>
      scripts.some((file) => isInside(file, folder)),
    );
    const isChosen = options.runner === "mocha";
    const hasOtherRunner = RUNNER_NAMES.some((name) => name !== "mocha" && usesRunner(name, project));
    const assigned = assignFiles({
      runner: "mocha",
      project,
      compat: scripts,
      own: found.files,
      named: found.named,
      isChosen,
      ownsGlobals: isChosen || !hasOtherRunner || this.invocations.isTestScript,
      authorOf: this.authors.of,
      declaresNothing: (file) => main[0]?.command.settings.ui !== "exports" && this.authors.declaresNothing(file),
      isIgnored: (file) => main.some(({ finder }) => finder.ignores(file)),
      isOutput: (file) => main.some(({ finder }) => finder.isOutput(file)),
    });

    const stages = (await this.#stagesOf(assigned.compat, assigned.optIn)).map(([run, files]) =>
      settingsFor(run, files, options),
    );
    const allSettings: MochaSettings[] = stages.map(({ settings }) => settings);
    const loaded = new Set(allSettings.flatMap(({ first, require }) => [...first, ...require]));
    const isWhole = this.options.paths.length === 0 && (allSettings.length > 0 || assigned.own.length === 0);
    const unmatched = isWhole ? main.flatMap((run) => run.unmatched) : [];
    const inOtherLanguages = isWhole ? matched.filter((file) => /\.(?:coffee|litcoffee|ls|es6?)$/.test(file)) : [];
    const warnings = [
      ...stages.flatMap((stage) => stage.warnings),
      ...(allSettings.length > 0 ? this.#folderWarnings() : []),
      ...unmatched.map((pattern) => `Mocha's spec "${pattern}" matches no file. Correct it, or remove it.`),
      ...this.#leftOutWarning(
        inOtherLanguages,
        "what is neither TypeScript nor JavaScript",
        "Run these files with Mocha.",
      ),
      ...this.#leftOutWarning(
        assigned.optIn.filter((file) => !loaded.has(file) && !this.authors.isHelper(file)),
        "what only Mocha's patterns match",
        'To run these files too, pass --compat mocha or set "compat" in the configuration. "none" hides this warning.',
      ),
      ...this.#leftOutWarning(
        assigned.empty.filter((file) => !this.authors.isHelper(file)),
        "the files outside Mocha's spec that declare no tests",
        "To hide this warning, pass them to --exclude.",
      ),
      ...this.#leftOutWarning(
        assigned.nested,
        "the tests of packages that have their own settings",
        "Run specular in each package's folder. To hide this warning, pass the folders to --exclude.",
      ),
    ];
    return {
      files: assigned.own.filter((file) => !loaded.has(file)),
      lines: found.lines,
      others: found.others.filter((file) => !loaded.has(file) && !assigned.optIn.includes(file)),
      compat: allSettings,
      warnings: [...new Set(warnings)],
      configuration: [...main, ...(this.#others ?? [])].flatMap(({ command }) => command.configuration),
    };
  }

  /** What Mocha's patterns match. A folder that the user names narrows them. */
  async #matched(): Promise<string[]> {
    const { root } = this.options;
    const under = (folder: string, runs: readonly MochaRun[]) =>
      runs.flatMap(({ files }) => [...files].filter((file) => isInside(file, folder)));
    if (this.options.paths.length === 0)
      return root === this.project.folder ? this.#main.flatMap(({ files }) => [...files]) : under(root, this.#main);
    const matched: string[] = [];
    for (const path of this.options.paths.map((path) => resolve(root, path)).filter(isFolder)) {
      const folder = realPath(path);
      const { finder } = this.#main[0] as MochaRun;
      let files = under(folder, this.#main);
      if (files.length === 0) files = under(folder, await this.#otherRuns());
      // Mocha would load every script there, but the folder may just as well hold the project's sources.
      const isTest = (file: string) => !finder.ignores(file) && ["mocha", "globals"].includes(this.authors.of(file));
      if (files.length === 0) files = finder.find([folder]).files.filter(isTest);
      matched.push(...files);
    }
    return matched;
  }

  /**
   * Pairs each `mocha` command with the files that load together under its settings. The files that only specular's
   * patterns found get a stage of their own, so that their root hooks cannot change the results of the others.
   */
  async #stagesOf(files: readonly string[], optIn: readonly string[]): Promise<[MochaRun, string[]][]> {
    const main = this.#main;
    const isMain = (file: string) => main.some((run) => run.files.has(file));
    const others = files.every(isMain) ? [] : await this.#otherRuns();
    const isWhole = this.options.paths.length === 0;
    const extra = new Map<MochaRun, string[]>();
    for (const file of files.filter((file) => !isWhole || !isMain(file))) {
      const run = [...main, ...others].find((each) => each.files.has(file)) ?? (main[0] as MochaRun);
      if (!extra.has(run)) extra.set(run, []);
      extra.get(run)?.push(file);
    }
    if (!isWhole) return [...extra];

    const chosen = new Set(files);
    // A file of the spec that is not named like a test may hold the set-up of the others.
    const mayBeSetUp = (file: string) =>
      optIn.length === 0 &&
      isScript(file) &&
      !TEST_FILE.test(file) &&
      !this.#isExcluded(file) &&
      isInside(file, this.options.root) &&
      ["mocha", "globals", "unknown"].includes(this.authors.of(file));
    const stages = main.map((run): [MochaRun, string[]] => [run, [...run.files].filter((file) => chosen.has(file))]);
    for (const [run, own] of extra) {
      const inOrder = [...run.files].filter((file) => own.includes(file) || mayBeSetUp(file));
      stages.push([run, [...new Set([...inOrder, ...own])]]);
    }
    return stages.filter(([, own]) => own.length > 0);
  }

  async #otherRuns(): Promise<MochaRun[]> {
    if (this.#others) return this.#others;
    this.#others = [];
    for (const invocation of this.invocations.others()) {
      try {
        this.#others.push(await planRun(invocation, this.options.root));
      } catch (error) {
        // A script that cannot be read says nothing about the files.
        if (!(error instanceof UsageError)) throw error;
      }
    }
    return this.#others;
  }

  #folderWarnings(): string[] {
    return this.invocations.main
      .filter(({ folder }) => folder !== this.project.folder && folder !== this.options.root)
      .map(({ script, folder }) => {
        const name = projectPath(this.options.root, folder);
        return `The "${script}" script starts Mocha in ${name}, but these tests run in the current folder. If they depend on that, start specular in ${name}.`;
      });
  }

  #leftOutWarning(files: readonly string[], what: string, advice: string): string[] {
    const names = files.slice(0, 5).map((file) => projectPath(this.options.root, file));
    const more = files.length > names.length ? ` and ${files.length - names.length} more` : "";
    return files.length === 0 ? [] : [`Left out ${what}: ${names.join(", ")}${more}. ${advice}`];
  }
}
