import { FUNCTIONAL_TYPES } from "../../mappings/libraries.ts";
import { type Node, unwrap } from "../../parse/node.ts";
import { ancestry, type Bindings, elementOf, infer, substitute, viewAs } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { type Candidate, methodsOf, signatureOf } from "../../resolve/members.ts";
import {
  argumentOf,
  arrayOf,
  BOXES,
  classType,
  isNumeric,
  isObject,
  isPrimitive,
  isString,
  isUnknown,
  type Method,
  rankOf,
  type Type,
  UNKNOWN,
} from "../../resolve/types.ts";
import { type Argument, type Code, code, isCode, Precedence } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { attempt } from "../core/todo.ts";
import { unboxed } from "./operators.ts";
import { isClass, qualifier, unseenBase } from "./variables.ts";

export const isLambda = (argument: Argument): argument is Node =>
  !isCode(argument) && /^(?:lambda_expression|method_reference)$/.test(unwrap(argument).kind);

/** A library's functional interface as the JDK's of the same shape. */
export function asFunctional(type: Type): Type {
  const same = type.info?.origin === "library" && FUNCTIONAL_TYPES[type.info.name];
  return same ? jdkType(same, ...type.args) : type;
}

export function lambdaParameters(lambda: Node): readonly Node[] {
  const parameters = lambda.get("parameters");
  return parameters.kind === "identifier" ? [parameters] : parameters.children;
}

/** The numbers of arguments that a lambda or a method reference can take. It is empty if we cannot tell. */
export function aritiesOf(cx: Context, given: Node): number[] {
  const node = unwrap(given);
  if (node.kind === "lambda_expression") return [lambdaParameters(node).length];
  if (!/identifier|this|field_access/.test(node.at(0).kind) || /::\s*new$/.test(node.text)) return [];
  const left = attempt(
    () => qualifier(cx, node.at(0)),
    () => undefined,
  );
  const methods = left ? methodsOf(isClass(left) ? classType(left) : left.type, node.at(-1).text) : [];
  return methods.flatMap(({ method }) =>
    [method.required, method.parameters.length].map(
      (count) => count + Number(left && isClass(left) && !method.isStatic),
    ),
  );
}

const NO_FIT = Number.POSITIVE_INFINITY;

/** How far a value is from a parameter's type. Java prefers widening to boxing, and boxing to variable arity. */
function distance(from: Type, to: Type): number {
  const boxing = isPrimitive(from) && Boolean(from.isBoxed) !== (!isPrimitive(to) || Boolean(to.isBoxed)) ? 40 : 0;
  if (isUnknown(from) || isUnknown(to)) return isObject(to) || isUnknown(to) ? 9 : 10;
  if (from.name === "null") return isPrimitive(to) && !to.isBoxed ? NO_FIT : isObject(to) ? 2 : 1;
  if (isObject(to) || to.isVariable) return boxing + 30;
  if (isNumeric(from) && isNumeric(to)) {
    if (from.name === to.name) return boxing;
    if (to.name === "char" || (from.name === "char" && to.name === "short")) return NO_FIT;
    const widening = rankOf(to) - rankOf(from);
    return widening >= 0 || (from.name === "number" && widening === -1)
      ? boxing + 2 + Math.abs(widening) + Number(to.name === "bigint") / 2
      : NO_FIT;
  }
  if (from.name === "char" && isString(to)) return 35;
  if (to.name === "array" && from.name === "array") {
    const [a, b] = [argumentOf(from), argumentOf(to)];
    return isPrimitive(a) && isPrimitive(b) && a.name !== b.name && a.name !== "number" && b.name !== "number"
      ? 39
      : Math.min(distance(a, b), 1000) / 4;
  }
  if (from.name === to.name) return boxing;
  const own = isPrimitive(from) ? jdkType(BOXES[from.name] as string) : from.name === "array" ? jdkType("List") : from;
  const depth = ancestry(own).findIndex(({ name }) => name === to.name);
  if (depth >= 0) return boxing + depth + (from.name === "array" ? 20 : 0);
  if (from.info?.written === "#StringBuilder" && to.name === "java.lang.CharSequence") return 2;
  const isFunctional = (type: Type) => signatureOf(type) !== undefined;
  if ((from.name === "function" || to.name === "function") && isFunctional(from) && isFunctional(to)) return 5;
  // Part of a hierarchy may be out of our sight.
  return from.isVariable ||
    (from.info && unseenBase(from.info) && !isPrimitive(to) && !isString(to) && to.name !== "array")
    ? 25
    : NO_FIT;
}

