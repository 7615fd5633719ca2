import { equalsOf } from "./contents.ts";
import type { Comparison } from "./equality.ts";
import { isMock } from "./marks.ts";
import { type Equalities, registeredFor } from "./registry.ts";
import type { Shape } from "./shape.ts";

// The pairs that custom equalities are comparing now. Each list holds a left value, then a right value, and so on.
const byRegistration: unknown[] = [];
const byMethod: unknown[] = [];

/** The result of the equality registered for two values, or `undefined` if there is none. */
export function decideByRegistration(equalities: Equalities, a: unknown, b: unknown): boolean | undefined {
  if (equalities.length === 0 || isMock(a) || isMock(b)) return undefined;
  const registered = registeredFor(equalities, a, b);
  return registered && decide(byRegistration, registered, a, b);
}

/**
 * Calls a custom equality. That equality may call `areEqual` on the very same values, and calling it again would never
 * end. So the result is then `undefined`, and the next rule applies.
 */
function decide(deciding: unknown[], compare: Comparison, a: unknown, b: unknown): boolean | undefined {
  // Primitives have no identity, so within a custom equality any two of the same type count as the same pair.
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
  // Objects of two classes must both agree, which keeps equality symmetric. An `equals` may throw on another class.
  try {
    return decide(byMethod, () => ofA.call(a, b) === true && ofB.call(b, a) === true, a, b);
  } catch {
    return false;
  }
}
