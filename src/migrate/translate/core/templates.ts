import { everyMatch, translateRegex, wholeText } from "../../helpers/regex.ts";
import type { Node } from "../../parse/node.ts";
import { CHAIN_BREAK, call, LIST_END, LIST_START, NEXT_ITEM } from "../../print/code.ts";
import { helper, local } from "../../print/references.ts";
import { argumentOf, isUnknown, type Type, UNKNOWN } from "../../resolve/types.ts";
import { type Code, code, loose, operand, PRECEDENCE_OF, Precedence, receiver, refuse } from "./code.ts";
import type { Context } from "./context.ts";
import { asPrinted, asText, formatArguments } from "./text.ts";
import { typeText } from "./type-text.ts";

/** A use of a member of the JDK. src/migrate/mappings/jdk.ts describes the templates. */
export interface Use {
  readonly node: Node;
  readonly target?: Code;
  /** For each parameter its argument, or any number of them if it is the last of variable arity. */
  readonly args: readonly (readonly Code[])[];
  readonly result: Type;
  holds(condition: string): boolean;
}

export function expand(cx: Context, forms: string, use: Use): Code {
  const [usual = "", ...others] = forms.split(" ;; ");
  const special = others
    .map((form) => form.split(/: (.*)/))
    .find(([conditions = ""]) => conditions.split(" ").every(use.holds));
  const template = special?.[1] ?? usual;
  if (template.startsWith("TODO ")) refuse(template.slice(5));
  if (template.startsWith("await ")) awaitHere(cx);
  if (!template.includes("$in")) return fill(template, use);
  const applyTo = (items: Code) => ({ ...fill(template, use, items), type: argumentOf(use.result, 2) });
  const items = code(local("items"), UNKNOWN);
  return { ...code(`(${items.text}) => ${applyTo(items).text}`, use.result, Precedence.loosest), applyTo };
}

/** Notes that the code awaits, which only a method can do. */
export function awaitHere(cx: Context): void {
  if (!cx.body.mayAwait) refuse("waiting inside a lambda or a constructor");
  cx.body.awaits = true;
}

const TOKENS =
  /"(?:\\.|[^"\\])*"|(?<=^|[( ])\/(?! )(?:\\.|[^/\\])+\/\w*|\$(?:[srgwf]?\d+|\*|<>|in|[KV])|[#@]\w+|[()[\]]|, |\.(?=\w+\()/g;

