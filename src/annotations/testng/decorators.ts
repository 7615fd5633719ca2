import { inDialect } from "../reader/dialect.ts";
import * as annotations from "./annotations.ts";
import { HOOKS } from "./annotations.ts";
import { TESTNG } from "./dialect.ts";

/** Marks a method as a test. On a class, it marks every public method that has no other role. */
export const Test: typeof annotations.Test = inDialect(TESTNG, annotations.Test);

/** Marks a method that returns rows for `@Test({ dataProvider })` or `@Factory({ dataProvider })`. */
export const DataProvider: typeof annotations.DataProvider = inDialect(TESTNG, annotations.DataProvider);

/** Marks a method that returns instances whose tests run. On a class, its constructor is the factory. */
export const Factory: typeof annotations.Factory = inDialect(TESTNG, annotations.Factory);

/** Reports a test, or every test of a class and its subclasses, as ignored. */
export const Ignore: typeof annotations.Ignore = inDialect(TESTNG, annotations.Ignore);

/** Names the values of a suite file or of `-D` that a method receives. On a class, its constructor receives them. */
export const Parameters: typeof annotations.Parameters = inDialect(TESTNG, annotations.Parameters);

/** Adds listeners to the whole suite that the class is in. */
export const Listeners: typeof annotations.Listeners = inDialect(TESTNG, annotations.Listeners);

/** Runs once, before everything else in the suite. */
export const BeforeSuite: typeof HOOKS.BeforeSuite = inDialect(TESTNG, HOOKS.BeforeSuite);

/** Runs once, after everything else in the suite. */
export const AfterSuite: typeof HOOKS.AfterSuite = inDialect(TESTNG, HOOKS.AfterSuite);

/** Runs before the classes of a `<test>`. Without a suite file, all classes form one. */
export const BeforeTest: typeof HOOKS.BeforeTest = inDialect(TESTNG, HOOKS.BeforeTest);

/** Runs after the classes of a `<test>`. */
export const AfterTest: typeof HOOKS.AfterTest = inDialect(TESTNG, HOOKS.AfterTest);

/** Runs before the first test of each of its groups. */
export const BeforeGroups: typeof HOOKS.BeforeGroups = inDialect(TESTNG, HOOKS.BeforeGroups);

/** Runs after the last test of its groups. */
export const AfterGroups: typeof HOOKS.AfterGroups = inDialect(TESTNG, HOOKS.AfterGroups);

/** Runs before the first test of an instance. */
export const BeforeClass: typeof HOOKS.BeforeClass = inDialect(TESTNG, HOOKS.BeforeClass);

/** Runs after the last test of an instance. */
export const AfterClass: typeof HOOKS.AfterClass = inDialect(TESTNG, HOOKS.AfterClass);

/** Runs before each invocation of a test. If it fails, the rest of the class is skipped. */
export const BeforeMethod: typeof HOOKS.BeforeMethod = inDialect(TESTNG, HOOKS.BeforeMethod);

/** Runs after each invocation of a test. After a failed hook it runs only with `alwaysRun`. */
export const AfterMethod: typeof HOOKS.AfterMethod = inDialect(TESTNG, HOOKS.AfterMethod);
