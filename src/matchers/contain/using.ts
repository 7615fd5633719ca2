import { type Comparison, comparisonOf, type EqualityLike } from "../../equality/equality.ts";
import { Matcher, type MatchResult } from "../matcher.ts";

export type MatcherWithUsing = Matcher<unknown> & { using<A>(equality: EqualityLike<A>): Matcher<unknown> };

/** A matcher that compares by default equality, or by the one given to its `using`. */
export function withUsing(match: (actual: unknown, same?: Comparison) => MatchResult): MatcherWithUsing {
  const using: MatcherWithUsing["using"] = (equality) => {
    const same = comparisonOf(equality);
    return new Matcher<unknown>((actual) => match(actual, same));
  };
  return Object.assign(new Matcher<unknown>((actual) => match(actual)), { using });
}
