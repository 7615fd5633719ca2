import { TestFailedError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { placeholder } from "./argument-matcher.ts";

/** Collects the arguments of the calls that a verification or a stubbing matches. */
export interface Captor<T> {
  /** Stands for the argument to collect. */
  capture(): T;
  /** The last argument collected. Reading it fails the test if there is none. */
  readonly value: T;
  /** Every argument collected, oldest first. */
  readonly values: readonly T[];
  /** Mockito's name for `value`. */
  getValue(): T;
  /** Mockito's name for `values`. */
  getAllValues(): T[];
}

/**
 * Makes a captor. With a class, it matches only instances of that class.
 * @example
 * const mail = captor<Mail>();
 * verify(mailer).send(mail.capture());
 * assertEquals("Welcome", mail.value.subject);
 */
export function captor<T = unknown>(type?: Class<T>): Captor<T> {
  const values: T[] = [];
  const capture = (): T =>
    placeholder(capture, {
      describe: () => "captor.capture()",
      matches: (actual) => !type || ((actual ?? null) !== null && Object(actual) instanceof type),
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
