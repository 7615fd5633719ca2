import type { Node } from "../../parse/node.ts";
import { block, call, list } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import type { ClassInfo, Field } from "../../resolve/types.ts";
import { code } from "../core/code.ts";
import { fieldName, isProperty } from "../core/names.ts";
import { concatenation, stringType } from "../core/text.ts";
import { attempt } from "../core/todo.ts";
import { typeText } from "../core/type-text.ts";
import { literalOf } from "../expressions/literals.ts";

export const componentsOf = (info: ClassInfo): Field[] =>
  info.kind === "record" ? info.members().fields.filter(({ isStatic }) => !isStatic) : [];

/** The methods that Java gives a record. specular compares its contents by itself, so it needs no `equals`. */
export function recordMethods(info: ClassInfo): string[][] {
  if (info.kind !== "record") return [];
  const { methods } = info.members();
  const components = componentsOf(info);
  const own = (field: Field) => `this.${fieldName(field)}`;
  const added = components
    .filter((field) => methods.some((each) => each.node === field.node && !isProperty(each)))
    .map((field) => [`${field.name}(): ${typeText(field.type)} ${block([`return ${own(field)};`])}`]);
  const lacks = (name: string) => !methods.some((each) => each.name === name && each.parameters.length === 0);
  if (lacks("hashCode") && /hashCode|\.hash\(/.test((info.node as Node).source.text)) {
    const hash = `${list("[", components.map(own), "]")}.reduce<number>((hash, part) => (Math.imul(hash, 31) + ${call(helper("hashCode"), ["part"])}) | 0, 0)`;
    added.push([`hashCode(): number ${block([`return ${hash};`])}`]);
  }
  if (!lacks("toString")) return added;
  const text = (words: string) => literalOf(words, stringType());
  const parts = components.flatMap((field, index) => [
    text(`${index > 0 ? ", " : ""}${field.name}=`),
    code(own(field), field.type),
  ]);
  const printed = attempt(
    () => concatenation([[text(`${info.name}[`), ...parts, text("]")]]).text,
    () => undefined,
  );
  return printed ? [...added, [`toString(): string ${block([`return ${printed};`])}`]] : added;
}
