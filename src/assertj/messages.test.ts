import { deepStrictEqual, match, strictEqual, throws } from "node:assert/strict";
import { be, test } from "specular";
import { greaterThan } from "specular/hamcrest";
import { failsWith, failureOf } from "../assert/test-support.ts";
import { UsageError } from "../model/errors.ts";
import {
  AbstractAssert,
  assertThat,
  assertThatThrownBy,
  Condition,
  entry,
  InstanceOfAssertFactory,
  within,
} from "./mod.ts";

const valuesOf = (block) => {
  const { actual, expected } = failureOf(block);
  return [actual, expected];
};
const rex = { name: "Rex", age: 3 };
const raise = () => {
  throw new RangeError("too big");
};

test("a failure names the actual and the expected value", () => {
  failsWith(() => assertThat(2).isEqualTo(3), "2 did not equal 3");
  failsWith(() => assertThat(2).isGreaterThan(3), "2 was not greater than 3");
  failsWith(() => assertThat([1]).hasSize(2), "[1] had size 1 instead of 2");
  failsWith(() => assertThat("abc").contains("a", "x"), '"abc" did not contain "x"');
  failsWith(
    () => assertThat(1.5).isCloseTo(1, within(0.1)),
    "1.5 was not close to 1",
    "",
    "They differ by 0.5, and at most 0.1 counts as close.",
  );
  failsWith(
    () => assertThat([1, 2]).containsOnly(2, 3),
    "[1, 2] did not contain only [2, 3]",
    "",
    "Missing: [3]",
    "Unexpected: [1]",
  );
  failsWith(() => assertThat([1, 2]).doesNotContain(2), "[1, 2] contained one of [2]", "", "Found: [2]");
  failsWith(
    () => assertThat([1, 2]).allMatch((n) => n > 1),
    "[1, 2] had elements that did not match the predicate: [1]",
  );
  failsWith(
    () => assertThat([1, 2]).allSatisfy((n) => assertThat(n).isOne()),
    "[1, 2] had elements that failed",
    "",
    "Element 1: 2 did not equal 1",
  );
  failsWith(() => assertThat(3).is(new Condition((n) => n % 2 === 0, "even")), "3 was not even");
  failsWith(
    () => assertThatThrownBy(raise).hasMessageContaining("small"),
    'The RangeError\'s message "too big" did not include substring "small"',
  );
  failsWith(
    () => assertThatThrownBy(raise).isInstanceOf(TypeError),
    'RangeError("too big") was not an instance of TypeError, but an instance of RangeError',
  );
});

test("a failure carries the two values that differ", () => {
  deepStrictEqual(
    valuesOf(() => assertThat(rex).as("dog").isEqualTo({})),
    [rex, {}],
  );
  deepStrictEqual(
    valuesOf(() => assertThat(new Set([1])).containsExactly(2)),
    [[1], [2]],
  );
  deepStrictEqual(
    valuesOf(() => assertThat(new Map([["a", 1]])).containsEntry("a", 2)),
    [1, 2],
  );
  deepStrictEqual(
    valuesOf(() => assertThatThrownBy(raise).hasMessage("small")),
    ["too big", "small"],
  );
  deepStrictEqual(
    valuesOf(() => assertThat(rex).satisfies((pet) => assertThat(pet.age).isOne())),
    [3, 1],
  );
  match(
    failureOf(() => assertThat([rex]).containsExactly({ ...rex, age: 4 })).message,
    /First difference at \[0\]\.age: 3 instead of 4/,
  );
});

test("the user's line is in the stack, however deep the check", () => {
  match(
    failureOf(() => assertThat({ a: 1 }).hasEntrySatisfying("a", be.greaterThan(1).and(be.lessThan(3)))).stack,
    /messages\.test\.ts/,
  );
});

