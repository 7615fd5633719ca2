import type MagicString from "magic-string";
import type {
  Class,
  ExportAllDeclaration,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  ImportDeclaration,
  Node,
  Program,
  TSExportAssignment,
  VariableDeclaration,
} from "oxc-parser";
import { namesIn } from "../../syntax/declarations.ts";
import { findToken, replaceText, surround, unusedName } from "../../syntax/edits.ts";
import type { Position } from "../../syntax/positions.ts";
import { type Path, referencesTo, replaceReference, writerOf } from "../../syntax/references.ts";
import { targetYear } from "../resolve/options.ts";
import { nameOf } from "../symbols/symbol-table.ts";
import { isValue } from "../symbols/symbols.ts";
import { CommonJsImports } from "./commonjs-imports.ts";
import { type Hoisted, type ModuleInfo, RUNTIME, type Source } from "./compiled-file.ts";

const exported = (name: string) => `${RUNTIME}.exports[${JSON.stringify(name)}]`;

export interface Converted extends Pick<ModuleInfo, "imports" | "exports"> {
  /** Code that must run before the file's first statement. */
  preamble(hoisted: Hoisted | undefined): string;
}

/**
 * Rewrites a module's imports and exports to do what tsc's CommonJS does. swc's own CommonJS keeps the rules of ES
 * modules: it hoists imports, and its exports are getters that no test can replace. `types` are exports to leave out.
 */
export function toCommonJs(
  source: Source,
  program: Program,
  types: ReadonlySet<Node>,
  edit: MagicString,
  position: (offset: number) => Position,
): Converted {
  return new Conversion(source, program, types, edit, new CommonJsImports(edit, position)).convert();
}

class Conversion {
  /** The exported names that read as `undefined` until their statement has run. */
  readonly #names = new Set<string>();
  /** For each name of the file, the names that `export { … }` gives it. */
  readonly #listed = new Map<string, string[]>();
  /** The variables of `export const` and the like. They live in `exports`, so the file itself sees a stub. */
  readonly #variables = new Set<string>();
  #preamble = "";
  #assigns = false;

  constructor(
    private readonly source: Source,
    private readonly program: Program,
    private readonly types: ReadonlySet<Node>,
    private readonly edit: MagicString,
    private readonly imports: CommonJsImports,
  ) {}

  convert(): Converted {
    for (const statement of this.program.body) {
      if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
      for (const [local, name] of this.#specifiersOf(statement))
        this.#listed.set(local, [...(this.#listed.get(local) ?? []), name]);
    }
    for (const statement of this.program.body) this.#statement(statement);
    this.#redirectVariables();
    return {
      imports: this.imports.list,
      exports: this.#assigns ? undefined : [...this.#names],
      preamble: (hoisted) => this.#preamble + this.#firstSteps(hoisted),
    };
  }

  /** Hoisted statements run before the imports. Babel, unlike tsc, then loads every import before any other code. */
  #firstSteps(hoisted: Hoisted | undefined): string {
    const needed = this.imports.loads((specifier) => Boolean(hoisted?.after.includes(specifier)));
    const calls = hoisted?.functions.map((name) => `${name}();`).join("") ?? "";
    return needed + calls + this.imports.loads(() => this.source.syntax === "babel");
  }

