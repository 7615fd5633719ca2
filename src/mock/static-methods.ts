import { pretty } from "../equality/pretty.ts";
import { callSite } from "../model/call-site.ts";
import { currentTest, type RunningCase } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { isClassDeclaration } from "../util/guards.ts";
import type { AnyFunction } from "./members.ts";
import { emptyResult } from "./mock-object.ts";
import { findState, MockState, register } from "./mock-state.ts";
import type { Settings } from "./settings.ts";

interface Opened {
  readonly state: MockState;
  /** The test that opened it. One that a class hook or a file opened serves all the tests of that file. */
  readonly owner: RunningCase | undefined;
  readonly file: string | undefined;
}

/** A class whose static methods are replaced. */
interface Patched {
  readonly originals: ReadonlyMap<string, PropertyDescriptor>;
  readonly opened: Set<Opened>;
}

const patchedClasses = new WeakMap<object, Patched>();

/** The mock for the calling code. In Java each thread has its own; here each running test has. */
function chosenFor(type: object): Opened | undefined {
  const test = currentTest();
  const running = test?.runningCase;
  const all = [...(patchedClasses.get(type)?.opened ?? [])];
  const shared = all.find(({ owner, file }) => !owner && (!test || !file || file === test.file));
  if (running) return all.find(({ owner }) => owner === running) ?? shared;
  // Code that no running test started, such as a server's handler, can only be serving the one test that has a mock.
  const owned = all.filter(({ owner }) => owner);
  return shared ?? (owned.length === 1 ? owned[0] : undefined);
}

export function openStaticMock(
  type: object,
  settings: Settings,
): { state: MockState; isOpen(): boolean; close(): void } {
  const name = settings.name ?? nameOf(type);
  const test = currentTest();
  const owner = test?.runningCase;
  const earlier = patchedClasses.has(type) ? chosenFor(type) : undefined;
  if (earlier && (owner || !earlier.owner))
    throw new UsageError(`The static methods of ${nameOf(type)} are already mocked. Close that mock first.`);
  const { originals, opened } = patchedClasses.get(type) ?? patch(type);
  const kindOf = (key: string | symbol) => (originals.has(key as string) ? "method" : undefined);
  const state = new MockState(name, { isStatic: true, kindOf }, settings);
  const own = { state, owner, file: test?.file };
  opened.add(own);
  register(type, state, () => chosenFor(type)?.state);
  const close = () => {
    if (!opened.delete(own) || opened.size > 0) return;
    for (const [key, original] of originals) Object.defineProperty(type, key, original);
    patchedClasses.delete(type);
  };
  owner?.onEnd(close);
  return { state, isOpen: () => opened.has(own), close };
}

function nameOf(type: object): string {
  if (Object(type) !== type) {
    const fix = type === undefined ? " Check the import." : "";
    throw new UsageError(`mockStatic(…) takes a class, but got ${pretty(type)}.${fix}`);
  }
  return (typeof type === "function" ? type.name : Reflect.get(type, Symbol.toStringTag)) || "object";
}

function patch(type: object): Patched {
  const name = nameOf(type);
  if (findState(type)) throw new UsageError(`mockStatic(…) takes a class, but ${pretty(type)} is a mock or a spy.`);
  const essential: unknown[] = [Object, Array, Reflect, Promise, Symbol, Error, Number, String, Math, JSON, globalThis];
  if (essential.includes(type)) {
    throw new UsageError(
      `mockStatic(${name}) would break specular itself. Have your code call it through a class of your own, and mock that.`,
    );
  }
  const methods = Object.entries(Object.getOwnPropertyDescriptors(type)).filter(
    ([, { value }]) => typeof value === "function" && !isClassDeclaration(value),
  );
  if (methods.length === 0 || methods.some(([, { configurable }]) => !configurable)) {
    const reason = methods.length === 0 ? "declares no static method" : "is frozen, sealed or an ES module";
    throw new UsageError(`mockStatic(…) cannot mock ${name}, which ${reason}. For an instance's methods, use mock(…).`);
  }
  for (const [key, original] of methods)
    Object.defineProperty(type, key, { ...original, value: standIn(type, key, original.value) });
  const patched = { originals: new Map(methods), opened: new Set<Opened>() };
  patchedClasses.set(type, patched);
  return patched;
}

function standIn(type: object, key: string, code: AnyFunction): AnyFunction {
  function method(this: unknown, ...given: unknown[]): unknown {
    const real = (args: readonly unknown[]) => Reflect.apply(code, this ?? type, args);
    const state = chosenFor(type)?.state;
    const behaviour = { real, fallback: () => emptyResult(key, code) };
    return state ? state.handle({ key, kind: "call" }, given, callSite(method), behaviour) : real(given);
  }
  return Object.defineProperties(method, { name: { value: key }, length: { value: code.length } });
}
