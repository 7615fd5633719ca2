import { deepStrictEqual, match, throws } from "node:assert/strict";
import { junitRows, rowOfThrows } from "../assert/junit-test-support.ts";
import * as core from "../assert/mod.ts";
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
  value,
} from "../assert/slip-test-support.ts";
import { be } from "../matchers/be.ts";
import { TestFailedError } from "../model/errors.ts";
import { warningsOf } from "../model/test-support.ts";
import { test } from "../styles/mod.ts";
import * as junit from "./junit/mod.ts";
import * as jupiter from "./jupiter/mod.ts";
import * as testng from "./testng/mod.ts";

const checksIn = (entry) =>
  Object.keys(entry).filter((name) => /^(assert|assum|expect|check|verify|fail|abort)/.test(name));
const refuse = () => "a".repeat(-1);

const ofMatcherCheck = (check) => [
  value((given) => check(given, be.defined), 1, null),
  argument((given) => check(1, given), be.defined),
  failing("swapped arguments", () => check(be.defined, 1)),
];

/** A function whose block only has to end, and whose result it hands back. */
const ofRunner = (run) => [
  correct("a block that returns false", () => run(() => false)),
  failing("a result in place of the block", () => run(undefined)),
  failing("a generator", () => run(function* () {})),
  failing("no await", () => void run(async () => {})),
];

const collector = () => new junit.ErrorCollector();

testSlips("specular/junit", [...checksIn(junit), ...membersOf("ErrorCollector", junit.ErrorCollector)], {
  ...junitRows(junit),
  assertThat: ofMatcherCheck(junit.assertThat),
  assumeThat: ofMatcherCheck(junit.assumeThat),
  assumeTrue: [value(junit.assumeTrue, true, false), slip("a misplaced message", () => junit.assumeTrue(true, "why"))],
  assumeFalse: [value(junit.assumeFalse, false, true)],
  assumeNotNull: [value(junit.assumeNotNull, 1, null), slip("no value", () => junit.assumeNotNull())],
  assumeNoException: [value(junit.assumeNoException, null, new Error())],
  "ErrorCollector.checkThat": ofMatcherCheck((...args) => collector().checkThat(...args)),
  "ErrorCollector.checkThrows": rowOfThrows((...args) => collector().checkThrows(...args)),
  "ErrorCollector.checkSucceeds": ofRunner((given) => collector().checkSucceeds(given)),
  "ErrorCollector.addError": "It always records a failure.",
  "ErrorCollector.verify": "Only the rule calls it.",
});

const ofTimeout = (check) => [
  ...ofRunner((given) => check(60_000, given)),
  argument((given) => check(given, () => {}), 60_000),
];

testSlips("specular/jupiter", checksIn(jupiter), {
  ...junitRows(jupiter, "last"),
  assertAll: [
    block(jupiter.assertAll),
    // A function in place of the list is one block.
    except(
      collection((given) => jupiter.assertAll("all", given), [() => {}]),
      "a collection without brackets",
    ),
  ],
  assertDoesNotThrow: ofRunner(jupiter.assertDoesNotThrow),
  assertTimeout: ofTimeout(jupiter.assertTimeout),
  assertTimeoutPreemptively: ofTimeout(jupiter.assertTimeoutPreemptively),
  assertThrowsExactly: [
    argument((given) => jupiter.assertThrowsExactly(given, refuse), RangeError),
    failing("Error, for a failed assertion", () => jupiter.assertThrowsExactly(Error, () => jupiter.fail())),
    doubtful("a pattern for the message", () => jupiter.assertThrowsExactly(RangeError, refuse, /other/)),
  ],
  assertInstanceOf: [
    value((given) => jupiter.assertInstanceOf(Date, given), new Date(), 1),
    argument((given) => jupiter.assertInstanceOf(given, new Date()), Date),
    doubtful("Object, for a promise", () => jupiter.assertInstanceOf(Object, Promise.resolve(null))),
  ],
  assertIterableEquals: [value((given) => jupiter.assertIterableEquals([1], given), new Set([1]), [])],
  assertLinesMatch: [value((given) => jupiter.assertLinesMatch(["a"], given), ["a"], [])],
  assumeTrue: [value(jupiter.assumeTrue, true, false)],
  assumeFalse: [value(jupiter.assumeFalse, false, true)],
  assumingThat: [
    block((given) => jupiter.assumingThat(true, given)),
    failing("a condition without await", () => jupiter.assumingThat(Promise.resolve(true), () => {})),
  ],
  abort: "It always throws.",
});

