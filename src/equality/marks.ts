import { isObject } from "../util/guards.ts";

// These symbols are registered, so two copies of specular agree on them and this folder need not import the mocks.
const MOCK = Symbol.for("specular.mock");
const MOCK_NAME = Symbol.for("specular.mockName");

/** Marks a matcher. */
export const MATCHER: unique symbol = Symbol.for("specular.matcher");

/**
 * A method under this key returns a name and arguments, and its object prints as `Name(a, b)`. Such an object keeps
 * all its state in fields, so its getters are never read.
 */
export const AS_CALL: unique symbol = Symbol.for("specular.asCall");

/** Whether `value[mark]` is true. It never throws, even on a revoked proxy or one that rejects unknown keys. */
export function hasMark(value: unknown, mark: symbol): boolean {
  if (!isObject(value) && typeof value !== "function") return false;
  try {
    return (value as Record<symbol, unknown>)[mark] === true;
  } catch {
    return false;
  }
}

export function isMock(value: unknown): boolean {
  // Every comparison asks this, and a place that reads only one key is quicker than `hasMark`.
  if (!isObject(value) && typeof value !== "function") return false;
  try {
    return (value as Record<symbol, unknown>)[MOCK] === true;
  } catch {
    return false;
  }
}

export function mockName(mock: object): string {
  const name = (mock as Record<symbol, unknown>)[MOCK_NAME];
  return typeof name === "string" ? name : "mock";
}
