export { type Matcher, type MatchResult, matcher, matchResult, not } from "./matcher.ts";
