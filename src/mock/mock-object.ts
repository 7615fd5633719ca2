import { callSite } from "../model/call-site.ts";
import { type Class, factsOf } from "../model/source-facts.ts";
import type { RealCall } from "./calls.ts";
import { markAsMock, markIdentity } from "./marks.ts";
import {
  classChain,
  declaredMembers,
  instanceName,
  isDisposer,
  isIncidental,
  kindOfMember,
  membersByFunction,
  recordingFunction,
} from "./members.ts";
import { findState, MockState, register, registerAlias } from "./mock-state.ts";
import { kindOfAnswer, type Settings } from "./settings.ts";

const FIELD = { writable: true, enumerable: true, configurable: true };

/** Makes a mock that accepts any member. It runs the constructor only if `settings` has arguments for it. */
export function createMock(type: Class | undefined, settings: Settings): object {
  const { name: givenName, constructorArguments } = settings;
  const declared = declaredMembers(type?.prototype ?? null);
  const name = givenName ?? instanceName(type?.name) ?? "mock";
  const printed = givenName ?? (type?.name ? `mock(${type.name})` : name);
  // The class's own code must find a field empty, and not take it for a method.
  const knowsMethods = type !== undefined && (kindOfAnswer(settings) === "real" || constructorArguments !== undefined);
  const isMethod = (key: string | symbol) =>
    !knowsMethods ||
    isIncidental(key) ||
    isAbstractMethod(type, key) ||
    state.stubs.some(({ call }) => call.key === key);
  const shape = {
    type,
    kindOf: (key: string | symbol) => kindOfMember(declared.get(key)),
    recordsUndeclared: (key: string | symbol) => !constructorArguments || !Object.hasOwn(state.mock, key),
  };
  const state: MockState = new MockState(name, shape, settings);
  const fields = markAsMock<Record<string | symbol, unknown>>(
    Object.create(type?.prototype ?? Object.prototype),
    () => printed,
  );
  markIdentity(fields);
  state.onReset = () => {
    for (const key of Object.keys(fields)) delete fields[key];
  };
  const methods = new Map<string | symbol, unknown>();

  const realCall = (code: unknown): RealCall | undefined =>
    typeof code === "function" ? (args) => Reflect.apply(code, state.mock, args) : undefined;

  function methodFor(key: string | symbol): unknown {
    if (methods.has(key)) return methods.get(key);
    const code: unknown = declared.get(key)?.value;
    const fallback: RealCall = (args) => {
      if (key === "toString" || key === "toJSON" || key === Symbol.toPrimitive) return printed;
      if (key === "valueOf") return state.mock;
      return key === "equals" ? args[0] === state.mock : emptyResult(key, code);
    };
    const behaviour = { fallback, real: realCall(code), incidental: isIncidental(key) || key === Symbol.toPrimitive };
    const method = recordingFunction(state, key, "call", () => behaviour);
    const mayBeField = kindOfAnswer(settings) === "deep" && !code && typeof key === "string";
    methods.set(key, mayBeField ? withMembers(method, state, key) : method);
    return methods.get(key);
  }

  function get(_: object, key: string | symbol, receiver: object): unknown {
    state.mock ??= receiver;
    const member = declared.get(key);
    // With a `then`, awaiting the mock or returning it from an async function would hang.
    if (key === "then") return undefined;
    if (state.isProperty(key) && key !== Symbol.toStringTag) {
      const fallback = () => (Object.hasOwn(fields, key) ? fields[key] : undefined);
      const behaviour = { fallback, real: realCall(member?.get), incidental: !member };
      return state.handle({ key, kind: "get" }, [], callSite(get), behaviour);
    }
    if (Object.hasOwn(fields, key)) return fields[key];
    if (member) return kindOfMember(member) === "method" ? methodFor(key) : member.value;
    if (typeof key === "symbol") return isDisposer(key) ? methodFor(key) : undefined;
    if (key in Object.prototype && key !== "toString") return Reflect.get(fields, key, proxy);
    return isMethod(key) ? methodFor(key) : undefined;
  }

  function set(_: object, key: string | symbol, value: unknown, receiver: object): boolean {
    state.mock ??= receiver;
    const member = declared.get(key);
    const holder = constructorArguments && !member ? receiver : fields;
    const fallback = () => Object.defineProperty(holder, key, { ...FIELD, value });
    const behaviour = { fallback, real: realCall(member?.set), incidental: !member?.set };
    state.handle({ key, kind: "set" }, [value], callSite(set), behaviour);
    return true;
  }

  const proxy: object = new Proxy(fields, { get, set });
  if (!type || !constructorArguments) return register(proxy, state);
  // The instance is a real one, with its private fields, and finds its methods on the proxy.
  const subclass = Object.defineProperty(class extends (type as new () => object) {}, "name", { value: type.name });
  Reflect.deleteProperty(subclass.prototype, "constructor");
  Object.setPrototypeOf(subclass.prototype, proxy);
  return register(Reflect.construct(type, constructorArguments, subclass), state);
}

/** Compiling erases an abstract method, so only the loader's facts tell of one. */
function isAbstractMethod(type: Class, key: string | symbol): boolean {
  return classChain(type).some((each) => {
    const facts = factsOf(each);
    return facts?.abstract && facts.member(String(key), false)?.abstractMethod;
  });
}

/** A deep stub cannot tell a field from a method, so this method is also a mock with members of its own. */
function withMembers(method: object, state: MockState, key: string): object {
  const { defaultAnswer, strictness } = state.settings;
  const child = createMock(undefined, { name: `${state.name}.${key}`, defaultAnswer, strictness });
  const isOwn = (member: string | symbol) => typeof member === "symbol" || /^(?:call|apply|bind)$/.test(member);
  const both = new Proxy(method, {
    get: (_, member) => Reflect.get(isOwn(member) ? method : child, member),
    set: (_, member, value) => Reflect.set(child, member, value),
  });
  membersByFunction.set(both, { state, key });
  registerAlias(both, findState(child) as MockState);
  return both;
}

/**
 * What an unstubbed method returns. The return type is erased, but the caller of an async or generator method needs a
 * promise or an iterator.
 */
export function emptyResult(key: string | symbol, code: unknown): unknown {
  const kind = (code as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  if (kind === "AsyncGeneratorFunction" || key === Symbol.asyncIterator) return (async function* () {})();
  if (kind === "GeneratorFunction" || key === Symbol.iterator) return [][Symbol.iterator]();
  return kind === "AsyncFunction" ? Promise.resolve() : undefined;
}