/** The rows of the assertions that TestNG's Assert and SoftAssert share. */
function testngRows(api) {
  const deep = junitRows(
    { ...api, assertEquals: api.assertEqualsDeep, assertNotEquals: api.assertNotEqualsDeep },
    "last",
  );
  const withoutDelta = (row) => row.map((trials) => trials.filter(({ name }) => !name.includes("tolerance")));
  return {
    ...junitRows(api, "last"),
    assertEqualsDeep: withoutDelta(deep.assertEquals),
    assertNotEqualsDeep: withoutDelta(deep.assertNotEquals),
    assertEqualsNoOrder: [value((given) => api.assertEqualsNoOrder(given, [1, 2]), [2, 1], [1])],
  };
}

const only = (names, rows) => Object.fromEntries(Object.entries(rows).filter(([name]) => names.includes(name)));
const isOne = (n) => n === 1;

testSlips("specular/testng", checksIn(testng), {
  ...only(checksIn(testng), testngRows(testng)),
  expectThrows: rowOfThrows(testng.expectThrows),
  assertListContains: [
    value((given) => testng.assertListContains(given, isOne), [1], [2]),
    doubtful("an async predicate", () => testng.assertListContains([2], async (n) => isOne(n))),
  ],
  assertListNotContains: [
    value((given) => testng.assertListNotContains(given, isOne), [2], [1]),
    argument((given) => testng.assertListNotContains([], given), isOne),
    doubtful("a predicate without return", () =>
      testng.assertListNotContains([1], (n) => {
        n === 1;
      }),
    ),
  ],
  assertListContainsObject: [value((given) => testng.assertListContainsObject([1], given), 1, 2)],
  assertListNotContainsObject: [
    value((given) => testng.assertListNotContainsObject([1], given), 2, 1),
    except(
      collection((given) => testng.assertListNotContainsObject(given, 2), [1]),
      "an empty collection",
    ),
  ],
});

const softNames = membersOf("SoftAssert", testng.SoftAssert).map((name) => name.split(".")[1]);
const soft = Object.fromEntries(softNames.map((name) => [name, (...args) => new testng.SoftAssert()[name](...args)]));

testSlips("SoftAssert", softNames, {
  ...only(softNames, testngRows(soft)),
  assertAll: "It reports what the others found.",
});

class User {
  constructor(readonly email: unknown) {}
}

const shapes = (none) => {
  const cycle = { none, next: {} };
  cycle.next = cycle;
  return [
    none,
    [none, 1, none],
    { a: { b: none }, c: none },
    new User(none),
    new Map([["a", none]]),
    new Map([[none, 1]]),
    Object.freeze([none]),
    new Set([none, 1]),
    new Set([new User(none), new User(1)]),
    new Map([[new User(none), none]]),
    cycle,
  ];
};

for (const [name, entry] of Object.entries({ junit, jupiter, testng })) {
  test(`specular/${name} has one null`, () => {
    const undefineds = shapes(undefined);
    for (const [index, withNull] of shapes(null).entries()) {
      const other = undefineds[index];
      entry.assertEquals(withNull, other);
      entry.assertEquals(other, withNull);
      entry.assertArrayEquals?.([withNull], [other]);
      entry.assertIterableEquals?.(new Set([withNull]), [other]);
      entry.assertEqualsNoOrder?.([1, withNull, withNull], [other, 1, other]);
      entry.assertListContainsObject?.([withNull], other);
      throws(() => entry.assertNotEquals(withNull, other), TestFailedError);
      // A difference after a null still counts.
      throws(() => entry.assertEquals([withNull, 1], [other, 2]), TestFailedError);
      throws(() => core.assertEquals(withNull, other), TestFailedError);
    }
    entry.assertSame(null, undefined);
    throws(() => entry.assertNotSame(undefined, null), TestFailedError);
    for (const [left, right] of [
      [null, 0],
      [[null], []],
      [new Set([null, 1]), new Set([undefined, 2])],
    ])
      entry.assertNotEquals(left, right);
  });
}

test("one null hides no other difference", () => {
  class Account {
    #cents;
    constructor(
      cents,
      readonly owner,
    ) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  junit.assertEquals([undefined, new Account(1, "Ann")], [null, new Account(1, "Ann")]);
  junit.assertNotEquals(new Account(1, null), new Account(2, undefined));
  throws(() => junit.assertEquals({ a: null, b: 1 }, { a: undefined, b: 2 }), /First difference at b: 2 instead of 1/);
});

test("an attribute that a bad import left undefined draws a warning", () => {
  const lost = undefined;
  match(warningsOf(() => junit.Test({ expected: lost }))[0], /^The attribute "expected" of @Test is undefined/);
  match(warningsOf(() => junit.Test(RangeError.class))[0], /^@Test was given undefined.*without "\.class"/);
  for (const name of ["expectedExceptions", "dataProvider", "dataProviderClass", "retryAnalyzer", "dependsOnMethods"])
    deepStrictEqual(warningsOf(() => testng.Test({ [name]: lost })).length, 1, name);
  deepStrictEqual(
    warningsOf(() => [junit.Test(), junit.Test({ timeout: lost }), junit.Ignore(lost), testng.Test({ enabled: lost })]),
    [],
  );
});
