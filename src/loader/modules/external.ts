import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { library } from "../../platform/host.ts";
import { importNatively } from "../../platform/native-import.ts";
import { NodeModule } from "../../platform/node-module.ts";
import { memoize } from "../../util/memoize.ts";
import { decode } from "../files.ts";
import type { Project } from "../resolve/project.ts";
import { isPath, type Target } from "../resolve/resolver.ts";
import type { ExternalModule } from "./es-module.ts";
import { isNamespace, viewOf } from "./namespace.ts";

/** A CommonJS module object for a file that `require` did not load. Without a parent it would pass for the main one. */
export function moduleFor(file: string, parent: NodeJS.Module = new NodeModule("specular")): NodeJS.Module {
  const module = new NodeModule(file, parent);
  module.filename = file;
  module.paths = searchPathsOf(dirname(file)).slice();
  return module;
}

/** The folders in which `require` looks for packages from a folder. */
export const searchPathsOf: (folder: string) => readonly string[] = memoize((folder: string) =>
  NodeModule._nodeModulePaths(folder),
);

/** Whether a file is of a kind that code can be imported from. */
export const isLoadable = (file: string): boolean => /^(?:\.(?:[cm]?[jt]sx?|json|node|wasm))?$/.test(extname(file));

/** For `with { type: "text" }` and `with { type: "bytes" }`. */
export function contentsOf(file: string, type: "text" | "bytes"): ExternalModule {
  const read = () => (type === "text" ? decode(readFileSync(file)) : new Uint8Array(readFileSync(file)));
  return { load: () => ({ default: read() }), strict: () => true };
}

/** A package that lies outside any node_modules above the importer: on NODE_PATH, or in a package manager's store. */
export function foundByRuntime(specifier: string, from: string): Target | undefined {
  try {
    return isPath(specifier) ? undefined : { kind: "file", id: createRequire(from).resolve(specifier) };
  } catch {
    return undefined;
  }
}

/**
 * Has the runtime load a target on behalf of the file `from`. Our own CommonJS and JSON come back to us through the
 * `require` hook. `compiled` says how the importer sees CommonJS, as for `viewOf`.
 */
export function externalModule(
  { kind, id, suffix = "" }: Target,
  from: string,
  project: Project,
  compiled = project.compilesToCommonJs(from),
): ExternalModule {
  const isEsm = id.endsWith(".wasm") || (kind === "file" && /\.m?js$/.test(id) && project.formatOf(id) === "module");
  let exports: unknown;
  return {
    id: !id.endsWith(".wasm") && (suffix === "" || !isEsm) ? id : undefined,
    importAsync: isEsm ? () => importNatively(pathToFileURL(id).href + suffix) : undefined,
    load() {
      exports = kind === "builtin" ? library(id) : createRequire(from)(id);
      return viewOf(exports, compiled && !id.endsWith(".json"));
    },
    strict() {
      // CommonJS that is in a cycle has yet to assign some of its exports.
      if (kind === "source") return NodeModule._cache[id]?.loaded ?? true;
      // Code that is meant for CommonJS may import a name to see whether the package has it.
      return !compiled || exports === undefined || isNamespace(exports);
    },
  };
}
