import MagicString from "magic-string";
import type { Node, Program } from "oxc-parser";
import { explainCalls } from "../../explain/rewrite/explain-calls.ts";
import { watchSlips } from "../../explain/rewrite/watch-slips.ts";
import { isFunction, unwrapped } from "../../syntax/nodes.ts";
import { positionsIn } from "../../syntax/positions.ts";
import { referencesTo, startOf } from "../../syntax/references.ts";
import { suspends, visitAround } from "../../syntax/visit.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import type { DeclarationIndex } from "../symbols/declaration-index.ts";
import { Symbols } from "../symbols/symbols.ts";
import { recordClasses } from "./class-facts.ts";
import { toCommonJs } from "./commonjs.ts";
import { type MappedCode, type ModuleInfo, RUNTIME, type Source } from "./compiled-file.ts";
import { inlineConstEnums, NO_ENUMS } from "./const-enums.ts";
import { hoistMocks } from "./hoist.ts";
import { dynamicImportsOf, exportNamesOf, importsOf, markOptional, requiresOf } from "./imports.ts";
import { addMetadata } from "./metadata.ts";
import { importAsValues, MockFields } from "./mock-fields.ts";
import { redirectExportAssignment, redirectImportExpressions, redirectRequires } from "./module-syntax.ts";
import { quoteNodeAsserts } from "./node-assert.ts";
import { mayHaveJsx, parse } from "./parse.ts";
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
  const mayBeScript = source.installed && source.format !== "module";
  if (mayBeScript && !/\b(?:import|export)\b/.test(text)) return asItStands(text);
  // Compiling would hide some mistakes that the runtime refuses in JavaScript, such as exporting an undeclared name.
  const parsed =
    index.earlierParse(file, text) ?? parse(source, source.format === "module" && !typed && !source.installed);
  // Reading `program` would build the whole tree, which takes long for a large package.
  if (mayBeScript && !parsed.module.hasModuleSyntax && parsed.module.dynamicImports.length === 0)
    return asItStands(text);
  const { program, module } = parsed;
  const edit = new MagicString(text);
  const position = positionsIn(text);
  const symbols = new Symbols(index, file, program.body);
  const isModule = source.format === "module" || module.hasModuleSyntax;
  const awaits = isModule && suspends(program, text);
  // CommonJS cannot await, so a file that does keeps the rules of an ES module.
  const kind = !isModule ? "script" : source.commonJs && !awaits ? "commonjs" : "es";
  const isolated = !typed || Boolean(options.isolatedModules || options.verbatimModuleSyntax);

  // A project's module may re-export specular's `assert`, unless it is seen to have a function of its own.
  const mayBeOurs = (specifier: string, name: string) =>
    index.isProjectModule(specifier, file) &&
    !symbols.imported(specifier, [name])?.some(({ node }) => isOwnFunction(node));
  if (!source.installed) {
    watchSlips(program, text, edit);
    explainCalls(program, text, edit, mayBeOurs);
    quoteNodeAsserts(program, text, edit);
  }

  const enums = isolated ? NO_ENUMS : inlineConstEnums(program, text, symbols, edit);
  const mockFields = new MockFields(symbols);
  const { classes, decorated } = source.installed
    ? { classes: [], decorated: false }
    : recordClasses(source, program, edit, position, enums.ambient, mockFields);
  if (mockFields.importedAsTypes.size > 0)
    return preprocess({ ...source, text: importAsValues(mockFields.importedAsTypes, program, text) }, index);
  const hasLegacyDecorators = decorated && options.experimentalDecorators;
  const wantsMetadata = hasLegacyDecorators && typed && options.emitDecoratorMetadata;
  const inMetadata = wantsMetadata ? addMetadata(source, program, symbols, edit) : new Set<string>();
  const isUsed = (name: string) =>
    mockFields.values.has(name) ||
    referencesTo(new Set([name]), program, text).some(({ node }) => !enums.replaced.has(node));
  const isUnknown = (name: string) => !symbols.resolve([name], symbols.top)?.length;
  const optional = new Set([...inMetadata].filter((name) => isUnknown(name) && !isUsed(name)));

  redirectImportExpressions(parsed, edit);
  redirectRequires(program, edit, (name) => options.verbatimModuleSyntax || inMetadata.has(name) || isUsed(name));
  const types = typed && isModule ? typeExportsOf(program, symbols, isolated) : new Set<Node>();
  const converted = kind === "commonjs" ? toCommonJs(source, program, types, edit, position) : undefined;
  if (!converted) {
    dropTypeExports(types, edit);
    redirectExportAssignment(program, types, edit);
  }
  if (program.hashbang) edit.update(0, 2, "//");
  const helpers = hasLegacyDecorators ? declareTscHelpers(program, text, symbols.top) : "";
  const hoisted = source.installed ? undefined : hoistMocks(source, program, edit, !isModule);
  if (isModule) markBodyStart(program, BODY_START + helpers + (converted?.preamble(hoisted) ?? ""), edit);

  const changed = edit.hasChanged();
  return {
    code: changed ? edit.toString() : text,
    maps: changed ? [edit.generateMap({ hires: "boundary", source: file }).toString()] : [],
    runnable: !isModule && !decorated && /\.c?js$/.test(file) && !mayHaveJsx(source) && !hasUsing(program, text),
    info: {
      kind,
      async: awaits,
      imports: markOptional(converted?.imports ?? importsOf(parsed, position), optional, parsed),
      exports: converted?.exports,
      exportOrder: source.syntax === "vite" ? exportNamesOf(parsed) : undefined,
      consulted: symbols.consulted,
      requires: requiresOf(program, text),
      dynamicImports: dynamicImportsOf(parsed, text),
      classes,
      hoisted,
    },
  };
}

/** A package's CommonJS. */
function asItStands(text: string): Preprocessed {
  const info: ModuleInfo = { kind: "script", async: false, imports: [], consulted: [], requires: [], classes: [] };
  return { code: text.replace(/^#!/, "//"), maps: [], runnable: true, info };
}

function isOwnFunction(node: Node | undefined): boolean {
  const value = node?.type === "VariableDeclarator" ? node.init : node;
  return Boolean(value && isFunction(unwrapped(value)));
}

/** Node 20 does not know `using`, so swc must rewrite it. */
function hasUsing(program: Program, text: string): boolean {
  let found = false;
  visitAround(program, text, /\busing\b/g, (node) => {
    found ||= node.type === "VariableDeclaration" && node.kind.endsWith("using");
    return !found;
  });
  return found;
}

/** The mark follows the opening comments, where compilers look for pragmas such as `@jsx`. */
function markBodyStart({ body: [first] }: Program, code: string, edit: MagicString): void {
  if (first) edit.prependLeft(startOf(first), code);
  else edit.append(`\n${code}`);
}
