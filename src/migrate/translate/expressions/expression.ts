import type { Node } from "../../parse/node.ts";
import type { Type } from "../../resolve/types.ts";
import { type Code, refuse } from "../core/code.ts";
import type { Context, Frame } from "../core/context.ts";
import { arrayCreation, arrayInitializer } from "./arrays.ts";
import { arrayAccess, assignment, update } from "./assignments.ts";
import { methodInvocation } from "./calls.ts";
import { classLiteral, objectCreation } from "./creation.ts";
import { arrowFunction } from "./functions.ts";
import { literal } from "./literals.ts";
import { methodReference } from "./method-references.ts";
import { binary, cast, conditional, unary } from "./operators.ts";
import { instanceTest } from "./patterns.ts";
import { fieldAccess, instanceOf, variable } from "./variables.ts";

type Translate = (cx: Context, node: Node, expected: Type | undefined) => Code;

const BY_KIND: Readonly<Record<string, Translate>> = {
  array_access: arrayAccess,
  array_creation_expression: arrayCreation,
  array_initializer: arrayInitializer,
  assignment_expression: assignment,
  binary_expression: binary,
  cast_expression: cast,
  class_literal: classLiteral,
  field_access: fieldAccess,
  identifier: variable,
  instanceof_expression: instanceTest,
  lambda_expression: arrowFunction,
  method_invocation: methodInvocation,
  method_reference: methodReference,
  object_creation_expression: objectCreation,
  parenthesized_expression: (cx, node, expected) => cx.expression(node.at(0), expected),
  ternary_expression: conditional,
  this: (cx) => instanceOf(cx, cx.frame as Frame),
  unary_expression: unary,
  update_expression: update,
};

/** `expected` is the type that the place wants. It guides inference, and the result need not have it. */
export function expression(cx: Context, node: Node, expected?: Type): Code {
  const translate = BY_KIND[node.kind];
  if (translate) return translate(cx, node, expected);
  return /_literal$|^true$|^false$/.test(node.kind)
    ? literal(cx, node)
    : refuse(`no translation for a ${node.kind.replaceAll("_", " ")}`);
}
