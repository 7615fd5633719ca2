// For unit tests only: the rows of slips for the assertions that every JUnit-like entry point has.
import { TestFailedError } from "../model/errors.ts";
import { fail } from "./outcomes.ts";
import { argument, correct, doubtful, failing, slip, type Trial, tolerance, value } from "./slip-test-support.ts";

// biome-ignore lint/suspicious/noExplicitAny: a slip is a value of the wrong type
type Assertion = (...args: any[]) => unknown;
type Name =
  "Equals" | "NotEquals" | "ArrayEquals" | "Same" | "NotSame" | "True" | "False" | "Null" | "NotNull" | "Throws";

const refuse = (): string => "a".repeat(-1);

/** The row of a function that takes a class and a block that must throw it. */
export function rowOfThrows(check: Assertion): Trial[][] {
  const misspelt = {} as { parse(): void };
  return [
    argument((given) => check(given, refuse), RangeError),
    failing("swapped arguments", () => check(refuse, RangeError)),
    failing("a result in place of the block", () => check(RangeError, undefined)),
    failing("a block without brackets", () => check(RangeError, () => refuse)),
    failing("no await", () => void check(RangeError, async () => refuse())),
    doubtful("Error, for a failed assertion", () => check(Error, () => fail())),
    correct("Error, for an error of the code", () => check(Error, refuse)),
    correct("a failure that is expected by name", () => check(TestFailedError, () => fail())),
    correct("a TypeError that is expected by name", () => check(TypeError, () => misspelt.parse())),
  ];
}

/** `place` is where the entry point takes a message. Each slip is tried on both sides, so their order does not matter. */
export function junitRows(
  api: Record<`assert${Name}`, Assertion>,
  place: "first" | "last" = "first",
): Record<string, Trial[][] | string> {
  const placed = (...values: unknown[]) => (place === "first" ? ["the user", ...values] : [...values, "the user"]);
  const misplaced = (...values: unknown[]) => (place === "last" ? ["the user", ...values] : [...values, "the user"]);
  const ofPair = (check: Assertion, other: unknown, good: unknown, bad: unknown): Trial[][] => [
    value((given) => check(other, given), good, bad),
    value((given) => check(given, other), good, bad),
    correct("a message", () => check(...placed(other, good))),
    slip("a misplaced message", () => check(...misplaced(other, bad))),
    slip("one value", () => check(good)),
    slip("no value", () => check()),
  ];
  const ofOne = (check: Assertion, good: unknown, bad: unknown): Trial[][] => [
    value(check, good, bad),
    correct("a message", () => check(...placed(good))),
    slip("a misplaced message", () => check(...misplaced(bad))),
    slip("no value", () => check()),
  ];
  const [first, second] = [Promise.resolve(1), Promise.resolve(1)];
  return {
    assertEquals: [
      ...ofPair(api.assertEquals, "a", "a", "b"),
      tolerance((given) => api.assertEquals(1, 1.25, given)),
      slip("two promises", () => api.assertEquals(first, Promise.resolve(2))),
    ],
    assertNotEquals: [
      ...ofPair(api.assertNotEquals, "a", "b", "a"),
      ...ofPair(api.assertNotEquals, null, 1, null),
      tolerance((given) => api.assertNotEquals(1, 2, given)),
      slip("two promises", () => api.assertNotEquals(first, second)),
      correct("two functions", () => api.assertNotEquals(refuse, fail)),
    ],
    assertArrayEquals: [
      ...ofPair(api.assertArrayEquals, [1], [1], [2]),
      tolerance((given) => api.assertArrayEquals([1], [1.25], given)),
    ],
    assertSame: ofPair(api.assertSame, "a", "a", "b"),
    assertNotSame: [
      ...ofPair(api.assertNotSame, "a", "b", "a"),
      ...ofPair(api.assertNotSame, Math, {}, Math),
      correct("two promises", () => api.assertNotSame(first, second)),
    ],
    assertTrue: ofOne(api.assertTrue, true, false),
    assertFalse: ofOne(api.assertFalse, false, true),
    assertNull: ofOne(api.assertNull, null, 1),
    assertNotNull: [
      ...ofOne(api.assertNotNull, "Ann", null),
      ...ofOne(api.assertNotNull, 0, undefined),
      correct("a class", () => api.assertNotNull(TestFailedError)),
      correct("a function with parameters", () => api.assertNotNull(rowOfThrows)),
      correct("a closure", () => api.assertNotNull(() => {})),
    ],
    assertThrows: rowOfThrows(api.assertThrows),
    fail: "It always throws.",
  };
}
