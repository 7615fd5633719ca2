import { createRequire } from "node:module";

/** The exports of a CommonJS package. Node's `import` first scans the source for names, which doubles the time. */
export async function loadCommonJs(name: string): Promise<unknown> {
  // Deno's `require` does not look at the import map.
  return "Deno" in globalThis ? (await import(name)).default : createRequire(import.meta.url)(name);
}
