import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { exists } from "../platform/paths.ts";

export type RunnerName = "mocha" | "jest" | "vitest";

export interface Runner {
  readonly title: string;
  /** Its configuration files, of which it reads the first that exists. */
  readonly files: readonly string[];
  /** The key that holds its configuration in package.json. */
  readonly key?: string;
  /** The dependencies that bring it. */
  readonly packages: readonly string[];
  /** The modules that only its test files import. */
  readonly modules: readonly string[];
}

const named = (stem: string, extensions: string) => extensions.split(" ").map((extension) => `${stem}.${extension}`);

export const RUNNERS: Readonly<Record<RunnerName, Runner>> = {
  mocha: {
    title: "Mocha",
    files: named(".mocharc", "cjs js mjs yaml yml jsonc json"),
    key: "mocha",
    packages: ["mocha", "ts-mocha", "@testdeck/mocha"],
    modules: ["mocha", "@testdeck/mocha", "mocha-typescript"],
  },
  jest: {
    title: "Jest",
    files: named("jest.config", "js ts mjs mts cjs cts json"),
    key: "jest",
    packages: ["jest", "react-scripts"],
    modules: ["@jest/globals", "@testdeck/jest"],
  },
  vitest: {
    title: "Vitest",
    files: named("vitest.config", "ts mts cts js mjs cjs"),
    packages: ["vitest"],
    modules: ["vitest", "@testdeck/vitest"],
  },
};

export const RUNNER_NAMES = Object.keys(RUNNERS) as RunnerName[];

/** The parts of package.json that concern runners. Nothing in them has been checked. */
type Manifest = Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;

export interface ProjectFolder {
  readonly folder: string;
  /** Empty without a package.json, and with a broken one. */
  readonly manifest: Manifest;
}

/** The nearest folder with a package.json, or `root` itself where the project has none. */
export function projectAround(root: string): ProjectFolder {
  for (let folder = root; ; folder = dirname(folder)) {
    if (exists(join(folder, "package.json"))) return { folder, manifest: manifestIn(folder) };
    const isTop = [".git", "deno.json", "deno.jsonc"].some((name) => exists(join(folder, name)));
    if (isTop || dirname(folder) === folder) return { folder: root, manifest: {} };
  }
}

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "")) ?? {};
  } catch {
    return {}; // Loading a file of the project reports it.
  }
}

export function dependsOn({ manifest }: ProjectFolder, name: string): boolean {
  return ["dependencies", "devDependencies", "peerDependencies"].some((kind) => manifest[kind]?.[name] !== undefined);
}

export function isConfiguredFor(name: RunnerName, { folder, manifest }: ProjectFolder): boolean {
  const { files, key } = RUNNERS[name];
  return (key !== undefined && manifest[key] !== undefined) || files.some((file) => exists(join(folder, file)));
}

export function usesRunner(name: RunnerName, project: ProjectFolder): boolean {
  return RUNNERS[name].packages.some((each) => dependsOn(project, each)) || isConfiguredFor(name, project);
}

/** Whether a runner's tests are run. A dependency alone counts only where no other runner is configured. */
export function isInUse(name: RunnerName, project: ProjectFolder, isStartedByScript: boolean): boolean {
  if (isStartedByScript || isConfiguredFor(name, project)) return true;
  return usesRunner(name, project) && !RUNNER_NAMES.some((other) => isConfiguredFor(other, project));
}

/** Whether a script may start a runner that is installed further up, as in a workspace. The word decides nothing. */
export function mentionsRunner(name: RunnerName, { manifest }: ProjectFolder): boolean {
  return Object.values(manifest.scripts ?? {}).some((script) => String(script).includes(name));
}
