import { isTypeDeclaration, type Node } from "../../parse/node.ts";
import { block } from "../../print/code.ts";
import { UNKNOWN } from "../../resolve/types.ts";
import { withComments } from "../core/comments.ts";
import type { Context } from "../core/context.ts";
import { attempt, marker, original, todoCall } from "../core/todo.ts";
import { declare } from "../expressions/variables.ts";
import { writtenType } from "./locals.ts";

/** The statements of a block. Each that cannot be translated stays as a comment, and makes its test pending. */
export function statements(cx: Context, parent: Node, nodes: readonly Node[] = parent.children): string[] {
  let lastReason: string | undefined;
  const range =
    nodes === parent.children || nodes.length === 0
      ? parent
      : { source: parent.source, start: (nodes[0] as Node).start, end: parent.end };
  return withComments(cx, range, nodes, (node) => {
    const before = cx.hoisted.length;
    return attempt(
      () => {
        const lines = cx.file.translators.statement(cx, node);
        lastReason = undefined;
        return [...cx.hoisted.splice(before), ...lines];
      },
      (reason) => {
        cx.hoisted.splice(before);
        const isRepeated = reason === lastReason;
        lastReason = reason;
        return leftToDo(cx, node, reason, isRepeated);
      },
    );
  });
}

function leftToDo(cx: Context, node: Node, reason: string, isRepeated: boolean): string[] {
  const comment = [...(isRepeated ? [] : [marker(reason)]), ...original(cx, node)];
  cx.needs.hasBuriedTodo ||= node.above(({ kind }) => kind.startsWith("try")) !== undefined;
  // The code after it must still compile.
  const declared = node.all("declarator").map((each) =>
    declare(
      cx,
      each.get("name").text,
      attempt(
        () => writtenType(cx, each),
        () => undefined,
      ) ?? UNKNOWN,
    ),
  );
  if (isTypeDeclaration(node)) declared.push(node.get("name").text);
  const leaves =
    node.some(({ kind }) => /^(?:return|throw|yield)_statement$/.test(kind)) && cx.body.returns.name !== "void";
  const variables = declared.map((name) => `let ${name}: any;`);
  return [
    ...comment,
    ...(isRepeated && !leaves ? [] : [`${leaves ? "return " : ""}${todoCall(cx, reason)};`]),
    ...variables,
  ];
}

/** The body of an `if` or a loop, in braces. */
export function bodyOf(cx: Context, node: Node): string {
  const inside = cx.inner({ hoisted: [] });
  return block(node.kind === "block" ? statements(inside, node) : statements(inside, node, [node]));
}
