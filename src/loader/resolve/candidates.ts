import { extname, join } from "node:path";

const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const JAVASCRIPT = [".js", ".jsx", ".mjs", ".cjs"];
export const SOURCE_EXTENSIONS: readonly string[] = [...TYPESCRIPT, ...JAVASCRIPT, ".json"];
const JAVASCRIPT_FIRST = [".js", ".json", ".node", ...TYPESCRIPT, ".jsx", ".mjs", ".cjs"];

/** The sources that TypeScript compiles to each extension. */
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx", ".jsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);
export const isDeclaration = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/**
 * The files that an import of `path` may mean, the likeliest first. Where both x.ts and x.js exist, a TypeScript
 * importer means the source, as its compiler does, and a JavaScript importer means what Node would load.
 */
export function* candidates(
  path: string,
  typed: boolean,
  mainOf: (folder: string) => unknown,
  extensions: readonly string[] = typed ? SOURCE_EXTENSIONS : JAVASCRIPT_FIRST,
): Generator<string> {
  function* asFile(file: string): Generator<string> {
    const extension = extname(file);
    const sources = (SOURCES_OF[extension] ?? []).map((source) => file.slice(0, -extension.length) + source);
    yield* typed ? [...sources, file] : [file, ...sources];
    for (const added of extensions) yield file + added;
  }
  const asIndex = (folder: string) => extensions.map((added) => join(folder, `index${added}`));

  if (!/[\\/]$/.test(path)) yield* asFile(path);
  const main = mainOf(path);
  if (typeof main === "string") {
    yield* asFile(join(path, main));
    yield* asIndex(join(path, main));
  }
  yield* asIndex(path);
}

/** A file of types alone, which an `export *` or decorator metadata may still name once types are erased. */
export function declarationCandidates(path: string): string[] {
  return [`${path.replace(/\.js$/, "")}.d.ts`, path.replace(/\.([cm])js$/, ".d.$1ts"), join(path, "index.d.ts")];
}
