import { dirname, join } from "node:path";
import { readTsconfig } from "../loader/resolve/tsconfig.ts";
import { exists, isInside } from "../platform/paths.ts";
import { pathOption } from "./build-output.ts";

/** Leaves out the JavaScript in the `outDir` of a tsconfig.json, unless the search began inside that folder. */
export function withoutCompiled(scripts: readonly string[], start: string, root: string): string[] {
  const outDirs = new Map<string, string | undefined>();
  const isCompiled = (script: string) => {
    for (let folder = dirname(script); isInside(folder, root); folder = dirname(folder)) {
      if (!outDirs.has(folder)) outDirs.set(folder, outDirOf(folder));
      const outDir = outDirs.get(folder);
      if (outDir && isInside(script, outDir) && !isInside(start, outDir)) return true;
      if (folder === dirname(folder)) break;
    }
    return false;
  };
  return scripts.filter((script) => !/\.[cm]?jsx?$/.test(script) || !isCompiled(script));
}

function outDirOf(folder: string): string | undefined {
  const file = join(folder, "tsconfig.json");
  try {
    const path = exists(file)
      ? pathOption(
          readTsconfig(file, () => {}),
          "outDir",
        )
      : undefined;
    // Output that lies among the sources cannot be told from them.
    return path && isInside(folder, path) ? undefined : path;
  } catch {
    return undefined; // Broken configuration is reported when a file is loaded.
  }
}
