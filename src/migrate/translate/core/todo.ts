import type { Node } from "../../parse/node.ts";
import { call, inComment, quoted } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { Untranslatable } from "./code.ts";
import { dedented, takeComments } from "./comments.ts";
import type { Context } from "./context.ts";

/** Runs `translate`. If that meets Java that it cannot translate, the result is what `instead` makes of the reason. */
export function attempt<T>(translate: () => T, instead: (reason: string) => T): T {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return instead(error.reason);
    // One odd statement must not cost the user the whole file.
    return instead(`the converter failed: ${error instanceof Error ? error.message : error}`);
  }
}

export const marker = (reason: string): string => `// TODO(migrate): ${inComment(reason).replaceAll("\n", " ")}`;

/** The Java of a node, as comments. */
export function original(cx: Context, node: Node): string[] {
  takeComments(cx, node.source, node.start, node.end);
  return dedented(node.source, node.start, node.end).map((line) => `// ${line}`);
}

/** The call that makes a test pending. */
export function todoCall(cx: Context, reason: string): string {
  cx.needs.todos.push(reason);
  return call(helper("todo"), [quoted(reason)]);
}
