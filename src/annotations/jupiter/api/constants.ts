// Java's enums and strategy classes. Each constant is its own name, so the plain string does as well.

function constants<const Name extends string>(...names: Name[]): { readonly [Key in Name]: Key } {
  return Object.freeze(Object.fromEntries(names.map((name) => [name, name]))) as { [Key in Name]: Key };
}

/** Whether each test gets an instance of its own. */
export const Lifecycle = constants("PER_METHOD", "PER_CLASS");
export type Lifecycle = keyof typeof Lifecycle;

/** The orders of `@TestMethodOrder`. */
export const MethodOrderer = constants("MethodName", "DisplayName", "OrderAnnotation", "Random", "Alphanumeric");
export type MethodOrderer = keyof typeof MethodOrderer;

/** The orders of `@TestClassOrder`. */
export const ClassOrderer = constants("ClassName", "DisplayName", "OrderAnnotation", "Random");
export type ClassOrderer = keyof typeof ClassOrderer;

/** The strategies of `@DisplayNameGeneration`. */
export const DisplayNameGenerator = constants("Standard", "Simple", "ReplaceUnderscores", "IndicativeSentences");
export type DisplayNameGenerator = keyof typeof DisplayNameGenerator;

/** When a `@TempDir` is deleted. */
export const CleanupMode = constants("DEFAULT", "ALWAYS", "ON_SUCCESS", "NEVER");
export type CleanupMode = keyof typeof CleanupMode;

/** The systems of `@EnabledOnOs` and `@DisabledOnOs`. */
export const OS = constants("AIX", "FREEBSD", "LINUX", "MAC", "OPENBSD", "SOLARIS", "WINDOWS", "OTHER");
export type OS = keyof typeof OS;

/** How `@EnumSource` reads its `names`. */
export const Mode = constants("INCLUDE", "EXCLUDE", "MATCH_ALL", "MATCH_ANY", "MATCH_NONE");
export type Mode = keyof typeof Mode;
