import { inDialect } from "../reader/dialect.ts";
import * as annotations from "./annotations.ts";
import { STANDARD } from "./dialect.ts";

/** Marks a method as a test. Each test, and each of its rows, gets a new instance of the class. */
export const Test: typeof annotations.Test = inDialect(STANDARD, annotations.Test);

/** Runs before each test, after those of base classes. */
export const Before: typeof annotations.Before = inDialect(STANDARD, annotations.Before);

/** Runs after each test whatever happened, before those of base classes. */
export const After: typeof annotations.After = inDialect(STANDARD, annotations.After);

/** Runs a static method once, before the first test of the class. */
export const BeforeClass: typeof annotations.BeforeClass = inDialect(STANDARD, annotations.BeforeClass);

/** Runs a static method once, after the last test of the class, whatever happened. */
export const AfterClass: typeof annotations.AfterClass = inDialect(STANDARD, annotations.AfterClass);

/** Marks a method that returns rows for `@Test({ dataProvider })`. */
export const DataProvider: typeof annotations.DataProvider = inDialect(STANDARD, annotations.DataProvider);

/** Reports a test, or every test of a class, as ignored. A subclass does not inherit it. */
export const Ignore: typeof annotations.Ignore = inDialect(STANDARD, annotations.Ignore);
