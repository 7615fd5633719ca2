import { type Comparison, comparisonOf } from "../../equality/equality.ts";
import { Matcher, type MatchResult } from "../matcher.ts";
import type { ContainMatcher } from "./types.ts";

export type Containing = ContainMatcher<unknown>;

/** A matcher that compares by default equality, or by the one given to its `using`. */
export function withUsing(match: (actual: unknown, same?: Comparison) => MatchResult): Containing {
  const using: Containing["using"] = (equality) => {
    const same = comparisonOf(equality);
    return new Matcher<unknown>((actual) => match(actual, same));
  };
  return Object.assign(new Matcher<unknown>((actual) => match(actual)), { using });
}
