import {
  argument,
  block,
  collection,
  correct,
  doubtful,
  failing,
  slip,
  testSlips,
  tolerance,
  value,
} from "../assert/slip-test-support.ts";
import * as a from "./mod.ts";

const { assertThat, within } = a;
const exported = { ...a };
const names = Object.keys(a);
const rows = (pattern, row) =>
  Object.fromEntries(names.filter((name) => pattern.test(name)).map((name) => [name, row(exported[name])]));
const raise = (error = new Error("no")) => {
  throw error;
};
const even = new a.Condition((n) => n % 2 === 0, "even");

const ofValue = (start) => [
  value((given) => start(given).isNotNull(), 1, null),
  value((given) => start(given).isNotEqualTo(2), 1, 2),
  failing("no check", () => start(false)),
  failing("only a description", () => start(1).as("one").usingDefaultComparator()),
  failing("only an extraction", () => start([1]).extracting(String).filteredOn(Boolean).size()),
  failing("a check without brackets", () => start(false).isTrue),
];

const ofBlock = (check) => [
  correct("a block that throws", () => check(raise)),
  correct("an async block that throws", () => check(async () => raise())),
  failing("a block that passes", () => check(() => {})),
  failing("an async block that passes", () => check(async () => {})),
  failing("a missing await", () => void check(async () => raise())),
  failing("a result in place of the block", () => check(undefined)),
  failing("a generator", () => check(function* () {})),
];

class IllegalArgumentException extends Error {}
class IllegalStateError extends Error {}
const SAMPLES = [
  [/IllegalArgument/, new IllegalArgumentException()],
  [/IllegalState/, new IllegalStateError()],
  [/NullPointer/, new TypeError()],
  [/IndexOutOfBounds/, new RangeError()],
  [/IOException/, Object.assign(new Error(), { syscall: "open" })],
  [/./, new Error()],
];
const ofJdkClass = (name, check) => {
  const [, sample] = SAMPLES.find(([pattern]) => pattern.test(name));
  return [
    correct("its class", () => check(() => raise(sample))),
    failing("a failed assertion", () => check(() => a.fail())),
  ];
};

