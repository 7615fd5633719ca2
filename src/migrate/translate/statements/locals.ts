import type { Node } from "../../parse/node.ts";
import { declaredType } from "../../resolve/java-class.ts";
import { isFunction } from "../../resolve/members.ts";
import { isMockedCollection } from "../../resolve/mocked.ts";
import { boxed, isObject, isPrimitive, isString, isUnknown, type Type, UNKNOWN } from "../../resolve/types.ts";
import { type Code, mayBeNull } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { typeText } from "../core/type-text.ts";
import { valueFor } from "../expressions/assignments.ts";
import { declare } from "../expressions/variables.ts";

/** Whether code inside `scope` gives the variable of this name another value. */
export function isAssigned(scope: Node, name: string): boolean {
  // A block asks once for each of its variables.
  if (latest?.scope !== scope) {
    const names = new Set<string>();
    scope.some((node) => {
      const target =
        node.kind === "assignment_expression"
          ? node.get("left")
          : node.kind === "update_expression"
            ? node.at(0)
            : undefined;
      if (target?.kind === "identifier") names.add(target.text);
      return false;
    });
    latest = { scope, names };
  }
  return latest.names.has(name);
}

let latest: { scope: Node; names: Set<string> } | undefined;

/** The type that a declarator has, unless it is declared with `var`. */
export function writtenType(cx: Context, declarator: Node): Type | undefined {
  return (declarator.find("type") ?? declarator.parent?.find("type"))?.text === "var"
    ? undefined
    : declaredType(cx.program, declarator);
}

/** Whether TypeScript infers from a value just the type that Java declares. */
export function isInferred(value: Code, type: Type): boolean {
  if (/null!$|\.getArgument\(/.test(value.text) || isFunction(type) || value.text.startsWith("{")) return false;
  if (isPrimitive(type) || isString(type)) return !isUnknown(value.type) && !value.text.includes("?");
  if (type.name === "array") return /^\[..?["\d]/.test(value.text) && isPrimitive(type.args[0] ?? UNKNOWN);
  return (
    type.info?.origin !== "jdk" &&
    value.type.name === type.name &&
    type.args.length === 0 &&
    !/enum|union/.test(type.info?.kind ?? "")
  );
}

/** One variable: `name: Type = value`, and whether it keeps that value. */
export function localVariable(cx: Context, declarator: Node, scope: Node): { text: string; isConstant: boolean } {
  const name = declarator.get("name").text;
  const declared = writtenType(cx, declarator);
  const initializer = declarator.find("value");
  if (!initializer)
    return { text: `${declare(cx, name, declared ?? UNKNOWN)}!: ${typeText(declared ?? UNKNOWN)}`, isConstant: false };
  const isMock = /^(?:Mockito\.)?mock\(/.test(initializer.text);
  const value = declared && !isMock ? valueFor(cx, initializer, declared) : cx.expression(initializer, declared);
  const type = isMockedCollection(value.type) ? value.type : (declared ?? value.type);
  const isConstant = !isAssigned(scope, name);
  const isCounter =
    scope.kind === "for_statement" &&
    !isAssigned(scope.get("body"), name) &&
    scope.all("update").every(({ kind }) => kind === "update_expression");
  const isSmall = typeof value.constant === "bigint" && value.constant < 2n ** 20n && value.constant > -(2n ** 20n);
  // Two strings that are not constants of Java's may be equal and yet not the same.
  const constant = isString(type) && !declarator.parent?.has("final") ? undefined : value.constant;
  const known = isConstant
    ? { constant: type.isBoxed ? undefined : constant, bound: value.bound }
    : isCounter && isSmall
      ? { bound: 2 ** 24 }
      : {};
  const variable = declare(cx, name, type, {
    ...known,
    holds: isConstant && isObject(type) && isPrimitive(value.type) ? boxed(value.type) : undefined,
    mayBeUndefined: mayBeNull(value) && (type.isBoxed || !isPrimitive(type)),
  });
  // TypeScript gives a constant the type of its literal, and then refuses to compare it with another.
  const isCompared = isConstant && value.constant !== undefined && /[=!]=|switch|equals/.test(scope.text);
  const isLeftOut = declared
    ? isInferred(value, type) && !isCompared
    : type.args.length === 0 || type.args.some(isUnknown);
  return { text: `${variable}${isLeftOut ? "" : `: ${typeText(type)}`} = ${value.text}`, isConstant };
}

export function localDeclaration(cx: Context, node: Node): string[] {
  const parent = node.parent as Node;
  const scope = parent.kind === "switch_block_statement_group" ? (parent.parent as Node) : parent;
  return node.all("declarator").map((declarator) => {
    const { text, isConstant } = localVariable(cx, declarator, scope);
    return `${isConstant ? "const" : "let"} ${text};`;
  });
}
