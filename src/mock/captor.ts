import type { BareOrCalled, OnField } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import { TestFailedError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { placeholder } from "./argument-matcher.ts";
import { isInstance, requireClass } from "./argument-rules.ts";
import { clashesWith } from "./fields.ts";
import type { AnyClass, InstanceOf } from "./members.ts";
import { markUncalled } from "./uncalled.ts";

/** Collects the arguments of the calls that a verification or a stubbing matches. */
export interface Captor<T> {
  /** Pass this in place of the argument to collect. */
  capture(): T;
  /** The last argument collected. Reading it fails the test if there is none. */
  readonly value: T;
  /** Every argument collected, with the oldest first. */
  readonly values: readonly T[];
  /** Mockito's name for `value`. */
  getValue(): T;
  /** Mockito's name for `values`. */
  getAllValues(): T[];
}

/**
 * Makes a captor, which collects the arguments of calls on a mock. With a class, it matches only instances of that
 * class.
 * @example
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * mailer.send("Welcome, Ann");
 *
 * const text = captor<string>();
 * verify(mailer).send(text.capture());
 * assertEquals("Welcome, Ann", text.value);
 */
export function captor<T = unknown>(type?: Class<T>): Captor<T> {
  const wanted = type === undefined ? undefined : requireClass("captor", type);
  return createCaptor((actual) => !wanted || isInstance(actual, wanted));
}

/** Java's name for a captor. */
export type ArgumentCaptor<T> = Captor<T>;

/** Makes captors, under Java's names. */
export const ArgumentCaptor = Object.freeze({
  /** Makes a captor for the instances of a class. It matches `null` and `undefined` too. */
  forClass<T = never, C extends AnyClass = AnyClass>(type: C): Captor<[T] extends [never] ? InstanceOf<C> : T> {
    const wanted = requireClass("ArgumentCaptor.forClass", type);
    return createCaptor((actual) => (actual ?? null) === null || wanted === Object || isInstance(actual, wanted));
  },
  /** Makes a captor for any argument. */
  captor: <T = unknown>(): Captor<T> => captor<T>(),
});

/** Puts a new captor into the field before each test and its set-up. */
export const Captor: BareOrCalled<OnField> = defineAnnotation({
  name: "Captor",
  on: ["field"],
  verify: (_, field) => clashesWith(field, "Captor", ["Mock", "Spy", "InjectMocks"]),
  prepare: (_, field, instance) => field.write(instance, captor()),
});

function createCaptor<T>(matches: (actual: unknown) => boolean): Captor<T> {
  const values: T[] = [];
  const capture = (): T =>
    placeholder(capture, {
      describe: () => "captor.capture()",
      matches,
      capture: (actual) => values.push(actual as T),
    });
  const getValue = (): T => {
    if (values.length > 0) return values.at(-1) as T;
    throw new TestFailedError("The captor has no value. Use it first, as in verify(m).method(captor.capture()).");
  };
  const made: Captor<T> = {
    capture,
    getValue,
    getAllValues: () => [...values],
    get value() {
      return getValue();
    },
    get values() {
      return [...values];
    },
  };
  markUncalled(capture, "captor.capture", "captor.capture()");
  markUncalled(made, "The captor", "captor.capture()");
  return made;
}