function lambdaDistance(cx: Context, lambda: Node, type: Type): number {
  const signature = signatureOf(asFunctional(type));
  if (!signature) return isUnknown(type) || (type.info && unseenBase(type.info)) ? 10 : NO_FIT;
  const arities = aritiesOf(cx, lambda);
  if (arities.length > 0 && !arities.includes(signature.parameters.length) && type.name !== "function") return NO_FIT;
  const body = unwrap(lambda).find("body");
  const hasValue =
    body?.kind !== "block" || body.some((each) => each.kind === "return_statement" && each.children.length > 0);
  return hasValue === (signature.result.name === "void") ? 1 : 0;
}

const takes = (method: Method, count: number): boolean =>
  count >= method.required && (method.isVariadic || count <= method.parameters.length);

const parameterAt = ({ parameters }: Method, index: number): Type =>
  parameters[Math.min(index, parameters.length - 1)] ?? UNKNOWN;

/** Whether the last argument is the array of a variable arity parameter, rather than one of its elements. */
function passesArray(method: Method, args: readonly Argument[]): boolean {
  const last = args.at(-1);
  if (
    !method.isVariadic ||
    args.length !== method.parameters.length ||
    !last ||
    !isCode(last) ||
    last.type.name !== "array"
  )
    return false;
  const [given, wanted] = [argumentOf(last.type), parameterAt(method, args.length)];
  if (isPrimitive(given) && !given.isBoxed && given.name !== "number") return isPrimitive(wanted);
  return wanted.name !== "array" || given.name === "array";
}

export interface Invocation {
  readonly method: Method;
  /** The arguments of each parameter. */
  readonly args: Code[][];
  readonly result: Type;
}

