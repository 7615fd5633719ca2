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

/** Marks a method as a test. */
export const Test: typeof core.Test = inJupiter(core.Test);

/** Marks a method that returns dynamic tests. */
export const TestFactory: typeof core.TestFactory = inJupiter(core.TestFactory);

/** Marks a test that runs once for each invocation that an extension provides. */
export const TestTemplate: typeof core.TestTemplate = inJupiter(core.TestTemplate);

/** Runs before each test, after those of base and outer classes. */
export const BeforeEach: typeof core.BeforeEach = inJupiter(core.BeforeEach);

/** Runs after each test, before those of base and outer classes. */
export const AfterEach: typeof core.AfterEach = inJupiter(core.AfterEach);

/** Runs once before the tests of the class. It is static, unless one instance serves them all. */
export const BeforeAll: typeof core.BeforeAll = inJupiter(core.BeforeAll);

/** Runs once after the tests of the class. It is static, unless one instance serves them all. */
export const AfterAll: typeof core.AfterAll = inJupiter(core.AfterAll);

/** Names a class or test on the console. XML keeps the name in the source. */
export const DisplayName: typeof core.DisplayName = inJupiter(core.DisplayName);

/** Derives the display names of a class, its subclasses and its nested classes. */
export const DisplayNameGeneration: typeof core.DisplayNameGeneration = inJupiter(core.DisplayNameGeneration);

/** Reports a test, or every test of a class, as ignored. A subclass does not inherit it. */
export const Disabled: typeof core.Disabled = inJupiter(core.Disabled);

/** Puts a test, or every test of a class, in a group that the command line can select. */
export const Tag: typeof core.Tag = inJupiter(core.Tag);

/** Orders the tests of a class and its subclasses. */
export const TestMethodOrder: typeof core.TestMethodOrder = inJupiter(core.TestMethodOrder);

/** Orders the classes nested in a class. */
export const TestClassOrder: typeof core.TestClassOrder = inJupiter(core.TestClassOrder);

/** Limits a hook, a test, or each test of a class. The default unit is the second, as in Java. */
export const Timeout: typeof core.Timeout = inJupiter(core.Timeout);

/** Registers extensions for a class or a test. */
export const ExtendWith: typeof core.ExtendWith = inJupiter(core.ExtendWith);

/** Registers the extension that a field holds. */
export const RegisterExtension: typeof core.RegisterExtension = inJupiter(core.RegisterExtension);

/** Runs a class or test only if a method or function returns true. */
export const EnabledIf: typeof conditions.EnabledIf = inJupiter(conditions.EnabledIf);

/** Ignores a class or test if a method or function returns true. */
export const DisabledIf: typeof conditions.DisabledIf = inJupiter(conditions.DisabledIf);

/** Runs a class or test only on these systems. */
export const EnabledOnOs: typeof conditions.EnabledOnOs = inJupiter(conditions.EnabledOnOs);

/** Ignores a class or test on these systems. */
export const DisabledOnOs: typeof conditions.DisabledOnOs = inJupiter(conditions.DisabledOnOs);

/** Runs a class or test only if an environment variable matches. */
export const EnabledIfEnvironmentVariable: typeof conditions.EnabledIfEnvironmentVariable = inJupiter(
  conditions.EnabledIfEnvironmentVariable,
);

/** Ignores a class or test if an environment variable matches. */
export const DisabledIfEnvironmentVariable: typeof conditions.DisabledIfEnvironmentVariable = inJupiter(
  conditions.DisabledIfEnvironmentVariable,
);

/** Runs a class or test only if a `-D` parameter matches. */
export const EnabledIfSystemProperty: typeof conditions.EnabledIfSystemProperty = inJupiter(
  conditions.EnabledIfSystemProperty,
);

/** Ignores a class or test if a `-D` parameter matches. */
export const DisabledIfSystemProperty: typeof conditions.DisabledIfSystemProperty = inJupiter(
  conditions.DisabledIfSystemProperty,
);

/** Marks a test that runs once for each row of its sources. */
export const ParameterizedTest: typeof params.ParameterizedTest = inJupiter(params.ParameterizedTest);

/** Gives each value as the one argument of a row. */
export const ValueSource: typeof params.ValueSource = inJupiter(params.ValueSource);

/** Gives one row with `null`. */
export const NullSource: typeof params.NullSource = inJupiter(params.NullSource);

/** Gives one row with an empty string, array, Set or Map, by the parameter's type. */
export const EmptySource: typeof params.EmptySource = inJupiter(params.EmptySource);

/** `@NullSource` and then `@EmptySource`. */
export const NullAndEmptySource: typeof params.NullAndEmptySource = inJupiter(params.NullAndEmptySource);

/** Takes rows from methods or functions. A row that is not an array is one argument. */
export const MethodSource: typeof params.MethodSource = inJupiter(params.MethodSource);

/** Takes rows from an `ArgumentsProvider`. */
export const ArgumentsSource: typeof params.ArgumentsSource = inJupiter(params.ArgumentsSource);

/** Takes rows from CSV text. Cells convert to the declared parameter types. */
export const CsvSource: typeof params.CsvSource = inJupiter(params.CsvSource);

/** Takes rows from CSV files beside the test file. Cells convert to the declared parameter types. */
export const CsvFileSource: typeof params.CsvFileSource = inJupiter(params.CsvFileSource);

/** Gives each constant of an enum as the one argument of a row. */
export const EnumSource: typeof params.EnumSource & { readonly Mode: typeof Mode } = inJupiter(params.EnumSource, {
  Mode,
});

/** Says whether each test gets an instance of its own. Subclasses inherit it; nested classes do not. */
export const TestInstance: typeof core.TestInstance & { readonly Lifecycle: typeof Lifecycle } = inJupiter(
  core.TestInstance,
  { Lifecycle },
);

/** Places a test, nested class or extension field. Lower comes first, and `Order.DEFAULT` is the place of the rest. */
export const Order: typeof core.Order & { readonly DEFAULT: number } = inJupiter(core.Order, {
  DEFAULT: DEFAULT_ORDER,
});

/** Marks a test that runs a number of times. */
export const RepeatedTest: typeof core.RepeatedTest &
  Readonly<Record<"SHORT_DISPLAY_NAME" | "LONG_DISPLAY_NAME", string>> = inJupiter(core.RepeatedTest, {
  SHORT_DISPLAY_NAME: core.REPETITION_NAME,
  LONG_DISPLAY_NAME: `{displayName} :: ${core.REPETITION_NAME}`,
});

/** On a field, gives it the path of a new folder, which is deleted afterwards. */
export const TempDir: typeof core.TempDir = inJupiter(core.TempDir);
/** As the type of a parameter, gives it the path of a new folder, which is deleted afterwards. */
export type TempDir = string;

const nested = inJupiter(core.Nested);

/**
 * Runs a class inside another, whose instance is the first argument of its constructor. It needs no export.
 * @example
 * \@Nested(StackTest) class WhenEmpty { constructor(readonly outer: StackTest) {} }
 */
export function Nested(outer: Class): OnClass;
export function Nested(...args: unknown[]): unknown {
  const outer = args[0];
  // Written bare, or with anything but a class, it only records the mistake.
  if (args.length !== 1 || !isClass(outer)) return Reflect.apply(nested, undefined, args);
  const decorate = nested(outer) as (...args: unknown[]) => void;
  // Under experimentalDecorators a bare @Nested gets just its class too. It shows in that the result is never applied.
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
