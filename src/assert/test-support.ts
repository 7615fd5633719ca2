import { fail, strictEqual } from "node:assert/strict";
import { TestFailedError } from "../model/errors.ts";

/** The failure that `block` throws. */
export function failureOf(block: () => unknown): TestFailedError {
  try {
    block();
  } catch (error) {
    if (error instanceof TestFailedError) return error;
    throw error;
  }
  return fail("The block did not fail");
}

/** Checks a failure's whole message, given line by line, with every line number read as "N". */
export function failsWith(block: () => unknown, ...lines: string[]): void {
  strictEqual(failureOf(block).message.replace(/\.ts:\d+/g, ".ts:N"), lines.join("\n"));
}
