import { createRequire } from "node:module";
import { ENTRY_POINTS } from "../entry-points.ts";
import type { Loader, LoaderOptions } from "../loader/types.ts";
import { refuseExit } from "../platform/exit.ts";

const loaders = new Map<string, Loader>();
const imported: string[] = [];
let substituteFor: LoaderOptions["substituteFor"];

/** Makes the next import of each module read it anew. */
export function forgetModules(): void {
  const { cache } = createRequire(import.meta.url);
  for (const file of imported.splice(0)) delete cache[file];
  loaders.clear();
}

/**
 * Loads one of the user's modules into the supervisor: the configuration, or a reporter.
 * While it loads, `substitutes` may stand in for the packages that it imports.
 */
export async function importModule(
  file: string,
  root: string,
  substitutes?: LoaderOptions["substituteFor"],
): Promise<Record<string, unknown>> {
  const { createLoader } = await import("../loader/mod.ts");
  const loader =
    loaders.get(root) ??
    createLoader({ root, compiler: "swc", entryPoints: ENTRY_POINTS, substituteFor: (name) => substituteFor?.(name) });
  loaders.set(root, loader);
  const allowExit = refuseExit(
    (call) => new Error(`it calls ${call}, which would end the run. Throw an error instead.`),
  );
  substituteFor = substitutes;
  try {
    return await loader.import(file);
  } finally {
    substituteFor = undefined;
    allowExit();
    imported.push(file, ...loader.dependenciesOf(file));
    loader.flush();
  }
}
