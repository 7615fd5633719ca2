import type { VitestSettings } from "../../model/compat.ts";
import { variable } from "../../platform/environment.ts";
import { counted } from "../../util/counted.ts";
import type { Invocation } from "../invocations.ts";
import { nodeFlagsOf, warningAbout, workerFlagFor } from "../node-flags.ts";
import { wordsOf } from "../scripts.ts";
import { variablesSetBy } from "../variables.ts";
import { compilerOf } from "./compiler.ts";
import { ConfigFiles, type ImportModule } from "./config-file.ts";
import { FileSearch } from "./file-search.ts";
import { flagsOf } from "./flags.ts";
import { findVitest, usable } from "./installation.ts";
import { type ProjectConfig, Projects } from "./projects.ts";
import { envFilesFor, findModule, modulesOf, optionsOf, variablesOf } from "./settings.ts";
import { type TestFiles, testFilesOf } from "./test-files.ts";
import { isSerial, warningsOf } from "./unsupported.ts";

export interface VitestProject extends TestFiles {
  readonly folder: string;
  /** The scripts that it loads although they are no tests. */
  readonly support: readonly string[];
  /** Whether it sets a time limit for tests. */
  readonly hasTimeout: boolean;
  /** What the workers need to run some of its files, with warnings about what they cannot honour. */
  settingsFor(files: readonly string[]): { settings: VitestSettings; warnings: string[] };
}

export interface VitestCommand {
  readonly projects: readonly VitestProject[];
  /** The files that the settings came from. */
  readonly configuration: readonly string[];
}

const EXEC_ARGV = ["test.execArgv", "test.poolOptions.forks.execArgv", "test.poolOptions.threads.execArgv"];

/** Reads what one `vitest` command would run. */
export async function readCommand(invocation: Invocation, importModule: ImportModule): Promise<VitestCommand> {
  const flags = flagsOf(invocation.words);
  if (!flags.runsTests) return { projects: [], configuration: [] };
  const configFiles = new ConfigFiles(importModule, invocation.folder, flags.mode ?? "test");
  const search = new FileSearch();
  const modeOf = ({ config }: ProjectConfig) => flags.mode ?? config.text("test.mode") ?? config.text("mode") ?? "test";
  const given = { NODE_ENV: variable("NODE_ENV") || "test", TEST: "true", VITEST: "true", ...invocation.env };
  // A configuration may read these variables, and may set more for its tests.
  const { result, changed } = await variablesSetBy(given, async () => {
    const { whole, projects } = await new Projects(flags, configFiles, search).read(invocation.folder);
    const envOf = (project: ProjectConfig) => ({
      ...variablesOf(whole, modeOf(whole)),
      ...variablesOf(project, modeOf(project)),
    });
    return { whole, projects, variables: projects.map(envOf) };
  });
  const { whole, projects, variables } = result;

  function projectOf(project: ProjectConfig, index: number): VitestProject {
    const { root, config, name } = project;
    const installation = findVitest(root) ?? findVitest(invocation.folder);
    const major = installation?.major ?? 4;
    const supporting = ["setupFiles", "globalSetup"].flatMap((key) => config.texts(`test.${key}`) ?? []);
    const nodeFlags = [
      ...nodeFlagsOf([...invocation.nodeWords, ...wordsOf(invocation.env.NODE_OPTIONS ?? "")], "Vitest's script"),
      ...nodeFlagsOf(
        EXEC_ARGV.flatMap((path) => config.texts(path) ?? []),
        config.origin,
      ),
    ];
    const needsBrowser = Boolean(config.at("test.browser.enabled"));
    const settingsFor = (files: readonly string[]) => ({
      settings: {
        ...optionsOf(project, whole, files, usable(installation)),
        ...({ runner: "vitest", first: [], parallel: true, exit: true } as const),
        files: needsBrowser ? [] : files,
        isSerial: isSerial(config) || isSerial(whole.config),
        bail: Number(config.at("test.bail") ?? whole.config.at("test.bail")) === 1,
        env: { ...given, ...changed, ...variables[index] },
        compiler: compilerOf(project, major),
        runtimeFlags: nodeFlags.flatMap((flag) => workerFlagFor(flag) ?? []),
        globalSetUp: [...new Set([whole, ...projects].flatMap((each) => modulesOf(each, "test.globalSetup")))],
      },
      warnings: needsBrowser
        ? [
            `Left out ${counted(files.length, "file")} that ${config.origin} gives to Vitest's browser mode, which specular lacks. Run them with vitest${name ? ` --project ${name}` : ""}.`,
          ]
        : [...warningsOf(project), ...nodeFlags.flatMap((flag) => warningAbout(flag) ?? [])],
    });
    return {
      ...testFilesOf(project, flags, major, search),
      folder: root,
      support: supporting.flatMap((each) => findModule(each, root) ?? []),
      hasTimeout: config.at("test.testTimeout") !== undefined,
      settingsFor,
    };
  }
  const envFiles = projects.flatMap((project) => envFilesFor(project, modeOf(project)));
  return { projects: projects.map(projectOf), configuration: [...configFiles.read, ...envFiles] };
}
