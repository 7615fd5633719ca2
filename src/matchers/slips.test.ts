import { fail } from "../assert/outcomes.ts";
import {
  argument,
  block,
  collection,
  correct,
  doubtful,
  except,
  failing,
  membersOf,
  slip,
  testSlips,
  tolerance,
  value,
} from "../assert/slip-test-support.ts";
import { spread } from "../equality/spread.ts";
import { TestFailedError } from "../model/errors.ts";
import * as m from "./mod.ts";

const { be, contain, expect, have } = m;
const refuse = () => "a".repeat(-1);

/** Tries a matcher as it is, and negated in both ways. */
const ofMatcher = (matcher, good, bad) => [
  value((given) => expect(given).should(matcher), good, bad),
  value((given) => expect(given).shouldNot(matcher), bad, good),
  value((given) => expect(given).should(m.not(matcher)), bad, good),
];

/** Also tries the function that makes the matcher: without its brackets, and with a bad argument. */
const ofFactory = (make, given, good, bad) => [
  ...ofMatcher(make(given), good, bad),
  failing("a matcher without brackets", () => expect(bad).shouldNot(make)),
  argument((other) => expect(bad).shouldNot(make(other)), given),
];

/** Any value may be looked for, `undefined` and `NaN` among them. */
const ofLookup = (make, given, good, bad) => [
  ...ofMatcher(make(given), good, bad),
  failing("a matcher without brackets", () => expect(bad).shouldNot(make)),
  slip("an argument without await", () => expect(good).shouldNot(make(Promise.resolve(given)))),
];

const ofText = (make) => [...ofFactory(make, "ab", "ab", "c"), slip("empty text", () => expect("ab").should(make("")))];

const ofValues = (make, good, bad) => [
  ...ofMatcher(make(1, 2), good, bad),
  failing("no values", () => expect(good).should(make())),
  slip("an array of the values", () => expect(good).shouldNot(make([1, 2]))),
  slip("an array of the values", () => expect(bad).should(make([1, 2]))),
  slip("elements without await", () => expect(good.map(async (each) => each)).shouldNot(make(1, 2))),
  slip("elements without await", () => expect(bad.map(async (each) => each)).should(make(1, 2))),
];

const ofElements = (make, good, bad) => [
  ...ofMatcher(make([1, 2]), good, bad),
  collection((given) => expect(good).should(make(given)), [1, 2]),
];

const ofPath = (matcher) => ofMatcher(matcher, ".", "no-such-file");

/** An inspector that needs elements to pass, of the collection `good`. */
const ofInspector = (inspect, good) => [
  block((given) => inspect(good, given)),
  collection((given) => inspect(given, () => true), good),
  failing("swapped arguments", () => inspect(() => true, good)),
];

/** An inspector that needs elements to fail. Having none is a common way to pass it. */
const ofLimit = (inspect, good) => [
  except(
    collection((given) => inspect(given, () => false), good),
    "an empty collection",
  ),
  failing("swapped arguments", () => inspect(() => false, good)),
  failing("a misspelt method", () => inspect(good, (element) => element.isValid())),
  failing("no await", () => void inspect(good, async () => false)),
  slip("a block that gives null", () => inspect(good, () => null)),
];

function rowOfInspector(name, inspector) {
  const good = /Key|Value/.test(name) ? new Map([[1, 1]]) : [1];
  const counts = name === "forBetween" ? [1, 1] : /(AtLeast|AtMost|Exactly)$/.test(name) ? [1] : [];
  const row = (/None|AtMost/.test(name) ? ofLimit : ofInspector)((...args) => inspector(...counts, ...args), good);
  return counts.length === 0
    ? row
    : [...row, argument((given) => inspector(...counts.with(-1, given), good, () => true), 1)];
}

const ofShorthand = (start, matcher, ...allowed) => [
  except(
    collection((given) => start(given).should(matcher), [1]),
    ...allowed,
  ),
  failing("no matcher", () => start([1])),
  slip("elements without await", () => start([Promise.resolve(null)]).should(be.defined)),
  slip("elements without await", () => start([Promise.resolve(1)]).should(m.equal(1))),
];

const names = [...Object.keys(m), ...membersOf("be", be), ...membersOf("have", have), ...membersOf("contain", contain)];
const isEven = m.matcher((n) => m.matchResult(n % 2 === 0, "was odd", "was even"));

