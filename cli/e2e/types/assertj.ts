import { be, expect, include } from "specular";
import {
  AbstractAssert,
  Assertions,
  as,
  assertSoftly,
  assertThat,
  assertThatCode,
  assertThatExceptionOfType,
  assertThatNoException,
  assertThatThrownBy,
  assumeThat,
  atIndex,
  BDDAssertions,
  Condition,
  catchThrowable,
  catchThrowableOfType,
  entry,
  InstanceOfAssertFactory,
  LIST,
  list,
  not,
  STRING,
  tuple,
  type,
  within,
} from "specular/assertj";
import { greaterThan } from "specular/hamcrest";

declare class Pet {
  name: string;
  age: number;
  toys: string[];
  nick?: string;
  weight(): number;
}
declare class Money {
  private constructor();
  compareTo(other: Money): number;
}
interface Point {
  x: number;
}
enum Size {
  Small = "small",
  Large = "large",
}
declare const [rex, pets, money, point]: [Pet, readonly Pet[], Money, Point];
declare const [text, count, maybe, either]: [string | null, number | undefined, Pet | undefined, string | number];
declare const [mystery, ages, scores, size]: [unknown, Map<string, number>, Record<string, number>, Size];
const even = new Condition<number>((n) => n % 2 === 0, "even");

// Each kind has its own assertions, and keeps them along the chain.
assertThat(3)
  .as("three")
  .isNotNull()
  .isPositive()
  .isBetween(1, 5n)
  .isEqualTo(3.1, within(1))
  .is(even)
  .is(greaterThan(2))
  .isOdd();
assertThat(3n).isEqualTo(3).isCloseTo(4n, within(1n)).is(be.greaterThan(1));
assertThat(3 > 2).isTrue();
assertThat("a")
  .isEqualTo("%s", "a")
  .matches(/a/)
  .matches((s) => s.length > 0)
  .hasSize(1)
  .isBlank()
  .is(include("a"))
  .asInt()
  .isZero();
assertThat(size).isEqualTo(Size.Small).isIn(Size.Small, Size.Large);
assertThat(new Date()).isAfter("2020-01-01").isBetween(new Date(), new Date()).hasYear(2020);
assertThat(money).isInstanceOf(Money).isLessThan(money);
assertThat(new URL("file:///a")).exists().hasNoQuery().content().contains("a");
assertThat(new Uint8Array(2)).containsExactly(0, 0).containsExactly(new Uint8Array(2)).asHexString().hasSize(4);
assertThat(new Set([1]))
  .containsOnly(1)
  .size()
  .isOne()
  .returnToIterable()
  .contains(1);
assertThat(["a"].values()).hasNext().toIterable().contains("a");
assertThat(ages)
  .containsEntry("a", 1)
  .contains(entry("a", 1))
  .allSatisfy((key, age) => key.length + age)
  .extractingByKey("a")
  .isOne();
assertThat(scores).containsKey("a").containsAllEntriesOf({ a: 1 }).hasSize(1);
assertThat({ a: 1 }).containsOnlyKeys("a").extracting("a").isOne();
assertThat(new RangeError()).hasMessage("a").cause().message().isEmpty();
assertThat((n: number) => n > 1).accepts(2);
assertThat(Pet).isAssignableTo(Object);
// @ts-expect-error a number has no size
assertThat(3).hasSize(1);
// @ts-expect-error nor is it empty
assertThat(3).isEmpty();
// @ts-expect-error a string is no boolean
assertThat("true").isTrue();
// @ts-expect-error a number cannot be compared with a string
assertThat(3).isGreaterThan("2");
// @ts-expect-error an interface is no map
assertThat(point).containsKey("x");
// @ts-expect-error the key is a string
assertThat(ages).containsKey(1);
// @ts-expect-error the condition is for numbers
assertThat("a").is(even);
// @ts-expect-error a missing await
assertThat(Promise.resolve(true)).isTrue();
// @ts-expect-error the matcher goes into is(…)
assertThat(3, greaterThan(2));

// Null in a union changes nothing. `undefined` adds an optional's assertions, and `unknown` has only an object's.
assertThat(text)
  .isNotNull()
  .startsWith("a")
  .satisfies((s) => s.length);
assertThat(count)
  .isPresent()
  .isPositive()
  .contains(3)
  .map((n) => `${n}`)
  .startsWith("3");
assertThat(maybe)
  .isEmpty()
  .hasValueSatisfying((pet) => pet.age)
  .get()
  .extracting("age")
  .isOne();
assertThat(null).isNullOrEmpty().isNull();
assertThat(undefined).isEmpty();
assertThat(JSON.parse("[]")).hasSize(1).contains(1).containsKey("a").isTrue().extracting("a").isEmpty();
assertThat(mystery).isEqualTo(1).asInstanceOf(STRING).startsWith("a");
assertThat(mystery)
  .asInstanceOf(type(Pet))
  .returns(3, (pet) => pet.age);
