import { basename, dirname, resolve } from "node:path";
import { discover, isScript, scriptsUnder, TEST_FILE } from "../discovery/test-files.ts";
import { UsageError } from "../model/errors.ts";
import { pathMatcher } from "../platform/glob.ts";
import { isFolder, realPath, upFrom } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import type { CoverageOptions } from "./coverage-options.ts";

const CONFIGURATION = /\.config\.[cm]?[jt]s$/;

/**
 * Makes a function from the files that the tests loaded to those that the report covers.
 * @throws UsageError if something to include does not exist, since a typo there would raise the percentages.
 */
export async function scopeOf(
  { root, include, exclude }: CoverageOptions,
  testFiles: readonly string[],
): Promise<(loaded: readonly string[]) => string[]> {
  const isExcluded = pathMatcher(exclude.map((pattern) => resolve(root, pattern)));
  const named = new Set(include.map((path) => realPath(resolve(root, path))));
  const ofTests = new Set(testFiles);
  const isConfiguration = (file: string) =>
    CONFIGURATION.test(file) && (dirname(file) === root || basename(file).startsWith("specular.config."));
  const isWanted = (file: string) =>
    !ofTests.has(file) &&
    ![...upFrom(file)].some(isExcluded) &&
    (named.has(file) || !(TEST_FILE.test(file) || isConfiguration(file)));

  if (include.length > 0) {
    const found = await Promise.all(include.map((path) => scriptsAt(root, path)));
    const files = [...new Set(found.flat())].filter(isWanted).sort();
    return () => files;
  }
  const isOwn = (file: string) => !/^\.\.\/|^\w:|^\/\/|(?:^|\/)node_modules\//.test(projectPath(root, file));
  return (loaded) => loaded.filter((file) => isScript(file) && isOwn(file) && isWanted(file)).sort();
}

async function scriptsAt(root: string, given: string): Promise<string[]> {
  const path = resolve(root, given);
  try {
    if (!isFolder(path)) return (await discover(root, [given], [])).files;
    const scripts = scriptsUnder(realPath(path), root, () => false);
    if (scripts.length === 0) throw new UsageError(`The folder "${given}" has no scripts. Check the path.`);
    return scripts;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`--coverage-include: ${error.message.replace("Name a test file", "Name a source file")}`);
  }
}
