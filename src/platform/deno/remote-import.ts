import { importNatively } from "../native-import.ts";

type Importer = (url: string, options: object | undefined) => Promise<Record<string, unknown>>;

let importer: Promise<Importer> | undefined;

/**
 * Imports a URL as the project's own code would. Deno resolves no `jsr:` or `https:` import in an npm package, which
 * specular may be, so a `data:` module does the importing. Permissions, the import map and the lock file all apply.
 */
export async function importAsProject(url: string, type: string | undefined): Promise<Record<string, unknown>> {
  importer ??= importNatively("data:text/javascript,export default (url, options) => import(url, options)").then(
    (module) => module.default as Importer,
  );
  return (await importer)(url, type === undefined ? undefined : { with: { type } });
}
