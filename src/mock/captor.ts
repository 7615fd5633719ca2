import { TestFailedError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { placeholder } from "./argument-matcher.ts";
import { isInstance } from "./argument-rules.ts";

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
  const values: T[] = [];
  const capture = (): T =>
    placeholder(capture, {
      describe: () => "captor.capture()",
      matches: (actual) => !type || isInstance(actual, type),
      capture: (actual) => values.push(actual as T),
    });
  const getValue = (): T => {
    if (values.length > 0) return values.at(-1) as T;
    throw new TestFailedError("The captor has no value. Use it first, as in verify(m).method(captor.capture()).");
  };
  return {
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
}
