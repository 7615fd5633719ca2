import type { Class } from "../../model/source-facts.ts";
import type { Annotation } from "../reader/annotation-type.ts";
import { isClass } from "../reader/checks.ts";
import type { OnClass } from "../reader/decorator-types.ts";
import { inDialect, setDialect } from "../reader/dialect.ts";
import { classMetadata } from "../reader/metadata.ts";
import * as core from "./api/annotations.ts";
import { Lifecycle, Mode } from "./api/constants.ts";
import { JUPITER } from "./dialect.ts";
import * as conditions from "./extensions/conditions.ts";
import { recordNested } from "./nesting.ts";
import { DEFAULT_ORDER } from "./ordering.ts";
import * as params from "./params/annotations.ts";

function inJupiter<T extends Annotation, Constants extends object = object>(
  annotation: T,
  constants?: Constants,
): T & Constants {
  return Object.assign(inDialect(JUPITER, annotation), constants);
}

/**
 * Marks a method as a test. The method may be async, and the file must export its class. Each test gets a new instance
 * of the class, unless `@TestInstance` says otherwise.
 *
 * Unlike in Java, tests run in the order in which they are declared, and a private method runs too.
 * @example
 * export class StackTest {
 *   stack: string[] = [];
 *   \@BeforeEach push() { this.stack.push("plate"); }
 *   \@Test \@DisplayName("pops the last item") pops() { assertEquals("plate", this.stack.pop()); }
 * }
 */
export const Test: typeof core.Test = inJupiter(core.Test);

/**
 * Marks a method that returns dynamic tests. Where Java returns a `Stream`, return an array, an iterable, an async
 * iterable or a promise of one. If there are no tests, specular warns you.
 */
export const TestFactory: typeof core.TestFactory = inJupiter(core.TestFactory);

/** Marks a test that runs once for each invocation that a `TestTemplateInvocationContextProvider` provides. */
export const TestTemplate: typeof core.TestTemplate = inJupiter(core.TestTemplate);

/** Runs a method before each test. The `@BeforeEach` methods of base classes and outer classes run first. */
export const BeforeEach: typeof core.BeforeEach = inJupiter(core.BeforeEach);

/**
 * Runs a method after each test, even a failed one. The `@AfterEach` methods of base classes and outer classes run
 * last.
 */
export const AfterEach: typeof core.AfterEach = inJupiter(core.AfterEach);

/**
 * Runs a method once, before the tests of the class. It must be static, unless the class has
 * `@TestInstance(Lifecycle.PER_CLASS)`.
 */
export const BeforeAll: typeof core.BeforeAll = inJupiter(core.BeforeAll);

/**
 * Runs a method once, after the tests of the class. It must be static, unless the class has
 * `@TestInstance(Lifecycle.PER_CLASS)`.
 */
export const AfterAll: typeof core.AfterAll = inJupiter(core.AfterAll);

/** Gives a class or test the name that the console shows. XML reports and `--tests` use the name in the source. */
export const DisplayName: typeof core.DisplayName = inJupiter(core.DisplayName);

/**
 * Chooses how display names are derived in a class, its subclasses and its nested classes. Unlike in Java, it takes
 * only the generators in `DisplayNameGenerator`.
 */
export const DisplayNameGeneration: typeof core.DisplayNameGeneration = inJupiter(core.DisplayNameGeneration);

/**
 * Reports a test as ignored without running it. On a class, it reports each of the class's tests as ignored. A subclass
 * does not inherit it.
 */
export const Disabled: typeof core.Disabled = inJupiter(core.Disabled);

/**
 * Puts a test, or every test of a class, in a group. `--tags`, `--include-groups` and `--exclude-groups` select groups.
 * Repeat the decorator for several tags. Unlike in Java, a malformed tag is an error.
 */
export const Tag: typeof core.Tag = inJupiter(core.Tag);

/** Orders the tests of a class and its subclasses. Unlike in Java, it takes only the orders in `MethodOrderer`. */
export const TestMethodOrder: typeof core.TestMethodOrder = inJupiter(core.TestMethodOrder);

/** Orders the classes that are nested in a class. Unlike in Java, it takes only the orders in `ClassOrderer`. */
export const TestClassOrder: typeof core.TestClassOrder = inJupiter(core.TestClassOrder);

/**
 * Limits the time of a hook, of a test, or of each test of a class. The default unit is the second, as in Java. Without
 * this decorator, the limit of `--timeout` applies. There are no threads, so there is no `threadMode`.
 */
export const Timeout: typeof core.Timeout = inJupiter(core.Timeout);