/** Chooses among overloads as Java does, infers the type arguments, and translates the arguments. */
export function invocationOf(
  cx: Context,
  node: Node,
  candidates: readonly Candidate[],
  given: readonly Argument[],
  expected?: Type,
  ownVariables: readonly string[] = [],
): Invocation | undefined {
  const long = new Map([["L", cx.program.longAt(node)]]);
  const closed = ({ method, bindings }: Candidate, type: Type) => {
    const own = new Map(
      [...bindings].filter(([name]) => !method.typeParameters.includes(name) && !ownVariables.includes(name)),
    );
    // Renaming keeps a method's own variables apart from the caller's, which may have the same names.
    for (const name of [...method.typeParameters, ...ownVariables])
      own.set(name, { name: `${name}'`, args: [], isVariable: true });
    const bound = substitute(type, own);
    return method.owner.origin === "jdk" ? substitute(bound, long) : bound;
  };
  const fitting = candidates.filter(({ method }) => takes(method, given.length));
  const [only] = fitting;
  if (!only) return undefined;

  const openOf = ({ method }: Candidate) => [...method.typeParameters, ...ownVariables].map((name) => `${name}'`);
  const hintsOf = (candidate: Candidate): Bindings => {
    const hints: Bindings = new Map();
    const returns = closed(candidate, candidate.method.returns);
    if (expected && !isObject(expected))
      infer((returns.info && viewAs(returns, expected.name)) ?? returns, expected, openOf(candidate), hints);
    return hints;
  };
  const filled = (candidate: Candidate, type: Type, ...known: Bindings[]) =>
    substitute(
      closed(candidate, type),
      new Map([...openOf(candidate).map((name) => [name, UNKNOWN] as const), ...known.flatMap((each) => [...each])]),
    );

  const inferred: Bindings = new Map();
  const isLate = (each: Argument) =>
    (!isCode(each) && each.kind === "method_invocation" && fitting.length === 1) || isLambda(each);
  const args = given.map((each, index) => {
    if (isCode(each) || isLate(each)) return each;
    const wanted = fitting.map((candidate) =>
      filled(candidate, parameterAt(candidate.method, index), hintsOf(candidate)),
    );
    return cx.expression(
      each,
      wanted.every(({ name }) => name === wanted[0]?.name || name === "array") ? wanted[0] : undefined,
    );
  });

  const costOf = (candidate: Candidate): number => {
    const { method } = candidate;
    const isArray = passesArray(method, args);
    return args.reduce(
      (cost, each, index) => {
        const declared = parameterAt(method, index);
        const type = closed(candidate, isArray && index === args.length - 1 ? arrayOf(declared) : declared);
        if (!isCode(each)) return cost + (isLambda(each) ? lambdaDistance(cx, each, type) : 0);
        const isUnboxedArray =
          declared.name === "array" &&
          argumentOf(declared).isVariable &&
          isPrimitive(argumentOf(each.type)) &&
          !argumentOf(each.type).isBoxed;
        return (
          cost +
          Math.min(
            distance(each.type, type) + (isUnboxedArray && method.name === "asList" ? 500 : 0),
            declared.isVariable || method.owner.origin !== "jdk" ? 1000 : NO_FIT,
          )
        );
      },
      method.isVariadic && !isArray ? 200 : 0,
    );
  };
  const costs = fitting.map(costOf);
  const chosen = fitting[costs.indexOf(Math.min(...costs))] ?? only;
  if (Math.min(...costs) === NO_FIT && chosen.method.owner.origin === "jdk") return undefined;

  const { method } = chosen;
  const hints = hintsOf(chosen);
  const declaredAt = (index: number) =>
    index === args.length - 1 && passesArray(method, args)
      ? arrayOf(parameterAt(method, index))
      : parameterAt(method, index);
  const learn = (value: Code, index: number) =>
    infer(closed(chosen, declaredAt(index)), value.type, openOf(chosen), inferred);
  for (const [index, each] of args.entries()) if (isCode(each)) learn(each, index);
  for (const [index, each] of args.entries()) {
    if (isCode(each)) continue;
    const value = cx.expression(each, filled(chosen, parameterAt(method, index), hints, inferred));
    args[index] = value;
    if (
      method.owner.origin === "jdk" &&
      !isLambda(each) &&
      !parameterAt(method, index).isVariable &&
      distance(value.type, closed(chosen, declaredAt(index))) === NO_FIT
    )
      return undefined;
    learn(value, index);
  }
  // What the caller declares is more exact than what the arguments suggest: List<Shape> shapes = List.of(new Circle()).
  const known = [
    hints,
    inferred,
    new Map(
      [...hints].filter(
        ([name, type]) =>
          !isUnknown(type) && (type.args.length === 0 || !inferred.has(name)) && !method.returns.isVariable,
      ),
    ),
  ];
  const values = (args as Code[]).map((value, index) => {
    const type = filled(chosen, declaredAt(index), ...known);
    const converted = coerce(
      isPrimitive(type) && !type.isBoxed ? unboxed(cx, node, value) : value,
      isUnknown(type) && value.type.name === "null" && method.owner.origin === "jdk" ? undefined : type,
    );
    return declaredAt(index) === parameterAt(method, index)
      ? converted
      : code(`...${converted.text}`, elementOf(value.type) ?? UNKNOWN, Precedence.loosest);
  });
  const last = method.parameters.length - 1;
  const grouped = method.parameters.map((_, index) =>
    values.slice(index, method.isVariadic && index === last ? undefined : index + 1),
  );
  return { method, args: grouped, result: filled(chosen, method.returns, ...known) };
}
