import type { Annotation } from "../reader/annotation-type.ts";
import { inDialect } from "../reader/dialect.ts";
import { JUPITER } from "./dialect.ts";

/** Makes the decorator that "specular/jupiter" exports for an annotation, with any constants that Java nests in it. */
export function inJupiter<T extends Annotation, Constants extends object = object>(
  annotation: T,
  constants?: Constants,
): T & Constants {
  return Object.assign(inDialect(JUPITER, annotation), constants);
}
