// The members of Java's `Assertions` that make arguments.
export { allOf, anyOf, doesNotHave } from "./values/condition.ts";
export { atIndex, entry, extractProperty, from, not, notIn, tuple } from "./values/data.ts";
export { contentOf, linesOf } from "./values/files.ts";
export {
  byLessThan,
  within,
  within as offset,
  within as withMarginOf,
  within as withPrecision,
  withinPercentage,
  withinPercentage as withPercentage,
} from "./values/offset.ts";
