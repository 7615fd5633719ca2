import { Mode } from "./api/constants.ts";
import { inJupiter } from "./in-jupiter.ts";
import * as params from "./params/annotations.ts";
import { ParameterizedInvocationConstants } from "./params/invocation-name.ts";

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
export const ParameterizedTest: typeof params.ParameterizedTest & typeof ParameterizedInvocationConstants = inJupiter(
  params.ParameterizedTest,
  ParameterizedInvocationConstants,
);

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

/** Runs a `@ParameterizedTest` once for each constant of an enum. It also takes a class of static constants. */
export const EnumSource: typeof params.EnumSource & {
  /** The ways in which `names` selects constants. It is the same object as the export `Mode`. */
  readonly Mode: typeof Mode;
} = inJupiter(params.EnumSource, {
  Mode,
});

/** Takes the rows from static fields. Give their names, or functions in place of Java's `"Class#field"`. */
export const FieldSource: typeof params.FieldSource = inJupiter(params.FieldSource);

/**
 * Runs all tests and nested classes of a class once for each row of its sources. The row goes to the constructor, or to
 * the `@Parameter` fields.
 * @example
 * \@ParameterizedClass \@CsvSource(["fig, 3", "pear, 4"])
 * export class WordTest {
 *   constructor(readonly word: string, readonly length: number) {}
 *   \@Test counts() { assertEquals(this.length, this.word.length); }
 * }
 */
export const ParameterizedClass: typeof params.ParameterizedClass = inJupiter(params.ParameterizedClass);

/** Gives a field of a `@ParameterizedClass` the row's value at an index (default: 0). */
export const Parameter: typeof params.Parameter = inJupiter(params.Parameter);

/** Runs a static method before each row of a `@ParameterizedClass`. The method may take the row's first values. */
export const BeforeParameterizedClassInvocation: typeof params.BeforeParameterizedClassInvocation = inJupiter(
  params.BeforeParameterizedClassInvocation,
);

/** Runs a static method after each row of a `@ParameterizedClass`. The method may take the row's first values. */
export const AfterParameterizedClassInvocation: typeof params.AfterParameterizedClassInvocation = inJupiter(
  params.AfterParameterizedClassInvocation,
);

/** Converts an argument with an `ArgumentConverter` or a function. On a method or class, name the `parameter`. */
export const ConvertWith: typeof params.ConvertWith = inJupiter(params.ConvertWith);

/** Makes one argument from a whole row with an `ArgumentsAggregator`. On a method or class, name the `parameter`. */
export const AggregateWith: typeof params.AggregateWith = inJupiter(params.AggregateWith);

/** Converts text to a `Date` by a pattern such as "dd.MM.yyyy". On a method or class, name the `parameter`. */
export const JavaTimeConversionPattern: typeof params.JavaTimeConversionPattern = inJupiter(
  params.JavaTimeConversionPattern,
);
