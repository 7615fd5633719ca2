import type { Node, Program } from "oxc-parser";
import { argumentType, type MemberFacts } from "../../model/source-facts.ts";
import { asPattern, visitAround } from "../../syntax/visit.ts";

/**
 * An expression that gives, for each parameter type that may be an enum, a function that returns it; or `undefined`.
 * Only names that the file already uses as values qualify: mentioning another would keep an import that compiling drops.
 * The `erased` names look like values, but are gone once the file is compiled. `more` are further properties for it.
 */
export function typeValues(
  members: readonly MemberFacts[],
  program: Program,
  text: string,
  erased: ReadonlySet<string>,
  more: readonly string[],
): string | undefined {
  const ofFields = text.includes("Parameter") ? members.flatMap(({ type }) => type ?? []) : [];
  const types = members.flatMap(({ parameters }) => parameters.flatMap((parameter) => argumentType(parameter) ?? []));
  const names = [...new Set([...types, ...ofFields])].filter(
    (name) => /^[A-Z][^[]*$/.test(name) && !erased.has(name) && isValue(name, program, text),
  );
  const properties = [...names.map((name) => `${name}:()=>${name}`), ...more];
  return properties.length > 0 ? `{${properties}}` : undefined;
}

function isValue(name: string, program: Program, text: string): boolean {
  let found = false;
  visitAround(program, text, new RegExp(asPattern(name), "g"), (node) => {
    found ||= valuesIn(node).some((use) => use.type === "Identifier" && use.name === name);
    return !found && node.type !== "TSInterfaceDeclaration" && node.type !== "TSTypeAliasDeclaration";
  });
  return found;
}

/** The places where an enum shows itself: `enum Size`, `class Size`, `Size.SMALL` and `@EnumSource(Size)`. */
function valuesIn(node: Node): readonly Node[] {
  if (node.type === "TSEnumDeclaration") return [node.id];
  if (node.type === "ClassDeclaration" && node.id) return [node.id];
  if (node.type === "MemberExpression") return [node.object];
  return node.type === "CallExpression" ? node.arguments : [];
}
