import type { Node } from "../../parse/node.ts";
import { type Bindings, elementOf, infer, substitute, viewAs } from "../../resolve/generics.ts";
import type { Candidate } from "../../resolve/members.ts";
import {
  argumentOf,
  arrayOf,
  isObject,
  isPrimitive,
  isUnknown,
  type Method,
  type Type,
  UNKNOWN,
} from "../../resolve/types.ts";
import { type Argument, type Code, code, isCode, Precedence } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { distance, isLambda, lambdaDistance, NO_FIT } from "./applicability.ts";
import { unboxed } from "./operators.ts";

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
    if (!type.isVariable && type.args.length === 0) return type;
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
    !type.isVariable && type.args.length === 0
      ? type
      : substitute(
          closed(candidate, type),
          new Map([
            ...openOf(candidate).map((name) => [name, UNKNOWN] as const),
            ...known.flatMap((each) => [...each]),
          ]),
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
