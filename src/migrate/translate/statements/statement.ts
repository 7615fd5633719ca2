import { isTypeDeclaration, type Node } from "../../parse/node.ts";
import { block, call } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { elementOf, substitute } from "../../resolve/generics.ts";
import { BOOLEAN, isNumeric, UNKNOWN } from "../../resolve/types.ts";
import { code, loose, operand, Precedence, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { safeName } from "../core/names.ts";
import { asText } from "../core/text.ts";
import { valueFor } from "../expressions/assignments.ts";
import { declare } from "../expressions/variables.ts";
import { bodyOf } from "./blocks.ts";
import { isAssigned, localDeclaration, localVariable, writtenType } from "./locals.ts";
import { switchStatement } from "./switch.ts";
import { tryStatement } from "./try.ts";

const condition = (cx: Context, node: Node): string => valueFor(cx, node.get("condition"), BOOLEAN).text;

export function expressionStatement(cx: Context, node: Node): string[] {
  const { text } = loose(cx.expression(node));
  return text === "" ? [] : [text.startsWith("{") ? `(${text});` : `${text};`];
}

export function returned(cx: Context, node: Node | undefined): string[] {
  if (!node) return ["return;"];
  if (node.kind === "switch_expression") return switchStatement(cx, node, true);
  const value = valueFor(cx, node, cx.body.returns);
  cx.body.results.push(value.type);
  return [`return ${value.text};`];
}

export function statement(cx: Context, node: Node): string[] {
  switch (node.kind) {
    case "expression_statement":
      return node.at(0).kind === "switch_expression"
        ? switchStatement(cx, node.at(0), false)
        : expressionStatement(cx, node.at(0));
    case "local_variable_declaration":
      return localDeclaration(cx, node);
    case "block":
      return [bodyOf(cx, node)];
    case "if_statement":
      return [ifStatement(cx, node)];
    case "while_statement":
      return [`while (${condition(cx, node)}) ${optionalBody(cx, node.find("body"))}`];
    case "do_statement":
      return [`do ${bodyOf(cx, node.get("body"))} while (${condition(cx, node)});`];
    case "for_statement":
      return [forStatement(cx.inner(), node)];
    case "enhanced_for_statement":
      return [forEachStatement(cx.inner(), node)];
    case "labeled_statement":
      return [
        `${safeName(node.at(0).text)}: ${/^(?:while|do|for|enhanced_for)_|^block$|^switch/.test(node.at(-1).kind) ? statement(cx, node.at(-1)).join("\n") : bodyOf(cx, node.at(-1))}`,
      ];
    case "break_statement":
    case "continue_statement":
      return [
        `${[node.kind.replace("_statement", ""), ...node.children.map(({ text }) => safeName(text))].join(" ")};`,
      ];
    case "return_statement":
    case "yield_statement":
      return returned(cx, node.children[0]);
    case "throw_statement":
      return [`throw ${cx.expression(node.at(0)).text};`];
    case "assert_statement": {
      // Surefire and Gradle turn Java's assertions on.
      const message = node.children.slice(1).map((each) => asText(cx.expression(each)).text);
      return [
        `if (!${operand(cx.expression(node.at(0)), Precedence.unary)}) throw ${call(`new ${helper("AssertionError")}`, message)};`,
      ];
    }
    case "switch_expression":
      return switchStatement(cx, node, false);
    case "try_statement":
    case "try_with_resources_statement":
      return tryStatement(cx, node);
    case "synchronized_statement":
      return [bodyOf(cx, node.get("body"))];
    default:
      return isTypeDeclaration(node)
        ? [cx.file.translators.localClass(cx, node)]
        : refuse(`no translation for a ${node.kind.replaceAll("_", " ")}`);
  }
}

/** A body may be a lone semicolon, which is not in the tree. */
const optionalBody = (cx: Context, node: Node | undefined): string => (node ? bodyOf(cx, node) : "{}");

function ifStatement(cx: Context, node: Node): string {
  const head = `if (${condition(cx, node)}) ${optionalBody(cx, node.find("consequence"))}`;
  const alternative = node.find("alternative");
  if (!alternative) return head;
  return `${head} else ${alternative.kind === "if_statement" ? ifStatement(cx, alternative) : bodyOf(cx, alternative)}`;
}

function forStatement(cx: Context, node: Node): string {
  const expressions = (field: string) =>
    node
      .all(field)
      .map((each) => cx.expression(each).text)
      .join(", ");
  const declarators = node.find("init")?.all("declarator") ?? [];
  const init =
    declarators.length > 0
      ? `let ${declarators.map((each) => localVariable(cx, each, node).text.replace("!:", ":")).join(", ")}`
      : expressions("init");
  const rest = [node.find("condition") ? condition(cx, node) : "", expressions("update")].map((part) =>
    part === "" ? ";" : `; ${part}`,
  );
  return `for (${init}${rest.join("")}) ${optionalBody(cx, node.find("body"))}`;
}

function forEachStatement(cx: Context, node: Node): string {
  const items = cx.expression(node.get("value"));
  if (items.type.info?.problem) refuse(items.type.info.problem);
  const element = substitute(elementOf(items.type) ?? UNKNOWN, new Map([["L", cx.program.longAt(node)]]));
  const type = writtenType(cx, node) ?? element;
  const name = node.get("name").text;
  const [variable, body] = [declare(cx, name, type), node.find("body")];
  const changes = new RegExp(`(?<![\\w.])${node.get("value").text.replace(/\W/g, "\\$&")}\\.(?:add|remove|clear)`);
  const isCollection =
    items.type.name !== "array" &&
    items.type.info?.origin === "jdk" &&
    items.type.info.name !== "Iterable" &&
    !/new (?:Concurrent|CopyOnWrite)/.test(node.source.text);
  const source =
    isCollection && changes.test(body?.text ?? "")
      ? call(helper("failFast"), [items.text])
      : uncopied(node.get("value"), items.text);
  const converted = isNumeric(type) && isNumeric(element) ? coerce(code(variable, element), type).text : variable;
  const all = converted === variable ? source : call("Array.from", [source, `(${variable}) => ${converted}`]);
  return `for (${body && isAssigned(body, name) ? "let" : "const"} ${variable} of ${all}) ${body ? bodyOf(cx, body) : block([])}`;
}

/** A loop can go through a map's keys, values or entries as they are. */
function uncopied(node: Node, text: string): string {
  if (!/^(?:keySet|values|entrySet)$/.test(node.find("name")?.text ?? "")) return text;
  return /^(?:new Set\(\cA|\[\cA\.\.\.)(.*)\cB[)\]]$/s.exec(text)?.[1] ?? text;
}
