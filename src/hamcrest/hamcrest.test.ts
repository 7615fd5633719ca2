import assert from "node:assert/strict";
import { be, contain, describe, expect, it, matchPattern } from "specular";
import * as h from "specular/hamcrest";
import { argThat, mockFunction, verify } from "specular/mock";
import { comparisonOf } from "../engine/comparison.ts";

function reportOf(actual, matcher) {
  try {
    h.assertThat(actual, matcher);
  } catch (error) {
    return [error.message, comparisonOf(error).expected];
  }
  assert.fail("It matched");
}

class Even extends h.TypeSafeMatcher {
  matchesSafely(n) {
    return n % 2 === 0;
  }
  describeTo(description) {
    description.appendText("an even number");
  }
  describeMismatchSafely(n, description) {
    description.appendText("left ").appendValue(n % 2);
  }
}

class Aged extends h.FeatureMatcher {
  featureValueOf(pet) {
    return pet.age;
  }
}

describe("A Hamcrest matcher", () => {
  it.each([
    [6, h.is(7), "6 did not equal 7", "7"],
    [7, h.not(7), "7 equaled 7", "not 7"],
    [null, h.notNullValue(), "null was null", "not null"],
    [null, h.startsWith("a"), "null was not a string", 'a string starting with "a"'],
    [
      3,
      h.allOf(h.greaterThan(1), h.lessThan(2)),
      "3 was greater than 1, but 3 was not less than 2",
      "(a value greater than 1 and a value less than 2)",
    ],
    [3, h.describedAs("below %0", h.lessThan(2), 2), "3 was not less than 2", "below 2"],
    [
      [1, 3],
      h.containsInAnyOrder(2, 1),
      "[1, 3] did not contain [2, 1] in any order and no more\n\nMissing: [2]\nUnexpected: [3]",
      "a collection of [2, 1] in any order and no more",
    ],
    [3, new Even(), "3 was not an even number\n\nBut: left 1", "an even number"],
    [
      { age: 3 },
      new Aged(h.is(5), "a pet aged", "age"),
      "{ age: 3 } was not a pet aged 5\n\nBut: age was 3",
      "a pet aged 5",
    ],
  ])("names the actual and the expected value", (actual, matcher, message, expected) => {
    assert.deepEqual(reportOf(actual, matcher), [message, expected]);
  });

  it("fits specular's assertions and mocks, and takes specular's matchers", () => {
    expect([1, 2]).should(contain(new Even()).and(h.hasSize(2)));
    expect({ n: 2 }).should(matchPattern({ n: h.greaterThan(1) }));
    assert.deepEqual(
      [[[]], [[1]]].map((list) => h.hasItem(be.empty).matches(list)),
      [true, false],
    );
    const send = mockFunction();
    send("Ann");
    verify(send)(argThat(h.startsWith("A")));
  });

  it("takes undefined for null, at any depth, and a plain object for a map", () => {
    assert.ok(h.is(null).matches(undefined) && h.hasItem(null).matches([undefined]));
    assert.ok(h.is([{ a: null }]).matches([{ a: undefined }]) && h.contains([null]).matches([[undefined]]));
    assert.ok(h.allOf(h.hasEntry("a", 1), h.hasKey("a"), h.aMapWithSize(1)).matches({ a: 1 }));
  });

  it("reads an iterator once for all its parts", () => {
    assert.ok(h.allOf(h.hasItem(2), h.hasSize(2)).matches([1, 2].values()));
  });

  it("of one's own sees only values of its class, and must answer with a boolean", () => {
    assert.deepEqual(
      [2, "2", null].map((value) => new Even(Number).matches(value)),
      [true, false, false],
    );
    class Forgetful extends h.CustomMatcher {
      matches() {}
    }
    assert.throws(() => h.assertThat(1, h.not(new Forgetful("x"))), /Forgetful must answer true or false/);
  });

  it("that diagnoses is given a description by every caller", () => {
    class Short extends h.DiagnosingMatcher {
      matches(text, mismatch) {
        mismatch.appendValueList("had ", " and ", "", [...text]);
        return text.length < 2;
      }
      describeTo(description) {
        description.appendText("short");
      }
    }
    assert.deepEqual(reportOf("ab", new Short()), ['"ab" was not short\n\nBut: had "a" and "b"', "short"]);
  });
});
