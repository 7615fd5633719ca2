import assert from "node:assert/strict";
import { UsageError } from "../model/errors.ts";
import { PropertyCheckFailedError } from "./check/error.ts";

/** The error of a check that must fail. */
export function failureOf(block: () => unknown): PropertyCheckFailedError {
  try {
    block();
  } catch (error) {
    if (error instanceof PropertyCheckFailedError) return error;
    throw error;
  }
  assert.fail("The check passed.");
}

export async function eventualFailureOf(check: Promise<void>): Promise<PropertyCheckFailedError> {
  const [result] = await Promise.allSettled([check]);
  return failureOf(() => {
    if (result.status === "rejected") throw result.reason;
  });
}

export function assertMisuse(block: () => unknown, message: RegExp): void {
  assert.throws(block, (error) => {
    assert.ok(error instanceof UsageError, String(error));
    assert.match(error.message, message);
    return true;
  });
}
