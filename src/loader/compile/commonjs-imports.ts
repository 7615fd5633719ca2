import type MagicString from "magic-string";
import type { ImportDeclaration, Node } from "oxc-parser";
import { findToken, replaceText, unusedName } from "../../syntax/edits.ts";
import type { Position } from "../../syntax/positions.ts";
import { nameOf } from "../symbols/symbol-table.ts";
import type { ImportedName, StaticImport } from "./compiled-file.ts";

type ImportStatement = Extract<Node, { type: "ImportDeclaration" | "ExportNamedDeclaration" | "ExportAllDeclaration" }>;

/** A call of this stands where a module is to be loaded. It becomes a `yield` once swc, which would refuse that, is done. */
export const loadMarkIn = (text: string): string => unusedName("__specular_load", text);

/** The specifier that swc is given for the import of this number, and that it names its variable after. */
const numbered = (index: number, specifier: string) =>
  `"${index}/${specifier.replace(/[^\w.]/g, "/").replace(/[/.]*$/, "")}"`;

/** Reads the number back from what `numbered` gave. */
export function numberIn(specifier: string): number | undefined {
  return /^\d+\//.test(specifier) ? Number.parseInt(specifier, 10) : undefined;
}

/**
 * Makes each import statement load its module where it stands, as tsc's CommonJS does. Every statement gets a
 * specifier of its own, or swc would join those of one module, which may need different views of it.
 */
export class CommonJsImports {
  readonly list: (StaticImport & { names: ImportedName[] })[] = [];
  readonly #edit: MagicString;
  readonly #position: (offset: number) => Position;
  readonly #mark: string;

  constructor(edit: MagicString, position: (offset: number) => Position) {
    this.#edit = edit;
    this.#position = position;
    this.#mark = loadMarkIn(edit.original);
  }

  /** `exportedAs` gives the names under which the file exports an imported name again. */
  addImport(node: ImportDeclaration, exportedAs: (local: string) => readonly string[]): void {
    const names = node.specifiers.flatMap((entry): ImportedName[] => {
      const isNamed = entry.type === "ImportSpecifier";
      if (isNamed && entry.importKind === "type") return [];
      const name = isNamed ? nameOf(entry.imported) : entry.type === "ImportDefaultSpecifier" ? "default" : "*";
      const own = { name, at: this.#position(entry.start) };
      return [own, ...(isNamed ? exportedAs(entry.local.name) : []).map((as) => ({ ...own, exportedAs: as }))];
    });
    const isBare =
      node.specifiers.length === 0 && findToken(this.#edit.original, "{", node.start, node.source.start) < 0;
    const load = this.#add(node, { names, always: isBare || names.some((each) => each.exportedAs !== undefined) });
    if (node.specifiers.length === 0) replaceText(node.start, node.end, load, this.#edit);
    else {
      this.#edit.update(node.source.start, node.source.end, numbered(this.list.length - 1, node.source.value));
      this.#edit.appendRight(node.end, load);
    }
  }

  /** A statement that exports from another module: some names, or without `names` all of them. */
  addReExport(node: ImportStatement, names?: readonly [name: string, exportedAs: string][]): void {
    const at = this.#position(node.start);
    const listed = names?.map(([name, exportedAs]) => ({ name, at, exportedAs })) ?? [];
    const load = names?.length === 0 ? ";" : this.#add(node, { names: listed, star: !names, always: true });
    replaceText(node.start, node.end, load, this.#edit);
  }

  /** The statement by which the file imports some of its own exports, each under another name. */
  ownExports(aliases: ReadonlyMap<string, string>): string {
    const index = this.list.push({ specifier: "", names: [] }) - 1;
    const entries = Array.from(aliases, ([name, alias]) => `${name} as ${alias}`);
    return `import{${entries}}from${numbered(index, "exports")};${this.#mark}(${index});`;
  }

  /** Statements that load the chosen imports ahead of their places. The loader loads each import only once. */
  loads(isChosen: (specifier: string) => boolean): string {
    return this.list.map(({ specifier }, index) => (isChosen(specifier) ? `${this.#mark}(${index});` : "")).join("");
  }

  #add(
    { source, attributes }: ImportStatement,
    rest: Pick<StaticImport, "star" | "always"> & { names: ImportedName[] },
  ): string {
    const type = attributes.find(({ key }) => nameOf(key) === "type")?.value.value;
    const request = { specifier: source?.value ?? "", at: this.#position(source?.start ?? 0), type };
    return `;${this.#mark}(${this.list.push({ ...request, ...rest }) - 1});`;
  }
}
