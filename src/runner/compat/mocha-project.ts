import { resolve } from "node:path";
import { assignFiles } from "../../discovery/assign-files.ts";
import type { Authorship } from "../../discovery/authorship.ts";
import { isInUse, type ProjectFolder } from "../../discovery/runners.ts";
import { excludedBy, isScript, TEST_FILE } from "../../discovery/test-files.ts";
import type { MochaSettings } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import { type Invocations, invocationsIn } from "../../options/invocations.ts";
import { isFolder, isInside, realPath } from "../../platform/paths.ts";
import { projectPath } from "../../platform/project-path.ts";
import { type Claim, type Claimant, leftOutWarning, leftOutWarnings, type Offer } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";
import { type MochaRun, planRun, settingsFor } from "./mocha-run.ts";

/** Mocha's commands, or `undefined` if the project turns out not to use Mocha. */
export async function planMocha(
  project: ProjectFolder,
  options: CompatOptions,
  authors: Authorship,
): Promise<Claimant | undefined> {
  const invocations = invocationsIn(project.folder, project.manifest.scripts ?? {});
  if (!options.runner && !isInUse("mocha", project, invocations.main[0]?.script !== undefined)) return undefined;
  return new MochaProject(project, options, invocations, authors).plan();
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

  async plan(): Promise<Claimant> {
    for (const invocation of this.invocations.main) this.#main.push(await planRun(invocation, this.options.root));
    const matched = [...new Set(await this.#matched())].filter((file) => !this.#isExcluded(file));
    return {
      isTestScript: this.invocations.isTestScript,
      matched: new Set(matched.filter(isScript)),
      claim: (offer) => this.#claim(matched, offer),
    };
  }

  async #claim(matched: readonly string[], { files, named, isTaken, ownsGlobals }: Offer): Promise<Claim> {
    const { project, options } = this;
    const main = this.#main;
    const assigned = assignFiles({
      runner: "mocha",
      project,
      compat: matched.filter((file) => isScript(file) && !isTaken(file)),
      own: files,
      named,
      isChosen: options.runner === "mocha",
      ownsGlobals,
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
      ...leftOutWarning(
        options.root,
        inOtherLanguages,
        "what is neither TypeScript nor JavaScript",
        "Run these files with Mocha.",
      ),
      ...leftOutWarnings(
        "mocha",
        { ...assigned, optIn: assigned.optIn.filter((file) => !loaded.has(file)) },
        options.root,
        this.authors,
      ),
    ];
    return {
      files: assigned.own.filter((file) => !loaded.has(file)),
      known: [...loaded, ...assigned.optIn],
      compat: allSettings,
      warnings,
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
}
