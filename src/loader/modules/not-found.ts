import { readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { nearest } from "../../model/spelling.ts";
import { deno } from "../../platform/runtime.ts";
import type { StaticImport } from "../compile/unit.ts";
import { errorAt } from "../errors.ts";
import { isFolder } from "../files.ts";
import { splitSpecifier } from "../resolve/packages.ts";
import type { Project } from "../resolve/project.ts";
import { isPath } from "../resolve/resolver.ts";

/** A question, if one of `names` is near to `wanted`. */
export function suggestion(wanted: string, names: readonly string[], prefix = ""): string | undefined {
  const near = nearest(
    wanted,
    names.filter((name) => name !== wanted),
  );
  return near && `Did you mean "${prefix}${near}"?`;
}

export function notFound(
  request: Pick<StaticImport, "specifier" | "at">,
  from: string,
  project: Project,
  entryPoints: readonly string[],
): Error {
  const { specifier, at } = request;
  const text = `Cannot find module "${specifier}". ${adviceOn(specifier, from, project, entryPoints)}`;
  return Object.assign(errorAt(Error, from, at, text), { code: "ERR_MODULE_NOT_FOUND" });
}

function adviceOn(specifier: string, from: string, project: Project, entryPoints: readonly string[]): string {
  if (isPath(specifier) || specifier.startsWith("file:")) {
    const folder = dirname(resolve(dirname(from), specifier));
    const name = basename(specifier);
    // Siblings are offered with the same ending as the user wrote, or none.
    const ending = /\.[cm]?[jt]sx?$/.exec(name)?.[0] ?? "";
    const siblings = isFolder(folder) ? readdirSync(folder).map((each) => each.replace(/\.[cm]?[jt]sx?$/, ending)) : [];
    return suggestion(name, siblings, specifier.slice(0, -name.length)) ?? "Correct the path, or create the file.";
  }
  if (specifier.startsWith("#")) return 'Map it to a file under "imports" in package.json.';
  const [name, subpath] = splitSpecifier(specifier);
  if (name === "specular") return suggestion(specifier, entryPoints) ?? `Specular has ${entryPoints.join(", ")}.`;
  if (project.packages.named(name, dirname(from)))
    return `The package ${name} is there, but has no ${subpath ? `export "./${subpath}"` : "main file"}. Check its "exports", and that it is built.`;
  const install = deno ? `deno add npm:${name}, or jsr:${name}` : `npm install ${name}`;
  const mapping = deno ? '"imports" in deno.json' : '"paths" in tsconfig.json';
  return /^(?:@[\w.-]+\/)?\w/.test(name)
    ? `Install it (${install}), or map it under ${mapping}.`
    : `Map it to a file under ${mapping}.`;
}
