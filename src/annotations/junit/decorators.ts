import { inDialect } from "../reader/dialect.ts";
import * as standard from "../standard/annotations.ts";
import * as own from "./annotations.ts";
import { JUNIT } from "./dialect.ts";

/** Marks a method as a test. Each test gets a new instance of the class. */
export const Test: typeof standard.Test = inDialect(JUNIT, standard.Test);

/** Runs before each test, after those of base classes. */
export const Before: typeof standard.Before = inDialect(JUNIT, standard.Before);

/** Runs after each test whatever happened, before those of base classes. */
export const After: typeof standard.After = inDialect(JUNIT, standard.After);

/** Runs a static method once, before the first test of the class. */
export const BeforeClass: typeof standard.BeforeClass = inDialect(JUNIT, standard.BeforeClass);

/** Runs a static method once, after the last test of the class, whatever happened. */
export const AfterClass: typeof standard.AfterClass = inDialect(JUNIT, standard.AfterClass);

/** Marks a method that returns rows for `@Test({ dataProvider })`. */
export const DataProvider: typeof standard.DataProvider = inDialect(JUNIT, standard.DataProvider);

/** Reports a test, or every test of a class, as ignored. A subclass does not inherit it. */
export const Ignore: typeof standard.Ignore = inDialect(JUNIT, standard.Ignore);

/** Orders the methods that this class itself declares. */
export const FixMethodOrder: typeof own.FixMethodOrder = inDialect(JUNIT, own.FixMethodOrder);

/** Puts a test or class in groups. A class stands for its own name and those of its bases. */
export const Category: typeof own.Category = inDialect(JUNIT, own.Category);

/** Chooses the runner of a class and its subclasses: `Parameterized` or `JUnit4`. */
export const RunWith: typeof own.RunWith = inDialect(JUNIT, own.RunWith);

/** Marks the static method that returns the rows of a `Parameterized` class. */
export const Parameters: typeof own.Parameters = inDialect(JUNIT, own.Parameters);

/** Gives a field one value of the row (default: the first), in place of a constructor parameter. */
export const Parameter: typeof own.Parameter = inDialect(JUNIT, own.Parameter);

/** Runs a static method before the tests of each row, whose values it may take. */
export const BeforeParam: typeof own.BeforeParam = inDialect(JUNIT, own.BeforeParam);

/** Runs a static method after the tests of each row, whose values it may take. */
export const AfterParam: typeof own.AfterParam = inDialect(JUNIT, own.AfterParam);

/** Marks a field or method whose `TestRule` wraps each test with its `@Before` and `@After` methods. */
export const Rule: typeof own.Rule = inDialect(JUNIT, own.Rule);

/** Marks a static field or method whose `TestRule` wraps the class with its class hooks. */
export const ClassRule: typeof own.ClassRule = inDialect(JUNIT, own.ClassRule);

/** The runner that runs every test of a class once for each row of its `@Parameters` method. */
export const Parameterized: own.Runner & {
  readonly Parameters: typeof Parameters;
  readonly Parameter: typeof Parameter;
  readonly BeforeParam: typeof BeforeParam;
  readonly AfterParam: typeof AfterParam;
} = { runner: "Parameterized", Parameters, Parameter, BeforeParam, AfterParam };

/** The default runner. */
export const JUnit4: own.Runner = { runner: "JUnit4" };

/** The default runner, under its other name. */
export const BlockJUnit4ClassRunner: own.Runner = JUnit4;
