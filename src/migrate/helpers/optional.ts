import { NoSuchElementException } from "./exception-classes.ts";

/** An `Optional` is its value, or `undefined`. */
export function optional<T>(value?: T | null): T | undefined {
  return value ?? undefined;
}

export function orElse<T>(value: T | null | undefined, other: T): T {
  return value ?? other;
}

export function orElseThrow<T>(
  value: T | null | undefined,
  error: () => unknown = () => new NoSuchElementException("No value present"),
): T {
  if (value == null) throw error();
  return value;
}

export function ifPresent<T, R>(
  value: T | null | undefined,
  use: (value: T) => R,
  otherwise?: () => void,
): R | undefined {
  if (value != null) return use(value) ?? undefined;
  otherwise?.();
  return undefined;
}

export function streamOf<T>(value: T | null | undefined): T[] {
  return value == null ? [] : [value];
}
