export { areEqual } from "./are-equal.ts";
export {
  afterBeing,
  areEqualStrict,
  type Decider,
  decidedBy,
  defaultEquality,
  Equality,
  Equivalence,
  equality,
  type NormalizingEquality,
  tolerantEquality,
} from "./decider.ts";
export type { EqualityLike } from "./equality.ts";
export {
  lowerCased,
  Normalization,
  type NormalizationLike,
  norm,
  trimmed,
  Uniformity,
  upperCased,
} from "./normalization.ts";
export { Prettifier } from "./prettifier.ts";
export { pretty } from "./pretty.ts";
export { registerEquality } from "./registry.ts";
export { type Spread, spread } from "./spread.ts";
