import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { FUNCTION_KEY } from "./calls.ts";
import { markAsMock } from "./marks.ts";
import { type AnyFunction, recordingFunction } from "./members.ts";
import { createMock } from "./mock-object.ts";
import { functionState, register } from "./mock-state.ts";
import { isMockOption, type MockOption, settingsOf } from "./settings.ts";
import { spyOn, spyOnClass } from "./spy.ts";
import { refuseUncalled } from "./uncalled.ts";

/**
 * Makes a mock of a class or an interface. Its methods do nothing until you stub them with `when`, and it records their
 * calls for `verify`. No constructor runs. `option` is its name in messages, its default answer or its settings.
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
export function mock<T extends object>(type: Class<T>, option?: MockOption): T;
/** Makes a mock of a class whose constructor is private. */
export function mock<T extends object>(type: { readonly prototype: T; readonly name: string }, option?: MockOption): T;
/** Makes a mock of an interface that has both a name and a default answer or settings. */
export function mock<T extends object>(name: string, option: MockOption): T;
/** Makes a mock of an interface, as in `mock<Clock>()`. */
export function mock<T extends object>(
  option?: MockOption,
): T extends AnyFunction ? "Use mockFunction for a function" : T;
export function mock(...given: unknown[]): object {
  const [first, second] = given;
  const type = given.length === 0 || isMockOption(first) ? undefined : requireClass(first);
  const settings = type ? settingsOf(`mock(${type.name}, …)`, second) : settingsOf("mock(…)", first);
  // An interface has no class to pass, so its name may stand in that place. `names.map(mock)` passes an index there.
  if (typeof first === "string" && isMockOption(second)) Object.assign(settings, settingsOf("mock(…)", second));
  if (settings.spiedInstance) return spyOn(settings.spiedInstance, settings);
  return type && settings.constructorArguments ? spyOnClass(type, settings) : createMock(type, settings);
}

function requireClass(given: unknown): Class {
  refuseUncalled(given);
  if (typeof given === "function" && given.prototype) return given as Class;
  const fix = given === undefined ? "Check for a circular import" : "To watch a real object or function, use spy(…)";
  throw new UsageError(`mock(…) takes a class or a name, but got ${pretty(given)}. ${fix}.`);
}

/**
 * Makes a mock that is itself a function. It returns `undefined` until you stub it with `when`.
 * @example
 * const onExit = mockFunction<(status: number) => void>("onExit");
 * onExit(0);
 * verify(onExit)(0);
 */
export function mockFunction<F extends AnyFunction = (...args: unknown[]) => unknown>(name = "mockFunction"): F {
  const state = functionState(name, {});
  const fn = recordingFunction(state, FUNCTION_KEY, "call", () => ({ fallback: () => undefined }));
  return register(
    markAsMock(fn, () => name),
    state,
  ) as unknown as F;
}
