import { dirname, resolve } from "node:path";
import { SPECULAR } from "../loader/scan/module-graph.ts";
import { Scanner } from "../loader/scan/scanner.ts";
import { nearestConfigFile, projectConfigFile, readConfigFile } from "../platform/deno/config-file.ts";
import { globMatcher } from "../platform/glob.ts";
import { isInside, upFrom } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import { memoize } from "../util/memoize.ts";

interface DenoJson {
  readonly exclude: readonly string[];
  readonly vendor: boolean;
  readonly test: { readonly include?: readonly string[]; readonly exclude?: readonly string[] };
}

/** The names that `deno test` looks for, in a path that starts at the project. */
const DENO_NAME = /(?:^|\/)__tests__\/|(?:^|[/._])test\.[cm]?[jt]sx?$/;
const BDD = /\btesting(?:@[^/]*)?\/bdd(?:\.ts)?$/;

/**
 * Adds the files under a folder that `deno test` would run, and drops those that deno.json keeps from it. That is only
 * for a project with tests for `deno test`: in any other, `test.ts` and `__tests__` may hold anything.
 * `found` are the `scripts` that have one of specular's own names.
 */
export function withDenoFiles(found: string[], scripts: readonly string[], root: string, isWhole: boolean): string[] {
  const main = projectConfigFile(root);
  const configOf = memoize((folder: string) => nearestConfigFile(folder));
  const rulesOf = memoize((config: string) => readRules(config));
  const own = new Set(found);
  const isDenos = (file: string): boolean => {
    const member = configOf(dirname(file));
    const configs = new Set([main, main && member && dirname(member) !== dirname(main) ? member : undefined]);
    const rules = [...configs].flatMap((config) => (config ? [rulesOf(config)] : []));
    if (rules.some(({ excludes }) => excludes(file))) return false;
    // A path on the command line takes the place of "include".
    const included = isWhole ? rules.at(-1)?.includes(file) : undefined;
    return included === "named" || (included !== false && DENO_NAME.test(projectPath(root, file)));
  };
  const added = scripts.filter((file) => !own.has(file) && isDenos(file));
  const doubtful = found.filter((file) => DENO_NAME.test(projectPath(root, file)) && !isDenos(file));
  if (added.length + doubtful.length === 0) return found;

  const scanner = new Scanner(root);
  const imports = (file: string, name: RegExp) =>
    scanner.scanFile(file).imports.some(({ specifier }) => name.test(specifier));
  const usesDenoTest = (file: string) => scanner.scanFile(file).globals.includes("Deno.test") || imports(file, BDD);
  const isDenoProject = (found.length > 0 ? found : added).some(usesDenoTest);
  const dropped = new Set(isDenoProject ? doubtful.filter((file) => !imports(file, SPECULAR)) : []);
  scanner.save();
  return isDenoProject ? [...found.filter((file) => !dropped.has(file)), ...added] : found;
}

interface Rules {
  excludes(file: string): boolean;
  /** "named" for a file that is listed by its own path, and `undefined` where there is no list. */
  includes(file: string): boolean | "named" | undefined;
}

function readRules(config: string): Rules {
  const folder = dirname(config);
  const { exclude, test, vendor } = readConfigFile<DenoJson>(config);
  const listOf = (patterns: unknown): string[] => (Array.isArray(patterns) ? patterns.map(String) : []);
  const matcherOf = (patterns: readonly string[]) => {
    const matchers = patterns.map((pattern) => {
      const path = resolve(folder, pattern.replace(/^!/, ""));
      const glob = /[*?]/.test(pattern) && globMatcher(projectPath(folder, path), { dot: true });
      const matches = (file: string) =>
        glob ? [...upFrom(file)].some((each) => glob(projectPath(folder, each) || ".")) : isInside(file, path);
      return { matches, isNegated: pattern.startsWith("!") };
    });
    return (file: string) => matchers.findLast(({ matches }) => matches(file))?.isNegated === false;
  };
  const include = listOf(test?.include);
  const isIncluded = matcherOf(include);
  const named = new Set(include.map((pattern) => resolve(folder, pattern)));
  return {
    excludes: matcherOf([...(vendor ? ["vendor"] : []), ...listOf(exclude), ...listOf(test?.exclude)]),
    includes: (file) => (test?.include === undefined ? undefined : named.has(file) ? "named" : isIncluded(file)),
  };
}
