import type { Node } from "oxc-parser";
import { type Declaration, declarationsIn, isScope } from "../../syntax/declarations.ts";
import { keyOf, unwrapped } from "../../syntax/nodes.ts";

/** Stands for the module itself, where any other text is the name of one of its exports. */
const MODULE = "*";

const OUR_MODULE = /^(?:npm:)?specular(?:@[^/]+)?(?:\/or)?$/;

/** Longer chains of aliases are circular, or not worth following. */
const MAX_ALIASES = 8;

/** Works out which names stand for specular's own functions at one place in a file. */
export class Scope {
  readonly #node: Node;
  readonly #outer: Scope | undefined;
  /** The names that something in the file assigns to, which may therefore stand for anything. */
  readonly #assigned: ReadonlySet<string>;
  #declarations: ReadonlyMap<string, Declaration> | undefined;

  constructor(node: Node, outer: Scope | undefined, assigned: ReadonlySet<string>) {
    this.#node = node;
    this.#outer = outer;
    this.#assigned = assigned;
  }

  /** The scope of the children of `node`. */
  inside(node: Node): Scope {
    return isScope(node) ? new Scope(node, this, this.#assigned) : this;
  }

  /** The name of the export of specular that an expression evaluates to, if that is certain. */
  exportOf(expression: Node, aliases = 0): string | undefined {
    const node = unwrapped(expression);
    switch (node.type) {
      case "Identifier":
        return aliases < MAX_ALIASES ? this.#exportOfName(node.name, aliases) : undefined;
      case "MemberExpression":
        return this.exportOf(node.object, aliases) === MODULE ? keyOf(node.property, node.computed) : undefined;
      case "AwaitExpression": {
        const promise = unwrapped(node.argument);
        return promise.type === "ImportExpression" ? moduleAt(promise.source) : undefined;
      }
      case "CallExpression":
        return this.#isRequire(node.callee) ? moduleAt(node.arguments[0]) : undefined;
      default:
        return undefined;
    }
  }

  /** The module and the name that a callee is imported by, if it is a plain import. Such a callee can be evaluated twice. */
  importOf(callee: Node): [specifier: string, name: string] | undefined {
    const isMember = callee.type === "MemberExpression";
    const root = isMember ? callee.object : callee;
    const { specifier, key } = (root.type === "Identifier" && this.declarationOf(root.name)) || {};
    const from = specifier && keyOf(specifier, true);
    const name = !isMember ? key : key === undefined ? keyOf(callee.property, callee.computed) : undefined;
    return from !== undefined && name !== undefined ? [from, name] : undefined;
  }

  /** How a name is declared, if the file declares it. */
  declarationOf(name: string): Declaration | undefined {
    return this.#find(name)?.declaration;
  }

  #find(name: string): { scope: Scope; declaration: Declaration } | undefined {
    // Inside `with`, any name may be a property.
    if (this.#node.type === "WithStatement") return { scope: this, declaration: {} };
    this.#declarations ??= declarationsIn(this.#node);
    const declaration = this.#declarations.get(name);
    if (declaration) return { scope: this, declaration };
    return this.#outer ? this.#outer.#find(name) : undefined;
  }

  #exportOfName(name: string, aliases: number): string | undefined {
    const found = this.#find(name);
    if (!found) return undefined;
    const { specifier, value, key, isConstant } = found.declaration;
    if (!isConstant && this.#assigned.has(name)) return undefined;
    const whole = specifier ? moduleAt(specifier) : value && found.scope.exportOf(value, aliases + 1);
    if (key === undefined) return whole;
    return whole === MODULE ? key : undefined;
  }

  /** The `require` of CommonJS, or one that `createRequire` made. */
  #isRequire(callee: Node): boolean {
    if (callee.type !== "Identifier" || callee.name !== "require") return false;
    const declaration = this.declarationOf("require");
    if (!declaration) return true;
    if (declaration.value?.type !== "CallExpression") return false;
    const maker = declaration.value.callee;
    return keyOf(maker.type === "MemberExpression" ? maker.property : maker, false) === "createRequire";
  }
}

function moduleAt(specifier: Node | undefined): string | undefined {
  return specifier && OUR_MODULE.test(keyOf(specifier, true) ?? "") ? MODULE : undefined;
}
