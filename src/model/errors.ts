// Errors are told apart by a registered symbol, not by `instanceof`, so that two copies of specular agree.
const KIND = Symbol.for("specular.errorKind");

/** The key of a failure's `FailureDetails.relation`. */
export const RELATION: unique symbol = Symbol.for("specular.relation");

type Kind = "assertion" | "canceled" | "pending";

function define(type: { prototype: Error }, name: string, kind?: Kind): void {
  Object.defineProperty(type.prototype, "name", { value: name, writable: true, configurable: true });
  if (kind) Object.defineProperty(type.prototype, KIND, { value: kind });
}

/** What an assertion knows about its failure. */
export interface FailureDetails {
  /** The value that the code under test produced. */
  actual?: unknown;
  /** The value that the test expected. */
  expected?: unknown;
  /**
   * Words that reports put before `expected`, such as "not" or "less than", unless the two values should have been
   * equal. With `null`, reports do not list the two values.
   */
  relation?: string | null | undefined;
  /** The error that made the assertion fail. */
  cause?: unknown;
}

/**
 * The error that a failed assertion throws. Reports count it as a failure, and count other errors as errors.
 * Throw it from an assertion of your own.
 * @example
 * function assertEven(actual: number): void {
 *   if (actual % 2 !== 0) throw new TestFailedError(`${actual} is odd`, { actual });
 * }
 * const error = assertThrows(TestFailedError, () => assertEven(3));
 * assertEquals(3, error.actual);
 */
export class TestFailedError extends Error {
  /** The value that the code under test produced, if the assertion gave it. */
  declare readonly actual: unknown;
  /** The value that the test expected, if the assertion gave it. */
  declare readonly expected: unknown;

  constructor(message: string, details: FailureDetails = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    if ("actual" in details) this.actual = details.actual;
    if ("expected" in details) this.expected = details.expected;
    if (details.relation !== undefined) Object.defineProperty(this, RELATION, { value: details.relation });
  }
}
define(TestFailedError, "TestFailedError", "assertion");

/**
 * The error that `assume` and `cancel` throw when a test cannot run here. The test is reported as canceled.
 * @example
 * const error = assertThrows(TestCanceledError, () => cancel("The database is offline"));
 * assertEquals("The database is offline", error.message);
 */
export class TestCanceledError extends Error {}
define(TestCanceledError, "TestCanceledError", "canceled");

/**
 * The error that `pending` throws for a test that is not written yet. The test is reported as pending.
 * @example
 * assertThrows(TestPendingError, () => pending());
 */
export class TestPendingError extends Error {}
define(TestPendingError, "TestPendingError", "pending");

/** The error that fails a test, a hook or a data provider when it runs past its time limit. */
export class TestTimedOutError extends Error {}
define(TestTimedOutError, "TestTimedOutError");

/** The error that specular throws when it is used wrongly. The message names the cause and the fix. */
export class UsageError extends Error {}
define(UsageError, "UsageError");

/** Reads a property of a thrown value, which may be anything: `undefined`, a revoked proxy, a throwing getter. */
export function peek(thrown: unknown, key: PropertyKey): unknown {
  try {
    return (thrown as Record<PropertyKey, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** What throwing this value makes of a test. */
export function outcomeOfError(thrown: unknown): "failed" | "canceled" | "pending" {
  const kind = peek(thrown, KIND);
  return kind === "canceled" || kind === "pending" ? kind : "failed";
}

/** Whether this is a failed assertion (ours, `node:assert`'s, Chai's, Jest's or Deno's), and no unexpected error. */
export function isAssertionFailure(thrown: unknown): boolean {
  if (peek(thrown, KIND) === "assertion" || peek(thrown, "name") === "AssertionError") return true;
  return peek(peek(thrown, "constructor"), "name") === "JestAssertionError";
}

/** Makes another library's plain error count as a failed assertion. */
export function markAsAssertion<T extends object>(error: T): T {
  return Object.defineProperty(error, KIND, { value: "assertion" });
}
