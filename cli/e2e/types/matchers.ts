import {
  afterBeing,
  all,
  assertThat,
  be,
  contain,
  equal,
  exist,
  expect,
  forAll,
  forAllKeys,
  forAtLeast,
  forSingle,
  forValuesExactly,
  fullyMatch,
  have,
  include,
  inspect,
  lowerCased,
  type Matcher,
  matcher,
  matchPattern,
  matchResult,
  not,
  spread,
  startWith,
  throwA,
  throwAnything,
} from "specular";

interface User {
  name: string;
  age: number;
  address?: { city: string };
}
declare const user: User;
declare const mixed: (string | number)[];
declare const ages: Map<string, number>;
declare const role: "admin" | "guest";
const even = matcher((n: number) => matchResult(n % 2 === 0, "was not even", "was even"));

expect(1).should(
  be
    .greaterThan(0)
    .and(even)
    .or(not(be(spread(5, 1)))),
);
expect(1).should(matcher((n) => matchResult(n.toFixed() === "1", "was not one", "was one")));
expect(role).should(startWith("a").or(be.lessThan("b")));
expect(new Date()).should(be.lessThan(new Date()));
expect(JSON.parse("1")).should(equal(JSON.parse("1")).and(startWith("1")));
expect("1").should(be(JSON.parse("1")));
expect("a").shouldEqual("A", afterBeing(lowerCased));
expect("a").should(equal("A", (a, b) => a.toUpperCase() === b));
expect("ab").should(fullyMatch(/(a)b/).withGroups("a").and(have.length(2)).and(contain("a")));
expect(1n).should(be.a(BigInt).and(equal(spread(1n, 1n))));
expect(new URL("file:///")).should(exist);
expect(mixed).should(contain(1));
expect(mixed).should(not(contain.oneOf(1, "a")));
expect([]).shouldNot(contain(1));
expect([]).should(be.sorted.and(be.empty));
expect([0.3]).should(contain(spread(0.3, 0.1)));
expect(["a"]).should(contain.only("A").using(afterBeing(lowerCased)));
expect(["a"]).should(contain("A").using((a, b) => a.toUpperCase() === b));
expect([user]).should(contain(even.compose((each: User) => each.age)));
expect([user]).should(contain(even.compose((each) => each.age)));
expect([user]).should(contain(matchPattern({ age: 3 })));
expect(ages).should(contain(["Ann", 3]));
expect(ages).should(contain.key("Ann").and(contain.value(even)).and(have.size(1)));
expect(user).should(contain.key("name"));
expect(user).should(have.property("age", even).and(have.property("name", "Ann")));
expect(user).should(matchPattern({ age: spread(3, 1), address: { city: include("a") } }));
expect(() => 1).should(throwA(Error));
expect(async () => 1).should(throwAnything) satisfies Promise<void>;
expect(Promise.resolve(1)).resolved.should(even) satisfies Promise<void>;
expect(Promise.resolve(1)).rejected.should(have.message("no").and(be.a(Error)));
assertThat("why", 2, even);
even satisfies Matcher<2>;

export function holds<T>(collection: T[], element: T): void {
  expect(collection).should(contain(element));
  expect(element).should(equal(element));
}

// @ts-expect-error a number is not a string
expect(1).should(startWith("1"));
// @ts-expect-error nor under negation
expect(1).shouldNot(not(include("1")));
// @ts-expect-error a string is not compared with a number
expect("1").must(be.greaterThan(0));
// @ts-expect-error a string is not within a spread
expect("1").should(equal(spread(1, 1)));
// @ts-expect-error a number has no length
expect(1).should(have.length(1));
// @ts-expect-error a number is not a collection
expect(1).should(contain(1));
// @ts-expect-error a number cannot be empty
expect(1).should(be.empty);
// @ts-expect-error numbers hold no string
expect([1]).should(contain("1"));
// @ts-expect-error nor several
expect([1]).should(contain.theSameElementsAs(["1"]));
// @ts-expect-error nor one that starts with something
expect([1]).should(contain(startWith("1")));
// @ts-expect-error the equality is for strings
expect([1]).should(contain(1).using(afterBeing(lowerCased)));
// @ts-expect-error an array has no keys
expect([1]).should(contain.key(0));
// @ts-expect-error users have no order
expect([user]).should(be.sorted);
// @ts-expect-error the name is misspelt
expect(user).should(have.property("aeg", 1));
// @ts-expect-error the name is not a number
expect(user).should(have.property("name", even));
// @ts-expect-error the pattern has a property that users lack
expect(user).should(matchPattern({ nmae: "Ann" }));
// @ts-expect-error no value is both
expect(2).should(even.and(startWith("2")));
// @ts-expect-error only a function throws
expect(1).should(throwAnything);
// @ts-expect-error a value is not a matcher
expect(1).should(1);
// @ts-expect-error a number is not a promise
expect(1).resolved.shouldEqual(1);
// @ts-expect-error the promise gives a string
expect(Promise.resolve("")).resolved.should(even);
// @ts-expect-error assertThat checks too
assertThat("2", even);
// @ts-expect-error and so do the shorthands
all(["2"]).should(even);

forAll("text", (character) => character.trim());
forAll(ages, ([name, age]) => name.length < age);
forAtLeast(1, [1], async (n) => n.toFixed()) satisfies Promise<void>;
forAllKeys(ages, (name) => name.trim());
forValuesExactly(1, ages, (age) => age.toFixed());
forSingle([user], ({ age }) => age > 0) satisfies User;
inspect(ages)
  .forOneKey((name) => name.trim())
  .forValuesAtMost(1, (age) => age.toFixed())
  .forBetween(0, 1, ([name]) => name.trim());
inspect([1])
  .forAll(async () => {})
  .forAtLeastOne((n) => n > 0) satisfies Promise<void>;
inspect([user]).forSingle(() => true) satisfies User;
// @ts-expect-error an object is not iterable
forAll(user, () => true);
// @ts-expect-error an array has no keys
inspect([1]).forAllKeys(() => true);
