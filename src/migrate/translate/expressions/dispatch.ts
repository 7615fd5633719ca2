import { isFunction } from "../../resolve/members.ts";
import { isObject, type Method, type Type, UNKNOWN } from "../../resolve/types.ts";
import { refuse } from "../core/code.ts";
import { attempt } from "../core/todo.ts";
import { classText, existsAtRunTime, typeText } from "../core/type-text.ts";
import type { Invocation } from "./overloads.ts";

// A class has one constructor, which must tell Java's apart by their arguments when the code runs.

/** The test that tells a value of this type from others, if there is one. */
function testOf(type: Type, value: string): string | undefined {
  const written = typeText(type);
  if (/^(?:string|number|bigint|boolean)$/.test(written)) return `typeof ${value} === "${written}"`;
  if (written.endsWith("[]")) return `Array.isArray(${value})`;
  if (isFunction(type)) return `typeof ${value} === "function"`;
  const { info } = type;
  if (!info || isObject(type) || !existsAtRunTime(info)) return undefined;
  return attempt(
    () => `${value} instanceof ${written === "Error" ? written : classText(info)}`,
    () => undefined,
  );
}

const overlap = (a: Method, b: Method): boolean =>
  a.parameters.length === b.parameters.length ||
  (a.isVariadic && b.required >= a.required) ||
  (b.isVariadic && a.required >= b.required);

/** The tests of the arguments that tell a method from its overloads, by position. */
function testsOf(all: readonly Method[], method: Method): (string | undefined)[] {
  const rivals = all.filter((each) => each !== method && overlap(each, method));
  return method.parameters.slice(0, method.required).map((type, index) => {
    const test = testOf(type, `args[${index}]`);
    return rivals.some((each) => testOf(each.parameters[index] ?? UNKNOWN, `args[${index}]`) !== test)
      ? test
      : undefined;
  });
}

/** The overloads in the order in which to try them, each with its condition on `args`. */
export function dispatchOrder(all: readonly Method[]): { method: Method; condition: string }[] {
  const count = (method: Method) => testsOf(all, method).filter(Boolean).length - (method.isVariadic ? 100 : 0);
  return [...all]
    .sort((a, b) => count(b) - count(a))
    .map((method) => ({
      method,
      condition: [
        `args.length ${method.isVariadic ? ">=" : "==="} ${method.required}`,
        ...testsOf(all, method).filter(Boolean),
      ].join(" && "),
    }));
}

/** Refuses a call that would reach another constructor than it does in Java. */
export function checkDispatch(all: readonly Method[], { method: called, args }: Invocation): void {
  const method = all.find(({ node }) => node === called.node);
  if (!method || all.length < 2) return;
  const order = dispatchOrder(all);
  const { condition } = order.find((each) => each.method === method) as { condition: string };
  const isShadowed = order.find((each) => each.condition === condition)?.method !== method;
  const testsNull = testsOf(all, method).some((test, index) => test && args[index]?.[0]?.text.startsWith("null"));
  if (isShadowed || testsNull) refuse(`constructors of ${method.owner.name} that differ only in Java's types`);
}
