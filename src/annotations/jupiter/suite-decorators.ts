import * as suite from "./api/platform-suite.ts";
import { inJupiter } from "./in-jupiter.ts";

/**
 * Makes a `@Suite` run other classes, in this order. They need no export.
 * @example
 * class CartTest {
 *   \@Test \@Tag("fast") startsEmpty() { assertEquals(0, [].length); }
 * }
 * \@Suite \@SelectClasses([CartTest]) \@IncludeTags("fast")
 * export class FastSuite {}
 */
export const SelectClasses: typeof suite.SelectClasses = inJupiter(suite.SelectClasses);

/** Makes a `@Suite` run one test, as in `@SelectMethod({ type: CartTest, name: "adds" })`. */
export const SelectMethod: typeof suite.SelectMethod = inJupiter(suite.SelectMethod);

/** Makes a `@Suite` run only the tests that match one of these tag expressions. */
export const IncludeTags: typeof suite.IncludeTags = inJupiter(suite.IncludeTags);

/** Makes a `@Suite` leave out the tests that match one of these tag expressions. */
export const ExcludeTags: typeof suite.ExcludeTags = inJupiter(suite.ExcludeTags);

/** Makes a `@Suite` run only the classes whose whole name matches one of these regular expressions. */
export const IncludeClassNamePatterns: typeof suite.IncludeClassNamePatterns = inJupiter(
  suite.IncludeClassNamePatterns,
);

/** Makes a `@Suite` leave out the classes whose whole name matches one of these regular expressions. */
export const ExcludeClassNamePatterns: typeof suite.ExcludeClassNamePatterns = inJupiter(
  suite.ExcludeClassNamePatterns,
);

/** Gives a `@Suite` the heading that the console shows. */
export const SuiteDisplayName: typeof suite.SuiteDisplayName = inJupiter(suite.SuiteDisplayName);

/** Sets a configuration parameter for the classes of a `@Suite`. */
export const ConfigurationParameter: typeof suite.ConfigurationParameter = inJupiter(suite.ConfigurationParameter);

/** Runs a static method of a `@Suite` before the classes that it selects. */
export const BeforeSuite: typeof suite.BeforeSuite = inJupiter(suite.BeforeSuite);

/** Runs a static method of a `@Suite` after the classes that it selects. */
export const AfterSuite: typeof suite.AfterSuite = inJupiter(suite.AfterSuite);
