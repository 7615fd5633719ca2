import type MagicString from "magic-string";
import type { MemberExpression, Node } from "oxc-parser";
import { surround } from "../../syntax/edits.ts";
import { isFunction, keyOf, textOf, unwrapped } from "../../syntax/nodes.ts";
import type { Expression, Slot } from "../format.ts";
import type { Scope } from "./bindings.ts";

const COMPARISONS = new Set(["===", "==", "!==", "!=", ">", ">=", "<", "<=", "instanceof"]);
const METHODS = new Set(["includes", "startsWith", "endsWith"]);

type Parts = readonly [form: string, ...operands: Expression[]];

const NO_PARTS = (): Parts => [""];

/**
 * Turns parts `x` of a condition into `(store[slot]=(x))`. Nothing is moved, copied or deferred, so each part is
 * still evaluated where, when and as often as it was. A callee is never touched, since that would lose its `this`.
 */
export class Recorder {
  readonly #source: string;
  readonly #edit: MagicString;
  readonly #scope: Scope;
  readonly #store: string;
  readonly #slots = new Set<Slot>();

  constructor(source: string, edit: MagicString, scope: Scope, store: string) {
    this.#source = source;
    this.#edit = edit;
    this.#scope = scope;
    this.#store = store;
  }

  /** Records the condition, or a part of its logic: something that gets a sentence. */
  condition(expression: Node): Expression {
    return this.#record(expression, (node) => {
      if (node.type === "UnaryExpression" && node.operator === "!") return ["!", this.condition(node.argument)];
      if (node.type === "LogicalExpression" && node.operator !== "??")
        return [node.operator, this.condition(node.left), this.condition(node.right)];
      if (node.type === "BinaryExpression" && COMPARISONS.has(node.operator))
        return [node.operator, this.#side(node.left), this.#record(node.right, NO_PARTS)];
      return this.#methodCall(node) ?? ["", ...this.#subject(node), ...this.#details(node)];
    });
  }

  #record(expression: Node, partsOf: (node: Node) => Parts, isNamed = false): Expression {
    const node = unwrapped(expression);
    const text = isSelfEvident(node) ? "" : textOf(node, this.#source);
    // V8 quotes the compiled code in "… is not a function". A slot named after the source keeps that message readable.
    const canName = isNamed && /^[A-Za-z_$][ -~]*$/.test(text) && !(text in []) && !this.#slots.has(text);
    const slot = canName ? text : this.#slots.size;
    this.#slots.add(slot);
    surround(this.#edit, expression, `(${this.#store}[${JSON.stringify(slot)}]=(`, "))");
    const [form, ...operands] = partsOf(node);
    return [slot, /^\W/.test(form) ? "" : text, form, ...operands];
  }

  /** The left side of a comparison. Of `xs.length` or `xs.size`, `xs` is recorded too. */
  #side(expression: Node): Expression {
    return this.#record(expression, (node) =>
      node.type === "MemberExpression" && /^(?:length|size)$/.test(nameOf(node)) && isSeparable(node)
        ? [nameOf(node), this.#owner(node)]
        : [""],
    );
  }

  #methodCall(node: Node): Parts | undefined {
    if (node.type !== "CallExpression") return undefined;
    const callee = unwrapped(node.callee);
    const [argument, surplus] = node.arguments;
    if (callee.type !== "MemberExpression" || !argument || surplus || argument.type === "SpreadElement")
      return undefined;
    const method = nameOf(callee);
    if (!METHODS.has(method) || !isSeparable(callee)) return undefined;
    return [method, this.#record(callee.object, NO_PARTS, true), this.#record(argument, NO_PARTS)];
  }

  /** The object whose property a quoted condition reads, or whose method it calls. */
  #subject(node: Node): Expression[] {
    if (node.type === "AwaitExpression") return this.#subject(unwrapped(node.argument));
    const member = node.type === "CallExpression" ? unwrapped(node.callee) : node;
    if (member.type !== "MemberExpression") return [];
    if (!isSeparable(member)) return this.#subject(unwrapped(member.object));
    return this.#isNamespace(unwrapped(member.object)) ? [] : [this.#owner(member)];
  }

  #owner(member: MemberExpression): Expression {
    return this.#record(member.object, () => ["owner"], true);
  }

  /** The arguments and operands of a quoted condition, and theirs in turn. */
  #details(node: Node): Expression[] {
    if (node.type === "AwaitExpression") return this.#details(unwrapped(node.argument));
    return operandsOf(node).flatMap((operand) => {
      const expression = operand.type === "SpreadElement" ? operand.argument : operand;
      const inner = unwrapped(expression);
      if (isSelfEvident(inner) || isEnvironment(inner)) return [];
      return [this.#record(expression, () => ["", ...this.#details(inner)], expression !== operand)];
    });
  }

  /** Whether showing this object would be noise. A `const enum` does not even exist at run time. */
  #isNamespace(node: Node): boolean {
    if (isSelfEvident(node) || isEnvironment(node) || node.type === "MetaProperty") return true;
    if (node.type === "MemberExpression") return /^[A-Z][a-z]/.test(nameOf(node));
    if (node.type !== "Identifier") return false;
    const declaration = this.#scope.declarationOf(node.name);
    if (!declaration || declaration.isEnum || /^[A-Z][a-z]/.test(node.name)) return true;
    return declaration.specifier !== undefined && (declaration.key ?? "default") === "default";
  }
}

function nameOf(member: MemberExpression): string {
  return keyOf(member.property, member.computed) ?? "";
}

function isSelfEvident(node: Node): boolean {
  return node.type === "Literal" || node.type === "ClassExpression" || isFunction(node);
}

/** `assume(process.env.DB_URL)` must not print every secret into a CI log. */
function isEnvironment(node: Node): boolean {
  return (node.type === "MemberExpression" ? nameOf(node) : keyOf(node, false)) === "env";
}

/** Whether a member's object can be put in parentheses, which would end an optional chain that runs through it. */
function isSeparable({ object, optional }: MemberExpression): boolean {
  return object.type !== "Super" && (optional || !isInChain(object));
}

function isInChain(node: Node): boolean {
  if (node.type === "TSNonNullExpression") return isInChain(node.expression);
  if (node.type === "CallExpression") return node.optional || isInChain(node.callee);
  return node.type === "MemberExpression" && (node.optional || isInChain(node.object));
}

/** The operands that are evaluated as plain values, unlike those of `typeof`, `delete`, `++` and `=`. */
function operandsOf(node: Node): readonly Node[] {
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      return node.arguments;
    case "MemberExpression":
      return node.computed ? [node.property] : [];
    case "BinaryExpression":
    case "LogicalExpression":
      return node.left.type === "PrivateIdentifier" ? [node.right] : [node.left, node.right];
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate];
    case "UnaryExpression":
      return /^[-+~!]$/.test(node.operator) ? [node.argument] : [];
    default:
      return [];
  }
}
