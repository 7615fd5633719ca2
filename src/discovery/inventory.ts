import type { Target } from "../engine/selection.ts";
import type { CompatSettings } from "../model/compat.ts";
import type { ParameterTexts, SuiteSpec } from "../model/suite-spec.ts";
import type { Discovery } from "./test-files.ts";

/** Where a run looks for its files. */
export interface DiscoveryOptions {
  /** The real path of the project's folder. The other paths may be relative to it. */
  readonly root: string;
  readonly paths: readonly string[];
  readonly exclude: readonly string[];
  readonly suiteXml: readonly string[];
  /** The values of `-D`, to which a suite file may refer. */
  readonly parameters: ParameterTexts;
}

/** The files of a whole run, before it is split into shards. All paths are real. */
export interface Inventory {
  readonly files: readonly string[];
  /** The same files, in groups that must each run in one process. */
  readonly groups: readonly string[][];
  /** The lines that were named, for the files of which only some tests run. */
  readonly targets: Readonly<Record<string, Target>>;
  readonly suites?: readonly SuiteSpec[];
  /** The other runners that some of the files are written for. */
  readonly compat?: readonly CompatSettings[] | undefined;
  readonly warnings: readonly string[];
  /** The files from which another runner's settings were read. */
  readonly configuration: readonly string[];
}

/** The test files of a project that has another runner. `files` are those that keep specular's rules. */
export interface MixedFiles extends Pick<Discovery, "files" | "lines">, Pick<Inventory, "warnings" | "configuration"> {
  /** Where several of these load a file, the first runs its tests. */
  readonly compat: readonly CompatSettings[];
}

export async function inventoryOfFiles(root: string, found: Discovery | MixedFiles): Promise<Inventory> {
  const { compat = [], warnings = [], configuration = [] } = "compat" in found ? found : {};
  const others = [...new Set(compat.flatMap(({ first, files }) => [...first, ...files]))];
  // Grouping loads the resolver, which a run of one file does not need.
  const groups =
    found.files.length < 2
      ? found.files.map((file) => [file])
      : await (await import("./group-files.ts")).groupFiles(found.files, root);
  return {
    files: [...found.files, ...others],
    groups: [...groups, ...others.map((file) => [file])],
    targets: Object.fromEntries(Object.entries(found.lines).map(([file, lines]) => [file, { lines }])),
    compat: compat.length > 0 ? compat : undefined,
    warnings,
    configuration,
  };
}
