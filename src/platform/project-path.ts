import nodePath from "node:path";
import type { PathRules } from "./paths.ts";

/** How events and reports spell a file: relative to the project's folder, with forward slashes. */
export function projectPath(root: string, file: string, { relative, sep }: PathRules = nodePath): string {
  const path = file.startsWith(root + sep) ? file.slice(root.length + 1) : relative(root, file);
  return sep === "/" ? path : path.replaceAll(sep, "/");
}
