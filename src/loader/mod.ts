export { createLoader } from "./loader.ts";
export { createImportResolver, type ImportResolver, resolveImport } from "./resolve/import-resolver.ts";
export type { CompiledText, Compiler, Loader, LoaderOptions } from "./types.ts";
