import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { type Class, factsOf } from "../model/source-facts.ts";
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
import { createMock, emptyResult } from "./mock-object.ts";
import { findState, functionState, MockState, register } from "./mock-state.ts";
import { REAL_METHODS } from "./real-methods.ts";
import type { Settings } from "./settings.ts";

const spiedInPlace = new WeakSet<object>();

/**
 * Makes a spy of a real object or function. A spy runs the real code and records each call, including calls on `this`.
 * You can stub its methods. As in Mockito, the spy is a shallow copy. An object that cannot be copied becomes the spy
 * itself: one with `#private` fields or functions in its fields, or a built-in such as a `Map`. Given a class, it spies
 * on a new instance.
 * @example
 * const cache = spy(new Map<string, number>());
 * cache.set("answer", 42);
 * assertEquals(42, cache.get("answer"));
 * verify(cache).set("answer", 42);
 */
export function spy<T extends Class>(type: T, name?: string): T extends AnyFunction ? T : InstanceType<T>;
/** Makes a spy of a real object or function. */
export function spy<T extends object>(real: T, name?: string): T;
export function spy(real: object, name?: string): object {
  const settings = { name, defaultAnswer: REAL_METHODS };
  return isClassDeclaration(real) || real === Map || real === Set
    ? spyOnClass(real as Class, settings)
    : spyOn(real, settings);
}

/** Makes an instance with the constructor, and records its calls. */
export function spyOnClass(type: Class, settings: Settings): object {
  const args = settings.constructorArguments;
  if (!args && type.length > 0) {
    throw new UsageError(
      `The constructor of ${type.name} has parameters, so a spy cannot call it. Write spy(new ${type.name}(…)).`,
    );
  }
  // An abstract method leaves nothing on the prototype to put a recording member in front of.
  if (factsOf(type)?.abstract) return createMock(type, { ...settings, constructorArguments: args ?? [] });
  return instrument(Reflect.construct(type, args ?? []), settings);
}

export function spyOn<T extends object>(real: T, settings: Settings): T {
  if (Object(real) !== real) throw new UsageError(`spy(…) takes an object or a function, but got ${pretty(real)}.`);
  const earlier = findState(real);
  if (earlier && !spiedInPlace.has(real))
    throw new UsageError(`spy(…) takes a real object, but ${earlier.name} is already a mock or a spy.`);
  if (earlier) {
    // A new spy starts with no history, even when it has to be the same object.
    earlier.reset();
    earlier.settings = settings;
    return register(real, earlier);
  }
  if (typeof real === "function") return spyOnFunction(real as AnyFunction, settings) as T;
  if (canBeCopied(real)) return instrument(copyOf(real), settings);
  if (!Object.isExtensible(real))
    throw new UsageError(
      `spy(…) can neither copy nor change ${pretty(real)}: it has hidden state and is frozen or sealed.`,
    );
  spiedInPlace.add(real);
  return instrument(real, settings);
}

function spyOnFunction(real: AnyFunction, settings: Settings): object {
  const name = settings.name ?? (real.name || "spy");
  const state = functionState(name, settings);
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
    const incidental = isIncidental(key);
    return { fallback: incidental || kind === "set" ? real : () => emptyResult(key, code), real, incidental };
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
function instrument<T extends object>(target: T, settings: Settings): T {
  const givenName = settings.name;
  const type: Class | undefined = Object.getPrototypeOf(target)?.constructor;
  const typeName = type?.name === "Object" ? undefined : type?.name;
  const declared = declaredMembers(target);
  const state = new MockState(
    givenName ?? instanceName(typeName) ?? "spy",
    { type, kindOf: (key) => kindOfMember(declared.get(key)) },
    settings,
  );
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
