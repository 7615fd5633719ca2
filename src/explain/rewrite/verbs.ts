import type { Node } from "oxc-parser";
import { keyOf, unwrapped } from "../../syntax/nodes.ts";
import type { Scope } from "./bindings.ts";

// At run time, `expect(x).should;` looks just like a call whose argument threw. The source tells them apart, and a
// verb that is called with nothing reports the mistake.

const VERB = /^(?:should|must)(?:Not|Be|Equal)?$/;
const SUBJECTS = new Set(["expect", "all", "every", "no", "atLeast", "atMost", "exactly", "between"]);

/** A file without a match has no uncalled verb, so it need not be searched. */
export const BARE_VERB = /\.(?:should|must)(?:Not|Be|Equal)?\b(?!\s*\()/;

/** The `expect(x).should` of a statement that never calls it, such as Chai's `expect(x).should.be.empty`. */
export function uncalledVerb(statement: Node, scope: Scope): Node | undefined {
  let verb: Node | undefined;
  let node = statement.type === "AwaitExpression" ? unwrapped(statement.argument) : statement;
  for (; node.type === "MemberExpression"; node = unwrapped(node.object))
    if (VERB.test(keyOf(node.property, node.computed) ?? "")) verb = node;
  return node.type === "CallExpression" && SUBJECTS.has(scope.exportOf(node.callee) ?? "") ? verb : undefined;
}
