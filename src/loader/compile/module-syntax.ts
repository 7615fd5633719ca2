import type MagicString from "magic-string";
import type { Node, ParseResult, Program } from "oxc-parser";
import { findToken, replaceText } from "../../syntax/edits.ts";
import { nameOf } from "../symbols/symbol-table.ts";
import { RUNTIME } from "./compiled-file.ts";

// A file runs as a function, so the syntax that only a real module may use becomes calls of the loader.

/** `import.meta` and `import()`. */
export function redirectImportExpressions({ module }: ParseResult, edit: MagicString): void {
  for (const { start, end } of module.importMetas) replaceText(start, end, `${RUNTIME}.meta`, edit);
  for (const { start } of module.dynamicImports) replaceText(start, start + "import".length, `${RUNTIME}.import`, edit);
}

/** `import x = require()` becomes a constant, unless only its types are used. */
export function redirectRequires(program: Program, edit: MagicString, isUsed: (name: string) => boolean): void {
  const isListed = (name: string) =>
    program.body.some(
      (each) => each.type === "ExportNamedDeclaration" && each.specifiers.some(({ local }) => nameOf(local) === name),
    );
  for (const statement of program.body) {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type !== "TSImportEqualsDeclaration" || node.importKind === "type") continue;
    const { id, moduleReference } = node;
    if (moduleReference.type !== "TSExternalModuleReference") continue;
    if (node !== statement || isUsed(id.name) || isListed(id.name))
      replaceText(node.start, moduleReference.start, `const ${id.name} = ${RUNTIME}.module.`, edit);
    else replaceText(node.start, node.end, ";", edit);
  }
}

/** In an ES module, `export =` takes effect where it stands. */
export function redirectExportAssignment({ body }: Program, types: ReadonlySet<Node>, edit: MagicString): void {
  const statement = body.find((each) => each.type === "TSExportAssignment" && !types.has(each));
  if (statement)
    replaceText(
      statement.start,
      findToken(edit.original, "=", statement.start, statement.end),
      `${RUNTIME}.module.exports `,
      edit,
    );
}