/**
 * Registers extensions for a class or a test. It takes classes, as in Java, or objects that have an extension's
 * methods. Unlike in Java, it cannot go on a field or parameter.
 * @example
 * class Clock implements ParameterResolver {
 *   supportsParameter(parameter: ParameterContext) { return parameter.getParameter().getType() === "Date"; }
 *   resolveParameter() { return new Date(0); }
 * }
 * \@ExtendWith(Clock)
 * export class InvoiceTest {
 *   \@Test isDated(today: Date) { assertEquals(1970, today.getUTCFullYear()); }
 * }
 */
export const ExtendWith: typeof core.ExtendWith = inJupiter(core.ExtendWith);

/** Registers the extension that a field holds. Use it for an extension that you configure or that the tests use. */
export const RegisterExtension: typeof core.RegisterExtension = inJupiter(core.RegisterExtension);

/**
 * Runs a class or test only if a condition returns true. Give the name of a method of the class, or a function in place
 * of Java's `"Class#method"`. The condition may be async.
 */
export const EnabledIf: typeof conditions.EnabledIf = inJupiter(conditions.EnabledIf);

/**
 * Ignores a class or test if a condition returns true. Give the name of a method of the class, or a function in place
 * of Java's `"Class#method"`. The condition may be async.
 */
export const DisabledIf: typeof conditions.DisabledIf = inJupiter(conditions.DisabledIf);

/** Runs a class or test only on these operating systems or architectures, as in `@EnabledOnOs(OS.LINUX, OS.MAC)`. */
export const EnabledOnOs: typeof conditions.EnabledOnOs = inJupiter(conditions.EnabledOnOs);

/** Ignores a class or test on these operating systems or architectures, as in `@DisabledOnOs(OS.WINDOWS)`. */
export const DisabledOnOs: typeof conditions.DisabledOnOs = inJupiter(conditions.DisabledOnOs);

/** Runs a class or test only if the whole value of an environment variable matches a JavaScript regular expression. */
export const EnabledIfEnvironmentVariable: typeof conditions.EnabledIfEnvironmentVariable = inJupiter(
  conditions.EnabledIfEnvironmentVariable,
);

/** Ignores a class or test if the whole value of an environment variable matches a JavaScript regular expression. */
export const DisabledIfEnvironmentVariable: typeof conditions.DisabledIfEnvironmentVariable = inJupiter(
  conditions.DisabledIfEnvironmentVariable,
);

/**
 * Runs a class or test only if the whole value of a property matches a JavaScript regular expression. You set a
 * property with `-D name=value` on specular's command line.
 */
export const EnabledIfSystemProperty: typeof conditions.EnabledIfSystemProperty = inJupiter(
  conditions.EnabledIfSystemProperty,
);

/**
 * Ignores a class or test if the whole value of a property matches a JavaScript regular expression. You set a property
 * with `-D name=value` on specular's command line.
 */
export const DisabledIfSystemProperty: typeof conditions.DisabledIfSystemProperty = inJupiter(
  conditions.DisabledIfSystemProperty,
);

/**
 * Marks a test that runs once for each row of its sources. Text is converted to a parameter that is declared as
 * `number`, `bigint`, `boolean` or `Date`. A test without rows fails.
 * @example
 * export class WordTest {
 *   \@ParameterizedTest({ name: "{0} has {1} letters" })
 *   \@CsvSource(["fig, 3", "pear, 4"])
 *   counts(word: string, length: number) { assertEquals(length, word.length); }
 * }
 */
export const ParameterizedTest: typeof params.ParameterizedTest = inJupiter(params.ParameterizedTest);

/** Runs a `@ParameterizedTest` once for each value. Write `@ValueSource([1, 2])`, or `{ ints: [1, 2] }` as in Java. */
export const ValueSource: typeof params.ValueSource = inJupiter(params.ValueSource);

/**
 * Runs a `@ParameterizedTest` once with `null`. A parameter of a type such as `number` must be declared as
 * `number | null`.
 */
export const NullSource: typeof params.NullSource = inJupiter(params.NullSource);

/**
 * Runs a `@ParameterizedTest` once with an empty string, array, Set or Map. The parameter's declared type decides
 * which.
 */
export const EmptySource: typeof params.EmptySource = inJupiter(params.EmptySource);

/** Runs a `@ParameterizedTest` once with `null`, and then once with an empty value. */
export const NullAndEmptySource: typeof params.NullAndEmptySource = inJupiter(params.NullAndEmptySource);

/**
 * Takes the rows of a `@ParameterizedTest` from methods. Give their names, or functions in place of Java's
 * `"Class#method"`. They may return an array, an iterable, an async iterable or a promise of one. A row that is not an
 * array is one argument.
 */
