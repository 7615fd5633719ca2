import { readFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { realPath } from "../../platform/paths.ts";
import { defaultsOf } from "./defaults.ts";
import { excludedBy, type FileSearch } from "./file-search.ts";
import type { Flags } from "./flags.ts";
import type { ProjectConfig } from "./projects.ts";

export interface TestFiles {
  readonly files: ReadonlySet<string>;
  /** Whether the project leaves a file out on purpose, however the file is named. */
  ignores(file: string): boolean;
}

export function testFilesOf(
  { root, config }: ProjectConfig,
  flags: Flags,
  major: number,
  search: FileSearch,
): TestFiles {
  const defaults = defaultsOf(major);
  const [dir, include] = [config.text("test.dir"), config.texts("test.include")];
  const folder = resolve(root, dir ?? ".");
  const exclude = [...(config.texts("test.exclude") ?? defaults.exclude), ...flags.exclude];
  // A list that replaces the default rarely means to take in installed packages.
  const find = (globs: readonly string[]) => search.find(folder, globs, [...exclude, "**/node_modules/**"]);
  const inSource = find(config.texts("test.includeSource") ?? []).filter((file) =>
    readFileSync(file, "utf8").includes("import.meta.vitest"),
  );
  const spelt = (path: string) => relative(folder, path).replaceAll(sep, "/").toLowerCase();
  const filters = flags.filters.flatMap((filter) => [filter.toLowerCase(), spelt(resolve(root, filter))]);
  const matched = [...find(include ?? defaults.include), ...inSource].filter(
    (file) => filters.length === 0 || filters.some((filter) => spelt(file).includes(filter)),
  );
  const files = new Set(matched.map(realPath));
  const isNarrowed = dir !== undefined || include !== undefined || filters.length > 0 || flags.projects.length > 0;
  const isExcluded = excludedBy(folder, exclude);
  return {
    files,
    ignores: (file) => (isNarrowed ? !files.has(file) : spelt(file).startsWith("../") || isExcluded(file)),
  };
}
