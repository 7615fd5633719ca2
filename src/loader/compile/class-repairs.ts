import type MagicString from "magic-string";
import type { AccessorProperty, Class, Node } from "oxc-parser";
import { findToken, unusedName } from "../../syntax/edits.ts";
import { referencesTo, replaceReference } from "../../syntax/references.ts";
import { suspends } from "../../syntax/visit.ts";
import type { Source } from "./compiled-file.ts";

// swc mishandles a few forms of class. Each function here rewrites one into a form that it gets right.

/** The class without a name of its own that `node` holds, and the name that the language gives it there. */
export function impliedName(node: Node): [Node, string] | undefined {
  const named = (value: Node | null | undefined, key: Node | string): [Node, string] | undefined => {
    const name = typeof key === "string" ? key : key.type === "Identifier" ? key.name : undefined;
    const isClass = value?.type === "ClassExpression" || value?.type === "ClassDeclaration";
    return name && isClass && !value.id ? [value, name] : undefined;
  };
  switch (node.type) {
    case "ExportDefaultDeclaration":
      return named(node.declaration, "default");
    case "VariableDeclarator":
      return named(node.init, node.id);
    case "AssignmentExpression":
    case "AssignmentPattern":
      return named(node.right, node.left);
    case "Property":
    case "PropertyDefinition":
      return node.computed ? undefined : named(node.value, node.key);
    default:
      return undefined;
  }
}

/** swc evaluates a class expression's decorators before the enclosing statement, where their variables may not exist. */
export function isolateExpression(type: Class, text: string, edit: MagicString): void {
  const heads = [type, ...type.body.body].flatMap((each): readonly (Node | null)[] => [
    ...("decorators" in each ? each.decorators : []),
    "superClass" in each ? each.superClass : "key" in each && each.computed ? each.key : null,
  ]);
  if (heads.some((head) => head && suspends(head, text))) return;
  edit.appendRight(type.start, "((()=>{return ").prependLeft(type.end, "})())");
}

/** Inside a class that an older decorator replaces, swc leaves the name meaning the class as it was written. */
export function referToReplacement({ type, id, body, end }: Class, text: string, edit: MagicString): void {
  const references = id && type === "ClassDeclaration" ? referencesTo(new Set([id.name]), body, text) : [];
  if (!id || references.length === 0) return;
  const alias = unusedName(`${id.name}_${id.start}`, text);
  for (const reference of references) replaceReference(reference, alias, edit);
  edit.appendLeft(body.start + 1, `static{${alias}=this}`);
  edit.appendRight(end, `;var ${alias}=${id.name};`);
}

/** swc cannot export a class from a namespace when the class has a standard decorator. */
export function exportByAssignment(
  { id, body }: Extract<Node, { type: "TSModuleDeclaration" }>,
  edit: MagicString,
): void {
  const namespace = id.type === "TSQualifiedName" ? id.right : id;
  for (const statement of body?.body ?? []) {
    const type = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
    if (type?.type !== "ClassDeclaration" || type.decorators.length === 0 || !type.id || !("name" in namespace))
      continue;
    edit.update(statement.start, statement.start + "export".length, "");
    edit.appendLeft(type.end, `${namespace.name}.${type.id.name}=${type.id.name};`);
  }
}

/** Under `experimentalDecorators` swc leaves `accessor` fields as they are, and V8 does not know them. */
export function spellOutAccessor(member: AccessorProperty, { text }: Source, edit: MagicString): void {
  const { key, computed } = member;
  const from = member.decorators.at(-1)?.end ?? member.start;
  const keyword = findToken(text, "accessor", from, key.start);
  if (computed || keyword < 0) return;
  const name = text.slice(key.start, key.end);
  const [modifier, store] = [member.static ? "static " : "", `#accessor${key.start}`];
  const setter = `set ${name}(value){this.${store}=value}`;
  edit.update(keyword, keyword + "accessor".length, "");
  edit.update(key.start, key.end, `${setter} ${modifier}get ${name}(){return this.${store}} ${modifier}${store}`);
}
