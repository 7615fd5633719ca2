import { memoize } from "../../util/memoize.ts";
import { TESTNG } from "../mappings/libraries.ts";
import type { Node } from "../parse/node.ts";
import { ancestry } from "../resolve/generics.ts";
import { constructorsOf } from "../resolve/members.ts";
import { isClassNode, type Program } from "../resolve/program.ts";
import { type ClassInfo, type Method, ownType } from "../resolve/types.ts";
import type { Needs } from "./core/context.ts";
import { hasAnnotation } from "./core/names.ts";
import { frameworkOf } from "./declarations/annotations.ts";
import { declarationsIn } from "./declarations/file.ts";
import { isHook } from "./declarations/tests.ts";

const sourceClasses = (info: ClassInfo): ClassInfo[] =>
  ancestry(ownType(info)).flatMap((each) => (each.info?.origin === "source" ? each.info : []));

/** The classes whose set-up runs for the tests of a class. */
function fixtureClasses(info: ClassInfo): ClassInfo[] {
  return [
    ...sourceClasses(info),
    ...(info.outer && hasAnnotation(info.node, /^Nested$/) ? fixtureClasses(info.outer) : []),
  ];
}

/** Finds what is left to do in the code that each test runs. All files must be translated first. */
export class Reach {
  /** The classes that share a fixture which reaches a TODO. */
  readonly #blocked = new Set<ClassInfo>();

  constructor(
    readonly program: Program,
    readonly needs: ReadonlyMap<Node, Needs>,
    roots: readonly Node[],
  ) {
    for (const info of roots.flatMap(declarationsIn).map(program.classOf)) {
      if (this.#ofFixture(info).length > 0) for (const each of fixtureClasses(info)) this.#blocked.add(each);
    }
  }

  /** Why a test is pending. It is converted if there is no reason. */
  reasonsOf(test: Method): string[] {
    return [...new Set([...this.#from([test.node]), ...this.#ofFixture(test.owner)])];
  }

  /** The helper that must run a test, a hook or an initializer, for a TODO to make just the right tests pending. */
  guardOf(node: Node): string | undefined {
    if (node.kind !== "method_declaration")
      return this.#from([node]).length === 0
        ? undefined
        : node.kind === "static_initializer"
          ? "mayBlockTests"
          : "initialize";
    const method = this.program
      .classOf(node.above(isClassNode) as Node)
      .members()
      .methods.find((each) => each.node === node) as Method;
    const isBlocked = this.#blocked.has(method.owner);
    if (isHook(method)) {
      // In TestNG, a hook that does not succeed stops the whole suite.
      const isTearDown = (hasAnnotation(node, /^After/) || method.name === "tearDown") && frameworkOf(node) !== TESTNG;
      return isBlocked && method.returns.name === "void" ? (isTearDown ? "unlessBlocked" : "mayBlockTests") : undefined;
    }
    const own = this.needs.get(node);
    const mayBeCaught =
      own?.hasBuriedTodo || (/\btry\b|->|::|\bnew\b/.test(node.text) && this.#from([...(own?.uses ?? [])]).length > 0);
    return isBlocked || mayBeCaught ? "mayBePending" : undefined;
  }

  readonly #ofFixture = memoize((info: ClassInfo): string[] =>
    this.#from(
      fixtureClasses(info).flatMap((each) => [
        each.node,
        ...[...constructorsOf(each), ...each.members().methods.filter(isHook)].map(({ node }) => node),
      ]),
      false,
    ),
  );

  /** Ported code may call any method that an instance overrides, so with `isInstance` a class stands for those too. */
  #from(start: readonly (Node | undefined)[], isInstance = true): string[] {
    const reached = new Set(start);
    for (const node of reached) {
      for (const used of (node && this.needs.get(node)?.uses) ?? []) reached.add(used);
      if (!node || !isClassNode(node) || (!isInstance && start.includes(node))) continue;
      for (const info of sourceClasses(this.program.classOf(node))) {
        reached.add(info.node);
        for (const method of info.members().methods)
          if (hasAnnotation(method.node, /^Override$/)) reached.add(method.node);
      }
    }
    return [...reached].flatMap((node) => (node && this.needs.get(node)?.todos) ?? []);
  }
}
