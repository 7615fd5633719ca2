import nodePath from "node:path";
import type { TestNode } from "./tree.ts";

const SCRIPT = /\.[cm]?[jt]sx?$/;
const NOT_SOURCE = /(?:^|\/)(?:node_modules|\.[^/]*)\/|^(?:dist|build|out|coverage|target)(?:\/|$)/;
/** The files that say which tests there are. A lock file changes when specular is installed. */
const SET_UP =
  /(?:^|\/)(?:package(?:-lock)?\.json|deno\.(?:jsonc?|lock)|yarn\.lock|pnpm-lock\.yaml|tsconfig[^/]*\.json|[^/]*\.config\.json|\.mocharc\.\w+|testng[^/]*\.xml)$/;

export const isSetUpFile = (path: string): boolean => SET_UP.test(path) || /(?:^|\/)specular\.config\.\w+$/.test(path);

/** A path as events spell it, or `undefined` if it is outside the folder. On Windows, letter case does not count. */
export function pathInside(folder: string, path: string, { relative, isAbsolute, sep } = nodePath): string | undefined {
  const inside = relative(folder, path);
  return isAbsolute(inside) || inside.split(sep)[0] === ".." ? undefined : inside.replaceAll(sep, "/");
}

/** What to list again after a change: one test file, `true` for all, or `false` for none. */
export function staleAfter(
  project: TestNode,
  path: string,
  change: "created" | "changed" | "deleted",
): string | boolean {
  const file = pathInside(project.key, path);
  if (file === undefined) return false;
  if (project.children.has(file)) return change === "deleted" || file;
  if (NOT_SOURCE.test(file)) return false;
  // Any other script may hold a base class or be the reason that a file does not load.
  if (SCRIPT.test(file) || isSetUpFile(file)) return true;
  // A folder that is moved gives one event, and none for its files.
  if (change === "created") return !/\.[^/]*$/.test(file);
  return change === "deleted" && [...project.children.keys()].some((known) => known.startsWith(`${file}/`));
}