test("a description and a message of one's own last along the chain", () => {
  failsWith(() => assertThat(rex).as("pet %d", 1).extracting("age").isOne(), "[pet 1] 3 did not equal 1");
  failsWith(() => assertThat(rex).extracting("age").isOne(), "[Extracted: age] 3 did not equal 1");
  failsWith(
    () =>
      assertThat([2])
        .as("100%")
        .withFailMessage(() => "no")
        .first()
        .isOne(),
    "[100%] no",
  );
  failsWith(
    () => assertThatThrownBy(() => {}, "row %s", 2),
    "[row 2] Expected the code to throw, but no exception was thrown",
  );
  assertThat(1).as(raise).withFailMessage(raise).isOne();
});

test("a null or a value of the wrong kind fails, even a negative check", () => {
  failsWith(
    () => assertThat(null).hasSize(0),
    "null was not a file: URL, a string, a collection, or a map, which hasSize(…) needs.",
  );
  failsWith(() => assertThat(3).doesNotStartWith("a"), "3 was not a string, which doesNotStartWith(…) needs.");
  failsWith(() => assertThat(3).doesNotMatch("a"), "3 was not a string");
  failsWith(() => assertThat(1).isTrue(), "1 was not a boolean, which isTrue(…) needs.");
  match(failureOf(() => assertThat(Promise.resolve(true)).isTrue()).message, /Put "await" before the value/);
});

test("a wrong call says how to put it right", () => {
  const refuses = (block, message) =>
    throws(block, (error) => error instanceof UsageError && message.test(error.message));
  refuses(() => assertThat(1, greaterThan(0)), /specular\/hamcrest/);
  refuses(() => assertThat(1).equals(1), /Use isEqualTo/);
  refuses(() => assertThat(rex).ignoringFields("age"), /must follow usingRecursiveComparison\(\)/);
  refuses(() => assertThat([1]).noneMatch(async () => false), /must return true or false/);
  refuses(
    () =>
      assertThat([1])
        .usingElementComparator((a, b) => a === b)
        .contains(2),
    /must return a number/,
  );
  refuses(() => assertThat(new Map()).doesNotContain("a"), /use containsKey/);
  refuses(() => assertThat("b").doesNotMatch("[a-z&&[^a]]"), /Pass a RegExp/);
});

test("undefined is null, and an object literal is a map", () => {
  assertThat(undefined).isEqualTo(null).isSameAs(null).isIn(null).isNull();
  assertThat([undefined, null]).containsExactly(null, undefined).containsOnlyNulls();
  assertThat({ 1: "a", b: undefined }).containsOnlyKeys(1, "b").contains(entry("b", null)).hasSize(2);
  assertThat(rex)
    .contains({ ...rex })
    .hasValueSatisfying((pet) => assertThat(pet.age).isEqualTo(3));
  assertThat([{ nick: "R" }, {}])
    .extracting("nick")
    .containsExactly("R", null);
  strictEqual(assertThat([rex]).first().actual(), rex);
});

test("a generator is read once, and seen whole by every check", () => {
  assertThat([1, 2].values()).hasNext().hasSize(2).contains(2).first().isOne();
  assertThat([].values()).isExhausted();
});

test("an assertion of one's own inherits descriptions, and may reuse a name", () => {
  class PetAssert extends AbstractAssert {
    constructor(pet) {
      super(pet, PetAssert);
      this.size = "small";
    }
    hasName(name) {
      if (this.isNotNull().actual.name !== name)
        this.failWithActualExpectedAndMessage(this.actual.name, name, "Not %s", name);
      return this.myself;
    }
  }
  strictEqual(new PetAssert(rex).hasName("Rex").isEqualTo(rex).size, "small");
  failsWith(() => new PetAssert(rex).as("dog").hasName("Tom"), "[dog] Not Tom");
  failsWith(() => new PetAssert(null).as("dog").hasName("Tom"), "[dog] Expected a value, but it was null");
  deepStrictEqual(
    valuesOf(() =>
      assertThat([rex])
        .first(new InstanceOfAssertFactory(Object, (pet) => new PetAssert(pet)))
        .hasName("Tom"),
    ),
    ["Rex", "Tom"],
  );
});
