import type { Translators } from "./core/context.ts";
import { localClass } from "./declarations/classes.ts";
import { expression } from "./expressions/expression.ts";
import { statements } from "./statements/blocks.ts";
import { statement } from "./statements/statement.ts";
import { switchExpression } from "./statements/switch.ts";

export const TRANSLATORS: Translators = {
  expression: (cx, node, expected) =>
    (node.kind === "switch_expression" ? switchExpression : expression)(cx, node, expected),
  statement,
  statements,
  localClass,
};
