import type MagicString from "magic-string";
import type { Node, ParseResult, Program } from "oxc-parser";
import { explainCalls } from "../../explain/rewrite/explain-calls.ts";
import { library } from "../../platform/host.ts";
import { findToken, replaceText } from "../../syntax/edits.ts";
import type { Position } from "../../syntax/positions.ts";
import { positionsIn } from "../../syntax/positions.ts";
import { referencesTo, startOf } from "../../syntax/references.ts";
import { visitAround } from "../../syntax/visit.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import type { DeclarationIndex } from "../symbols/declaration-index.ts";
import { nameOf } from "../symbols/symbol-table.ts";
import { Symbols } from "../symbols/symbols.ts";
import { recordClasses } from "./class-facts.ts";
import { toCommonJs } from "./commonjs.ts";
import {
  type ImportedName,
  type MappedCode,
  type ModuleInfo,
  mayUseSpecular,
  RUNTIME,
  type Source,
  type StaticImport,
} from "./compiled-file.ts";
import { inlineConstEnums, NO_ENUMS } from "./const-enums.ts";
import { addMetadata } from "./metadata.ts";
import { quoteNodeAsserts } from "./node-assert.ts";
import { parse } from "./parse.ts";
import { declareTscHelpers } from "./tsc-helpers.ts";
import { dropTypeExports, typeExportsOf } from "./type-exports.ts";

/** Stands before a module's first statement. swc hoists every import and export above it. */
export const BODY_START = `${RUNTIME}.start();`;

export interface Preprocessed extends MappedCode {
  /** Its imports are still as written, with those that only bring types. */
  readonly info: ModuleInfo;
  /** It is JavaScript that V8 runs as it stands. */
  readonly runnable: boolean;
}

/** Does what needs the source as the user wrote it, before a compiler erases it. No edit moves a line. */
export function preprocess(source: Source, index: DeclarationIndex): Preprocessed {
  const { file, text, settings } = source;
  const { options } = settings;
  const typed = isTypeScript(file);
  // Compiling would hide some mistakes that the runtime refuses in JavaScript, such as exporting an undeclared name.
  const parsed = parse(source, source.format === "module" && !typed);
  const { program, module } = parsed;
  const edit = new (library<typeof import("magic-string")>("magic-string").default)(text);
  const position = positionsIn(text);
  const symbols = new Symbols(index, file, program.body);
  const isModule = source.format === "module" || module.hasModuleSyntax;
  const awaits = isModule && awaitsAtTopLevel(program, text);
  // CommonJS cannot await, so a file that does keeps the rules of an ES module.
  const kind = !isModule ? "script" : source.commonJs && !awaits ? "commonjs" : "es";
  const isolated = !typed || Boolean(options.isolatedModules || options.verbatimModuleSyntax);

  if (mayUseSpecular(source)) explainCalls(program, text, edit);
  if (/assert(?:\/strict)?["']/.test(text)) quoteNodeAsserts(parsed, text, edit);
  const enums = isolated ? NO_ENUMS : inlineConstEnums(program, text, symbols, edit);
  const { classes, decorated } = recordClasses(source, program, edit, position, enums.ambient);
  const wantsMetadata = decorated && typed && options.experimentalDecorators && options.emitDecoratorMetadata;
  const inMetadata = wantsMetadata ? addMetadata(source, program, symbols, edit) : new Set<string>();
  const types = typed && isModule ? typeExportsOf(program, symbols, isolated) : new Set<Node>();
  redirectModuleSyntax(parsed, edit);
  const isUsed = (name: string) =>
    referencesTo(new Set([name]), program, text).some(({ node }) => !enums.replaced.has(node));
  redirectRequires(
    program,
    edit,
    (name) => Boolean(options.verbatimModuleSyntax) || inMetadata.has(name) || isUsed(name),
  );
  const converted = kind === "commonjs" ? toCommonJs(source, program, types, edit, position) : undefined;
  if (!converted) dropTypeExports(types, edit);
  if (!converted) redirectExportAssignment(program, types, edit);
  if (program.hashbang) edit.update(0, 2, "//");
  const helpers = decorated && options.experimentalDecorators ? declareTscHelpers(program, text, symbols.top) : "";
  if (isModule) markBodyStart(program, BODY_START + helpers + (converted?.preamble ?? ""), edit);

  const changed = edit.hasChanged();
  const optional = new Set(
    [...inMetadata].filter((name) => !symbols.resolve([name], symbols.top)?.length && !isUsed(name)),
  );
  return {
    code: changed ? edit.toString() : text,
    maps: changed ? [edit.generateMap({ hires: "boundary", source: file }).toString()] : [],
    runnable: !isModule && !decorated && /\.c?js$/.test(file) && !/\busing\s+\w+\s*(?:=|of\b)/.test(text),
    info: {
      kind,
      async: awaits,
      imports: markOptional(converted?.imports ?? importsOf(parsed, position), optional, parsed),
      exports: converted?.exports,
      consulted: symbols.consulted,
      requires: requiresIn(text),
      classes,
    },
  };
}

/** `locals` are names whose declarations are unknown, so that metadata looks for a class that may not be there. */
function markOptional(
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

/** The mark follows the opening comments, where compilers look for pragmas such as `@jsx`. */
function markBodyStart({ body: [first] }: Program, code: string, edit: MagicString): void {
  if (first) edit.prependLeft(startOf(first), code);
  else edit.append(`\n${code}`);
}

function redirectModuleSyntax({ module }: ParseResult, edit: MagicString): void {
  for (const { start, end } of module.importMetas) replaceText(start, end, `${RUNTIME}.meta`, edit);
  for (const { start } of module.dynamicImports) replaceText(start, start + "import".length, `${RUNTIME}.import`, edit);
}

/** `import x = require()` becomes a constant, unless only its types are used. */
function redirectRequires(program: Program, edit: MagicString, isUsed: (name: string) => boolean): void {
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

function redirectExportAssignment({ body }: Program, types: ReadonlySet<Node>, edit: MagicString): void {
  const statement = body.find((each) => each.type === "TSExportAssignment" && !types.has(each));
  if (statement)
    replaceText(
      statement.start,
      findToken(edit.original, "=", statement.start, statement.end),
      `${RUNTIME}.module.exports `,
      edit,
    );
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
