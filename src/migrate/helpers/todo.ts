import { TestPendingError } from "../../model/errors.ts";

let reached: Error | undefined;

/** Stands where Java is still to be converted, and makes the test pending. */
export function todo(reason: string): any {
  reached = new TestPendingError(`Not converted from Java: ${reason}`);
  throw reached;
}

/** Runs a test that may reach a `todo`. It is then pending, even if some code catches the error. */
export function mayBePending<T>(test: () => T): T {
  reached = undefined;
  const check = () => {
    if (reached) throw reached;
  };
  try {
    const result = test();
    return result instanceof Promise ? (result.finally(check) as T) : result;
  } finally {
    check();
  }
}
