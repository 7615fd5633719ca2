import { isBuiltin } from "node:module";
import type MagicString from "magic-string";
import type { Node, Program } from "oxc-parser";
import { replaceText } from "../../syntax/edits.ts";
import { nameOf, pathOf } from "../symbols/symbol-table.ts";
import { type Declared, type Found, hasMeaning, type Symbols } from "../symbols/symbols.ts";

/**
 * Finds the export specifiers and statements that export only types, which tsc drops together with their imports.
 * Under `isolatedModules` tsc does not look into other files for that, and neither does this.
 */
export function typeExportsOf(program: Program, symbols: Symbols, isolated: boolean): Set<Node> {
  const isImportedType = (specifier: string, path: readonly string[]) =>
    !isolated && !isBuiltin(specifier) && onlyTypes(symbols.imported(specifier, path));
  const isType = (path: readonly string[]) => {
    const entries = symbols.top.table.locals.get(path[0] ?? "");
    if (!entries) return false;
    if (entries.every((entry) => "path" in entry && entry.typeOnly)) return true;
    const isKept = entries.some(
      (entry) => "path" in entry && entry.specifier && (isolated || isBuiltin(entry.specifier)),
    );
    return !isKept && onlyTypes(symbols.resolve(path, symbols.top));
  };

  const types = new Set<Node>();
  for (const statement of program.body) {
    if (statement.type === "ExportDefaultDeclaration" && isType(pathOf(statement.declaration))) types.add(statement);
    if (statement.type === "TSExportAssignment" && isType(pathOf(statement.expression))) types.add(statement);
    if (statement.type !== "ExportNamedDeclaration" || statement.exportKind === "type") continue;
    const { declaration, source, specifiers } = statement;
    if (declaration?.type === "TSImportEqualsDeclaration" && isType(pathOf(declaration.moduleReference)))
      types.add(statement);
    for (const specifier of specifiers) {
      const path = [nameOf(specifier.local)];
      if (specifier.exportKind !== "type" && (source ? isImportedType(source.value, path) : isType(path)))
        types.add(specifier);
    }
  }
  return types;
}

/** Takes what `typeExportsOf` found out of an ES module. */
export function dropTypeExports(types: ReadonlySet<Node>, edit: MagicString): void {
  for (const { type, start, end } of types) {
    if (type === "ExportSpecifier") edit.prependRight(start, "type ");
    else replaceText(start, end, ";", edit);
  }
}

function onlyTypes(found: Found): boolean {
  return found !== undefined && found.length > 0 && found.every((each) => each.typeOnly || !existsAtRunTime(each));
}

/** A `const enum` in a source file keeps its object here, for importers that are compiled one file at a time. */
function existsAtRunTime(declared: Declared): boolean {
  const { node, namespace } = declared;
  const isErased = node?.type === "TSEnumDeclaration" && node.const && (namespace.ambient || node.declare);
  return !isErased && hasMeaning(declared, "value");
}
