import type MagicString from "magic-string";
import type { ParseResult, Program } from "oxc-parser";
import { library } from "../../platform/host.ts";
import { type Position, positionsIn } from "../errors.ts";
import { explainCalls } from "../explain.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import { recordClasses } from "./class-facts.ts";
import { quoteNodeAsserts } from "./node-assert.ts";
import { parse, visitAround } from "./syntax.ts";
import {
  type Draft,
  HOOKS,
  type ImportedName,
  mayUseSpecular,
  type Outline,
  type Source,
  type StaticImport,
} from "./unit.ts";

/** Stands before a module's first statement. swc hoists every import and export above it. */
export const BODY_START = `${HOOKS}.start();`;

export interface Prepared extends Draft {
  /** Its imports are still as written, with those that only bring types. */
  readonly outline: Outline;
  /** It is JavaScript that V8 runs as it stands. */
  readonly runnable: boolean;
}

/** Does what needs the source as the user wrote it, before a compiler erases it. No edit moves a line. */
export function prePass(source: Source): Prepared {
  const { file, text } = source;
  // Compiling would hide some mistakes that the runtime refuses in JavaScript, such as exporting an undeclared name.
  const parsed = parse(source, source.format === "module" && !isTypeScript(file));
  const { program, module } = parsed;
  const edit = new (library<typeof import("magic-string")>("magic-string").default)(text);
  const position = positionsIn(text);
  const isModule = source.format === "module" || module.hasModuleSyntax;

  if (mayUseSpecular(source)) explainCalls(program, text, edit);
  if (/assert(?:\/strict)?["']/.test(text)) quoteNodeAsserts(parsed, text, edit);
  const { classes, decorated } = recordClasses(source, program, edit, position);
  redirectModuleSyntax(parsed, text, edit);
  if (program.hashbang) edit.update(0, 2, "//");
  if (isModule) markBodyStart(program, edit);

  const changed = edit.hasChanged();
  return {
    code: changed ? edit.toString() : text,
    maps: changed ? [edit.generateMap({ hires: "boundary", source: file }).toString()] : [],
    runnable: !isModule && !decorated && /\.c?js$/.test(file) && !/\busing\s+\w+\s*(?:=|of\b)/.test(text),
    outline: {
      kind: isModule ? "es" : "commonjs",
      async: isModule && awaitsAtTopLevel(program, text),
      imports: importsOf(parsed, position),
      requires: requiresIn(text),
      classes,
    },
  };
}

/** The mark follows the opening comments, where compilers look for pragmas such as `@jsx`. */
function markBodyStart({ body: [first] }: Program, edit: MagicString): void {
  if (!first) {
    edit.append(`\n${BODY_START}`);
    return;
  }
  const declaration = "declaration" in first ? first.declaration : first;
  const decorator = declaration && "decorators" in declaration ? declaration.decorators?.[0] : undefined;
  edit.prependLeft(Math.min(first.start, decorator?.start ?? first.start), BODY_START);
}

function redirectModuleSyntax({ module, program }: ParseResult, text: string, edit: MagicString): void {
  const replace = (start: number, end: number, code: string) =>
    edit.update(start, end, code + text.slice(start, end).replace(/[^\n]/g, ""));
  for (const { start, end } of module.importMetas) replace(start, end, `${HOOKS}.meta`);
  for (const { start } of module.dynamicImports) replace(start, start + "import".length, `${HOOKS}.import`);
  for (const statement of program.body) {
    if (statement.type === "TSExportAssignment")
      replace(statement.start, text.indexOf("=", statement.start), `${HOOKS}.module.exports `);
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type !== "TSImportEqualsDeclaration" || node.importKind === "type") continue;
    if (node.moduleReference.type === "TSExternalModuleReference")
      replace(node.start, node.moduleReference.start, `const ${node.id.name} = ${HOOKS}.module.`);
  }
}

function awaitsAtTopLevel(program: Program, text: string): boolean {
  let found = false;
  visitAround(program, text, /\bawait\b/g, (node) => {
    found ||=
      node.type === "AwaitExpression" ||
      (node.type === "ForOfStatement" && node.await) ||
      (node.type === "VariableDeclaration" && node.kind === "await using");
    return !found && !/Function(?:Declaration|Expression)$/.test(node.type);
  });
  return found;
}

function importsOf({ module, program }: ParseResult, position: (offset: number) => Position): StaticImport[] {
  const imports = new Map<string, StaticImport & { names: ImportedName[] }>();
  for (const node of program.body) {
    if (!("source" in node) || !node.source) continue;
    const specifier = node.source.value;
    const type = node.attributes.find(({ key }) => ("name" in key ? key.name : key.value) === "type")?.value.value;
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

/** A text scan is enough: naming too much only loads an entry point early. */
function requiresIn(text: string): string[] {
  const calls = text.matchAll(/\b(?:require|createRequire)\s*\(\s*(?:(["'`])([^"'`$\\\n]+)\1\s*\))?/g);
  return [...new Set(Array.from(calls, (call) => call[2] ?? "*"))];
}