function fill(template: string, use: Use, items?: Code): Code {
  const { args, target, result } = use;
  const valuesOf = (name: string): readonly Code[] => {
    if (name === "$in") return [items as Code];
    const index = Number(name.replace(/\D/g, ""));
    return name === "$*" ? args.flat() : index === 0 ? [target as Code] : (args[index - 1] ?? []);
  };
  // A function that can be written in place, such as a collector, is applied rather than called.
  const [, callee, argument = ""] = /^(\$\d)\((.+)\)$/.exec(template) ?? [];
  const applyTo = callee && valuesOf(callee)[0]?.applyTo;
  if (applyTo) return { ...applyTo(fill(argument, use, items)), type: result };
  if (/^\$(?:\d|in)$/.test(template)) return { ...(valuesOf(template)[0] as Code), type: result };

  const [, spread] = /^\[\.\.\.(\$\w+)\]$/.exec(template) ?? [];
  const copied = spread ? valuesOf(spread)[0] : undefined;
  // An array that is new needs no copy.
  if (copied && isNewArray(copied)) return { ...copied, type: result };

  let precedence: number | undefined;
  const text = template.replace(TOKENS, (token: string, at: number) => {
    const [before, after] = [template.slice(0, at), template.slice(at + token.length)];
    if (token === "(" || token === "[") return isList(template, at) ? token + LIST_START : token;
    if (token === ")" || token === "]") return isList(template, openerOf(template, at)) ? LIST_END + token : token;
    if (token === ", ") return isList(template, openerOf(template, at)) ? NEXT_ITEM : token;
    if (token === ".") return /\$(?:0|in)$|\)$/.test(before) ? `${CHAIN_BREAK}.` : token;
    if (token.startsWith("#")) return helper(token.slice(1));
    if (token.startsWith("@")) return local(token.slice(1));
    if (!token.startsWith("$")) return token;
    if (token === "$<>")
      return result.args.length === 0 || result.args.some(isUnknown)
        ? ""
        : `<${result.args.map((each) => typeText(each)).join(", ")}>`;
    if (token === "$K" || token === "$V") return typeText(argumentOf(result, token === "$K" ? 0 : 1));
    const values =
      token[1] === "f"
        ? formatArguments(valuesOf(`$${Number(token[2]) - 1}`)[0], valuesOf(token)).map((each) => code(each, UNKNOWN))
        : valuesOf(token);
    const written = values.map((value) => modified(token[1] as string, value, template));
    if (token === template) precedence = written[0]?.precedence;
    if (/^[.[(!]/.test(after)) return receiver(written[0] as Code);
    if (/(?:^|[([]|, |\.\.\.|=> )$/.test(before) && /^(?:$|[)\],])/.test(after))
      return written.map((each) => each.text).join(NEXT_ITEM);
    return operand(
      /^ (?:[=!]= null|\?\?)/.test(after) ? loose(written[0] as Code) : (written[0] as Code),
      Precedence.unary,
    );
  });
  // A placeholder for no arguments leaves a comma or an empty list behind.
  const tidy = text.replaceAll(NEXT_ITEM + LIST_END, LIST_END).replaceAll(LIST_START + LIST_END, "");
  return { ...code(tidy, result, precedence ?? precedenceOf(template)), constant: constantOf(template, result) };
}

function isNewArray({ text, precedence }: Code): boolean {
  const end = openerOf(text, text.length - 1);
  if (precedence < Precedence.primary || /["'`/]/.test(text.slice(Math.max(end, 0)).replace(/"[\w ]*"/g, "")))
    return false;
  return text.endsWith("]") ? end === 0 : /\.(?:map|filter|flatMap|slice)$/.test(text.slice(0, end));
}

function modified(modifier: string, value: Code, template: string): Code {
  if (modifier === "s") return /^\$s\d$/.test(template) ? asText(value) : asPrinted(value);
  if (!"rgw".includes(modifier)) return value;
  const [name, change] =
    ({ g: ["everyMatch", everyMatch], w: ["wholeText", wholeText] } as const)[modifier as "g"] ?? [];
  if (typeof value.constant === "string") {
    const pattern =
      translateRegex(value.constant) ?? refuse(`a regular expression that JavaScript lacks: ${value.constant}`);
    const literal = String(change?.(pattern) ?? pattern);
    if (!/[\p{C}\p{Zl}\p{Zp}]/u.test(literal.replaceAll("\t", "")))
      return code(literal.replaceAll("\t", "\\t"), UNKNOWN);
  }
  const compiled = call(helper("regex"), [value.text]);
  return code(name ? call(helper(name), [compiled]) : compiled, UNKNOWN);
}

function openerOf(template: string, at: number): number {
  for (let index = at - 1, depth = 0; index >= 0; index--) {
    if (")]".includes(template[index] as string)) depth++;
    else if ("([".includes(template[index] as string) && depth-- === 0) return index;
  }
  return -1;
}

/** Whether the bracket at `at` begins arguments or elements, which may be broken over lines and end with a comma. */
function isList(template: string, at: number): boolean {
  const isAfterValue = /[\w)\]>]$/.test(template.slice(0, at));
  return at >= 0 && (template[at] === "(" ? isAfterValue : !isAfterValue && !template.slice(0, at).endsWith(" as "));
}

function precedenceOf(template: string): number {
  let outside = template.replace(/"(?:\\.|[^"\\])*"/g, "x");
  for (let shorter = ""; shorter !== outside; outside = outside.replace(/\([^()[\]]*\)|\[[^()[\]]*\]/g, ""))
    shorter = outside;
  const levels = outside.split(" ").flatMap((word) => PRECEDENCE_OF[word] ?? []);
  return Math.min(...levels, /^(?:[-!]|await )/.test(template) ? Precedence.unary : Precedence.primary);
}

function constantOf(template: string, type: Type): bigint | undefined {
  return /^-?\d[\d_]*n?$/.test(template) && !type.info ? BigInt(template.replace(/[_n]/g, "")) : undefined;
}
