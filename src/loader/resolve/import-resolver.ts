import { Resolver } from "./resolver.ts";

/** The project file that a specifier in `fromFile` names. `undefined` for a package, and for what cannot be found. */
export type ImportResolver = (specifier: string, fromFile: string) => string | undefined;

/** Follows imports as the loader does, but compiles and runs nothing. It reads each configuration file only once. */
export function createImportResolver(root: string): ImportResolver {
  const resolver = new Resolver(root);
  return (specifier, fromFile) => {
    if (/^specular(?:\/|$)/.test(specifier)) return undefined;
    try {
      const target = resolver.resolveImport(specifier, fromFile);
      return target?.kind === "source" && !resolver.isInstalled(target.id) ? target.id : undefined;
    } catch {
      // Broken configuration is reported when the file is loaded.
      return undefined;
    }
  };
}

let shared: ImportResolver | undefined;

/** An `ImportResolver` for the current folder, which lasts as long as the process. */
export const resolveImport: ImportResolver = (specifier, fromFile) => {
  shared ??= createImportResolver(process.cwd());
  return shared(specifier, fromFile);
};
