import { inDialect } from "../reader/dialect.ts";
import * as annotations from "./annotations.ts";
import { HOOKS } from "./annotations.ts";
import { TESTNG } from "./dialect.ts";

/**
 * Marks a method as a test. The method may be async, and the file must export its class. Attributes go in one object.
 * As in Java, all tests of a class share one instance, and they run by priority and then by name.
 *
 * On a class, it makes a test of every public method that has no other role. Unlike in Java, that includes methods that
 * return a value, so mark helper methods `private` or `protected`.
 * @example
 * export class SearchTest {
 *   index: string[] = [];
 *   \@BeforeClass fill() { this.index = ["heart", "club"]; }
 *   \@Test({ groups: "smoke" }) isFilled() { assertEquals(this.index.length, 2); }
 *   \@Test({ dependsOnGroups: "smoke" }) finds() { assertTrue(this.index.includes("club")); }
 * }
 */
export const Test: typeof annotations.Test = inDialect(TESTNG, annotations.Test);

/**
 * Marks a method that returns the rows for `@Test({ dataProvider })` or `@Factory({ dataProvider })`. It may return an
 * array, an iterable, an async iterable or a promise of one. With `parallel: true`, the rows of an async test overlap.
 * @example
 * export class WordTest {
 *   \@DataProvider words() { return [["fig", 3], ["pear", 4]]; }
 *   \@Test({ dataProvider: "words" }) hasLength(word: string, length: number) { assertEquals(word.length, length); }
 * }
 */
export const DataProvider: typeof annotations.DataProvider = inDialect(TESTNG, annotations.DataProvider);

/**
 * Marks a method that returns instances of test classes, whose tests then run. A constructor cannot have a decorator,
 * so put this on the class to make the constructor the factory.
 * @example
 * \@Factory({ dataProvider: "sizes" })
 * export class BufferTest {
 *   \@DataProvider static sizes() { return [[1], [64]]; }
 *   constructor(readonly size: number) {}
 *   \@Test allocates() { assertEquals(new Uint8Array(this.size).length, this.size); }
 * }
 */
export const Factory: typeof annotations.Factory = inDialect(TESTNG, annotations.Factory);

/**
 * Reports a test as ignored without running it. On a class, it ignores every test of the class and of its subclasses.
 */
export const Ignore: typeof annotations.Ignore = inDialect(TESTNG, annotations.Ignore);

/**
 * Gives a method the values with these names from a suite file or from `-D name=value`. Each is converted to its
 * parameter's declared type. In place of Java's `@Optional`, give the parameter a default. For a constructor, put this
 * on the class.
 * @example
 * export class PortTest {
 *   \@Test \@Parameters("port") isValid(port: number = 8080) { assertTrue(port > 0); }
 * }
 */
export const Parameters: typeof annotations.Parameters = inDialect(TESTNG, annotations.Parameters);

/**
 * Adds listeners to the whole suite that the class is in. specular finds a listener's methods by their names. A
 * listener that throws is reported as an error, and the run goes on.
 */
export const Listeners: typeof annotations.Listeners = inDialect(TESTNG, annotations.Listeners);

/**
 * Runs a method once, before every other hook and test of the suite. Without a suite file, the suite holds all TestNG
 * classes of the run.
 */
export const BeforeSuite: typeof HOOKS.BeforeSuite = inDialect(TESTNG, HOOKS.BeforeSuite);

/**
 * Runs a method once, after every other hook and test of the suite. After a failed hook, it runs only with `alwaysRun`.
 */
export const AfterSuite: typeof HOOKS.AfterSuite = inDialect(TESTNG, HOOKS.AfterSuite);

/**
 * Runs a method before the classes of a `<test>` element. Without a suite file, all classes form one `<test>`. To run
 * something before each test method, use `@BeforeMethod`.
 */
export const BeforeTest: typeof HOOKS.BeforeTest = inDialect(TESTNG, HOOKS.BeforeTest);

/**
 * Runs a method after the classes of a `<test>` element. To run something after each test method, use `@AfterMethod`.
 */
export const AfterTest: typeof HOOKS.AfterTest = inDialect(TESTNG, HOOKS.AfterTest);

/** Runs a method before the first test of each group that it names, as in `@BeforeGroups("db")`. */
export const BeforeGroups: typeof HOOKS.BeforeGroups = inDialect(TESTNG, HOOKS.BeforeGroups);

/** Runs a method after the last test of the groups that it names, as in `@AfterGroups("db")`. */
export const AfterGroups: typeof HOOKS.AfterGroups = inDialect(TESTNG, HOOKS.AfterGroups);

/** Runs a method before the first test of an instance. Unlike in JUnit, the method need not be static. */
export const BeforeClass: typeof HOOKS.BeforeClass = inDialect(TESTNG, HOOKS.BeforeClass);

/** Runs a method after the last test of an instance. After a failed hook, it runs only with `alwaysRun`. */
export const AfterClass: typeof HOOKS.AfterClass = inDialect(TESTNG, HOOKS.AfterClass);

/** Runs a method before each invocation of a test. If it fails, the remaining tests of the class are skipped. */
export const BeforeMethod: typeof HOOKS.BeforeMethod = inDialect(TESTNG, HOOKS.BeforeMethod);

/**
 * Runs a method after each invocation of a test. After a failed hook, it runs only with `alwaysRun`. A parameter of the
 * type `ITestResult` tells it how the test ended.
 */
export const AfterMethod: typeof HOOKS.AfterMethod = inDialect(TESTNG, HOOKS.AfterMethod);
