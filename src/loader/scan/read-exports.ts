import type { Node, Program } from "oxc-parser";
import { namesIn } from "../../syntax/declarations.ts";
import { keyOf } from "../../syntax/nodes.ts";
import { ALL, type FileFacts, type ReExportFact, type Value } from "./facts.ts";

const nameOf = (name: Node | null) => (name && keyOf(name, false)) ?? ALL;

/** What a file's `export` statements say. `read` gives the value of an expression at its top level. */
export function exportsOf(program: Program, read: (node: Node) => Value): Pick<FileFacts, "exports" | "reExports"> {
  const exports = new Map<string, Value>();
  const reExports: ReExportFact[] = [];
  for (const node of program.body) {
    if (node.type === "ExportDefaultDeclaration") exports.set("default", read(node.declaration));
    if (node.type === "ExportAllDeclaration" && node.exportKind !== "type")
      reExports.push({ specifier: node.source.value, imported: ALL, exported: nameOf(node.exported) });
    if (node.type !== "ExportNamedDeclaration" || node.exportKind === "type") continue;
    for (const name of node.declaration ? declaredBy(node.declaration) : []) exports.set(nameOf(name), read(name));
    for (const { local, exported, exportKind } of node.specifiers) {
      if (exportKind === "type") continue;
      if (node.source)
        reExports.push({ specifier: node.source.value, imported: nameOf(local), exported: nameOf(exported) });
      else exports.set(nameOf(exported), read(local));
    }
  }
  return { exports: Object.fromEntries(exports), reExports };
}

function declaredBy(declaration: Node): Node[] {
  const patterns = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return patterns
    .flatMap((each) => ("id" in each && each.id ? namesIn(each.id) : []))
    .map((name) => ({ type: "Identifier", name, start: 0, end: 0 }) as Node);
}
