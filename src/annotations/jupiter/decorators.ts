import type { Class } from "../../model/source-facts.ts";
import { isClass } from "../reader/checks.ts";
import type { OnClass } from "../reader/decorator-types.ts";
import { setDialect } from "../reader/dialect.ts";
import { classMetadata } from "../reader/metadata.ts";
import * as core from "./api/annotations.ts";
import { Lifecycle, ThreadMode } from "./api/constants.ts";
import * as parallel from "./api/parallel.ts";
import { JUPITER } from "./dialect.ts";
import { inJupiter } from "./in-jupiter.ts";
import { recordNested } from "./nesting.ts";
import { DEFAULT_ORDER } from "./ordering.ts";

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
 * Chooses how display names are derived in a class, its subclasses and its nested classes. It takes a constant of
 * `DisplayNameGenerator`, or a class of your own.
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

/** Orders the tests of a class and its subclasses. It takes a constant of `MethodOrderer`, or a class of your own. */
export const TestMethodOrder: typeof core.TestMethodOrder = inJupiter(core.TestMethodOrder);

/** Orders the classes that are nested in a class. It takes a constant of `ClassOrderer`, or a class of your own. */
export const TestClassOrder: typeof core.TestClassOrder = inJupiter(core.TestClassOrder);

/**
 * Limits the time of a hook, of a test, or of each test of a class. The default unit is the second, as in Java. Without
 * this decorator, the limit of `--timeout` applies. There are no threads, so `threadMode` has no effect.
 */
export const Timeout: typeof core.Timeout & {
  /** The same object as the export `ThreadMode`. */
  readonly ThreadMode: typeof ThreadMode;
} = inJupiter(core.Timeout, { ThreadMode });

/**
 * Registers extensions for a class or a test. It takes classes, as in Java, or objects that have an extension's
 * methods. It may also go on a field, but not on a parameter.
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
 * Gives a field or parameter a new folder, which is deleted afterwards. It gets the path as a string, not as a `Path`
 * or `File`.
 */
export const TempDir: typeof core.TempDir = inJupiter(core.TempDir);
/**
 * A parameter of this type gets the path of a new folder. Write `folder: TempDir` for Java's `@TempDir Path folder`.
 */
export type TempDir = string;

/** Closes what a field holds once its instance or class is done. Name the method, unless it is `close` or a disposer. */
export const AutoClose: typeof core.AutoClose = inJupiter(core.AutoClose);

/** Marks a class whose tests run once for each invocation that a `ClassTemplateInvocationContextProvider` provides. */
export const ClassTemplate: typeof core.ClassTemplate = inJupiter(core.ClassTemplate);

/** Names each test with a sentence that starts with the names of its classes. */
export const IndicativeSentencesGeneration: typeof core.IndicativeSentencesGeneration = inJupiter(
  core.IndicativeSentencesGeneration,
);

/** Gives a class or test its part of the sentence that `IndicativeSentences` makes. */
export const SentenceFragment: typeof core.SentenceFragment = inJupiter(core.SentenceFragment);

/**
 * Says whether the async tests of a class, or the rows of a test, may overlap while they wait. Unlike in Java,
 * `CONCURRENT` needs no configuration parameter.
 * @example
 * \@Execution(ExecutionMode.CONCURRENT)
 * export class StockTest {
 *   \@RepeatedTest(5) async answers() { assertEquals(7, await Promise.resolve(7)); }
 *   \@Test \@ResourceLock("stock") async restocks() { assertEquals(8, await Promise.resolve(8)); }
 * }
 */
export const Execution: typeof parallel.Execution = inJupiter(parallel.Execution);

/** Keeps the classes and tests that name one resource from overlapping, unless they all only read it. */
export const ResourceLock: typeof parallel.ResourceLock = inJupiter(parallel.ResourceLock);

/** Runs a class's tests one at a time, while nothing else of its worker runs. */
export const Isolated: typeof parallel.Isolated = inJupiter(parallel.Isolated);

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
