import { IN_JAVA } from "../../assert/java-null.ts";
import * as core from "../../assert/junit.ts";

export { assertFalse, assertNotNull, assertNull, assertThrows, assertTrue } from "../../assert/junit.ts";
export { fail } from "../../assert/outcomes.ts";
export { assertThat } from "../../matchers/expect.ts";

/**
 * Fails unless the two values are structurally equal, or two numbers differ by at most `delta`. Any message comes
 * first, and then the expected value. `null` and `undefined` are both Java's null, at any depth.
 * @example
 * assertEquals("a missing key", null, new Map().get("fig"));
 */
export const assertEquals: typeof core.assertEquals = (...args: unknown[]) =>
  core.COMPARISONS.assertEquals(args, IN_JAVA);

/** Fails if the two values are equal, as `assertEquals` decides. */
export const assertNotEquals: typeof core.assertNotEquals = (...args: unknown[]) =>
  core.COMPARISONS.assertNotEquals(args, IN_JAVA);

/** Fails unless two arrays or typed arrays hold equal elements in the same order. */
export const assertArrayEquals: typeof core.assertArrayEquals = (...args: unknown[]) =>
  core.COMPARISONS.assertArrayEquals(args, IN_JAVA);

/** Fails unless the two are the same object or primitive. `null` is the same as `undefined`. */
export const assertSame: typeof core.assertSame = (...args: unknown[]) => core.COMPARISONS.assertSame(args, IN_JAVA);

/** Fails if the two are the same object or primitive. `null` is the same as `undefined`. */
export const assertNotSame: typeof core.assertNotSame = (...args: unknown[]) =>
  core.COMPARISONS.assertNotSame(args, IN_JAVA);
