import { callSite } from "../model/call-site.ts";
import type { Class } from "../model/source-facts.ts";
import type { Behaviour, MockState } from "./mock-state.ts";

export type AnyFunction = (...args: never[]) => unknown;

/** A class, even one whose constructor is private, or `BigInt`. */
export type AnyClass = { readonly prototype: unknown; readonly name: string };

export type { InstanceOf } from "../util/instance-of.ts";

/** Which member a function stands for, so that `when(m.field)` can tell what it was given. */
export const membersByFunction = new WeakMap<object, { readonly state: MockState; readonly key: string | symbol }>();

/** A function that records its calls on `state` and answers them. `behaviour` is given the call's `this`. */
export function recordingFunction(
  state: MockState,
  key: string | symbol,
  kind: "call" | "get" | "set",
  behaviour: (self: unknown) => Behaviour,
): (...args: unknown[]) => unknown {
  function member(this: unknown, ...args: unknown[]): unknown {
    return state.handle({ key, kind }, args, callSite(member), behaviour(this));
  }
  membersByFunction.set(member, { state, key });
  return Object.defineProperty(member, "name", { value: typeof key === "string" ? key : state.name });
}

/** An object and its prototypes, nearest first, without what every object inherits. */
export function prototypeChain(object: object | null): object[] {
  if (object === null || object === Object.prototype) return [];
  return [object, ...prototypeChain(Object.getPrototypeOf(object))];
}

/** The nearest declaration of each member along `chainOf(object)`. */
export function declaredMembers(object: object | null): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  for (const holder of prototypeChain(object).reverse()) {
    for (const key of Reflect.ownKeys(holder)) members.set(key, Reflect.getOwnPropertyDescriptor(holder, key) ?? {});
  }
  members.delete("constructor");
  return members;
}

export function kindOfMember(member: PropertyDescriptor | undefined): "method" | "accessor" | undefined {
  if (member?.get || member?.set) return "accessor";
  return typeof member?.value === "function" ? "method" : undefined;
}

/** The usual variable name for an instance of a class: `UserStore` gives `userStore`. */
export function instanceName(className: string | undefined): string | undefined {
  return className
    ? className.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, (start) => start.toLowerCase())
    : undefined;
}

/**
 * Whether the language, serialisers or comparisons call this member on any object. Such a call does not count as an
 * interaction.
 */
export function isIncidental(key: string | symbol): boolean {
  return key === "toString" || key === "toJSON" || key === "valueOf" || key === "equals";
}

/** Whether `using` calls this member. These are the only symbols that a spy records, and that every mock has. */
export function isDisposer(key: symbol): boolean {
  return key === Symbol.dispose || key === Symbol.asyncDispose;
}

/** A class and those that it extends. */
export function classChain(type: Class): Class[] {
  return prototypeChain(type).filter((each): each is Class => each !== Function.prototype);
}