  #specifiersOf({ specifiers, exportKind }: ExportNamedDeclaration): [local: string, name: string][] {
    const values = specifiers.filter(
      (each) => exportKind !== "type" && each.exportKind !== "type" && !this.types.has(each),
    );
    return values.map(({ local, exported }) => [nameOf(local), nameOf(exported)]);
  }

  #statement(node: Node): void {
    if (this.types.has(node)) replaceText(node.start, node.end, ";", this.edit);
    else if (node.type === "ImportDeclaration") this.#import(node);
    else if (node.type === "ExportAllDeclaration") this.#all(node);
    else if (node.type === "ExportDefaultDeclaration") this.#default(node);
    else if (node.type === "TSExportAssignment") this.#assignment(node);
    else if (node.type !== "ExportNamedDeclaration") this.#declaration(node);
    else if (node.declaration) this.#declaration(node.declaration, node);
    else this.#list(node);
  }

  #import(node: ImportDeclaration): void {
    if (node.importKind === "type") return;
    this.imports.addImport(node, (local) => this.#listed.get(local) ?? []);
    const copied = node.specifiers.filter(({ type }) => type !== "ImportSpecifier");
    this.#after(node, copied.map(({ local }) => this.#publish(local.name)).join(""));
  }

  #all(node: ExportAllDeclaration): void {
    if (node.exportKind === "type") return;
    if (node.exported) this.#names.add(nameOf(node.exported));
    this.imports.addReExport(node, node.exported ? [["*", nameOf(node.exported)]] : undefined);
  }

  /** tsc moves `export =` to the end of the file. */
  #assignment({ start, expression }: TSExportAssignment): void {
    const { edit } = this;
    const name = unusedName("_assigned", edit.original);
    replaceText(start, findToken(edit.original, "=", start, expression.start) + 1, `const ${name}=()=>(`, edit);
    edit.appendRight(expression.end, ")").append(`\n;${RUNTIME}.module.exports=${name}();`);
    this.#assigns = true;
  }

  #list(node: ExportNamedDeclaration): void {
    const specifiers = this.#specifiersOf(node);
    const isFunction = (name: string) =>
      this.program.body.some((statement) => {
        const each = ("declaration" in statement && statement.declaration) || statement;
        return each.type === "FunctionDeclaration" && each.id?.name === name;
      });
    for (const [local, name] of specifiers) if (node.source || !isFunction(local)) this.#names.add(name);
    if (node.source) this.imports.addReExport(node, specifiers);
    else replaceText(node.start, node.end, ";", this.edit);
  }

  #default(node: ExportDefaultDeclaration): void {
    const { declaration } = node;
    const { text } = this.source;
    if (declaration.type === "TSInterfaceDeclaration" || declaration.type === "TSDeclareFunction") return;
    const end = findToken(text, "default", node.start, node.end) + "default".length;
    if (declaration.type !== "ClassDeclaration" && declaration.type !== "FunctionDeclaration") {
      replaceText(node.start, end, `;${exported("default")}=`, this.edit);
      return;
    }
    const name = declaration.id?.name ?? unusedName("default_1", text);
    if (!declaration.id) {
      const keyword =
        declaration.type === "ClassDeclaration"
          ? "class"
          : "generator" in declaration && declaration.generator
            ? "*"
            : "function";
      const from = Math.max(end, ("decorators" in declaration && declaration.decorators.at(-1)?.end) || 0);
      this.edit.appendLeft(findToken(text, keyword, from, node.end) + keyword.length, ` ${name} `);
    }
    replaceText(node.start, end, "", this.edit);
    this.#define(declaration, name, ["default"]);
  }

  /** `statement` is the `export` statement that holds the declaration, if one does. */
  #declaration(node: Node, statement?: Node): void {
    const isAmbient = ("declare" in node && node.declare) || node.type === "TSDeclareFunction";
    const isType = !isValue(node) || ("importKind" in node && node.importKind === "type");
    if (isAmbient || isType) return;
    if (statement) replaceText(statement.start, statement.start + "export".length, "", this.edit);
    if (node.type === "VariableDeclaration") this.#variablesOf(node, statement !== undefined);
    let id = /Declaration$/.test(node.type) && "id" in node ? node.id : undefined;
    while (id?.type === "TSQualifiedName") id = id.left as typeof id;
    if (id?.type !== "Identifier") return;
    const isRequire =
      node.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference";
    if (statement && node.type !== "FunctionDeclaration" && !isRequire) this.#names.add(id.name);
    this.#define(node, id.name, statement ? [id.name] : []);
  }

  /** Exports what a declaration other than a variable's defines. */
  #define(node: Node, local: string, names: readonly string[]): void {
    // A namespace with no more than a stray semicolon is an empty object to tsc, and nothing to swc.
    const value = node.type === "TSModuleDeclaration" ? `typeof ${local}=="undefined"?{}:${local}` : local;
    const code = this.#publish(local, names, value);
    if (code === "") return;
    // Otherwise swc would erase it.
    if (node.type === "TSEnumDeclaration" && node.const)
      replaceText(node.start, node.start + "const".length, "", this.edit);
    if (node.type === "ClassDeclaration") this.#exportEarly(node, this.#publish(local, names, "this"));
    if (node.type === "FunctionDeclaration") this.#preamble += code;
    else this.#after(node, code);
  }

  /** tsc exports a class before its older decorators run and, below ES2022, before its static fields are set. */
  #exportEarly({ body, decorators }: Class, code: string): void {
    const { options } = this.source.settings;
    const runsCode = body.body.some(
      (member) =>
        member.type === "StaticBlock" || (member.type === "PropertyDefinition" && member.static && member.value),
    );
    const isDecorated =
      decorators.length > 0 || body.body.some((member) => "decorators" in member && member.decorators.length > 0);
    // The guard is for a class that is sent elsewhere as text.
    const block = `static{if(typeof ${RUNTIME}=="object"){${code}}}`;
    if (isDecorated && !options.experimentalDecorators) return;
    if (runsCode && targetYear(options) < 2022) this.edit.appendLeft(body.start + 1, block);
    else if (isDecorated) this.edit.appendRight(body.end - 1, `;${block}`);
  }

  #variablesOf(node: VariableDeclaration, isExported: boolean): void {
    // With Babel the file keeps its own variable, and does not see a stub.
    const isBabel = this.source.syntax === "babel";
    for (const [index, { id, init, end }] of node.declarations.entries()) {
      const names = namesIn(id);
      for (const name of isExported ? names : []) {
        this.#names.add(name);
        if (isBabel) this.#listed.set(name, [...(this.#listed.get(name) ?? []), name]);
        else this.#variables.add(name);
      }
      const code = init ? names.map((name) => this.#publish(name, isExported && !isBabel ? [name] : [])).join("") : "";
      const next = node.declarations[index + 1];
      if (code === "" || !next) this.#after(node, code);
      else {
        const comma = findToken(this.source.text, ",", end, next.start);
        this.edit.update(comma, comma + 1, `${code}${node.kind} `);
      }
    }
  }

  /** The statements that copy a name of the file into `exports`. */
  #publish(local: string, names: readonly string[] = [], value: string = local): string {
    const all = [...names, ...(this.#listed.get(local) ?? [])];
    return all.length > 0 ? `;${all.map((name) => `${exported(name)}=`).join("")}${value};` : "";
  }

  #after({ end }: Node, code: string): void {
    if (code !== "") this.edit.appendRight(end, code);
  }

  /** Makes the file read and write its exported variables in `exports`, and keeps listed exports up to date. */
  #redirectVariables(): void {
    const { edit, program } = this;
    const { text } = this.source;
    const aliases = new Map<string, string>();
    for (const reference of referencesTo(new Set([...this.#variables, ...this.#listed.keys()]), program, text)) {
      const { name } = reference.node;
      const writer = writerOf(reference);
      const isVariable = this.#variables.has(name);
      if (writer && /Expression$/.test(writer.type)) {
        const copy = this.#publish(name, [], isVariable ? exported(name) : name).slice(1, -1);
        if (copy !== "") surround(edit, writer, `${RUNTIME}.first(`, `,${copy})`);
      }
      if (!isVariable || readsLocally(reference)) continue;
      // As an import, swc spells it rightly wherever it stands: in a call, a decorator or a JSX tag.
      if (!writer) aliases.set(name, aliases.get(name) ?? unusedName(`_exported${aliases.size}_`, text));
      replaceReference(reference, writer ? exported(name) : (aliases.get(name) as string), edit);
    }
    if (aliases.size > 0) this.#preamble += this.imports.ownExports(aliases);
  }
}

/** swc folds an enum's values from local constants, and a pattern's defaults run before its variables are exported. */
function readsLocally(reference: Path): boolean {
  for (let path: Path | undefined = reference; path && !/Function/.test(path.node.type); path = path.parent) {
    if (path.node.type === "TSEnumDeclaration") return true;
    if (path.key === "id" && path.parent?.parent?.key === "declaration") return true;
  }
  return false;
}
