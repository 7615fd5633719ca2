import type { BaseMatcher } from "./base-matcher.ts";

export { assertThat, MatcherAssert } from "./assert-that.ts";
export { BaseMatcher } from "./base-matcher.ts";
export { CoreMatchers, Matchers } from "./classes.ts";
export * from "./custom.ts";
export { type Description, type SelfDescribing, StringDescription } from "./description.ts";
export * from "./matchers.ts";

/** A Hamcrest matcher, for declaring a variable or a parameter. */
export type Matcher<T> = BaseMatcher<T>;
