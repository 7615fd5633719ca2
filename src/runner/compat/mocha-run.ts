import { MochaFiles } from "../../discovery/mocha-files.ts";
import { RUNNERS } from "../../discovery/runners.ts";
import type { MochaSettings } from "../../model/compat.ts";
import type { Invocation } from "../../options/invocations.ts";
import { type MochaCommand, readCommand } from "../../options/mocha/command.ts";
import { locateModules } from "../../options/mocha/modules.ts";
import { importModule } from "../import-module.ts";
import type { CompatOptions } from "./compat-options.ts";

/** A `mocha` command of the project, with the files that it would load. */
export interface MochaRun {
  readonly command: MochaCommand;
  readonly finder: MochaFiles;
  readonly files: ReadonlySet<string>;
  /** The parts of the spec that match nothing. */
  readonly unmatched: readonly string[];
}

export async function planRun(invocation: Invocation, root: string): Promise<MochaRun> {
  const command = await readCommand(invocation, {
    configurationFiles: RUNNERS.mocha.files,
    importModule: (file) => importModule(file, root),
  });
  const finder = new MochaFiles({ ...command, folder: invocation.folder, builds: invocation.builds });
  const { files, unmatched } = finder.find();
  // Where the spec matches nothing, the `file` option names all the tests.
  const all = files.length > 0 ? files : finder.find(command.first.map(({ name }) => name)).files;
  return { command, finder, files: new Set(all), unmatched: command.spec.join() === "test" ? [] : unmatched };
}

const TYPE_ERRORS =
  "Under Mocha, ts-node fails on type errors, but specular checks types only with --typecheck. " +
  'Pass that flag, or set "transpileOnly" in the "ts-node" section of tsconfig.json.';

/** What the workers need to run some files as the command would, with warnings about what they cannot honour. */
export function settingsFor(
  { command, finder }: MochaRun,
  files: readonly string[],
  options: CompatOptions,
): { settings: MochaSettings; warnings: string[] } {
  const { checksTypes, warnings, compiler, ...modules } = locateModules(command, (name) => finder.sourceOf(name));
  const missesTypeErrors = checksTypes && !options.typecheck && files.some((file) => /\.[cm]?tsx?$/.test(file));
  const [build] = finder.builds;
  const settings: MochaSettings = {
    ...command.settings,
    ...modules,
    compiler: { ...compiler, project: compiler.project ?? build?.tsconfig.file },
    // Mocha evaluates a module once, so one that it has required declares nothing as a test file.
    files: files.filter((file) => !modules.first.includes(file) && !modules.require.includes(file)),
    timeout:
      (options.isTimeoutConfigured && command.hasTimeout ? undefined : options.timeout) ?? command.settings.timeout,
    retries: options.retries ?? command.settings.retries,
  };
  return { settings, warnings: [...command.warnings, ...warnings, ...(missesTypeErrors ? [TYPE_ERRORS] : [])] };
}
