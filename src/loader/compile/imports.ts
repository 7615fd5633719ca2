import type { ParseResult, Program } from "oxc-parser";
import { keyOf } from "../../syntax/nodes.ts";
import type { Position } from "../../syntax/positions.ts";
import { visitAround } from "../../syntax/visit.ts";
import type { ImportedName, StaticImport } from "./compiled-file.ts";

/** The imports and re-exports of an ES module, one for each specifier. */
export function importsOf({ module, program }: ParseResult, position: (offset: number) => Position): StaticImport[] {
  const imports = new Map<string, StaticImport & { names: ImportedName[] }>();
  for (const node of program.body) {
    if (!("source" in node) || !node.source) continue;
    const specifier = node.source.value;
    const type = node.attributes.find(({ key }) => keyOf(key, false) === "type")?.value.value;
    if (!imports.has(specifier))
      imports.set(specifier, { specifier, at: position(node.source.start), names: [], type });
  }
  for (const { moduleRequest, entries } of module.staticImports) {
    for (const { importName, localName, isType } of entries) {
      if (isType || importName.kind === "NamespaceObject") continue;
      const at = position(importName.start ?? localName.start);
      imports.get(moduleRequest.value)?.names.push({ name: importName.name ?? "default", at });
    }
  }
  for (const { moduleRequest, importName, exportName, isType, start } of module.staticExports.flatMap(
    (each) => each.entries,
  )) {
    if (!moduleRequest || isType || importName.kind !== "Name") continue;
    const name = { name: importName.name ?? "default", at: position(start), exportedAs: exportName.name ?? "default" };
    imports.get(moduleRequest.value)?.names.push(name);
  }
  return [...imports.values()];
}

/** `locals` are names whose declarations are unknown, so that metadata looks for a class that may not be there. */
export function markOptional(
  imports: readonly StaticImport[],
  locals: ReadonlySet<string>,
  { module }: ParseResult,
): readonly StaticImport[] {
  if (locals.size === 0) return imports;
  const isOptional = (specifier: string, name: string) =>
    module.staticImports.some(
      ({ moduleRequest, entries }) =>
        moduleRequest.value === specifier &&
        entries.some(
          ({ importName, localName }) => (importName.name ?? "default") === name && locals.has(localName.value),
        ),
    );
  return imports.map((each) => ({
    ...each,
    names: each.names.map((entry) => ({ ...entry, optional: isOptional(each.specifier, entry.name) || undefined })),
  }));
}

/** What a file passes to `require`, where "*" stands for anything that is computed. */
export function requiresOf(program: Program, text: string): string[] {
  const required = new Set<string>();
  visitAround(program, text, /\b(?:require|createRequire)\b/g, (node) => {
    if (node.type === "TSExternalModuleReference") required.add(node.expression.value);
    if (node.type !== "CallExpression") return true;
    const { callee, arguments: given } = node;
    const name = callee.type === "MemberExpression" ? keyOf(callee.property, callee.computed) : keyOf(callee, false);
    if (name === "createRequire") required.add("*");
    if (name === "require") required.add((given[0] && keyOf(given[0], true)) ?? "*");
    return true;
  });
  return [...required];
}

/** The same for `import()`. */
export function dynamicImportsOf({ module }: ParseResult, text: string): string[] {
  return module.dynamicImports.map(
    ({ moduleRequest: { start, end } }) => /^(["'`])([^"'`$\\]*)\1$/.exec(text.slice(start, end))?.[2] ?? "*",
  );
}

/** The names that a module exports, as they are written. */
export function exportNamesOf({ module }: ParseResult): string[] {
  const entries = module.staticExports.flatMap((each) => each.entries).sort((a, b) => a.start - b.start);
  return entries.flatMap(({ exportName: { kind, name } }) => (kind === "Default" ? "default" : (name ?? [])));
}
