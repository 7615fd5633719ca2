import { inDialect } from "../reader/dialect.ts";
import * as standard from "../standard/annotations.ts";
import * as own from "./annotations.ts";
import { JUNIT } from "./dialect.ts";
import type { JUnit3Test } from "./junit3/test-suite.ts";
import * as theories from "./theories/annotations.ts";

/**
 * Marks a method as a test. The method may be async, and the file must export its class. Each test gets a new instance
 * of the class. Attributes go in one object, as in `@Test({ timeout: 500 })`.
 *
 * Unlike in Java, tests run in the order in which they are declared. A test without `timeout` gets the limit of
 * `--timeout`.
 * @example
 * export class StackTest {
 *   stack: number[] = [];
 *   \@Before fill() { this.stack.push(7); }
 *   \@Test pops() { assertEquals("the top item", 7, this.stack.pop()); }
 *   \@Test({ expected: RangeError }) rejectsANegativeLength() { this.stack.length = -1; }
 * }
 */
export const Test: typeof standard.Test = inDialect(JUNIT, standard.Test);
/** JUnit 3's `Test`, which is what a `suite()` method returns. */
export type Test = JUnit3Test;

/** Runs a method before each test. The `@Before` methods of base classes run first. */
export const Before: typeof standard.Before = inDialect(JUNIT, standard.Before);

/** Runs a method after each test, even if the test failed. The `@After` methods of base classes run last. */
export const After: typeof standard.After = inDialect(JUNIT, standard.After);

/** Runs a static method once, before the first test of the class. If it throws, the tests are reported as skipped. */
export const BeforeClass: typeof standard.BeforeClass = inDialect(JUNIT, standard.BeforeClass);

/** Runs a static method once, after the last test of the class, even if a test or `@BeforeClass` method failed. */
export const AfterClass: typeof standard.AfterClass = inDialect(JUNIT, standard.AfterClass);

/**
 * Marks a method that returns the rows for `@Test({ dataProvider })`. It comes from TestNG; JUnit 4 does not have it.
 */
export const DataProvider: typeof standard.DataProvider = inDialect(JUNIT, standard.DataProvider);

/**
 * Reports a test as ignored without running it. On a class, it reports each of the class's tests as ignored. A subclass
 * does not inherit it.
 */
export const Ignore: typeof standard.Ignore = inDialect(JUNIT, standard.Ignore);

/** Sorts the tests and hooks that this class itself declares. The order holds even under `--random-order`. */
export const FixMethodOrder: typeof own.FixMethodOrder = inDialect(JUNIT, own.FixMethodOrder);

/**
 * Puts a test or class in groups, which `--include-groups` and `--exclude-groups` select. Give it strings or classes,
 * because a TypeScript interface does not exist at run time. A class stands for its own name and those of its base
 * classes.
 */
export const Category: typeof own.Category = inDialect(JUNIT, own.Category);

/**
 * Chooses the runner of a class and its subclasses, such as `Parameterized` or `Suite`. Unlike in Java, a runner of your
 * own can only add rules.
 */
export const RunWith: typeof own.RunWith = inDialect(JUNIT, own.RunWith);

/** Marks the static method that returns the rows of a `Parameterized` class. The method may be async or a generator. */
export const Parameters: typeof own.Parameters = inDialect(JUNIT, own.Parameters);

/** Gives a field the row's value at an index (default: 0). Use such fields in place of constructor parameters. */
export const Parameter: typeof own.Parameter = inDialect(JUNIT, own.Parameter);

/** Runs a static method before the tests of each row. The method may take the row's values as parameters. */
export const BeforeParam: typeof own.BeforeParam = inDialect(JUNIT, own.BeforeParam);

/** Runs a static method after the tests of each row. The method may take the row's values as parameters. */
export const AfterParam: typeof own.AfterParam = inDialect(JUNIT, own.AfterParam);

/**
 * Marks a field that holds a `TestRule` or `MethodRule`, or a method that returns one. The rule wraps each test together
 * with its `@Before` and `@After` methods.
 */
export const Rule: typeof own.Rule = inDialect(JUNIT, own.Rule);

/**
 * Marks a static field or method whose `TestRule` wraps the whole class, together with its `@BeforeClass` and
 * `@AfterClass` methods.
 */
export const ClassRule: typeof own.ClassRule = inDialect(JUNIT, own.ClassRule);

/** Lists the classes that a `Suite` or `Categories` class runs, in order. They need no export. */
export const SuiteClasses: typeof own.SuiteClasses = inDialect(JUNIT, own.SuiteClasses);

/** Makes a `Categories` class run only the tests of these categories. */
export const IncludeCategory: typeof own.IncludeCategory = inDialect(JUNIT, own.IncludeCategory);

/** Makes a `Categories` class leave out the tests of these categories. */
export const ExcludeCategory: typeof own.ExcludeCategory = inDialect(JUNIT, own.ExcludeCategory);

/**
 * Marks a test of a `Theories` class. It is called with each combination of the data points that fit its parameters,
 * and is reported as one case. It fails if no combination satisfies its assumptions.
 */
export const Theory: typeof theories.Theory = inDialect(JUNIT, theories.Theory);

/** Marks a static field or method that gives theories one value. Give it names for `@FromDataPoints` to select. */
export const DataPoint: typeof theories.DataPoint = inDialect(JUNIT, theories.DataPoint);

/** Marks a static field or method that gives theories an array or another iterable of values. */
export const DataPoints: typeof theories.DataPoints = inDialect(JUNIT, theories.DataPoints);

/** Gives a theory's parameter only the data points of one name, as in `@FromDataPoints("low", { parameter: "n" })`. */
export const FromDataPoints: typeof theories.FromDataPoints = theories.FromDataPoints;

/** Gives a theory's parameter these numbers in place of data points, as in `@TestedOn({ ints: [0, 1] })`. */
export const TestedOn: typeof theories.TestedOn = theories.TestedOn;

/** Gives a theory's parameter the values of a `ParameterSupplier` in place of data points. */
export const ParametersSuppliedBy: typeof theories.ParametersSuppliedBy = theories.ParametersSuppliedBy;
