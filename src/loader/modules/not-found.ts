import { readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { nearest } from "../../model/spelling.ts";
import { isGranted } from "../../platform/deno/permissions.ts";
import { isFile, isFolder } from "../../platform/paths.ts";
import { deno } from "../../platform/runtime.ts";
import type { StaticImport } from "../compile/compiled-file.ts";
import { displayPath, errorAt } from "../errors.ts";
import { candidates } from "../resolve/candidates.ts";
import { splitSpecifier } from "../resolve/packages.ts";
import type { Project } from "../resolve/project.ts";
import { isPath } from "../resolve/resolver.ts";

const ENDING = /\.[cm]?[jt]sx?$/;

/** "Did you mean …?", if one of `names` is spelled nearly as `wanted` is. */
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
  const mapped = mappingOf(specifier, from, project);
  if (mapped)
    return `${mapped.by} maps it to ${displayPath(mapped.path)}, which does not exist. ${adviceOnAccents(mapped.path) ?? "Correct the mapping or the import."}`;
  if (specifier.startsWith("file:")) return "Correct the URL, or create the file.";
  if (isPath(specifier)) {
    const path = resolve(dirname(from), specifier);
    if (!isGranted("read", path)) return "Deno does not let specular read it. Change --allow-read or --deny-read.";
    const [folder, name] = [dirname(path), basename(specifier)];
    // Siblings are offered with the same ending as the user wrote, or none.
    const ending = ENDING.exec(name)?.[0] ?? "";
    const siblings = isFolder(folder) ? readdirSync(folder).map((each) => each.replace(ENDING, ending)) : [];
    return (
      adviceOnAccents(path) ??
      suggestion(name, siblings, specifier.slice(0, -name.length)) ??
      "Correct the path, or create the file."
    );
  }
  if (specifier.startsWith("#")) return 'Map it to a file under "imports" in package.json.';
  const [name, subpath] = splitSpecifier(specifier);
  if (specifier === "specular/junit5") return 'Did you mean "specular/jupiter"?';
  if (name === "specular") return suggestion(specifier, entryPoints) ?? `Specular has ${entryPoints.join(", ")}.`;
  if (project.packages.named(name, dirname(from)))
    return `The package ${name} is there, but has no ${subpath ? `export "./${subpath}"` : "main file"}. Check its "exports", and that it is built.`;
  // Whoever has such a name on npm, it is not the Java library.
  if (/^(?:org\.(?:junit|testng|mockito|assertj|hamcrest)|javax?\.\w+)\b/.test(name))
    return `That is a Java package. Specular has ${entryPoints.join(", ")}.`;
  const install = deno ? `deno add npm:${name}, or jsr:${name}` : `npm install ${name}`;
  const mapping = deno ? '"imports" in deno.json' : '"paths" in tsconfig.json';
  return /^(?:@[\w.-]+\/)?\w/.test(name)
    ? `Install it (${install}), or map it under ${mapping}.`
    : `Map it to a file under ${mapping}.`;
}

/** Where the project's configuration sends a specifier. A `baseUrl` or a "*" would claim every package, so they do not count. */
function mappingOf(specifier: string, from: string, project: Project): { by: string; path: string } | undefined {
  const url = deno && project.deno.url(specifier, from);
  if (url?.startsWith("file:")) return { by: "The import map", path: fileURLToPath(url) };
  const { options, tsconfig } = project.settingsOf(from);
  const claims = (pattern: string) =>
    pattern === specifier || (pattern.indexOf("*") > 0 && specifier.startsWith(pattern.split("*")[0] as string));
  const [path] = tsconfig && Object.keys(options.paths ?? {}).some(claims) ? tsconfig.alias(specifier) : [];
  return tsconfig && path ? { by: displayPath(tsconfig.file), path } : undefined;
}

/** Explains a path that looks like an existing one but is encoded differently. */
function adviceOnAccents(path: string): string | undefined {
  if (path.includes("\uFFFD")) return "The file that names it is not in UTF-8: save it so.";
  const twins = [path.normalize("NFC"), path.normalize("NFD")].filter((twin) => twin !== path);
  const exists = (twin: string) => [...candidates(twin, true, () => undefined)].some(isFile);
  return twins.some(exists)
    ? "The name on disk looks the same, but encodes its accents differently: copy it from there."
    : undefined;
}