export const MethodSource: typeof params.MethodSource = inJupiter(params.MethodSource);

/** Takes the rows of a `@ParameterizedTest` from a class that implements `ArgumentsProvider`. */
export const ArgumentsSource: typeof params.ArgumentsSource = inJupiter(params.ArgumentsSource);

/**
 * Takes the rows of a `@ParameterizedTest` from CSV text. Each cell is converted to its parameter's declared type, and
 * an empty cell is `null`.
 */
export const CsvSource: typeof params.CsvSource = inJupiter(params.CsvSource);

/**
 * Takes the rows of a `@ParameterizedTest` from CSV files. Each cell is converted to its parameter's declared type.
 * There is no class path, so paths are relative to the test file.
 */
export const CsvFileSource: typeof params.CsvFileSource = inJupiter(params.CsvFileSource);

/** Runs a `@ParameterizedTest` once for each constant of an enum. Unlike in Java, you must always name the enum. */
export const EnumSource: typeof params.EnumSource & {
  /** The ways in which `names` selects constants. It is the same object as the export `Mode`. */
  readonly Mode: typeof Mode;
} = inJupiter(params.EnumSource, {
  Mode,
});

/**
 * Chooses whether each test gets a new instance of the class, or all tests share one. Subclasses inherit the choice,
 * but nested classes do not.
 */
export const TestInstance: typeof core.TestInstance & {
  /** The two lifecycles. It is the same object as the export `Lifecycle`. */ readonly Lifecycle: typeof Lifecycle;
} = inJupiter(core.TestInstance, { Lifecycle });

/**
 * Sets the position of a test, a nested class or an extension field. A lower number comes first. Tests and nested
 * classes follow it only under the orderer `OrderAnnotation`.
 */
export const Order: typeof core.Order & {
  /** The position of everything that has no `@Order`. */ readonly DEFAULT: number;
} = inJupiter(core.Order, {
  /** The position of everything that has no `@Order`. */
  DEFAULT: DEFAULT_ORDER,
});

/**
 * Marks a test that runs a number of times, as in `@RepeatedTest(3)`. Each repetition is reported separately.
 * `RepeatedTest.SHORT_DISPLAY_NAME` and `RepeatedTest.LONG_DISPLAY_NAME` are patterns for its `name`.
 */
export const RepeatedTest: typeof core.RepeatedTest &
  Readonly<Record<"SHORT_DISPLAY_NAME" | "LONG_DISPLAY_NAME", string>> = inJupiter(core.RepeatedTest, {
  SHORT_DISPLAY_NAME: core.REPETITION_NAME,
  LONG_DISPLAY_NAME: `{displayName} :: ${core.REPETITION_NAME}`,
});

/**
 * Gives a field a new folder, which is deleted afterwards. The field gets the path as a string, not as a `Path` or
 * `File`.
 */
export const TempDir: typeof core.TempDir = inJupiter(core.TempDir);
/**
 * A parameter of this type gets the path of a new folder. Write `folder: TempDir` for Java's `@TempDir Path folder`.
 */
export type TempDir = string;

const nested = inJupiter(core.Nested);

/**
 * Runs a class's tests inside the hooks of an outer class. TypeScript has no inner classes, so declare the class below
 * its outer class, and name the outer class here. The constructor gets the outer instance as its first argument. The
 * nested class needs no export.
 * @example
 * export class StackTest {
 *   stack: string[] = [];
 * }
 * \@Nested(StackTest)
 * class AfterPushing {
 *   constructor(readonly outer: StackTest) {}
 *   \@BeforeEach push() { this.outer.stack.push("plate"); }
 *   \@Test pops() { assertEquals("plate", this.outer.stack.pop()); }
 * }
 */
export function Nested(outer: Class): OnClass;
export function Nested(...args: unknown[]): unknown {
  const outer = args[0];
  // If the argument is missing or is not a class, the plain decorator records the mistake.
  if (args.length !== 1 || !isClass(outer)) return Reflect.apply(nested, undefined, args);
  const decorate = nested(outer) as (...args: unknown[]) => void;
  // Under experimentalDecorators, a bare @Nested is also called with one class. The only difference is that the result
  // is never applied. So record the mistake now, and withdraw it when the result is applied.
  const metadata = classMetadata(outer);
  const earlier = metadata.mistakes;
  metadata.mistakes = [...(earlier ?? []), `@Nested needs an argument: ${core.anOuterClass.expected}.`];
  return (inner: Class, ...rest: unknown[]) => {
    metadata.mistakes = earlier;
    decorate(inner, ...rest);
    recordNested(outer, inner);
    // An outer class may have no annotation of its own.
    setDialect(outer, JUPITER);
  };
}
