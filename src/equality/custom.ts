import { equalsOf } from "./contents.ts";
import type { Comparison } from "./equality.ts";
import { isMock } from "./marks.ts";
import { type Equalities, registeredFor } from "./registry.ts";
import type { Shape } from "./shape.ts";

// The pairs that are being decided now, left and right in turn.
const byRegistration: unknown[] = [];
const byMethod: unknown[] = [];

/** The result of the equality registered for two values, or `undefined` if there is none. */
export function decideByRegistration(equalities: Equalities, a: unknown, b: unknown): boolean | undefined {
  if (equalities.length === 0 || isMock(a) || isMock(b)) return undefined;
  const registered = registeredFor(equalities, a, b);
  return registered && decide(byRegistration, registered, a, b);
}

/**
 * Lets a custom equality decide. If it asks default equality about the very same values, the answer is `undefined`
 * and the next rule applies: asking it again would never end.
 */
function decide(deciding: unknown[], compare: Comparison, a: unknown, b: unknown): boolean | undefined {
  // Primitives have no identity, so any question about one from within a custom equality counts as the same.
  const primitive = typeof a !== "object";
  for (let at = 0; at < deciding.length; at += 2)
    if (primitive ? typeof deciding[at] === typeof a : deciding[at] === a && deciding[at + 1] === b) return undefined;
  deciding.push(a, b);
  try {
    return compare(a, b);
  } finally {
    deciding.length -= 2;
  }
}

/** The result of two objects' `equals` methods, or `undefined` if neither has one. */
export function decideByEquals(a: object, shapeA: Shape, b: object, shapeB: Shape): boolean | undefined {
  const [ofA, ofB] = [equalsOf(a, shapeA), equalsOf(b, shapeB)];
  if (!ofA && !ofB) return undefined;
  const sameClass = Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  if (!ofA || !ofB) return sameClass ? false : undefined;
  if (sameClass) return decide(byMethod, () => ofA.call(a, b) === true, a, b);
  // Across classes both must agree, which keeps equality symmetric. Many an `equals` throws at a foreign type.
  try {
    return decide(byMethod, () => ofA.call(a, b) === true && ofB.call(b, a) === true, a, b);
  } catch {
    return false;
  }
}
