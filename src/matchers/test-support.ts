import { strictEqual } from "node:assert/strict";
import { failureOf } from "../assert/test-support.ts";
import { expect } from "./expect.ts";
import { type Matcher, not } from "./matcher.ts";

/** A value, and the sentence that a matcher has for it. */
type Example = readonly [value: unknown, sentence: string];

/** Makes a test that applies a matcher, plain and negated, to a good value, a bad one and one of the wrong kind. */
export function matcherTest(tested: Matcher<unknown>, good: Example, bad: Example, wrongKind?: Example): () => void {
  const says = ([value, sentence]: Example, verb: "should" | "shouldNot", matcher: Matcher<unknown>): void =>
    strictEqual(failureOf(() => expect(value)[verb](matcher)).message.split("\n")[0], sentence);
  return () => {
    expect(good[0]).should(tested);
    expect(bad[0]).shouldNot(tested);
    expect(bad[0]).should(not(tested));
    for (const example of wrongKind ? [bad, wrongKind] : [bad]) says(example, "should", tested);
    for (const example of wrongKind ? [good, wrongKind] : [good]) {
      says(example, "shouldNot", tested);
      says(example, "should", not(tested));
    }
  };
}
