import { isTypeDeclaration, type Node } from "../../parse/node.ts";
import { call } from "../../print/code.ts";
import { local } from "../../print/references.ts";
import { viewAs } from "../../resolve/generics.ts";
import { inherits, methodsOf } from "../../resolve/members.ts";
import { isClassNode } from "../../resolve/program.ts";
import {
  BOOLEAN,
  type ClassInfo,
  classType,
  isFloating,
  isObject,
  isPrimitive,
  type Type,
} from "../../resolve/types.ts";
import { type Code, code, isPure, loose, operand, Precedence, receiver, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { isProperty } from "../core/names.ts";
import { classText, existsAtRunTime, typeText } from "../core/type-text.ts";
import { infix } from "./arithmetic.ts";
import { declare } from "./variables.ts";

/** The classes of the given files that implement an interface of theirs, without their own subclasses. */
function implementers(cx: Context, info: ClassInfo): ClassInfo[] {
  const found: ClassInfo[] = [];
  const visit = (node: Node): void => {
    const each = isClassNode(node) ? cx.program.classOf(node) : undefined;
    if (each && existsAtRunTime(each) && inherits(each, (ancestor) => ancestor === info)) found.push(each);
    node.children.forEach(visit);
  };
  for (const { node } of cx.program.givenClasses()) if (node?.source.text.includes(info.name)) visit(node);
  if (found.length === 0 || found.some((each) => !each.module || !isTypeDeclaration(each.node as Node)))
    refuse(`instanceof the interface ${info.name}`);
  return found.filter((each) => !found.some((other) => other !== each && viewAs(classType(each), other.qualified)));
}

/** The test that a value has a type. */
export function typeTest(cx: Context, given: Code, type: Type): Code {
  const value = operand(loose(given), Precedence.unary);
  const test = (text: string, precedence: number = Precedence.equality) => code(text, BOOLEAN, precedence);
  const { info } = type;
  if (isObject(type)) return test(`${value} != null`);
  const written = typeText(type);
  if (/^(?:string|number|bigint|boolean)$/.test(written)) {
    if (isPrimitive(given.type) && isPrimitive(type))
      return test(given.type.name === type.name ? `${value} != null` : "false");
    // 2 and 2.0 are one value here, so only a fraction can tell an Integer from a Double.
    const whole = written === "number" && !info ? ` && ${isFloating(type) ? "!" : ""}Number.isInteger(${value})` : "";
    return test(`typeof ${value} === "${written}"${whole}`, whole ? Precedence.and : Precedence.equality);
  }
  if (written.endsWith("[]")) return test(call("Array.isArray", [given.text]), Precedence.primary);
  if (!info) refuse("instanceof a type parameter");
  if (info.origin === "port" && (!existsAtRunTime(info) || info.kind === "enum-object"))
    refuse(`${info.name} is only a type in the port`);
  const classes = existsAtRunTime(info) ? [info] : implementers(cx, info);
  return test(
    classes.map((each) => `${value} instanceof ${classText(each)}`).join(" || "),
    classes.length > 1 ? Precedence.or : Precedence.relation,
  );
}

/** The test for a pattern. Its variables stand for the value itself, or for its parts. */
export function patternTest(cx: Context, value: Code, pattern: Node): Code {
  if (pattern.kind === "pattern") return patternTest(cx, value, pattern.at(0));
  const written = pattern.at(0);
  const type =
    written.text === "var"
      ? value.type
      : written.kind === "identifier"
        ? classType(cx.program.classAt(written, [written.text]))
        : cx.typeOf(written);
  const isCertain = pattern.kind === "record_pattern_component" && type.name === value.type.name;
  const tests = isCertain ? [] : [typeTest(cx, value, type)];
  const narrowed = isCertain ? value : narrow(value, type);
  if (pattern.kind !== "record_pattern") declare(cx, pattern.at(-1).text, type, narrowed);
  const components = type.info?.members().fields.filter(({ isStatic }) => !isStatic) ?? [];
  pattern.child("record_pattern_body")?.children.forEach((part, index) => {
    const { name, type: partType } = components[index] ?? refuse("a pattern for a record that we cannot see");
    const accessor = methodsOf(type, name)[0]?.method;
    tests.push(
      patternTest(
        cx,
        code(`${receiver(narrowed)}.${name}${accessor && !isProperty(accessor) ? "()" : ""}`, partType),
        part,
      ),
    );
  });
  return tests
    .filter(({ text }) => text !== "true")
    .reduce((a, b) => (a.text === "true" ? b : infix(a, "&&", b, BOOLEAN)), code("true", BOOLEAN));
}

const narrow = (value: Code, type: Type): Code =>
  code(`${operand(loose(value), Precedence.unary)} as ${typeText(type)}`, type, Precedence.loosest);

export function instanceTest(cx: Context, node: Node): Code {
  const left = node.get("left");
  const [name, pattern] = [node.find("name"), node.find("pattern")];
  const given = cx.expression(left);
  if (!name && !pattern) {
    const test = typeTest(cx, given, cx.typeOf(node.get("right")));
    if (isPure(left) || test.precedence >= Precedence.equality) return test;
  }
  const type = pattern ? given.type : cx.typeOf(node.get("right"));
  // The value is kept in a variable, since the test or the code after it needs it again.
  const kept = code(name ? declare(cx, name.text, type) : local(`value${node.line}`), given.type);
  if (name) {
    const declaration = `let ${kept.text}!: ${typeText(type)};`;
    const method = node.above(({ kind }) => /^(?:method|constructor)_declaration$/.test(kind));
    const isOnly = method?.text.split(new RegExp(`[\\w>\\]]\\s+${name.text.replaceAll("$", "\\$")}\\b`)).length === 2;
    if (!isOnly && isPure(left)) {
      declare(cx, name.text, type, narrow(given, type));
      return typeTest(cx, given, type);
    }
    if (!cx.hoisted.includes(declaration)) cx.hoisted.push(declaration);
  } else cx.hoisted.push(`let ${kept.text}: any;`);
  const stored = code(`${kept.text} = ${name ? narrow(given, type).text : given.text}`, given.type, Precedence.loosest);
  const test = pattern
    ? patternTest(cx, kept, pattern)
    : typeTest(cx, name ? code(`${kept.text} as unknown`, given.type, Precedence.loosest) : kept, type);
  return code(`(${stored.text}, ${test.text})`, BOOLEAN);
}
