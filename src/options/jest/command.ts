import { join } from "node:path";
import { readJson } from "../../loader/files.ts";
import type { JestSettings } from "../../model/compat.ts";
import { peek } from "../../model/errors.ts";
import type { Alias } from "../../model/modules.ts";
import { variable } from "../../platform/environment.ts";
import { isFile, upFrom } from "../../platform/paths.ts";
import { hookNamed } from "../compiler-hooks.ts";
import type { Invocation } from "../invocations.ts";
import { loadsModule, nodeFlagsOf, warningAbout, workerFlagFor } from "../node-flags.ts";
import { wordsOf } from "../scripts.ts";
import { variablesSetBy } from "../variables.ts";
import type { JestConfig } from "./config.ts";
import { flagsOf } from "./flags.ts";
import { reactScriptsVariables } from "./react-scripts.ts";
import { ConfigReader, type ReadContext } from "./read-config.ts";
import { lookupOf, optionsOf, warningsOf } from "./settings.ts";
import { transformsOf } from "./transforms.ts";

/** What one `jest` command of the project would do. */
export interface JestCommand {
  readonly projects: readonly JestConfig[];
  /** The files that its options were read from. */
  readonly configuration: readonly string[];
  /** What the workers need to run a project's files, with warnings about what they cannot honour. */
  settingsOf(project: JestConfig, localPackages: readonly Alias[]): Promise<ProjectSettings>;
}

interface ProjectSettings {
  readonly settings: Omit<JestSettings, "files" | "retries">;
  /** Whether its time limit is the project's choice, and not Jest's default. */
  readonly hasTimeout: boolean;
  /** Jest would fail on a type error. */
  readonly checksTypes: boolean;
  readonly warnings: readonly string[];
}

export async function readCommand(invocation: Invocation, context: ReadContext): Promise<JestCommand> {
  const script = `the "${invocation.script}" script of package.json`;
  const reader = new ConfigReader(context, flagsOf(invocation.words, script));
  const { NODE_OPTIONS = "", ...ofScript } = invocation.env;
  const { folder, isReactScripts } = invocation;
  const given = {
    ...(isReactScripts && reactScriptsVariables(folder)),
    NODE_ENV: variable("NODE_ENV") ?? "test",
    ...ofScript,
  };
  const { result, changed } = await variablesSetBy(given, () =>
    isReactScripts ? reader.readForReactScripts(folder) : reader.read(folder),
  );
  const { whole, projects } = result;
  const env = { JEST_WORKER_ID: "1", ...given, ...changed };
  const flags = nodeFlagsOf([...wordsOf(NODE_OPTIONS), ...invocation.nodeWords], script);
  const hasEsm = `${NODE_OPTIONS} ${invocation.nodeWords} ${variable("NODE_OPTIONS")}`.includes(
    "experimental-vm-modules",
  );

  async function settingsOf(project: JestConfig, localPackages: readonly Alias[]): Promise<ProjectSettings> {
    const environment = variable("BABEL_ENV") ?? env.NODE_ENV;
    const transforms = await transformsOf(project, { environment, importModule: context.importModule });
    const { syntax, assets, checksTypes, warnings, ...compiler } = transforms;
    const isEsm = hasEsm && (project.list("extensionsToTreatAsEsm").length > 0 || isModulePackage(project.rootDir));
    const hooksOf = (name: string) => [...new Set([whole, ...projects].flatMap((each) => each.modules(name)))];
    const globalHooks = { globalSetup: hooksOf("globalSetup"), globalTeardown: hooksOf("globalTeardown") };
    const preloaded = flags.filter((flag) => loadsModule(flag) && !hookNamed(flag.value ?? ""));
    return {
      settings: {
        ...optionsOf(project, whole),
        globalHooks,
        globalSetUp: [...new Set(Object.values(globalHooks).flat())],
        first: [],
        parallel: true,
        isSerial: whole.flag("runInBand") || String(whole.values.maxWorkers) === "1",
        exit: true,
        bail: Number(whole.values.bail) === 1,
        env,
        runtimeFlags: flags.flatMap((flag) =>
          flag.name === "experimental-vm-modules" ? [] : (workerFlagFor(flag) ?? []),
        ),
        compiler: {
          ...compiler,
          modules: { ...lookupOf(project, localPackages), syntax: isEsm ? "node" : syntax, assets },
        },
      },
      hasTimeout: (project.values.testTimeout ?? whole.values.testTimeout) !== undefined,
      checksTypes,
      warnings: [
        ...warnings,
        ...warningsOf(project, whole),
        ...flags.flatMap((flag) =>
          loadsModule(flag) || flag.name === "experimental-vm-modules" ? [] : (warningAbout(flag) ?? []),
        ),
        ...preloaded.map(
          ({ name, value }) =>
            `Node's --${name} ${value} in ${script} does not reach the tests. Add the module to Jest's "setupFiles".`,
        ),
      ],
    };
  }
  return { projects, configuration: reader.files, settingsOf };
}

function isModulePackage(folder: string): boolean {
  const manifest = [...upFrom(folder)].map((above) => join(above, "package.json")).find(isFile);
  return manifest !== undefined && peek(readJson(manifest, false), "type") === "module";
}
