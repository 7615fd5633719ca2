import { copyDecorator } from "../reader/define.ts";
import * as shared from "../reader/shared-annotations.ts";
import type { Runner } from "./annotations.ts";
import {
  AfterParam,
  BeforeParam,
  ExcludeCategory,
  IncludeCategory,
  Parameter,
  Parameters,
  SuiteClasses,
} from "./decorators.ts";

/**
 * The runner that runs every test of a class once for each row of its `@Parameters` method. The row goes to the
 * constructor, or to the `@Parameter` fields. If there are no rows, specular warns you, which JUnit does not.
 * @example
 * \@RunWith(Parameterized)
 * export class SquareTest {
 *   \@Parameters({ name: "{0} squared" }) static data() { return [[2, 4], [3, 9]]; }
 *   constructor(readonly n: number, readonly square: number) {}
 *   \@Test multiplies() { assertEquals(this.square, this.n * this.n); }
 * }
 */
export const Parameterized: Runner & {
  /** The same decorator as `@Parameters`. */
  readonly Parameters: typeof Parameters;
  /** The same decorator as `@Parameter`. */
  readonly Parameter: typeof Parameter;
  /** The same decorator as `@BeforeParam`. */
  readonly BeforeParam: typeof BeforeParam;
  /** The same decorator as `@AfterParam`. */
  readonly AfterParam: typeof AfterParam;
} = { runner: "Parameterized", Parameters, Parameter, BeforeParam, AfterParam };

/** The default runner. A class with `@RunWith(JUnit4)` runs its tests once each. */
export const JUnit4: Runner = { runner: "JUnit4" };

/** Another name for `JUnit4`, the default runner. */
export const BlockJUnit4ClassRunner: Runner = JUnit4;

/**
 * The runner that runs the classes of `@SuiteClasses` inside the class hooks and class rules of its own class. As a
 * decorator, it is the `@Suite` of "specular", which names one class.
 * @example
 * class CartTest { \@Test startsEmpty() { assertEquals(0, [].length); } }
 * \@RunWith(Suite) \@SuiteClasses([CartTest])
 * export class AllTests {}
 */
export const Suite: typeof shared.Suite &
  Runner & {
    /** The same decorator as `@SuiteClasses`. */
    readonly SuiteClasses: typeof SuiteClasses;
  } = Object.assign(copyDecorator(shared.Suite), { runner: "Suite", SuiteClasses } as const);

/** The runner that runs the classes in the static fields of its class, which stand for Java's static nested classes. */
export const Enclosed: Runner = { runner: "Enclosed" };

/** The runner that is a `Suite`, but runs only the tests that `@IncludeCategory` and `@ExcludeCategory` select. */
export const Categories: Runner & {
  /** The same decorator as `@IncludeCategory`. */
  readonly IncludeCategory: typeof IncludeCategory;
  /** The same decorator as `@ExcludeCategory`. */
  readonly ExcludeCategory: typeof ExcludeCategory;
  /** The same decorator as `@SuiteClasses`. */
  readonly SuiteClasses: typeof SuiteClasses;
} = { runner: "Categories", IncludeCategory, ExcludeCategory, SuiteClasses };

/**
 * The runner of `@Theory` methods.
 * @example
 * \@RunWith(Theories)
 * export class DivisionTest {
 *   \@DataPoints static numbers = [0, 1, 4];
 *   \@Theory undoesMultiplication(a: number, b: number) {
 *     assumeTrue(b !== 0);
 *     assertEquals(a, (a * b) / b);
 *   }
 * }
 */
export const Theories: Runner = { runner: "Theories" };

/** The runner that runs what the static `suite()` method of its class returns, as JUnit 3 does. */
export const AllTests: Runner = { runner: "AllTests" };
