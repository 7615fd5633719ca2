import type { Node } from "../../parse/node.ts";
import { block, call, indented, quoted } from "../../print/code.ts";
import { local } from "../../print/references.ts";
import { wider } from "../../resolve/generics.ts";
import { fieldOf } from "../../resolve/members.ts";
import { BOOLEAN, isPrimitive, isUnknown, type Type, UNKNOWN } from "../../resolve/types.ts";
import { type Code, code, refuse } from "../core/code.ts";
import { withComments } from "../core/comments.ts";
import { type Context, newBody } from "../core/context.ts";
import { helperCall } from "../core/convert.ts";
import { staticMember, typeText } from "../core/type-text.ts";
import { infix } from "../expressions/arithmetic.ts";
import { valueFor } from "../expressions/assignments.ts";
import { patternTest } from "../expressions/patterns.ts";
import { read } from "../expressions/variables.ts";
import { statements } from "./blocks.ts";

const isDefault = (label: Node): boolean => /(?:^|,\s*)default$/.test(label.text);

function constantText(cx: Context, subject: Code, node: Node): string {
  const { type } = subject;
  const field = node.kind === "identifier" && type.info?.origin !== "jdk" ? fieldOf(type, node.text) : undefined;
  if (field?.isStatic) return read(cx, node, { ...field, owner: type.info ?? field.owner }, undefined).text;
  if (node.kind === "identifier" && (type.info?.isOpaque || type.info?.problem))
    return staticMember(type.info, node.text);
  if (node.kind === "identifier" && isUnknown(type)) refuse("a switch on a value whose type is not known");
  return valueFor(cx, node, type).text;
}

/** The statements of one arm. With `yields`, the value of an arm that is an expression is returned. */
function armOf(cx: Context, arm: Node, yields: boolean): string[] {
  const body = arm.children.filter(({ kind }) => kind !== "switch_label");
  const [only] = body;
  if (arm.kind !== "switch_rule" || !only) return body.length === 0 ? [] : statements(cx, arm, body);
  if (only.kind === "block") return statements(cx, only);
  if (!yields || only.kind !== "expression_statement") return statements(cx, arm, body);
  const value = valueFor(cx, only.at(0), cx.body.returns);
  cx.body.results.push(value.type);
  return [...cx.hoisted.splice(0), `return ${value.text};`];
}

export function switchStatement(outside: Context, node: Node, yields: boolean): string[] {
  const cx = outside.inner({ hoisted: [] });
  const given = outside.expression(node.get("condition"));
  const arms = node.get("body").children;
  const labels = arms.flatMap((arm) => arm.ofKind("switch_label"));
  const mayThrow =
    !isPrimitive(given.type) && cx.traits(node).nulls && !labels.some((label) => label.child("null_literal"));
  const checked = mayThrow ? helperCall("requireNonNull", [given], given.type) : given;
  const hasPatterns = labels.some((label) => label.child("pattern"));
  const subject = hasPatterns ? code(local(`subject${node.line}`), given.type) : checked;

  const lines = withComments(cx, node.get("body"), arms, (arm) => {
    const inside = arm.kind === "switch_rule" ? cx.inner() : cx;
    const heads = arm.ofKind("switch_label").flatMap((label) => {
      const [pattern, guard] = [label.child("pattern"), label.child("guard")];
      if (pattern) {
        const test = patternTest(inside, subject, pattern);
        return [`case ${guard ? infix(test, "&&", inside.expression(guard.at(0)), BOOLEAN).text : test.text}:`];
      }
      const values = label.children
        .filter(({ text }) => text !== "default")
        .map((each) => constantText(cx, subject, each));
      return [
        ...values.map((value) => (hasPatterns ? `case ${subject.text} === ${value}:` : `case ${value}:`)),
        ...(isDefault(label) ? ["default:"] : []),
      ];
    });
    const body = armOf(inside, arm, yields);
    if (arm.kind !== "switch_rule") return [heads.join("\n") + indented(body)];
    if (!/^(?:return|throw|continue|break)\b/.test(body.at(-1) ?? "")) body.push("break;");
    return [
      heads.join("\n") + (body.some((line) => /^(?:const|let) /.test(line)) ? ` ${block(body)}` : indented(body)),
    ];
  });
  // Java has checked that the arms cover every value. TypeScript cannot.
  if (yields && !labels.some(isDefault))
    lines.push(`default:${indented([`throw ${call("new Error", [quoted("No case matches")])};`])}`);
  const statement = `switch (${hasPatterns ? "true" : /^["\d]/.test(subject.text) && subject.constant !== undefined ? `${subject.text} as ${typeText(subject.type)}` : subject.text}) ${block(lines)}`;
  return hasPatterns ? [`const ${subject.text} = ${checked.text};`, statement] : [statement];
}

/** A switch that gives a value becomes a function that is called at once. */
export function switchExpression(cx: Context, node: Node, expected: Type = UNKNOWN): Code {
  const inside = cx.inner({ body: newBody(expected), hoisted: [] });
  const lines = switchStatement(inside, node, true);
  const [first = UNKNOWN, ...rest] = inside.body.results;
  return code(`(() => ${block([...inside.hoisted, ...lines])})()`, rest.reduce(wider, first));
}
