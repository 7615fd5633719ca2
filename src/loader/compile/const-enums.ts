import type MagicString from "magic-string";
import type { Program } from "oxc-parser";
import { replaceText } from "../../syntax/edits.ts";
import { type Path, type Reference, referencesTo } from "../../syntax/references.ts";
import { type Constant, constantOf } from "../symbols/constants.ts";
import { pathOf } from "../symbols/symbol-table.ts";
import type { Symbols } from "../symbols/symbols.ts";

/**
 * A name with a member that is read and not called. Only such a name is worth looking up.
 * It is a function because creating a pattern with Unicode properties is slow, and a cached run never needs it.
 */
const memberRead = () =>
  /(?<![\w$.])([\p{ID_Start}$_][\p{ID_Continue}$]*)\s*(?:[[/]|\.\s*\/|\.\s*[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\s*\())/gu;

export interface InlinedEnums {
  /** The names that were replaced, which no longer count as uses. */
  readonly replaced: ReadonlySet<Reference["node"]>;
  /** Those of them that have no value when the code runs. */
  readonly ambient: ReadonlySet<string>;
}

export const NO_ENUMS: InlinedEnums = { replaced: new Set(), ambient: new Set() };

/** Replaces the members of a `const enum` from another file by their values, as tsc does. */
export function inlineConstEnums(program: Program, text: string, symbols: Symbols, edit: MagicString): InlinedEnums {
  const { locals } = symbols.top.table;
  const mayBeEnum = (name: string) =>
    locals
      .get(name)
      ?.some(
        (entry) => "path" in entry && (entry.specifier === undefined || symbols.mayImportConstEnum(entry.specifier)),
      ) ??
    (/^\p{Lu}/u.test(name) && !(name in globalThis));
  const names = new Set(Array.from(text.matchAll(memberRead()), (match) => match[1] as string));
  const [replaced, ambient] = [new Set<Reference["node"]>(), new Set<string>()];

  for (const reference of referencesTo(new Set([...names].filter(mayBeEnum)), program, text)) {
    for (let path: Path = reference; path.key === "object" && path.parent?.node.type === "MemberExpression"; ) {
      path = path.parent;
      const names = path.key === "callee" ? [] : pathOf(path.node);
      const [member] = (names.length > 0 && symbols.resolve(names, symbols.top, "value")) || [];
      if (!member) break;
      const owner = member.owner?.node;
      const value = owner?.type === "TSEnumDeclaration" && owner.const ? constantOf(member, symbols) : undefined;
      if (value === undefined) continue;
      replaceText(reference.node.start, reference.node.end, literalOf(value), edit);
      // Part by part, since the rewrite of `assert` may have put parentheses round any of them.
      for (let part: Path = reference; part !== path && part.parent; part = part.parent)
        replaceText(part.node.end, part.parent.node.end, " ", edit);
      replaced.add(reference.node);
      if (member.namespace.ambient || (owner as { declare?: boolean }).declare) ambient.add(reference.node.name);
      break;
    }
  }
  return { replaced, ambient };
}

function literalOf(value: Constant): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Object.is(value, -0) ? "(-0)" : value < 0 ? `(${value})` : String(value);
}
