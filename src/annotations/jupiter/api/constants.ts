// These stand for Java's enums and strategy classes. Each constant's value is its own name, so the plain string works
// too.

function constants<const Name extends string>(...names: Name[]): { readonly [Key in Name]: Key } {
  return Object.freeze(Object.fromEntries(names.map((name) => [name, name]))) as { [Key in Name]: Key };
}

/**
 * The choices of `@TestInstance`. With `PER_METHOD`, the default, each test gets a new instance. With `PER_CLASS`, all
 * tests of the class share one.
 * @example
 * \@TestInstance(Lifecycle.PER_CLASS)
 * \@TestMethodOrder(MethodOrderer.OrderAnnotation)
 * export class CounterTest {
 *   count = 0;
 *   \@Test \@Order(2) keepsTheCount() { assertEquals(1, this.count); }
 *   \@Test \@Order(1) counts() { assertEquals(1, ++this.count); }
 * }
 */
export const Lifecycle = constants("PER_METHOD", "PER_CLASS");
export type Lifecycle = keyof typeof Lifecycle;

/** The orders of `@TestMethodOrder`. `Random` follows `--seed`, and `Alphanumeric` is the same as `MethodName`. */
export const MethodOrderer = constants("MethodName", "DisplayName", "OrderAnnotation", "Random", "Alphanumeric");
export type MethodOrderer = keyof typeof MethodOrderer;

/** The orders of `@TestClassOrder`. `Random` follows `--seed`. */
export const ClassOrderer = constants("ClassName", "DisplayName", "OrderAnnotation", "Random");
export type ClassOrderer = keyof typeof ClassOrderer;

/** The generators of `@DisplayNameGeneration`. Unlike in Java, you cannot write one of your own. */
export const DisplayNameGenerator = constants("Standard", "Simple", "ReplaceUnderscores", "IndicativeSentences");
export type DisplayNameGenerator = keyof typeof DisplayNameGenerator;

/** The choices of when a `@TempDir` is deleted. `DEFAULT` is the same as `ALWAYS`. */
export const CleanupMode = constants("DEFAULT", "ALWAYS", "ON_SUCCESS", "NEVER");
export type CleanupMode = keyof typeof CleanupMode;

/** The operating systems that `@EnabledOnOs` and `@DisabledOnOs` take. */
export const OS = constants("AIX", "FREEBSD", "LINUX", "MAC", "OPENBSD", "SOLARIS", "WINDOWS", "OTHER");
export type OS = keyof typeof OS;

/**
 * The ways in which `@EnumSource` selects constants by its `names`. The three `MATCH` modes read the names as regular
 * expressions.
 */
export const Mode = constants("INCLUDE", "EXCLUDE", "MATCH_ALL", "MATCH_ANY", "MATCH_NONE");
export type Mode = keyof typeof Mode;
