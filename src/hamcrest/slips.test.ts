import { argument, correct, failing, slip, testSlips, value } from "../assert/slip-test-support.ts";
import * as h from "./mod.ts";

const { assertThat, not } = h;
const exported = { ...h };

/** Tries a matcher as it is, and negated. */
const ofMatcher = (matcher, good, bad) => [
  value((given) => assertThat(given, matcher), good, bad),
  value((given) => assertThat(given, not(matcher)), bad, good),
];

/** Also tries the function that makes the matcher without its brackets. */
const of = (make, args, good, bad) => [
  ...ofMatcher(make(...args), good, bad),
  failing("a matcher without brackets", () => assertThat(good, make)),
  slip("a negated matcher without brackets", () => assertThat(bad, not(make))),
  slip("a matcher without brackets, inside another", () => assertThat([bad], not(h.hasItem(make)))),
];

/** Also tries a bad argument, for a matcher that takes only one kind. */
const ofStrict = (make, given, good, bad) => [
  ...of(make, [given], good, bad),
  argument((other) => assertThat(bad, not(make(other))), given),
];

const each = (names, row) => Object.fromEntries(names.split(" ").map((name) => [name, row(exported[name])]));
const NO_CHECK = "checks nothing itself";
const [one, two] = [
  new Map([["a", 1]]),
  new Map([
    ["b", 2],
    ["c", 3],
  ]),
];

testSlips("specular/hamcrest", Object.keys(h), {
  ...each("BaseMatcher CustomMatcher CustomTypeSafeMatcher DiagnosingMatcher FeatureMatcher", () => NO_CHECK),
  ...each("TypeSafeMatcher TypeSafeDiagnosingMatcher StringDescription", () => NO_CHECK),
  ...each("Matchers CoreMatchers MatcherAssert", () => "holds the functions of the other rows"),
  anything: "matches every value by design",
  assertThat: [
    value((given) => assertThat("a reason", given), true, false),
    failing("no matcher", () => assertThat(1)),
    failing("swapped arguments", () => assertThat(h.is(1), 1)),
    failing("the reason last", () => assertThat(1, h.is(1), "a reason")),
  ],
  ...each("is equalTo equalToObject sameInstance theInstance oneOf isOneOf", (make) => of(make, [1], 1, 2)),
  not: [failing("no argument", () => not()), correct("a value", () => assertThat(1, not(2)))],
  ...each("allOf anyOf", (make) => [
    ...ofStrict(make, h.is(1), 1, 2),
    slip("no matchers", () => assertThat(1, make === h.allOf ? make() : not(make()))),
  ]),
  both: ofMatcher(h.both(h.is(1)).and(h.is(1)), 1, 2),
  either: [...ofMatcher(h.either(h.is(1)).or(h.is(3)), 1, 2), failing("no or", () => assertThat(1, h.either(h.is(1))))],
  describedAs: ofMatcher(h.describedAs("one", h.is(1)), 1, 2),
  nullValue: of(h.nullValue, [], null, 1),
  notNullValue: of(h.notNullValue, [], 1, null),
  ...each("instanceOf isA any", (make) => ofStrict(make, String, "a", 1)),
  typeCompatibleWith: ofStrict(h.typeCompatibleWith, Error, RangeError, Date),
  hasToString: of(h.hasToString, ["1"], 1, 2),
  hasProperty: ofStrict(h.hasProperty, "age", { age: 1 }, {}),
  samePropertyValuesAs: ofStrict(h.samePropertyValuesAs, { a: 1 }, { a: 1 }, { a: 2 }),
  ...each("greaterThan greaterThanOrEqualTo", (make) => ofStrict(make, 1, 2, 0)),
  ...each("lessThan lessThanOrEqualTo", (make) => ofStrict(make, 1, 0, 2)),
  comparesEqualTo: ofStrict(h.comparesEqualTo, 1, 1, 2),
  closeTo: [
    ...of(h.closeTo, [1, 0.5], 1, 2),
    argument((error) => assertThat(2, not(h.closeTo(1, error))), 0.5),
    slip("an infinite error", () => assertThat(2, h.closeTo(1, Infinity))),
  ],
  notANumber: of(h.notANumber, [], Number.NaN, 1),
  ...each("containsString startsWith endsWith matchesPattern matchesRegex stringContainsInOrder", (make) =>
    ofStrict(make, "a", "a", "b"),
  ),
  ...each("containsStringIgnoringCase startsWithIgnoringCase endsWithIgnoringCase equalToIgnoringCase", (make) =>
    ofStrict(make, "a", "A", "b"),
  ),
  ...each("equalToCompressingWhiteSpace equalToIgnoringWhiteSpace", (make) => ofStrict(make, "a", " a", "b")),
  ...each("emptyString isEmptyString emptyOrNullString isEmptyOrNullString blankString blankOrNullString", (make) =>
    of(make, [], "", "b"),
  ),
  hasLength: ofStrict(h.hasLength, 1, "a", ""),
  ...each("hasItem hasItemInArray contains arrayContaining containsInRelativeOrder", (make) => [
    ...of(make, [1], [1], [2]),
    failing("no items", () => make()),
  ]),
  ...each("containsInAnyOrder arrayContainingInAnyOrder", (make) => of(make, [1], [1], [2])),
  hasItems: [...of(h.hasItems, [1], [1], [2]), slip("no items", () => assertThat([1], h.hasItems()))],
  array: of(h.array, [h.is(1)], [1], [2]),
  everyItem: [
    ...ofStrict(h.everyItem, h.is(1), [1], [2]),
    slip("an empty collection", () => assertThat([], h.everyItem(h.is(1)))),
  ],
  ...each("hasSize arrayWithSize iterableWithSize", (make) => ofStrict(make, 1, [1], [])),
  ...each("empty emptyArray emptyIterable emptyCollectionOf emptyIterableOf", (make) => of(make, [], [], [1])),
  isIn: ofStrict(h.isIn, [1], 1, 2),
  hasKey: of(h.hasKey, ["a"], one, two),
  hasValue: of(h.hasValue, [1], one, two),
  hasEntry: [...of(h.hasEntry, ["a", 1], one, two), failing("no value", () => h.hasEntry("a"))],
  aMapWithSize: ofStrict(h.aMapWithSize, 1, one, two),
  anEmptyMap: of(h.anEmptyMap, [], new Map(), one),
});
