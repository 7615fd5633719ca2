import { inDialect } from "../reader/dialect.ts";
import * as annotations from "./annotations.ts";
import { STANDARD } from "./dialect.ts";

/**
 * Marks a method as a test. The method may be async, and the file must export its class. Each test, and each of its
 * rows, gets a new instance of the class, as in JUnit 4. Unlike in JUnit, tests run in the order in which they are
 * declared.
 * @example
 * export class PlaylistTest {
 *   tracks: string[] = [];
 *   \@Before fill() { this.tracks.push("Barracuda"); }
 *   \@Test startsWithOneTrack() { assertEquals(1, this.tracks.length); }
 *   \@Test({ expected: RangeError }) rejectsANegativeLength() { this.tracks.length = -1; }
 * }
 */
export const Test: typeof annotations.Test = inDialect(STANDARD, annotations.Test);

/** Runs a method before each test and each row. The `@Before` methods of base classes run first. */
export const Before: typeof annotations.Before = inDialect(STANDARD, annotations.Before);

/**
 * Runs a method after each test and each row, even if the test failed. The `@After` methods of base classes run last.
 */
export const After: typeof annotations.After = inDialect(STANDARD, annotations.After);

/** Runs a static method once, before the first test of the class. If it throws, the tests are canceled. */
export const BeforeClass: typeof annotations.BeforeClass = inDialect(STANDARD, annotations.BeforeClass);

/** Runs a static method once, after the last test of the class, even if a test or `@BeforeClass` method failed. */
export const AfterClass: typeof annotations.AfterClass = inDialect(STANDARD, annotations.AfterClass);

/**
 * Marks a method that returns the rows for `@Test({ dataProvider })`, as in TestNG. It may return an array, an
 * iterable, an async iterable or a promise of one. A row that is an array is spread over the test's parameters.
 * @example
 * export class WordTest {
 *   \@DataProvider words() { return [["fig", 3], ["pear", 4]]; }
 *   \@Test({ dataProvider: "words" }) hasLength(word: string, length: number) { assertEquals(length, word.length); }
 * }
 */
export const DataProvider: typeof annotations.DataProvider = inDialect(STANDARD, annotations.DataProvider);

/** Reports a test as ignored without running it. On a class, it ignores every test, but not those of subclasses. */
export const Ignore: typeof annotations.Ignore = inDialect(STANDARD, annotations.Ignore);
