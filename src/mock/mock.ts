import { pretty } from "../equality/pretty.ts";
import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { FUNCTION_KEY } from "./calls.ts";
import { markAsMock, markIdentity } from "./marks.ts";
import {
  type AnyFunction,
  declaredMembers,
  instanceName,
  isDisposer,
  isIncidental,
  kindOfMember,
  recordingFunction,
} from "./members.ts";
import { functionState, MockState, type RealCall, register } from "./mock-state.ts";

/**
 * Makes a mock of a class or an interface. Its methods do nothing until you stub them with `when`, and it records their
 * calls for `verify`. No constructor runs. Messages call the mock by `name`.
 * @example
 * interface Clock {
 *   now(): number;
 * }
 *
 * const clock = mock<Clock>("clock");
 * when(clock.now()).thenReturn(1000);
 * assertEquals(1000, clock.now());
 * assert(mock(Date) instanceof Date);
 */
export function mock<T extends object>(type: Class<T>, name?: string): T;
/** Makes a mock of a class whose constructor is private. */
export function mock<T extends object>(type: { readonly prototype: T; readonly name: string }, name?: string): T;
/** Makes a mock of an interface, as in `mock<Clock>()`. Messages call the mock by `name`. */
export function mock<T extends object>(name?: string): T extends AnyFunction ? "Use mockFunction for a function" : T;
export function mock(...given: unknown[]): object {
  const [first, second] = given;
  if (given.length === 0 || typeof first === "string") return createMock(undefined, first as string | undefined);
  if (typeof first !== "function" || !first.prototype) {
    const fix = first === undefined ? "Check for a circular import" : "To watch a real object or function, use spy(…)";
    throw new UsageError(`mock(…) takes a class or a name, but got ${pretty(first)}. ${fix}.`);
  }
  if (second !== undefined && typeof second !== "string")
    throw new UsageError(`mock(${first.name}, …) takes a name, but got ${pretty(second)}. Stub members with when(…).`);
  return createMock(first as Class, second);
}

/**
 * Makes a mock that is itself a function. It returns `undefined` until you stub it with `when`.
 * @example
 * const onExit = mockFunction<(status: number) => void>("onExit");
 * onExit(0);
 * verify(onExit)(0);
 */
export function mockFunction<F extends AnyFunction = (...args: unknown[]) => unknown>(name = "mockFunction"): F {
  const state = functionState(name);
  const fn = recordingFunction(state, FUNCTION_KEY, "call", () => ({ fallback: () => undefined }));
  return register(
    markAsMock(fn, () => name),
    state,
  ) as unknown as F;
}

export function createMock(type: Class | undefined, givenName: string | undefined): object {
  const declared = declaredMembers(type?.prototype ?? null);
  const name = givenName ?? instanceName(type?.name) ?? "mock";
  const printed = givenName ?? (type?.name ? `mock(${type.name})` : name);
  const state = new MockState(name, (key) => kindOfMember(declared.get(key)), true);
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
    typeof code === "function" ? (args) => Reflect.apply(code, proxy, args) : undefined;

  function methodFor(key: string | symbol): unknown {
    const code: unknown = declared.get(key)?.value;
    const fallback: RealCall = (args) => {
      if (key === "toString" || key === "toJSON" || key === Symbol.toPrimitive) return printed;
      if (key === "valueOf") return proxy;
      return key === "equals" ? args[0] === proxy : emptyResult(key, code);
    };
    const behaviour = { fallback, real: realCall(code), incidental: isIncidental(key) || key === Symbol.toPrimitive };
    if (!methods.has(key))
      methods.set(
        key,
        recordingFunction(state, key, "call", () => behaviour),
      );
    return methods.get(key);
  }

  function get(_: object, key: string | symbol): unknown {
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
    return key in Object.prototype && key !== "toString" ? Reflect.get(fields, key, proxy) : methodFor(key);
  }

  function set(_: object, key: string | symbol, value: unknown): boolean {
    const member = declared.get(key);
    const fallback = () => Object.defineProperty(fields, key, { ...FIELD, value });
    const behaviour = { fallback, real: realCall(member?.set), incidental: !member?.set };
    state.handle({ key, kind: "set" }, [value], callSite(set), behaviour);
    return true;
  }

  const proxy: object = new Proxy(fields, { get, set });
  return register(proxy, state);
}

const FIELD = { writable: true, enumerable: true, configurable: true };

/**
 * What an unstubbed method returns. The return type is erased, but the caller of an async or generator method needs a
 * promise or an iterator.
 */
function emptyResult(key: string | symbol, code: unknown): unknown {
  const kind = (code as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  if (kind === "AsyncGeneratorFunction" || key === Symbol.asyncIterator) return (async function* () {})();
  if (kind === "GeneratorFunction" || key === Symbol.iterator) return [][Symbol.iterator]();
  return kind === "AsyncFunction" ? Promise.resolve() : undefined;
}
