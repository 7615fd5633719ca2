import { resolve } from "node:path";
import { readTsconfig } from "../../loader/resolve/tsconfig.ts";
import type { JestSettings } from "../../model/compat.ts";

/** These say only where tsc puts its output, and what it checks. */
const OF_BUILD = /^(?:outDir|rootDir|declarationDir|tsBuildInfoFile|types|typeRoots)$/;

/**
 * A text that two projects have alike if the same workers can run the files of both. The packages of a workspace often
 * differ only in their folders, and new workers for each would load everything again.
 */
export function likenessOf(settings: JestSettings, hasManualMocks: boolean): string {
  const { project, modules, ...compiler } = settings.compiler;
  const needsRoot = hasManualMocks || !/^(?:node|jsdom)$/.test(settings.testEnvironment);
  return JSON.stringify({
    ...settings,
    files: undefined,
    rootDir: needsRoot && settings.rootDir,
    compiler: { ...compiler, ...modules, roots: needsRoot && modules?.roots, project: project && effectOf(project) },
  });
}

function effectOf(file: string): unknown {
  try {
    const { options, alias } = readTsconfig(file, () => {});
    const { baseUrl, paths = {}, ...rest } = options;
    return [
      Object.entries(rest).filter(([name]) => !OF_BUILD.test(name)),
      typeof baseUrl === "string" && resolve(file, "..", baseUrl),
      Object.keys(paths).map((pattern) => [pattern, alias(pattern)]),
    ];
  } catch {
    return file; // A worker reports the broken file.
  }
}