testSlips("matchers", names, {
  ...Object.fromEntries(
    Object.entries(m)
      .filter(([name]) => /^for[A-Z]/.test(name))
      .map(([name, inspector]) => [name, rowOfInspector(name, inspector)]),
  ),
  expect: [
    failing("no matcher", () => expect(1 > 2)),
    failing("no matcher after resolved", () => expect(Promise.resolve(1)).resolved),
    failing("a value in place of the matcher", () => expect(1).should(true)),
    failing("no await", () => void expect(Promise.resolve(1)).resolved.shouldBe(1)),
    failing("a message in place of the equality", () => expect(1).shouldEqual(1, "the count")),
    argument((given) => expect(1).should(given), be.defined),
    value((given) => expect(given).shouldBe(1), 1, 2),
    doubtful("Error, for a failed assertion", () => expect((async () => fail())()).rejected.should(be.an(Error))),
  ],
  assertThat: [
    value((given) => m.assertThat(given, be.defined), 1, null),
    argument((given) => m.assertThat(1, given), be.defined),
    failing("swapped arguments", () => m.assertThat(be.defined, 1)),
    failing("no matcher", () => m.assertThat(false)),
    failing("a misplaced message", () => m.assertThat(null, be.defined, "the user")),
  ],
  be: [...ofLookup(be, 1, 1, 2), correct("two functions", () => expect(refuse).shouldNot(be(fail)))],
  equal: [...ofLookup(m.equal, 1, 1, 2), tolerance((given) => expect(1).should(m.equal(spread(1.25, given))))],
  "be.greaterThan": ofFactory(be.greaterThan, 1, 2, 1),
  "be.greaterThanOrEqualTo": ofFactory(be.greaterThanOrEqualTo, 1, 1, 0),
  "be.lessThan": ofFactory(be.lessThan, 1, 0, 1),
  "be.lessThanOrEqualTo": ofFactory(be.lessThanOrEqualTo, 1, 1, 2),
  "be.a": [
    ...ofFactory(be.a, Date, new Date(), 1),
    correct("a promise that is meant", () => expect(Promise.resolve()).should(be.defined.and(be.a(Promise)))),
    correct("a function that is meant", () => expect(refuse).should(be.a(String).or(be.a(Function)))),
  ],
  "be.an": [...ofFactory(be.an, Array, [], 1), slip("Object", () => expect(Promise.resolve(1)).should(be.an(Object)))],
  "be.theSameInstanceAs": ofLookup(be.theSameInstanceAs, Math, Math, {}),
  "be.empty": ofMatcher(be.empty, [], [1]),
  "be.defined": ofMatcher(be.defined, 0, null),
  "be.sorted": [
    ...ofMatcher(be.sorted, [1, 2], [2, 1]),
    ...ofFactory(be.sorted.using, (a, b) => b - a, [2, 1], [1, 2]),
    failing("an ordering that gives a boolean", () => expect([2, 1]).should(be.sorted.using((a, b) => a < b))),
  ],
  "be.inRange": "It is beInRange.",
  beInRange: [
    ...ofFactory((from) => m.beInRange(from, 3), 1, 3, 4),
    failing("swapped bounds", () => m.beInRange(3, 1)),
  ],
  "be.definedAt": ofFactory(be.definedAt, 1, [5, 6], [5]),
  "be.readable": ofPath(be.readable),
  "be.writable": ofPath(be.writable),
  "be.executable": ofPath(be.executable),
  exist: ofPath(m.exist),
  have: "It only holds its members.",
  "have.length": ofFactory(have.length, 1, [1], []),
  "have.size": ofFactory(have.size, 1, new Set([1]), new Set()),
  "have.message": ofFactory(have.message, "a", new Error("a"), new Error("b")),
  "have.property": [
    // Functions have properties too, and any number may be the name of one.
    ...ofFactory(have.property, "a", { a: 1 }, {}).map((trials) =>
      trials.filter(({ name }) => !/^(missing brackets|NaN)$/.test(name)),
    ),
    value((given) => expect({ a: given }).shouldNot(have.property("a", 1)), 2, 1),
    failing("a misspelt name", () => expect({ a: 1 }).shouldNot(have.property("b", 1))),
  ],
  startWith: ofText(m.startWith),
  endWith: ofText(m.endWith),
  include: ofText(m.include),
  fullyMatch: ofText(m.fullyMatch),
  contain: [
    ...ofLookup(contain, 1, [1], [2]),
    doubtful("elements without await", () => expect([Promise.resolve(1)]).shouldNot(contain(1))),
    doubtful("a key of a Map", () => expect(new Map([["a", 1]])).shouldNot(contain("a"))),
    doubtful("a RegExp in a string", () => expect("a").shouldNot(contain(/a/))),
    correct("a listener among listeners", () => expect([fail]).shouldNot(contain(refuse))),
  ],
  "contain.key": ofLookup(contain.key, "a", { a: 1 }, { b: 1 }),
  "contain.value": ofLookup(contain.value, 1, { a: 1 }, { a: 2 }),
  "contain.oneOf": ofValues(contain.oneOf, [1], [1, 2]),
  "contain.atLeastOneOf": ofValues(contain.atLeastOneOf, [1], [3]),
  "contain.atMostOneOf": ofValues(contain.atMostOneOf, [1], [1, 2]),
  "contain.noneOf": ofValues(contain.noneOf, [3], [1]),
  "contain.allOf": ofValues(contain.allOf, [2, 1], [1]),
  "contain.only": ofValues(contain.only, [2, 1], [1]),
  "contain.inOrder": ofValues(contain.inOrder, [1, 2], [2, 1]),
  "contain.inOrderOnly": ofValues(contain.inOrderOnly, [1, 2], [2, 1]),
  "contain.oneElementOf": ofElements(contain.oneElementOf, [1], [1, 2]),
  "contain.atLeastOneElementOf": ofElements(contain.atLeastOneElementOf, [1], [3]),
  "contain.atMostOneElementOf": ofElements(contain.atMostOneElementOf, [1], [1, 2]),
  "contain.noElementsOf": ofElements(contain.noElementsOf, [3], [1]),
  "contain.allElementsOf": ofElements(contain.allElementsOf, [2, 1], [1]),
  "contain.inOrderElementsOf": ofElements(contain.inOrderElementsOf, [1, 2], [2, 1]),
  "contain.theSameElementsAs": ofElements(contain.theSameElementsAs, [2, 1], [1]),
  "contain.theSameElementsInOrderAs": ofElements(contain.theSameElementsInOrderAs, [1, 2], [2, 1]),
  matchPattern: ofLookup(m.matchPattern, { a: 1 }, { a: 1 }, { a: 2 }),
  throwA: [
    argument((given) => expect(refuse).should(m.throwA(given)), RangeError),
    failing("a result in place of the block", () => expect(1).shouldNot(m.throwA(Error))),
    failing("no await", () => void expect(async () => refuse()).should(m.throwA(RangeError))),
    doubtful("Error, for a failed assertion", () => expect(() => fail()).should(m.throwA(Error))),
    correct("a failure that is expected by name", () => expect(() => fail()).should(m.throwA(TestFailedError))),
  ],
  throwAnything: [
    correct("an error of the code", () => expect(refuse).should(m.throwAnything)),
    failing("a promise in place of the block", () => expect(Promise.resolve()).shouldNot(m.throwAnything)),
    doubtful("a failed assertion", () => expect(() => fail()).should(m.throwAnything)),
    doubtful("a misspelt name", () => expect(() => m.parse("{")).should(m.throwAnything)),
  ],
  not: [argument((given) => expect(1).should(m.not(given)), be(2))],
  matcher: [
    // Only its author knows whether a matcher is meant for functions.
    ...ofMatcher(isEven, 2, 1).map((trials) => except(trials, "missing brackets")),
    failing("a boolean in place of the result", () => expect(1).shouldNot(m.matcher(() => false))),
  ],
  matchResult: [argument((given) => m.matchResult(given, "no", "yes"), true)],
  inspect: [
    failing("no inspector", () => m.inspect([1])),
    ...ofInspector((given, check) => m.inspect(given).forAll(check), [1]),
    correct("an empty collection among others", () =>
      m.inspect([[], [1]]).forAll((each) => m.forAll(each, () => true)),
    ),
  ],
  all: ofShorthand(m.all, be(1)),
  every: ofShorthand(m.every, be(1)),
  no: ofShorthand(m.no, be(2), "an empty collection"),
  atLeast: ofShorthand((given) => m.atLeast(1, given), be(1)),
  atMost: ofShorthand((given) => m.atMost(1, given), be(1), "an empty collection"),
  exactly: ofShorthand((given) => m.exactly(1, given), be(1)),
  between: ofShorthand((given) => m.between(1, 2, given), be(1)),
});
