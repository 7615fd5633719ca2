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
export const MethodOrderer = constants(
  "MethodName",
  "DisplayName",
  "OrderAnnotation",
  "Random",
  "Alphanumeric",
  "Default",
);
export type MethodOrderer = keyof typeof MethodOrderer;

/** The orders of `@TestClassOrder`. `Random` follows `--seed`. */
export const ClassOrderer = constants("ClassName", "DisplayName", "OrderAnnotation", "Random", "Default");
export type ClassOrderer = keyof typeof ClassOrderer;

/** The generators of `@DisplayNameGeneration`. For one of your own, see `CustomDisplayNameGenerator`. */
export const DisplayNameGenerator = constants("Standard", "Simple", "ReplaceUnderscores", "IndicativeSentences");
export type DisplayNameGenerator = keyof typeof DisplayNameGenerator;

/** The choices of when a `@TempDir` is deleted. `DEFAULT` is `ALWAYS`, unless a configuration parameter says otherwise. */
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

/** The Java versions that `@EnabledOnJre` and its relatives take. specular counts as `OTHER`, which is newer than all. */
export const JRE = constants(
  "UNDEFINED",
  "JAVA_8",
  "JAVA_9",
  "JAVA_10",
  "JAVA_11",
  "JAVA_12",
  "JAVA_13",
  "JAVA_14",
  "JAVA_15",
  "JAVA_16",
  "JAVA_17",
  "JAVA_18",
  "JAVA_19",
  "JAVA_20",
  "JAVA_21",
  "JAVA_22",
  "JAVA_23",
  "JAVA_24",
  "JAVA_25",
  "JAVA_26",
  "JAVA_27",
  "JAVA_28",
  "OTHER",
);
export type JRE = keyof typeof JRE;

/** The choices of `@Execution`. `CONCURRENT` lets async tests overlap while they wait. */
export const ExecutionMode = constants("SAME_THREAD", "CONCURRENT");
export type ExecutionMode = keyof typeof ExecutionMode;

/** The ways in which a test uses the resource of a `@ResourceLock`. */
export const ResourceAccessMode = constants("READ_WRITE", "READ");
export type ResourceAccessMode = keyof typeof ResourceAccessMode;

/** Says whether a class takes its `@ResourceLock` itself, or each of its children does. */
export const ResourceLockTarget = constants("SELF", "CHILDREN");
export type ResourceLockTarget = keyof typeof ResourceLockTarget;

/** Common names for `@ResourceLock`. A lock on `GLOBAL` is the same as `@Isolated`. */
export const Resources = constants("SYSTEM_PROPERTIES", "SYSTEM_OUT", "SYSTEM_ERR", "LOCALE", "TIME_ZONE", "GLOBAL");

/** The choices of `@Timeout({ threadMode })`. They all do the same, because tests have no threads. */
export const ThreadMode = constants("INFERRED", "SAME_THREAD", "SEPARATE_THREAD");
export type ThreadMode = keyof typeof ThreadMode;

/** The choices of `argumentCountValidation`. Under `STRICT`, a row with more values than parameters fails. */
export const ArgumentCountValidationMode = constants("DEFAULT", "NONE", "STRICT");
export type ArgumentCountValidationMode = keyof typeof ArgumentCountValidationMode;

/** The contexts that an extension may ask to be given while an instance is made: the class's, or the test's. */
export const ExtensionContextScope = constants("DEFAULT", "TEST_METHOD");
export type ExtensionContextScope = keyof typeof ExtensionContextScope;
