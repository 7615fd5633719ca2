import type { Node } from "../parse/node.ts";
import { ancestry } from "../resolve/generics.ts";
import { constructorsOf } from "../resolve/members.ts";
import { isClassNode, type Program } from "../resolve/program.ts";
import { type ClassInfo, type Method, ownType } from "../resolve/types.ts";
import type { Needs } from "./core/context.ts";
import { hasAnnotation } from "./core/names.ts";
import { isHook } from "./declarations/tests.ts";

export interface Reach {
  /** Why the test is pending. It is converted if there is no reason. */
  readonly reasons: readonly string[];
  /** Some code may catch the error that makes it so. */
  readonly mayBeCaught: boolean;
}

const sourceClasses = (info: ClassInfo): ClassInfo[] =>
  ancestry(ownType(info)).flatMap((each) => (each.info?.origin === "source" ? each.info : []));

/** Finds what is left to do in the code that a test runs. */
export function reachOf(program: Program, needs: ReadonlyMap<Node, Needs>, test: Method): Reach {
  const reasonsFrom = (start: readonly (Node | undefined)[]): string[] => {
    const reached = new Set(start);
    for (const node of reached) {
      for (const used of (node && needs.get(node)?.uses) ?? []) reached.add(used);
      if (!node || !isClassNode(node)) continue;
      // Ported code may call any method that an instance overrides.
      for (const info of sourceClasses(program.classOf(node))) {
        reached.add(info.node);
        for (const method of info.members().methods)
          if (hasAnnotation(method.node, /^Override$/) && !start.includes(node)) reached.add(method.node);
      }
    }
    return [...reached].flatMap((node) => (node && needs.get(node)?.todos) ?? []);
  };
  const around: ClassInfo[] = [];
  for (
    let info: ClassInfo | undefined = test.owner;
    info;
    info = hasAnnotation(info.node, /^Nested$/) ? info.outer : undefined
  )
    around.push(...sourceClasses(info));
  const fixture = around.flatMap((info) => [
    info.node,
    ...[...constructorsOf(info), ...info.members().methods.filter(isHook)].map(({ node }) => node),
  ]);
  const own = needs.get(test.node as Node);
  const called = reasonsFrom([...(own?.uses ?? [])]);
  return {
    reasons: [...new Set([...reasonsFrom(fixture), ...(own?.todos ?? []), ...called])],
    mayBeCaught:
      Boolean(own?.hasBuriedTodo) || (called.length > 0 && /\btry\b|->|::|\bnew\b/.test(test.node?.text ?? "")),
  };
}
