import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** The build copies these files beside its bundle. Deno can also run the sources as they lie. */
declare const SPECULAR_BUILD: string | undefined;

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** The path of a WebAssembly file that a package ships. */
export function wasmOf(name: "web-tree-sitter" | "tree-sitter-java"): string {
  if (typeof SPECULAR_BUILD === "string") return beside(`./${name}.wasm`);
  return createRequire(import.meta.url).resolve(`${name}/${name}.wasm`);
}

/** The folder with the source of the functions that converted tests may need. */
export const HELPERS_FOLDER: string = beside("./helpers/");

/** The checkout, when the code runs from its sources. */
export const SOURCE_FOLDER: string | undefined = typeof SPECULAR_BUILD === "string" ? undefined : beside("../../");

export const LIBRARY_NAMES_FILE: string = beside("./library-names.json");
