import { rmSync, writeFileSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import process from "node:process";
import { UsageError } from "../../model/errors.ts";
import { denoWorkerWords } from "../../platform/deno/worker-flags.ts";
import { library } from "../../platform/host.ts";
import { PACKAGE_FILE } from "../../platform/installation.ts";
import { deno } from "../../platform/runtime.ts";
import { readSettings } from "../files.ts";
import type { Settings } from "../resolve/project.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { readTscOutput, type TscOutput } from "./tsc-output.ts";
import { defaultOptions, FORCED_OPTIONS, type TypeProgram } from "./type-program.ts";

/** The project's `tsc`. */
export interface Tsc {
  readonly script: string;
  readonly version: string;
  /** The project's folder. */
  readonly root: string;
}

/** tsc refuses these beside the forced options, or they would keep it from checking. */
const CLEARED_OPTIONS =
  `declaration declarationDir declarationMap emitDeclarationOnly isolatedDeclarations noCheck outDir
  tsBuildInfoFile`.split(/\s+/);

/** Checks types by running `tsc`, for TypeScript 7 and later, which have no JavaScript API like that of 5 and 6. */
export function tscProgram(tsc: Tsc, settings: Settings, resolver: Resolver): TypeProgram {
  const { tsconfig } = settings;
  const folder = tsconfig ? dirname(tsconfig.file) : tsc.root;
  const compilerOptions = {
    ...(tsconfig ? {} : defaultOptions(settings.options, tsc.version)),
    ...Object.fromEntries(CLEARED_OPTIONS.map((name) => [name, null])),
    ...FORCED_OPTIONS,
    rootDir: parse(folder).root,
    paths: settings.options.paths || resolver.project.packages.named("specular", folder) ? undefined : ownTypes(),
  };
  // The files that tsconfig.json includes may declare globals that no import leads to.
  const roots = new Set(tsconfig ? filesOf(tsc, tsconfig.file) : []);
  // Types and ${configDir} are looked up from the folder of the configuration, so ours must lie there too.
  const [config, probe] = [".json", ".mts"].map((end) => join(folder, `.specular-${process.pid}${end}`)) as [
    string,
    string,
  ];
  let last: TscOutput | undefined;

  function check(): TscOutput {
    try {
      writeFileSync(probe, 'export const wrong: number = "";');
      const files = [...roots, probe];
      writeFileSync(config, JSON.stringify({ extends: tsconfig?.file, compilerOptions, files, include: [] }));
      const output = run(tsc, ["--project", config, "--pretty", "false", "--explainFiles"]);
      const read = readTscOutput(output, tsc.root);
      if (read.problems.length === 0) throw new UsageError(`--typecheck could not run tsc. ${output.trim()}`);
      return read;
    } finally {
      for (const file of [config, probe]) rmSync(file, { force: true });
    }
  }

  return (file, more) => {
    if (!last?.imports.has(file)) {
      for (const root of [file, ...more()]) roots.add(root);
      const { problems, imports } = check();
      const general = { file: undefined, at: undefined };
      last = { imports, problems: problems.map((each) => (each.file === config ? { ...each, ...general } : each)) };
    }
    const { problems, imports } = last;
    // After an error of syntax or of options, tsc checks no types at all. It then misses the one in the probe.
    if (!problems.some((each) => each.file === probe)) return { problems, imports: [] };
    return { problems: problems.filter((each) => (each.file ?? file) === file), imports: imports.get(file) ?? [] };
  };
}

/** The files that a configuration includes. If it is broken, the check itself says so. */
function filesOf(tsc: Tsc, config: string): string[] {
  const output = run(tsc, ["--project", config, "--showConfig"]);
  const { files = [] } = (output.startsWith("{") ? JSON.parse(output) : {}) as { files?: string[] };
  return files.map((file) => resolve(config, "..", file));
}

/** Maps specular's entry points to their declarations, for a project that runs a specular from elsewhere. */
function ownTypes(): Record<string, string[]> {
  const { exports } = readSettings<{ exports: Record<string, { types?: string }> }>(PACKAGE_FILE);
  const typed = Object.entries(exports).flatMap(([key, { types }]) =>
    types ? [[`specular${key.slice(1)}`, [resolve(PACKAGE_FILE, "..", types)]]] : [],
  );
  return Object.fromEntries(typed);
}

function run({ script, root }: Tsc, words: readonly string[]): string {
  const { spawnSync } = library<typeof import("node:child_process")>("node:child_process");
  const all = [...(deno ? denoWorkerWords(dirname(script), root) : []), script, ...words];
  const { stdout, stderr, error } = spawnSync(process.execPath, all, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (error) throw new UsageError(`--typecheck could not run tsc. ${error.message}`);
  return stdout || stderr;
}
