import { TestPendingError } from "../../model/errors.ts";

let reached: Error | undefined;

/** Stands where Java is still to be converted, and makes the test pending. */
export function todo(reason: string): any {
  reached = new TestPendingError(`Not converted from Java: ${reason}`);
  throw reached;
}

/** The test classes and instances whose set-up is not converted. */
const blocked = new WeakMap<object, Error>();

function blockOn(self: any): Error | undefined {
  if (self == null) return undefined;
  const parent = typeof self === "function" ? Object.getPrototypeOf(self) : self.constructor;
  return blocked.get(self) ?? (self === Function.prototype ? undefined : (blockOn(parent) ?? blockOn(self.outer)));
}

/** Makes every test of a class pending. */
export function blockTests(type: object, reason: string): void {
  blocked.set(type, new TestPendingError(`Not converted from Java: ${reason}`));
}

/** Runs a tear-down method, unless the set-up is not converted. */
export function unlessBlocked<T>(self: object, tearDown: () => T): T {
  return blockOn(self) ? (undefined as T) : tearDown();
}

/** Runs a set-up method that may reach a `todo`. That makes the tests pending, and does not count as a failure. */
export function mayBlockTests<T>(self: object, setUp: () => T): T {
  const block = (error: unknown): any => {
    if (!(error instanceof TestPendingError)) throw error;
    blocked.set(self, error);
  };
  try {
    const result = unlessBlocked(self, () => mayBePending(self, setUp));
    return result instanceof Promise ? (result.catch(block) as T) : result;
  } catch (error) {
    return block(error);
  }
}

/** Runs a test that may reach a `todo`, in its set-up too. It is then pending, even if some code catches the error. */
export function mayBePending<T>(self: object, test: () => T): T {
  reached = blockOn(self);
  const check = () => {
    if (reached) throw reached;
  };
  check();
  try {
    const result = test();
    return result instanceof Promise ? (result.finally(check) as T) : result;
  } finally {
    check();
  }
}

/** Gives a field its value when it is first used. If that reaches a `todo`, only the tests that use it are pending. */
export function initialize<T>(owner: object, field: string, compute: () => T): T {
  const value = compute();
  Object.defineProperty(owner, field, { value, writable: true, enumerable: true, configurable: true });
  return value;
}
