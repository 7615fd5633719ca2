import { createRequire } from "node:module";
import { join, sep } from "node:path";
import process from "node:process";
import { provideLibrary } from "./host.ts";
import { importNatively } from "./native-import.ts";

/** Whether Yarn's Plug'n'Play finds the packages. They then lie in zip files, and there is no node_modules folder. */
export const isPlugNPlay: boolean = process.versions.pnp !== undefined;

/** The dependencies that `library` loads and that have no CommonJS build. */
export const ES_LIBRARIES: readonly string[] = [
  "@vitest/pretty-format",
  "ast-v8-to-istanbul",
  "magic-string",
  "oxc-parser",
];

/** Yarn's hooks do not see the imports of an ES module that `require` loads, so these are imported beforehand. */
export async function importEsLibraries(): Promise<void> {
  await Promise.all(ES_LIBRARIES.map(async (name) => provideLibrary(name, await importNatively(name))));
}

/** The folder of the package that files in `folder` know by `name`, if their package.json declares it. */
export function plugNPlayFolder(name: string, folder: string): string | undefined {
  try {
    const api = createRequire(join(folder, "package.json"))("pnpapi") as {
      resolveToUnqualified(request: string, issuer: string, options: object): string | null;
    };
    return api.resolveToUnqualified(name, folder + sep, { considerBuiltins: false })?.replace(/[\\/]$/, "");
  } catch {
    return undefined;
  }
}
