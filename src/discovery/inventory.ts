import { basename } from "node:path";
import type { Target } from "../engine/selection.ts";
import type { CompatSettings } from "../model/compat.ts";
import type { ParameterTexts, SuiteSpec } from "../model/suite-spec.ts";
import { projectPath } from "../platform/project-path.ts";
import type { RunnerName } from "./runners.ts";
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
  /** The warnings of tests that do not run. */
  readonly notRun?: readonly string[];
  /** The files from which another runner's settings were read. */
  readonly configuration: readonly string[];
}

/** The test files of a project that has another runner. `files` are those that keep specular's rules. */
export interface MixedFiles
  extends Pick<Discovery, "files" | "lines" | "others">,
    Pick<Inventory, "warnings" | "configuration"> {
  /** The runners that the project uses, whether or not they were given files. */
  readonly runners: readonly RunnerName[];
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
  const files = [...found.files, ...others];
  return {
    files,
    notRun: await passedOver(root, found.others, files),
    groups: [...groups, ...others.map((file) => [file])],
    targets: Object.fromEntries(Object.entries(found.lines).map(([file, lines]) => [file, { lines }])),
    compat: compat.length > 0 ? compat : undefined,
    warnings,
    configuration,
  };
}

/** The names that Surefire, Failsafe and other runners take for tests, beyond those that specular runs. */
const OTHER_TEST_NAME =
  /^(?:[Tt]est|IT[A-Z]|specs?\.)|(?:TestCases?|IT|ITCase|Specs|[-_.](?:tests?|specs?|e2e|it))\.\w+$/;
const TEST_FOLDER = /(?:^|\/)(?:__tests__|tests?|specs?)\//;

/** Most projects have no such file, and load nothing to find that out. */
async function passedOver(root: string, scripts: readonly string[], testFiles: readonly string[]): Promise<string[]> {
  const hasTestName = (script: string) => OTHER_TEST_NAME.test(basename(script));
  const running = new Set(testFiles);
  const suspects = [...new Set(scripts)].filter(
    (script) => !running.has(script) && (hasTestName(script) || TEST_FOLDER.test(projectPath(root, script))),
  );
  if (suspects.length === 0) return [];
  const { readText } = await import("./text-search.ts");
  const likely = suspects.filter((script) => {
    const text = readText(script);
    return MAY_DECLARE.test(text) && (hasTestName(script) || text.includes("specular"));
  });
  return likely.length === 0 ? [] : (await import("./passed-over.ts")).passedOverWarnings(root, likely, testFiles);
}

const MAY_DECLARE =
  /\b(?:describe|it|test|extends|funSuite|[a-z]+Spec)\b|@[\w.]*(?:Test|Suite|Property|Factory|RunWith)/;
