import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";

/**
 * How a test treats stubbings that its code does not use.
 * @example
 * const session = mockitoSession().strictness(Strictness.LENIENT).startMocking();
 * when(mock<{ size(): number }>().size()).thenReturn(3);
 * session.finishMocking();
 */
export const Strictness = Object.freeze({
  /** Allows unused stubbings. */
  LENIENT: "LENIENT",
  /** Warns of unused stubbings. */
  WARN: "WARN",
  /**
   * Fails a test for an unused stubbing, and for a call whose arguments miss a stubbing that is still unused. A stubbed
   * call counts as verified.
   */
  STRICT_STUBS: "STRICT_STUBS",
} as const);
export type Strictness = keyof typeof Strictness;

export function requireStrictness(given: unknown): Strictness {
  if (typeof given === "string" && Object.hasOwn(Strictness, given)) return given as Strictness;
  throw new UsageError(`strictness(…) takes Strictness.LENIENT, WARN or STRICT_STUBS, but got ${pretty(given)}.`);
}