testSlips("specular/assertj", names, {
  ...rows(/^[A-Z]/, () => "is a class or a constant, which checks nothing itself"),
  ...rows(/^(as|type|array|collection|iterable|list|map|optional|set|throwable)$/, () => "makes a factory"),
  ...rows(/^(allOf|anyOf|not|notIn|doesNotHave|mappedCondition|matching)$/, () => "makes a condition"),
  ...rows(/^(atIndex|entry|extractProperty|from|tuple|contentOf|linesOf)$/, () => "makes an argument"),
  ...rows(/^(fail|failBecauseExceptionWasNotThrown|shouldHaveThrown)$/, (fail) => [
    failing("a call", () => fail(Error)),
  ]),
  ...rows(/^(byLessThan|offset|with[A-Z]\w+|within\w*)$/, (offset) => [
    tolerance((given) => assertThat(1).isCloseTo(1, offset(given))),
  ]),
  ...rows(/^(assertThat|assumeThat|given|then)/, ofValue),
  ...rows(/ThrownBy$/, (start) => ofBlock((given) => start(given).hasMessage("no"))),
  ...rows(/ExceptionOfType$/, (start) => [
    ...ofBlock((given) => start(Error).isThrownBy(given)),
    argument((given) => start(given).isThrownBy(raise), Error),
    failing("no block", () => start(Error)),
    failing("a check in place of the block", () => start(Error).isNull()),
  ]),
  ...rows(/Code$/, (start) => [
    ...ofBlock((given) => start(given).isNotNull()),
    failing("no check", () => start(() => {})),
    failing("a thrown undefined", () => start(() => Promise.reject()).doesNotThrowAnyException()),
  ]),
  ...Object.fromEntries(
    names
      .filter((name) => /Exception$/.test(name))
      .map((name) => {
        const start = exported[name];
        return [name, ofJdkClass(name, name.startsWith("catch") ? start : (given) => start().isThrownBy(given))];
      }),
  ),
  ...rows(/NoException$/, (start) => [
    correct("a block that passes", () => start().isThrownBy(async () => {})),
    failing("a rejection", () => start().isThrownBy(async () => raise())),
    failing("no block", () => start()),
  ]),
  catchThrowable: ofBlock((given) => {
    const thrown = a.catchThrowable(given);
    return thrown instanceof Promise
      ? thrown.then((error) => void assertThat(error).isNotNull())
      : assertThat(thrown).isNotNull();
    // The `then` above counts as awaiting.
  }).filter(([{ name }]) => name !== "a missing await"),
  catchThrowableOfType: [argument((given) => a.catchThrowableOfType(given, raise), Error)],
  ...rows(/Softly$/, (softly) => [
    failing("a missing await", () => void softly(async () => {})),
    failing("no block", () => softly()),
  ]),
  assertWith: [block((given) => a.assertWith(1, given))],
  "the checks of any value": [
    value((given) => assertThat(given).isPresent(), 1, undefined),
    value((given) => assertThat(given).isNotIn(2, 3), 1, 2),
    value((given) => assertThat(given).isNotSameAs(2), 1, 2),
    value((given) => assertThat(given).isNotInstanceOf(String), 1, "a"),
    value((given) => assertThat(given).doesNotHaveToString("2"), 1, 2),
    value((given) => assertThat(given).isNot(even), 1, 2),
    value((given) => assertThat(given).doesNotReturn(2, (n) => n), 1, 2),
    value((given) => assertThat(given).usingRecursiveComparison().isNotEqualTo({ a: 2 }), { a: 1 }, { a: 2 }),
    value((given) => assertThat([2]).doesNotContain(given), 1, 2),
    value((given) => assertThat(given).isNotCloseTo(2, within(0.5)), 1, 2),
    argument((given) => assertThat(1).isNotInstanceOf(given), String),
    argument((given) => assertThat(1).isNot(given), even),
    argument((given) => assertThat("a").doesNotContain(given), "b"),
    argument((given) => assertThat("a").doesNotContainPattern(given), "b"),
    argument((given) => assertThat([1]).hasSizeLessThan(given), 2),
    argument((given) => assertThat(1).isLessThan(given), 2),
    argument((given) => assertThat([1]).areAtMost(given, even), 2),
    collection((given) => assertThat([1]).containsAll(given), [1]),
    collection((given) => assertThat([1]).doesNotContainAnyElementsOf(given), [2]),
    collection((given) => assertThat(given).allMatch((n) => n > 0), [1]),
    collection((given) => assertThat(given).allSatisfy(() => {}), [1]),
    doubtful("NaN as the greatest number", () => assertThat(Number.NaN).isPositive()),
    doubtful("an array that is not spread", () => assertThat([1]).doesNotContain([1])),
    correct("an argument that throws", () => a.catchThrowable(() => assertThat(1).isEqualTo(raise()))),
  ],
  satisfies: [block((given) => assertThat(1).satisfies(given))],
  allSatisfy: [block((given) => assertThat([1]).allSatisfy(given))],
  anySatisfy: [block((given) => assertThat([1]).anySatisfy(given))],
  "allSatisfy of a map": [block((given) => assertThat({ a: 1 }).allSatisfy(given))],
  "the checks of a promise": [
    correct("a promise that takes a while", () =>
      assertThat(new Promise((done) => setTimeout(done, 5, 1)))
        .succeedsWithin(5, "s")
        .isOne(),
    ),
    correct("the class of the rejection", () =>
      assertThat(Promise.reject(new RangeError("a")))
        .failsWithin(1000)
        .withThrowableOfType(RangeError)
        .withMessage("a"),
    ),
    failing("another class", () =>
      assertThat(Promise.reject(new RangeError())).failsWithin(1000).withThrowableOfType(TypeError),
    ),
    doubtful("one that never settles", () => assertThat(new Promise(() => {})).failsWithin(1)),
    slip("a missing await", () => void assertThat(Promise.resolve(1)).isCompletedWithValue(1)),
    slip("a missing await on a later link", () => void assertThat(Promise.resolve(1)).succeedsWithin(1).isOne()),
    argument((given) => assertThat(Promise.resolve(1)).succeedsWithin(given), 1000),
  ],
});
