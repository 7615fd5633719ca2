export { areEqual } from "./are-equal.ts";
export type { Equality, EqualityLike, Equivalence } from "./equality.ts";
export { pretty } from "./pretty.ts";
export { registerEquality } from "./registry.ts";
export { type Spread, spread } from "./spread.ts";