assertThat(mystery).asInstanceOf(list(String)).first().startsWith("a");
assertThat(mystery)
  .isInstanceOfSatisfying(Pet, (pet) => pet.age)
  .asInstanceOf(LIST)
  .hasSize(1);
// @ts-expect-error it may be anything
assertThat(mystery).startsWith("a");
// @ts-expect-error it may be a number
assertThat(either).startsWith("a");
// @ts-expect-error it is a string, if anything
assertThat(text).isPositive();

// Navigation follows the types of properties and elements.
assertThat(pets).contains(rex, atIndex(0)).extracting("name").containsExactly("Rex", null).first().startsWith("R");
assertThat(pets)
  .extracting((pet) => pet.age)
  .are(even)
  .is(even, atIndex(0))
  .last()
  .isPositive();
assertThat(pets).extracting("weight").contains(1);
assertThat(pets).extracting("owner.name").contains("Ann").first(as(STRING)).isNotBlank();
assertThat(pets).extracting("owner.name", String).first().isNotBlank();
assertThat(pets)
  .extracting("name", (pet) => pet.age)
  .contains(tuple("Rex", 3));
assertThat(pets)
  .extracting(
    (pet) => pet.name,
    (pet) => pet.age,
  )
  .contains(tuple("Rex", 3));
assertThat(pets).flatExtracting("toys").contains("ball");
assertThat(pets)
  .filteredOn("age", not(3))
  .filteredOn((pet) => pet.age > 1)
  .singleElement()
  .extracting("nick")
  .isNotPresent();
assertThat(pets)
  .usingElementComparator((a, b) => a.age - b.age)
  .allMatch((pet) => pet.age > 1)
  .satisfies((all) => all.length);
assertThat(rex).extracting("name", "age").containsExactly("Rex", 3);
assertThat(rex)
  .usingRecursiveComparison()
  .ignoringFields("age")
  .withEqualsForType((a, b) => a.trim() === b, String)
  .isEqualTo(point);
assertThat([]).containsExactly(1, "a");
assertThat([1, 2])
  .containsSequence([1, 2])
  .isSubsetOf(new Set([1]));
assertThat([{ kind: "a", n: 1 }]).contains({ kind: "b", n: 2 });
// @ts-expect-error the names are strings
assertThat(pets).extracting("name").contains(3);
// @ts-expect-error an array is one element, unless it is spread
assertThat([1, 2]).containsExactly([1, 2]);
// @ts-expect-error the option follows usingRecursiveComparison()
assertThat(rex).ignoringFields("age");

// A chain on something async is awaitable to its end.
const awaitable = (_: PromiseLike<unknown>): void => {};
awaitable(
  assertThatThrownBy(async () => {})
    .isInstanceOf(Error)
    .hasMessage("a"),
);
awaitable(
  assertThatExceptionOfType(RangeError)
    .as("a")
    .isThrownBy(async () => {})
    .withMessage("a")
    .withNoCause(),
);
awaitable(assertThatNoException().isThrownBy(async () => {}));
awaitable(assertThat(Promise.resolve("a")).succeedsWithin(1).startsWith("a"));
awaitable(assertThat(Promise.resolve(1)).failsWithin(1, "s").withThrowableOfType(RangeError).withMessage("a"));
awaitable(assertThat(Promise.resolve(1)).isDone().isCompletedWithValue(1));
// @ts-expect-error the block is synchronous
awaitable(assertThatCode(() => {}).doesNotThrowAnyException());
// @ts-expect-error there is no error yet
assertThatExceptionOfType(RangeError).withMessage("a");
assertThat(catchThrowable(() => {})).hasMessage("a");
expect(catchThrowableOfType(AggregateError, () => {}).errors).should(be.empty);

// The other spellings have the same types.
assertSoftly((softly) => {
  softly.assertThat("a").hasSize(1);
  softly.assertThatThrownBy(() => {}).hasNoCause();
  // @ts-expect-error a number has no size
  softly.assertThat(3).hasSize(1);
});
Assertions.assertThat(pets).filteredOn("age", Assertions.in(1)).isEmpty();
BDDAssertions.then("a").hasSize(1);
// @ts-expect-error a number has no size
assumeThat(3).hasSize(1);

class PetAssert extends AbstractAssert<PetAssert, Pet> {
  readonly value = 1;
  readonly state = "new";

  constructor(actual: Pet) {
    super(actual, PetAssert);
  }

  hasName(name: string): PetAssert {
    if (this.isNotNull().actual.name !== name) this.failWithMessage("Expected %s", name);
    return this.myself;
  }
}
new PetAssert(rex)
  .as("a")
  .isNotNull()
  .hasName("Rex")
  .satisfies((pet) => pet.age);
assertThat(pets)
  .first(new InstanceOfAssertFactory(Pet, (pet) => new PetAssert(pet)))
  .hasName("Rex");

export function generic<T>(value: T, values: T[]): void {
  assertThat(value).isEqualTo(value).isNotNull();
  assertThat(values).hasSize(1).contains(value);
}
