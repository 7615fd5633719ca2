import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { isClassDeclaration } from "../util/guards.ts";
import { FUNCTION_KEY } from "./calls.ts";
import { usesHiddenState } from "./hidden-state.ts";
import { markAsMock } from "./marks.ts";
import {
  type AnyFunction,
  declaredMembers,
  instanceName,
  isDisposer,
  isIncidental,
  kindOfMember,
  prototypeChain,
  recordingFunction,
} from "./members.ts";
import { findState, functionState, MockState, register } from "./mock-state.ts";

const spiedInPlace = new WeakSet<object>();

/**
 * Makes a spy of a real object or function. A spy runs the real code and records each call, including calls on `this`.
 * You can stub its methods. As in Mockito, the spy is a shallow copy. An object that cannot be copied becomes the spy
 * itself: one with `#private` fields or functions in its fields, or a built-in such as a `Map`.
 * @example
 * const cache = spy(new Map<string, number>());
 * cache.set("answer", 42);
 * assertEquals(42, cache.get("answer"));
 * verify(cache).set("answer", 42);
 */
export function spy<T extends object>(real: T, name?: string): T {
  if (Object(real) !== real) throw new UsageError(`spy(…) takes an object or a function, but got ${pretty(real)}.`);
  const earlier = findState(real);
  if (earlier && !spiedInPlace.has(real))
    throw new UsageError(`spy(…) takes a real object, but ${earlier.name} is already a mock or a spy.`);
  if (earlier) {
    // A new spy starts with no history, even when it has to be the same object.
    earlier.reset();
    return real;
  }
  if (typeof real === "function") return spyOnFunction(real as AnyFunction, name) as T;
  if (canBeCopied(real)) return instrument(copyOf(real), name);
  if (!Object.isExtensible(real))
    throw new UsageError(
      `spy(…) can neither copy nor change ${pretty(real)}: it has hidden state and is frozen or sealed.`,
    );
  spiedInPlace.add(real);
  return instrument(real, name);
}

function spyOnFunction(real: AnyFunction, givenName: string | undefined): object {
  const name = givenName ?? (real.name || "spy");
  if (isClassDeclaration(real))
    throw new UsageError(`spy(…) takes an instance, but got the class ${real.name}. Write spy(new ${real.name}(…)).`);
  const state = functionState(name);
  const fn = spyFunction(state, FUNCTION_KEY, "call", real);
  return register(
    markAsMock(fn, () => `spy(${name})`),
    state,
  );
}

function spyFunction(
  state: MockState,
  key: string | symbol,
  kind: "call" | "get" | "set",
  code: AnyFunction,
  self?: object,
) {
  const recording = recordingFunction(state, key, kind, (given) => {
    const real = (args: readonly unknown[]) => Reflect.apply(code, self ?? given, args);
    return { fallback: real, real, incidental: isIncidental(key) };
  });
  return Object.defineProperty(recording, "length", { value: code.length });
}

function canBeCopied(real: object): boolean {
  const prototypes = prototypeChain(real).filter((each) => each !== real && each !== Array.prototype);
  if (prototypes.length === 0) return true;
  // A function in a field of an instance is usually an arrow, whose `this` stays the original.
  const own = Object.values(Object.getOwnPropertyDescriptors(real));
  if (own.some(({ value }) => typeof value === "function" && !findState(value))) return false;
  return prototypes.every((prototype) => {
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    const members = Object.values(Object.getOwnPropertyDescriptors(prototype)).map((each) => each.get ?? each.value);
    return ![type, ...members].some((code) => typeof code === "function" && usesHiddenState(code));
  });
}

function copyOf<T extends object>(real: T): T {
  const copy = Object.setPrototypeOf(Array.isArray(real) ? new Array(real.length) : {}, Object.getPrototypeOf(real));
  for (const key of Reflect.ownKeys(real)) {
    if (!Object.hasOwn(copy, key))
      Object.defineProperty(copy, key, { ...Reflect.getOwnPropertyDescriptor(real, key), configurable: true });
  }
  return copy;
}

/**
 * Puts a recording member in front of each real one. It uses no proxy, because private fields need the object itself as
 * `this`.
 */
function instrument<T extends object>(target: T, givenName: string | undefined): T {
  const className = Object.getPrototypeOf(target)?.constructor?.name;
  const typeName: string | undefined = className === "Object" ? undefined : className;
  const declared = declaredMembers(target);
  const state = new MockState(givenName ?? instanceName(typeName) ?? "spy", (key) => kindOfMember(declared.get(key)));
  for (const [key, member] of declared) {
    const isProtocol = typeof key === "symbol" && !isDisposer(key);
    if (isProtocol || !kindOfMember(member) || isDataFunction(member.value)) {
      declared.delete(key);
      continue;
    }
    const { get, set, value } = member;
    const replacement = value
      ? { value: spyFunction(state, key, "call", value, target), writable: true }
      : {
          get: get && spyFunction(state, key, "get", get, target),
          set: set && spyFunction(state, key, "set", set, target),
        };
    const enumerable = Object.hasOwn(target, key) && member.enumerable;
    if (!Reflect.defineProperty(target, key, { ...replacement, enumerable, configurable: true })) declared.delete(key);
  }
  const printed = givenName ?? (typeName ? `spy(${typeName})` : "spy");
  return register(
    markAsMock(target, () => printed),
    state,
  );
}

/** A class or a mock function that the object holds is data, not a method. */
function isDataFunction(value: unknown): boolean {
  return findState(value) !== undefined || isClassDeclaration(value);
}
