import { be, expect } from "specular";
import {
  allOf,
  assertThat,
  both,
  closeTo,
  containsString,
  type Description,
  equalTo,
  everyItem,
  FeatureMatcher,
  greaterThan,
  hasEntry,
  hasItem,
  hasProperty,
  hasSize,
  instanceOf,
  is,
  lessThan,
  type Matcher,
  Matchers,
  not,
  notNullValue,
  nullValue,
  startsWith,
  TypeSafeMatcher,
} from "specular/hamcrest";

declare const name: string | undefined;
declare const sizes: number[];

assertThat(name, allOf(notNullValue(), startsWith("A"), not(containsString("z"))));
assertThat(name, is(nullValue()));
assertThat("the sizes", sizes, allOf(hasSize(3), hasItem(greaterThan(2)), everyItem(lessThan(9))));
assertThat(3, both(greaterThan(1)).and(lessThan(5)).or(equalTo(0)));
assertThat(new Map([["a", 1]]), hasEntry("a", closeTo(1, 0.1)));
assertThat(new Error("x"), allOf(instanceOf(Error), hasProperty("message", is("x"))));
assertThat([[]], hasItem(be.empty));
assertThat(1, Matchers.in([1]));
assertThat("it is positive", sizes.length > 0);
expect("Ann").should(startsWith("A"));

// @ts-expect-error a number has no size
assertThat(3, hasSize(1));
// @ts-expect-error a number is not text
assertThat(3, not(startsWith("a")));
// @ts-expect-error a value is not a matcher
assertThat(3, 3);

class Even extends TypeSafeMatcher<number> {
  protected matchesSafely(n: number): boolean {
    return n % 2 === 0;
  }
  describeTo(description: Description): void {
    description.appendText("an even number");
  }
}

class Length extends FeatureMatcher<string, number> {
  constructor(matcher: Matcher<number>) {
    super(matcher, "a text of length", "length");
  }
  protected featureValueOf(text: string): number {
    return text.length;
  }
}

assertThat("ab", new Length(new Even()));
// @ts-expect-error a string is not a number
assertThat("ab", new Even());
