// Errors are told apart by a registered symbol, not by `instanceof`, so that two copies of specular agree.
const KIND = Symbol.for("specular.errorKind");

type Kind = "assertion" | "canceled" | "pending";

function define(type: { prototype: Error }, name: string, kind?: Kind): void {
  Object.defineProperty(type.prototype, "name", { value: name, writable: true, configurable: true });
  if (kind) Object.defineProperty(type.prototype, KIND, { value: kind });
}

/** What an assertion knows about its failure. */
export interface FailureDetails {
  actual?: unknown;
  expected?: unknown;
  cause?: unknown;
}

/** An assertion did not hold. */
export class TestFailedError extends Error {
  declare readonly actual: unknown;
  declare readonly expected: unknown;

  constructor(message: string, details: FailureDetails = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    if ("actual" in details) this.actual = details.actual;
    if ("expected" in details) this.expected = details.expected;
  }
}
define(TestFailedError, "TestFailedError", "assertion");

/** The test cannot run here, because an assumption did not hold. */
export class TestCanceledError extends Error {}
define(TestCanceledError, "TestCanceledError", "canceled");

/** The test is not written yet. */
export class TestPendingError extends Error {}
define(TestPendingError, "TestPendingError", "pending");

/** A test, hook or provider ran past its time limit. */
export class TestTimedOutError extends Error {}
define(TestTimedOutError, "TestTimedOutError");

/** Specular was used wrongly. The message names the cause and the fix. */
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

/** Whether this is a failed assertion (ours, `node:assert`'s, Chai's or Deno's) rather than an unexpected error. */
export function isAssertionFailure(thrown: unknown): boolean {
  return peek(thrown, KIND) === "assertion" || peek(thrown, "name") === "AssertionError";
}
